//! `polycode identify --page`.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use crate::options::{Family, shell_word};
use crate::workbench::pages::{self, Found, Missed, Sample};
use serde_json::json;

use super::spelling::{attribute, options};
use super::words::notation::{corrects, count, join, title};
use super::{Failure, Report, progress};

/// The most that is read of a file with hardly any written pages.
const MAX_BYTES: u64 = 1 << 30;
/// The pages of NAND flash, with their spare areas, that a message may suggest.
const USUAL_PAGES: [u64; 14] = [
    528, 2112, 2176, 4224, 4314, 4320, 4352, 8628, 8640, 8832, 8936, 17600, 17664, 18592,
];

/// Prints the options that repair a dump with pages of `len` bytes, or why there are none.
pub fn run(path: &Path, len: usize, json: bool, out: &mut dyn Write) -> Result<(), Failure> {
    let mut sample = Sample::new(len);
    let size = read(path, &mut sample).map_err(|error| {
        Failure::input(
            format!("cannot read {}: {error}", path.display()),
            "give a raw dump, or - for standard input",
        )
    })?;
    let (reason, message) = match size.filter(|&size| size == 0 || size % len as u64 != 0) {
        Some(size) => ("truncated", truncated(size, len as u64)),
        None => {
            let bar = progress::bar(Some(pages::BUDGET)).with_message("searching");
            match pages::identify(&sample, |steps| bar.inc(steps)) {
                Ok(found) if found.is_swapped => ("swapped", swapped(&found, path)),
                Ok(found) => return Ok(report(&found, &sample, path).print(json, out)?),
                Err(missed) => doubt(&missed, &sample),
            }
        }
    };
    if json {
        let answer = json!({ "options": null, "reason": reason, "message": message });
        writeln!(out, "{answer:#}")?;
    }
    Err(Failure::Negative(message))
}

/// Fills `sample` from all over a file, or from the start of a stream. Returns the size, if known.
fn read(path: &Path, sample: &mut Sample) -> io::Result<Option<u64>> {
    let len = sample.len as u64;
    let (mut page, most) = (Vec::new(), MAX_BYTES / len);
    let mut take = |source: &mut dyn Read, sample: &mut Sample| {
        page.clear();
        let read = source.take(len).read_to_end(&mut page)? as u64;
        if read == len {
            sample.offer(&page);
        }
        io::Result::Ok(read)
    };
    let mut stream: Box<dyn Read> = Box::new(io::stdin());
    if path != Path::new("-") {
        let mut file = File::open(path)?;
        if let Some(size) = Some(file.metadata()?)
            .filter(|it| it.is_file())
            .map(|it| it.len())
        {
            for number in pages::visiting_order(size / len).take(most as usize) {
                if sample.is_full() || size % len != 0 {
                    break;
                }
                file.seek(SeekFrom::Start(number * len))?;
                take(&mut file, sample)?;
            }
            return Ok(Some(size));
        }
        stream = Box::new(file);
    }
    for number in 0..most {
        match take(&mut stream, sample)? {
            read if read < len => return Ok(Some(number * len + read)),
            _ if sample.is_full() => break,
            _ => {}
        }
    }
    Ok(None)
}

fn swapped(found: &Found, path: &Path) -> String {
    format!(
        "the bytes of each pair are swapped, as some readers leave the dump of a 16-bit chip\n\
         note: swapped back, the pages fit {}\n\
         help: dd conv=swab if={} of=swapped.bin",
        found.options.to_flags(),
        shell_word(&path.display().to_string())
    )
}

fn truncated(size: u64, len: u64) -> String {
    let (whole, over) = (size / len, size % len);
    if size == 0 {
        return "the file is empty\nhelp: give a raw dump, with the spare area of each page".into();
    }
    let mut message = format!(
        "the file is not whole pages: {size} bytes are {} of {len} bytes and {over} more\nhelp: check --page, which counts the spare area too",
        count(whole as usize, "page")
    );
    let fitting: Vec<_> = USUAL_PAGES
        .iter()
        .filter(|&&it| size.is_multiple_of(it))
        .collect();
    if !fitting.is_empty() {
        message += &format!("; pages of {} would fit", join(fitting, " or "));
    }
    if whole > 0 {
        let kept = size - over;
        message += &format!(
            "\nhelp: if the dump was cut short, keep its first {kept} bytes: head -c {kept}"
        );
        message += &format!(
            "\nhelp: if it starts with a header, drop its first {over} bytes and keep its last {kept}: tail -c {kept}"
        );
    }
    message
}

