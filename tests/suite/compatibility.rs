//! The whole public API, by name and signature. Programs are written against it, so a line here may
//! be added, but never changed or removed. The command's flags are in `stringprep-cli/tests`.

#![allow(clippy::type_complexity, reason = "signatures are the point")]

use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::{Deref, RangeInclusive};
use std::path::Path;
use std::str::FromStr;

/// Compiles only if each type has the traits.
macro_rules! implement {
    ($($kind:ty),+: $($bounds:tt)+) => {
        const _: () = {
            const fn has<T: Send + Sync + $($bounds)+>() {}
            $(has::<$kind>();)+
        };
    };
}

mod core_api {
    use stringprep_core::profiles::*;
    use stringprep_core::*;

    use super::*;

    type Prepare = fn(&str) -> Result<Cow<'_, str>, Error>;
    type WithMode<In, Out> = fn(&In, Mode) -> Result<Cow<'_, Out>, Error>;
    type Into<In, Unit, Out> = for<'b> fn(&In, Mode, &'b mut [Unit]) -> Result<&'b Out, Error>;

    const _: [Prepare; 6] =
        [saslprep, nameprep, nodeprep, resourceprep, Trace::prepare, Trace::prepare_query];
    const _: [WithMode<str, str>; 2] = [nameprep_domain, nfs4_principal];
    const _: WithMode<[u8], str> = Trace::prepare_bytes;
    const _: WithMode<[u16], [u16]> = Trace::prepare_utf16;
    const _: Into<str, u8, str> = Trace::prepare_into;
    const _: Into<[u8], u8, str> = Trace::prepare_bytes_into;
    const _: Into<[u16], u16, [u16]> = Trace::prepare_utf16_into;
    const _: fn(&str, Mode, &mut String) -> Result<(), Error> = Trace::prepare_append;
    const _: fn(&str) -> bool = Trace::is_prepared;
    const _: fn(&str, &str) -> Result<bool, Error> = Trace::matches;
    const _: fn(char) -> Category = Trace::category;
    const _: fn(&str, bool) -> Result<Cow<'_, str>, Error> = x520prep;
    const _: fn(&[u8]) -> Cow<'_, [u8]> = postgres::password;
    const _: [usize; 2] = [max_output_len::<Trace>(1), max_output_len_utf16::<Trace>(1)];

    implement!(Nameprep, Saslprep, Nodeprep, Resourceprep, Iscsi, Trace, PolicyMib, Postgres: Profile + Copy + Debug);
    implement!(Nfs4Cs, Nfs4CsFolded, Nfs4Cis, Nfs4MixedPrefix, Nfs4MixedSuffix: Profile + Copy + Debug);
    implement!(LdapCaseExact, LdapCaseIgnore, LdapNumeric, LdapTelephone: Profile + Copy + Debug);
    implement!(ldap::Initial<LdapCaseExact>, ldap::Any<LdapNumeric>, ldap::Final<LdapTelephone>: Profile + Copy + Debug);

    const _: [Mode; 2] = [Mode::Stored, Mode::Query];
    const _: [Category; 4] = [Category::AO, Category::MN, Category::D, Category::U];
    const _: [ErrorKind; 3] = [ErrorKind::Prohibited, ErrorKind::Unassigned, ErrorKind::Bidi];
    const _: [ErrorKind; 3] = [ErrorKind::Empty, ErrorKind::Encoding, ErrorKind::BufferTooSmall];
    const _: fn(&Error) -> ErrorKind = Error::kind;
    const _: fn(&Error) -> Option<char> = Error::character;
    const _: fn(&Error) -> Option<usize> = Error::offset;
    implement!(Mode, Category, ErrorKind, ucs::Level: Copy + Debug + Eq + Hash);
    implement!(Mode: Default);
    implement!(Error, ucs::UnknownCollection: std::error::Error + Clone + Eq + 'static);

    const _: fn(&str) -> Result<Prepared<Trace>, Error> = Prepared::new;
    const _: fn(&Prepared<Trace>) -> &str = Prepared::as_str;
    const _: fn(Prepared<Trace>) -> String = String::from;
    implement!(Prepared<Trace>: Deref<Target = str> + AsRef<str> + Borrow<str> + Clone + Ord + Hash + Debug + Display);
    implement!(Prepared<Trace>: FromStr<Err = Error> + TryFrom<String, Error = Error> + TryFrom<&'static str, Error = Error>);
    implement!(Prepared<Trace>: serde::Serialize + serde::de::DeserializeOwned);

    // `tables.rs` and `drop_in.rs` name every table and every function of this module.
    const _: fn(&tables::Set, char) -> bool = tables::Set::contains;
    const _: fn(&tables::Map, char) -> Option<&'static str> = tables::Map::get;
    implement!(tables::Set, tables::Map, ucs::Collection, ucs::Block: Debug);
    implement!(tables::CaseFoldForNfkc: FusedIterator<Item = char> + Clone + Debug);

    const _: fn(u16) -> Result<&'static ucs::Collection, ucs::UnknownCollection> = ucs::Collection::get;
    const _: fn() -> Option<&'static ucs::Collection> = || ucs::Collection::all().next();
    const _: fn(&ucs::Collection) -> (u16, &'static str, bool, bool) =
        |it| (it.number(), it.name(), it.is_fixed(), it.contains('a'));
    const _: fn(&ucs::Collection) -> Option<RangeInclusive<char>> = |it| it.ranges().next();
    const _: fn(char) -> Option<&'static ucs::Block> = ucs::Block::of;
    const _: fn(&ucs::Block) -> (&'static str, RangeInclusive<char>) = |it| (it.name(), it.range());
    const _: fn(&str) -> ucs::Level = ucs::level;
    const _: () =
        assert!(ucs::Level::One as u8 == 1 && ucs::Level::Two as u8 == 2 && ucs::Level::Three as u8 == 3);
    implement!(ucs::Level: Ord);
    implement!(ucs::Collection, ucs::Block: Eq);

    #[stringprep_profile(
        map('a' => 'b', 'c'..='e' => "f", C12 => "", collection(48) => '?', B1, B3, B2),
        normalize = nfkc,
        prohibit(C11, C12, C21, C22, C3, C4, C5, C6, C7, C8, C9, '@', '0'..='9'),
        allow(A1, D1, D2, collection(1), collection("BASIC GREEK"), collection(CYRILLIC)),
        bidi,
        unassigned = allow,
        secret,
        level = 3,
        crate = ::stringprep_core,
    )]
    #[allow(deprecated, reason = "it is not stable, and a later release warns of that")]
    struct EveryClause;

    #[stringprep_profile(extends = Iscsi, normalize = none, unassigned = deny, level = 1)]
    struct OtherChoices;

    implement!(EveryClause, OtherChoices: Profile);

    implement!(UsernameCaseMapped, UsernameCasePreserved, OpaqueString, Nickname, NicknameKey: Profile + Copy + Debug);
    implement!(XmppLocalpart, XmppResourcepart: Profile + Copy + Debug);
    const _: [ErrorKind; 2] = [ErrorKind::Context, ErrorKind::Length];
    const _: Prepare = precis::username::<UsernameCaseMapped>;
    const _: (u8, u8, u8) = precis::UNICODE_VERSION;
    const _: ErrorKind = ErrorKind::Syntax;
    const _: fn(&str) -> Result<String, Error> = ldap::dn_key;
    const _: fn(&str) -> Result<Cow<'_, [u8]>, Error> = pdf::password;
    const _: fn(&str) -> Option<Cow<'_, [u8]>> = |password| pdf::candidates(password).next();

    #[stringprep_profile(
        class = freeform,
        width,
        map(Zs => ' ', 'A'..='Z' => 'a'..='z', "_+" => '-'),
        case = lower,
        normalize = nfc,
        spaces = collapse,
        prohibit("<>&"),
        length = 1..=1023,
        compact,
    )]
    #[allow(deprecated, reason = "its rule for capitals has no effect, and a later release warns of that")]
    struct PrecisClauses;

    #[stringprep_profile(extends = XmppLocalpart, class = identifier, length = ..=223)]
    struct OtherPrecisChoices;

    implement!(PrecisClauses, OtherPrecisChoices: Profile);
}

