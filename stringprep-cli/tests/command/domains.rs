//! Domain names in `prep`, `explain` and `audit`.

use crate::{is_unreadable, run, succeeds};

#[test]
fn names_are_encoded_and_decoded() {
    assert_eq!(
        succeeds("prep url-domain Bücher.de _dmarc.EXAMPLE", ""),
        "xn--bcher-kva.de\n_dmarc.example\n"
    );
    assert_eq!(succeeds("prep idna2008 --unicode", "XN--FA-HIA.de\n"), "faß.de\n");
    assert!(run("prep uts46 --hex", "0061 002D\n").1.starts_with("error: syntax "));
    is_unreadable("prep nameprep --unicode a", "", "--unicode is for the profiles of domain names");
}

#[test]
fn explain_goes_label_by_label() {
    let output = succeeds("explain uts46 Faß。de", "");
    assert!(
        output.contains("label      \"de\"") && output.contains("\"xn--fa-hia\" stands for \"faß\""),
        "{output}"
    );
    let (status, output, _) = run("explain idna2008 a.☕", "");
    assert!(status == 1 && output.contains("prohibit   refused") && output.contains("Symbols"), "{output}");
}

#[test]
fn audit_lists_the_names_whose_address_changes() {
    let (_, output, _) = run("audit idna2008 --from idna2003", "faß.de\nbücher.de\n☃.net\n");
    assert!(
        output.contains("xn--fa-hia.de") && output.contains("fass.de") && !output.contains("bcher"),
        "{output}"
    );
    assert!(output.contains("refused: 1, changed: 1"), "{output}");
}

#[test]
fn audit_counts_the_names_that_both_profiles_refuse() {
    let output = succeeds("audit idna2008 --from idna2003", "my_host.example\na.example\n");
    assert!(output.contains("refused: 0,") && output.contains("refused by both: 1"), "{output}");
    let output = succeeds("audit nodeprep --from nameprep --json", "a\u{E000}\n");
    assert!(output.contains(r#""refused_by_both":1"#), "{output}");
    assert!(!run("audit idna2008", "my_host.example\n").1.contains("both"));
}

#[test]
fn look_alikes_are_found_behind_punycode() {
    for (profile, before) in ["url-domain", "uts46", "idna2008", "dns-name"]
        .map(|name| (name, ""))
        .into_iter()
        .chain([("mail-key", "jo@")])
    {
        let names = format!("{before}apple.example\n{before}xn--80ak6aa92e.example\n{before}pear.example\n");
        let (status, output, _) = run(&format!("audit {profile} --lookalikes"), names);
        assert!(status == 1 && output.contains("lookalikes: 1"), "{profile}: {output}");
        assert!(output.contains(&format!("read as \"{before}аррӏе.example\"")), "{profile}: {output}");
    }
    assert_eq!(run("audit idna2003 --lookalikes", "paypal.com\nxn--pypal-4ve.com\n").0, 1);
}

#[test]
fn records_and_mail_addresses() {
    assert_eq!(succeeds("prep dns-name --unicode _DMARC.xn--4db.", ""), "_dmarc.א.\n");
    let (_, output, _) =
        run("audit mail-key", "jo@café.example\nJo@xn--caf-dma.example\na@maß.example\na@mass.example\n");
    assert!(output.contains("collision: line 1") && output.contains("collisions: 1"), "{output}");
    let output = succeeds("explain mail-key Jo@Café.example", "");
    assert!(output.contains("local part \"Jo\"") && output.contains("stands for \"café\""), "{output}");
    for (address, cause) in [("jo@a_b", "U+005F"), ("j(o@a", "U+0028"), ("jo", "needs an `@`")] {
        let (status, output, _) = run(&format!("explain mail-key {address}"), "");
        assert!(status == 1 && output.contains(cause), "{output}");
    }
    is_unreadable("prep mail-key --unicode a@b", "", "--unicode is for the profiles of domain names");
}
