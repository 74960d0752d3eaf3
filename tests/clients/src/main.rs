//! Published crates on top of the patch, and logins to the PostgreSQL server whose port is the argument.

mod session;

use anyhow::{Context, Result, ensure};
use stringprep::postgres;

use crate::session::Session;

fn main() -> Result<()> {
    xmpp()?;
    logins(std::env::args().nth(1).context("the port is missing")?.parse()?)
}

fn xmpp() -> Result<()> {
    ensure!(jid::Jid::new("Straße@EXAMPLE.org/Room Ⅸ")?.as_str() == "strasse@example.org/Room IX");
    ensure!(jid::Jid::new("a b@example.org").is_err());
    // The replaced crate lets U+1D2C through as `A`, so this shows which one is underneath.
    ensure!(jid::Jid::new("a@example.org/\u{1D2C}").is_err());
    println!("jid works on the patch");
    Ok(())
}

/// The inputs of `reports.tsv`, then each awkward piece alone and beside others.
fn passwords() -> Vec<Vec<u8>> {
    let from_hex = |word| char::from_u32(u32::from_str_radix(word, 16).ok()?);
    let reports =
        include_str!("../../data/reports.tsv").lines().skip(1).filter_map(|row| row.split('\t').nth(2));
    let mut all: Vec<String> = reports.map(|input| input.split(' ').filter_map(from_hex).collect()).collect();
    let pieces = "\u{A0}\u{AD}\u{200B}\u{7}\u{85}\u{221}\u{340}\u{301}ªⅨﬁ℀א\u{FB1D}\u{FE70}\u{2135}\u{E000}\u{FFFD}😀\
        \u{2F868}\u{2F874}\u{2F91F}\u{2F95F}\u{2F9BF}";
    all.extend(pieces.chars().flat_map(|c| [format!("{c}"), format!("pa\u{A0}e{c}"), format!("א{c}ב")]));
    let ill_formed = [&b"caf\xE9"[..], b"\xC2\xA0\xFF", b"\xED\xA0\x80", b"\xC0\xA0"].map(Vec::from);
    all.into_iter().map(String::into_bytes).chain(ill_formed).collect()
}

fn logins(port: u16) -> Result<()> {
    let mut admin = Session::start(port, "admin")?;
    admin.until_ready()?;
    admin.query("CREATE ROLE client LOGIN")?;
    let passwords = passwords();
    let mut locked_out = 0;
    for password in &passwords {
        let literal: String = password.iter().map(|byte| format!("\\x{byte:02x}")).collect();
        admin.query(&format!("ALTER ROLE client PASSWORD E'{literal}'"))?;
        let ours = Session::start(port, "client")?.scram(&postgres::password(password));
        ours.with_context(|| format!("no login with {}", password.escape_ascii()))?;
        locked_out += usize::from(Session::start(port, "client")?.published_scram(password).is_err());
    }
    println!(
        "postgres::password logs in with all {} passwords; RFC 4013 alone fails with {locked_out}",
        passwords.len()
    );
    ensure!(locked_out > 0, "these passwords do not tell PostgreSQL's rules from the RFC's");

    admin.query("ALTER ROLE client PASSWORD 'Ⅸ\u{A0}café'")?;
    Session::start(port, "client")?.published_scram("IX cafe\u{301}".as_bytes())?;
    ensure!(
        Session::start(port, "client")?.scram(b"IX cafe").is_err(),
        "the server accepts a wrong password"
    );
    println!("postgres-protocol works on the patch");
    Ok(())
}
