//! The race as a picture: a panel for each level, with speed-ups on a logarithmic axis.

use std::path::Path;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::host::{level_name, processor};
use crate::race::{Row, by_level};
use crate::timing::figure;
use crate::workloads::{Operation, Shape, Workload};

const MACRO: RGBColor = RGBColor(0, 114, 178);
const C: RGBColor = RGBColor(230, 159, 0);
const GRID: RGBColor = RGBColor(225, 225, 225);

// Sizes in pixels.
const LABELS: u32 = 180;
const PANEL: u32 = 290;
const ROW: u32 = 22;
const HEADER: u32 = 60;
const CAPTION: u32 = 26;
const AXIS: u32 = 30;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

fn font(size: u32, align: HPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", size)).pos(Pos::new(align, VPos::Center))
}

/// Two of the sectors stand for all, and one error for two or three.
fn is_drawn(row: &Row) -> bool {
    let Workload { name, shape, .. } = row.workload;
    let is_few = matches!(
        (shape, row.operation),
        (Shape::Blocks(_), Operation::Decode(2 | 3))
    );
    !is_few && (!name.starts_with("BCH-") || ["BCH-1K-56", "BCH-2K-16"].contains(name))
}

pub fn draw(path: &Path, mut rows: Vec<Row>) -> Result<()> {
    if rows.iter().any(is_drawn) {
        rows.retain(is_drawn);
    }
    let levels = by_level(&rows);
    let labels = &levels[0].1;
    let size = (
        LABELS + PANEL * levels.len() as u32,
        HEADER + CAPTION + ROW * labels.len() as u32 + AXIS,
    );
    let root = SVGBackend::new(path, size).into_drawing_area();
    root.fill(&WHITE)?;
    root.draw_text(
        "Speed as a multiple of the peer's",
        &font(22, HPos::Left),
        (12, 18),
    )?;
    for (x, width, colour, name) in [
        (12, 14, MACRO, "Macro"),
        (88, 14, C, "C"),
        (136, 2, BLACK, "Target"),
    ] {
        root.draw(&Rectangle::new([(x, 38), (x + width, 50)], colour.filled()))?;
        root.draw_text(name, &font(15, HPos::Left), (x + width + 6, 44))?;
    }
    root.draw_text(
        &processor(),
        &font(15, HPos::Right),
        (size.0 as i32 - 12, 44),
    )?;
    for (index, row) in (0..).zip(labels) {
        let y = HEADER + CAPTION + ROW * index + ROW / 2;
        root.draw_text(
            &row.label(),
            &font(15, HPos::Right),
            (LABELS as i32, y as i32),
        )?;
    }

    let ratios = rows.iter().flat_map(|row| {
        let (rust, c) = row.speed_ups();
        [Some(rust), c, row.target()]
    });
    let (least, most) = ratios.flatten().fold((1.0, 3.0), |(least, most), ratio| {
        (ratio.min(least), ratio.max(most))
    });
    let panels = root
        .margin(HEADER, 0, LABELS, 0)
        .split_evenly((1, levels.len()));
    for (area, (level, rows)) in panels.iter().zip(&levels) {
        area.draw_text(
            level_name(*level),
            &font(16, HPos::Center),
            (PANEL as i32 / 2, CAPTION as i32 / 2),
        )?;
        // The range leaves room for a number after the longest bar.
        panel(area, rows, least / 1.2, most * 3.0)?;
    }
    Ok(root.present()?)
}

/// Bars start at the peer's speed, so that a slower codec's points left.
fn panel(area: &Area, rows: &[&Row], least: f64, most: f64) -> Result<()> {
    let ticks = [0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0, 1000.0];
    let bottom = -(rows.len() as f64);
    let mut chart = ChartBuilder::on(area)
        .margin_top(CAPTION)
        .margin_bottom(AXIS)
        .margin_left(16)
        .margin_right(8)
        .build_cartesian_2d((least..most).log_scale(), bottom..0.0)?;
    for tick in ticks
        .into_iter()
        .filter(|tick| (least..most).contains(tick))
    {
        let colour = if tick == 1.0 {
            RGBColor(120, 120, 120)
        } else {
            GRID
        };
        chart.draw_series([PathElement::new([(tick, 0.0), (tick, bottom)], colour)])?;
        let label = Text::new(format!("{tick}×"), (0, 12), font(14, HPos::Center));
        chart.draw_series([EmptyElement::at((tick, bottom)) + label])?;
    }
    for (index, row) in (0..).zip(rows) {
        let y = -f64::from(index) - 0.5;
        let (rust, c) = row.speed_ups();
        let bar = |ratio, edge, colour: RGBColor| {
            Rectangle::new([(1.0, y), (ratio, y + edge)], colour.filled())
        };
        chart.draw_series(
            [bar(rust, 0.34, MACRO)]
                .into_iter()
                .chain(c.map(|c| bar(c, -0.34, C))),
        )?;
        let mark = |target| {
            PathElement::new(
                [(target, y - 0.44), (target, y + 0.44)],
                BLACK.stroke_width(2),
            )
        };
        chart.draw_series(row.target().map(mark))?;
        let end = [Some(rust), c, row.target()]
            .into_iter()
            .flatten()
            .fold(1.0, f64::max);
        let text = format!("{}×", figure(rust));
        chart.draw_series([EmptyElement::at((end, y))
            + Text::new(text, (5, 0), font(13, HPos::Left).color(&MACRO))])?;
    }
    Ok(())
}
