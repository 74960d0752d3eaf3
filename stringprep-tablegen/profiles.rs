// The built-in profiles, in the syntax that users write. `cargo xtask generate` expands them into
// stringprep-core, and `extends` looks them up. This file is data, not a module.
//
// `#[listed(source, purpose)]` makes a profile public, and puts it in the command and the tests.
// `recent_unicode`, `for_look_alikes`, `checks_joiners` and `compare_by` are internal clauses: see `src/profile/read/clause.rs`.

/// Nameprep (RFC 3491), for one label of a domain name. For a whole name, see [`idna`](crate::idna).
#[stringprep_profile(
    map(B1, B2),
    normalize = nfkc,
    prohibit(C12, C22, C3, C4, C5, C6, C7, C8, C9),
    bidi,
)]
#[listed("RFC 3491", "labels of domain names")]
pub struct Nameprep;

/// `SASLprep` (RFC 4013), for user names and passwords. PostgreSQL needs [`Postgres`](crate::profiles::Postgres) instead.
#[stringprep_profile(
    // U+200B is in both tables. It becomes a space, as in every other implementation.
    map(C12 => ' ', B1),
    normalize = nfkc,
    prohibit(C12, C21, C22, C3, C4, C5, C6, C7, C8, C9),
    bidi,
    secret,
)]
#[listed("RFC 4013", "user names and passwords")]
pub struct Saslprep;

/// Nodeprep (RFC 6122, appendix A), for the local part of an XMPP address.
#[stringprep_profile(
    map(B1, B2),
    normalize = nfkc,
    prohibit(C11, C12, C21, C22, C3, C4, C5, C6, C7, C8, C9, '"', '&', '\'', '/', ':', '<', '>', '@'),
    bidi,
)]
#[listed("RFC 6122", "XMPP local parts")]
pub struct Nodeprep;

/// Resourceprep (RFC 6122, appendix B), for the resource part of an XMPP address.
#[stringprep_profile(
    map(B1),
    normalize = nfkc,
    prohibit(C12, C21, C22, C3, C4, C5, C6, C7, C8, C9),
    bidi,
)]
#[listed("RFC 6122", "XMPP resources")]
pub struct Resourceprep;

/// The profile for iSCSI names (RFC 3722).
#[stringprep_profile(
    map(B1, B2),
    normalize = nfkc,
    prohibit(
        C11, C12, C21, C22, C3, C4, C5, C6, C7, C8, C9,
        '\u{3002}', '\0'..=',', '/', ';'..='@', '['..='`', '{'..='\x7F',
    ),
    bidi,
)]
#[listed("RFC 3722", "iSCSI names")]
pub struct Iscsi;

/// The profile for the trace information of anonymous SASL (RFC 4505).
#[stringprep_profile(
    normalize = none,
    prohibit(C21, C22, C3, C4, C5, C6, C8, C9),
    bidi,
    unassigned = allow,
)]
#[listed("RFC 4505", "trace information of anonymous SASL")]
pub struct Trace;

/// The profile of the policy-based management MIB (RFC 4011).
#[stringprep_profile(
    map(B1),
    normalize = nfkc,
    prohibit(C21, C22, C3, C4, C5, C6, C7, C8, C9),
)]
#[listed("RFC 4011", "policy-based management")]
pub struct PolicyMib;

/// `nfs4_cs_prep` (RFC 3530), for file names on a server that tells letter case apart.
#[stringprep_profile(map(B1), normalize = none, prohibit(C3, C4, C5, C6, C7, C8, C9))]
#[listed("RFC 3530", "NFSv4 file names")]
pub struct Nfs4Cs;

/// `nfs4_cs_prep` (RFC 3530), for file names on a server that ignores letter case.
#[stringprep_profile(map(B1, B2), normalize = none, prohibit(C3, C4, C5, C6, C7, C8, C9))]
#[listed("RFC 3530", "NFSv4 file names, ignoring case")]
pub struct Nfs4CsFolded;

