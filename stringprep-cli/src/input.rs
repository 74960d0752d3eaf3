//! Reads lines from a file as it was really saved, in bounded memory.
//!
//! A byte-order mark or `--encoding` says what the encoding is. Without either it is UTF-8, and
//! anything else is an error: an encoding is never guessed.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The longest line, in bytes of UTF-8.
const MAX_LINE: usize = 16 << 20;

/// The argument that says how to read a file.
#[derive(clap::Args)]
#[group(skip)]
pub struct Options {
    /// The encoding of input that has no byte-order mark, such as windows-1252 or shift_jis [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = parse_encoding)]
    encoding: Option<&'static Encoding>,
}

fn parse_encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("unknown encoding; use a name such as utf-16le, windows-1252, koi8-r or shift_jis")
}

/// The lines of one file, without their endings.
pub struct Lines {
    /// What messages call the file.
    pub name: String,
    reader: Box<dyn BufRead>,
    decoder: Decoder,
    /// A line feed, or in a file from a classic Mac, a carriage return.
    terminator: char,
    /// Decoded text, of which `text[taken..]` is still to be returned.
    text: String,
    taken: usize,
    /// How the input ended, once it has.
    end: Option<End>,
    number: usize,
}

enum End {
    Complete,
    Malformed,
}

impl Lines {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path, options: &Options) -> Result<Self> {
        if path == Path::new("-") {
            return Self::new("standard input".to_owned(), Box::new(io::stdin()), options);
        }
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot open {name}"))?;
        Self::new(name, Box::new(file), options)
    }

    fn new(name: String, source: Box<dyn Read>, options: &Options) -> Result<Self> {
        let mut reader = BufReader::with_capacity(1 << 16, source);
        let start = reader.fill_buf().with_context(|| format!("cannot read {name}"))?;
        if start.starts_with(b"\xFF\xFE\0\0") || start.starts_with(b"\0\0\xFE\xFF") {
            bail!("{name}, line 1: this is UTF-32, which cannot be read; save it as UTF-8");
        }
        if let (None, None, Some(likely)) =
            (options.encoding, Encoding::for_bom(start), unmarked_utf16(start))
        {
            let label = likely.name().to_lowercase();
            bail!(
                "{name}, line 1: this looks like UTF-16 without a byte-order mark; pass --encoding {label}, or --encoding utf-8 if it is not"
            );
        }
        let encoding = options.encoding.unwrap_or(UTF_8);
        let sample = encoding.decode(start).0;
        let only_returns = !sample.contains('\n') && sample.trim_end_matches('\r').contains('\r');
        let terminator = if only_returns { '\r' } else { '\n' };
        Ok(Self {
            name,
            reader: Box::new(reader),
            decoder: encoding.new_decoder(),
            terminator,
            text: String::new(),
            taken: 0,
            end: None,
            number: 0,
        })
    }

    /// The next line and its number. Calls `before_waiting` whenever it needs more input.
    pub fn next(
        &mut self,
        mut before_waiting: impl FnMut() -> io::Result<()>,
    ) -> Result<Option<(usize, &str)>> {
        self.number += 1;
        let mut searched = 0;
        let length = loop {
            let rest = &self.text[self.taken..];
            match (rest[searched..].find(self.terminator), &self.end) {
                (Some(at), _) => break searched + at + 1,
                (None, _) if rest.len() > MAX_LINE + 1 => break rest.len(),
                (None, Some(End::Complete)) if rest.is_empty() => return Ok(None),
                (None, Some(End::Complete)) => break rest.len(),
                (None, Some(End::Malformed)) => return Err(self.malformed()),
                (None, None) => searched = rest.len(),
            }
            before_waiting()?;
            self.decode_more()?;
        };
        let line = &self.text[self.taken..self.taken + length];
        self.taken += length;
        let line = line.strip_suffix("\r\n").or(line.strip_suffix(self.terminator)).unwrap_or(line);
        if line.len() > MAX_LINE {
            bail!("{}, line {}: longer than the limit of {} MiB", self.name, self.number, MAX_LINE >> 20);
        }
        Ok(Some((self.number, line)))
    }

    fn decode_more(&mut self) -> Result<()> {
        self.text.drain(..self.taken);
        self.taken = 0;
        let bytes = self.reader.fill_buf().with_context(|| format!("cannot read {}", self.name))?;
        let is_last = bytes.is_empty();
        // The decoder touches all spare capacity, so it gets a string of its own.
        let room = self.decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let mut decoded = String::with_capacity(room.expect("the buffer is small"));
        let (result, read) = self.decoder.decode_to_string_without_replacement(bytes, &mut decoded, is_last);
        self.reader.consume(read);
        self.text.push_str(&decoded);
        self.end = match result {
            DecoderResult::Malformed(..) => Some(End::Malformed),
            _ => is_last.then_some(End::Complete),
        };
        Ok(())
    }

    fn malformed(&self) -> anyhow::Error {
        anyhow!(
            "{}, line {}: not valid {}; if it was saved in another encoding, name that, as in --encoding windows-1252",
            self.name,
            self.number,
            self.decoder.encoding().name(),
        )
    }
}

/// UTF-16 can pass for UTF-8 with stray zero bytes, which some profiles would accept.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let looks_like = |low: usize| {
        let units = || start.chunks_exact(2).map(|unit| (unit[low], unit[1 - low]));
        let narrow = units().filter(|&(low, high)| low != 0 && high == 0).count();
        let line_feeds = start.iter().filter(|&&byte| byte == b'\n').count();
        let wide_line_feeds = units().filter(|&unit| unit == (b'\n', 0)).count();
        start.len() >= 4 && (narrow == start.len() / 2 || wide_line_feeds * 2 > line_feeds)
    };
    [UTF_16LE, UTF_16BE].into_iter().zip(0..).find_map(|(encoding, low)| looks_like(low).then_some(encoding))
}
