//! Tablegen's reader, on the tables as people really have them and on damaged ones.

use stringprep_rfc_data::RFC3454;
use stringprep_tablegen::source::{Rfc3454, decode};

fn read(bytes: impl AsRef<[u8]>) -> Result<Rfc3454, String> {
    decode("rfc.txt", bytes.as_ref())
        .and_then(|text| Rfc3454::parse("rfc.txt", &text))
        .map_err(|error| error.to_string())
}

fn with_page_breaks() -> String {
    let page_break = "\n\nHoffman & Blanchet          Standards Track                    [Page 23]\n\x0C\n\
        RFC 3454        Preparation of Internationalized Strings   December 2002\n\n";
    (1..)
        .zip(RFC3454.lines())
        .map(|(number, line)| format!("   {line}\n{}", if number % 48 == 0 { page_break } else { "" }))
        .collect()
}

fn with_line_numbers(text: &str) -> String {
    (1..)
        .zip(text.lines())
        .map(|(number, line)| format!("{number} {}\n", line.replace(' ', "\u{A0} ")))
        .collect()
}

#[test]
fn every_rendering_gives_the_same_tables() {
    let expected = read(RFC3454).unwrap();
    let translated = RFC3454.replace("\n\n", "\nSome prose.\n0041; 説明の文\n");
    for text in [with_page_breaks(), translated, with_line_numbers(&with_page_breaks())] {
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        let forms = [
            utf16(&windows, u16::to_le_bytes),
            utf16(&windows, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
        ];
        for bytes in
            forms.into_iter().chain([windows, text.replace('\n', "\r"), text].map(String::into_bytes))
        {
            assert!(read(bytes).unwrap() == expected);
        }
    }
}

#[test]
fn damage_is_reported_with_file_line_and_table() {
    let line_of = |text: &str| RFC3454[..RFC3454.find(text).unwrap()].matches('\n').count() + 1;
    let (start, end) = ("----- Start Table C.7 -----", "----- End Table C.7 -----");
    let row = "2FF0-2FFB; [IDEOGRAPHIC DESCRIPTION CHARACTERS]";
    let table = format!("{start}\n{row}\n{end}");
    let cases = [
        (table.as_str(), "\n\n".to_owned(), RFC3454.lines().count(), "C.7: missing"),
        (&table, format!("{table}\n{table}"), line_of(end) + 1, "C.7: duplicated"),
        (end, String::new(), line_of(start), "C.7: unclosed"),
        ("----- End Table D.2 -----", String::new(), line_of("----- Start Table D.2"), "D.2: unclosed"),
        (start, String::new(), line_of(end), "C.7: ends here"),
        (start, start.replace("C.7", "C.10"), line_of(start), "C.10: unknown"),
        (row, String::new(), line_of(end), "C.7: has no rows"),
        (row, format!("{row}\n{row}"), line_of(end), "C.7: duplicated row"),
        (row, format!("{row}\n2FF5"), line_of(end), "C.7: unsorted"),
        (row, "2FFB-2FF0".into(), line_of(row), "C.7: malformed: a reversed range"),
        (row, format!("2FF0; {}", "x".repeat(1000)), line_of(row), "C.7: past the limit"),
        (row, "2FFO".into(), line_of(row), "C.7: malformed"),
        (row, "110000".into(), line_of(row), "C.7: malformed"),
        (row, "2FF0 2FF1".into(), line_of(row), "C.7: malformed"),
        (row, "2FF0; A 2FF1; B".into(), line_of(row), "C.7: malformed"),
        (row, "RFC 3454 2FF0".into(), line_of(row), "C.7: malformed"),
        ("00AD; ; Map to nothing", "00AD; Map to nothing".into(), line_of("00AD; ;"), "B.1: malformed"),
        ("00AD; ; Map to nothing", "00AD; D800; Map".into(), line_of("00AD; ;"), "B.1: malformed"),
        ("00AD; ; Map to nothing", "00AD-00AE; ; Map".into(), line_of("00AD; ;"), "B.1: malformed"),
    ];
    for (from, to, line, problem) in cases {
        let message = read(RFC3454.replace(from, &to)).expect_err(problem);
        assert!(message.starts_with(&format!("rfc.txt:{line}: table {problem}")), "{message}");
    }
}

#[test]
fn a_row_that_lost_its_line_number_is_not_taken_for_a_blank_line() {
    let numbered = with_line_numbers(RFC3454);
    let row = numbered.lines().find(|line| line.ends_with(" 0904")).unwrap();
    assert!(
        read(numbered.replace(row, "0904"))
            .unwrap_err()
            .contains("table A.1: malformed: expected a line number")
    );
}

#[test]
fn other_encodings_and_control_characters_are_reported_plainly() {
    assert_eq!(
        read(b"one\r\ncaf\xE9").unwrap_err(),
        "rfc.txt:2: this line is not valid UTF-8; save the file as UTF-8"
    );
    assert!(read(RFC3454.replace("\n0221\n", "\n\x1B[2J\n")).unwrap_err().ends_with(r"`\u{1b}[2J`"));
}
