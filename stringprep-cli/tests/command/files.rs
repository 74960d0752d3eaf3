//! Files as they come: each gives the clean result, or a message that names the cause and the line.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::{PROGRAM, fault, run, succeeds};

/// Standard output and standard error, when the input arrives in two parts.
fn run_split(arguments: &str, input: &[u8], at: usize) -> (String, String) {
    let mut command = Command::new(PROGRAM);
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    for part in [&input[..at], &input[at..]] {
        // The command may have refused the input and gone.
        _ = pipe.write_all(part);
        std::thread::sleep(Duration::from_millis(8));
    }
    drop(pipe);
    let output = child.wait_with_output().unwrap();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn some_give_the_clean_result_however_they_are_split() {
    for (arguments, input, clean) in [
        ("sort -u", fault("last-line-ends-in-cr.txt"), "apple\npear\n"),
        ("sort -u", fault("concatenated-boms.txt"), "apple\nfig\npear\n"),
        ("sort -z", fault("print0.txt"), "./apple\0./fig\0./pear\0"),
        ("sort", "b\rc\ra\r".into(), "a\nb\nc\n"),
        ("sort --encoding utf-16", utf16("ਪਰ\nਘਰ\n", u16::to_be_bytes), "ਘਰ\nਪਰ\n"),
        ("sort --encoding utf-16", fault("utf16le-no-bom-punjabi.txt"), "ਘਰ\nਪਰ\n"),
        ("prep nodeprep --encoding utf-16", utf16("Pear", u16::to_be_bytes), "pear\n"),
    ] {
        for at in 0..input.len() {
            assert_eq!(
                run_split(arguments, &input, at),
                (clean.into(), String::new()),
                "{arguments}, at {at}"
            );
        }
    }
}

#[test]
#[ignore = "it starts the command for each way to split a file"]
fn the_others_get_a_message_however_they_are_split() {
    for (arguments, input, cause) in [
        ("prep ldap-case-ignore", fault("mixed-cr-lf.txt"), "line 1: mixed line endings"),
        ("sort", fault("utf8-then-utf16.txt"), "UTF-16"),
        ("sort", fault("utf16le-no-bom-punjabi.txt"), "--encoding utf-16le"),
        ("sort", fault("print0.txt"), "line 1: a zero byte"),
        ("sort", b"\xFF\xFE\0\0a\0\0\0".into(), "line 1: this is UTF-32"),
        ("sort", "a\nb\u{FEFF}c\n".into(), "line 2: a byte-order mark within"),
        ("sort --encoding ascii", b"a\ncaf\xC3\xA9\n".into(), "line 2: not ASCII"),
        ("sort --encoding utf-16", utf16("日本", u16::to_be_bytes), "line 1: nothing shows the byte order"),
        ("sort --encoding utf-16le", utf16("a\nb\n", u16::to_be_bytes), "line 1: the other byte order"),
    ] {
        for at in 0..input.len() {
            let (_, errors) = run_split(arguments, &input, at);
            assert!(errors.contains(cause) && errors.contains(", line "), "{arguments}, at {at}: {errors}");
        }
    }
}

#[test]
fn a_suspicious_line_still_gets_its_answer() {
    let (status, output, errors) = run("prep nameprep", "A\rB\nC\0D\nE\rF\n");
    assert_eq!((status, output.as_str(), errors.lines().count()), (0, "a\rb\nc\0d\ne\rf\n", 2));
    assert_eq!(run("prep nameprep --encoding ascii", b"caf\xC9\n").1, "café\n");
    assert_eq!(succeeds("prep nameprep --zero-terminated", "A\r\nB\0C"), "a\r\nb\0c\0");
}

#[test]
fn encodings_go_by_many_names() {
    for (names, input, expected) in [
        ("cp949 CP-949 uhc euc_kr", &b"\xC7\xD1"[..], "한\n"),
        ("cp932 Shift-JIS sjis", b"\x93\xFA", "日\n"),
        ("latin-1 latin1 ISO8859_1 windows1252", b"\x80\xE9", "€é\n"),
        ("latin-9", b"\xA4", "€\n"),
        ("utf_8 utf-8-sig cp65001", b"\xC3\xA9", "é\n"),
    ] {
        for name in names.split(' ') {
            assert_eq!(succeeds(&format!("sort --encoding {name}"), input), expected, "{name}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_write_says_so() {
    for arguments in [
        "prep nodeprep a",
        "explain nodeprep a",
        "audit nodeprep",
        "profiles",
        "collections",
        "completions bash",
    ] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = Command::new(PROGRAM).args(arguments.split(' ')).stdout(full).output().unwrap();
        let errors = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && errors.contains("writing the output failed"),
            "{arguments}: {errors}"
        );
    }
}
