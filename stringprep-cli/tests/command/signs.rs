//! What `audit` and `sort` make of a file that may be misread.

use crate::{fault, is_unreadable, run};

#[test]
fn a_sound_file_is_read_whatever_its_records_resemble() {
    for (name, column, names) in [
        ("user-as-a-role.csv", "user", 3),
        ("email-as-a-value.csv", "email", 2),
        ("signature.csv", "username", 2),
        ("like-a-footer.csv", "username", 2),
        ("ctrl-z.csv", "username", 2),
        ("comment.ldif", "uid", 2),
    ] {
        let (status, output, errors) = run(&format!("audit caseless --column {column}"), fault(name));
        let is_whole = output.contains(&format!("names: {names},")) && output.ends_with("collisions: 1\n");
        assert!(status == 1 && is_whole && errors.lines().count() == 1, "{name}: {output}{errors}");
    }
    let (_, output, errors) = run("audit caseless --column name", "id,name\n1,a\nid,name\n2,b\n");
    assert!(
        output.starts_with("names: 2,") && errors.contains("line 3: the header stands again"),
        "{errors}"
    );
}

#[test]
fn a_sign_of_a_wrong_cut_is_warned_of_and_counted() {
    for (input, column, warning) in [
        (fault("psql-tuples-only.txt"), "2", "line 1: this name has a space at one end"),
        (fault("spaces.txt"), "1", "line 1: this name has a tab or a run of spaces"),
        ("Al admin\nal dev\n".into(), "1", "line 1: no delimiter was found"),
        ("<TD>Al</TD>\n<TR><TD>al</TD>\n".into(), "1", "line 1: this name stands in angle brackets"),
        (fault("list.json"), "1", "line 1: only one name was read"),
        (fault("column-moves.csv"), "username", "line 3: this record holds the heading"),
        (fault("title.csv"), "username", "line 3: this record holds the heading"),
        ("name,Al\nrole,x\nname,al\n".into(), "name", "line 3: this record holds the heading"),
        (fault("comma-in-a-field.csv"), "username", "line 3: this record has 5 fields and others have 4"),
        ("1,Al\nid,name\n2,al\n".into(), "name", "line 1: this looks like a record"),
        ("id,name\n1,'Al'\n2,al\n".into(), "name", "line 2: this name stands in quotes"),
        ("id,name\n1,Al\n2,al\u{1A}".into(), "name", "line 3: this name has an escape or a Ctrl-Z"),
        (fault("psql-spaces.txt"), "username", "line 1: a drawn table loses spaces"),
        (fault("mysql-null.txt"), "username", "line 7: this is a database's mark for no value"),
        (fault("postgres-copy.tsv"), "username", "line 3: this is a database's mark for no value"),
    ] {
        let (status, output, errors) = run(&format!("audit nameprep --column {column}"), input.clone());
        let count = errors.matches("warning: ").count();
        assert!(status < 2 && errors.contains(&format!("warning: standard input, {warning}")), "{errors}");
        assert!(output.ends_with(&format!(", warnings: {count}\n")), "{output}{errors}");
        let json = run(&format!("audit nameprep --json --column {column}"), input).1;
        assert!(json.ends_with(&format!("\"warnings\":{count}}}}}\n")), "{json}");
    }
    assert!(!run("audit nameprep --column n", "{\"n\":\"NULL\"}").2.contains("warning"));
    assert!(run("audit nameprep", "- Al\n- 'al'\n").2.contains("YAML is not read"));
    assert_eq!(run("audit nameprep --format lines", "- a  b \n").2, "");
}

#[test]
fn a_drawn_table_that_is_not_one_row_a_record_stops_both_commands() {
    let psql = " username | note \n----------+------\n zed      | one +\n          | two\n ann      | x\n";
    let sqlite = "username  note\n--------  ----\nzed       one\nzee       two\n\nann       x\n";
    let powershell = "username note\n-------- ----\nzed      one\n         two\n";
    let second =
        " username | id\n----------+---\n zed      | 1\n(1 row)\n\n room | id\n------+---\n blue | 1\n";
    for (input, cause) in [
        (fault("sqlite-wrapped.txt"), "line 5: a record goes on over several lines"),
        (fault("two-line-cell.txt"), "line 5: a record goes on"),
        (psql.into(), "line 3: a record goes on"),
        (sqlite.into(), "line 4: a record goes on"),
        (powershell.into(), "line 4: a record goes on"),
        (fault("powershell-overhang.txt"), "line 5: a cell of this row overhangs its column"),
        (fault("two-tables.md"), "line 8: another table starts here"),
        (second.into(), "line 6: another table starts here"),
    ] {
        is_unreadable("audit caseless --column username", input.clone(), cause);
        is_unreadable("sort --column username", input, cause);
    }
    let (status, output, errors) = run("audit caseless --column username", fault("psql-timing.txt"));
    assert!(status == 1 && output.ends_with("collisions: 1, warnings: 1\n"), "{output}{errors}");
}

#[test]
fn the_note_shows_three_names_unless_they_are_secret() {
    let input = "id,name\n1,a\u{1B}\n2,\n3,b\n4,c\n5,d\n";
    let errors = run("audit caseless --column name", input).2;
    assert!(errors.ends_with("; it starts with \"a\\u{1b}\", \"b\", \"c\"\n"), "{errors}");
    for profiles in ["saslprep", "caseless --from opaque-string"] {
        assert!(run(&format!("audit {profiles} --column name"), input).2.ends_with("column 2\n"));
    }
}

#[test]
#[ignore = "its document has over 16 MiB"]
fn a_minified_document_is_no_line() {
    // The ends of the pieces that it is read in fall into strings, words and escapes.
    let account = |number: usize| {
        format!(
            r#"{{"n":"\u00e9{number}","flags":[{}],"bio":"{}"}}"#,
            ["false"; 99].join(","),
            "é".repeat(250)
        )
    };
    let document =
        format!(r#"{{"users":[{},{{"n":"É7"}}]}}"#, Vec::from_iter((0..16_000).map(account)).join(","));
    assert!(document.len() > 16 << 20);
    let (_, output, errors) = run("audit caseless --column users.n", document);
    assert!(output.ends_with("names: 16001, refused: 0, changed: 1, collisions: 1\n"), "{output}{errors}");
}

#[test]
fn a_wide_table_is_read() {
    let row = |cell: &dyn Fn(usize) -> String| Vec::from_iter((0..10_000).map(cell)).join(",") + "\n";
    let header = row(&|column| if column == 9000 { "name".into() } else { format!("a-heading-{column}") });
    let record = |name: &str| {
        row(&|column| {
            if column == 9000 {
                name.into()
            } else if column == 0 {
                "1".into()
            } else {
                "name".into()
            }
        })
    };
    let (_, output, errors) =
        run("audit caseless --column name", header + &record("Al") + &record("al").repeat(19));
    assert!(output.ends_with("names: 20, refused: 0, changed: 1, collisions: 1\n"), "{output}{errors}");
}
