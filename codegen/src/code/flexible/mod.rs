//! Flexible codes: Reed–Solomon with `max_parity`, `prime` or `parity_at`.
//!
//! They are a sibling of [`Code`](super::Code). That works from tables of one generator over GF(2^m), and these
//! from the field's arithmetic alone.

mod arrangement;
mod tables;

pub use arrangement::{Arrangement, Shape};

use super::exclusions::{self, refuse_any};
use super::field::prime_field;
use super::reed_solomon::{ReedSolomonCode, lengths};
use super::{Design, Misuse, Roots, length};
use crate::options::{Family, Key, Mask, OptionError, Options, ShapeTable};

/// A validated flexible code.
#[derive(Clone, Debug)]
pub struct FlexibleCode {
    /// The most symbols of data and parity in a block.
    pub n: usize,
    /// The roots of the generator with the most parity. One with less has the first of them.
    pub roots: Roots,
    /// None if each call chooses its count of parity.
    pub fixed: Option<Fixed>,
    /// How the blocks of a shape lie.
    pub arrangement: Arrangement,
    /// The standard whose shapes it knows.
    pub table: Option<ShapeTable>,
}

/// What a code with one count of parity has besides.
#[derive(Clone, Debug)]
pub struct Fixed {
    /// The symbols in a message.
    pub k: usize,
    /// The most errors to correct, outside erasures.
    pub t: usize,
    /// The symbols of data that come after the parity.
    pub tail: usize,
    /// What is added to the parity, in a binary field.
    pub mask: Vec<u16>,
}

impl FlexibleCode {
    /// The code that `options` describe.
    pub fn new(options: &Options) -> Result<Self, OptionError> {
        check(options)?;
        length::check_given(options)?;
        let (n, roots, mask) = match (options.max_parity, options.prime) {
            (Some(most), _) => {
                let (n, roots) = design(options, |full| with_most(options, most, full))?;
                (n, roots, Vec::new())
            }
            (None, Some(_)) => {
                let (n, roots) = design(options, |full| {
                    lengths(options, full).map(|(n, k)| (n, n - k))
                })?;
                let mask = vec![0; roots.count];
                (n, roots, mask)
            }
            (None, None) => {
                ReedSolomonCode::new(options).map(|code| (code.n, code.roots, code.mask))?
            }
        };
        Ok(Self {
            fixed: (options.max_parity.is_none())
                .then(|| Fixed::new(options, n, mask))
                .transpose()?,
            n,
            roots,
            arrangement: Arrangement::new(options)?,
            table: options.shape_table,
        })
    }

    /// The most symbols of parity.
    pub fn max_parity(&self) -> usize {
        self.roots.count
    }

    /// The symbols of data that come after the parity.
    pub fn tail(&self) -> usize {
        self.fixed.as_ref().map_or(0, |fixed| fixed.tail)
    }

    /// The roots of the generator with `count` symbols of parity.
    pub fn roots_of(&self, count: usize) -> Roots {
        Roots {
            count,
            ..self.roots.clone()
        }
    }

    /// That generator, highest power first.
    pub fn generator(&self, count: usize) -> Vec<u16> {
        self.roots
            .field
            .polynomial_with_roots(self.roots.exponents().take(count))
    }

    /// Refuses a block with `len` symbols of data and `count` of parity, unless the code has such blocks.
    pub fn check_block(&self, len: usize, count: usize) -> Result<(), Misuse> {
        let least = if self.fixed.is_some() {
            self.max_parity()
        } else {
            1
        };
        if !(least..=self.max_parity()).contains(&count) || len < self.tail() {
            return Err(Misuse::LengthMismatch);
        }
        (len <= self.n - count)
            .then_some(())
            .ok_or(Misuse::DataTooLong)
    }

    /// Refuses a shape that the code lacks, or one whose packet has not `len` symbols.
    pub fn check_shape(&self, shape: Shape, len: usize) -> Result<(), Misuse> {
        if self.fixed.is_some() {
            return Err(Misuse::NotOffered);
        }
        if shape.blocks == 0 || shape.reserve > shape.parity || shape.packet_len() != Some(len) {
            return Err(Misuse::LengthMismatch);
        }
        self.check_block(shape.data.div_ceil(shape.blocks), shape.parity)
    }

    /// Refuses symbols that are no elements of the field.
    #[inline]
    pub fn check_symbols<S: Copy + Into<u16>>(&self, symbols: &[S]) -> Result<(), Misuse> {
        let largest = symbols
            .iter()
            .fold(0, |largest, &symbol| symbol.into().max(largest));
        (usize::from(largest) <= self.roots.field.order())
            .then_some(())
            .ok_or(Misuse::ValueTooWide)
    }

    /// Each shape of its table, under its two numbers.
    pub fn shapes(&self) -> Vec<([usize; 2], Shape)> {
        self.table.map_or_else(Vec::new, tables::shapes)
    }

    /// The shape that its table lists under `a` and `b`.
    pub fn shape(&self, a: usize, b: usize) -> Option<Shape> {
        let mut shapes = self.shapes().into_iter();
        shapes
            .find(|&(key, _)| key == [a, b])
            .map(|(_, shape)| shape)
    }
}

