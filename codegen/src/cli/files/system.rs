//! What only some systems can do for the file that is written.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// Whether `path` is the file that standard output goes to.
#[cfg(unix)]
pub fn is_standard_output(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;

    let both = same_file::Handle::stdout().ok().zip(path.metadata().ok());
    both.is_some_and(|(ours, its)| (ours.dev(), ours.ino()) == (its.dev(), its.ino()))
}

#[cfg(not(unix))]
pub fn is_standard_output(_: &Path) -> bool {
    false
}

/// Gives `new` the permissions of `old`, and its owner, group and extended attributes as far as that is allowed.
#[cfg_attr(not(target_os = "linux"), allow(unused_variables))]
pub fn inherit(new: &File, old: &File, metadata: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};

        let _ = fchown(new, None, Some(metadata.gid()));
        let _ = fchown(new, Some(metadata.uid()), None);
    }
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fsetxattr};

        // Linux allows no longer list, and no longer value.
        let (mut names, mut value) = (vec![0; 1 << 16], vec![0; 1 << 16]);
        let listed = flistxattr(old, &mut names[..]).unwrap_or(0);
        for name in names[..listed].split(|&byte| byte == 0) {
            if let Ok(len) = fgetxattr(old, name, &mut value[..]) {
                let _ = fsetxattr(new, name, &value[..len], XattrFlags::empty());
            }
        }
    }
    new.set_permissions(metadata.permissions())
}

/// Files that have no name until they are given one.
#[cfg(target_os = "linux")]
pub mod nameless {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    /// `None` where the file system has no such files.
    pub fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(open(folder, flags, Mode::from(0o666)).ok()?);
        handle(&file).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(
            CWD,
            handle(file),
            CWD,
            name,
            AtFlags::SYMLINK_FOLLOW,
        )?)
    }

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
pub mod nameless {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub fn create(_: &Path) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
