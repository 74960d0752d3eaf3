//! A sign-up form on SQLite: names are shown as they were typed, logged in by one key, and searched by another.

use std::collections::BTreeSet;

use rusqlite::types::{FromSql, FromSqlError, FromSqlResult, ToSql, ToSqlOutput, ValueRef};
use rusqlite::{Connection, OptionalExtension, params};
use serde::{Deserialize, Serialize};
use stringprep_core::profiles::{DisplayName, SearchKey};
use stringprep_core::{Error, Prepared, Profile, lookalike, stringprep_profile};

/// The key to log in by. A value of this type has always been prepared.
#[stringprep_profile(extends = AccountName, chars = 2..=30)]
#[derive(Debug, PartialEq, Serialize)]
struct Login(Prepared<Self>);

// The type is our own, so it can have another crate's traits.
impl ToSql for Login {
    fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
        Ok(self.as_str().into())
    }
}

/// Reading prepares the name again, so a bad row cannot get in.
impl FromSql for Login {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        Self::new(value.as_str()?).map_err(|error| FromSqlError::Other(error.into()))
    }
}

#[stringprep_profile(extends = OpaqueString, chars = 8..=64)]
struct Password;

/// What the browser sends. The fields are plain strings, so that each can get its own advice.
#[derive(Deserialize)]
struct Form {
    username: String,
    display_name: String,
    password: String,
}

/// What to show beside a field. A page in another language takes `code` and `limit`, and not `advice`.
#[derive(Debug, Serialize)]
struct Problem {
    field: &'static str,
    code: &'static str,
    limit: Option<usize>,
    advice: String,
}

/// A form that every profile has accepted.
struct Account {
    login: Login,
    /// As it was typed, less what cannot be seen.
    username: Prepared<DisplayName>,
    display_name: Prepared<DisplayName>,
    search: Prepared<SearchKey>,
}

impl Account {
    fn new(form: &Form) -> Result<Self, Problem> {
        let refused = |field| {
            move |error: Error| Problem {
                field,
                code: error.code(),
                limit: error.limit(),
                advice: error.advice().to_string(),
            }
        };
        let account = Self {
            login: Login::new(&form.username).map_err(refused("username"))?,
            username: Prepared::new(&form.username).map_err(refused("username"))?,
            display_name: Prepared::new(&form.display_name).map_err(refused("display_name"))?,
            search: Prepared::new(&form.display_name).map_err(refused("display_name"))?,
        };
        // A real service gives this result to its password hash.
        Password::prepare(&form.password).map_err(refused("password"))?;
        Ok(account)
    }
}

struct Registry(Connection);

impl Registry {
    fn new() -> rusqlite::Result<Self> {
        let database = Connection::open_in_memory()?;
        database.execute_batch(
            "CREATE TABLE account (login TEXT PRIMARY KEY, username TEXT, display_name TEXT, search TEXT);
             CREATE TABLE lookalike (key TEXT PRIMARY KEY, login TEXT REFERENCES account);",
        )?;
        Ok(Self(database))
    }

    fn sign_up(&mut self, form: &Form) -> rusqlite::Result<Result<Login, Problem>> {
        let Account { login, username, display_name, search } = match Account::new(form) {
            Ok(account) => account,
            Err(problem) => return Ok(Err(problem)),
        };
        let clash = |code, advice: &str| {
            Ok(Err(Problem { field: "username", code, limit: None, advice: advice.to_owned() }))
        };
        let transaction = self.0.transaction()?;
        let row = params![login, &*username, &*display_name, &*search];
        if transaction.execute("INSERT OR IGNORE INTO account VALUES (?, ?, ?, ?)", row)? == 0 {
            return clash("taken", "This name is taken.");
        }
        // Others see the name as it was typed, so the keys of both forms count.
        for key in BTreeSet::from_iter(lookalike::keys(&username).chain(lookalike::keys(&login))) {
            if transaction.execute("INSERT OR IGNORE INTO lookalike VALUES (?, ?)", params![key, login])? == 0
            {
                return clash("look-alike", "This name looks too much like another.");
            }
        }
        transaction.commit()?;
        Ok(Ok(login))
    }

    /// The name as its owner typed it.
    fn log_in(&self, login: &Login) -> rusqlite::Result<Option<String>> {
        self.0.query_row("SELECT username FROM account WHERE login = ?", [login], |row| row.get(0)).optional()
    }

    fn search(&self, typed: &str) -> Result<Vec<Login>, Box<dyn std::error::Error>> {
        let mut query = self.0.prepare("SELECT login FROM account WHERE instr(search, ?)")?;
        let found = query.query_map([SearchKey::prepare_query(typed)?], |row| row.get(0))?;
        Ok(found.collect::<Result<_, _>>()?)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut registry = Registry::new()?;
    for (request, expected) in [
        (
            r#"{"username": "İlker", "display_name": " İlker Ağaoğlu ❤️\u200b", "password": "correct horse"}"#,
            "ok",
        ),
        (r#"{"username": "Paypal", "display_name": "Łukasz", "password": "correct horse"}"#, "ok"),
        (r#"{"username": "ILKER", "display_name": "Ilker", "password": "correct horse"}"#, "taken"),
        (r#"{"username": "PaypaI", "display_name": "Pay", "password": "correct horse"}"#, "look-alike"),
        (r#"{"username": "P\u0430ul", "display_name": "Paul", "password": "correct horse"}"#, "script"),
        (r#"{"username": "bob ", "display_name": "Bob", "password": "correct horse"}"#, "prohibited"),
        (r#"{"username": "bob", "display_name": "\u2800", "password": "correct horse"}"#, "empty"),
        (r#"{"username": "bob", "display_name": "Bob", "password": "🔑🔑"}"#, "too-short"),
    ] {
        let answer = registry.sign_up(&serde_json::from_str(request)?)?;
        println!("{}", serde_json::to_string(&answer)?);
        assert_eq!(answer.map_or_else(|problem| problem.code, |_| "ok"), expected);
    }
    assert_eq!(registry.log_in(&"ılker".parse()?)?.as_deref(), Some("İlker"));
    assert_eq!(registry.log_in(&"PaypaI".parse()?)?, None);
    assert_eq!(registry.search("AGAOGLU")?, [Login::new("ilker")?]);
    assert_eq!(registry.search("luk")?, [Login::new("paypal")?]);
    Ok(())
}
