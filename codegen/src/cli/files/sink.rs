//! The file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::{Builder, TempPath};

use super::source::{Source, is_standard};
use super::system::{self, nameless};
use crate::cli::Failure;

/// The most symbolic links that are followed.
const MOST_LINKS: usize = 40;

pub enum Sink {
    Standard,
    /// A pipe, a device or an open descriptor, which cannot be replaced.
    Stream(File, PathBuf),
    Staged {
        file: File,
        /// Its name until it is whole. A file with none is gone even if the process is killed.
        scratch: Option<TempPath>,
        path: PathBuf,
        replaces_input: bool,
    },
}

impl Sink {
    pub fn open(path: &Path, source: &Source) -> Result<Self, Failure> {
        let in_place = || {
            Failure::input(
                "the output is the input, and here a failure would leave it half written",
                "name a plain file as OUT: that is replaced only once it is whole",
            )
        };
        let target = followed(path);
        let is_descriptor = is_descriptor(&target);
        if is_standard(path)
            || (is_descriptor || path.is_file()) && system::is_standard_output(path)
        {
            return match source.is(Handle::stdout()) {
                true => Err(in_place()),
                false => Ok(Self::Standard),
            };
        }
        let fail = |error| unwritable(path, &error);
        // Opening it shows that it may be written, and does not change it.
        let old = match File::options().write(true).append(is_descriptor).open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            opened => Some(opened.map_err(fail)?),
        };
        let Some(old) = old else {
            return Self::stage(target, None, false).map_err(fail);
        };
        let metadata = old.metadata().map_err(fail)?;
        let same = source.is(old.try_clone().and_then(Handle::from_file));
        if is_descriptor || !metadata.is_file() {
            return (!same)
                .then(|| Self::Stream(old, path.into()))
                .ok_or_else(in_place);
        }
        Self::stage(target, Some((&old, &metadata)), same).map_err(fail)
    }

    fn stage(
        path: PathBuf,
        old: Option<(&File, &fs::Metadata)>,
        replaces_input: bool,
    ) -> io::Result<Self> {
        let (file, scratch) = match nameless::create(folder(&path)) {
            Some(file) => (file, None),
            None => {
                let made = scratch().make_in(folder(&path), |name| File::create_new(name))?;
                let (file, name) = made.into_parts();
                (file, Some(name))
            }
        };
        old.map_or(Ok(()), |(old, metadata)| {
            system::inherit(&file, old, metadata)
        })?;
        Ok(Self::Staged {
            file,
            scratch,
            path,
            replaces_input,
        })
    }

    pub fn replaces_input(&self) -> bool {
        matches!(
            self,
            Self::Staged {
                replaces_input: true,
                ..
            }
        )
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        match self {
            // Not the commands' usual stream, which drops bytes that look like styles.
            Self::Standard => Ok(io::stdout()
                .write_all(bytes)
                .and_then(|()| io::stdout().flush())?),
            Self::Stream(file, path) | Self::Staged { file, path, .. } => file
                .write_all(bytes)
                .map_err(|error| unwritable(path, &error)),
        }
    }

    /// Where the report goes: standard output, unless the data does.
    pub fn reporter(&self) -> Box<dyn Write> {
        match self {
            Self::Standard => Box::new(io::stderr().lock()),
            _ => Box::new(io::stdout().lock()),
        }
    }

    /// Prints the report and then puts the file in its place, so that any failure leaves the old file.
    /// It closes the `source` first, since Windows replaces no file that is open.
    pub fn finish(
        self,
        source: Source,
        report: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        drop(source);
        io::stdout().flush()?;
        // The only copy must be on the disk before the other goes.
        if let Self::Staged {
            file,
            path,
            replaces_input: true,
            ..
        } = &self
        {
            file.sync_all().map_err(|error| unwritable(path, &error))?;
        }
        self.report(report)?;
        let Self::Staged {
            file,
            scratch: name,
            path,
            ..
        } = self
        else {
            return Ok(());
        };
        let finish = || {
            let link = || scratch().make_in(folder(&path), |name| nameless::link(&file, name));
            let name = name.map_or_else(|| link().map(|made| made.into_temp_path()), Ok)?;
            drop(file);
            name.persist(&path).map_err(|error| error.error)
        };
        finish().map_err(|error| unwritable(&path, &error))
    }

    /// Prints the report. A reader who leaves early is no failure.
    pub fn report(
        &self,
        report: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut out = self.reporter();
        match report(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::input(
                format!("cannot print the report: {error}"),
                "send it where there is room; a file as OUT is as it was",
            )),
            _ => Ok(()),
        }
    }
}

/// Where the links from `path` lead, even to a file that does not exist yet, so that they lead to the result.
fn followed(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| {
        let link = fs::read_link(path).ok().filter(|_| !is_descriptor(path))?;
        Some(folder(path).join(link))
    };
    let chain = std::iter::successors(Some(path.to_owned()), next);
    chain.take(MOST_LINKS).last().unwrap_or_default()
}

/// Whether it names a file that the process was given open, as `/dev/fd/3` does.
fn is_descriptor(path: &Path) -> bool {
    let folder = folder(path).canonicalize().unwrap_or_default();
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}

fn scratch() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.prefix(".polycode-").suffix(".tmp");
    builder
}

fn folder(path: &Path) -> &Path {
    let parent = path.parent().filter(|folder| *folder != Path::new(""));
    parent.unwrap_or(Path::new("."))
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::input(
        format!("cannot write {}: {error}", path.display()),
        "give a file in a folder that exists, may be written and has room",
    )
}