/// `nfs4_cis_prep` (RFC 3530), for server names.
#[stringprep_profile(extends = Nameprep)]
#[listed("RFC 3530", "NFSv4 server names")]
pub struct Nfs4Cis;

/// `nfs4_mixed_prep` (RFC 3530), for the `user` of `user@domain`. For both parts, see [`nfs4_principal`](crate::nfs4_principal).
#[stringprep_profile(
    map(B1),
    normalize = nfkc,
    prohibit(C12, C22, C3, C4, C5, C6, C7, C8, C9),
    bidi,
)]
#[listed("RFC 3530", "NFSv4 names before the @")]
pub struct Nfs4MixedPrefix;

/// `nfs4_mixed_prep` (RFC 3530), for the `domain` of `user@domain`.
#[stringprep_profile(extends = Nameprep)]
#[listed("RFC 3530", "NFSv4 names after the @")]
pub struct Nfs4MixedSuffix;

// The modules `ldap` and `postgres` put these together. Each names the part that holds its rules.

#[listed("RFC 4518", "LDAP values", LdapExactSteps)]
pub struct LdapCaseExact;

#[listed("RFC 4518", "LDAP values, ignoring case", LdapFoldedSteps)]
pub struct LdapCaseIgnore;

#[listed("RFC 4518", "LDAP numeric strings", LdapFoldedSteps)]
pub struct LdapNumeric;

#[listed("RFC 4518", "LDAP telephone numbers", LdapFoldedSteps)]
pub struct LdapTelephone;

#[listed("PostgreSQL", "passwords, as the server prepares them", PostgresScreen)]
pub struct Postgres;

/// User names, ignoring case (RFC 8265, section 3.3). For a name with spaces, see [`precis::username`](crate::precis::username).
#[stringprep_profile(class = identifier, width, case = lower, normalize = nfc, bidi, length = 1..)]
#[listed("RFC 8265", "user names, ignoring case")]
pub struct UsernameCaseMapped;

/// User names in which case matters (RFC 8265, section 3.4).
#[stringprep_profile(class = identifier, width, normalize = nfc, bidi, length = 1..)]
#[listed("RFC 8265", "user names")]
pub struct UsernameCasePreserved;

/// Passwords and other opaque strings (RFC 8265, section 4.2).
#[stringprep_profile(class = freeform, map(Zs => ' '), normalize = nfc, length = 1.., secret)]
#[listed("RFC 8265", "passwords")]
pub struct OpaqueString;

/// Nicknames, as they are shown (RFC 8266, section 2.3). Its `matches` compares by [`NicknameKey`](crate::profiles::NicknameKey).
#[stringprep_profile(class = freeform, map(Zs => ' '), normalize = nfkc, spaces = collapse, length = 1.., compare_by = NicknameKey)]
#[listed("RFC 8266", "nicknames, to show")]
pub struct Nickname;

/// Nicknames, as they are compared (RFC 8266, section 2.4).
///
/// To keep nicknames unique, take the key of the prepared nickname: two spellings can prepare alike and have two keys.
#[stringprep_profile(extends = Nickname, case = lower, compare_by = Self)]
#[listed("RFC 8266", "nicknames, to compare")]
pub struct NicknameKey;

/// The local part of an XMPP address (RFC 7622, section 3.3).
#[stringprep_profile(extends = UsernameCaseMapped, prohibit("\"&'/:<>@"), length = 1..=1023)]
#[listed("RFC 7622", "XMPP local parts")]
pub struct XmppLocalpart;

/// The resource part of an XMPP address (RFC 7622, section 3.4). These are the rules of
/// [`OpaqueString`](crate::profiles::OpaqueString), but a resource is no secret.
#[stringprep_profile(class = freeform, map(Zs => ' '), normalize = nfc, length = 1..=1023)]
#[listed("RFC 7622", "XMPP resources")]
pub struct XmppResourcepart;

/// Text with its case folded, for search and for keys: Unicode's `toNFKC_Casefold`. `Straße` and `STRASSE` become equal.
#[stringprep_profile(class = any, case = fold, normalize = nfkc)]
#[listed("Unicode", "text for search and keys, ignoring case")]
pub struct Caseless;

