//! Error trapping: a burst b(x)·x^i has the syndrome that is b(x) itself after i divisions by x.

use crate::algebra::Poly;
use crate::code::unpack_bits;
use crate::engine::bits::{list_ones, top};
use crate::engine::room::Room;
use crate::options::BitOrder;

pub struct Trap {
    burst: usize,
    /// The powers that one look-up passes where no burst can start.
    leap: usize,
    /// For one step and for a leap: each value of the bits that leave, over that power of x, modulo g.
    rows: [Vec<u64>; 2],
}

impl Trap {
    pub fn new(g: &Poly, burst: usize) -> Self {
        let degree = g.bit_len() - 1;
        // Three bits to spare keep false alarms rare.
        let leap = (degree - burst).saturating_sub(2).clamp(1, 8);
        let back = |rest: Poly, _| &(if rest.bit(0) { &rest + g } else { rest }) >> 1;
        let rows = [1, leap].map(|steps| {
            let mut rows = Vec::new();
            for value in 0..1 << steps {
                rows.extend((0..steps).fold(Poly::from_u64(value as u64), back).limbs());
                rows.resize((value + 1) * degree.div_ceil(64), 0);
            }
            rows
        });
        Self { burst, leap, rows }
    }

    pub fn locate(&self, degree: usize, len: usize, room: &mut Room) -> Option<()> {
        if degree <= 64 {
            return self.shift(
                &mut [top(&room.syndrome) >> (64 - degree)],
                len,
                &mut room.powers,
            );
        }
        room.limbs.clear();
        room.limbs
            .extend(unpack_bits(&room.syndrome, degree, BitOrder::Msb).limbs());
        room.limbs.resize(degree.div_ceil(64), 0);
        self.shift(&mut room.limbs, len, &mut room.powers)
    }

    #[inline(always)]
    fn shift(&self, state: &mut [u64], len: usize, powers: &mut Vec<u16>) -> Option<()> {
        let is_within = |state: &[u64], bits: usize| {
            let high =
                |(i, &limb): (usize, &u64)| limb.unbounded_shr(bits.saturating_sub(64 * i) as u32);
            state.iter().enumerate().map(high).all(|limb| limb == 0)
        };
        let (limbs, mut start) = (state.len(), 0);
        while start < len {
            // A burst at one of the starts that a leap passes would leave no more bits than this.
            let leaps = !is_within(state, self.burst + self.leap - 1);
            if !leaps && is_within(state, self.burst) {
                return list_ones(state, start, powers);
            }
            let (steps, rows) = if leaps {
                (self.leap, &self.rows[1])
            } else {
                (1, &self.rows[0])
            };
            let row = &rows[(state[0] as usize & ((1 << steps) - 1)) * limbs..][..limbs];
            for i in 0..limbs {
                state[i] = (state[i] >> steps
                    | state.get(i + 1).map_or(0, |next| next << (64 - steps)))
                    ^ row[i];
            }
            start += steps;
        }
        None
    }
}
