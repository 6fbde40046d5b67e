//! Writing a set of files whole or not at all.

use std::fs;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Error;
use crate::emit::{File, without_version};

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
    /// It is the same, apart perhaps from its line endings and the version of polycode that it names.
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
        let essence = |text: &str| without_version(&text.replace("\r\n", "\n"));
        let same = |old: &[u8]| essence(&String::from_utf8_lossy(old)) == essence(&file.text);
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
    /// The scratch files made and not yet renamed. No other name is ours to remove.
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
                self.stage(path, text.as_bytes())
                    .map_err(|error| Error::io("write", path, &error))?,
            );
        }
        for (&(path, _), staged) in files.iter().zip(staged) {
            self.replace(path, &staged)
                .map_err(|error| Error::io("replace", path, &error))?;
        }
        Ok(())
    }

    /// Makes a scratch file with `contents` and the permissions of `path`.
    fn stage(&mut self, path: &Path, mut contents: impl Read) -> io::Result<PathBuf> {
        let (staged, mut file) = self.scratch_beside(path, |name| fs::File::create_new(name))?;
        io::copy(&mut contents, &mut file)?;
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        Ok(staged)
    }

    /// A rename is atomic, and replaces a symbolic link rather than following it out of the folder.
    fn replace(&mut self, path: &Path, staged: &Path) -> io::Result<()> {
        let exists = fs::symlink_metadata(path).is_ok();
        let backup = exists.then(|| self.back_up(path)).transpose()?;
        fs::rename(staged, path)?;
        self.scratch.retain(|name| name != staged);
        self.replaced.push((path.to_owned(), backup));
        Ok(())
    }

    /// A second link to `path`, or a copy where the file system has no hard links.
    fn back_up(&mut self, path: &Path) -> io::Result<PathBuf> {
        match self.scratch_beside(path, |name| fs::hard_link(path, name)) {
            Ok((backup, ())) => Ok(backup),
            Err(_) => self.stage(path, fs::File::open(path)?),
        }
    }

    /// Makes a file under the first free name, with a `create` that refuses one that is taken.
    ///
    /// The process ID does not make a name free: a killed run leaves its files behind, and
    /// containers that share a folder repeat each other's IDs.
    fn scratch_beside<T>(
        &mut self,
        path: &Path,
        create: impl Fn(&Path) -> io::Result<T>,
    ) -> io::Result<(PathBuf, T)> {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        loop {
            let number = COUNT.fetch_add(1, Ordering::Relaxed);
            let name =
                path.with_file_name(format!(".polycode-{}-{number}.tmp", std::process::id()));
            match create(&name) {
                Ok(made) => {
                    self.scratch.push(name.clone());
                    return Ok((name, made));
                }
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                Err(error) => return Err(error),
            }
        }
    }
}

impl Drop for Transaction {
    /// Failures here are ignored: the error that led to them is the one to report.
    fn drop(&mut self) {
        for (path, backup) in &self.replaced {
            let _ = match backup {
                Some(backup) => {
                    self.scratch.retain(|name| name != backup);
                    fs::rename(backup, path)
                }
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
    fn a_scratch_name_is_given_up_once_its_file_is_renamed() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new.c");
        let mut transaction = Transaction::default();
        let staged = transaction.stage(&path, &b"ours"[..]).unwrap();
        transaction.replace(&path, &staged).unwrap();
        fs::write(&staged, "theirs").unwrap();
        transaction.commit();
        assert_eq!(fs::read_to_string(&staged).unwrap(), "theirs");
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