fn doubt(missed: &Missed, sample: &Sample) -> (&'static str, String) {
    let mut tried = vec![format!("read: {}", describe(sample))];
    if !missed.presets.is_empty() {
        tried.push(format!("tried: the presets {}", missed.presets.join(", ")));
    }
    let (reason, cause, help) = if missed.sectors.is_empty() {
        (
            "no fit",
            format!(
                "a page of {} bytes has no spare area to hold parity",
                sample.len
            ),
            "give the raw page with its spare area, such as 2112 for 2048 + 64; a dump without those holds no parity",
        )
    } else if sample.pages.len() < pages::FEWEST_PAGES {
        (
            "too few",
            format!(
                "too few written pages to tell: at least {} different ones are needed",
                pages::FEWEST_PAGES
            ),
            "dump a part of the chip that holds data; about a hundred pages are enough",
        )
    } else if missed.has_no_parity {
        (
            "no parity",
            "the dump holds no parity: the spare area is the same in every page".into(),
            "read the chip raw, with the controller's correction off and the spare area included",
        )
    } else {
        let (first, last) = pages::DEGREES.into_inner();
        tried.extend([
            format!("tried: BCH with t of 2 or more on sectors of {} bytes, over every primitive field that suits them from GF(2^{first}) to GF(2^{last})", join(&missed.sectors, ", ")),
            "tried: Hamming parities of rows and columns, in any order".into(),
            "tried: the bit orders msb, lsb and low-nibble, with any one mask, and the bytes of each pair swapped".into(),
            format!("tried: parity after each sector or in the spare area, with gaps, a marker in the data, protected spare bits and up to {} bytes of metadata", pages::METADATA),
        ]);
        match missed.code {
            Some((field, t)) => (
                "no layout",
                format!(
                    "one sector has the BCH code of the field {field:#x} with t = {t}, but no layout and mask fit the whole page"
                ),
                "check --page; the sectors may each have a mask of their own, or lie at uneven steps",
            ),
            None => (
                "no fit",
                "the pages fit no code that was tried".into(),
                "check --page, and that the dump is raw; the controller may scramble the parity, or use Reed-Solomon or LDPC codes",
            ),
        }
    };
    (
        reason,
        format!("{cause}\n{}\nhelp: {help}", tried.join("\n")),
    )
}

fn describe(sample: &Sample) -> String {
    let (kept, blank) = (sample.pages.len(), sample.blank);
    let (read, repeats) = (count(sample.offered, "page"), sample.offered - kept - blank);
    format!("{read}: {kept} different, {blank} blank, {repeats} repeated")
}

fn report(
    Found {
        options: raw,
        preset,
        trial,
        ..
    }: &Found,
    sample: &Sample,
    path: &Path,
) -> Report {
    let (found, codec) = (raw.resolve().unwrap_or_default(), &trial.codec);
    let mut report = Report::default();
    report.line(attribute(raw));
    report.line("");
    report.fact("flags", raw.to_flags());
    if let Some(preset) = preset {
        report.fact("preset", format!("{}: {}", preset.name, preset.title));
    }
    let code = match (found.family, &found.field) {
        (Some(Family::Bch), Some(field)) => {
            let (n, k, m) = (codec.code.n(), codec.code.k(), field.bit_len() - 1);
            format!("BCH ({n}, {k}) over GF(2^{m}) by {field:#x}")
        }
        _ => title(codec),
    };
    report.fact("code", format!("{code}, {}", corrects(codec)));
    let sectors: Vec<usize> = (codec.packet.iter())
        .flat_map(|packet| packet.lengths.iter().map(|len| len * packet.widths[0] / 8))
        .collect();
    report.fact(
        "sectors",
        format!("{} bytes of data", join(&sectors, " + ")),
    );
    report.fact("read", describe(sample));
    let counts = [
        ("clean", trial.clean),
        ("corrected", trial.corrected),
        ("blank", trial.blank),
        ("failed", trial.failed),
    ];
    let each = counts.map(|(name, number)| format!("{number} {name}"));
    report.fact("their sectors", join(each, ", "));
    let runs = trial.unprotected.chunk_by(|a, b| a + 1 == *b);
    let runs = runs.map(|run| match run {
        [first, .., last] => format!("{first} to {last}"),
        _ => run[0].to_string(),
    });
    if !trial.unprotected.is_empty() {
        let bytes = join(runs, ", ");
        report.fact(
            "unprotected",
            format!("bytes {bytes} vary, and will not be repaired"),
        );
    }
    let file = shell_word(&path.display().to_string());
    report.fact("next", format!("polycode repair FLAGS {file} OUT"));

    report.set("options", options(raw));
    report.set("flags", raw.to_arguments());
    report.set("attribute", attribute(raw));
    report.set("preset", preset.map(|preset| preset.name));
    report.set("sectors", sectors);
    report.set("pages_read", sample.offered);
    report.set("pages_used", sample.pages.len());
    for (name, number) in counts {
        report.set(name, number);
    }
    report.set("unprotected", trial.unprotected.as_slice());
    report
}
