//! The names of the options.

use std::fmt;

macro_rules! keys {
    ($($(#[$doc:meta])* $variant:ident = $name:literal $(as $kind:ident)?,)*) => {
        /// The name of an option.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Key {
            $($(#[$doc])* $variant,)*
        }

        impl Key {
            /// Every option.
            pub const ALL: &[Key] = &[$(Key::$variant),*];

            /// The name in an attribute or a manifest, such as `first_root`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Key::$variant => $name,)*
                }
            }

            fn kind(self) -> Option<Kind> {
                match self {
                    $(Key::$variant => None$(.or(Some(Kind::$kind)))?,)*
                }
            }
        }
    };
}

/// The values that a flag writes in a way of their own.
#[derive(PartialEq)]
enum Kind {
    Switch,
    List,
}

keys! {
    /// The generator polynomial.
    G = "g",
    /// The length of a codeword.
    N = "n",
    /// The length of a message.
    K = "k",
    /// The most parity symbols, where each call chooses their count.
    MaxParity = "max_parity",
    /// The construction that designs the generator.
    Family = "family",
    /// The degree of the field.
    M = "m",
    /// The polynomial of the field.
    Field = "field",
    /// The size of a prime field.
    Prime = "prime",
    /// The number of errors to correct.
    T = "t",
    /// The first of the consecutive roots.
    FirstRoot = "first_root",
    /// The distance between the roots' exponents.
    RootStep = "root_step",
    /// The primitive element.
    Alpha = "alpha",
    /// A generator matrix.
    Matrix = "matrix" as List,
    /// A parity-check matrix.
    CheckMatrix = "check_matrix" as List,
    /// The message bits that make each check bit.
    ParityMasks = "parity_masks" as List,
    /// The coefficients of a Reed–Solomon generator.
    Generator = "generator" as List,
    /// The polynomial of each output of a convolutional code.
    Taps = "taps" as List,
    /// Those outputs that are inverted.
    Invert = "invert" as List,
    /// The pattern in which they are sent.
    Puncture = "puncture" as List,
    /// How a frame of such a code ends.
    Tail = "tail",
    /// A standard's options, by name.
    Preset = "preset",
    /// Whether the message appears in the codeword.
    Systematic = "systematic" as Switch,
    /// Whether an overall parity bit follows.
    Extended = "extended" as Switch,
    /// Whether a Hamming code has its check bits at positions 1, 2, 4, ….
    Positional = "positional" as Switch,
    /// The register before the first data bit.
    Init = "init",
    /// The mask over the codeword.
    Xor = "xor",
    /// The length of the burst to correct.
    Burst = "burst",
    /// The power that a bit string starts with.
    Order = "order",
    /// The bit of a byte that comes first.
    BitOrder = "bit_order",
    /// Whether bit 0 of an integer is the highest power.
    Reflect = "reflect" as Switch,
    /// Whether symbols are in the CCSDS dual basis.
    DualBasis = "dual_basis" as Switch,
    /// The symbols of data that come before the parity.
    ParityAt = "parity_at",
    /// The blocks of a packet.
    Blocks = "blocks" as List,
    /// Where their parts lie.
    Layout = "layout",
    /// The bits in which a packet stores a symbol.
    SymbolBits = "symbol_bits" as List,
    /// The order of the data in a payload.
    Payload = "payload",
    /// Which blocks of a shape take the extra data.
    LongerBlocks = "longer_blocks",
    /// A standard's table of shapes.
    ShapeTable = "shape_table",
    /// Whether erased flash is reported as such.
    Blank = "blank" as Switch,
    /// Whether to add a decoder of soft values.
    Soft = "soft" as Switch,
    /// The depth of its search.
    SoftOrder = "soft_order",
    /// Whether to decode the blocks of one call together.
    Batch = "batch" as Switch,
    /// What the plan favours.
    Optimize = "optimize",
    /// Whether to leave out the vector code.
    Portable = "portable" as Switch,
    /// Whether to add a test of the generated calls.
    SelfTest = "self_test" as Switch,
    /// The calls to generate.
    Calls = "calls" as List,
    /// The most bytes of tables.
    TableBudget = "table_budget",
    /// The most bytes of stack.
    StackBudget = "stack_budget",
}

impl Key {
    /// The command-line flag, such as `--first-root`.
    pub fn flag(self) -> String {
        format!("--{}", self.name().replace('_', "-"))
    }

    /// Whether the option takes a list, which a flag writes with commas and no brackets.
    pub(crate) fn is_list(self) -> bool {
        self.kind() == Some(Kind::List)
    }

    /// Whether the option is true or false, and so may stand without a value.
    pub fn is_switch(self) -> bool {
        self.kind() == Some(Kind::Switch)
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
