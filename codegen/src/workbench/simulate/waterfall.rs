//! Draws the error rates of several codes against Eb/N0: those of bits, and beside them those of words.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::gaussian::{Level, hard_theory, reaching, uncoded_rate};
use super::plot::{COLOURS, Drawn, FONT, Labels, canvas, decade_below};
use super::{Estimate, Frames, message_bits};
use crate::analysis::Codec;

/// The most codes on one chart.
pub const MOST_CODES: usize = COLOURS.len();
const GREY: RGBColor = RGBColor(110, 110, 110);
const WIDTH: u32 = 1100;
const PANEL_HEIGHT: u32 = 500;
const LEGEND_ROW: i32 = 24;
const LEGEND_COLUMNS: usize = 3;

/// What is sent through the noise.
pub enum Sent {
    /// The words of a block code.
    Words(Box<Codec>),
    /// The frames of a convolutional one.
    Frames(Frames),
}

impl Sent {
    fn message_bits(&self) -> usize {
        match self {
            Self::Words(codec) => message_bits(codec),
            Self::Frames(frames) => frames.trellis.code.k,
        }
    }
}

/// One code's measurements.
pub struct Curve<'a> {
    /// Its name in the legend.
    pub name: String,
    /// The code.
    pub sent: &'a Sent,
    /// In any order.
    pub levels: Vec<Level>,
}

#[derive(Clone, Copy, PartialEq)]
enum Panel {
    Bits,
    Words,
}

impl Curve<'_> {
    /// The estimates that have any events, by rising Eb/N0.
    fn seen(&self, panel: Panel, soft: bool) -> Vec<(f64, Estimate)> {
        let estimate = |level: &Level| {
            let point = if soft { level.soft?.point } else { level.hard };
            let estimate = if panel == Panel::Bits {
                point.bit
            } else {
                point.word
            };
            (estimate.count > 0).then_some((level.ebn0, estimate))
        };
        let mut seen: Vec<_> = self.levels.iter().filter_map(estimate).collect();
        seen.sort_by(|a, b| a.0.total_cmp(&b.0));
        seen
    }
}

/// An SVG image of at most [`MOST_CODES`] `curves`.
pub fn waterfall(curves: &[Curve], labels: &Labels) -> Result<String, String> {
    let mut svg = String::new();
    draw(&mut svg, curves, labels).map_err(|error| format!("cannot draw the plot: {error}"))?;
    Ok(svg)
}

fn draw(svg: &mut String, curves: &[Curve], labels: &Labels) -> Drawn {
    let rows = 1 + curves.len().div_ceil(LEGEND_COLUMNS) as u32;
    let height = PANEL_HEIGHT + 80 + rows * LEGEND_ROW as u32;
    let area = canvas(svg, (WIDTH, height), labels)?;
    let (panels, below) = area.split_vertically(PANEL_HEIGHT);
    let (left, right) = panels.split_horizontally(WIDTH / 2);
    panel(&left, curves, Panel::Bits)?;
    panel(&right, curves, Panel::Words)?;
    legend(&below, curves)?;
    Ok(area.present()?)
}