mod collate_api {
    use stringprep_collate::hooks::{Hook, Numeric, Prepare};
    use stringprep_collate::tables::*;
    use stringprep_collate::*;
    use stringprep_core::profiles::Trace;

    use super::*;

    type Plain = Collator<'static>;

    const _: [Plain; 2] = [Collator::new(Common::TABLE), Collator::of::<Common>()];
    const _: fn(Plain, Numeric) -> Collator<'static, ((), Numeric)> = Collator::with;
    const _: fn(&Plain, &str, &str) -> Ordering = Collator::compare;
    const _: fn(&Plain, &str, &str, Precision) -> Comparison = Collator::compare_at;
    const _: fn(&Plain, &str) -> Vec<u8> = Collator::key;
    const _: for<'b> fn(&Plain, &str, &'b mut [u8]) -> Result<&'b [u8], BufferTooSmall> = Collator::key_into;
    const _: fn(&Plain, &mut [String]) = Collator::sort;
    const _: fn(&[u8], &[u8], Precision) -> Comparison = compare_keys;
    const _: fn(&[u8]) -> Option<&[u8]> = |key| key_levels(key).next();
    const _: fn(&BufferTooSmall) -> usize = BufferTooSmall::needed;
    const _: [Precision; 2] = [Precision::EXACT, Precision::levels(1)];
    const _: [Comparison; 2] =
        [Comparison::Equivalent(Ordering::Less), Comparison::Different(Ordering::Less)];
    const _: (Ordering, bool) = (Comparison::Equal.ordering(), Comparison::Equal.is_equivalent());
    implement!(Plain, Precision, Numeric, Prepare<Trace>: Copy + Debug + Default);
    implement!(Precision, Comparison: Copy + Debug + Eq + Hash);
    implement!(BufferTooSmall, FormatError: std::error::Error + Clone + Eq + 'static);

    const _: Result<Table<'static>, FormatError> = Table::from_bytes(b"");
    const _: u8 = Table::from_static(include_bytes!("../data/stored-v1.bin")).levels();
    const _: fn(&Table<'static>) -> u128 = Table::fingerprint;
    implement!(Table<'static>: Copy + Debug);
    implement!(Common, CanadianFrench, TraditionalSpanish, Danish, Swedish, Draft: Order + Copy + Debug);

    const _: Prepare<Trace> = Prepare::new();
    const _: fn() -> (usize, Option<u8>) = || (Numeric.before("", str::len), Numeric.after("").next());
    implement!((), Numeric, Prepare<Trace>, (Numeric, ()): Hook);

    const _: fn(&str) -> Option<Collator<'static, ((), hooks::Nfc)>> = Collator::for_language;
    const _: &Table<'static> = Collator::of::<Common>().table();
    const _: Table<'static> = Common::TABLE.with_missing_as_letters();
    implement!(hooks::Nfc: Hook + Copy + Debug + Default);
    implement!(Bulgarian, CanadianEnglish, Croatian, Czech, Estonian, Finnish, Hungarian: Order + Copy + Debug);
    implement!(Icelandic, Latvian, Lithuanian, Maltese, Norwegian, Polish, Romanian: Order + Copy + Debug);
    implement!(Slovenian, Spanish, Turkish, Ukrainian, Vietnamese: Order + Copy + Debug);

    #[test]
    fn every_table_keeps_its_names() {
        assert!(names().take(6).eq(["common", "fr-CA", "es-traditional", "da", "sv", "draft"]));
        for (name, table) in [
            ("iso14651_t1", Common::TABLE),
            ("fr_CA", CanadianFrench::TABLE),
            ("DA-dk", Danish::TABLE),
            ("sv_SE", Swedish::TABLE),
        ] {
            assert_eq!(by_name(name).map(Table::fingerprint), Some(table.fingerprint()));
        }
    }
}

mod tablegen_api {
    use stringprep_tablegen::collate::{Compiled, Compiler, Error};

    use super::*;

    const _: fn() -> Compiler = || Compiler::new().search("directory");
    const _: fn(&Compiler) -> [Result<Compiled, Error>; 2] =
        |it| [it.compile("path"), it.compile_text("path", "text")];
    const _: fn(&Compiled) -> Vec<u8> = Compiled::to_bytes;
    const _: fn(&Compiled) -> (Option<&Path>, Option<&Error>) =
        |it| (it.sources().next(), it.warnings().next());
    implement!(Compiler: Clone + Debug + Default);
    implement!(Compiled: Debug);
    implement!(Error: std::error::Error + Clone + Eq + 'static);
}

mod accounts_api {
    use stringprep_core::profiles::*;
    use stringprep_core::*;

    use super::*;

    implement!(Caseless, UsernameRestricted, DisplayName: Profile + Copy + Debug);
    implement!(Prepared<Caseless>: PartialEq<str> + PartialEq<&'static str>);
    const _: fn(Prepared<Caseless>) -> String = Prepared::into_string;
    const _: ErrorKind = ErrorKind::Script;
    const _: fn(&Error) -> &'static str = Error::code;
    const _: fn(&Error) -> Box<dyn Display> = |error| Box::new(error.advice());
    const _: fn(&str) -> Cow<'_, str> = lookalike::skeleton;
    const _: fn(&str) -> Vec<Cow<'_, str>> = |name| lookalike::keys(name).collect();
    const _: fn(&str, &str) -> bool = lookalike::alike;
    const _: (u8, u8, u8) = lookalike::UNICODE_VERSION;

    #[stringprep_profile(
        class = any, case = fold, normalize = nfkc, invisible = drop, marks = ..=4, scripts = single, chars = 1..=9,
        allow(script(Latin, Greek), category(L, Nd), IdentifierAllowed),
    )]
    struct EveryClause;
    implement!(EveryClause: Profile);
}

mod alphabets_api {
    use stringprep_collate::tables::*;

    use super::*;

    implement!(LithuanianV2, SlovakV2, SlovenianV2, VietnameseV2: Order + Copy + Debug);
    implement!(Albanian, Azerbaijani, Belarusian, Macedonian, Persian: Order + Copy + Debug);
}

#[test]
fn names_of_certificates() {
    use stringprep_core::x509::{Order, name_key};

    let key: fn(&str, Order) -> Result<String, stringprep_core::Error> = name_key;
    assert_eq!(key("CN=Jo, S=Ohio", Order::RootLast).as_deref(), Ok("cn=jo,st=ohio"));
    assert_eq!(key("ST = Ohio, CN = Jo", Order::RootFirst).as_deref(), Ok("cn=jo,st=ohio"));
}

mod authors_api {
    use stringprep_core::profiles::*;
    use stringprep_core::*;

    use super::*;

    implement!(AnyProfile: Copy + Debug + std::str::FromStr<Err = UnknownProfile>);
    implement!(UnknownProfile: Debug + Display + std::error::Error);
    const _: AnyProfile = AnyProfile::of::<Saslprep>();
    const _: fn(&str) -> Option<AnyProfile> = AnyProfile::by_name;
    const _: fn() -> Vec<AnyProfile> = || AnyProfile::all().collect();
    const _: fn(AnyProfile) -> &'static str = AnyProfile::name;
    const _: fn(AnyProfile, &str, Mode) -> Result<Cow<'_, str>, Error> = AnyProfile::prepare;
    const _: for<'b> fn(AnyProfile, &str, Mode, &'b mut [u8]) -> Result<&'b str, Error> =
        AnyProfile::prepare_into;
    const _: fn(AnyProfile, &str, &str) -> Result<bool, Error> = AnyProfile::matches;
    const _: fn(AnyProfile, &str) -> bool = AnyProfile::is_prepared;

    implement!(PreparedBuf<Saslprep, 8>: Copy + Debug + Display + Ord + std::hash::Hash + AsRef<str> + PartialEq<str>);
    const _: fn(&str) -> Result<PreparedBuf<Saslprep, 8>, Error> = PreparedBuf::new;

    #[stringprep_profile(
        map(file("data/own-table.txt")), normalize = nfd, repeat = true, first('a'), last('z'), apart('.'), extendable,
    )]
    struct Base;

    #[stringprep_profile(extends = self::Base, normalize = nfkd)]
    struct Extension;

    #[stringprep_profile(
        class = any, case = default_fold, normalize = nfc, accents = drop, visible_marks, first(XidStart), allow(XidContinue),
    )]
    struct EveryClause;
    implement!(Extension, EveryClause: Profile);
    implement!(AccountName, SearchKey: Profile + Copy + Debug);

    implement!(UrlDomain, Uts46, Idna2008, Idna2003: idna::DomainProfile + Copy + Debug);
    const _: fn(&str) -> Result<Cow<'_, str>, Error> = idna::to_unicode::<UrlDomain>;
    const _: for<'b> fn(&str, &'b mut [u8]) -> Result<&'b str, Error> = idna::to_unicode_into::<UrlDomain>;
    const _: fn(&[u8]) -> Result<String, Error> = x509::name_key_der;
}

