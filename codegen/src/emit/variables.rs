//! What the templates see: the plan, and short names for what many of them print.

use super::syntax;
use super::templates::{Variables, set};
use crate::options::Calls;
use crate::plan::{Generator, Goal, Language, Names, Plan, Printer, ToValue, Value, records};

records!(
    /// What only a code has, and a field alone has not.
    pub struct OfCode {
        pub corrects: bool,
        pub first_bit: &'static str,
        pub limb: String,
        pub cell: String,
        pub symbol: String,
        pub parity_size: String,
        pub data_size: String,
        pub message_size: String,
        pub frame_size: String,
    }

    /// A constant of Rust.
    pub struct Constant {
        pub meaning: String,
        pub kind: String,
        pub value: String,
    }
);

/// Whether each call is generated.
impl ToValue for Calls {
    fn to_value(&self, _: Printer) -> Value {
        let each = Calls::NAMED
            .iter()
            .map(|&(name, call)| (name, Value::Bool(self.meets(call))));
        Value::Record(each.collect())
    }

    fn names() -> Names {
        Names(
            Calls::NAMED
                .iter()
                .map(|&(name, _)| (name, Names::default()))
                .collect(),
        )
    }
}

/// The integer that holds a short code's word or a long one's syndrome. C's `unsigned int` is narrow on a small
/// processor.
fn register(plan: &Plan, language: Language) -> Option<String> {
    let (code, binary) = (plan.parts.code.as_ref()?, plan.parts.binary.as_ref()?);
    let bits = match (binary.words.as_ref().filter(|_| binary.short), language) {
        (Some(words), Language::Rust) => words.word_bits,
        (Some(_), Language::C) if code.n < 16 => return Some("unsigned int".into()),
        (Some(words), Language::C) => words.word_bits.max(32),
        (None, _) => (code.n - code.k).next_multiple_of(32).min(64),
    };
    Some(integer(bits, language))
}

fn integer(bits: usize, language: Language) -> String {
    match language {
        Language::C => format!("uint{bits}_t"),
        Language::Rust => format!("u{bits}"),
    }
}

/// Adds the variables that both languages have.
fn with_common(mut variables: Variables, plan: &Plan, language: Language) -> Variables {
    variables.extend(&plan.parts);
    let (code, binary) = (plan.parts.code.as_ref(), plan.parts.binary.as_ref());
    let words = binary.and_then(|binary| binary.words.as_ref());
    let integer = |bits: usize| integer(bits, language);
    let element_bits = plan.parts.field.as_ref().map(|field| field.bits);
    let (unit, item) = if binary.is_some() {
        ("bit", "byte")
    } else {
        ("symbol", "symbol")
    };
    set!(variables;
        calls = plan.calls,
        search = plan.parts.roots.as_ref().and_then(|roots| roots.search.as_ref()),
        folds = binary.and_then(|binary| binary.polynomial.as_ref()).is_some_and(|code| code.fold.is_some()),
        method = binary.and_then(|binary| binary.locator.as_ref()).map(|locator| locator.name()),
        fast = plan.goal == Goal::Speed,
        vector = plan.has_vector_code(),
        packets = plan.packets,
        soft = plan.soft,
        self_test = plan.self_test,
        usage = plan.usage,
        stack_bytes = plan.stack.bytes(),
        batch_stack_bytes = plan.stack.in_batches,
        too_large = plan.too_large_for_16_bits(language),
        unit = unit,
        item = item,
        element = integer(element_bits.or(plan.parts.flexible.as_ref().map(|code| code.bits)).unwrap_or(8)),
        word = words.map(|words| integer(words.word_bits)),
        message = words.map(|words| integer(words.message_bits)),
        bits = register(plan, language),
    );
    let size = |count: usize| format!("{count} {item}{}", if count == 1 { "" } else { "s" });
    variables.extend(&code.map(|code| OfCode {
        corrects: code.capacity > 1,
        first_bit: match code.bit_order {
            "msb" => "the highest bit",
            "lsb" => "the lowest bit",
            _ => "the top of the low nibble",
        },
        limb: integer(code.limb_bits),
        cell: integer(code.cell_bits),
        symbol: integer(code.symbol_bits),
        parity_size: size(code.parity_len),
        data_size: size(code.max_data_len),
        message_size: size(code.message_len),
        frame_size: size(code.frame_len),
    }));
    variables
}

/// The words with which a long code's register starts, unless they are zeros.
fn init(plan: &Plan, suffix: &str) -> Option<String> {
    let words = &plan.parts.binary.as_ref()?.polynomial.as_ref()?.init;
    let words: Vec<_> = words
        .iter()
        .map(|word| format!("{:#x}{suffix}", word.0))
        .collect();
    (!words.is_empty()).then(|| words.join(", "))
}