impl Fixed {
    fn new(options: &Options, n: usize, mask: Vec<u16>) -> Result<Self, OptionError> {
        let (count, k) = (mask.len(), n - mask.len());
        let (t, at) = (
            options.t.unwrap_or(count / 2),
            options.parity_at.unwrap_or(k),
        );
        if t > count / 2 {
            let message = format!(
                "the code cannot correct t = {t}: its minimum distance is {}",
                count + 1
            );
            return Err(OptionError::new(
                Key::T,
                message,
                format!("lower t to {}, or add parity", count / 2),
            ));
        }
        if at > k {
            let message =
                format!("parity_at = {at} is past the end of the k = {k} symbols of data");
            return Err(OptionError::new(
                Key::ParityAt,
                message,
                "give the symbols of data that come before the parity",
            ));
        }
        Ok(Self {
            k,
            t,
            tail: k - at,
            mask,
        })
    }
}

/// The length and the roots. `sizes` gives the length and their count, from the full length of any field given.
fn design(
    options: &Options,
    sizes: impl Fn(Option<usize>) -> Result<(usize, usize), OptionError>,
) -> Result<(usize, Roots), OptionError> {
    let Some(p) = options.prime else {
        let (n, count) = sizes(Design::given(options)?.map(|design| design.order))?;
        return Ok((n, Design::for_length(options, n)?.roots(options, count)?));
    };
    let field = prime_field(p, options.alpha)?;
    let Design {
        order, first, step, ..
    } = Design::among(options, field.m(), p - 1);
    if step == 0 {
        let message = format!(
            "root_step is a multiple of {}, so every root would be 1",
            p - 1
        );
        return Err(OptionError::new(
            Key::RootStep,
            message,
            "root_step is an exponent of alpha, usually 1",
        ));
    }
    let (n, count) = sizes(Some(order))?;
    if n > order {
        let step = if order < p - 1 {
            " with this root_step"
        } else {
            ""
        };
        let message = format!("n = {n} is too long: GF({p}){step} allows at most n = {order}");
        let key = if options.n.is_some() { Key::N } else { Key::K };
        return Err(OptionError::new(
            key,
            message,
            "shorten the code, or use a larger prime",
        ));
    }
    Ok((
        n,
        Roots {
            field,
            first,
            step,
            count,
        },
    ))
}

fn with_most(
    options: &Options,
    most: usize,
    full: Option<usize>,
) -> Result<(usize, usize), OptionError> {
    let (message, help) = match options.n.or(full) {
        Some(n) if most < n => return Ok((n, most)),
        Some(n) => (
            format!("max_parity = {most} leaves no room for data in n = {n}"),
            "lower it, or use a longer code in a larger field",
        ),
        None => (
            "the options do not say which field".into(),
            "give `m`, `field` or `prime`; for bytes, m = 8",
        ),
    };
    Err(OptionError::new(Key::MaxParity, message, help))
}

/// Refuses the options that a flexible code does not take.
fn check(options: &Options) -> Result<(), OptionError> {
    let (given, by) = (
        exclusions::given(options),
        options.flexible_by().unwrap_or(Key::MaxParity),
    );
    let refuse = |keys: &[Key], other: Key, help: &str| {
        refuse_any(&given, keys, &format!("`{other}`"), help)
    };
    let help = "that is for Reed-Solomon codes: give `family = \"reed-solomon\"`";
    if options
        .family
        .is_some_and(|family| family != Family::ReedSolomon)
    {
        return Err(OptionError::new(
            by,
            format!("`{by}` cannot be combined with a binary code"),
            help,
        ));
    }
    refuse(
        &[Key::G, Key::Matrix, Key::CheckMatrix, Key::ParityMasks],
        by,
        help,
    )?;
    if options.prime.is_some() {
        refuse(
            &[Key::M, Key::Field],
            Key::Prime,
            "each of them gives the field: keep one",
        )?;
        refuse(
            &[Key::Generator],
            Key::Prime,
            "give its roots as `alpha`, `first_root` and `root_step`",
        )?;
        refuse(
            &[Key::Xor],
            Key::Prime,
            "a masked symbol need not be below p: remove one of them",
        )?;
    }
    if options.max_parity.is_some() {
        let help = "that lets each call choose its count of parity, which this would fix: keep one";
        refuse(
            &[Key::K, Key::T, Key::Generator, Key::Xor, Key::ParityAt],
            by,
            help,
        )?;
        refuse(
            &[Key::Blocks],
            by,
            "each call gives its blocks in a shape: remove it",
        )?;
    } else {
        let help = "such a code has no packets: give each block to `parity` and `correct`";
        refuse(&[Key::Blocks, Key::Layout, Key::Payload], by, help)?;
    }
    if options.xor == Some(Mask::Erased) {
        let message = format!("`xor = \"erased\"` cannot be combined with `{by}`");
        return Err(OptionError::new(Key::Xor, message, "give the mask in hex"));
    }
    let help = "such a code takes its symbols as they are, one block at a time: remove it";
    refuse(
        &[
            Key::BitOrder,
            Key::DualBasis,
            Key::SymbolBits,
            Key::Blank,
            Key::Batch,
        ],
        by,
        help,
    )?;
    exclusions::check(&Options {
        family: Some(Family::ReedSolomon),
        packet: Default::default(),
        ..options.clone()
    })
}
