//! `audit` and `sort` when memory, threads or disk space run out, or a signal comes.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, ExitStatus, Output, Stdio};

use nix::sys::signal::{Signal, kill};
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;

use crate::{PROGRAM, file};

/// Runs the command after the shell has run `limits`.
fn limited(limits: &str, arguments: &[&str]) -> Output {
    Command::new("sh")
        .args(["-c", &format!(r#"{limits}; exec "$0" "$@""#), PROGRAM])
        .args(arguments)
        .output()
        .unwrap()
}

#[test]
#[ignore = "a sweep over many caps"]
fn at_any_cap_they_finish_or_refuse() {
    let (names, _) =
        file(&String::from_iter((0..400).map(|number| format!("{number}{}\n", "x".repeat(10_000)))));
    let starts = |cap: &usize| limited(&format!("ulimit -v {cap}"), &["--version"]).status.success();
    let least = (4..200).map(|megabytes| megabytes << 10).find(starts).unwrap();
    for job in [&["sort"][..], &["audit", "trace"]] {
        let statuses = [0, 1, 2, 3, 4, 6, 8, 12, 200].map(|more| {
            let output = limited(
                &format!("ulimit -v {}", least + (more << 10)),
                &[job, &[names.path().to_str().unwrap()]].concat(),
            );
            let is_refused =
                output.status.code() == Some(2) && output.stderr.ends_with(b"does not fit in memory\n");
            assert!(output.status.success() || is_refused, "{job:?} with {more} MiB: {output:?}");
            is_refused
        });
        assert!(statuses[0] && !statuses[8], "{job:?}");
    }
}

#[test]
fn they_work_when_no_thread_can_start() {
    let (names, _) = file("b\nB\na\n");
    let without_threads = |job: &[&str]| {
        limited("export RUST_MIN_STACK=1000000000000000", &[job, &[names.path().to_str().unwrap()]].concat())
    };
    assert_eq!(without_threads(&["sort"]).stdout, b"a\nb\nB\n");
    assert!(without_threads(&["audit", "nodeprep"]).stdout.ends_with(b"collisions: 1\n"));
}

#[test]
fn a_failed_write_leaves_the_old_file_and_a_good_one_its_link_and_mode() {
    let directory = tempfile::tempdir().unwrap();
    let (path, link, old) =
        (directory.path().join("names"), directory.path().join("link"), "b\na\n".repeat(5000));
    fs::write(&path, &old).unwrap();
    fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    symlink("names", &link).unwrap();
    let arguments = ["sort", "-o", link.to_str().unwrap(), link.to_str().unwrap()];
    assert_eq!(limited("trap '' XFSZ; ulimit -f 1", &arguments).status.code(), Some(2));
    assert!(fs::read_to_string(&path).unwrap() == old && fs::read_dir(&directory).unwrap().count() == 2);
    assert!(limited("true", &arguments).status.success() && link.is_symlink());
    assert!(
        fs::read(&path).unwrap().starts_with(b"a\na\n")
            && fs::metadata(&path).unwrap().permissions().mode() & 0o777 == 0o640
    );
}

#[test]
fn the_output_stays_the_same_file() {
    let directory = tempfile::tempdir().unwrap();
    let [path, link, log] = ["names", "link", "log"].map(|name| directory.path().join(name));
    fs::write(&path, "b\r\na\r\n").unwrap();
    fs::hard_link(&path, &link).unwrap();
    let (name, inode) = (path.to_str().unwrap(), fs::metadata(&path).unwrap().ino());
    fs::set_permissions(&directory, PermissionsExt::from_mode(0o555)).unwrap();
    assert!(limited("true", &["sort", "-o", name, name]).status.success());
    fs::set_permissions(&directory, PermissionsExt::from_mode(0o755)).unwrap();
    // The owner, the ACL and the extended attributes go with the inode.
    assert_eq!((fs::read(&link).unwrap(), fs::metadata(&path).unwrap().ino()), (b"a\nb\n".into(), inode));
    assert!(limited("true", &["sort", "-o", name, name, name]).status.success());
    assert_eq!(
        (fs::read(&link).unwrap(), fs::read_dir(&directory).unwrap().count()),
        (b"a\na\nb\nb\n".into(), 2)
    );

    fs::write(&log, "earlier\n").unwrap();
    assert!(
        limited(&format!("exec 2>>{}", log.display()), &["sort", "-u", "-o", "/dev/stderr", name])
            .status
            .success()
    );
    assert_eq!(fs::read_to_string(&log).unwrap(), "earlier\na\nb\n");

    // Without the trap, the limit ends the command with a signal.
    fs::write(&path, "b\na\n".repeat(5000)).unwrap();
    assert!(!limited("ulimit -c 0; ulimit -f 1", &["sort", "-o", name, name]).status.success());
    assert!(
        fs::read(&path).unwrap().starts_with(b"b\na\n") && fs::read_dir(&directory).unwrap().count() == 3
    );
}

/// Sorts `path` in place, and sends `signal` while the staged copy has a name. Returns the mode of that copy and how the
/// command ended, or `None` if it was too quick.
fn interrupt(setup: &str, path: &Path, signal: Signal) -> Option<(u32, ExitStatus)> {
    let script = format!(r#"umask 0; {setup}; exec "$0" sort -o "$1" "$1""#);
    let mut child = Command::new("sh").args(["-c", &script, PROGRAM]).arg(path).spawn().unwrap();
    let staged = || {
        let mut entries = fs::read_dir(path.parent()?).ok()?.flatten();
        entries.find(|entry| entry.path() != path)?.metadata().ok()
    };
    while staged().is_none() {
        if child.try_wait().unwrap().is_some() {
            assert!(child.wait().unwrap().success());
            return None;
        }
    }
    let process = Pid::from_raw(child.id() as i32);
    kill(process, Signal::SIGSTOP).unwrap();
    let WaitStatus::Stopped(..) = waitpid(process, Some(WaitPidFlag::WUNTRACED)).unwrap() else {
        // It has ended, and `waitpid` has taken its status.
        assert!(child.wait().is_err());
        return None;
    };
    let mode = staged().map(|copy| copy.mode() & 0o777);
    [signal, Signal::SIGCONT].into_iter().for_each(|signal| kill(process, signal).unwrap());
    let status = child.wait().unwrap();
    Some((mode?, status))
}

#[test]
fn the_staged_copy_is_private_and_a_signal_waits_until_it_is_gone() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("names");
    let lines = Vec::from_iter((100..500).map(|number| format!("{number}{}\n", "x".repeat(10_000))));
    let reversed = String::from_iter(lines.iter().rev().cloned());
    for (setup, signal) in [
        ("true", Signal::SIGINT),
        ("true", Signal::SIGTERM),
        ("true", Signal::SIGHUP),
        ("export RUST_MIN_STACK=1000000000000000", Signal::SIGTERM),
        ("trap '' HUP", Signal::SIGHUP),
    ] {
        let attempt = |_| {
            fs::write(&path, &reversed).unwrap();
            interrupt(setup, &path, signal)
        };
        let (mode, status) = (0..200).find_map(attempt).expect("the copy was never seen");
        assert_eq!((mode, fs::read_dir(&directory).unwrap().count()), (0o600, 1), "{setup}: {signal}");
        assert!(fs::read_to_string(&path).unwrap() == lines.concat(), "{setup}: {signal}");
        // Whoever starts the tests may have the signal ignored too.
        let is_ignored =
            limited(&format!("{setup}; kill -{} $$", signal as i32), &["--version"]).status.success();
        assert_eq!(status.signal(), (!is_ignored).then_some(signal as i32), "{setup}: {signal}");
    }
}

#[test]
fn a_signal_ends_a_sort_that_is_still_reading() {
    let mut child = Command::new(PROGRAM).arg("sort").stdin(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    // This is more than a pipe holds, so the job has started.
    std::io::Write::write_all(&mut input, "a\n".repeat(1 << 17).as_bytes()).unwrap();
    kill(Pid::from_raw(child.id() as i32), Signal::SIGTERM).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGTERM as i32));
}
