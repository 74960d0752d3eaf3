//! Reads lines from a file as it was really saved, in bounded memory.
//!
//! A byte-order mark or `--encoding` says what the encoding is. Without either it is UTF-8, and
//! anything else is an error or a warning: an encoding is never guessed in silence.

mod encoding;
mod suspicion;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use encoding_rs::{Decoder, DecoderResult};

use self::encoding::Named;
use self::suspicion::Suspicions;
use crate::shared::terminal;

/// The longest line, in bytes of UTF-8.
pub const MAX_LINE: usize = 16 << 20;
const BUFFER: usize = 1 << 16;
/// A sample waits so long for its third line. It is also the least that a piece of a line has.
const LONG_LINE: usize = 4 << 20;

/// The arguments that say how to read a file.
#[derive(clap::Args)]
#[group(skip)]
pub struct Options {
    /// The encoding of input that has no byte-order mark, such as windows-1252 or shift_jis [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding::parse)]
    encoding: Option<Named>,
    /// Lines end in a zero byte, as from `find -print0`, and so do those of `prep` and `sort`, but for JSON
    #[arg(short, long)]
    pub zero_terminated: bool,
}

/// The lines of one file, without their endings.
pub struct Lines {
    /// What messages call the file.
    pub name: String,
    reader: Box<dyn BufRead>,
    decoder: Decoder,
    /// A line feed; in a file from a classic Mac, a carriage return; or a zero.
    terminator: char,
    suspicions: Option<Suspicions>,
    /// Decoded text, of which `text[taken..]` is still to be returned.
    text: String,
    taken: usize,
    /// How the input ended, once it has.
    end: Option<End>,
    number: usize,
    /// How the last line that was returned ended.
    pub ending: &'static str,
    /// Whether the file starts with a byte-order mark.
    pub is_marked: bool,
    /// Whether a long line comes in pieces, each with its number, and so has no limit.
    pub gives_pieces: bool,
    /// Whether the last that was returned is such a piece, and more of its line follows.
    pub is_within_line: bool,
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

    /// The lines of a [`sample`](Self::sample), about which nothing is said twice.
    pub fn of_text(text: &str) -> Self {
        Self {
            name: String::new(),
            reader: Box::new(io::empty()),
            decoder: encoding_rs::UTF_8.new_decoder(),
            terminator: '\n',
            suspicions: None,
            text: text.to_owned(),
            taken: 0,
            end: Some(End::Complete),
            number: 0,
            ending: "",
            is_marked: false,
            gives_pieces: false,
            is_within_line: false,
        }
    }

    fn new(name: String, source: Box<dyn Read>, options: &Options) -> Result<Self> {
        let mut reader = BufReader::with_capacity(BUFFER, source);
        let first_end = if options.zero_terminated { 0 } else { b'\n' };
        let (mut start, mut is_complete) = (Vec::new(), false);
        // However the bytes arrive, the first line is there to judge by. Waiting for more could stall a dialogue.
        while !is_complete
            && start.len() < BUFFER
            && !encoding::holds_a_line(&start, options.encoding, first_end)
        {
            let more = reader.fill_buf().with_context(|| format!("cannot read {name}"))?;
            let length = more.len();
            start.extend_from_slice(more);
            reader.consume(length);
            is_complete = length == 0;
        }
        if let Some(problem) = encoding::not_text(&start) {
            bail!("{name}: {problem}");
        }
        let (encoding, doubt) = encoding::choose(&start, options.encoding, options.zero_terminated)
            .map_err(|problem| anyhow!("{name}, line 1: {problem}"))?;
        if let Some(doubt) = doubt {
            terminal::warn(&format!("{name}, line 1: {doubt}"));
        }

        let (sample, actual, _) = encoding.decode(&start);
        let only_returns = !sample.contains('\n') && sample.trim_end_matches('\r').contains('\r');
        let terminator = if only_returns && !options.zero_terminated { '\r' } else { first_end.into() };
        let suspicions = Some(Suspicions::new(actual, options.encoding, terminator));
        let is_marked = encoding_rs::Encoding::for_bom(&start).is_some();
        // A terminal gives its end of input only once.
        let reader: Box<dyn BufRead> = if is_complete {
            Box::new(Cursor::new(start))
        } else {
            Box::new(Cursor::new(start).chain(reader))
        };
        let decoder = encoding.new_decoder();
        Ok(Self {
            name,
            reader,
            decoder,
            terminator,
            suspicions,
            text: String::new(),
            taken: 0,
            end: None,
            number: 0,
            ending: "",
            is_marked,
            gives_pieces: false,
            is_within_line: false,
        })
    }

