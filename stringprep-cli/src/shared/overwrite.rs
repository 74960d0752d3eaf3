//! Gives a file new contents in place, and loses nothing if that fails.
//!
//! Renaming a new file over it would drop its owner, its ACL, its extended attributes and its other links, and would
//! need a folder that can be written. So the contents go to a temporary file first, and are then copied.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::{Context, Result};
use tempfile::{Builder, TempPath};

use crate::shared::signals::Hold;

/// Writes all the contents into a file.
type Fill<'a> = dyn Fn(&File) -> io::Result<()> + 'a;

pub fn overwrite(path: &Path, fill: &Fill<'_>) -> Result<()> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return create(path, fill),
        old => old?,
    };
    // What a descriptor of ours leads to may be a log, and is only added to.
    let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"]
        .iter()
        .any(|start| path.starts_with(start));
    if is_descriptor || !old.is_file() {
        return Ok(fill(&File::options().append(true).open(path)?)?);
    }

    let mut file = File::options().write(true).open(path)?;
    let beside = fs::canonicalize(path)?.parent().unwrap_or(Path::new("/")).to_owned();
    // Locals are dropped in reverse, so a signal arrives only once the copy has lost its name.
    let (_signals, mut new, name) =
        stage(&beside, fill).or_else(|error| stage(&std::env::temp_dir(), fill).map_err(|_| error))?;
    let (old_len, len) = (old.len(), new.metadata()?.len());
    // What needs new room on the disk comes first, while the old contents are still whole.
    if let Err(error) = copy(&mut new, &mut file, old_len.min(len), len) {
        file.set_len(old_len)?;
        return Err(error.into());
    }
    let copied = copy(&mut new, &mut file, 0, old_len.min(len))
        .and_then(|()| file.set_len(len))
        .and_then(|()| file.sync_all());
    if let Err(error) = copied {
        let kept = name.keep()?;
        return Err(error).with_context(|| {
            format!("it is half overwritten, and the whole result is in {}", kept.display())
        });
    }
    Ok(())
}

/// Leaves no half of a file behind.
fn create(path: &Path, fill: &Fill<'_>) -> Result<()> {
    let _signals = Hold::start();
    let file = File::create(path)?;
    let filled = fill(&file).and_then(|()| file.sync_all());
    Ok(filled.inspect_err(|_| _ = fs::canonicalize(path).and_then(fs::remove_file))?)
}

/// Fills a file in `folder` that only its owner can read. It gets a name only once it is whole, and from then on signals wait.
fn stage(folder: &Path, fill: &Fill<'_>) -> io::Result<(Hold, File, TempPath)> {
    let mut file = tempfile::tempfile_in(folder)?;
    #[cfg(target_os = "linux")]
    let is_private = file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600)).is_ok();
    fill(&file)?;
    file.sync_all()?;
    let signals = Hold::start();
    let mut builder = Builder::new();
    builder.prefix("stringprep-");
    #[cfg(target_os = "linux")]
    if is_private {
        use std::os::fd::AsRawFd;

        use rustix::fs::{AtFlags, CWD, linkat};
        let descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
        let link = |name: &Path| Ok(linkat(CWD, &descriptor, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
        if let Ok(linked) = builder.make_in(folder, link) {
            return Ok((signals, file, linked.into_temp_path()));
        }
    }
    // The builder makes a file that is private too.
    let (mut named, name) = builder.tempfile_in(folder)?.into_parts();
    let len = file.metadata()?.len();
    copy(&mut file, &mut named, 0, len)?;
    Ok((signals, named, name))
}

/// Copies the bytes from `start` to `end` to the same place, and waits until they are on the disk.
fn copy(from: &mut File, to: &mut File, start: u64, end: u64) -> io::Result<()> {
    from.seek(SeekFrom::Start(start))?;
    to.seek(SeekFrom::Start(start))?;
    io::copy(&mut from.take(end - start), to)?;
    to.sync_data()
}
