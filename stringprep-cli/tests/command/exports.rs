//! `stringprep audit --column`.

use crate::{fault, is_unreadable, run};

/// Whether `errors` only say how the file is read, and for a drawn table, that it is one.
fn is_one_note(errors: &str) -> bool {
    let mut lines = errors
        .lines()
        .filter(|line| !line.contains("a drawn table loses") && !line.contains("the header stands again"));
    lines.next().is_some_and(|line| line.starts_with("stringprep: note: standard input is read as "))
        && lines.next().is_none()
}

/// The line and the text of each name that `nodeprep` changes or refuses.
fn capitals(arguments: &str, input: impl Into<Vec<u8>>) -> Vec<String> {
    let (status, output, errors) = run(&format!("audit nodeprep --json --column {arguments}"), input);
    let errors = String::from_iter(
        errors.split_inclusive('\n').filter(|line| !line.contains("only one name was read")),
    );
    assert!(status < 2 && is_one_note(&errors), "{errors}");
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
            status == 1 && output.contains(&format!("collision: {collision} all")) && is_one_note(&errors),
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
        capitals("name", "Export,,\n,,\nid, name, city\n1, A, Bern\n2, \"B\", Wien\n"),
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
    assert!(run("audit nodeprep --column cn", ldif).1.ends_with("blank and skipped: 1\n"));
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
        ("b", "{\"b\":\"x\"}\n7".into(), "line 2: this is not a JSON object"),
        ("b", "{\"b\":{}}".into(), "line 1: the field is not a string"),
        ("cn", "dn: o=a\ncn:: w4\n".into(), "line 2: the value after `::` is not valid base64"),
        ("cn", "dn: o=a\ncn:< file:///name\n".into(), "line 2: the value is at a URL"),
        ("cn", "dn: o=a\ncn: x\nrest of it\n".into(), "line 3: expected `attribute: value`"),
    ] {
        is_unreadable(&format!("audit nodeprep --column {column}"), input, cause);
    }
    assert!(!run("audit saslprep --column password", "bob,hunter2\n").2.contains("hunter2"));
}

