//! What the macro adds to a user's debug build.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;

use crate::host::{self, output_of};
use crate::table::{self, DASH, yes_or_no};
use crate::timing::lower_quartile;

const POLYCODE: &str = r#"polycode.path = "../../../..""#;
const SMALL_CODE: &str = r#"#[polycode::polynomial_code(g = "1011", n = 7)] pub struct Code;"#;
const GF256: &str = r#"gf256 = "0.3""#;
const GF256_FIELD: &str = "#[gf256::gf::gf(polynomial = 0x11d, generator = 0x2)] pub type Field;";

const EMPTY: &str = "pub struct Code;";
/// The longest of DVB-S2's normal frames that has t = 12, and so the most parity.
const LARGEST_CODE: &str =
    r#"#[polycode::polynomial_code(preset = "dvb-s2-normal-4-5")] pub struct Code;"#;
/// Generic kernels are compiled only when something calls them.
const CALLS: &str = "
pub fn round_trip(data: &mut [u8]) -> Result<usize, polycode::Error> {
    let mut parity = Code::parity(data)?;
    Code::correct(data, &mut parity)
}";
const MOST_EXPANSION_SECONDS: f64 = 1.0;

/// A user's library crate with one dependency.
struct UserCrate(PathBuf);

impl UserCrate {
    fn new(name: &str, dependency: &str) -> Result<Self> {
        let folder = host::target().join("build-time").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n");
        fs::write(
            folder.join("Cargo.toml"),
            format!("[workspace]\n{package}[dependencies]\n{dependency}\n"),
        )?;
        fs::write(folder.join("src/lib.rs"), "")?;
        let user = Self(folder);
        user.cargo(&["fetch"])?;
        Ok(user)
    }

    /// Runs Cargo with no cache that could hide work, and returns the seconds that it took.
    fn cargo(&self, arguments: &[&str]) -> Result<f64> {
        let mut command = Command::new("cargo");
        command
            .args(arguments)
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", self.0.join("target"));
        command
            .env("CARGO_INCREMENTAL", "0")
            .env("RUSTC_WRAPPER", "");
        let start = Instant::now();
        output_of(&mut command)?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn rebuild(&self, source: &str) -> Result<f64> {
        fs::write(self.0.join("src/lib.rs"), source)?;
        self.cargo(&["build", "--offline"])
    }

    fn clean_build(&self, source: &str) -> Result<f64> {
        self.cargo(&["clean"])?;
        self.rebuild(source)
    }
}

pub fn run(rounds: usize) -> Result<()> {
    let (ours, theirs) = (
        UserCrate::new("uses-polycode", POLYCODE)?,
        UserCrate::new("uses-gf256", GF256)?,
    );
    let mut samples: [Vec<f64>; 5] = Default::default();
    for _ in 0..rounds {
        let times = [
            theirs.clean_build(GF256_FIELD)?,
            ours.clean_build(SMALL_CODE)?,
            ours.rebuild(EMPTY)?,
            ours.rebuild(LARGEST_CODE)?,
            ours.rebuild(&format!("{LARGEST_CODE}{CALLS}"))?,
        ];
        samples
            .iter_mut()
            .zip(times)
            .for_each(|(samples, time)| samples.push(time));
    }
    let [gf256, polycode, empty, largest, called] = samples.map(lower_quartile);

    let lock = fs::read_to_string(theirs.0.join("Cargo.lock"))?;
    let peer = format!(
        "Clean, with gf256 {}",
        host::locked_version(&lock, "gf256")?
    );
    let row = |name: &str, seconds: f64, target: Option<f64>| {
        let verdict = target.map(|target| [format!("{target:.2}"), yes_or_no(seconds <= target)]);
        [
            [name.into(), format!("{seconds:.2}")],
            verdict.unwrap_or([DASH; 2].map(String::from)),
        ]
        .concat()
    };
    let rows = [
        row(&peer, gf256, None),
        row("Clean, with polycode", polycode, Some(gf256)),
        row("Rebuild of an empty crate", empty, None),
        row(
            "Added by DVB-S2 BCH (51840, 51648)",
            largest - empty,
            Some(MOST_EXPANSION_SECONDS),
        ),
        row(
            "Added by it and calls to `parity` and `correct`",
            called - empty,
            None,
        ),
    ];
    table::print(&["Debug build", "Seconds", "Target", "Met"], rows);
    Ok(())
}