mod own_types {
    use stringprep_core::profiles::*;
    use stringprep_core::*;

    use super::*;

    const _: fn(&Error) -> &'static str = Error::clause;
    const _: fn(&Error) -> Option<usize> = Error::limit;

    implement!(Finder<SearchKey>: Clone + Debug);
    const _: fn(&str) -> Finder<SearchKey> = Finder::new;
    const _: fn(&Finder<Owned>, &str) -> Option<std::ops::Range<usize>> = Finder::find;
    const _: fn(&Finder<Caseless>, &str) -> Vec<std::ops::Range<usize>> =
        |finder, text| finder.find_iter(text).collect();

    type Typed = AsTyped<Caseless>;
    implement!(Typed: Clone + Debug + Display + Ord + Hash + AsRef<str> + Borrow<Prepared<Caseless>>);
    implement!(Typed: FromStr<Err = Error> + Deref<Target = str> + serde::Serialize + serde::de::DeserializeOwned);
    const _: fn(&str) -> Result<Typed, Error> = AsTyped::new;
    const _: fn(&Typed) -> &str = AsTyped::as_str;
    const _: fn(&Typed) -> &Prepared<Caseless> = AsTyped::key;

    #[stringprep_profile(extends = SearchKey, respell('ö' => "oe"), keep('å'), collapse('-'))]
    struct Owned(Prepared<Self>);