fn panel(area: &DrawingArea<SVGBackend, Shift>, curves: &[Curve], panel: Panel) -> Drawn {
    let levels = || curves.iter().flat_map(|it| &it.levels).map(|it| it.ebn0);
    let left = (2.0 * levels().fold(f64::MAX, f64::min) - 0.5).floor() / 2.0;
    // The room on the right shows how much later the uncoded curve falls.
    let right = levels().fold(f64::MIN, f64::max).ceil() + 3.0;
    // Both panels go down to the least rate, which is one of bits.
    let seen = curves
        .iter()
        .flat_map(|it| [false, true].map(|soft| it.seen(Panel::Bits, soft)));
    let bottom = 0.999 * decade_below(seen.flatten().map(|(_, e)| e.rate).fold(0.002, f64::min));
    let mut chart = ChartBuilder::on(area)
        .margin(12)
        .x_label_area_size(48)
        .y_label_area_size(64)
        .build_cartesian_2d(left..right, (bottom..1.0).log_scale())?;
    chart
        .configure_mesh()
        .x_desc("Eb/N0, dB")
        .y_desc(if panel == Panel::Bits {
            "bit error rate"
        } else {
            "word error rate"
        })
        .x_labels(((right - left) as usize + 1).min(16))
        .x_max_light_lines(1)
        .x_label_formatter(&|level| format!("{level}"))
        .y_label_formatter(&|rate| format!("{rate:.0e}").replace("1e0", "1"))
        .label_style((FONT, 16))
        .bold_line_style(BLACK.mix(0.15))
        .light_line_style(BLACK.mix(0.04))
        .draw()?;

    let sampled = |rate: &dyn Fn(f64) -> f64| -> Vec<(f64, f64)> {
        let end = reaching(bottom, left..right, rate);
        let grid = (0..=40).map(|i| left + (end - left) * f64::from(i) / 40.0);
        grid.map(|x| (x, rate(x)))
            .filter(|&(_, y)| y >= bottom)
            .collect()
    };
    let bits = if panel == Panel::Bits {
        1
    } else {
        curves[0].sent.message_bits()
    };
    let uncoded = sampled(&|x| -(bits as f64 * (-uncoded_rate(x)).ln_1p()).exp_m1());
    chart.draw_series(DashedLineSeries::new(uncoded, 7, 5, GREY.stroke_width(2)))?;
    for (curve, colour) in curves.iter().zip(COLOURS) {
        let theory = match (curve.sent, panel) {
            (Sent::Words(codec), Panel::Words) => sampled(&|x| hard_theory(codec, x)),
            (Sent::Frames(frames), Panel::Bits) => sampled(&|x| frames.union_bound(x)),
            _ => Vec::new(),
        };
        if !theory.is_empty() {
            chart.draw_series(LineSeries::new(theory, colour.mix(0.35).stroke_width(4)))?;
        }
        for soft in [false, true] {
            let seen = curve.seen(panel, soft);
            let points = || seen.iter().map(|&(x, e)| (x, e.rate));
            // The theory joins the hard decoder's words of a block code.
            if soft || panel == Panel::Bits || matches!(curve.sent, Sent::Frames(_)) {
                let line = colour.stroke_width(1 + u32::from(soft));
                chart.draw_series(LineSeries::new(points(), line))?;
            }
            let bar = |&(x, e): &(f64, Estimate)| {
                PathElement::new([(x, e.low.max(bottom)), (x, e.high)], colour)
            };
            chart.draw_series(seen.iter().map(bar))?;
            chart.draw_series(points().map(|at| Circle::new(at, 4, marker(colour, soft))))?;
        }
    }
    Ok(())
}

fn marker(colour: RGBColor, soft: bool) -> ShapeStyle {
    if soft {
        colour.filled()
    } else {
        colour.stroke_width(2)
    }
}

/// A row for the kinds of line, and then a colour for each code.
fn legend(area: &DrawingArea<SVGBackend, Shift>, curves: &[Curve]) -> Drawn {
    let label =
        |text: &str, (x, y): (i32, i32)| area.draw(&Text::new(text, (x + 38, y - 7), (FONT, 16)));
    let line = |(x, y): (i32, i32), style: ShapeStyle| {
        area.draw(&PathElement::new([(x, y), (x + 30, y)], style))
    };
    let (x, y) = (76, LEGEND_ROW / 2);
    area.draw(&DashedPathElement::new(
        [(x, y), (x + 30, y)],
        7,
        5,
        GREY.stroke_width(2),
    ))?;
    label(
        &format!(
            "uncoded BPSK, {} bits a word",
            curves[0].sent.message_bits()
        ),
        (x, y),
    )?;
    line((x + 330, y), BLACK.mix(0.25).stroke_width(4))?;
    let theories = match curves
        .iter()
        .filter(|it| matches!(it.sent, Sent::Frames(_)))
        .count()
    {
        0 => "hard decoder, theory",
        count if count == curves.len() => "union bound, soft",
        _ => "union bound; hard theory",
    };
    label(theories, (x + 330, y))?;
    let has_soft = curves
        .iter()
        .flat_map(|it| &it.levels)
        .any(|it| it.soft.is_some());
    for (x, name, soft) in [
        (x + 570, "hard, measured", false),
        (x + 770, "soft, measured", true),
    ] {
        if has_soft || !soft {
            area.draw(&Circle::new((x + 22, y), 4, marker(BLACK, soft)))?;
            label(name, (x, y))?;
        }
    }
    for (index, (curve, colour)) in curves.iter().zip(COLOURS).enumerate() {
        let (row, column) = (index / LEGEND_COLUMNS + 1, index % LEGEND_COLUMNS);
        let at = (x + 330 * column as i32, y + LEGEND_ROW * row as i32);
        line(at, colour.stroke_width(8))?;
        label(&curve.name, at)?;
    }
    Ok(())
}
