//! The workings of `--explain`: the encoder's steps, and the trellis.

use crate::analysis::viterbi::Search;
use crate::analysis::{Rules, Viterbi};
use crate::cli::Report;
use crate::cli::words::notation::{count, join};
use crate::code::ConvolutionalCode;
use crate::options::{Tail, row_text};

/// The most steps that are shown, and those in one table of the trellis.
const MOST_STEPS: usize = 96;
const PAGE: usize = 12;

/// The newest input comes first.
fn state_text(code: &ConvolutionalCode, state: usize) -> String {
    format!("{state:0width$b}", width = code.memory)
}

/// The window of each step of a message's frame.
fn windows(code: &ConvolutionalCode, message: &[bool]) -> Vec<usize> {
    let inputs = message.iter().copied().chain(vec![false; code.tail_len()]);
    let step = |state: &mut usize, input: bool| {
        let window = *state | usize::from(input) << code.memory;
        *state = window >> 1;
        Some(window)
    };
    inputs.scan(code.start(message), step).collect()
}

/// The outputs of a step, with a dot for one that is not sent.
fn sent(
    code: &ConvolutionalCode,
    step: usize,
    each: impl Fn(usize) -> String,
    gap: &str,
) -> String {
    let is_sent = |output: usize| code.sent_at(step).any(|sent| sent == output);
    join(
        (0..code.outputs()).map(|output| {
            if is_sent(output) {
                each(output)
            } else {
                ".".into()
            }
        }),
        gap,
    )
}

fn label_text(code: &ConvolutionalCode, step: usize, window: usize) -> String {
    sent(
        code,
        step,
        |output| (code.label(window) >> output & 1).to_string(),
        "",
    )
}

/// A report, unless the frame is too long to show.
fn opened(code: &ConvolutionalCode, steps: usize) -> (Report, bool) {
    let mut report = Report::default();
    if steps > MOST_STEPS {
        report.line(format!(
            "The working is shown for up to {MOST_STEPS} steps, and this has {steps}."
        ));
    } else if code.is_punctured() {
        report.line("A dot is a bit that is not sent.");
    }
    (report, steps <= MOST_STEPS)
}

pub fn encoding(code: &ConvolutionalCode, message: &[bool], frame: &str) -> Report {
    let windows = windows(code, message);
    let (mut report, is_shown) = opened(code, windows.len());
    let row = |(step, &window): (usize, &usize)| {
        let input = format!(
            "{}{}",
            window >> code.memory,
            if step < message.len() { "" } else { ", tail" }
        );
        vec![
            step.to_string(),
            state_text(code, window % code.states()),
            input,
            label_text(code, step, window),
        ]
    };
    if is_shown {
        report.line("A state is the earlier inputs, the newest first.");
        report.table(
            &[">step", "state", "input", "sent"],
            windows.iter().enumerate().map(row),
        );
    }
    report.fact("codeword", frame);
    report
}

/// The trellis has exact metrics, whatever rounding gave the `message`.
pub fn decoding(code: &ConvolutionalCode, soft: &[i8], message: &[bool], answer: &str) -> Report {
    let (windows, model) = (
        windows(code, message),
        Viterbi {
            code,
            rules: Rules::EXACT,
        },
    );
    let (mut report, is_shown) = opened(code, windows.len());
    let is_hard = soft.iter().all(|value| value.unsigned_abs() <= 1);
    if is_shown {
        let metric = if is_hard {
            "the bits in which it differs from those received"
        } else {
            "the sum of the sizes of the values that it overrules"
        };
        report.line(format!(
            "Each column has the metric of the best path to each state: {metric}."
        ));
        report.line(
            "The answer's path is in brackets. A state is the last inputs, the newest first.",
        );
        if code.tail == Tail::Biting {
            report.line("The paths shown start in the state in which the answer starts and ends.");
        }
        let value = |value: i8| {
            if is_hard {
                ["1", "?", "0"][(value + 1) as usize].into()
            } else {
                value.to_string()
            }
        };
        let (mut search, steps) = (
            Search::new(model, Some(code.start(message))),
            model.steps(soft),
        );
        let mut columns = Vec::new();
        for (step, (values, &window)) in steps.iter().zip(&windows).enumerate() {
            search.step(values);
            search.keep(|state| step < message.len() || state < code.states() / 2);
            let cell = |state: usize| match search.metrics[state] {
                _ if search.is_lost(state) => "-".into(),
                metric if state == window >> 1 => format!("[{metric}]"),
                metric => metric.to_string(),
            };
            let mut column = vec![
                format!(">{step}"),
                sent(
                    code,
                    step,
                    |output| value(values[output]),
                    if is_hard { "" } else { "," },
                ),
            ];
            column.extend((0..code.states()).map(cell));
            column.extend([
                (window >> code.memory).to_string(),
                label_text(code, step, window),
            ]);
            columns.push(column);
        }
        let states = (0..code.states()).map(|state| format!("state {}", state_text(code, state)));
        let names = Vec::from_iter(
            ["step".into(), "received".into()]
                .into_iter()
                .chain(states)
                .chain(["input".into(), "sent".into()]),
        );
        for page in columns.chunks(PAGE) {
            let row = |at: usize| {
                Vec::from_iter(
                    [&names]
                        .into_iter()
                        .chain(page)
                        .map(|column| column[at].clone()),
                )
            };
            report.line("");
            report.table(&row(0), (1..names.len()).map(row));
        }
        report.line("");
    }
    let frame = code.encode(message);
    report.fact("codeword", row_text(frame.iter().copied()));
    report.fact(
        "overrules",
        count(
            Viterbi::overruled(&frame, soft).len(),
            if is_hard { "bit" } else { "sign" },
        ),
    );
    report.fact("message", answer);
    report
}
