//! Signs that a server gave only a part of what was asked for.

use std::collections::BTreeMap;

use anyhow::{Result, bail};

use crate::shared::records::sink::Sink;

const PART: &str = "the server gave only a part";
const PAGES: &str = "export again in pages, as with `ldapsearch -E pr=500/noprompt`";

#[derive(Default)]
pub struct Completeness {
    /// The line of a cookie for a page that has not come.
    open_page: Option<usize>,
    /// For each entry whose values come in ranges: the line of the first, and where each starts and the next would.
    ranges: BTreeMap<String, (usize, BTreeMap<u64, Option<u64>>)>,
}

impl Completeness {
    /// Takes a line that is no attribute of an entry.
    pub fn note(&mut self, line: usize, text: &str, sink: &mut Sink<'_>) -> Result<()> {
        let is_comment = text.starts_with('#');
        let text = text.trim_start_matches(['#', ' ']).trim_end().to_lowercase();
        // ldapsearch writes `result: 4 Size limit exceeded`, or with -L, `Size limit exceeded (4)`.
        let result =
            text.strip_prefix("result: ").filter(|rest| !is_comment || rest.ends_with(" limit exceeded"));
        let code = result.and_then(|rest| rest.split(' ').next());
        let code = code.or_else(|| Some(text.strip_suffix(')')?.split_once(" limit exceeded (")?.1));
        match code.and_then(|code| code.parse::<u32>().ok()) {
            None | Some(0) => {}
            Some(3) => bail!("{PART}, by its limit of time; {PAGES}"),
            Some(4 | 11) => bail!("{PART}, by its limit of size; {PAGES}"),
            Some(10) => sink.warn(line, "the server referred to another, whose entries are not here"),
            Some(code) => bail!("{PART}: its search ended with the result {code}; export again"),
        }
        if ["ref: ldap", "refldap", "referral: ldap"].iter().any(|start| text.starts_with(start)) {
            sink.warn(line, "a referral: the entries on that other server are not here");
        }
        if let Some((_, cookie)) =
            text.strip_prefix("pagedresults:").and_then(|rest| rest.split_once("cookie="))
        {
            self.open_page = (!cookie.is_empty()).then_some(line);
        }
        Ok(())
    }

    /// Takes a wanted attribute, which Active Directory may give as `member;range=0-1499`.
    pub fn note_range(&mut self, line: usize, dn: &str, attribute: &str) {
        let range = attribute.split(';').skip(1).find_map(|option| {
            let (name, range) = option.split_once('=')?;
            range.split_once('-').filter(|_| name.eq_ignore_ascii_case("range"))
        });
        if let Some((first, last)) = range {
            let (_, ranges) = self.ranges.entry(dn.to_owned()).or_insert((line, BTreeMap::new()));
            ranges.insert(
                first.parse().unwrap_or(u64::MAX),
                last.parse::<u64>().ok().map(|last| last.saturating_add(1)),
            );
        }
    }

    /// At the end of the file: the line of what was left open, and the problem.
    pub fn verdict(&self) -> Result<(), (usize, String)> {
        let is_whole = |ranges: &BTreeMap<u64, Option<u64>>| {
            ranges.iter().try_fold(Some(0), |next, (&first, &after)| (next == Some(first)).then_some(after))
                == Some(None)
        };
        if let Some(line) =
            self.ranges.values().filter(|(_, ranges)| !is_whole(ranges)).map(|&(line, _)| line).min()
        {
            return Err((
                line,
                format!(
                    "{PART}, a range of the values; export the other ranges too, up to one that ends in `*`"
                ),
            ));
        }
        self.open_page.map_or(Ok(()), |line| {
            Err((line, format!("{PART}: the page after this one is missing; {PAGES}")))
        })
    }
}
