//! `Collator::for_language`, and its two parts: missing characters as letters, and NFC.

use std::cmp::Ordering;

use stringprep_checks::assert_keys_agree;
use stringprep_collate::hooks::{Hook, Nfc, Numeric};
use stringprep_collate::tables::{self, *};
use stringprep_collate::{Collator, Precision, Table};
use stringprep_reference::random;
use stringprep_tablegen::collate::Compiler;
use unicode_normalization::UnicodeNormalization;

use crate::collate::assert_order;

#[test]
fn each_language_has_its_alphabet() {
    let alphabets = [
        ("bg", "9 я a"),
        ("cs sk", "cz ča hz cha i rz řa sz ša zz ža"),
        ("da", "z æ ø å"),
        ("es", "ch cz nz ña o"),
        ("et", "sz ša za ža t wz õ ä ö ü x"),
        ("fi sv", "z å ä ö"),
        ("hr sr bs", "cz ča ća dz dža đa lz lja nz nja sz ša zz ža"),
        ("hu", "cz csa gz gya oz öa sy sza uz üa"),
        ("is", "az áa z þ æ ö"),
        ("lt", "az ąa cz ča ez ęa ėa iz įa ya j sz ša zz ža"),
        ("lv", "cz ča gz ģa kz ķa"),
        ("mt", "ċz ca ġz ga gz għa hz ħa żz za"),
        ("nb nn no", "z æ ø å"),
        ("pl", "az ąa lz ła oz óa zz źa ża"),
        ("ro", "az ăa âa iz îa sz șa tz ța"),
        ("sl", "cz ča sz ša zz ža"),
        ("tr", "cz ça gz ğa ız ia oz öa sz şa uz üa"),
        ("uk", "гя ґа ія їа"),
        ("vi", "az ăa âa dz đa ez êa oz ôa ơa uz ưa"),
        ("de el en fr ga it nl pt ru", "äa az ña nz z α я"),
        ("en-CA", "A a B"),
        ("sk-v2", "9 az äa cz ča hz cha i mak mazať mäso med pól pot pôst"),
        ("lt-v2", "ąa az cz ča e ę ė įdomus iki ilgas yra j u ų ū"),
        ("sl-v2", "cvet čaj ćevap dz đa"),
        ("vi-v2", "a à ả ã á ạ Hai Hằng Hân Hậu Hoa Hồ Huy Hưng"),
        ("az", "ez əa hz xa ız ia kz qa l"),
        ("be", "ея ёа уя ўа a"),
        ("fa", "آب اب ل و ه a"),
        ("mk", "г д ѓ к л т ќ a"),
        ("sq", "cz ça dz dha ez ëa sz sha zz zha"),
    ];
    for (languages, ascending) in alphabets {
        for language in languages.split(' ') {
            println!("{language}");
            assert_order(Collator::for_language(language).unwrap(), &ascending.replace(' ', " < "));
        }
    }
}

