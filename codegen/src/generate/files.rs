//! Writing a set of files whole or not at all.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Error;
use crate::emit::File;

/// One generated file, and what was found in its place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Where the file belongs.
    pub path: PathBuf,
    /// What was there before the call.
    pub found: FileState,
}

/// How a file on disk compares with the generated one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileState {
    /// It is the same, apart perhaps from its line endings.
    Current,
    /// It differs.
    Stale,
    /// There is none.
    Missing,
}

/// Compares `files` with those in `folder`.
pub fn compare(folder: &Path, files: &[File]) -> Result<Vec<Outcome>, Error> {
    if folder.exists() && !folder.is_dir() {
        let message = format!("{} is not a folder", folder.display());
        return Err(Error::new(
            message,
            "give the folder that the files go into",
        ));
    }
    let outcome = |file: &File| {
        let path = folder.join(&file.name);
        // Git may check a file out with other line endings than it was written with.
        let same = |old: &[u8]| {
            String::from_utf8_lossy(old).replace("\r\n", "\n") == file.text.replace("\r\n", "\n")
        };
        let found = match fs::read(&path) {
            Ok(old) if same(&old) => FileState::Current,
            Ok(_) => FileState::Stale,
            Err(error) if error.kind() == ErrorKind::NotFound => FileState::Missing,
            Err(error) => return Err(Error::io("read or replace", &path, &error)),
        };
        Ok(Outcome { path, found })
    };
    files.iter().map(outcome).collect()
}

/// Brings the files in `folder` up to date. On failure, everything is put back.
pub fn write(folder: &Path, files: &[File]) -> Result<Vec<Outcome>, Error> {
    let outcomes = compare(folder, files)?;
    let due = outcomes
        .iter()
        .zip(files)
        .filter(|(outcome, _)| outcome.found != FileState::Current);
    let due: Vec<_> = due
        .map(|(outcome, file)| (outcome.path.as_path(), file.text.as_str()))
        .collect();
    let mut transaction = Transaction::default();
    transaction
        .make_folder(folder)
        .map_err(|error| Error::io("make the folder", folder, &error))?;
    transaction.replace_all(&due)?;
    transaction.commit();
    Ok(outcomes)
}

/// Changes to the file system, which are undone when it is dropped unless they were committed.
#[derive(Default)]
struct Transaction {
    /// Each file put in place, and the backup of what it replaced.
    replaced: Vec<(PathBuf, Option<PathBuf>)>,
    /// The folders made, innermost first.
    folders: Vec<PathBuf>,
    scratch: Vec<PathBuf>,
}

impl Transaction {
    fn commit(mut self) {
        self.replaced.clear();
        self.folders.clear();
    }

    fn make_folder(&mut self, folder: &Path) -> io::Result<()> {
        let missing = folder.ancestors().take_while(|path| !path.exists());
        self.folders.extend(missing.map(Path::to_owned));
        fs::create_dir_all(folder)
    }

    /// Writes every text beside its file first, so that a full disk stops it before any file changes.
    fn replace_all(&mut self, files: &[(&Path, &str)]) -> Result<(), Error> {
        let mut staged = Vec::new();
        for &(path, text) in files {
            staged.push(
                self.stage(path, text)
                    .map_err(|error| Error::io("write", path, &error))?,
            );
        }
        for (&(path, _), staged) in files.iter().zip(staged) {
            self.replace(path, &staged)
                .map_err(|error| Error::io("replace", path, &error))?;
        }
        Ok(())
    }

    fn stage(&mut self, path: &Path, text: &str) -> io::Result<PathBuf> {
        let staged = self.scratch_beside(path);
        let mut file = fs::File::create_new(&staged)?;
        file.write_all(text.as_bytes())?;
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        Ok(staged)
    }

    /// A rename is atomic, and replaces a symbolic link rather than following it out of the folder.
    fn replace(&mut self, path: &Path, staged: &Path) -> io::Result<()> {
        let backup = fs::symlink_metadata(path)
            .is_ok()
            .then(|| self.scratch_beside(path));
        if let Some(backup) = &backup {
            fs::hard_link(path, backup).or_else(|_| fs::copy(path, backup).map(drop))?;
        }
        fs::rename(staged, path)?;
        self.replaced.push((path.to_owned(), backup));
        Ok(())
    }

    /// A name that no other thread or process is using.
    fn scratch_beside(&mut self, path: &Path) -> PathBuf {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let number = COUNT.fetch_add(1, Ordering::Relaxed);
        let scratch = path.with_file_name(format!(".polycode-{}-{number}.tmp", std::process::id()));
        self.scratch.push(scratch.clone());
        scratch
    }
}

impl Drop for Transaction {
    /// Failures here are ignored: the error that led to them is the one to report.
    fn drop(&mut self) {
        for (path, backup) in &self.replaced {
            let _ = match backup {
                Some(backup) => fs::rename(backup, path),
                None => fs::remove_file(path),
            };
        }
        for path in &self.scratch {
            let _ = fs::remove_file(path);
        }
        for path in &self.folders {
            let _ = fs::remove_dir(path);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::Transaction;

    #[test]
    fn a_failure_after_some_files_were_replaced_puts_them_back() {
        let folder = tempfile::tempdir().unwrap();
        let [old, new, blocked] =
            ["old.c", "new.c", "blocked.c"].map(|name| folder.path().join(name));
        fs::write(&old, "before").unwrap();
        fs::create_dir(&blocked).unwrap();

        let mut transaction = Transaction::default();
        transaction
            .replace_all(&[(&old, "after"), (&new, "after"), (&blocked, "after")])
            .unwrap_err();
        assert_eq!(fs::read_to_string(&old).unwrap(), "after");
        drop(transaction);

        assert_eq!(fs::read_to_string(&old).unwrap(), "before");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    fn folders_made_for_a_failed_write_are_removed() {
        let folder = tempfile::tempdir().unwrap();
        let inner = folder.path().join("a/b");
        let mut transaction = Transaction::default();
        transaction.make_folder(&inner).unwrap();
        transaction
            .replace_all(&[(&inner.join("x.c"), ""), (&inner.join("no/y.c"), "")])
            .unwrap_err();
        drop(transaction);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
