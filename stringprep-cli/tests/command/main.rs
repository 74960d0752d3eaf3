//! The command as users run it. Scripts depend on every subcommand, flag and exit status used here.

mod audit;
mod domains;
mod exports;
mod files;
mod keys;
mod promise;
#[cfg(target_os = "linux")]
mod resources;
mod signs;
mod sorting;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const PROGRAM: &str = env!("CARGO_BIN_EXE_stringprep");
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// A file that the first release got wrong.
fn fault(name: &str) -> Vec<u8> {
    std::fs::read(format!("{ROOT}/tests/data/faults/{name}")).unwrap()
}

/// Returns the exit status, standard output and standard error. `|` stands for a space within an argument.
fn run(arguments: &str, input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let arguments = arguments.split(' ').map(|argument| argument.replace('|', " "));
    let output = assert_cmd::Command::new(PROGRAM)
        .args(arguments)
        .env_remove("CLICOLOR_FORCE")
        .write_stdin(input)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn succeeds(arguments: &str, input: impl Into<Vec<u8>>) -> String {
    let (status, output, errors) = run(arguments, input);
    assert_eq!((status, errors.as_str()), (0, ""), "{arguments}");
    output
}

fn is_unreadable(arguments: &str, input: impl Into<Vec<u8>>, cause: &str) {
    let (status, _, errors) = run(arguments, input);
    assert!(status == 2 && errors.contains(cause), "{arguments}: {status}, {errors}");
}

fn file(contents: &str) -> (tempfile::NamedTempFile, String) {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(contents.as_bytes()).unwrap();
    let path = file.path().to_str().unwrap().replace(' ', "|");
    (file, path)
}

#[test]
fn prep_takes_arguments_a_file_or_standard_input() {
    assert_eq!(succeeds("prep NodePrep Straße Ⅸ", ""), "strasse\nix\n");
    assert_eq!(succeeds("prep nodeprep --query", "A😀\n\nB"), "a😀\n\nb\n");
    let (_file, path) = file("A\n");
    assert_eq!(succeeds(&format!("prep nodeprep --file {path}"), ""), "a\n");
    is_unreadable("prep nodeprep --file absent", "", "cannot open absent");
    is_unreadable("prep \u{1B}[2J x", "", r"'\u{1b}[2J'");
    is_unreadable("prep nodprep x", "", "nameprep, saslprep, nodeprep");
}

#[test]
fn a_refused_line_is_reported_and_the_rest_go_on() {
    let expected = "stringprep: line 2: prohibited character U+0020 (table C.1.1) at byte 1\n";
    assert_eq!(run("prep nodeprep", "A\nb c\nD\n"), (1, "a\nd\n".into(), expected.into()));
    assert_eq!(
        run("prep saslprep ok hunter\u{7}", "").2,
        "stringprep: string 2: prohibited character at byte 6\n"
    );
}

#[test]
fn hex_and_json_print_one_line_for_each_input() {
    let (status, output, _) = run("prep postgres --hex", "0041 00a0\n\n00AD\n0221\n05D0 0031\n0061 D800\n");
    let starts = [
        "0041 0020",
        "",
        "error: empty ",
        "error: unassigned ",
        "error: bidi ",
        "error: prohibited surrogate",
    ];
    assert!(
        status == 1
            && output.lines().count() == 6
            && output.lines().zip(starts).all(|(line, start)| line.starts_with(start)),
        "{output}"
    );
    is_unreadable("prep nameprep --hex 0041|110000", "", "word 2 is not a code point");

    let expected = r#"{"line":1,"output":"\"\u001b\u007f"}
{"error":{"kind":"prohibited","message":"prohibited character U+202E (table C.8) at byte 0","offset":0},"line":2}
"#;
    assert_eq!(run("prep nameprep --json", "\"\x1B\x7F\n\u{202E}\n").1, expected);
}

#[test]
fn files_are_read_as_they_were_saved() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = "\u{FEFF}É\r\nЖ\r\n";
    for input in [
        marked.into(),
        "É\rЖ\r".into(),
        "É\nЖ".into(),
        utf16(marked, u16::to_le_bytes),
        utf16(marked, u16::to_be_bytes),
    ] {
        assert_eq!(succeeds("prep nfs4-cs-folded", input.clone()), "é\nж\n");
        assert_eq!(succeeds("sort", input), "É\nЖ\n");
    }
    assert_eq!(succeeds("prep nameprep --encoding windows-1252", b"caf\xC9\n"), "café\n");
    assert_eq!(succeeds("sort --encoding shift_jis", b"\x93\xFA\n"), "日\n");
    is_unreadable(
        "prep nameprep",
        b"ok\ncaf\xC9\n",
        "line 2: not valid UTF-8; if it was saved in another encoding, name that, as in --encoding",
    );
    is_unreadable("prep nameprep", utf16("жук\nёж\n", u16::to_le_bytes), "--encoding utf-16le");
    is_unreadable("prep nameprep", b"\xFF\xFEa\0\n\0\0\xD8", "line 2: not valid UTF-16LE");
    is_unreadable("prep nameprep --encoding klingon", "", "unknown encoding");
}

