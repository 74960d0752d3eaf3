//! What the macro says of a declaration that compiles, but misleads. `tests/mistakes` shows where it points.

fn expansion(clauses: &str) -> String {
    stringprep_tablegen::profile::expand(clauses.parse().unwrap(), "struct P;".parse().unwrap()).to_string()
}

/// The name of each warning, and `error` for each error.
fn findings(clauses: &str) -> Vec<String> {
    let code = expansion(clauses);
    let warnings = code.split("] const fn ").skip(1).map(|rest| rest.split(' ').next().unwrap().to_owned());
    warnings.chain(code.matches("compile_error").map(|_| "error".to_owned())).collect()
}

#[test]
fn what_may_mean_something_else_gets_a_warning() {
    let unstable = "map('_' => '-', B1, B2), normalize = nfkc";
    for (clauses, warning) in [
        (unstable, "U+FF3F gives U+005F, and that gives U+002D"),
        ("map('é' => 'e'), normalize = nfc", "U+0065 U+0301 gives U+00E9"),
        ("map('\u{301}' => \"\"), normalize = nfc", "profile_is_not_stable"),
        ("map(\"ae\" => 'æ'), normalize = none", "string_is_a_set"),
        ("map(\"...\" => '…'), normalize = none", "string_is_a_set"),
        ("allow(\"a-z0-9_\"), normalize = none", "'a'..='z'"),
        (r#"first("\\w"), normalize = none"#, "string_is_no_regex"),
    ] {
        assert!(expansion(clauses).replace('\\', "").contains(warning), "{clauses}");
    }
    let silenced =
        ["repeat = true", "repeat = false", "prohibit('_')"].map(|more| format!("{unstable}, {more}"));
    let harmless =
        [r#"allow("+-*/"), normalize = none"#, r#"map("_." => '-', "aeiou" => '*'), normalize = none"#];
    let builtins = ["Nameprep", "Saslprep", "Nodeprep", "Iscsi", "PolicyMib", "Nfs4CsFolded"]
        .map(|name| format!("extends = {name}"));
    for clauses in silenced.iter().chain(&builtins).map(String::as_str).chain(harmless) {
        let code = expansion(clauses);
        assert!(code.contains("const TABLES") && !code.contains("deprecated"), "{clauses}");
    }
}

#[test]
#[ignore = "it compiles dozens of declarations"]
fn a_rule_that_misleads_gets_a_warning_and_its_fix_none() {
    for (base, mistake, warning, fix) in [
        ("SearchKey", "map('ñ' => \"ny\")", "rule_misses_a_spelling", "respell('ñ' => \"ny\")"),
        ("SearchKey", "map(\"Ññ\" => \"ny\")", "rule_misses_a_spelling", "map('ŋ' => \"ng\")"),
        ("Caseless", "map('I' => 'ı')", "rule_misses_a_spelling", "map('I' => 'ı', 'i' => 'i')"),
        ("OpaqueString", "map('\u{2126}' => 'R')", "rule_misses_a_spelling", "map('ö' => \"oe\")"),
        ("Caseless", "map('<' => \"<<\")", "rule_never_settles", "map('<' => \"lt\")"),
        (
            "Nodeprep",
            "map('1' => '2', '2' => '1'), repeat = true",
            "rule_never_settles",
            "map('1' => '2', '2' => '1'), repeat = false",
        ),
        ("SearchKey", "map('ä' => 'a')", "rule_has_no_effect", "keep('ä')"),
        (
            "Nameprep",
            "map('A'..='Z' => 'a'..='z')",
            "rule_has_no_effect",
            "map('A'..='Z' => 'b'..='{'), repeat = false",
        ),
        ("UsernameCaseMapped", "prohibit('X')", "no_result_holds_this", "prohibit(\"Xx\")"),
        ("UsernameCaseMapped", "first('A'..='Z')", "no_result_holds_this", "first('A'..='Z', 'a'..='z')"),
        ("Nodeprep", "apart('＿')", "no_result_holds_this", "apart('_')"),
        ("SearchKey", "last('é')", "no_result_holds_this", "keep('é'), last('é')"),
        (
            "OpaqueString",
            "normalize = nfd",
            "class_refuses_this_form",
            "normalize = nfd, prohibit(script(Hangul))",
        ),
        ("Nodeprep", "prohibit(\"admin\")", "string_is_a_set", "prohibit(\"adimn\")"),
        ("Caseless", "prohibit(\"админ\")", "string_is_a_set", "prohibit(\"ъыэё\")"),
        ("Caseless", "prohibit(\"..\")", "string_is_a_set", "apart('.')"),
    ] {
        let found = findings(&format!("extends = {base}, {mistake}"));
        assert!(!found.is_empty() && found.iter().all(|name| name == warning), "{mistake}: {found:?}");
        assert_eq!(findings(&format!("extends = {base}, {fix}")), [""; 0], "{fix}");
    }
}

#[test]
#[ignore = "it compiles dozens of declarations"]
fn in_a_new_clause_such_a_mistake_is_an_error() {
    for (mistake, message) in [
        ("respell('Ö' => \"oe\")", "write 'ö'"),
        ("respell('ß' => \"sz\")", "remove it"),
        ("respell('A'..='Z' => 'x')", "can never match"),
        ("respell(\"o\u{308}\" => \"oe\")", "looks like one letter"),
        ("respell(\"sch\" => 'x')", "no rule can match a sequence"),
        ("respell('&' => \"&amp;\")", "Any text with U+0026 is refused"),
        ("respell('ä' => 'å')", "write `keep('å')`"),
        ("respell('ä' => 'a')", "has no effect"),
        (
            "respell('\u{670}' => '\u{200D}'), case = lower, invisible = drop",
            "cannot be respelled as a joiner",
        ),
        ("keep('Å')", "write 'å'"),
        ("keep('x')", "has no effect"),
        ("keep('å'), respell('å' => \"aa\")", "has no effect"),
        ("keep('å'), case = lower, normalize = none", "need a normal form"),
        ("collapse('X')", "has no effect"),
        ("collapse('–')", "a character of ASCII"),
        ("collapse('-'), spaces = collapse", "replace each other"),
    ] {
        let code = expansion(&format!("extends = SearchKey, {mistake}")).replace("\\'", "'");
        assert!(code.contains("compile_error") && code.contains(message), "{mistake}: {code:.600}");
    }
    assert_eq!(findings("normalize = nfc, respell('ö' => \"oe\"), keep('å')"), ["error"; 2]);
    assert_eq!(
        findings("extends = SearchKey, respell(\"Öö\" => \"oe\", 'ä' => 'æ', 'ø' => 'ø'), keep(\"ÆæÅå\")"),
        [""; 0]
    );
}

/// Their clauses are taken as an author's own here, so each is judged.
#[test]
fn the_published_profiles_get_no_warning() {
    let declarations =
        include_str!("../../stringprep-tablegen/profiles.rs").split("#[stringprep_profile(").skip(1);
    let published =
        declarations.filter_map(|rest| rest.split_once(")]\n#[listed")).map(|(clauses, _)| clauses);
    let published = Vec::from_iter(published.filter(|clauses| !clauses.contains("struct")));
    assert!(published.len() >= 23);
    for clauses in published.into_iter().step_by(crate::step()) {
        let clauses = clauses.split("compare_by").next().unwrap();
        assert_eq!(findings(clauses), [""; 0], "{clauses}");
    }
}

#[test]
fn the_rules_of_a_base_get_no_warning() {
    let answer = r#" "SearchKey { \"map('ö' => \\\"oe\\\"), prohibit(\\\"admin\\\"),\" }" { extends = a::Base } { struct P; }"#;
    let code = stringprep_tablegen::profile::extend(answer.parse().unwrap()).to_string();
    assert!(code.contains("const TABLES") && !code.contains("deprecated"));
}
