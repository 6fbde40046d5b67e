//! A flexible code and its plan in words. ASCII only, since C sources carry it.

use super::{Flexible, decoders, encoders};
use crate::code::FlexibleCode;
use crate::options::Calls;
use crate::plan::facts::of_roots;

pub fn title(code: &FlexibleCode) -> String {
    let (n, most) = (code.n, code.max_parity());
    let Some(fixed) = &code.fixed else {
        return format!(
            "Reed-Solomon codes of up to {n} symbols, of which up to {most} are parity"
        );
    };
    let power = match fixed.t {
        0 => "detects errors".into(),
        1 => "corrects 1 symbol error".into(),
        t => format!("corrects {t} symbol errors"),
    };
    format!("A ({n}, {}) Reed-Solomon code that {power}", fixed.k)
}

pub fn facts(code: &FlexibleCode) -> Vec<(&'static str, String)> {
    let (how, mut facts) = (code.arrangement, Vec::from(of_roots(&code.roots)));
    let Some(fixed) = &code.fixed else {
        facts[1].1 += ", as many as there is parity";
        let longer = if how.longer_last { "last" } else { "first" };
        facts.push((
            "layout",
            format!("{}; the {longer} blocks are the longer", how.layout),
        ));
        return facts;
    };
    facts.insert(0, ("distance", (code.max_parity() + 1).to_string()));
    if fixed.tail > 0 {
        facts.push((
            "word",
            format!(
                "the parity comes before the last {} symbols of data",
                fixed.tail
            ),
        ));
    }
    if fixed.mask.iter().any(|&symbol| symbol != 0) {
        facts.push((
            "mask",
            Vec::from_iter(fixed.mask.iter().map(|symbol| format!("{symbol:02x}"))).join(" "),
        ));
    }
    facts
}

impl Flexible {
    pub(in crate::plan) fn summary(&self, calls: Calls) -> Vec<(&'static str, String)> {
        let vector = |method: &str| match self.kernels {
            Some(_) => format!("{method} in vectors, or else "),
            None => String::new(),
        };
        let arithmetic = match (&self.prime, self.tabled) {
            (Some(_), _) => "products, reduced by a reciprocal",
            (_, true) => "logarithm tables",
            _ => "shifts and adds",
        };
        let correctors = decoders().without(Calls::SYNDROMES);
        let lines = [
            (
                encoders(),
                "remainder",
                vector("a matrix product") + "a generator that the call builds",
            ),
            (
                correctors,
                "decoder",
                "syndromes, Berlekamp-Massey and Forney".into(),
            ),
            (
                correctors,
                "root search",
                vector("a chirp transform") + "Horner's rule",
            ),
            (encoders() | decoders(), "arithmetic", arithmetic.into()),
        ];
        let used = lines
            .into_iter()
            .filter(|(readers, ..)| calls.meets(*readers));
        used.map(|(_, job, method)| (job, method)).collect()
    }
}
