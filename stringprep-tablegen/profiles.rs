// The built-in profiles, in the syntax that users write. `cargo xtask generate` expands them into
// stringprep-core, and `extends` looks them up. This file is data, not a module.

/// Nameprep (RFC 3491), for one label of a domain name. For a whole name, see [`nameprep_domain`](crate::nameprep_domain).
#[stringprep_profile(
    map(B1, B2),
    normalize = nfkc,
    prohibit(C12, C22, C3, C4, C5, C6, C7, C8, C9),
    bidi,
)]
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
pub struct Saslprep;

/// Nodeprep (RFC 6122, appendix A), for the local part of an XMPP address.
#[stringprep_profile(
    map(B1, B2),
    normalize = nfkc,
    prohibit(C11, C12, C21, C22, C3, C4, C5, C6, C7, C8, C9, '"', '&', '\'', '/', ':', '<', '>', '@'),
    bidi,
)]
pub struct Nodeprep;

/// Resourceprep (RFC 6122, appendix B), for the resource part of an XMPP address.
#[stringprep_profile(
    map(B1),
    normalize = nfkc,
    prohibit(C12, C21, C22, C3, C4, C5, C6, C7, C8, C9),
    bidi,
)]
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
pub struct Iscsi;

/// The profile for the trace information of anonymous SASL (RFC 4505).
#[stringprep_profile(
    normalize = none,
    prohibit(C21, C22, C3, C4, C5, C6, C8, C9),
    bidi,
    unassigned = allow,
)]
pub struct Trace;

/// The profile of the policy-based management MIB (RFC 4011).
#[stringprep_profile(
    map(B1),
    normalize = nfkc,
    prohibit(C21, C22, C3, C4, C5, C6, C7, C8, C9),
)]
pub struct PolicyMib;

/// `nfs4_cs_prep` (RFC 3530), for file names on a server that tells letter case apart.
#[stringprep_profile(map(B1), normalize = none, prohibit(C3, C4, C5, C6, C7, C8, C9))]
pub struct Nfs4Cs;

/// `nfs4_cs_prep` (RFC 3530), for file names on a server that ignores letter case.
#[stringprep_profile(map(B1, B2), normalize = none, prohibit(C3, C4, C5, C6, C7, C8, C9))]
pub struct Nfs4CsFolded;

/// `nfs4_cis_prep` (RFC 3530), for server names.
#[stringprep_profile(extends = Nameprep)]
pub struct Nfs4Cis;

/// `nfs4_mixed_prep` (RFC 3530), for the `user` of `user@domain`. For both parts, see [`nfs4_principal`](crate::nfs4_principal).
#[stringprep_profile(
    map(B1),
    normalize = nfkc,
    prohibit(C12, C22, C3, C4, C5, C6, C7, C8, C9),
    bidi,
)]
pub struct Nfs4MixedPrefix;

/// `nfs4_mixed_prep` (RFC 3530), for the `domain` of `user@domain`.
#[stringprep_profile(extends = Nameprep)]
pub struct Nfs4MixedSuffix;

// The rest are parts, which the modules `ldap` and `postgres` put together.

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