    #[stringprep_profile(normalize = none)]
    struct Inline(PreparedBuf<Self, 8>);

    #[stringprep_profile(normalize = none)]
    struct Spelled(AsTyped<Self>);

    implement!(Owned, Inline: Borrow<str>);
    implement!(Owned, Inline, Spelled: Profile + Display + AsRef<str> + Deref<Target = str>);
    implement!(Owned, Inline, Spelled: FromStr<Err = Error> + for<'a> TryFrom<&'a str, Error = Error>);
    const _: fn(&str) -> Result<Owned, Error> = Owned::new;
    const _: fn(&Owned) -> &str = Owned::as_str;
}

mod records_and_mail {
    use stringprep_core::*;

    use super::*;

    implement!(profiles::DnsName: idna::DomainProfile + Copy + Debug);
    implement!(profiles::MailKey: Profile + Copy + Debug);

    // An author could take these names before the built-ins did.
    #[stringprep_profile(normalize = none, extendable)]
    struct MailKey;

    #[stringprep_profile(extends = self::MailKey, extendable)]
    struct DnsName;

    #[stringprep_profile(extends = self::DnsName)]
    struct Extension;
    implement!(Extension: Profile);
}

const _: stringprep_collate::Collator<'_> =
    stringprep_collate::Collator::of::<stringprep_collate::tables::Common>().with_specials_first();
