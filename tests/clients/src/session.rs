//! Just enough of a PostgreSQL client to log in and run a statement.

use std::io::{self, Read, Write};
use std::net::TcpStream;

use anyhow::{Context, Result, bail, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use bytes::BytesMut;
use hmac::{Hmac, Mac};
use postgres_protocol::authentication::sasl::{ChannelBinding, SCRAM_SHA_256, ScramSha256};
use postgres_protocol::message::backend::Message;
use postgres_protocol::message::frontend;
use sha2::{Digest, Sha256};

pub struct Session {
    stream: TcpStream,
    received: BytesMut,
}

impl Session {
    pub fn start(port: u16, user: &str) -> Result<Self> {
        let mut session =
            Self { stream: TcpStream::connect(("127.0.0.1", port))?, received: BytesMut::new() };
        session
            .send(|buffer| frontend::startup_message([("user", user), ("database", "postgres")], buffer))?;
        Ok(session)
    }

    pub fn query(&mut self, statement: &str) -> Result<()> {
        self.send(|buffer| frontend::query(statement, buffer))?;
        self.until_ready()
    }

    pub fn until_ready(&mut self) -> Result<()> {
        while !matches!(self.receive()?, Message::ReadyForQuery(_)) {}
        Ok(())
    }

    /// Logs in with `postgres-protocol`'s own SCRAM, which prepares the password by RFC 4013.
    pub fn published_scram(mut self, password: &[u8]) -> Result<()> {
        let mut scram = ScramSha256::new(password, ChannelBinding::unsupported());
        let challenge = self.challenge(scram.message())?;
        scram.update(challenge.as_bytes())?;
        self.send(|buffer| frontend::sasl_response(scram.message(), buffer))?;
        self.until_ready()
    }

    /// Logs in by RFC 5802 with exactly these bytes, which no library prepares a second time.
    pub fn scram(mut self, prepared: &[u8]) -> Result<()> {
        const FIRST: &str = "n=,r=interop";
        let challenge = self.challenge(format!("n,,{FIRST}").as_bytes())?;
        let field = |name: &str| {
            challenge.split(',').find_map(|field| field.strip_prefix(name)).context("a field is missing")
        };
        let hmac = |key: &[u8], text: &str| {
            anyhow::Ok(Hmac::<Sha256>::new_from_slice(key)?.chain_update(text).finalize().into_bytes())
        };

        let salted = pbkdf2::pbkdf2_hmac_array::<Sha256, 32>(
            prepared,
            &BASE64_STANDARD.decode(field("s=")?)?,
            field("i=")?.parse()?,
        );
        let key = hmac(&salted, "Client Key")?;
        let last = format!("c=biws,r={}", field("r=")?);
        let signature = hmac(&Sha256::digest(key), &format!("{FIRST},{challenge},{last}"))?;
        let proof =
            BASE64_STANDARD.encode(key.iter().zip(signature).map(|(a, b)| a ^ b).collect::<Vec<u8>>());
        self.send(|buffer| frontend::sasl_response(format!("{last},p={proof}").as_bytes(), buffer))?;
        self.until_ready()
    }

    fn challenge(&mut self, first: &[u8]) -> Result<String> {
        ensure!(
            matches!(self.receive()?, Message::AuthenticationSasl(_)),
            "the server does not ask for SCRAM"
        );
        self.send(|buffer| frontend::sasl_initial_response(SCRAM_SHA_256, first, buffer))?;
        let Message::AuthenticationSaslContinue(body) = self.receive()? else {
            bail!("the server sent no challenge")
        };
        Ok(String::from_utf8(body.data().to_vec())?)
    }

    fn send(&mut self, encode: impl FnOnce(&mut BytesMut) -> io::Result<()>) -> Result<()> {
        let mut buffer = BytesMut::new();
        encode(&mut buffer)?;
        Ok(self.stream.write_all(&buffer)?)
    }

    fn receive(&mut self) -> Result<Message> {
        loop {
            match Message::parse(&mut self.received)? {
                Some(Message::ErrorResponse(_)) => bail!("the server refused"),
                Some(message) => return Ok(message),
                None => {
                    let mut chunk = [0; 1024];
                    let length = self.stream.read(&mut chunk)?;
                    ensure!(length > 0, "the server hung up");
                    self.received.extend_from_slice(&chunk[..length]);
                }
            }
        }
    }
}