/// User names that are hard to fake: [`UsernameCaseMapped`](crate::profiles::UsernameCaseMapped), with only the characters
/// that UTS 39 allows in identifiers, and in one writing system.
#[stringprep_profile(extends = UsernameCaseMapped, allow(IdentifierAllowed, "\u{200C}\u{200D}"), scripts = highly_restrictive)]
#[listed("UTS 39", "user names in one writing system")]
pub struct UsernameRestricted;

/// Names to show. It keeps case and emoji, drops what cannot be seen, and refuses a name that is blank.
#[stringprep_profile(
    class = any, map(Zs => ' ', "\u{2800}\u{1D159}" => ' '), normalize = nfc, invisible = drop, spaces = collapse,
    prohibit(category(Cc, Co, Zl, Zp), C4, C6), unassigned = deny, marks = ..=4, length = 1..,
)]
#[listed("our own", "names to show, with emoji")]
pub struct DisplayName;

/// The key to log in by, beside the name as it was typed. `İlker` and `ILKER` get one, as do `O’Neil` and `o'neil`.
#[stringprep_profile(
    class = identifier, map("‘’ʼ´\u{1FFD}" => '\'', 'ı' => 'i'), case = fold, normalize = nfkc, visible_marks, marks = ..=4,
    allow(IdentifierAllowed, script(Han)), scripts = highly_restrictive, bidi, chars = 1..=64,
)]
#[listed("our own", "keys to log in by")]
pub struct AccountName;

/// The key to search by: [`Caseless`](crate::profiles::Caseless) without accents, and with one spelling for `ø`, `ł`, dashes and the like.
#[stringprep_profile(
    class = any,
    map(
        "‘’ʼ´\u{1FFD}" => '\'', "“”„" => '"', '\u{2010}'..='\u{2015}' => '-', '\u{2212}' => '-',
        'ı' => 'i', "Øø" => 'o', "Łł" => 'l', "ĐđÐð" => 'd', "Ħħ" => 'h', "Ææ" => "ae", "Œœ" => "oe", "Þþ" => "th",
        // The yehs and kafs of Persian and Arabic, teh marbuta, alef wasla, tatweel, and both sets of digits.
        "\u{6CC}\u{649}" => '\u{64A}', '\u{6A9}' => '\u{643}', '\u{629}' => '\u{647}', '\u{671}' => '\u{627}', '\u{640}' => "",
        '\u{660}'..='\u{669}' => '0'..='9', '\u{6F0}'..='\u{6F9}' => '0'..='9',
    ),
    case = fold, accents = drop, normalize = nfkc, spaces = collapse,
)]
#[listed("our own", "keys to search by, ignoring case and accents")]
pub struct SearchKey;

// The module `idna` puts these together.

#[listed("WHATWG URL", "domain names, as a browser takes them", UrlLabel)]
pub struct UrlDomain;

#[listed("UTS 46", "valid host names", Uts46Label)]
pub struct Uts46;

#[listed("RFC 5891", "domain names to register", Idna2008Label)]
pub struct Idna2008;

#[listed("RFC 3490", "domain names, as they were before IDNA2008", Idna2003Label)]
pub struct Idna2003;

#[listed("our own", "the owners of DNS records, such as _dmarc", DnsLabel)]
pub struct DnsName;

#[listed("our own", "keys to find the account of a mail address by", MailLocalPart)]
pub struct MailKey;

// The rest are parts.

/// One label by UTS 46, without the URL Standard's forbidden code points. The dots that are not ASCII are refused,
/// which tells `idna` to split there.
#[stringprep_profile(
    class = any, map("\u{3002}\u{FF0E}\u{FF61}" => '\u{3002}', file("the mapping of UTS 46")), normalize = nfc,
    prohibit(file("disallowed by UTS 46"), '\u{3002}', '\0'..=' ', "#%/:<>?@[\\]^|\x7F"), unassigned = deny,
    first(category(L, N, P, S, Z, C)), bidi, checks_joiners,
)]
pub struct UrlLabel;

