//! Draws the speed-ups as a bar chart.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::prepare::Speedup;

pub fn draw(path: &Path, speedups: &[Speedup]) -> Result<()> {
    let canvas = SVGBackend::new(path, (1060, 100 + 34 * speedups.len() as u32)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let longest = speedups.iter().map(|speedup| speedup.mean).fold(1.0, f64::max);
    let rows = speedups.len() as f64;
    let mut chart = ChartBuilder::on(&canvas)
        .caption("Times as fast as the fastest peer", ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(24)
        .y_label_area_size(540)
        .build_cartesian_2d(0.0..longest * 1.1, 0.0..rows)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .y_labels(0)
        .max_light_lines(0)
        .label_style(("sans-serif", 15))
        .draw()?;

    let font = |side| TextStyle::from(("sans-serif", 15)).pos(Pos::new(side, VPos::Center));
    let tops = || (0..speedups.len()).map(|row| rows - row as f64).zip(speedups);
    for (top, speedup) in tops() {
        let (x, y) = chart.backend_coord(&(0.0, top - 0.5));
        canvas.draw_text(speedup.group, &font(HPos::Right), (x - 8, y))?;
    }
    for (index, (label, colour)) in
        [("geometric mean", RGBColor(0, 114, 178)), ("slowest row", RGBColor(230, 159, 0))]
            .into_iter()
            .enumerate()
    {
        let bars = || {
            tops()
                .map(|(top, speedup)| (top - 0.1 - 0.4 * index as f64, [speedup.mean, speedup.least][index]))
        };
        chart
            .draw_series(
                bars()
                    .map(|(top, length)| Rectangle::new([(0.0, top), (length, top - 0.4)], colour.filled())),
            )?
            .label(label)
            .legend(move |(x, y)| Rectangle::new([(x, y - 5), (x + 12, y + 5)], colour.filled()));
        chart.draw_series(bars().map(|(top, length)| {
            Text::new(format!("{length:.1}"), (length + longest / 100.0, top - 0.2), font(HPos::Left))
        }))?;
    }
    chart
        .configure_series_labels()
        .label_font(("sans-serif", 15))
        .background_style(WHITE)
        .position(SeriesLabelPosition::UpperRight)
        .draw()?;
    Ok(canvas.present()?)
}
