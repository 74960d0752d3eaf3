//! `stringprep audit --column`.

use crate::{fault, is_unreadable, run, succeeds};

/// The line and the text of each name that `nodeprep` changes or refuses.
fn capitals(arguments: &str, input: impl Into<Vec<u8>>) -> Vec<String> {
    let (status, output, errors) = run(&format!("audit nodeprep --json --column {arguments}"), input);
    assert!(status < 2 && errors.is_empty(), "{errors}");
    let findings = output.lines().map(|line| line.parse::<serde_json::Value>().unwrap());
    let single = findings.filter(|it| it["finding"] == "changed" || it["finding"] == "refused");
    single
        .map(|it| format!("{} {}", it["names"][0]["line"], it["names"][0]["text"].as_str().unwrap()))
        .collect()
}

#[test]
fn each_format_is_recognised_and_warned_of() {
    for (name, column, collision, kind) in [
        ("accounts.csv", "UserName", r#"line 2 "Bob", line 3 "bob""#, "a table"),
        ("accounts.csv", "2", r#"line 2 "Bob", line 3 "bob""#, "a table"),
        ("accounts-from-a-spreadsheet.csv", "username", r#"line 4 "bob", line 6 "Bob""#, "a table"),
        ("one-quoted-column.csv", "username", r#"line 2 "Bob", line 3 "bob""#, "a table"),
        ("passwd", "1 --delimiter :", r#"line 1 "bob", line 2 "Bob""#, "a table"),
        ("passwd", "1", r#"line 1 "bob", line 2 "Bob""#, "a table"),
        ("accounts.jsonl", "USERNAME", r#"line 1 "zoë", line 2 "Zoë""#, "JSON"),
        ("accounts.ldif", "UID", r#"line 1 "Zoë", line 4 "zoë""#, "LDIF"),
    ] {
        let (status, output, errors) = run(&format!("audit nodeprep --column {column}"), fault(name));
        assert!(
            status == 1 && output.contains(&format!("collision: {collision} all")) && errors.is_empty(),
            "{name}: {output}{errors}"
        );
        let errors = run("audit nodeprep", fault(name)).2;
        assert!(
            errors.contains(&format!("looks like {kind}")) && errors.contains("--column"),
            "{name}: {errors}"
        );
        assert_eq!(run("audit nodeprep --format lines", fault(name)).2, "");
    }
}

#[test]
fn tables_come_in_many_shapes() {
    assert_eq!(capitals("name", "sep=|\nid|Name\n1|\"A|\"\"b\"\n"), ["3 A|\"b"]);
    assert_eq!(capitals("name", "note\tname\r\"x\ry\"\tA\r\tB\r"), ["2 A", "4 B"]);
    assert_eq!(
        capitals("name", "Export,,\n,,\nid, name, city\n1, A, Bern\n2, \"B\", Wien,\n"),
        ["4 A", "5 B"]
    );
    assert_eq!(capitals("2", "1,5;A\n2,5;B\n"), ["1 A", "2 B"]);
    assert_eq!(capitals("2 --header", "Title;\nId;Name\n1;A\n"), ["3 A"]);
    assert_eq!(capitals("1 --delimiter :", "\"A:x\nB:\"y\n"), ["1 \"A", "2 B"]);
    assert_eq!(capitals("1 --format plain --delimiter \\t", "\"A\tx\n"), ["1 \"A"]);
    assert_eq!(capitals("2 --format csv", "[\"a\"],B\n"), ["1 B"]);
    assert_eq!(capitals("name", "Name\nLi:Na\nA;B\nC;D\n"), ["2 Li:Na", "3 A;B", "4 C;D"]);
    assert_eq!(capitals("ZOË --encoding latin1", b"id,zo\xEB\n1,\xC5\n"), ["2 Å"]);
    let wide = Vec::from_iter("\u{FEFF}id\tname\r\n1\tÅ\r\n".encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(capitals("name", wide), ["2 Å"]);
}

#[test]
fn a_record_can_have_several_values_or_none() {
    let ldif = "version: 1\n# a folded\n cn: X\n\ndn: o=a\ncn: Fol\n ded\nCN;lang-sv:: w4\n U=\n\ndn: o=b\n";
    assert_eq!(capitals("cn", ldif), ["5 Folded", "5 Å"]);
    assert!(succeeds("audit nodeprep --column cn", ldif).ends_with("blank and skipped: 1\n"));
    assert_eq!(capitals("n", "{\"n\":[\"A\",\"B\"]}\n\n{}\n{\"n\":null}\n{\"N\":7}\n"), ["1 A", "1 B"]);
    assert_eq!(capitals("2", "[1, \"A\"]\n"), ["1 A"]);
}

#[test]
fn a_missing_column_or_a_bad_record_is_named() {
    for (column, input, cause) in [
        (
            "login",
            fault("accounts-from-a-spreadsheet.csv"),
            r#"no column "login"; the columns are "id", "username""#,
        ),
        ("login", fault("accounts.jsonl"), r#"the columns are "id", "username""#),
        ("login", fault("accounts.ldif"), r#"the columns are "dn", "uid""#),
        ("4", fault("accounts.csv"), "the columns are 1 to 3"),
        ("0", fault("accounts.csv"), "counted from 1"),
        ("b", "a,b\n1,x\n2,\"y\n3,z\n".into(), "line 3: a quote is not closed"),
        ("b", "a,b\n1,\"x\n2,\"y\"\n".into(), "line 2: a quote is not closed"),
        ("b", "a,b\n1,x\n2\n".into(), "line 3: this record ends after field 1"),
        ("b", "a,b\n1,x\n2,Li, Na\n3,y\n".into(), "line 3: this record has 3 fields and the header has 2"),
        ("b", "b,b\n".into(), "line 1: columns 1 and 2 both have that name"),
        ("b", "{\"b\":\"x\"}\n{\"b\":\n".into(), "line 2: not valid JSON"),
        ("b", "[{\"b\":\"x\"}]".into(), "line 1: this is not an object; JSON Lines"),
        ("b", "{\"b\":{}}".into(), "line 1: the field is not a string"),
        ("cn", "dn: o=a\ncn:: w4\n".into(), "line 2: the value after `::` is not valid base64"),
        ("cn", "dn: o=a\ncn:< file:///name\n".into(), "line 2: the value is at a URL"),
        ("cn", "dn: o=a\ncn: x\nrest of it\n".into(), "line 3: expected `attribute: value`"),
    ] {
        is_unreadable(&format!("audit nodeprep --column {column}"), input, cause);
    }
    assert!(!run("audit saslprep --column password", "bob,hunter2\n").2.contains("hunter2"));
}
