//! The choices for a 32-bit microcontroller, each with what it costs there.
//!
//! The figures are counts of Thumb-2 instructions and bytes, read off the generated C as gcc builds
//! it for a Cortex-M4 at `-Os`. They need only be good enough to rank the choices.

use super::arithmetic::divider::{Dividend, Division};
use super::arithmetic::field::Arithmetic;
use super::arithmetic::lines::line_terms;
use super::choice::{Choice, Shape};
use super::decoders::bch::evaluation_bits;
use super::decoders::locator::Method;
use super::decoders::roots::{Algebra, Costs};
use super::linear::map_bytes;
use super::planner::{Goal, Planner};
use super::shapes::{polynomial, reed_solomon};
use super::table::width_of;
use crate::algebra::ball_volume;
use crate::analysis::{Codec, ErrorSearch, by_information_sets};
use crate::code::{BinaryCode, Code, Roots};
use crate::options::Calls;

/// The most bytes that one part's tables may take in a plan for size, unless nothing is smaller.
const SMALL_TABLES: usize = 512;
/// The most that they may take under any budget.
const LARGE_TABLES: usize = 1 << 19;

/// What a choice, or a part of one, costs.
#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    /// Instructions for a typical mix of work. See [`Cost::of_pass`] and [`Cost::of_decoder`].
    pub time: f64,
    /// Bytes of code.
    pub code: usize,
    /// Bytes of tables, or fewer.
    pub tables: usize,
}

impl Cost {
    /// Most blocks are encoded, or are found clean: eight for each that has an error.
    fn of_pass(instructions: usize, code: usize, tables: usize) -> Self {
        Self {
            time: 8.0 * instructions as f64,
            code,
            tables,
        }
    }

    /// Few blocks have all the errors that can be corrected: one for every four with one.
    fn of_decoder([one, most]: [f64; 2], code: usize, tables: usize) -> Self {
        Self {
            time: one + most / 4.0,
            code,
            tables,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            time: self.time + other.time,
            code: self.code + other.code,
            tables: self.tables + other.tables,
        }
    }
}

type Offers<T> = Vec<(T, Cost)>;

/// Every choice that is worth building.
pub(super) fn choices(planner: &Planner, codec: &Codec) -> Offers<Choice> {
    let (pieces, divisions, methods) = match &codec.code {
        Code::Binary(code) => {
            let shape = Shape::new(planner, codec, code);
            let frames = Calls::ENCODE_FRAME | shape.frame_decoders;
            let blocks =
                Calls::PARITY | Calls::CORRECT | Calls::ENCODER | Calls::DECODER | Calls::SYNDROMES;
            let divides = !shape.short && planner.wants(blocks | frames.when(!shape.by_matrix));
            let mut divisions = divisions(planner, polynomial::dividend(code));
            if !divides {
                divisions = vec![(divisions[0].0, Cost::default())];
            }
            let methods = shape.locates.then(|| methods(codec, code, &shape));
            (pieces(planner, code, &shape), divisions, methods)
        }
        Code::ReedSolomon(code) => {
            let checks = Calls::CORRECT | Calls::SYNDROMES | reed_solomon::erasure_calls();
            let methods = planner
                .wants(checks)
                .then(|| algebraic(codec, &code.roots, false));
            (
                vec![(0, Cost::default())],
                divisions(planner, reed_solomon::dividend(code)),
                methods,
            )
        }
    };
    // A small field's logarithms cost less flash than a plan for size would lose in time.
    let small_field = planner.goal == Goal::Size
        && codec
            .roots
            .as_ref()
            .is_some_and(|roots| roots.field.m() <= 8);
    let pays = |(method, _): &(Method, Cost)| !matches!(method, Method::Bch(algebra) if small_field && !algebra.arithmetic.is_tabled());
    let methods = match methods {
        Some(methods) => methods
            .into_iter()
            .filter(pays)
            .map(|(method, cost)| (Some(method), cost))
            .collect(),
        None => vec![(None, Cost::default())],
    };
    let most = match planner.goal {
        Goal::Budget(budget) => budget.min(LARGE_TABLES),
        _ => SMALL_TABLES,
    };
    // A decoder's tables may be larger: without any, it can be a thousand times slower.
    let most_for_decoder = if planner.goal == Goal::Size {
        32 * most
    } else {
        most
    };
    let (divisions, methods) = (within(divisions, most), within(methods, most_for_decoder));
    let mut choices = Vec::from_iter(by_lines(planner, codec));
    for (piece, first) in within(pieces, most) {
        for &(division, second) in &divisions {
            for (method, third) in &methods {
                let method = method.clone();
                choices.push((
                    Choice {
                        piece,
                        by_lines: false,
                        division,
                        method,
                    },
                    first.plus(second).plus(*third),
                ));
            }
        }
    }
    choices
}

