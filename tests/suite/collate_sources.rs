//! The `LC_COLLATE` language: each construct, and each kind of mistake.

use std::fs;

use stringprep_checks::assert_keys_agree;
use stringprep_collate::{Collator, Precision, Table};
use stringprep_tablegen::collate::Compiler;

use crate::collate::assert_order;

/// Statements are separated by ` | ` here. The first is on line 2.
fn source(statements: &str) -> String {
    format!("LC_COLLATE\n{}\nEND LC_COLLATE\n", statements.replace(" | ", "\n"))
}

fn compile(statements: &str) -> Result<Vec<u8>, String> {
    Compiler::new()
        .compile_text("order", &source(statements))
        .map(|compiled| compiled.to_bytes())
        .map_err(|error| error.to_string())
}

#[test]
fn each_construct_has_its_effect() {
    let cases = [
        ("codepoint_collation", "B < a < é < 😀"),
        (
            "order_start forward | <U0078> | .. | <U007A> | <U0061> | ... | <U0063> | order_end",
            "x < y < z < a < b < c",
        ),
        ("order_start forward | <U0062> | UNDEFINED | <U0061> | order_end", "b < c < 日 < a"),
        ("order_start forward | <U0062> | <U0061> | UNDEFINED IGNORE | order_end", "zb < a < ya"),
        (
            "collating-element <ch> from \"c<U0068>\" | order_start forward | <U0063> | <U0068> | <ch> | order_end",
            "cc < hh < ch",
        ),
        (
            "collating-symbol <s08>..<s0B> | <s08> | .. | <s0B> | order_start forward | <U0061> <s0A> | <U0062> <s09> | order_end",
            "b < a",
        ),
        ("<s08> | .... | <s11> | order_start forward | <U0061> <s10> | <U0062> <s09> | order_end", "b < a"),
        (
            "symbol-equivalence <low> <one> | <one> | order_start forward | <U0061> | <U0062> <low> | order_end",
            "b < a",
        ),
        ("order_start forward | <U0061> | <U0062> | <U0078> \"ab\" | order_end", "aa < ab < x < aba < b"),
        (
            "order_start forward | <U0061> | <U0062> | <U0063> | order_end | reorder-after <U0063> | <U0061> | reorder-end",
            "b < c < a",
        ),
        ("order_start backward | <U0061> | <U0062> | order_end", "aa < ba < ab"),
        (
            "script <A> | script <B> | order_start <A>;backward | <U0061> | <U0062> | order_start <B>;forward | <U0078> | order_end",
            "bax < abx < xba < xab",
        ),
        (
            "order_start forward;forward,position | <U002D> IGNORE | <U0061> <U0061>;IGNORE | order_end",
            "aa < -aa < a-a < aa-",
        ),
        (
            "define X | ifdef X | ifdef Y | nonsense | else | order_start backward | endif | else | nonsense | endif | <U0061> | <U0062> | order_end",
            "ba < ab",
        ),
        ("order_start \\ | forward # a comment | <U0062> # another | <U0061> | order_end", "b < a"),
    ];
    for (statements, ascending) in cases {
        assert_order(Collator::new(&Table::from_bytes(&compile(statements).unwrap()).unwrap()), ascending);
    }
}

#[test]
fn a_table_can_have_seven_levels() {
    let bytes = compile(&format!(
        "order_start forward{} | <U0062> {} | <U0061> | order_end",
        ";forward".repeat(6),
        "<U0061>;".repeat(6)
    ))
    .unwrap();
    let table = Table::from_bytes(&bytes).unwrap();
    assert_eq!(
        [6, 7].map(|levels| Collator::new(&table)
            .compare_at("a", "b", Precision::levels(levels))
            .is_equivalent()),
        [true, false]
    );
}

/// Reading backward must find the elements that reading forward does, however they overlap.
#[test]
#[ignore = "it takes some seconds"]
fn a_backward_level_reverses_the_elements() {
    let rng = &mut fastrand::Rng::with_seed(5);
    let word = |rng: &mut fastrand::Rng, lengths| {
        (0..rng.usize(lengths)).map(|_| ['a', 'a', 'é', '日'][rng.usize(..4)]).collect::<String>()
    };
    for _ in 0..150 {
        let mut elements: Vec<String> =
            (0..rng.usize(1..6)).map(|_| word(rng, 2..5)).chain(["a", "é", "日"].map(String::from)).collect();
        elements.sort();
        elements.dedup();
        let declared: String =
            elements.iter().map(|text| format!("collating-element <{text}> from \"{text}\" | ")).collect();
        let placed: String = elements.iter().map(|text| format!("<{text}> | ")).collect();
        let bytes = compile(&format!("{declared}order_start backward | {placed}order_end")).unwrap();
        let table = Table::from_bytes(&bytes).unwrap();
        let reversed_ranks = |mut rest: &str| {
            let mut ranks = Vec::new();
            while let Some((rank, text)) = (1..)
                .zip(&elements)
                .filter(|(_, text)| rest.starts_with(*text))
                .max_by_key(|(_, text)| text.len())
            {
                ranks.insert(0, rank);
                rest = &rest[text.len()..];
            }
            ranks
        };
        for _ in 0..100 {
            let (a, b) = (word(rng, 0..60), word(rng, 0..6));
            let key = Collator::new(&table).key(&a);
            assert_eq!(
                key.split(|&byte| byte == 0)
                    .next()
                    .unwrap()
                    .iter()
                    .map(|weight| weight - 1)
                    .collect::<Vec<u8>>(),
                reversed_ranks(&a),
                "{a} with {elements:?}"
            );
            assert_keys_agree(&Collator::new(&table), &a, &format!("{a}{b}"));
        }
    }
}

