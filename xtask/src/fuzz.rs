//! `cargo xtask fuzz`: runs the targets of `tests/fuzz` under AddressSanitizer.

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::project;

/// Each target, and the longest input that it gets.
const TARGETS: [(&str, usize); 10] = [
    ("profiles", 200),
    ("finder", 200),
    ("lookalike", 200),
    ("domains", 300),
    ("rfc_tables", 4000),
    ("declaration", 400),
    ("lc_collate", 1500),
    ("sort_keys", 120),
    ("dn_key", 120),
    ("name_der", 300),
];

#[derive(clap::Args)]
pub struct Options {
    /// The targets to run [default: all]
    #[arg(value_parser = TARGETS.map(|(name, _)| name))]
    targets: Vec<String>,
    /// How long to run each
    #[arg(long, default_value_t = 300)]
    seconds: u32,
}

pub fn run(options: &Options) -> Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(crate::root());
    ensure!(
        cmd!(shell, "cargo fuzz --version").ignore_stderr().read().is_ok(),
        "this task needs `cargo install cargo-fuzz`"
    );
    // Sanitizers are unstable, and this spares a nightly toolchain.
    shell.set_var("RUSTC_BOOTSTRAP", "1");
    shell.set_var("CARGO_TARGET_DIR", project::scratch("fuzz"));
    for (target, longest) in TARGETS
        .into_iter()
        .filter(|(name, _)| options.targets.is_empty() || options.targets.iter().any(|wanted| wanted == name))
    {
        for (index, seed) in seeds(&shell, target)?.iter().enumerate() {
            shell.write_file(format!("tests/fuzz/corpus/{target}/seed{index}"), seed)?;
        }
        let limits = [
            format!("-max_total_time={}", options.seconds),
            format!("-max_len={longest}"),
            "-timeout=60".into(),
            "-rss_limit_mb=4096".into(),
        ];
        cmd!(shell, "cargo fuzz run --debug-assertions --fuzz-dir tests/fuzz {target} -- {limits...}")
            .run()?;
    }
    Ok(())
}

/// Well-formed inputs to start from.
fn seeds(shell: &Shell, target: &str) -> Result<Vec<String>> {
    Ok(match target {
        "profiles" => [
            "\0THE QUICK BROWN FOX JUMPS OVER THE LAZY DOGe\u{301}\u{323}",
            "\u{2}ﬁ\u{AD}\u{1100}\u{1161}𝐀",
            "\"ΟΔΟΣ. l·l ب\u{200C}ا ・ア",
            "* 𝐀𝚺 \u{A8}\u{16D63}\u{16D68} ",
            "4👩\u{200D}💻❤\u{FE0F}\u{1F3F4}\u{E0067}\u{E0062}\u{E0073}\u{E007F} ب\u{200C}ا",
            "2Pаul東京१1",
            "XKO\u{308}\u{323}ln_ Å\u{301}ب\u{670}\u{64E}\u{1100}\u{1161}",
            "ZE\u{301}\u{316}ΟΣ \u{200D}",
            "\0\0\0Q(",
            "\0\0Q(\0a",
            "\u{18} שׁ\u{5B0}  \u{FDFA}",
        ]
        .map(String::from)
        .into(),
        "domains" => [
            "www.Faß。xn--bcher-kva.",
            "ب\u{200C}ا.xn--4db.a1",
            "ｘｎ－－ls8h.東京-1",
            "_a.xn--9ca9c",
            "J.o\u{200B}É@a-b.é",
        ]
        .map(String::from)
        .into(),
        "name_der" => vec!["0\r1\x0B0\t\x06\x03U\x04\x03\x0C\x02Jo".to_owned(), "\x03\x1E\0J\0o".to_owned()],
        "finder" => vec![
            "\0\x09\x03Die  Straße İx Ko\u{308}ln ΟΔΟΣ. ｶﾞ \u{1112}\u{1161} abcde ب\u{200C}ا ❤\u{FE0F}"
                .to_owned(),
        ],
        "lookalike" => vec!["PaypaI ế\u{323}\u{AD}\u{345} 한 ﷺ𝐀".to_owned()],
        "dn_key" => [
            r"UID=jo + CN=Berg\2C  Jo\, ´, 2.5.4.10=Straße",
            "cn=#0c0161,o=#1e020041,l=#1481014a",
            r#"E="a, ""b""";OID.2.5.4.20=\+1 5-5,userPassword=#040161,owner="cn=a,o=b",postalAddress=a $ b"#,
            r"subject=/C=SE/CN=Zo\xC3\xAB\/2+SN=\x00B/INN=1 2/challengePassword=\xE9",
        ]
        .map(String::from)
        .into(),
        "rfc_tables" => {
            let tables = shell.read_file("rfc-data/rfc3454/tables.txt")?;
            let lines = Vec::from_iter(tables.lines());
            let short = Vec::from_iter(
                lines.windows(2).filter(|pair| pair.concat().contains("-----")).map(|pair| pair[1]),
            );
            vec![
                short.join("\n"),
                (1..).zip(&short).map(|(number, line)| format!("{number} {line}\r\n")).collect(),
            ]
        }
        "declaration" => {
            let profiles = shell.read_file("stringprep-tablegen/profiles.rs")?;
            let arguments = profiles
                .split("#[stringprep_profile(")
                .skip(1)
                .map(|rest| Some(rest.split_once(")]")?.0.to_owned()));
            let others = r#"normalize = none, allow(collection(1), collection("BMP")), level = 1, crate = a::b, first('a'), apart("._"), repeat = true, extendable"#;
            let letters = r#"extends = SearchKey, respell('\u{F6}' => "oe", category(P) => '-'), keep("\u{E5}"), collapse('-')"#;
            arguments
                .chain([others, letters].map(|clauses| Some(clauses.to_owned())))
                .collect::<Option<_>>()
                .context("profiles.rs has an unclosed attribute")?
        }
        "lc_collate" => {
            let every_construct = "comment_char %\nescape_char /\nLC_COLLATE\nscript <A>\ncollating-symbol <s1>..<s4>\n\
                symbol-equivalence <e> <s1>\ndefine X\n<s1>\n..\n<s4>\nifdef X\norder_start <A>;backward;forward,position\nelse\n\
                copy \"x\"\nendif\n<U0061> \"<s2><e>\";IGNORE\n... ...;<s3>\n<U0068>\nUNDEFINED\norder_end\nreorder-after <s2>\n<U0062>\n\
                reorder-end\nscript <B>\norder_start <B>;forward;forward,position\n<U0078>\norder_end\nreorder-script <B> before <A>\nEND LC_COLLATE\n";
            vec![shell.read_file("tests/data/stored-v1.txt")?, every_construct.to_owned()]
        }
        _ => [
            "\u{1}côl\n·é\n·e\nté",
            "\u{3}A\naa\nå\n10",
            "\u{5}\u{FE8D}\n\u{FE8F}\n-\nเกи\u{306}\u{FB2}\u{F71}\u{F80}",
        ]
        .map(String::from)
        .into(),
    })
}
