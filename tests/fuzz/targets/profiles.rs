//! The profiles against the plain reference, in UTF-8 and UTF-16, with buffers of every size.

#![no_main]

use std::sync::LazyLock;

use stringprep_checks::{BUILTINS, Subject};
use stringprep_core::{Mode, stringprep_profile};
use stringprep_reference::builtin::{self, Prepare};
use stringprep_reference::precis::Class;
use stringprep_reference::{Form, Rules, Set, one_fault};

#[stringprep_profile(extends = Saslprep, compact)]
struct CompactSaslprep;

#[stringprep_profile(extends = NicknameKey, compact)]
struct CompactNicknameKey;

#[stringprep_profile(extends = DisplayName, compact)]
struct CompactDisplayName;

#[stringprep_profile(extends = AccountName, compact)]
struct CompactAccountName;

/// The clauses that no built-in has.
#[stringprep_profile(
    class = any, case = default_fold, normalize = nfkd, visible_marks, first(XidStart), last(XidContinue), apart("._"),
)]
struct Decomposed;

#[stringprep_profile(map(file("../data/own-table.txt"), B2), normalize = nfd, repeat = true)]
struct Repeating;

#[stringprep_profile(extends = Caseless, respell('ö' => "oe", '\u{670}' => 'ا', '가' => 'x', '_' => '-'), keep('å'), accents = drop, collapse('-'))]
struct Respelling;

#[stringprep_profile(class = any, case = lower, respell('é' => "", 'ς' => 's'), normalize = nfd, invisible = drop, compact)]
struct CompactRespelling;

static DECLARED: [Subject; 4] = [
    Subject::declared::<Decomposed>(),
    Subject::declared::<Repeating>(),
    Subject::declared::<Respelling>(),
    Subject::declared::<CompactRespelling>(),
];

fn declared_rules() -> [Rules; 4] {
    let decomposed = Rules {
        class: Some(Class::Any),
        default_fold: true,
        normalize: Some(Form::Nfkd),
        visible_marks: true,
        first: Some(vec![Set::Xid { start: true }]),
        last: Some(vec![Set::Xid { start: false }]),
        apart: Some(vec![Set::Characters("._".into())]),
        ..Rules::default()
    };
    let rows = [('ä', "ae"), ('\u{AD}', ""), (' ', "_")]
        .map(|(from, to)| (Set::Range(from..=from), Some(to.into())));
    let map = rows.into_iter().chain([(Set::Table("B2"), None)]).collect();
    let respelling = Rules {
        respell: builtin::spellings("ö=oe \u{670}=ا 가=x _=-"),
        keep: vec![Set::Characters("å".into())],
        accents: true,
        collapse: Some('-'),
        ..builtin::rules("caseless")
    };
    let compact = Rules {
        class: Some(Class::Any),
        lower: true,
        respell: builtin::spellings("é= ς=s"),
        normalize: Some(Form::Nfd),
        invisible: true,
        ..Rules::default()
    };
    [
        decomposed,
        Rules { map, normalize: Some(Form::Nfd), repeat: true, ..Rules::default() },
        respelling,
        compact,
    ]
}

static COMPACT: [(&str, Subject); 4] = [
    ("account-name", Subject::declared::<CompactAccountName>()),
    ("display-name", Subject::declared::<CompactDisplayName>()),
    ("saslprep", Subject::declared::<CompactSaslprep>()),
    ("nickname-key", Subject::declared::<CompactNicknameKey>()),
];

static SUBJECTS: LazyLock<Vec<(&Subject, Prepare)>> = LazyLock::new(|| {
    let references =
        declared_rules().map(|rules| -> Prepare { Box::new(move |text, query| rules.prepare(text, query)) });
    let named = BUILTINS.iter().chain(&COMPACT).map(|(name, subject)| (subject, builtin::profile(name)));
    named.chain(DECLARED.iter().zip(references)).collect()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, bytes @ ..] = data else { return };
    let (subject, reference) = &SUBJECTS[usize::from(choice / 2) % SUBJECTS.len()];
    let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]])).collect();
    subject.assert_refuses_unpaired(&units);

    // Mutation reaches ASCII most easily as UTF-8, and the rest of the BMP as UTF-16. It seldom makes long text
    // with one fault only, so four or five bytes stand for such a text.
    let text: String = match (bytes, choice % 2) {
        (&[filler, odd, len, at], _) => one_fault::text(filler.into(), odd.into(), len.into(), at.into()),
        (&[filler, len, at, high, low], _) => {
            let odd = char::from_u32(u16::from_be_bytes([high, low]).into()).unwrap_or_default();
            one_fault::text_with(filler.into(), odd, len.into(), at.into())
        }
        (_, 0) => bytes.utf8_chunks().map(|chunk| chunk.valid()).collect(),
        _ => char::decode_utf16(units).flatten().collect(),
    };
    subject.assert_agrees(reference, &text);
    let longest = (subject.prepare)(&text, Mode::Query).map_or(text.len(), |output| output.len());
    (0..=longest + 1).for_each(|size| subject.assert_buffers(&text, Mode::Query, size, size));
});