/// The choice for a matrix whose checks are parities of rows and columns, if it is one.
fn by_lines(planner: &Planner, codec: &Codec) -> Option<(Choice, Cost)> {
    let Code::Binary(code) = &codec.code else {
        return None;
    };
    let terms = line_terms(code).filter(|_| codec.t <= 1)?;
    let [checks, numbers] = terms.table_bytes(code.n - code.k);
    let mut cost = Cost::of_pass(100 + 14 * code.k / 8, 140, checks);
    let method = Shape::new(planner, codec, code).locates.then(|| {
        if codec.t == 0 {
            return Method::Detect;
        }
        cost = cost.plus(Cost::of_decoder([1000.0; 2], 140, numbers));
        Method::Lines
    });
    let choice = Choice {
        piece: 2,
        by_lines: true,
        method,
        ..Choice::default()
    };
    Some((choice, cost))
}

/// The offers with at most `most` bytes of tables, or else those with the fewest.
fn within<T>(mut offers: Offers<T>, most: usize) -> Offers<T> {
    let least = offers
        .iter()
        .map(|(_, cost)| cost.tables)
        .min()
        .unwrap_or(0);
    offers.retain(|(_, cost)| cost.tables <= most.max(least));
    offers
}

/// The bits a look-up in the maps of words, or of frames by matrix.
fn pieces(planner: &Planner, code: &BinaryCode, shape: &Shape) -> Offers<usize> {
    let (k, r) = (code.k, code.n - code.k);
    let frames = shape.by_matrix && planner.wants(Calls::ENCODE_FRAME | shape.frame_decoders);
    let words = shape.short || (shape.has_words && planner.wants(Calls::WORDS));
    let cost = |piece: usize| {
        let (lookups, limbs) = (k.div_ceil(piece), r.div_ceil(32));
        let tables = ((k / piece) << piece) * width_of(r).min(4 * limbs);
        match (frames, words) {
            (true, _) => Cost::of_pass(k + lookups * (1 + 3 * limbs), 100 + 80 / piece, tables),
            (_, true) => Cost::of_pass(
                8 + lookups * (2 + 2 * limbs),
                60 + 10 * lookups * limbs,
                tables,
            ),
            _ => Cost::default(),
        }
    };
    let pieces: &[usize] = match (shape.by_matrix, words) {
        (true, _) => &[2, 4, 8],
        (_, true) => &[2, 3, 4, 6, 8, 12],
        _ => &[2],
    };
    pieces.iter().map(|&piece| (piece, cost(piece))).collect()
}

