//! `stringprep sort`: languages, characters that a table lacks, and numbers.

use crate::{PROGRAM, ROOT, fault, is_unreadable, run, succeeds};

#[test]
fn the_built_in_orders_take_any_text() {
    assert_eq!(succeeds("sort -u --precision 2", fault("korean-unique.txt")), "대구\n부산\n서울\n");
    assert_eq!(succeeds("sort", fault("korean-with-digits.txt")), "김철수 2\n박영희 3\n홍길동 1\n");
    assert_eq!(succeeds("sort --locale sv", fault("swedish-nfd.txt")), "Berg\nZorn\nA\u{30A}sa\nÅsa\n");
    let hangul = std::fs::read(format!("{ROOT}/tests/data/corpus/hangul.txt")).unwrap();
    assert_eq!(succeeds("sort -u --precision 2", hangul).lines().count(), 1398);
    for (locales, expected) in [("de_DE en_US.UTF-8 fr", "ła\nlz\n"), ("pl pl-PL pl_PL.UTF-8", "lz\nła\n")]
    {
        locales.split(' ').for_each(|locale| {
            assert_eq!(succeeds(&format!("sort --locale {locale}"), "ła\nlz\n"), expected)
        });
    }
    let help = succeeds("sort --help", "");
    assert!(stringprep_collate::tables::names().all(|name| help.contains(name)), "{help}");
}

#[test]
#[ignore = "it compiles the whole table"]
fn a_table_keeps_to_glibc_unless_asked() {
    let root = ROOT.replace(' ', "|");
    let table = format!("sort --table {root}/examples/german_phonebook");
    is_unreadable(
        &table,
        "",
        "cannot copy \"iso14651_t1\": there is no such file beside this one; name its directory with --include DIR",
    );
    let table = format!("{table} --include {root}/rfc-data/iso14651");
    assert_eq!(succeeds(&format!("{table} -u --precision 2"), "Muf\nMüller\nmuf\n"), "Müller\nMuf\n");

    let (status, output, errors) = run(&format!("{table} -u --precision 2"), fault("korean-unique.txt"));
    assert_eq!((status, output.as_str()), (0, "서울\n"));
    assert!(
        errors.contains("drops \"부산\"") && errors.contains("2 such in all); --all-unicode"),
        "{errors}"
    );
    assert_eq!(
        succeeds(&format!("{table} -u --precision 2 --all-unicode"), "Muf\nMu\u{308}l\n서\n부\n"),
        "Mu\u{308}l\nMuf\n부\n서\n"
    );

    let errors = run(&format!("sort --table {root}/tests/data/faults/backward-position.src"), "").2;
    assert!(errors.contains("backward-position.src:2: `backward,position` at the last level"), "{errors}");
}

#[test]
fn numbers_have_any_digits_and_with_g_a_sign_and_a_fraction() {
    assert_eq!(succeeds("sort -n", fault("arabic-digits.txt")), "٢\n3\n");
    assert_eq!(succeeds("sort -n", "v१०\nv９\nv𝟖\nv11\n"), "v𝟖\nv９\nv१०\nv11\n");
    assert_eq!(succeeds("sort -g", fault("numbers.txt")), "-10\n-5\n0\n0.25\n0.5\n3\n");
    let ascending = "x\n−٣\n-0.5\n-.25\n0.0 a\n-0 b\n+1.\n01.50 a\n 1.5 b\n١٫٧\n100000000000000000001\n100000000000000000002\n";
    let descending: String = ascending.lines().rev().map(|line| format!("{line}\n")).collect();
    assert_eq!(succeeds("sort --general-numeric", descending.clone()), ascending);
    assert_eq!(succeeds("sort -gr", ascending), descending);

    let (status, _, errors) = run("sort -n", fault("numbers.txt"));
    assert!(
        status == 0
            && errors.lines().count() == 1
            && errors.contains("line 1: -n reads only runs of digits; -g"),
        "{errors}"
    );
    assert!(run("sort -g", "1\n1,5\n").2.contains("line 2: the number ends at the comma"));
}

#[test]
fn a_language_gets_its_corrected_alphabet() {
    let alphabets = String::from_utf8(fault("alphabets.tsv")).unwrap();
    for (language, words) in alphabets.lines().filter_map(|line| line.split_once('\t')) {
        let descending = Vec::from_iter(words.rsplit(' ')).join("\n");
        assert_eq!(
            succeeds(&format!("sort --locale {language}"), descending),
            words.replace(' ', "\n") + "\n"
        );
    }
    assert_eq!(succeeds("sort --locale sk_SK.UTF-8", "mäso\nmazať\n"), "mazať\nmäso\n");
    assert_eq!(succeeds("sort --locale sk-v1", "mazať\nmäso\n"), "mäso\nmazať\n");
}

#[test]
fn the_environment_counts_only_if_asked() {
    for (arguments, [all, collate, lang], expected, warning) in [
        ("--locale=env", ["", "", "sv_SE.UTF-8"], "z\nå\n", ""),
        ("--locale=env", ["", "sv_SE", "de_DE"], "z\nå\n", ""),
        ("--locale=env", ["C.UTF-8", "sv_SE", "sv_SE"], "å\nz\n", ""),
        (
            "--locale=env",
            ["ko_KR", "", ""],
            "å\nz\n",
            "stringprep: warning: LC_ALL is ko_KR, which has no built-in order; sorting by common\n",
        ),
        ("-", ["sv_SE", "", ""], "å\nz\n", ""),
    ] {
        let mut command = assert_cmd::Command::new(PROGRAM);
        command.args(["sort", arguments]).envs([("LC_ALL", all), ("LC_COLLATE", collate), ("LANG", lang)]);
        command.write_stdin("å\nz\n").assert().success().stdout(expected).stderr(warning);
    }
}

#[test]
fn specials_first_goes_word_by_word() {
    let names = "Jana Roth\nnotes\nJan Weber\n2024\nJan Berg\n_old\n";
    let expected = "_old\n2024\nJan Berg\nJan Weber\nJana Roth\nnotes\n";
    for flags in ["", " --locale sv", " -n", " -u --precision 1"] {
        assert_eq!(succeeds(&format!("sort --specials-first{flags}"), names), expected, "{flags}");
    }
    assert_eq!([run("sort -c --specials-first", expected).0, run("sort -c", expected).0], [0, 1]);
}