    /// The first lines, each with a line feed. They are still to come from [`next`](Self::next).
    pub fn sample(&mut self) -> Result<String> {
        let has_three_lines = |lines: &Self| lines.text.matches(lines.terminator).nth(2).is_some();
        while self.end.is_none()
            && (self.text.len() < BUFFER || self.text.len() < LONG_LINE && !has_three_lines(self))
        {
            self.decode_more()?;
        }
        let end = self.text.rfind(self.terminator).filter(|_| self.end.is_none()).unwrap_or(self.text.len());
        let lines = self.text[..end].split_terminator(self.terminator).take(200);
        Ok(lines
            .flat_map(|line| [line.trim_start_matches('\u{FEFF}').trim_end_matches('\r'), "\n"])
            .collect())
    }

    /// An error about a line.
    pub fn problem(&self, line: usize, problem: impl Display) -> anyhow::Error {
        anyhow!("{}, line {line}: {problem}", self.name)
    }

    /// The next line and its number. Calls `before_waiting` whenever it needs more input, and before a warning.
    pub fn next(
        &mut self,
        mut before_waiting: impl FnMut() -> io::Result<()>,
    ) -> Result<Option<(usize, &str)>> {
        let goes_on = std::mem::take(&mut self.is_within_line);
        self.number += usize::from(!goes_on);
        let mut searched = 0;
        let length = loop {
            let rest = &self.text[self.taken..];
            match (memchr::memchr(self.terminator as u8, &rest.as_bytes()[searched..]), &self.end) {
                (Some(at), _) => break searched + at + 1,
                (None, None) if self.gives_pieces && rest.len() > LONG_LINE && !rest.ends_with('\r') => {
                    self.is_within_line = true;
                    break rest.len();
                }
                (None, _) if rest.len() > MAX_LINE + 1 => break rest.len(),
                (None, Some(End::Complete)) if rest.trim_start_matches('\u{FEFF}').is_empty() => {
                    return Ok(None);
                }
                (None, Some(End::Complete)) => break rest.len(),
                (None, Some(End::Malformed)) => return Err(self.malformed()),
                (None, None) => searched = rest.len(),
            }
            before_waiting()?;
            self.decode_more()?;
        };
        let whole = &self.text[self.taken..self.taken + length];
        self.taken += length;
        let ended = whole.strip_suffix(self.terminator);
        let line = ended.unwrap_or(whole);
        let line = line.strip_suffix('\r').filter(|_| self.terminator == '\n').unwrap_or(line);
        self.ending = match &whole.as_bytes()[line.len()..] {
            b"\r\n" => "\r\n",
            b"\r" => "\r",
            _ => "\n",
        };
        if line.len() > MAX_LINE {
            bail!("{}, line {}: longer than the limit of {} MiB", self.name, self.number, MAX_LINE >> 20);
        }
        // Files that were joined each bring their byte-order mark.
        let line = if goes_on { line } else { line.trim_start_matches('\u{FEFF}') };
        if let Some(problem) =
            self.suspicions.as_mut().and_then(|suspicions| suspicions.about(line, ended.is_some()))
        {
            before_waiting()?;
            terminal::warn(&format!("{}, line {}: {problem}", self.name, self.number));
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
