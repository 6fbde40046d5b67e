//! A convolutional code and its plan in words. ASCII only, since C sources carry it.

use super::{Convolutional, decoders, framers};
use crate::analysis::Trellis;
use crate::options::{Calls, Tail};

pub fn title(trellis: &Trellis) -> String {
    let [steps, sent] = trellis.code.rate();
    format!(
        "A convolutional code of rate {steps}/{sent} and constraint length {}",
        trellis.code.memory + 1
    )
}

pub fn facts(trellis: &Trellis) -> Vec<(&'static str, String)> {
    const NAMES: [&str; 6] = [
        "output 0", "output 1", "output 2", "output 3", "output 4", "output 5",
    ];
    let code = &trellis.code;
    let output = |(output, name)| {
        let mut text = format!("{:#o} = {}", code.taps[output], code.terms(output));
        text.extend((code.inverted >> output & 1 == 1).then_some(", inverted"));
        text.extend(
            code.is_punctured()
                .then(|| format!(", sent as {}", code.row(output))),
        );
        (name, text)
    };
    let tail = match code.tail {
        Tail::Zeros => format!("{} zeros", code.memory),
        Tail::Biting => format!(
            "biting: the register starts with the message's last {} bits",
            code.memory
        ),
        Tail::None => "none".into(),
    };
    let mut facts = Vec::from_iter((0..code.outputs()).zip(NAMES).map(output));
    facts.extend([
        (
            "distance",
            format!("{}, the free distance", trellis.free_distance),
        ),
        ("tail", tail),
    ]);
    facts
}

impl Convolutional {
    /// The bytes of a workspace or of an incremental decoder, on a 32-bit target.
    pub fn workspace_bytes(&self) -> usize {
        let search = &self.search;
        let metrics = if search.rounded.is_some() {
            self.states + 8
        } else {
            4 * self.states
        };
        (metrics
            + 4 * 3
            + 4 * usize::from(!self.rows.is_empty())
            + search.ring * (self.states + 1)
            + search.room)
            .next_multiple_of(4)
    }

    pub(in crate::plan) fn summary(&self, calls: Calls) -> Vec<(&'static str, String)> {
        let search = &self.search;
        let encoder = match &self.groups {
            Some(groups) => format!("tables, {} bits a step", 8 * groups.taken),
            None => "a bit at a time".into(),
        };
        let metrics = match search.rounded.as_ref().map(|rounded| rounded.pitch) {
            None => "exact metrics",
            Some(0) => "metrics of a byte, from values rounded to 6 bits",
            _ => "metrics of a byte in vectors, from values rounded to 6 bits",
        };
        let [least, most] = [search.depth, search.ring].map(|rounds| rounds * self.memory);
        let lines = [
            (framers(search.rounded.is_some()), "encoder", encoder),
            (decoders(), "decoder", format!("Viterbi's, on {metrics}")),
            (
                decoders(),
                "traceback",
                format!("from {least} to {most} steps"),
            ),
            (
                decoders(),
                "workspace",
                format!("{} bytes, whatever the length", self.workspace_bytes()),
            ),
        ];
        let used = lines
            .into_iter()
            .filter(|(readers, ..)| calls.meets(*readers));
        used.map(|(_, job, method)| (job, method)).collect()
    }
}
