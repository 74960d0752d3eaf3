//! Lets qpdf and pypdf encrypt files, and opens them with `pdf::candidates`.
//!
//! The check of a password is our own, because a reader would prepare or cut it again.

use aes::cipher::{BlockEncryptMut, KeyIvInit, block_padding::NoPadding};
use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256, Sha384, Sha512};
use stringprep_core::pdf;
use xshell::{Shell, cmd};

pub fn open_all(shell: &Shell, pythons: &[String]) -> Result<()> {
    let short = [
        "plain",
        "Zoë",
        "Zoe\u{308}",
        "open\u{A0}door",
        "I\u{AD}X",
        "Ⅸª",
        "ｐａｓｓ",
        "אב1",
        "אב\u{A0}1",
        "key😀",
        "Ⅸ😀",
        "tab\there",
    ];
    let long = [
        "a".repeat(127),
        "a".repeat(128),
        "é".repeat(64),
        "é".repeat(130),
        "e\u{301}".repeat(50),
        "㌀".repeat(20),
        "ﬁ".repeat(70),
    ];
    let passwords = Vec::from_iter(short.into_iter().chain(long.iter().map(String::as_str)));
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/encrypt.py");
    cmd!(shell, "qpdf --empty plain.pdf").quiet().run()?;
    for python in [None].into_iter().chain(pythons.iter().map(Some)) {
        let writer = match python {
            None => "qpdf".to_owned(),
            Some(python) => {
                cmd!(shell, "{python} -c 'import pypdf; print(\"pypdf\", pypdf.__version__)'").read()?
            }
        };
        // How many files each place in the list of candidates opened.
        let mut opened = [0; 5];
        for password in &passwords {
            let encrypt = match python {
                None => cmd!(shell, "qpdf --encrypt {password} owner 256 -- plain.pdf locked.pdf"),
                Some(python) => cmd!(shell, "{python} {script} plain.pdf locked.pdf {password}"),
            };
            encrypt.quiet().ignore_stderr().run()?;
            let entry =
                user_entry(&shell.read_binary_file("locked.pdf")?).context("the file has no /U entry")?;
            ensure!(!opens(&entry, b"wrong"), "any password opens the file");
            let index = pdf::candidates(password).position(|candidate| opens(&entry, &candidate));
            opened[index
                .with_context(|| format!("no candidate opens what {writer} made with {password:?}"))?] += 1;
        }
        println!(
            "{writer}: all {} files open; with the first candidate, the second and so on: {opened:?}",
            passwords.len()
        );
    }
    Ok(())
}

/// The hash and the salt of the user's password. Both writers spell them in hexadecimal.
fn user_entry(file: &[u8]) -> Option<Vec<u8>> {
    let digits = &file[file.windows(4).position(|window| window == b"/U <")? + 4..];
    digits
        .chunks(2)
        .take(40)
        .map(|pair| u8::from_str_radix(std::str::from_utf8(pair).ok()?, 16).ok())
        .collect()
}

/// Algorithms 11 and 2.B of ISO 32000-2.
fn opens(entry: &[u8], password: &[u8]) -> bool {
    let (hash, salt) = entry.split_at(32);
    let mut key = Sha256::digest([password, salt].concat()).to_vec();
    for round in 1.. {
        let mut block = [password, &key].concat().repeat(64);
        let length = block.len();
        let cipher = cbc::Encryptor::<aes::Aes128>::new(key[..16].into(), key[16..32].into());
        cipher.encrypt_padded_mut::<NoPadding>(&mut block, length).expect("64 of anything are whole blocks");
        key = match block[..16].iter().map(|&byte| u32::from(byte)).sum::<u32>() % 3 {
            0 => Sha256::digest(&block).to_vec(),
            1 => Sha384::digest(&block).to_vec(),
            _ => Sha512::digest(&block).to_vec(),
        };
        if round >= 64 && i32::from(block[length - 1]) <= round - 32 {
            break;
        }
    }
    key[..32] == *hash
}
