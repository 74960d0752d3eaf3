//! Safe code can fill in the hidden tables as it likes. Whatever it gets back is UTF-8.

#![forbid(unsafe_code)]

use stringprep_core::__private::{Bmp, Compiled, Engine, Nfc, Steps, Tables};
use stringprep_core::profiles::{Nameprep, NicknameKey, Saslprep};
use stringprep_core::{Mode, Profile};
use stringprep_reference::random;

/// A profile with the tables of `$base`, but for some fields.
macro_rules! forged {
    ($base:ty, $($field:ident: $value:expr),*) => {{
        struct Forged;
        impl Compiled for Forged {
            const TABLES: &'static Tables = &Tables { $($field: $value,)* ..copy(<$base>::TABLES) };
        }
        impl Steps for Forged {
            type Rules = <$base as Steps>::Rules;
        }
        impl Profile for Forged {
            type Pipeline = Engine<Self>;
        }
        outputs::<Forged>
    }};
}

const fn copy(tables: &Tables) -> Tables {
    Tables { length: Some((0..=usize::MAX, "")), ..*tables }
}

/// The bytes of all that `P` gives for `text`. A panic is no harm, and gives none.
fn outputs<P: Profile>(text: &str) -> Vec<Vec<u8>> {
    let run = || {
        let mut appended = String::new();
        _ = P::prepare_append(text, Mode::Query, &mut appended);
        let into = [text.len(), 400]
            .map(|size| P::prepare_into(text, Mode::Query, &mut vec![0xFF; size]).map(Vec::from).ok());
        let owned =
            [Some(appended.into()), P::prepare_query(text).ok().map(|output| output.as_bytes().into())];
        into.into_iter().chain(owned).flatten().collect()
    };
    std::panic::catch_unwind(run).unwrap_or_default()
}

#[test]
fn forged_tables_never_give_ill_formed_text() {
    const NFC: &Nfc = Saslprep::TABLES.nfc.unwrap();
    type Outputs = fn(&str) -> Vec<Vec<u8>>;
    let forgeries: [Outputs; 6] = [
        forged!(Nameprep, stable_ascii: &[(0, 0x7F), (0x80, 0xFF)], latin_leads: Some((0xC2, 0xFF)), bitmaps: NFC.slots),
        forged!(Nameprep, shifted_ascii: Some((0, 0x7F, 0x90)), ascii: b"\xF0\0\0\0\xC3\0\0\0"),
        forged!(Nameprep, pool: NicknameKey::TABLES.pool),
        forged!(NicknameKey, bmp: Some(Bmp { width: 2, palette: &[], bytes: NFC.slots })),
        forged!(NicknameKey, pool: Saslprep::TABLES.pool, syllables: Some(0xFFFF)),
        forged!(Saslprep, nfc: Some(&Nfc { width: 1, common: NFC.slots, ..*NFC })),
    ];
    let rng = &mut fastrand::Rng::with_seed(5);
    let mut texts: Vec<String> = (0..crate::share(3000)).map(|_| random::string(rng)).collect();
    texts.extend(["", "A"].map(|start| format!("{start}{}\u{10400}aaa", "a".repeat(28))));
    texts.extend(texts.chunks(20).map(<[_]>::concat).collect::<Vec<_>>());
    for forgery in forgeries {
        let outputs: Vec<Vec<u8>> = texts.iter().flat_map(|text| forgery(text)).collect();
        assert!(outputs.len() > texts.len() / 10);
        assert!(outputs.iter().all(|output| std::str::from_utf8(output).is_ok()));
    }
}
