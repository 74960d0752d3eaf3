//! The command with profiles of a user's. This program runs itself as that command.

use std::process::{Command, ExitCode};

use stringprep_core::{AnyProfile, Prepared, stringprep_profile};

/// Short names in links.
#[stringprep_profile(
    map('_' => '-', file("tests/spellings.txt"), B2), normalize = nfkc, repeat = true, allow('a'..='z', '-'), extendable,
)]
struct URLSlug;

#[stringprep_profile(extends = self::URLSlug, first('a'..='z'), last('a'..='z'), apart('-'), chars = ..=8)]
struct Tag;

/// These two hide built-ins that have steps of their own.
#[stringprep_profile(map('x' => ""), normalize = nfc, repeat = true)]
struct Postgres;

#[stringprep_profile(normalize = none)]
struct LdapCaseIgnore;

#[stringprep_profile(extends = UsernameCasePreserved, invisible = drop)]
struct Visible;

#[stringprep_profile(extends = SearchKey, respell('ö' => "oe", ' ' => '-'), keep('å'), collapse('-'))]
struct Place(Prepared<Self>);

const IS_COMMAND: &str = "RUN_AS_COMMAND";

fn main() -> ExitCode {
    let own = [
        AnyProfile::of::<URLSlug>(),
        AnyProfile::of::<Tag>(),
        AnyProfile::of::<Postgres>(),
        AnyProfile::of::<LdapCaseIgnore>(),
        AnyProfile::of::<Visible>(),
        AnyProfile::of::<Place>(),
    ];
    match std::env::var(IS_COMMAND).as_deref() {
        Ok("with a name twice") => return stringprep_cli::main_with(&[own[0], own[0]]),
        Ok(_) => return stringprep_cli::main_with(&own),
        Err(_) => {}
    }
    check(
        "profiles",
        "",
        0,
        &["url-slug                 declared    Short names in links.\n", "\nnameprep "],
    );
    check("prep url-slug Cæsar＿I", "", 0, &["caesar-i\n"]);
    check("prep nodeprep Straße", "", 0, &["strasse\n"]);
    check(
        "explain tag Æ＿b",
        "",
        0,
        &["round 2", "by file `tests/spellings.txt`", "apart      passed", "\"ae-b\""],
    );
    check("explain tag a-_b", "", 1, &["first      passed", "apart      refused", "apart(U+002D)"]);
    check("explain tag ab-", "", 1, &["last       refused", "not allowed at the end"]);
    check("explain tag abcdefghi", "", 1, &["chars      refused"]);
    check(
        "explain postgres ex\u{301}",
        "",
        0,
        &["by NFC\u{20}", "prohibit   passed\nbidi       not in this profile\nresult"],
    );
    check("explain visible ه\u{200D}", "", 0, &["it has no effect here"]);
    check(
        "explain place O\u{308}--Åé-",
        "",
        0,
        &[
            "compose\n",
            "from U+006F U+0308 by NFKC",
            "respell\n",
            "by U+00F6 to U+006F U+0065",
            "removed by `collapse`",
            "\"oe-åe\"",
        ],
    );
    check("explain tag a+b", "", 1, &["prohibit   refused", "not in the allow list"]);
    check("audit tag", "a_b\nA-B\n", 1, &["collisions: 1"]);
    check("audit ldap-case-ignore", " a  b\n", 0, &["changed: 0"]);
    check("prep no-such a", "", 2, &[]);
    let twice =
        Command::new(std::env::current_exe().unwrap()).env(IS_COMMAND, "with a name twice").output().unwrap();
    assert_eq!(twice.status.code(), Some(2));
    assert!(
        String::from_utf8(twice.stderr)
            .unwrap()
            .contains("two of this program's profiles are called url-slug")
    );
    ExitCode::SUCCESS
}

fn check(arguments: &str, input: &str, status: i32, parts: &[&str]) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(arguments.split(' ')).env(IS_COMMAND, "1");
    let output = assert_cmd::Command::from_std(command).write_stdin(input).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(status), "{arguments}: {text}");
    assert!(parts.iter().all(|part| text.contains(part)), "{arguments}: {text}");
}