#[test]
fn a_line_may_have_16_mebibytes() {
    let longest = "a".repeat(16 << 20);
    assert_eq!(succeeds("prep nameprep", format!("b\r\n{longest}\r\n")).len(), longest.len() + 3);
    is_unreadable("prep nameprep", format!("b\n{longest}a\n"), "line 2: longer than the limit of 16 MiB");
}

#[test]
fn prep_streams_and_ends_quietly_on_a_closed_pipe() {
    let mut command = Command::new(PROGRAM);
    let mut child = command
        .args(["prep", "nodeprep"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"First\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "first\n");
    // Until a program that another test starts has closed its copy of the pipe, a write can still succeed.
    while input.write_all(b"More\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn explain_shows_each_step_and_marks_the_fault() {
    let expected = r#"input      "ß\u{202e}"
    U+00DF  LATIN SMALL LETTER SHARP S  LATIN-1 SUPPLEMENT                              ß
  ! U+202E  RIGHT-TO-LEFT OVERRIDE      GENERAL PUNCTUATION  the fault comes from here
map
  * U+0073  LATIN SMALL LETTER S        BASIC LATIN          from U+00DF by table B.2   s
  * U+0073  LATIN SMALL LETTER S        BASIC LATIN          from U+00DF by table B.2   s
    U+202E  RIGHT-TO-LEFT OVERRIDE      GENERAL PUNCTUATION
normalize  no change
prohibit   refused
  ! U+202E  RIGHT-TO-LEFT OVERRIDE      GENERAL PUNCTUATION  prohibited: table C.8
result     refused: prohibited character U+202E (table C.8) at byte 2
"#;
    assert_eq!(run("explain nameprep ß\u{202E}", ""), (1, expected.into(), String::new()));
    assert!(succeeds("explain postgres \u{2F874}", "").contains("U+5F53"));
    assert!(succeeds("explain nameprep 😀 --query", "").ends_with("result     \"😀\"\n"));
}

#[test]
fn every_listed_profile_can_be_used_and_explained() {
    let listing = succeeds("profiles", "");
    let names: Vec<&str> = listing.lines().filter_map(|line| line.split(' ').next()).collect();
    let expected = "nameprep saslprep nodeprep resourceprep iscsi trace policy-mib nfs4-cs nfs4-cs-folded nfs4-cis nfs4-mixed-prefix \
        nfs4-mixed-suffix ldap-case-exact ldap-case-ignore ldap-numeric ldap-telephone postgres";
    assert_eq!(names[..17].join(" "), expected);
    let precis = "username-case-mapped username-case-preserved opaque-string nickname nickname-key xmpp-localpart xmpp-resourcepart";
    assert_eq!(names[17..24].join(" "), precis);
    for (index, name) in names.into_iter().enumerate() {
        let text = if index < 17 { "Aⅸ-1" } else { "Ae\u{301}-1" };
        let text = if name == "mail-key" { "Jo@Ae\u{301}-1" } else { text };
        let prepared = succeeds(&format!("prep {name} {text}"), "");
        assert!(
            succeeds(&format!("explain {name} {text}"), "")
                .ends_with(&format!("\"{}\"\n", prepared.trim_end_matches('\n'))),
            "{name}"
        );
    }
}

#[test]
fn explain_names_the_rule_of_precis_that_failed() {
    for (arguments, parts) in [
        (
            "username-case-mapped ♥",
            &["prohibit   refused", "not in the IdentifierClass (RFC 8264 category: Symbols"][..],
        ),
        ("opaque-string a·b", &["context    refused", "A.3: only between two letters l"]),
        (
            "username-case-preserved אa",
            &["context    passed", "bidi       refused", "not allowed in right-to-left text"],
        ),
        ("nickname |", &["removed by the rule for spaces", "length     refused"]),
        ("nickname-key 𝐀Σ\u{378}", &["at the end of a word", "again ", "unassigned: Unicode 18"]),
        ("xmpp-localpart Ａ＠", &["from U+FF20 by width mapping", "the profile's own table"]),
    ] {
        let (status, output, _) = run(&format!("explain {arguments}"), "");
        assert!(status == 1 && parts.iter().all(|part| output.contains(part)), "{output}");
    }
    let input = format!("00B7\n{}\n", "0061 ".repeat(1024));
    let output = run("prep xmpp-localpart --hex", input).1;
    assert!(output.starts_with("error: context ") && output.contains("\nerror: length "), "{output}");
}

#[test]
fn collections_are_listed() {
    assert!(succeeds("collections", "").starts_with("  1  BASIC LATIN"));
    assert_eq!(succeeds("collections 200", ""), "200B-200D\nFEFF\n");
    is_unreadable("collections 58", "", "withdrawn");
}

#[test]
fn sort_keeps_every_line_as_it_is() {
    assert_eq!(succeeds("sort", "b\n\n a\t\0\nb\né"), "\n a\t\0\nb\nb\né\n");
    let ((_one, first), (_two, second)) = (file("Aarhus"), file("Zoo\n"));
    assert_eq!(
        succeeds(&format!("sort --locale da_DK.UTF-8 {first} - {second}"), "Bo\n"),
        "Bo\nZoo\nAarhus\n"
    );
    assert_eq!(run("sort", b"b\n\xFF\n").1, "");
    is_unreadable("sort --locale tlh", "", "fr, fr-CA");
}

#[test]
fn sort_has_its_options() {
    for flags in ["--reverse --unique --numeric", "-run"] {
        assert_eq!(succeeds(&format!("sort {flags}"), "a9\na10\na9\n"), "a10\na9\n");
    }
    assert_eq!(succeeds("sort --precision 1", "É\ne\na\n"), "a\nÉ\ne\n");
    assert_eq!(succeeds("sort --precision 2 --unique", "E\né\ne\n"), "E\né\n");
    assert_eq!(succeeds("sort --check", "a\na\nB\n"), "");
    assert_eq!(
        run("sort -c", "a\nc\nb\n"),
        (1, String::new(), "stringprep: standard input, line 3: out of order\n".into())
    );
    assert_eq!(run("sort --check --unique", "a\na\n").0, 1);
}

#[test]
fn sort_compiles_a_table_and_what_it_copies() {
    let (base, _) = file("LC_COLLATE\norder_start forward\n<U0062>\n<U0061>\norder_end\nEND LC_COLLATE\n");
    let (_top, path) =
        file(&format!("LC_COLLATE\ncopy {:?}\nEND LC_COLLATE\n", base.path().file_name().unwrap()));
    assert_eq!(succeeds(&format!("sort --table {path}"), "a\nb\n"), "b\na\n");
    let (_bad, path) = file("LC_COLLATE\nreorder-after <x>\n");
    is_unreadable(&format!("sort --table {path}"), "", ":2: cannot reorder after <x>");
}

#[test]
fn completions_name_the_profiles() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(succeeds(&format!("completions {shell}"), "").contains("collections"), "{shell}");
    }
    assert!(succeeds("completions bash", "").contains("nfs4-cs-folded"));
    assert!(succeeds("--version", "").starts_with("stringprep "));
}

#[test]
fn skeleton_reads_and_writes_as_prep_does() {
    assert_eq!(succeeds("skeleton Pаul m", ""), "Paul\nrn\n");
    assert_eq!(succeeds("skeleton --keys", "PaypaI\nPaul\n"), "paypal\tpaypai\npaul\n");
    assert_eq!(succeeds("skeleton --keys --hex", "0049\n"), "006C\t0069\n");
    assert_eq!(succeeds("skeleton --keys --json I", ""), "{\"keys\":[\"l\",\"i\"],\"line\":1}\n");
    for command in ["skeleton", "prep caseless"] {
        let (status, output, _) = run(&format!("{command} --hex"), "0061 D800\n");
        assert_eq!((status, output.as_str()), (1, "error: prohibited surrogate (table C.5) at byte 1\n"));
    }
}

#[test]
fn explain_shows_the_steps_for_names() {
    for (arguments, parts) in [
        ("caseless ß\u{AD}", ["NFKC_Casefold: a default ignorable", "\"ss\""]),
        ("display-name a\u{200D}\u{200B}❤\u{FE0F}", ["it has no effect here", "it never has an effect"]),
        ("username-restricted pаul", ["scripts", "not of the script of the text before it"]),
    ] {
        let output = run(&format!("explain {arguments}"), "").1;
        assert!(parts.iter().all(|part| output.contains(part)), "{output}");
    }
    assert!(run("prep username-restricted --hex", "0070 0430\n").1.starts_with("error: script "));
}
