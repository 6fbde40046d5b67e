//! The flags that choose among the sizes of a code with `max_parity`.

use crate::cli::Failure;
use crate::code::{FlexibleCode, Shape};
use crate::options::limits::MAX_BLOCKS;
use crate::options::{
    Blocks, Family, Key, Options, PacketOptions, RawOptions, ShapeTable, excerpt,
};

const LEVELS: [&str; 4] = ["L", "M", "Q", "H"];

#[derive(clap::Args)]
pub struct Sizes {
    /// With --max-parity, the symbols of parity in a block
    #[arg(long, value_name = "COUNT", conflicts_with = "shape")]
    parity: Option<usize>,
    /// Or a whole symbol: 40-H, M2-L or 144x144 from the code's table, or BLOCKS,DATA,PARITY
    #[arg(long)]
    shape: Option<String>,
    /// The parity of each block that is kept for detection [default: the table's, or 0]
    #[arg(long, value_name = "COUNT")]
    reserve: Option<usize>,
}

/// What each word is.
#[derive(Clone, Copy)]
pub enum Size {
    /// One block, with data of any length.
    Block {
        count: usize,
        reserve: usize,
    },
    Whole(Shape),
}

impl Size {
    /// The parity of a block, and its reserve.
    pub fn parity(self) -> [usize; 2] {
        match self {
            Self::Block { count, reserve } => [count, reserve],
            Self::Whole(shape) => [shape.parity, shape.reserve],
        }
    }
}

/// `40-H`, `M2-L` or `144x144`.
pub fn shape_name(table: ShapeTable, [a, b]: [usize; 2]) -> String {
    match table {
        ShapeTable::Qr => format!("{a}-{}", LEVELS[b]),
        ShapeTable::MicroQr => format!("M{a}-{}", LEVELS[b]),
        ShapeTable::DataMatrix => format!("{a}x{b}"),
    }
}

/// A name without its case, its punctuation and the letter before a version. M1 has no level.
fn bare(name: &str) -> String {
    let name = name
        .to_lowercase()
        .replace('×', "x")
        .replace([' ', '-', '_'], "");
    match name.trim_start_matches(['m', 'v']) {
        "1" if name == "m1" => "1l".into(),
        rest => rest.into(),
    }
}

fn read_shape(text: &str, code: &FlexibleCode) -> Result<Shape, Failure> {
    let numbers: Option<Vec<usize>> = text
        .split(',')
        .map(|number| number.trim().parse().ok())
        .collect();
    if let Some(&[blocks, data, parity]) = numbers.as_deref() {
        return Ok(Shape {
            blocks,
            data,
            parity,
            reserve: 0,
        });
    }
    let named = |(key, shape)| Some((shape_name(code.table?, key), shape));
    let listed = Vec::from_iter(code.shapes().into_iter().filter_map(named));
    let found = listed.iter().find(|(name, _)| bare(name) == bare(text));
    found.map(|&(_, shape)| shape).ok_or_else(|| {
        let known = match &listed[..] {
            [(first, _), .., (last, _)] => {
                format!("one that `inspect` lists, such as {first} or {last}, or ")
            }
            _ => "--parity for one block, or ".into(),
        };
        Failure::input(
            format!("this code has no shape `{}`", excerpt(text)),
            format!("give {known}BLOCKS,DATA,PARITY as in 4,62,18"),
        )
    })
}

impl Sizes {
    fn first_given(&self) -> Option<&str> {
        let given = [
            self.parity.map(|_| "--parity"),
            self.shape.as_ref().map(|_| "--shape"),
            self.reserve.map(|_| "--reserve"),
        ];
        given.into_iter().flatten().next()
    }

    /// Refuses them for a code with one count of parity.
    pub fn check_unused(&self) -> Result<(), Failure> {
        self.first_given().map_or(Ok(()), |flag| {
            let help = Key::synonym_cure("parity", Key::flag).unwrap_or_default();
            Err(Failure::input(
                format!("`{flag}` is for a code with --max-parity"),
                help,
            ))
        })
    }