#[test]
fn a_name_is_taken_as_people_write_it() {
    let names: [(&str, &Table<'_>); 6] = [
        ("pl PL pl-PL pl_PL.UTF-8 pl-Latn-PL", Polish::TABLE),
        ("de de_DE de_AT@euro en_US.UTF-8 fr fr-FR pt-BR common", Common::TABLE),
        ("fr-CA fr_CA.ISO-8859-1", CanadianFrench::TABLE),
        ("es es-419 es_MX", Spanish::TABLE),
        ("es-traditional", TraditionalSpanish::TABLE),
        ("sr sr_RS@latin sr-Latn", Croatian::TABLE),
    ];
    for (names, table) in names {
        for name in names.split(' ') {
            let fingerprint = Collator::for_language(name).unwrap().table().fingerprint();
            assert_eq!(fingerprint, table.with_missing_as_letters().fingerprint(), "{name}");
            assert_ne!(fingerprint, table.fingerprint());
        }
    }
    for name in ["", "C", "ko_KR", "polish", "de-u-co-phonebk", "de@collation=phonebook", "pl-", "draft-PL"] {
        assert!(Collator::for_language(name).is_none(), "{name}");
    }
}

#[test]
fn missing_characters_follow_the_letters_by_code_point() {
    for name in tables::names() {
        let collator = Collator::for_language(name).unwrap();
        assert_order(collator, "zz < 一 < \u{378} < 㐀 < 김 2 < 박 3 < 홍 1 < \u{20000} < \u{10FFFF}");
        assert_order(collator, "abc < abd < ab\u{378} < ab\u{378}a < ab\u{379} < ac");
        assert!(!collator.compare_at("서울", "부산", Precision::levels(1)).is_equivalent());
    }
    // Here `UNDEFINED` has a place of its own, and `x` is only a part of an element.
    let source = "LC_COLLATE\ncollating-element <bx> from \"bx\"\norder_start forward;backward\n<U0062>\nUNDEFINED\n<bx>\n<U0061>\norder_end\nEND LC_COLLATE\n";
    let bytes = Compiler::new().compile_text("order", source).unwrap().to_bytes();
    let table = Table::from_bytes(&bytes).unwrap();
    assert_order(Collator::new(&table), "bbbb < cbbb < xbbb < ybbb < bxbb < abbb");
    assert_order(Collator::new(&table.with_missing_as_letters()), "bbbb < bxbb < abbb < cbbb < xbbb < ybbb");
}

/// A long slice is sorted by prefixes, which must tell no other order than `compare`.
#[test]
#[ignore = "it takes some seconds"]
fn sorting_agrees_with_comparing() {
    fn check(collator: Collator<'_, impl Hook>, words: &[String]) {
        let (mut sorted, mut expected) = (words.to_vec(), words.to_vec());
        collator.sort(&mut sorted);
        expected.sort_by(|a, b| collator.compare(a, b));
        assert!(sorted == expected, "{:?}", collator.table());
    }
    let rng = &mut fastrand::Rng::with_seed(20);
    let parts = [
        "a",
        "A",
        "aa",
        "l",
        "l·",
        "c",
        "h",
        "é",
        "e\u{301}",
        "-",
        "и",
        "й",
        "9",
        "10",
        "日",
        "한",
        "\u{378}",
        "abcdefghijk",
    ];
    let word = |index| match index % 8 {
        0 => random::string(rng),
        1 => "abcdefghijk".repeat(rng.usize(..6)) + parts[rng.usize(..parts.len())],
        _ => (0..rng.usize(..7)).map(|_| parts[rng.usize(..parts.len())]).collect(),
    };
    let words = Vec::from_iter((0..3000).map(word));
    for name in ["common", "da", "cs", "fr-CA", "fa", "draft"] {
        check(Collator::new(tables::by_name(name).unwrap()), &words);
        check(Collator::for_language(name).unwrap(), &words);
    }
    check(Collator::default().with(Numeric), &words);
    let source = "LC_COLLATE\norder_start backward;forward\n<U0061>\n...\n<U007A>\nUNDEFINED\norder_end\nEND LC_COLLATE\n";
    let backward = Compiler::new().compile_text("order", source).unwrap().to_bytes();
    check(Collator::new(&Table::from_bytes(&backward).unwrap()), &words);
}

/// The same hook, but one that gets no shortcuts.
struct Plainly;

impl Hook for Plainly {
    fn before<R>(&self, text: &str, then: impl FnOnce(&str) -> R) -> R {
        then(&String::from_iter(text.nfc()))
    }
}

#[test]
fn the_shortcuts_of_nfc_change_no_order() {
    let letters: Vec<char> =
        "aAzZdlcsh·-иеґжйé\u{30A}\u{30C}\u{306}\u{308}\u{301}\u{323}\u{212B}\u{387}\u{378}\u{1100}\u{1161}가"
            .chars()
            .collect();
    let rng = &mut fastrand::Rng::with_seed(15);
    for name in ["sv", "hr", "hu", "vi", "uk", "fr-CA", "draft"] {
        let collator = Collator::for_language(name).unwrap();
        let (plain, released) =
            (Collator::new(collator.table()).with(Plainly), Collator::new(tables::by_name(name).unwrap()));
        for round in 0..crate::share(20_000) {
            let [start, a, b] = [9, 5, 5].map(|most| {
                String::from_iter(
                    (0..rng.usize(..most)).map(|_| letters[rng.usize(..letters.len() >> (round % 2))]),
                )
            });
            let start = if round % 50 == 0 { random::string(rng) } else { start };
            let (a, b) = (start.clone() + &a, start + &b);
            assert_eq!(collator.compare(&a, &b), plain.compare(&a, &b), "{name}: {a:?} and {b:?}");
            assert_eq!(collator.key(&a), plain.key(&a));
            if round % 10 == 0 {
                assert_keys_agree(&collator, &a, &b);
            }
            if a.is_ascii() && b.is_ascii() && name != "draft" {
                assert_eq!(collator.compare(&a, &b), released.compare(&a, &b), "{name}: {a:?} and {b:?}");
            }
        }
    }
    assert_eq!(Collator::of::<Swedish>().with(Nfc).compare("A\u{30A}sa", "Zorn"), Ordering::Greater);
}

#[test]
#[ignore = "it compiles the whole table"]
fn a_tailoring_can_move_a_whole_script() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    let compiler = Compiler::new().search(format!("{root}/rfc-data/iso14651"));
    let moved = |base: &str, statements: &str| {
        compiler
            .compile_text("order", &format!("LC_COLLATE\ncopy \"{base}\"\n{statements}\nEND LC_COLLATE\n"))
    };
    for (compiled, ascending) in [
        (
            compiler.compile(format!("{root}/examples/cyrillic_first")),
            "9 < а < А < ё < ѣ < a < ℀ < þ < α < ω < א",
        ),
        (moved("draft", "reorder-script <GREC> before <LATIN>"), "α < ω < a < z < а"),
        (moved("iso14651_t1", "reorder-script <HAN> before <GREC>"), "9 < z < 一 < 龥 < α"),
        (
            moved(
                "iso14651_t1",
                "reorder-script <LATIN> before <HEBREU>\nreorder-after <AFTER-Z>\n<U00E5>\nreorder-end",
            ),
            "9 < α < я < a < z < å < א",
        ),
    ] {
        assert_order(Collator::new(&Table::from_bytes(&compiled.unwrap().to_bytes()).unwrap()), ascending);
    }
    for (statement, problem) in [
        ("<KLINGON> before <LATIN>", "<KLINGON> is not a script"),
        ("<LATIN> before <LATIN>", "before itself"),
        ("<SPECIAL> before <LATIN>", "<SPECIAL> has no letters"),
        ("<CYRIL> after <LATIN>", "expected `reorder-script <SCRIPT> before <SCRIPT>`"),
    ] {
        let error = moved("draft", &format!("reorder-script {statement}")).unwrap_err().to_string();
        assert!(error.starts_with("order:3:") && error.contains(problem), "{error}");
    }
}
