//! Builds and loads the libraries that hold the timed loops.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::ffi::{CStr, c_char};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use batch::Kernel;
use libloading::Library;

use crate::host::{self, c_compiler, output_of};
use crate::workloads::{Interface, Peer, Shape, Workload};

/// One implementation of a code.
#[derive(Clone)]
pub struct Codec {
    /// Who to blame for a wrong answer.
    pub name: String,
    pub encode: Kernel,
    pub decode: Kernel,
    /// Codecs that share their code each select a setting before they run: the macro's level, or `fec`'s parity.
    pub setting: Option<(Limit, u8)>,
}

pub type Limit = extern "C" fn(u8) -> u8;

impl Codec {
    fn load(name: String, library: &'static Library, prefix: &str) -> Result<Self> {
        // SAFETY: the libraries export only kernels under these names.
        let kernel = |name| unsafe { symbol(library, &format!("{prefix}{name}")) };
        Ok(Self {
            name,
            encode: kernel("encode")?,
            decode: kernel("decode")?,
            setting: None,
        })
    }

    /// Must be called before the kernels are, whenever another codec has run.
    pub fn select(&self) {
        if let Some((select, setting)) = self.setting {
            assert_eq!(select(setting), setting, "the setting is not in force");
        }
    }
}

/// The Rust libraries that `run` has built, and the means to build the C ones.
pub struct Libraries {
    peers: &'static Library,
    codecs: &'static Library,
    limit: Limit,
    generated: PathBuf,
}

impl Libraries {
    pub fn open() -> Result<Self> {
        let built = |folder, name| {
            open(
                &host::target()
                    .join(folder)
                    .join(format!("{DLL_PREFIX}{name}{DLL_SUFFIX}")),
            )
        };
        let (peers, codecs) = (built("native/peer", "peers")?, built("release", "codecs")?);
        // SAFETY: these are the signatures in `codecs/`, and the string is a literal.
        let (limit, generated) = unsafe {
            let generated: extern "C" fn() -> *const c_char = symbol(codecs, "generated")?;
            (
                symbol(codecs, "limit")?,
                CStr::from_ptr(generated()).to_str()?.into(),
            )
        };
        Ok(Self {
            peers,
            codecs,
            limit,
            generated,
        })
    }

    /// The highest level that this processor has.
    pub fn top_level(&self) -> u8 {
        (self.limit)(u8::MAX)
    }

    pub fn peer(&self, workload: &Workload) -> Result<Codec> {
        match workload.peer {
            Peer::Rust { prefix, .. } => Codec::load(
                format!("{}'s peer", workload.name),
                self.peers,
                &format!("{prefix}_"),
            ),
            Peer::Linux { m, t, field } => self.linux(m, t, field),
        }
    }

    /// Linux's `bch.c`, with these constant parameters.
    pub fn linux(&self, m: usize, t: usize, field: u32) -> Result<Codec> {
        let flags = format!(
            "-O3 -march=native -w -DKERN_ERR= -Dprintk=printf -DFIELD={field} \
             -DCONFIG_BCH_CONST_PARAMS -DCONFIG_BCH_CONST_M={m} -DCONFIG_BCH_CONST_T={t}"
        );
        let codec = host::target().join("linux/bch.c");
        let library = compile(&format!("linux-{m}-{t}"), "linux.c", &codec, &flags)?;
        Codec::load(format!("Linux with m = {m} and t = {t}"), library, "")
    }

    /// The `fec` crate, with so many bytes of parity.
    pub fn fec(&self, parity: usize) -> Result<Codec> {
        // SAFETY: this is its signature in `peers/`.
        let select = unsafe { symbol(self.peers, "rs_select") }?;
        Ok(Codec {
            setting: Some((select, parity.try_into()?)),
            ..Codec::load(
                format!("fec with {parity} bytes of parity"),
                self.peers,
                "rs_",
            )?
        })
    }

