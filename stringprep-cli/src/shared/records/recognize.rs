//! What the first lines of a file say about its format.

use super::drawn::Layout;
use super::options::{Column, Format, Options, is_called};
use super::{delimited, is_blank};

/// The format that `options` state or `sample` shows. `None` is a table whose delimiter is still to be found.
pub fn format(sample: &str, options: &Options) -> Option<Format> {
    if options.format.is_some() || options.delimiter.is_some() || options.header_line.is_some() {
        return options.format;
    }
    // A title with a line under it is no table of one column.
    let is_drawn = Layout::of(sample).is_some_and(|layout| match &options.column {
        _ if layout.headings.len() > 1 => true,
        Some(Column::Name(name)) => is_called(&layout.headings[0], name),
        _ => layout.is_bordered || (layout.header_line <= 2 && !delimited::looks_like_a_table(sample)),
    });
    marked_format(sample)
        .or(is_drawn.then_some(Format::Table))
        .or(is_passwd(sample).then_some(Format::Passwd))
}

/// What `sample` looks like, if its lines seem to have fields.
pub fn fields_in(sample: &str) -> Option<&'static str> {
    match marked_format(sample) {
        Some(Format::Ldif) => Some("LDIF"),
        Some(_) => Some("JSON"),
        None => (Layout::of(sample).is_some() || delimited::looks_like_a_table(sample)).then_some("a table"),
    }
}

/// Whether each line has the seven fields of /etc/passwd, with numbers for the user and the group.
fn is_passwd(sample: &str) -> bool {
    let is_account = |line: &str| {
        let fields = Vec::from_iter(line.split(':'));
        fields.len() == 7 && fields[2..4].iter().all(|id| id.parse::<i64>().is_ok())
    };
    let mut lines = sample.lines().filter(|line| !is_blank(line) && !line.starts_with('#')).peekable();
    lines.peek().is_some() && lines.all(is_account)
}

/// The formats that show in their first line.
fn marked_format(sample: &str) -> Option<Format> {
    let mut lines = sample.lines().filter(|line| !is_blank(line));
    let first = lines.clone().next()?.trim();
    let bare = String::from_iter(first.chars().filter(|c| !c.is_whitespace()).take(3));
    if matches!(&*bare, "{" | "[" | "{}")
        || ["{\"", "[{", "[[", "[\""].iter().any(|start| bare.starts_with(start))
        || (first.starts_with('[') && first.parse::<serde_json::Value>().is_ok())
    {
        return Some(Format::Jsonl);
    }
    if first == "# extended LDIF" {
        return Some(Format::Ldif);
    }
    let first = lines.find(|line| !line.starts_with(['#', ' ']))?.to_lowercase();
    // A user of a passwd file can be called dn too.
    let is_name = |rest: &str| {
        rest.starts_with(' ')
            || rest.starts_with(": ")
            || rest.split('=').next().is_some_and(|start| !start.contains(':'))
    };
    (first.strip_prefix("dn:").is_some_and(is_name) || first.replace(' ', "") == "version:1")
        .then_some(Format::Ldif)
}