fn divisions(planner: &Planner, dividend: Dividend) -> Offers<Division> {
    let (symbol, limbs) = (dividend.symbol, dividend.bytes.div_ceil(4));
    // The register must fit the processor's, and each word of it costs code in every step.
    let unrolled = limbs <= if planner.goal == Goal::Size { 4 } else { 8 };
    let mut forms = [2, 4, 8].map(|piece| (symbol, piece, false)).to_vec();
    if unrolled && planner.goal != Goal::Size && dividend.data >= 16 && !dividend.of_symbols {
        forms.extend([(1, 8, true), (4, 4, true), (4, 8, true)]);
    }
    let shifts = if dividend.of_symbols {
        1
    } else {
        2 * limbs - 1
    };
    let offer = |(stride, piece, bulk): (usize, usize, bool)| {
        let lookups = dividend.symbol_bits.div_ceil(piece) * (stride / symbol);
        let step = match (unrolled, stride) {
            (false, _) => 8 + 2 * lookups + limbs * (7 + 2 * lookups),
            // More than four rows at once spill out of the registers.
            (true, 4) => lookups * (2 + 2 * limbs + 4 * usize::from(lookups > 4)),
            (true, _) => lookups * (2 + 2 * limbs) + if bulk { shifts * 3 / 4 } else { shifts },
        };
        let (steps, rounds) = (
            dividend.data / stride,
            dividend.data / if bulk { 4 } else { symbol },
        );
        let printed = if bulk { 4 / stride + 1 } else { 1 };
        let code = 200 + 3 * printed * if unrolled { step } else { 10 * lookups };
        let tables = map_bytes(stride, piece, dividend.bytes) * dividend.symbol_bits / (8 * symbol);
        let division = Division {
            stride,
            piece,
            unrolled,
            bulk,
        };
        (
            division,
            Cost::of_pass(60 + steps * step + 5 * rounds, code, tables),
        )
    };
    forms.into_iter().map(offer).collect()
}

fn methods(codec: &Codec, code: &BinaryCode, shape: &Shape) -> Offers<Method> {
    let inner = code.inner();
    let (n, k, t) = (inner.n, inner.k, codec.t);
    let (r, len, polynomial) = (n - k, n as f64, code.g().is_some());
    if t == 0 && codec.burst.is_none() {
        return vec![(Method::Detect, Cost::default())];
    }
    let mut offers = Vec::new();
    let mut offer =
        |method, time, code, tables| offers.push((method, Cost::of_decoder(time, code, tables)));
    if shape.short && code.n - k < 16 {
        offer(
            Method::Table,
            [10.0; 2],
            40,
            (width_of(k) + 1) << (code.n - k),
        );
    }
    // Such frames come with their syndrome as one integer, which only a look-up takes.
    let by_rows = shape.by_matrix && polynomial;
    if polynomial && t <= 1 && !by_rows {
        let (step, code) = if shape.short {
            (12.0, 90)
        } else {
            (30.0 + 10.0 * r.div_ceil(32) as f64, 260)
        };
        offer(Method::Trap, [step * len / 2.0; 2], code, 0);
    }
    if codec.burst.is_some() {
        return offers;
    }
    if polynomial && shape.short && t > 1 && r <= 20 {
        offer(Method::Meggitt, [7.0 * len, 14.0 * len], 110, 1 << r >> 3);
    }
    for stored in (1..=t).filter(|_| r <= 64) {
        let entries = ball_volume(n, stored).min(1 << 24) as usize - 1;
        let guesses = ball_volume(n, t - stored) as f64 / 2.0;
        let code = 100 + if stored < t { 160 } else { 0 };
        let columns = if t > 1 { n * width_of(r) } else { 0 };
        let times = |probe: f64| [probe + 20.0, (guesses + t as f64) * (probe + 20.0)];
        let keyed = Method::Lookup {
            stored,
            direct: false,
        };
        offer(
            keyed,
            times(10.0 * entries.ilog2() as f64),
            code + 50,
            columns + entries * (width_of(r) + 1),
        );
        if r <= 16 {
            offer(
                Method::Lookup {
                    stored,
                    direct: true,
                },
                times(2.0),
                code,
                columns + (1 << r),
            );
        }
    }
    let roots = codec
        .roots
        .as_ref()
        .filter(|roots| polynomial && !by_rows && 2 * t <= roots.count);
    // Information sets take long to find, and suit only a code with little else to go on.
    let has_better = (t == 1 && (polynomial || r <= 64)) || (roots.is_some() && k > 24);
    let search = (!has_better)
        .then(|| by_information_sets(&inner, t))
        .flatten();
    if let Some(ErrorSearch::InformationSets { sets, depth }) = search {
        let limbs = n.div_ceil(32);
        let encoding = (k * (14 + 3 * limbs)) as f64;
        let tries = ball_volume(k, depth) as f64 * (25 + 12 * limbs + 4 * t) as f64;
        let (most, tables) = (
            sets.len() as f64 * (encoding + tries) / 2.0,
            sets.len() * k * n.div_ceil(8),
        );
        offer(
            Method::InformationSets { sets, depth },
            [encoding + tries.min(30.0 * k as f64), most],
            380,
            tables,
        );
    }
    offers.extend(
        roots
            .map(|roots| algebraic(codec, roots, true))
            .unwrap_or_default(),
    );
    offers
}