/// The same with `UseSTD3ASCIIRules`.
#[stringprep_profile(extends = UrlLabel, prohibit('!'..=',', ':'..='`', '{'..='~'))]
pub struct Uts46Label;

/// What RFC 5892 allows of that. It is the `IdentifierClass`, less three blocks of symbols.
#[stringprep_profile(extends = Uts46Label, class = identifier, prohibit('\u{20D0}'..='\u{20FF}', '\u{1D100}'..='\u{1D24F}'))]
pub struct Idna2008Label;

/// One label by RFC 3490, with `UseSTD3ASCIIRules`. All four dots end up refused.
#[stringprep_profile(extends = Nameprep, prohibit('\0'..=',', "./\u{3002}", ':'..='`', '{'..='\x7F'))]
pub struct Idna2003Label;

/// One label of a DNS record's owner: `Uts46Label`, and `_`, `*` and `/`. An extension cannot take a prohibition back.
#[stringprep_profile(
    class = any, map("\u{3002}\u{FF0E}\u{FF61}" => '\u{3002}', file("the mapping of UTS 46")), normalize = nfc,
    prohibit(file("disallowed by UTS 46"), '\u{3002}', '\0'..=')', "+,`", ':'..='^', '{'..='\x7F'), unassigned = deny,
    first(category(L, N, P, S, Z, C)), bidi, checks_joiners,
)]
pub struct DnsLabel;

/// What precedes the `@` of a mail address: a `Dot-string` of RFC 6531, section 3.3, in lower case.
#[stringprep_profile(
    class = any, case = lower, normalize = nfc, invisible = drop,
    prohibit(category(Cc, Co, Z), C4, C6, "\"(),:;<>@[\\]"), unassigned = deny,
    first('\0'..='-', '/'..='\u{10FFFF}'), last('\0'..='-', '/'..='\u{10FFFF}'), apart('.'), length = 1..=64,
)]
pub struct MailLocalPart;

/// RFC 4518 up to its last step, with errata 860, 1757 and 1758.
#[stringprep_profile(
    map(
        '\t'..='\r' => ' ', '\u{85}' => ' ', '\u{2028}'..='\u{2029}' => ' ',
        B1, C12 => ' ',
        C21 => "", C22 => "", '\u{200E}'..='\u{200F}' => "", '\u{202A}'..='\u{202E}' => "", C9 => "",
    ),
    normalize = nfkc,
    prohibit(C3, C4, C5, C8, '\u{FFFD}'),
    unassigned = deny,
)]
pub struct LdapExactSteps;

/// The same with case folding. Table B.2 and the rules it extends have no character in common.
#[stringprep_profile(extends = LdapExactSteps, map(B2))]
pub struct LdapFoldedSteps;

/// What a PostgreSQL server checks: `SASLprep`'s rules, on text that is not yet normalized.
#[stringprep_profile(extends = Saslprep, normalize = none, unassigned = deny)]
pub struct PostgresScreen;

/// What a PostgreSQL server makes of accepted text. It has the decompositions of Corrigendum 4.
#[stringprep_profile(
    map(
        C12 => ' ', B1,
        '\u{2F868}' => '\u{36FC}', '\u{2F874}' => '\u{5F53}', '\u{2F91F}' => '\u{243AB}',
        '\u{2F95F}' => '\u{7AEE}', '\u{2F9BF}' => '\u{45D7}',
    ),
    normalize = nfkc,
    unassigned = allow,
    secret,
)]
pub struct PostgresOutput;

/// NFC and nothing else, for the hook of `stringprep-collate`. It refuses no text.
#[stringprep_profile(normalize = nfc, unassigned = allow, recent_unicode)]
pub struct PlainNfc;

/// NFD, but for Hangul syllables, for look-alikes. It refuses no text.
#[stringprep_profile(normalize = nfd, unassigned = allow, recent_unicode, for_look_alikes)]
pub struct PlainNfd;
