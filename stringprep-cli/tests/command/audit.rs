//! `stringprep audit`.

use crate::{fault, file, is_unreadable, run, succeeds};

const NAMES: &str = "Straße\nstrasse\nok\nok\na b\nⅨ\nȡ\n\u{202E}\n";

#[test]
fn it_reports_refusals_changes_and_collisions() {
    let expected = r#"refused: line 5 "a b": prohibited character U+0020 (table C.1.1) at byte 1
refused: line 7 "ȡ": unassigned code point U+0221 (table A.1) at byte 0
refused: line 8 "\u{202e}": prohibited character U+202E (table C.8) at byte 0
changed: line 1 "Straße" becomes "strasse"
changed: line 6 "Ⅸ" becomes "ix"
collision: line 1 "Straße", line 2 "strasse" all become "strasse"
names: 8, refused: 3, changed: 2, collisions: 1
"#;
    assert_eq!(run("audit nodeprep", NAMES), (1, expected.into(), String::new()));
    assert!(
        succeeds("audit nodeprep", "A\nb\nb\n")
            .ends_with("names: 3, refused: 0, changed: 1, collisions: 0\n")
    );
    assert_eq!(run("audit nodeprep", "A\na\n").0, 1);
}

#[test]
fn with_an_earlier_profile_it_reports_only_what_is_new() {
    let expected = r#"refused: line 6 "Ⅸ": prohibited character U+2178 (not in the IdentifierClass) at byte 0
changed: line 1 "Straße" becomes "straße", and was "strasse"
split: line 1 "Straße" as "straße", line 2 "strasse" as "strasse" were all "strasse"
names: 10, refused: 1, changed: 1, collisions: 0, splits: 1, refused by both: 2
"#;
    assert_eq!(run("audit xmpp-localpart --from nodeprep", format!("{NAMES}Jo\njo\n")).1, expected);
    let (status, output, _) = run("audit nodeprep --from xmpp-localpart", "Straße\nstrasse\n");
    assert!(status == 1 && output.ends_with("collisions: 1, splits: 0\n"), "{output}");
}

#[test]
fn json_has_an_object_for_each_finding_and_names_the_files() {
    let ((_one, first), (_two, second)) = (file("\u{FEFF}A\r\n"), file("x\na\n"));
    let (_, output, _) = run(&format!("audit nodeprep --json {first} {second}"), "");
    let objects: Vec<serde_json::Value> = output.lines().map(|line| line.parse().unwrap()).collect();
    let name = |file: &str, line, text| serde_json::json!({ "file": file, "line": line, "text": text, "result": "a" });
    assert_eq!(
        objects[1],
        serde_json::json!({ "finding": "collision", "shared": "a", "names": [name(&first, 1, "A"), name(&second, 2, "a")] })
    );
    assert_eq!(objects[2].to_string(), r#"{"counts":{"changed":1,"collisions":1,"names":3,"refused":0}}"#);
    assert!(run(&format!("audit nodeprep {first} {second}"), "").1.contains(&format!("{second} line 2")));
    is_unreadable("audit nodeprep", b"a\n\xFF\n", "line 2: not valid UTF-8");
}

#[test]
fn a_secret_profile_shows_no_text() {
    let passwords = "hunter\u{A0}2\nhunter 2\nhunter\u{7}\nHUNTER 2\nhunterⅨ\nhunterIX\nhunter\u{AD}\n";
    for arguments in [
        "saslprep",
        "postgres --json",
        "opaque-string --from nameprep",
        "nodeprep --from saslprep --json",
        "nickname --from saslprep",
    ] {
        let (status, output, errors) = run(&format!("audit {arguments}"), passwords);
        assert!(status == 1 && output.contains("line") && errors.is_empty(), "{output}");
        assert!(!output.to_lowercase().contains("hunter") && !output.contains("U+"), "{output}");
    }
    assert!(run("audit saslprep", passwords).1.contains("collision: line 1, line 2\n"));
}

#[test]
fn blank_lines_are_no_names() {
    let counts = "names: 2, refused: 0, changed: 0, collisions: 0, blank and skipped: 1\n";
    assert_eq!(succeeds("audit username-case-mapped", fault("trailing-blank.txt")), counts);
    assert!(succeeds("audit nickname --json", " \t\n\n").contains(r#""skipped":2"#));
}

#[test]
fn names_collide_if_the_profile_says_that_they_match() {
    let expected = "collision: line 1 \"Richard\", line 2 \"richard\" all match \"richard\"\nnames: 2, refused: 0, changed: 0, collisions: 1\n";
    assert_eq!(run("audit nickname", "Richard\nrichard\n"), (1, expected.into(), String::new()));
    assert!(run("audit nickname", "ΚΩΣΤΑΣ\nΚΩϹΤΑΣ\n").1.ends_with("collisions: 1\n"));
    assert!(
        succeeds("audit opaque-string --from nickname", "Jo\njo\n").ends_with("collisions: 0, splits: 1\n")
    );
}

#[test]
fn look_alikes_are_reported_on_request() {
    let names = "Paul\nPаul\nSaul\nSaul\n";
    succeeds("audit nickname", names);
    let expected = "lookalike: line 1 \"Paul\", line 2 \"Pаul\" (U+0430 for U+0061) all look like \"paul\"\nnames: 4, refused: 0, changed: 0, collisions: 0, lookalikes: 1\n";
    assert_eq!(run("audit nickname --lookalikes", names), (1, expected.into(), String::new()));
    assert!(run("audit nodeprep --lookalikes", "Bob\nbob\n").1.ends_with("collisions: 1, lookalikes: 0\n"));
}

#[test]
fn a_change_that_cannot_be_seen_is_spelled_out() {
    let output = succeeds("audit nodeprep", "zoe\u{308}\nj\u{AD}o\n");
    assert!(
        output.contains("\"zoë\" (U+0065 U+0308 to U+00EB)\n")
            && output.contains("\"jo\" (U+00AD to nothing)\n"),
        "{output}"
    );
    let output = succeeds("audit ldap-case-ignore", "jo van\nAl\n");
    assert!(output.starts_with("changed: line 2 ") && output.contains("changed: 1,"), "{output}");
}

#[test]
fn a_huge_group_is_cut_short_but_not_in_json() {
    let names = "a\nA\n".repeat(500);
    assert!(
        run("audit nodeprep", names.clone())
            .1
            .contains("line 10 \"A\" and 990 more (1000 names) all become \"a\"\n")
    );
    let collision: serde_json::Value =
        run("audit nodeprep --json", names).1.lines().nth(500).unwrap().parse().unwrap();
    assert_eq!(collision["names"].as_array().unwrap().len(), 1000);
}
