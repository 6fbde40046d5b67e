//! Where the bits of each word lie on the channel: together, or as a packet's layout spreads them.

use crate::analysis::Codec;

/// The words of a packet, or one word alone.
pub struct Wire(pub Vec<Course>);

/// The bits of one word that are sent.
#[derive(PartialEq)]
pub struct Course {
    /// In the order sent: the time of each, from that of the first, and its position in the whole word.
    pub bits: Vec<(usize, usize)>,
    /// The symbols of data by which it is shortened.
    pub unused: usize,
}

impl Wire {
    /// Each word by itself.
    pub fn plain(codec: &Codec) -> Self {
        let bits = (0..codec.code.n() * codec.code.symbol_bits()).map(|bit| (bit, bit));
        Self(vec![Course {
            bits: bits.collect(),
            unused: 0,
        }])
    }

    /// The blocks of the code's packet, if it has one. One stands for all if they all lie alike.
    pub fn of_packet(codec: &Codec) -> Option<Self> {
        let (model, m) = (codec.packets()?, codec.code.symbol_bits());
        let [data, parity] = model.packet.widths;
        let mut courses = Vec::new();
        for block in model.blocks(model.packet.len).ok()? {
            let unused = codec.code.k() - block.data.len() / data;
            let mut bits = Vec::new();
            for (index, symbol) in
                (unused..).zip(block.data.chunks(data).chain(block.parity.chunks(parity)))
            {
                let places = model.highest_first(symbol).into_iter().rev();
                bits.extend(places.zip((index * m..(index + 1) * m).rev()));
            }
            bits.sort_unstable();
            let first = bits.first()?.0;
            bits.iter_mut().for_each(|(time, _)| *time -= first);
            courses.push(Course { bits, unused });
        }
        if courses.iter().all(|course| *course == courses[0]) {
            courses.truncate(1);
        }
        Some(Self(courses))
    }
}

impl Course {
    /// The time from its first bit to the end of its last.
    pub fn duration(&self) -> usize {
        self.bits.last().map_or(0, |(time, _)| time + 1)
    }

    /// The positions of the bits that are sent at these `times`.
    pub fn positions(&self, times: &[usize]) -> Vec<usize> {
        let find = |time| self.bits.binary_search_by_key(time, |&(time, _)| time).ok();
        times
            .iter()
            .filter_map(find)
            .map(|index| self.bits[index].1)
            .collect()
    }
}
