//! The file that is read.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use same_file::Handle;

use crate::cli::Failure;

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub struct Source {
    reader: Box<dyn Read>,
    name: String,
    /// Its length, if it is a plain file.
    pub len: Option<u64>,
    /// What tells it from another file, unless it is a stream.
    identity: Option<Handle>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        if is_standard(path) {
            return Ok(Self {
                reader: Box::new(io::stdin()),
                name: "standard input".into(),
                len: None,
                identity: Handle::stdin().ok().filter(is_stored),
            });
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        let metadata = file.metadata().ok().filter(fs::Metadata::is_file);
        let identity = file.try_clone().and_then(Handle::from_file);
        Ok(Self {
            identity: identity.ok().filter(is_stored),
            reader: Box::new(file),
            len: metadata.map(|metadata| metadata.len()),
            name,
        })
    }

    /// Reads into `bytes` what has arrived, after waiting for some. Gives how much, which is none at the end.
    pub fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Failure> {
        loop {
            match self.reader.read(bytes) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => return read.map_err(|error| unreadable(&self.name, &error)),
            }
        }
    }

    /// Whether `other` is this same stored file.
    pub fn is(&self, other: io::Result<Handle>) -> bool {
        other.is_ok_and(|other| self.identity == Some(other))
    }
}

/// Whether writing to a file would change what is read from it.
fn is_stored(file: &Handle) -> bool {
    file.as_file().metadata().is_ok_and(|metadata| {
        #[cfg(unix)]
        if std::os::unix::fs::FileTypeExt::is_block_device(&metadata.file_type()) {
            return true;
        }
        metadata.is_file()
    })
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::input(
        format!("cannot read {name}: {error}"),
        "give a file that can be read, or - for standard input",
    )
}
