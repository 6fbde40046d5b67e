//! How many errors a decoder corrects, and the refusal of a `t` or `burst` beyond that.

use super::{Distance, ErrorSearch, longest_burst};
use crate::algebra::{Poly, ball_volume, last_true};
use crate::code::{BinaryCode, ReedSolomonCode, Roots};
use crate::options::{Key, OptionError};

/// The t of a binary code: as `asked`, or else the most that is both proved and decodable.
pub(super) fn binary(
    code: &BinaryCode,
    distance: Distance,
    lightest: &Poly,
    roots: Option<&Roots>,
    asked: Option<usize>,
) -> Result<usize, OptionError> {
    let proved = (distance.value - 1) / 2;
    let wanted = asked.map_or(proved, |t| t.min(proved));
    let direct = roots.map_or(0, |roots| roots.count / 2).max(1).min(wanted);
    let most = last_true(direct, wanted, |t| ErrorSearch::cheapest(code, t).is_some());
    let Some(t) = asked.filter(|&t| t > most) else {
        return Ok(most);
    };

    let (n, weight) = (code.n, lightest.weight());
    let mut help = format!("lower t to {most}, or use a code with more parity");
    let message = if weight.div_ceil(2) <= t {
        let first = Poly::from_exponents(lightest.ones().take(weight / 2));
        let confusion = confusion(code, &first, &(lightest + &first));
        let period = code
            .g()
            .and_then(|g| g.period_within(n - 1 - usize::from(code.is_extended())));
        let cause = if let Some(period) = period {
            let longest = period + usize::from(code.is_extended());
            help = "leave `t` out to detect errors only, or use a g of longer period".to_owned();
            if longest > n - code.k {
                help = format!(
                    "shorten the code to n = {longest} or less, or leave `t` out to detect errors only"
                );
            }
            format!("n = {n} is beyond the period of g, {period}")
        } else {
            let bound = if distance.exact { "" } else { "at most " };
            format!("its minimum distance is {bound}{weight}")
        };
        format!("the code cannot correct t = {t}: {cause}, so {confusion}")
    } else if n - code.k < 63 && ball_volume(n, t) > 1 << (n - code.k) {
        format!(
            "the code cannot correct t = {t}: there are more such error patterns than its 2^{} syndromes",
            n - code.k
        )
    } else if t > proved {
        format!(
            "t = {t} cannot be proved: it needs a minimum distance of {}, and the search places the distance between {} and {weight}",
            2 * t + 1,
            distance.value
        )
    } else {
        format!(
            "the code can correct t = {t}, but no practical decoder is known for it: it has too few consecutive roots, and a search would pass the limit of 2^22 steps a word"
        )
    };
    Err(OptionError::new(Key::T, message, help))
}

/// The t of a Reed–Solomon code.
pub(super) fn reed_solomon(
    code: &ReedSolomonCode,
    asked: Option<usize>,
) -> Result<usize, OptionError> {
    let parity = code.n - code.k;
    let Some(t) = asked.filter(|&t| t > parity / 2) else {
        return Ok(asked.unwrap_or(parity / 2));
    };
    // The generator is a codeword in the last n − k + 1 symbols.
    let wire: Vec<u16> = code.generator.iter().map(|&c| code.to_wire(c)).collect();
    let (first, second) = wire.split_at(wire.len() / 2);
    let show = |values: &[u16], start: usize| {
        let values = abridged(
            values.iter().map(|value| format!("{value:#x}")).collect(),
            ", ",
        );
        format!("[{values}] from symbol {start} on")
    };
    Err(OptionError::new(
        Key::T,
        format!(
            "the code cannot correct t = {t}: its minimum distance is {}, so the error patterns {} and {} have the same syndrome",
            parity + 1,
            show(first, code.k - 1),
            show(second, code.k - 1 + first.len()),
        ),
        format!(
            "lower t to {}, or give two parity symbols for each error",
            parity / 2
        ),
    ))
}

/// Refuses a `burst` longer than the code corrects.
pub(super) fn check_burst(code: &BinaryCode, burst: usize) -> Result<(), OptionError> {
    if burst == 0 {
        return Err(OptionError::new(
            Key::Burst,
            "burst = 0 corrects nothing",
            "to detect only, give t = 0 instead",
        ));
    }
    let limit = longest_burst(code);
    if burst <= limit.length {
        return Ok(());
    }
    let mut message = format!("the code cannot correct every burst of {burst} bits");
    if let Some([first, second]) = &limit.confused {
        message = format!("{message}: {}", confusion(code, first, second));
    }
    let help = match limit.length {
        0 => "it corrects no burst at this length: shorten the code, or remove `burst`".to_owned(),
        length => format!("lower burst to {length}, the longest that it corrects"),
    };
    Err(OptionError::new(Key::Burst, message, help))
}

/// Shows two error patterns that differ by a codeword: as bit strings, or as powers if those are long.
fn confusion(code: &BinaryCode, first: &Poly, second: &Poly) -> String {
    let show = |pattern: &Poly| {
        if code.n <= 64 {
            return code.order.format_bits(pattern, code.n);
        }
        let terms: Vec<String> = pattern
            .to_string()
            .split(" + ")
            .map(str::to_owned)
            .collect();
        abridged(terms, " + ")
    };
    format!(
        "the error patterns {} and {} have the same syndrome",
        show(first),
        show(second)
    )
}

/// Joins `items`, leaving out the middle of a list too long for a message.
fn abridged(mut items: Vec<String>, separator: &str) -> String {
    if items.len() > 24 {
        let omitted = format!("({} more)", items.len() - 16);
        items.splice(8..items.len() - 8, [omitted]);
    }
    items.join(separator)
}