    /// The macro's codec.
    pub fn rust(&self, workload: &Workload, level: u8) -> Result<Codec> {
        let frames =
            matches!(&workload.shape, Shape::Words(words) if words.interface == Interface::Frames);
        let prefix = format!("{}_{}", workload.code, if frames { "frames_" } else { "" });
        let name = format!("{} from the macro at level {level}", workload.name);
        Ok(Codec {
            setting: Some((self.limit, level)),
            ..Codec::load(name, self.codecs, &prefix)?
        })
    }

    /// The generated C, if it has the workload's interface.
    pub fn c(&self, workload: &Workload, level: u8) -> Result<Option<Codec>> {
        let interface = match &workload.shape {
            Shape::Blocks(blocks) if blocks.together => "PACKETS",
            Shape::Blocks(_) => "BLOCKS",
            Shape::Words(words) => match words.interface {
                Interface::Slices => "WORDS",
                Interface::Frames => "FRAMES",
                Interface::WideSlices => return Ok(None),
            },
        };
        let flags = format!("-O2 -D{interface} {}", host::level_flag(level));
        let codec = self.generated.join(workload.code).join("code.c");
        let library = compile(
            &format!("{}-{level}", workload.name),
            "generated.c",
            &codec,
            &flags,
        )?;
        Codec::load(
            format!("{} in C at level {level}", workload.name),
            library,
            "",
        )
        .map(Some)
    }
}

/// Compiles `codec` and a driver from `c/` into a library, unless it is current, and loads it.
pub fn compile(name: &str, driver: &str, codec: &Path, flags: &str) -> Result<&'static Library> {
    compile_with(name, driver, Some(codec), flags)
}

/// The same, for a driver that may need no other source.
pub fn compile_with(
    name: &str,
    driver: &str,
    codec: Option<&Path>,
    flags: &str,
) -> Result<&'static Library> {
    let (drivers, folder) = (host::bench().join("c"), host::target().join("c"));
    let library = folder.join(format!("{name}{DLL_SUFFIX}"));
    let mut command = Command::new(c_compiler());
    command
        .args(flags.split_whitespace())
        .args(["-shared", "-fPIC", "-fvisibility=hidden"]);
    let mut sources = vec![drivers.join(driver), drivers.join("batch.h")];
    if let Some(codec) = codec {
        command
            .arg("-I")
            .arg(codec.parent().context("a source file has a folder")?);
        sources.extend([codec.into(), codec.with_extension("h")]);
    }
    command
        .arg(drivers.join(driver))
        .args(codec)
        .arg("-o")
        .arg(&library);

    let mut hasher = DefaultHasher::new();
    (
        format!("{command:?}"),
        host::version(&c_compiler())?,
        host::processor(),
    )
        .hash(&mut hasher);
    for source in &sources {
        fs::read(source)
            .with_context(|| format!("cannot read {}", source.display()))?
            .hash(&mut hasher);
    }
    let (stamp, digest) = (
        library.with_extension("stamp"),
        hasher.finish().to_le_bytes(),
    );
    if !library.exists() || fs::read(&stamp).ok().is_none_or(|old| old != digest) {
        eprintln!("   Compiling {name} (C)");
        fs::create_dir_all(&folder)?;
        output_of(&mut command)?;
        fs::write(stamp, digest)?;
    }
    open(&library)
}

/// Loads a library for good, so that pointers into it stay valid.
pub fn open(path: &Path) -> Result<&'static Library> {
    // SAFETY: the library is the benchmark's own, and its initialiser only builds tables.
    let library = unsafe { Library::new(path) }
        .context("cannot load a library; start the benchmark with bench/run")?;
    Ok(Box::leak(Box::new(library)))
}

/// # Safety
///
/// `T` is the type of the function called `name`.
pub unsafe fn symbol<T: Copy>(library: &'static Library, name: &str) -> Result<T> {
    // SAFETY: the caller's promise.
    Ok(*unsafe { library.get(name.as_bytes()) }?)
}
