//! A sign-up form: a user name that is hard to fake, a name to show, and a password.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use stringprep_core::profiles::{DisplayName, UsernameRestricted};
use stringprep_core::{Error, Prepared, Profile, lookalike, stringprep_profile};

#[stringprep_profile(extends = OpaqueString, chars = 8..=64)]
struct Password;

/// What the browser sends. The fields are plain strings, so that each can get its own advice.
#[derive(Deserialize)]
struct Form {
    username: String,
    display_name: String,
    password: String,
}

/// What is stored. Deserializing prepares the names again, so a bad record cannot get in.
#[derive(Debug, PartialEq, Deserialize, Serialize)]
struct Account {
    username: Prepared<UsernameRestricted>,
    display_name: Prepared<DisplayName>,
}

/// What to show beside a field.
#[derive(Debug, Serialize)]
struct Problem {
    field: &'static str,
    code: &'static str,
    advice: String,
}

#[derive(Default)]
struct Registry {
    accounts: Vec<Account>,
    /// The index of each account, by each of its look-alike keys.
    by_key: HashMap<String, usize>,
}

impl Registry {
    fn sign_up(&mut self, form: &Form) -> Result<&Account, Problem> {
        let refused = |field| {
            move |error: Error| Problem { field, code: error.code(), advice: error.advice().to_string() }
        };
        let username = Prepared::new(&form.username).map_err(refused("username"))?;
        let display_name = Prepared::new(&form.display_name).map_err(refused("display_name"))?;
        // A real service gives this result to its password hash.
        Password::prepare(&form.password).map_err(refused("password"))?;

        // Others may be shown the name as it was typed, so the keys of both forms count.
        let keys = Vec::from_iter(
            lookalike::keys(&form.username).chain(lookalike::keys(&username)).map(String::from),
        );
        if let Some(&other) = keys.iter().find_map(|key| self.by_key.get(key)) {
            let (code, advice) = match self.accounts[other].username == username {
                true => ("taken", "This name is taken."),
                false => ("look-alike", "This name looks too much like another."),
            };
            return Err(Problem { field: "username", code, advice: advice.to_owned() });
        }
        let index = self.accounts.len();
        self.by_key.extend(keys.into_iter().map(|key| (key, index)));
        self.accounts.push(Account { username, display_name });
        Ok(&self.accounts[index])
    }
}

fn main() -> serde_json::Result<()> {
    let mut registry = Registry::default();
    for (request, expected) in [
        (r#"{"username": "Paypal", "display_name": " Pay ❤️\u200b", "password": "correct horse"}"#, "ok"),
        (r#"{"username": "PAYPAL", "display_name": "Pay", "password": "correct horse"}"#, "taken"),
        (r#"{"username": "PaypaI", "display_name": "Pay", "password": "correct horse"}"#, "look-alike"),
        (r#"{"username": "P\u0430ul", "display_name": "Paul", "password": "correct horse"}"#, "script"),
        (r#"{"username": "bob ", "display_name": "Bob", "password": "correct horse"}"#, "prohibited"),
        (r#"{"username": "bob", "display_name": "\u2800", "password": "correct horse"}"#, "empty"),
        (r#"{"username": "bob", "display_name": "Bob", "password": "🔑🔑"}"#, "too-short"),
    ] {
        let answer = registry.sign_up(&serde_json::from_str(request)?);
        println!("{}", serde_json::to_string(&answer)?);
        assert_eq!(answer.map_or_else(|problem| problem.code, |_| "ok"), expected);
    }
    let stored = serde_json::to_string(&registry.accounts)?;
    assert_eq!(stored, r#"[{"username":"paypal","display_name":"Pay ❤️"}]"#);
    assert_eq!(serde_json::from_str::<Vec<Account>>(&stored)?, registry.accounts);
    Ok(())
}