#[test]
fn a_mistake_names_file_line_and_symbol() {
    let cases = [
        (
            "order_start forward | <U0061> <typo> | order_end",
            "order:3: <U0061> has the weight <typo>, which has no place",
        ),
        (
            "order_start forward | <U0061> | <U0061> | order_end",
            "order:4: <U0061> already has its place, at order:3",
        ),
        ("reorder-after <nowhere>", "order:2: cannot reorder after <nowhere>"),
        ("order_start <LATIN>;forward", "order:2: <LATIN> is not declared"),
        ("<U0061>", "order:2: <U0061> is not a symbol"),
        ("order_start forward | <U0061> IGNORE;IGNORE", "order:3: <U0061> has weights for 2 levels"),
        ("order_start forward | <U0061> IGNORED", "order:3: <U0061> has a malformed weight"),
        (
            "order_start forward | <U0062> | .. | <U0061>",
            "order:5: the range from <U0062> to <U0061> is reversed",
        ),
        ("order_start forward | <U0061> | .. | order_end", "order:5: the line after an ellipsis"),
        ("order_start forward | <U0000> | .. | <U7FFFFFFF>", "order:5: <U7FFFFFFF> is beyond Unicode"),
        (
            "collating-symbol <S00000000>..<SFFFFFFFF>",
            "order:2: the range from <S00000000> to <SFFFFFFFF> is absurd",
        ),
        ("collating-element <x> from \"<y>\"", "order:2: <x> must be made from characters"),
        (
            "order_start forward;forward;forward;forward;forward;forward;forward;forward",
            "order:2: more than 7 levels",
        ),
        ("order_start forward | order_start forward;forward", "order:3: 2 levels, where the first"),
        ("order_start forward", "order:3: `order_end` is missing"),
        ("ifdef X", "order:3: `endif` is missing"),
        ("reorder_after <x>", "order:2: unknown keyword `reorder_after`"),
        ("<\u{1B}[2J", "order:2: <\\u{1b}[2J has no closing"),
        ("copy \"absent\"", "order:2: cannot copy \"absent\": there is no such file"),
        ("copy \"../x\"", "order:2: cannot copy \"../x\": name a file"),
        ("<symbol>", "order: defines no order"),
    ];
    for (statements, start) in cases {
        let message = compile(statements).err().unwrap_or_default();
        assert!(message.starts_with(start), "{statements}: {message}");
    }
}

#[test]
fn weights_on_an_undeclared_element_get_a_warning() {
    let compiled = Compiler::new()
        .compile_text("order", &source("order_start forward | <U0063> | <ch> <U0063> | order_end"))
        .unwrap();
    let warnings: Vec<String> = compiled.warnings().map(ToString::to_string).collect();
    assert_eq!(
        warnings,
        ["order:4: <ch> is neither a character nor a `collating-element`, so its weights have no effect"]
    );
}

#[test]
fn copies_are_found_beside_the_file_or_searched_for_and_cycles_refused() {
    let (here, elsewhere) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let base = source(
        "ifdef BACK | order_start backward | else | order_start forward | endif | </>> % a comment | <U0061> | <U0062> | order_end",
    );
    fs::write(elsewhere.path().join("base"), format!("comment_char %\r\nescape_char /\r\n{base}")).unwrap();
    for (name, statements) in [
        ("top", "define BACK | copy \"middle\" | copy \"base\""),
        ("middle", "copy \"base\""),
        ("a", "copy \"b\""),
        ("b", "copy \"a\""),
    ] {
        fs::write(here.path().join(name), source(statements)).unwrap();
    }
    let compiler = Compiler::new().search(elsewhere.path());
    let compiled = compiler.compile(here.path().join("top")).unwrap();
    assert_eq!(compiled.sources().count(), 3);
    assert_order(Collator::new(&Table::from_bytes(&compiled.to_bytes()).unwrap()), "ba < ab");
    assert!(
        compiler
            .compile(here.path().join("a"))
            .unwrap_err()
            .to_string()
            .ends_with("b:2: cannot copy \"a\": that is a cycle, as it copies this file")
    );
}

#[test]
#[ignore = "its sources are as large as the limits"]
fn a_source_past_a_limit_is_refused() {
    let heavy_line = format!("<s> \"{}\" | ", "a".repeat(60));
    let cases = [
        (format!("order_start forward | <U0061> {}", ";".repeat(70_000)), "longer than the limit of 64 KiB"),
        (
            format!(
                "order_start forward | <U0061> | order_end | reorder-after <U0061> | {}",
                heavy_line.repeat(70_000)
            ),
            "4000000 written weights",
        ),
        (
            format!("order_start forward | <U0000> | .. \"{}\" | <U00040000> | order_end", "a".repeat(60)),
            "12000000 weights",
        ),
        (format!("<{}>", "x".repeat(101)), "longer than 100 bytes"),
    ];
    for (statements, limit) in cases {
        let message = compile(&statements).err().unwrap_or_default();
        assert!(message.contains(limit), "{message}");
    }
}
