//! Words that are bytes, a vector of them at a step.

use super::maps::{Maps, matrices, nibbles, table};
use crate::options::Calls;
use crate::plan::decoders::outcomes::{FAILED, Images, Outcomes};
use crate::plan::planner::Planner;
use crate::plan::table::{Bits, TableName, to_bytes};
use crate::plan::value::records;

records!(
    pub struct Slices {
        pub maps: Maps,
        pub outcomes: Option<TableName>,
        pub mask: Bits,
        pub can_fail: bool,
    }
);

impl Planner {
    pub(in crate::plan) fn slices(
        &mut self,
        images: &Images,
        decoded: &Outcomes,
        mask: Bits,
    ) -> Slices {
        let maps = [&images.encode, &images.check, &images.message].map(|images| {
            std::array::from_fn(|bit| images.get(bit).map_or(0, |image| to_bytes(image, 1)[0]))
        });
        let mut outcomes = vec![0; 48];
        for (syndrome, (fix, &count)) in decoded.fixes.iter().zip(&decoded.counts).enumerate() {
            outcomes[syndrome] = to_bytes(fix, 1)[0];
            outcomes[16 + syndrome] = count;
            outcomes[32 + syndrome] = if count == FAILED { 0xff } else { 0 };
        }
        Slices {
            maps: Maps {
                matrices: Some(self.add(Calls::ALL, matrices("slice", &maps))),
                nibbles: Some(self.add(Calls::ALL, nibbles("slice", &maps))),
            },
            outcomes: self.wants(Calls::DECODE_SLICE).then(|| {
                self.add(
                    Calls::ALL,
                    table(
                        "outcomes",
                        "By syndrome: the message's error, the count, and whether it fails.",
                        outcomes,
                    ),
                )
            }),
            mask,
            can_fail: decoded.can_fail(),
        }
    }
}
