//! What a declaration leaves for the compiler and the command to read. All of it is hidden, and may change.

/// What a profile says about itself.
#[derive(Clone, Copy)]
pub struct About {
    /// As the command takes it.
    pub name: &'static str,
    /// The standard that it comes from.
    pub source: &'static str,
    /// What it is for.
    pub purpose: &'static str,
    /// The declarations of its compiled steps, as tablegen reads them.
    pub lineage: &'static str,
    /// What it does around those.
    pub frame: Frame,
}

/// The steps of a profile that no declaration tells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Frame {
    /// There are none.
    None,
    /// LDAP's last step.
    Ldap {
        /// Whether that adds spaces.
        pads: bool,
    },
    /// It normalizes after its checks, as PostgreSQL does.
    Postgres,
    /// It takes a domain name apart, and encodes its labels.
    Domain(Standard),
    /// Its steps are those before the last `@`, and a domain name follows.
    Mail,
}

/// What parts the labels of a domain name (RFC 3490, section 3.1).
pub const DOTS: [char; 4] = ['.', '\u{3002}', '\u{FF0E}', '\u{FF61}'];

/// The rules for a domain name as a whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standard {
    /// The URL Standard.
    Url,
    /// UTS 46, with every check.
    Uts46,
    /// That, with RFC 5892.
    Idna2008,
    /// RFC 3490.
    Idna2003,
    /// The owner of a DNS record: UTS 46 on each label alone, with no rule on hyphens.
    Dns,
    /// The host of a mail address: that, with no hyphen at the end of a label and no final full stop.
    MailHost,
}

impl About {
    /// A profile that is all declared.
    #[must_use]
    pub const fn new(
        name: &'static str,
        source: &'static str,
        purpose: &'static str,
        lineage: &'static str,
    ) -> Self {
        Self { name, source, purpose, lineage, frame: Frame::None }
    }
}

/// A profile with the clause `extendable`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be extended",
    label = "this lacks the clause `extendable`",
    note = "add `extendable` to its declaration; a built-in is extended by its own name"
)]
pub trait Extendable {
    /// A digest of its declaration and those that it extends.
    const LINEAGE: u64;
}

/// Compiles only for such a profile.
pub const fn assert_extendable<P: Extendable>() {}

/// Relates each type to itself.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the built-in profile of that name",
    label = "a path that ends in the name of a built-in must lead to it",
    note = "to extend your own profile, declare it `extendable`, import it under another name with `use .. as Base;`, and write `extends = self::Base`"
)]
pub trait IsBuiltin<B> {}

impl<P> IsBuiltin<P> for P {}

/// Compiles only if the two are one type.
pub const fn assert_builtin<P: IsBuiltin<B>, B>() {}