/// Berlekamp–Massey with each kind of arithmetic.
fn algebraic(codec: &Codec, roots: &Roots, binary: bool) -> Offers<Method> {
    let (m, n, r) = (
        roots.field.m(),
        codec.code.n(),
        codec.code.n() - codec.code.k(),
    );
    let mut kinds = vec![Arithmetic::Shifts, Arithmetic::Logarithms];
    kinds.extend((m <= 8).then_some(Arithmetic::Padded));
    kinds.extend(
        (m > 8 && roots.field.alpha() == 2 && roots.step == 1).then_some(Arithmetic::ByteShifts),
    );
    let row = evaluation_bits(roots).div_ceil(32);
    let mut offers = Vec::new();
    for arithmetic in kinds {
        for (solves, evaluation) in [(false, false), (true, false), (false, true), (true, true)] {
            if (solves && !arithmetic.is_tabled()) || (evaluation && (!binary || row > 8)) {
                continue;
            }
            let algebra = Algebra {
                arithmetic,
                solves,
                evaluation,
            };
            let code =
                900 + if solves {
                    800 + 900 * usize::from(m > 8 && codec.t > 4)
                } else {
                    0
                } + if evaluation { 20 * row } else { 0 };
            let tables = arithmetic.bytes(m) + if evaluation { 4 * row * r } else { 0 };
            let time = [1, codec.t.max(1)]
                .map(|errors| algebraic_time(algebra, roots, [n, r, errors], binary));
            offers.push((Method::Bch(algebra), Cost::of_decoder(time, code, tables)));
        }
    }
    offers
}

fn algebraic_time(
    algebra: Algebra,
    roots: &Roots,
    [n, r, errors]: [usize; 3],
    binary: bool,
) -> f64 {
    let m = roots.field.m();
    let computed = if binary && roots.first == 1 {
        roots.count.div_ceil(2)
    } else {
        roots.count
    };
    let (product, inverse) = match algebra.arithmetic {
        Arithmetic::Padded => (10, 10),
        Arithmetic::Logarithms => (18, 18),
        Arithmetic::ByteShifts | Arithmetic::Shifts => (8 * m, 16 * m * m),
    };
    let shifts = algebra.arithmetic == Arithmetic::ByteShifts;
    let syndromes = match () {
        () if algebra.evaluation => r * (8 + computed / 2),
        () if binary && algebra.arithmetic.is_tabled() => r * (8 + 5 * computed),
        () if binary && shifts => r * computed * 24,
        () => r * computed * product,
    };
    let locator = computed * errors * 2 * product + errors * inverse;
    let search = match errors {
        1 if algebra.solves => product,
        1 if shifts => roots.field.order(),
        ..=4 if algebra.solves => 10 * m * m,
        _ if algebra.solves && m > 8 => Costs { m, len: n }.scalar(errors) * product / 3,
        _ => n * (errors + 2) / 2 * if shifts { 7 } else { product + 6 },
    };
    (syndromes + locator + search) as f64
}