/// The variables of the C templates, for files called `name`.
#[cfg(feature = "generate")]
pub fn for_c(plan: &Plan, name: &str) -> Variables {
    let printer = syntax::c::Printer {
        name: name.into(),
        narrow: register(plan, Language::C).unwrap_or_default(),
    };
    let variables = Variables::new(move |expression| printer.print(expression));
    let mut variables = with_common(variables, plan, Language::C);
    // The helpers of a one-byte code are too small to need forcing inline.
    let is_one_byte =
        plan.parts.binary.is_some() && plan.parts.code.as_ref().is_some_and(|code| code.n <= 8);
    let upper = name.to_ascii_uppercase();
    let qualifier = |forced: bool| {
        if forced {
            format!("static {upper}_INLINE")
        } else {
            "static".into()
        }
    };
    let reverses = plan
        .parts
        .binary
        .as_ref()
        .is_some_and(|binary| binary.lsb_first || binary.low_nibble_first);
    set!(variables;
        start = format!("{{{}}}", init(plan, "u").unwrap_or("0".into())),
        name = name,
        NAME = upper,
        inline = qualifier(plan.goal == Goal::Speed && !is_one_byte),
        hot = qualifier(plan.goal != Goal::Size),
        unroll = if plan.goal == Goal::Speed { format!("{upper}_UNROLL ") } else { String::new() },
        reverse = if reverses { format!("{name}_reverse(") } else { String::new() },
        reversed = if reverses { ")" } else { "" },
    );
    variables
}

/// The variables of the Rust templates, for a type that users know as `public`.
pub fn for_rust(plan: &Plan, public: &str) -> Variables {
    let mut variables = with_common(Variables::new(syntax::rust::print), plan, Language::Rust);
    let attribute = |forced: bool| if forced { "#[inline(always)]\n" } else { "" };
    let parts = &plan.parts;
    let generators = [
        parts.binary.as_ref().map(|part| &part.generator),
        parts.reed_solomon.as_ref().map(|part| &part.generator),
        parts
            .flexible
            .as_ref()
            .and_then(|part| part.generator.as_ref()),
    ];
    let sizes = parts.code.as_ref().zip(parts.field.as_ref());
    let description = plan
        .description()
        .into_iter()
        .map(|(name, value)| format!("{name:<12} {value}"));
    set!(variables;
        start = format!("[{}]", init(plan, "").unwrap_or("0; LIMBS".into())),
        turn = match parts.code.as_ref().map(|code| code.bit_order) {
            Some("lsb") => ".reverse_bits()",
            Some("low-nibble") => ".rotate_left(4)",
            _ => "",
        },
        public = public,
        title = plan.title,
        description = description.collect::<Vec<_>>(),
        inline = attribute(plan.goal == Goal::Speed),
        hot = attribute(plan.goal != Goal::Size),
        narrow = parts.reed_solomon.is_some() && sizes.is_some_and(|(code, field)| field.m < code.symbol_bits)
            || parts.flexible.as_ref().is_some_and(|code| code.narrow),
        generator = generators.into_iter().flatten().find(|generator| !generator.rows.is_empty()).map(generator),
    );
    variables
}

/// The constant `GENERATOR`, as Rust.
fn generator(generator: &Generator) -> Constant {
    const LINE_WIDTH: usize = 72;
    let list = |items: Vec<String>| {
        let each = (LINE_WIDTH / (items[0].len() + 2)).max(1);
        let lines: Vec<_> = items.chunks(each).map(|line| line.join(", ")).collect();
        match &lines[..] {
            [line] => format!("[{line}]"),
            lines => format!("[\n        {},\n    ]", lines.join(",\n        ")),
        }
    };
    let mut kind = format!("u{}", generator.bits);
    let numbers = |row: &Vec<_>| {
        row.iter()
            .map(|&crate::plan::Bits(number)| format!("{number:#04x}"))
            .collect()
    };
    let mut rows: Vec<String> = if generator.arrays {
        kind = format!("[{kind}; {}]", generator.rows[0].len());
        generator.rows.iter().map(numbers).map(list).collect()
    } else {
        generator.rows.iter().flat_map(numbers).collect()
    };
    if !generator.polynomial {
        kind = format!("[{kind}; {}]", rows.len());
        rows = vec![list(rows)];
    }
    Constant {
        meaning: generator.meaning.to_string(),
        kind,
        value: rows.swap_remove(0),
    }
}
