//! Highlights what a search finds, ignoring case and accents: `cargo run -p stringprep-examples --example highlight -- QUERY FILE`

use stringprep_core::Finder;
use stringprep_core::profiles::SearchKey;

const REVERSE: &str = "\x1B[7m";
const PLAIN: &str = "\x1B[0m";

/// `line` with its matches in reverse video, if it has any.
fn highlight(finder: &Finder<SearchKey>, line: &str) -> Option<String> {
    // The line's own control characters must not reach the terminal.
    let shown = |part: &str| part.replace(|c: char| c.is_control() && c != '\t', "\u{FFFD}");
    let (mut output, mut end) = (String::new(), 0);
    for range in finder.find_iter(line) {
        output +=
            &format!("{}{REVERSE}{}{PLAIN}", shown(&line[end..range.start]), shown(&line[range.clone()]));
        end = range.end;
    }
    (end > 0).then(|| output + &shown(&line[end..]))
}

fn main() -> std::io::Result<()> {
    let sample = highlight(&Finder::new("istanbul"), "İSTANBUL'da, Istanbul");
    assert_eq!(sample, Some(format!("{REVERSE}İSTANBUL{PLAIN}'da, {REVERSE}Istanbul{PLAIN}")));

    let [_, query, path] = &Vec::from_iter(std::env::args())[..] else {
        println!("{}", sample.unwrap_or_default());
        return Ok(());
    };
    let finder = Finder::new(query);
    std::fs::read_to_string(path)?
        .lines()
        .filter_map(|line| highlight(&finder, line))
        .for_each(|line| println!("{line}"));
    Ok(())
}
