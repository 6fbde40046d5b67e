//! A code in words, for headers and rustdoc. ASCII only, since C sources carry it.

use crate::algebra::{Field, Poly};
use crate::analysis::Codec;
use crate::code::{Code, Form, Roots};
use crate::options::BitOrder;

pub(super) fn title(codec: &Codec) -> String {
    let (kind, unit) = match &codec.code {
        Code::Binary(_) => ("binary", "bit"),
        Code::ReedSolomon(_) => ("Reed-Solomon", "symbol"),
    };
    let power = match (codec.burst, codec.t) {
        (Some(burst), _) => format!("corrects a burst of up to {burst} bits"),
        (None, 0) => "detects errors".into(),
        (None, 1) => format!("corrects 1 {unit} error"),
        (None, t) => format!("corrects {t} {unit} errors"),
    };
    format!(
        "A ({}, {}) {kind} code that {power}",
        codec.code.n(),
        codec.code.k()
    )
}

pub(super) fn field_fact(field: &Field) -> (&'static str, String) {
    if field.prime().is_some() {
        return (
            "field",
            format!("{}, alpha = {}", field.name(), field.alpha()),
        );
    }
    let polynomial = Poly::from_u64(field.polynomial().into());
    (
        "field",
        format!(
            "GF(2^{}) modulo {polynomial}, alpha = {}",
            field.m(),
            field.alpha()
        ),
    )
}

pub(super) fn list(codec: &Codec) -> Vec<(&'static str, String)> {
    let bound = if codec.distance.exact {
        ""
    } else {
        "at least "
    };
    let mut facts = vec![("distance", format!("{bound}{}", codec.distance.value))];
    match &codec.code {
        Code::Binary(code) => {
            if let Form::Polynomial {
                g,
                systematic,
                extended,
            } = &code.form
            {
                let form = if *systematic {
                    "systematic"
                } else {
                    "product form"
                };
                let extension = if *extended {
                    ", then an even-parity bit"
                } else {
                    ""
                };
                facts.push(("generator", format!("{g:#x}, {form}{extension}")));
            }
            let mask = &code.mask + &code.init_after(code.k);
            for (name, bits) in [("init", &code.init), ("mask", &mask)] {
                facts.extend((!bits.is_zero()).then(|| (name, format!("{bits:#x}"))));
            }
            if code.reflect {
                facts.push(("integers", "reflected: bit 0 is the highest power".into()));
            }
        }
        Code::ReedSolomon(code) => {
            if code.dual_basis {
                facts.push(("symbols", "in the CCSDS dual basis".into()));
            }
            if code.mask.iter().any(|&symbol| symbol != 0) {
                let symbols: Vec<String> = code.mask.iter().map(|s| format!("{s:02x}")).collect();
                facts.push(("mask", symbols.join(" ")));
            }
        }
    }
    match codec.code.bit_order() {
        BitOrder::Msb => {}
        BitOrder::Lsb => facts.push(("bit order", "least significant first".into())),
        BitOrder::LowNibble => facts.push(("bit order", "the low nibble first".into())),
    }
    if let Some(packet) = &codec.packet {
        let (len, payload, blocks) = (packet.len, packet.payload_len, packet.lengths.len());
        let plural = if blocks == 1 { "" } else { "s" };
        facts.push((
            "packet",
            format!("{len} bytes, with {payload} of payload in {blocks} block{plural}"),
        ));
        facts.push(("layout", packet.layout.to_string()));
    }
    if let Some(roots) = &codec.roots {
        facts.extend(of_roots(roots));
    }
    facts
}

pub(super) fn of_roots(roots: &Roots) -> [(&'static str, String); 2] {
    let (first, last) = (roots.first, roots.first + roots.count - 1);
    let exponent = if roots.step == 1 {
        "i".into()
    } else {
        format!("({} i)", roots.step)
    };
    [
        field_fact(&roots.field),
        (
            "roots",
            format!("alpha^{exponent} for i = {first} to {last}"),
        ),
    ]
}