#[test]
fn what_real_tools_export_gives_its_collision() {
    for (name, column, reading) in [
        ("psql.txt", "username", r#"a drawn table: delimiter '|', header on line 1, column 2 "username""#),
        ("mysql.txt", "username", "header on line 2, column 1"),
        ("powershell.txt", "SamAccountName", "columns by their place"),
        ("realm.json", "users.username", r#"JSON: the field "users.username""#),
        ("nested.jsonl", "user.name", "JSON"),
        ("index-column.csv", "2 --header", r#"CSV: delimiter ',', header on line 1, column 2 "name""#),
        ("passwd-with-commas", "1", "passwd: delimiter ':', no header, column 1"),
        ("passwd-with-commas", "1 --format passwd", "passwd"),
        ("semicolons-in-quotes.csv", "1", "delimiter ','"),
        ("stray-quotes.tsv", "username --format plain", "plain fields: delimiter tab"),
    ] {
        let (status, output, errors) = run(&format!("audit nodeprep --column {column}"), fault(name));
        assert!(
            status == 1 && output.contains("collisions: 1") && output.contains("refused: 0"),
            "{name}: {output}{errors}"
        );
        assert!(is_one_note(&errors) && errors.contains(reading), "{name}: {errors}");
    }
    let (status, _, errors) = run("audit nodeprep --column nickname", fault("apostrophes.csv"));
    assert!(status == 0 && errors.contains("an apostrophe, which is dropped"), "{errors}");
    assert!(!run("audit saslprep --column 2 --header", "bob,hunter2\nal,x\n").2.contains("hunter2"));
}

#[test]
fn drawn_tables_come_in_many_shapes() {
    let mysql = "mysql> select * from u;\n+----+------+\n| id | name |\n+----+------+\n|  1 | A|b  |\n|  2 | 東B  |\n+----+------+\n2 rows in set (0.00 sec)\n\nmysql> \n";
    assert_eq!(capitals("name", mysql), ["5 A|b", "6 東B"]);
    assert_eq!(
        capitals("2", "┌────┬──────┐\n│ id │ name │\n├────┼──────┤\n│ 1  │ A    │\n└────┴──────┘\n"),
        ["4 A"]
    );
    assert_eq!(capitals("name", "| id | name |\n|---:|:--|\n| 1 | A |\n"), ["3 A"]);
    assert_eq!(capitals("name", " name \n------\n A\n(1 Zeile)\n"), ["3 A"]);
    assert_eq!(capitals("name", "id|name\n1|A\n(1 row)\n"), ["2 A"]);
    let powershell = "\nCity     Name    Id\n----     ----    --\nNew York A     1234\n東京東京 B        7\n         C        8\n";
    assert_eq!(capitals("name", powershell), ["4 A", "5 B", "6 C"]);
    assert_eq!(capitals("name", "Users\n-----\nid,name\n1,A\n"), ["4 A"]);
    let turned = "-[ RECORD 1 ]\nid   | 1\nname | A\n";
    is_unreadable("audit nodeprep --column 2", turned, "each field on a line of its own");
}

#[test]
fn dots_lead_into_json() {
    assert_eq!(
        capitals("a.b", r#"{"a":{"b":"X"},"a.b":"A"} {"A":[{"b":["B"]},{"b":"C"}],"x":NaN}"#),
        ["1 A", "1 B", "1 C"]
    );
    assert_eq!(
        capitals("n", "[\n {\"N\":\"X\", \"n\":\"\\u0041\"},\n {\"\\ud83d\":1, \"n\":\"B\"}\n]"),
        ["2 A", "3 B"]
    );
    assert_eq!(capitals("2", r#"[[1,"A"],[2,"B"]]"#), ["1 A", "1 B"]);
    is_unreadable("audit nodeprep --column user.nam", fault("nested.jsonl"), r#""user.name""#);
    is_unreadable(
        "audit nodeprep --column n",
        format!("{{\"n\":{}", "[".repeat(100_000)),
        "limit of 128 levels",
    );
}

#[test]
fn a_header_is_told_from_titles_and_records() {
    assert_eq!(capitals("name", "Name,,\nid,name,city\n1,A,x\n"), ["3 A"]);
    assert_eq!(capitals("name", "Exported,2026-05-01\nid,name\n1,A\n"), ["3 A"]);
    assert_eq!(capitals("2 --header", "id,name\n1,A,\n2,B,\n"), ["2 A", "3 B"]);
    assert_eq!(capitals("1 --header", "name,\nA,1\nB,2\n"), ["2 A", "3 B"]);
    assert_eq!(capitals("name", "id,Name\n1,A\nid,Name\n2,B\n"), ["2 A", "4 B"]);
    assert_eq!(capitals("name", "name,2025\nA,7\n"), ["2 A"]);
    assert_eq!(capitals("user --header-line 2", "login,role\nid,user\nx,A\n"), ["3 A"]);
    assert_eq!(capitals("2", "1,A,12:30:00\n2,B,13:00:00\n"), ["1 A", "2 B"]);
    assert_eq!(capitals("2", "1;A;Li, Na\n2;B;Ek, Jo\n"), ["1 A", "2 B"]);
}

#[test]
fn a_file_that_may_be_misread_gets_no_all_clear() {
    for (column, input, cause) in [
        ("1", fault("sqlite.txt"), "pass the right one to --delimiter"),
        ("user", fault("user-is-a-role.csv"), r#"line 2: this is no header"#),
        ("user", "login,role\nBob,user\nbob,admin\n".into(), r#"the columns are "login", "role""#),
        ("user", "1,Bob,user\n2,bob,admin\n".into(), "--header-line 1"),
        ("users", "Users,\nid,login\n1,Bob\n".into(), r#"the columns are "id", "login""#),
        ("name", "Name : Bob\n\nName : bob\n".into(), "this is no header"),
        ("name", fault("joined-exports.csv"), "line 3: this is another header"),
        ("uid", fault("cut-short.ldif"), "line 8: the server gave only a part, by its limit of size"),
        ("uid", "dn: o=a\nuid: a\n\nTime limit exceeded (3)\n".into(), "limit of time"),
        (
            "uid",
            "dn: o=a\nuid: a\n\n# pagedresults: cookie=AQ==\n".into(),
            "the page after this one is missing",
        ),
        ("member", fault("part-of-a-range.ldif"), "line 2: the server gave only a part, a range"),
        ("name", "id,name\n1,\n".into(), "no name was found"),
        ("name", "".into(), "no name was found"),
        ("1 --encoding latin1", b"PK\x03\x04\x14\0\n".into(), "save it as CSV"),
        ("1 --encoding utf-16le", b"\x1F\x8B\x08\0".into(), "gzip"),
    ] {
        is_unreadable(&format!("audit nodeprep --column {column}"), input, cause);
    }
    for (column, input, warning) in [
        ("3", fault("ragged.csv"), "line 2: this record has 4 fields and others have 3"),
        ("username", fault("stray-quotes.tsv"), "line 2: a quote runs over lines that look like records"),
        ("uid", "dn: o=a\nuid: a\n\n# search reference\nref: ldap://b/\n".into(), "line 5: a referral"),
        ("name", "Name\n----\nlongn...\n".into(), "line 3: this name may be cut short"),
    ] {
        let (status, _, errors) = run(&format!("audit nodeprep --column {column}"), input);
        assert!(status == 0 && errors.contains(&format!("warning: standard input, {warning}")), "{errors}");
    }
}

#[test]
fn the_name_of_an_entry_is_no_message_of_the_server() {
    assert_eq!(capitals("uid", "dn: cn=Size limit exceeded (4)\nuid: Al\n"), ["1 Al"]);
}

#[test]
fn the_names_of_one_entry_do_not_collide() {
    let status = |arguments: &str, input: &[u8]| run(&format!("audit nodeprep {arguments}"), input).0;
    assert_eq!(status("--column uid --unique", &fault("no-collision.ldif")), 0);
    let change = |dn: &str, uid: &str| format!("dn: {dn}\nchangetype: modify\nreplace: uid\nuid: {uid}\n\n");
    assert_eq!(status("--column uid", (change("o=a", "Al") + &change("o=a", "al")).as_bytes()), 0);
    assert_eq!(status("--column uid", (change("o=a", "Al") + &change("o=b", "al")).as_bytes()), 1);
    assert_eq!(
        status("--column member", b"dn: o=a\nmember;range=0-0: Al\n\ndn: o=a\nmember;range=1-*: al\n"),
        1
    );
    assert_eq!(status("--column memberUid", b"dn: o=a\nmemberUid: Al\nmemberUid: al\n"), 1);
}

#[test]
fn unique_reports_a_name_that_stands_twice() {
    assert_eq!(run("audit nodeprep", "al\nbo\nal\n").0, 0);
    let report = "duplicate: line 1 \"al\", line 3 \"al\" are the same\nnames: 3, refused: 0, changed: 0, collisions: 0, duplicates: 1\n";
    assert_eq!(run("audit nodeprep --unique", "al\nbo\nal\n"), (1, report.into(), String::new()));
}
