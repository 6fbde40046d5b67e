//! `polycode generate`.

use std::io::Write;
use std::path::PathBuf;

use crate::options::{Key, Preset};
use crate::{FileState, Generator, Language, Outcome};
use serde_json::json;

use super::Failure;
use super::args::CodeOptions;

/// The arguments of `generate`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polycode generate --g 1011 --n 7 --lang c --name hamming --out src
  polycode generate --preset ccsds-255-223 --lang rust --name telemetry
  polycode generate --field 0x11d --lang c --name gf256
  polycode generate codes.toml --lang c --out src --check")]
pub struct Args {
    /// A TOML file of `[codes.NAME]` and `[fields.NAME]` tables, in place of the code's flags
    manifest: Option<PathBuf>,
    /// The language to write
    #[arg(long, value_enum, ignore_case = true)]
    lang: Lang,
    /// The name of the files, and the prefix of what they define [default: the preset's]
    #[arg(long)]
    name: Option<String>,
    /// The folder to write into; it is made if need be
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    /// Write nothing, and exit with status 1 unless the files are current
    #[arg(long)]
    check: bool,
    /// A folder of templates that replace the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Lang {
    C,
    #[value(alias = "rs")]
    Rust,
}

/// Writes or checks the files, and says what became of each.
pub fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let language = match args.lang {
        Lang::C => Language::C,
        Lang::Rust => Language::Rust,
    };
    let mut generator = source(args)?.language(language);
    if let Some(folder) = &args.templates {
        generator = generator.templates(folder);
    }
    let outcomes = if args.check {
        generator.check(&args.out)
    } else {
        generator.write(&args.out)
    };
    let outcomes = outcomes.map_err(|error| Failure::Input(error.to_string()))?;
    let current = !args.check
        || outcomes
            .iter()
            .all(|outcome| outcome.found == FileState::Current);
    let reported = report(args, &outcomes, current, out);
    // The answer of --check is its status, even if nobody reads the report.
    if !current {
        return Err(Failure::Negative(
            "the files are not current; run this again without --check".to_owned(),
        ));
    }
    reported
}

fn source(args: &Args) -> Result<Generator, Failure> {
    let options = &args.code.raw;
    if let Some(path) = &args.manifest {
        // This one flag goes with a manifest, and applies to all its codes.
        let others = options.without(Key::Portable);
        let flag = others.iter().map(|(key, _)| key.flag()).next();
        return match flag.or(args.name.as_ref().map(|_| "--name".to_owned())) {
            None => Ok(Generator::from_manifest(path).portable(options.resolve()?.output.portable)),
            Some(flag) => Err(Failure::input(
                format!(
                    "`{}` is taken as a manifest, which cannot be used with {flag}",
                    path.display()
                ),
                "give either a manifest or flags, and quote a value that holds spaces",
            )),
        };
    }
    if options.without(Key::Portable).is_empty() {
        let help = "give a manifest, or flags such as --g 1011 --n 7 or --preset golay24";
        return Err(Failure::input("there is nothing to generate", help));
    }
    let name = match (&args.name, options.get(Key::Preset)) {
        (Some(name), _) => name.clone(),
        (None, Some(preset)) => Preset::find(&preset.text())?.name.replace('-', "_"),
        (None, None) => {
            return Err(Failure::input(
                "the files have no name",
                "add a flag such as --name my_code",
            ));
        }
    };
    Ok(Generator::new(
        name,
        options
            .iter()
            .map(|(key, value)| (key.name(), value.text())),
    ))
}

fn report(
    args: &Args,
    outcomes: &[Outcome],
    current: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let status = |outcome: &Outcome| match (outcome.found, args.check) {
        (FileState::Current, _) => "current",
        (FileState::Stale, true) => "stale",
        (FileState::Missing, true) => "missing",
        (_, false) => "written",
    };
    if args.json {
        let file = |outcome: &Outcome| json!({ "path": outcome.path.to_string_lossy(), "status": status(outcome) });
        let files: Vec<_> = outcomes.iter().map(file).collect();
        writeln!(out, "{:#}", json!({ "current": current, "files": files }))?;
    } else {
        for outcome in outcomes {
            writeln!(out, "{:7}  {}", status(outcome), outcome.path.display())?;
        }
    }
    Ok(())
}
