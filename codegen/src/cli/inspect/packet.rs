//! A packet, as a map of offsets.

use crate::code::{Packet, Part, Span};
use crate::options::{Size, Turns};
use serde_json::{Value, json};

use crate::cli::Report;
use crate::cli::words::notation::{count, join};

/// Spans that follow one pattern: those of an item, or of one part within an interleaved item.
struct Stretch {
    first: Vec<Span>,
    /// How many lie between those two.
    omitted: usize,
    last: Vec<Span>,
}

/// Adds the packet's sizes and its map.
pub fn describe(report: &mut Report, packet: &Packet) {
    let runs = packet.lengths.chunk_by(PartialEq::eq);
    let unit = if packet.widths == [1; 2] {
        "bits"
    } else {
        "symbols"
    };
    let lengths = join(
        runs.map(|run| format!("{} with {}", run.len(), run[0])),
        ", then ",
    );
    let order = if packet.by_blocks {
        "block after block"
    } else {
        "in the packet's order"
    };
    let short = match (packet.any_length, packet.granule()) {
        (false, _) => "every packet is whole".into(),
        (true, 1) => "the last packet may be short".into(),
        (true, step) => format!("the last packet may be short by a multiple of {step} bytes"),
    };
    report.heading("Packet");
    report.fact("layout", &packet.layout);
    report.fact("length", format!("{}; {short}", count(packet.len, "byte")));
    report.fact(
        "payload",
        format!("{}, {order}", count(packet.payload_len, "byte")),
    );
    report.fact(
        "blocks",
        format!("{lengths} {unit} of data, and {} of parity", packet.parity),
    );
    report.line("");
    let rows = stretches(packet)
        .into_iter()
        .flat_map(|stretch| rows(packet, &stretch));
    let (lines, entries): (Vec<_>, Vec<_>) = rows.unzip();
    report.table(&[">byte", ">bit", ">size", "holds"], lines);
    let facts = json!({
        "layout": packet.layout.to_string(),
        "len": packet.len,
        "payload_len": packet.payload_len,
        "any_length": packet.any_length,
        "blocks": packet.lengths,
        "map": entries,
    });
    report.set("packet", facts);
}

fn stretches(packet: &Packet) -> Vec<Stretch> {
    let mut all: Vec<Stretch> = Vec::new();
    packet.walk(&packet.lengths, |span| {
        let dealt = matches!(packet.layout.0[span.item].turns, Turns::Interleaved(_));
        let [first, last] = if dealt { [5, 2] } else { [16, 8] };
        let continued = |stretch: &&mut Stretch| {
            let start = &stretch.first[0];
            start.item == span.item && (!dealt || start.segment.part == span.segment.part)
        };
        match all.last_mut().filter(continued) {
            None => all.push(Stretch {
                first: vec![span],
                omitted: 0,
                last: Vec::new(),
            }),
            Some(stretch) if stretch.first.len() < first => stretch.first.push(span),
            Some(stretch) => {
                stretch.last.push(span);
                if stretch.last.len() > last {
                    stretch.last.remove(0);
                    stretch.omitted += 1;
                }
            }
        }
    });
    all
}

fn rows(packet: &Packet, stretch: &Stretch) -> Vec<(Vec<String>, Value)> {
    let mut rows: Vec<_> = stretch
        .first
        .iter()
        .map(|span| held(packet, span))
        .collect();
    if let (Some(before), Some(after), 1..) =
        (stretch.first.last(), stretch.last.first(), stretch.omitted)
    {
        let at = before.at + before.segment.bits;
        let text = format!("... {} more in the same way", stretch.omitted);
        rows.push(row(
            at,
            after.at - at,
            text,
            json!({ "omitted": stretch.omitted }),
        ));
    }
    rows.extend(stretch.last.iter().map(|span| held(packet, span)));
    rows
}

/// Symbols and bits are counted from a part's highest power.
fn held(
    packet: &Packet,
    &Span {
        item,
        block,
        at,
        segment,
    }: &Span,
) -> (Vec<String>, Value) {
    let part = match segment.part {
        Part::Skip => {
            let piece = packet.layout.0[item].pieces[segment.piece].to_string();
            let (mut text, mut entry) = ("skipped".to_owned(), json!({ "part": "skip" }));
            if let Some((_, value)) = piece.split_once(" = ") {
                (text, entry["value"]) = (format!("skipped, with the value {value}"), value.into());
            }
            return row(at, segment.bits, text, entry);
        }
        Part::Data => "data",
        Part::Parity => "parity",
    };
    let width = packet.width(segment.part);
    let in_symbols =
        width > 1 && segment.from.is_multiple_of(width) && segment.bits.is_multiple_of(width);
    let (unit, size) = if in_symbols {
        ("symbol", width)
    } else {
        ("bit", 1)
    };
    let (low, high) = (
        segment.from / size,
        (segment.from + segment.bits) / size - 1,
    );
    let range = match segment.reversed {
        _ if low == high => format!("{unit} {low}"),
        false => format!("{unit}s {low} to {high}"),
        true => format!("{unit}s {high} down to {low}"),
    };
    let entry = json!({ "part": part, "block": block, "from_bit": segment.from, "reversed": segment.reversed });
    row(
        at,
        segment.bits,
        format!("block {block}, {part} {range}"),
        entry,
    )
}

fn row(at: usize, bits: usize, text: String, mut entry: Value) -> (Vec<String>, Value) {
    (entry["at_bit"], entry["bits"]) = (at.into(), bits.into());
    let bit = if at.is_multiple_of(8) {
        String::new()
    } else {
        format!("+{}", at % 8)
    };
    (
        vec![
            (at / 8).to_string(),
            bit,
            Size::Bits(bits).to_string(),
            text,
        ],
        entry,
    )
}
