//! Times contenders in turns, so that a slow moment of the machine hits them all.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Does one contender's whole job once.
pub type Pass<'a> = Box<dyn FnMut() + 'a>;

/// A pass that calls `call` on each item.
pub fn over<'a, T, R>(items: &'a [T], mut call: impl FnMut(&'a T) -> R + 'a) -> Pass<'a> {
    Box::new(move || items.iter().for_each(|item| _ = black_box(&call(black_box(item)))))
}

/// For each row, the time of each pass in the best of `rounds` turns, in nanoseconds. Noise only ever
/// adds time. Every round visits every row, so a slow second cannot spoil one.
pub fn race_rows(rounds: usize, mut rows: Vec<Vec<Pass<'_>>>) -> Vec<Vec<f64>> {
    const TURN: Duration = Duration::from_millis(3);
    let mut best = Vec::from_iter(rows.iter().map(|row| vec![f64::INFINITY; row.len()]));
    for _ in 0..rounds {
        for (pass, best) in rows.iter_mut().flatten().zip(best.iter_mut().flatten()) {
            let (start, mut count) = (Instant::now(), 0);
            while start.elapsed() < TURN {
                pass();
                count += 1;
            }
            *best = best.min(start.elapsed().as_nanos() as f64 / f64::from(count));
        }
    }
    best
}

/// [`race_rows`] for one row. Absent contenders stay absent.
pub fn race<const N: usize>(rounds: usize, passes: [Option<Pass<'_>>; N]) -> [Option<f64>; N] {
    let present = passes.each_ref().map(Option::is_some);
    let mut times = race_rows(rounds, vec![passes.into_iter().flatten().collect()]).concat().into_iter();
    present.map(|is_present| if is_present { times.next() } else { None })
}

pub fn geometric_mean(ratios: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = ratios.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// A table cell.
pub fn cell(value: Option<f64>) -> String {
    value.map_or("-".to_owned(), |value| {
        format!("{value:.*}", usize::from(value < 100.0) + usize::from(value < 1.0))
    })
}
