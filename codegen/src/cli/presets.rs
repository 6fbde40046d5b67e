//! `polycode list presets`.

use std::io::Write;

use crate::options::Preset;
use serde_json::json;

use super::{Failure, spelling};

/// The arguments of `list presets`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode list presets
  polycode list presets ccsds
  polycode list presets --json")]
pub struct Args {
    /// Show in full the presets whose name, title, standard or field of use holds this word
    word: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// Prints the catalogue, or the part of it that was asked for.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let presets = matching(args.word.as_deref().unwrap_or(""))?;
    if args.json {
        let entries: Vec<_> = presets.into_iter().map(entry).collect();
        writeln!(out, "{:#}", json!(entries))?;
    } else if args.word.is_some() {
        for preset in presets {
            describe(preset, out)?;
        }
    } else {
        let width = presets
            .iter()
            .map(|preset| preset.name.len())
            .max()
            .unwrap_or(0);
        for preset in presets {
            writeln!(out, "{:width$}  {}", preset.name, preset.title)?;
        }
    }
    Ok(())
}

fn matching(word: &str) -> Result<Vec<&'static Preset>, Failure> {
    let lower = word.to_lowercase();
    let holds = |preset: &&Preset| {
        let texts = [preset.name, preset.title, preset.standard, preset.group];
        texts
            .iter()
            .any(|text| text.to_lowercase().contains(&lower))
    };
    let found: Vec<_> = Preset::all().iter().filter(holds).collect();
    if !found.is_empty() {
        return Ok(found);
    }
    match Preset::find(word) {
        Ok(preset) => Ok(vec![preset]),
        Err(error) => Err(Failure::Negative(format!(
            "{}\nhelp: {}",
            error.message, error.help
        ))),
    }
}

fn describe(preset: &Preset, out: &mut dyn Write) -> Result<(), Failure> {
    writeln!(out, "{}: {}", preset.name, preset.title)?;
    let options = preset.options().to_flags();
    let lines = [
        ("standard", preset.standard),
        ("options", &options),
        ("note", preset.note),
        ("check", preset.check),
        ("origin", preset.origin),
    ];
    for (label, text) in lines.into_iter().filter(|(_, text)| !text.is_empty()) {
        writeln!(out, "  {label:8}  {text}")?;
    }
    Ok(writeln!(out)?)
}

fn entry(preset: &Preset) -> serde_json::Value {
    json!({
        "name": preset.name,
        "title": preset.title,
        "group": preset.group,
        "options": spelling::options(&preset.options()),
        "standard": preset.standard,
        "note": Some(preset.note).filter(|note| !note.is_empty()),
        "check": preset.check,
        "origin": preset.origin,
    })
}
