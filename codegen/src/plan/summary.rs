//! A plan in words, for headers, rustdoc and `inspect`. ASCII only, since C sources carry it.

use super::arithmetic::divider::Divider;
use super::decoders::locator::Locator;
use super::decoders::roots::RootSearch;
use super::whole::Plan;
use crate::options::Calls;

impl Plan {
    /// The algorithms chosen, each under the name of its job.
    pub fn summary(&self) -> Vec<(&'static str, String)> {
        let reads = |names: &[&str]| {
            self.tables
                .iter()
                .any(|table| names.contains(&&*table.name))
        };
        if let Some(flexible) = &self.parts.flexible {
            return flexible.summary(self.calls);
        }
        if let Some(convolutional) = &self.parts.convolutional {
            return convolutional.summary(self.calls);
        }
        let mut lines = Vec::new();
        if let Some(binary) = &self.parts.binary {
            if let Some(words) = binary
                .words
                .as_ref()
                .filter(|_| binary.short || self.calls.meets(Calls::WORDS))
            {
                let decoder = binary
                    .word_table
                    .as_ref()
                    .map_or("", |_| ", decoded by a syndrome table");
                let slices = words.slices.as_ref().map_or("", |_| ", slices in vectors");
                lines.push(("words", format!("straight-line look-ups{decoder}{slices}")));
            }
            if reads(&["frame_checks", "codeword_map", "check_map"]) {
                let decoder = binary
                    .table
                    .as_ref()
                    .map_or("", |_| ", decoded by a syndrome table");
                lines.push(("frames", format!("sums of table rows{decoder}")));
            } else if reads(&["line_checks"]) {
                lines.push(("frames", "parities of rows and columns".into()));
            }
        }
        if let Some(divider) = self.parts.divider.as_ref().filter(|_| reads(&["feedback"])) {
            let vector = if self.parts.binary.is_some() {
                "carry-less folding"
            } else if self
                .parts
                .reed_solomon
                .as_ref()
                .is_some_and(|code| code.products.is_some())
            {
                "a vector matrix product"
            } else {
                "tables in vectors"
            };
            lines.push((
                "remainder",
                remainder(divider, divider.vector.then_some(vector)),
            ));
        }
        let locator = self
            .parts
            .binary
            .as_ref()
            .and_then(|binary| binary.locator.as_ref());
        lines.extend(locator.map(|locator| ("decoder", decoder(locator))));
        let roots = self.parts.roots.as_ref().filter(|roots| roots.decodes);
        if let Some(roots) = roots {
            if locator.is_none() {
                lines.push(("decoder", "syndromes, Berlekamp-Massey and Forney".into()));
            }
            lines.push(("root search", root_search(roots)));
        }
        let multiplies = roots.is_some() || self.calls.meets(Calls::FIELD | Calls::SYNDROMES);
        if let Some(field) = self.parts.field.as_ref().filter(|_| multiplies) {
            let arithmetic = match (field.tabled, field.overflow) {
                (true, _) => "logarithm tables",
                (_, true) => "shifts and adds, with a table for shifts of up to 8 bits",
                _ => "shifts and adds",
            };
            lines.push(("arithmetic", arithmetic.into()));
        }
        if self
            .packets
            .as_ref()
            .is_some_and(|packets| packets.wiring.is_some())
        {
            lines.push(("packets", "words moved as integers".into()));
        }
        lines.extend(self.batch().map(|method| ("batch", method)));
        if let Some(soft) = &self.soft {
            lines.push(("soft search", soft.method.clone()));
            lines.push(("soft work", format!("at most {}", soft.bound)));
        }
        lines
    }

    /// What `batch` does, if it was asked for.
    fn batch(&self) -> Option<String> {
        let words = self
            .parts
            .binary
            .as_ref()
            .and_then(|binary| binary.words.as_ref());
        let method = match &self.parts.lanes {
            Some(lanes) if lanes.wide => format!(
                "locators in lanes, and their roots up to degree {}",
                lanes.solves_up_to
            ),
            Some(_) => "locators and their roots in lanes".into(),
            None if words.is_some_and(|words| words.planes.is_some()) => {
                "slices in planes of bytes".into()
            }
            None => "it changes nothing for this code and these calls".into(),
        };
        self.asks_for_batch.then_some(method)
    }

    /// The parameters, the algorithms and the bytes of tables and of stack.
    pub fn description(&self) -> Vec<(&'static str, String)> {
        let mut tables = format!("{} bytes", self.table_bytes());
        if self.vector_table_bytes() > 0 {
            tables += &format!(", and {} more with vector code", self.vector_table_bytes());
        }
        let mut costs = vec![("tables", tables), ("stack", self.stack.to_string())];
        costs.extend(self.stack.of_batches().map(|text| ("batch stack", text)));
        [self.facts.clone(), self.summary(), costs].concat()
    }
}

fn remainder(divider: &Divider, vector: Option<&str>) -> String {
    let tables = format!(
        "{}-bit tables, {} bits a step",
        divider.main_piece(),
        8 * divider.stride
    );
    vector.map_or(tables.clone(), |vector| {
        format!("{vector}, or else {tables}")
    })
}

fn decoder(locator: &Locator) -> String {
    match locator {
        Locator::Detect => "detection only".into(),
        Locator::Meggitt(plan) if plan.table.is_some() => {
            "Meggitt's, with a bit for each syndrome".into()
        }
        Locator::Meggitt(_) => "error trapping in a word".into(),
        Locator::Trap(_) => "error trapping".into(),
        Locator::Lookup(plan) => {
            let table = if plan.hash.is_some() {
                "a hashed table of syndromes"
            } else if plan.keyed {
                "a sorted table of syndromes"
            } else {
                "a table of syndromes"
            };
            match plan.depth {
                0 => table.into(),
                depth => format!("{table}, and a search to depth {depth}"),
            }
        }
        Locator::Lines => "the row that each column would need".into(),
        Locator::InformationSets(plan) => {
            format!(
                "information sets: {}, searched to depth {}",
                plan.count, plan.depth
            )
        }
        Locator::Bch(plan) if plan.verify => {
            "syndromes and Berlekamp-Massey, checked by division".into()
        }
        Locator::Bch(_) => "syndromes and Berlekamp-Massey".into(),
    }
}

fn root_search(roots: &RootSearch) -> String {
    let methods = [
        (roots.closed_up_to > 0, "closed forms"),
        (roots.search.is_some(), "a vector Chien search"),
        (roots.sieve.is_some(), "a vector sieve"),
        (roots.split_up_to > 0, "Berlekamp's trace algorithm"),
        (roots.chien && !roots.by_shifts, "a Chien search"),
        (roots.chien && roots.by_shifts, "a Chien search by shifts"),
    ];
    let used = methods
        .into_iter()
        .filter_map(|(used, method)| used.then_some(method));
    used.collect::<Vec<_>>().join(", or else ")
}
