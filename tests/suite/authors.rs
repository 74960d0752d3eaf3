//! What an author declares: bases of their own, places, files, and the warnings.

#![deny(warnings)]

use stringprep_core::{ErrorKind, Prepared, Profile, stringprep_profile};
use stringprep_tablegen::source::{self, OwnTable};

mod library {
    use stringprep_core::stringprep_profile;

    pub type Nodeprep = stringprep_core::profiles::Nodeprep;

    #[stringprep_profile(map(file("data/own-table.txt"), B2), normalize = nfkc, repeat = true, apart('_'), extendable)]
    pub struct Key;

    #[stringprep_profile(extends = Nickname, extendable)]
    pub(super) struct DisplayName;

    pub mod twin {
        #[super::stringprep_profile(map(file("data/own-table.txt"), B2), normalize = nfkc, repeat = true, apart('_'), extendable)]
        pub struct Key;
    }
}

use library::DisplayName as Renamed;

#[stringprep_profile(extends = library::Key, first('a'..='z'), prohibit('+'), extendable)]
struct Middle;

#[stringprep_profile(extends = self::Middle, map('ä' => 'a'), last('a'..='z', '0'..='9'), apart("-."), compact)]
struct Leaf;

#[stringprep_profile(extends = self::Renamed, chars = ..=9)]
struct ShortNickname;

#[stringprep_profile(extends = library::Nodeprep, prohibit('+'))]
struct ThroughAnAlias;

fn refusal<P: Profile>(text: &str) -> (Option<usize>, String) {
    let error = P::prepare(text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Context);
    (error.offset(), error.advice().to_string())
}

fn expansion(clauses: &str) -> String {
    stringprep_tablegen::profile::expand(clauses.parse().unwrap(), "struct P;".parse().unwrap()).to_string()
}

#[test]
fn a_chain_of_bases_is_one_profile() {
    assert_eq!(library::twin::Key::prepare("Bär\u{AD} X").unwrap(), "baer_x");
    assert_eq!(Middle::prepare("BÄR").unwrap(), "baer");
    assert_eq!(Leaf::prepare("Bär  1").unwrap(), "bar__1");
    assert!(Leaf::prepare("a+b").is_err() && ThroughAnAlias::prepare("a@b").is_err());
    assert_eq!(ShortNickname::matches("Zoë", "ZOË"), Ok(true));
    assert!(Renamed::is_prepared("Zoë the Tenth") && !ShortNickname::is_prepared("Zoë the Tenth"));
}

#[test]
fn an_extension_has_the_tables_of_its_rules_written_out() {
    let tables =
        |code: &str| code[code.find("const TABLES").unwrap()..code.find("type Rules").unwrap()].to_owned();
    let answer = r#" "Nodeprep { \"map('_' => '-'), repeat = true,\" }" { extends = a::Base, prohibit('+') } { struct P; }"#;
    let extended = stringprep_tablegen::profile::extend(answer.parse().unwrap()).to_string();
    let written_out = expansion("extends = Nodeprep, map('_' => '-'), repeat = true, prohibit('+')");
    assert!(tables(&extended) == tables(&written_out));
}

#[test]
fn a_character_out_of_place_gets_advice() {
    assert_eq!(refusal::<Middle>("\u{AD}1a"), (Some(2), "“1” is not allowed at the start.".to_owned()));
    assert_eq!(refusal::<Leaf>("a."), (Some(1), "“.” is not allowed at the end.".to_owned()));
    let advice = "“-” is not allowed right after the character before it.";
    assert_eq!(refusal::<Leaf>("a．-b"), (Some(4), advice.to_owned()));
    assert!(Leaf::is_prepared("") && Leaf::is_prepared("a.b-c"));
}

#[test]
fn what_is_stored_reads_back_the_same_if_the_steps_repeat() {
    #[stringprep_profile(map('_' => '-', B1, B2), normalize = nfkc, repeat = true)]
    struct Username;
    let stored = Prepared::<Username>::new("a＿b").unwrap();
    assert_eq!(stored, "a-b");
    assert!(Username::is_prepared(&stored));
}

#[test]
fn a_file_may_be_saved_in_many_ways() {
    let plain = include_str!("../data/own-table.txt");
    let numbered =
        String::from_iter((1..).zip(plain.lines()).map(|(number, line)| format!("{number}\t{line}\n")));
    let paged = plain
        .replace("\n\n", "\nDoe    Standards Track    [Page 7]\n\u{C}\nRFC 9999    Names    May 2026\n   ");
    let utf16 =
        |unit: fn(u16) -> [u8; 2]| Vec::from_iter(format!("\u{FEFF}{plain}").encode_utf16().flat_map(unit));
    let texts = [
        plain.replace('\n', "\r\n"),
        plain.replace('\n', "\r"),
        format!("\u{FEFF}{}", plain.trim()),
        numbered,
        paged,
    ];
    for bytes in
        texts.map(String::into_bytes).into_iter().chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
    {
        let table = OwnTable::parse("t", &source::decode("t", &bytes).unwrap()).unwrap();
        assert_eq!(table.to_text(), "00E4;0061 0065;\n00AD;;\n0020;005F;\n");
    }
}

#[test]
fn a_mistake_in_a_file_is_reported_by_path_and_line() {
    for (text, message) in [
        ("0041; 0061; a\nU+0042; 0062; b", "t.txt:2: malformed: expected a code point"),
        ("0041 0061; a", "t.txt:1: malformed"),
        ("0041; 0061; a\n\n0041; 0062; b", "t.txt:3: U+0041 is mapped on line 1 already"),
        ("0041-005A; capitals", "t.txt:1: a mapping has one code point"),
        ("00AD;", "t.txt:1: expected `00E4; 0061 0065; note`"),
        ("0041; D800; a", "t.txt:1: a surrogate"),
        ("----- Start Table B.1 -----", "t.txt:1: a file is one table"),
        ("# nothing", "t.txt: has no rows"),
    ] {
        let error =
            OwnTable::parse("t.txt", text).and_then(|table| table.mappings()).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
#[ignore = "it compiles 8 MB of text"]
fn too_much_replacement_text_is_a_mistake() {
    // Each of these becomes 33 bytes.
    let ligatures = "\u{FDFA}".repeat(330);
    let rules = String::from_iter(('一'..).take(800).map(|c| format!("'{c}' => \"{c}{ligatures}\",")));
    let code = expansion(&format!("map({rules}), normalize = nfkc, repeat = false"));
    assert!(code.contains("compile_error") && code.contains("over 8 MB in all"));
}