    /// The size that they choose, unless `code` leaves that open.
    pub fn chosen(&self, code: &FlexibleCode) -> Result<Option<Size>, Failure> {
        let most = code.max_parity();
        if code.fixed.is_some() {
            return self.check_unused().map(|()| {
                Some(Size::Block {
                    count: most,
                    reserve: 0,
                })
            });
        }
        let size = match (&self.shape, self.parity) {
            (Some(text), _) => {
                let shape = read_shape(text, code)?;
                Size::Whole(Shape {
                    reserve: self.reserve.unwrap_or(shape.reserve),
                    ..shape
                })
            }
            (_, Some(count)) => Size::Block {
                count,
                reserve: self.reserve.unwrap_or(0),
            },
            _ if self.reserve.is_some() => return Err(undecided(code)),
            _ => return Ok(None),
        };
        let (message, help) = match (size.parity(), size) {
            ([count, _], _) if !(1..=most).contains(&count) => (
                format!("this code has no block with {count} symbols of parity"),
                format!("give a count from 1 to {most}"),
            ),
            ([count, reserve], _) if reserve > count => (
                format!("a reserve of {reserve} is more than the {count} symbols of parity"),
                format!("give --reserve {count} or less"),
            ),
            (_, Size::Whole(Shape { blocks, .. })) if !(1..=MAX_BLOCKS).contains(&blocks) => (
                format!("a shape cannot have {blocks} blocks"),
                format!("give from 1 to {MAX_BLOCKS}"),
            ),
            ([count, _], Size::Whole(shape))
                if shape.data.div_ceil(shape.blocks) > code.n - count =>
            {
                (
                    format!(
                        "a block with {count} symbols of parity has room for {} of data, and this shape needs {}",
                        code.n - count,
                        shape.data.div_ceil(shape.blocks)
                    ),
                    "give it more blocks".into(),
                )
            }
            _ => return Ok(Some(size)),
        };
        Err(Failure::input(message, help))
    }

    /// The size that they must choose.
    pub fn required(&self, code: &FlexibleCode) -> Result<Size, Failure> {
        self.chosen(code)?.ok_or_else(|| undecided(code))
    }

    /// The `given` options. Where those have `max_parity`, they become those of the fixed code of this size, for a
    /// command that takes no erasures. Without `as_packet`, a shape stands for its longest block.
    pub fn fix(&self, given: &RawOptions, as_packet: bool) -> Result<RawOptions, Failure> {
        let options = given.resolve()?;
        if options.max_parity.is_none() || options.prime.is_some() || options.is_convolutional() {
            options
                .flexible_by()
                .map_or_else(|| self.check_unused(), |_| Ok(()))?;
            return Ok(given.clone());
        }
        let code = FlexibleCode::new(&options)?;
        let size = self.required(&code)?;
        let [count, reserve] = size.parity();
        let k = match size {
            Size::Block { .. } => code.n - count,
            Size::Whole(shape) => shape.data.div_ceil(shape.blocks),
        };
        let packet = match size {
            Size::Whole(shape) if as_packet => PacketOptions {
                blocks: Some(Blocks::Lengths(code.arrangement.lengths(shape).collect())),
                ..options.packet.clone()
            },
            _ => PacketOptions::default(),
        };
        let fixed = Options {
            family: Some(Family::ReedSolomon),
            m: Some(code.roots.field.m()),
            n: Some(k + count),
            k: Some(k),
            t: (reserve > 0).then_some((count - reserve) / 2),
            max_parity: None,
            longer_blocks: Default::default(),
            shape_table: None,
            packet,
            ..options
        };
        Ok(fixed.to_raw())
    }
}

fn undecided(code: &FlexibleCode) -> Failure {
    let example = code
        .table
        .zip(code.shapes().first())
        .map(|(table, (key, _))| shape_name(table, *key));
    let shape = example
        .map(|name| format!("--shape, such as {name}, or "))
        .unwrap_or_default();
    Failure::input(
        "this code has many sizes, and the flags do not say which",
        format!(
            "give {shape}--parity with a count from 1 to {}",
            code.max_parity()
        ),
    )
}
