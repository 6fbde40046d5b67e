//! A report as the body of a LaTeX document, which needs no package but amsmath.

use super::formula::{entry, prose};
use super::{Block, Entries};

/// The most rows or columns of a matrix, and columns of a division.
const MAX_SIDE: usize = 128;
/// The most characters in a row or a word, which must stay within TeX's largest dimension.
const MAX_WIDTH: usize = 1024;
/// The most in a paragraph, which must fit TeX's buffer for a line, and in all.
const MAX_LINE: usize = 1 << 14;
const MAX_CHARACTERS: usize = 1 << 20;
/// A table cannot break across pages, so a long one is cut after so many rows.
const PAGE_ROWS: usize = 40;

pub fn write(blocks: &[Block]) -> Result<String, String> {
    let mut source = String::from("% Needs \\usepackage{amsmath}\n");
    for run in blocks.chunk_by(|a, b| matches!((a, b), (Block::Fact(..), Block::Fact(..)))) {
        source += &match &run[0] {
            Block::Line(line) if line.is_empty() => continue,
            Block::Line(line) if line.starts_with(' ') => {
                format!("\\noindent\\qquad {}\\par\\smallskip\n", paragraph(line)?)
            }
            Block::Line(line) => format!("\\noindent {}\\par\\smallskip\n", paragraph(line)?),
            Block::Fact(..) => facts(run)?,
            Block::Heading(title) => format!("\\subsection*{{{}}}\n", paragraph(title)?),
            Block::Table(titles, rows) => table(titles, rows)?,
            Block::Matrix(entries, rows) => matrix(*entries, rows)?,
            Block::Columns(width, rows) => columns(*width, rows)?,
            Block::Operation(rows) => operation(rows)?,
            Block::Circuit(circuit) => circuit.picture(),
            Block::Drawing(lines) => environment("verbatim", "", lines) + "\n",
        };
        within(source.len(), MAX_CHARACTERS, "characters or more")?;
    }
    Ok(source)
}

fn within(count: usize, limit: usize, things: &str) -> Result<(), String> {
    match count <= limit {
        true => Ok(()),
        false => Err(format!(
            "too large for LaTeX: {count} {things}, and the limit is {limit}"
        )),
    }
}

fn paragraph(text: &str) -> Result<String, String> {
    within(text.len(), MAX_LINE, "characters in one paragraph")?;
    within(
        text.split(' ').map(str::len).max().unwrap_or(0),
        MAX_WIDTH,
        "characters in one word",
    )?;
    Ok(prose(text))
}

fn environment(name: &str, shape: &str, lines: &[String]) -> String {
    format!(
        "\\begin{{{name}}}{shape}\n{}\n\\end{{{name}}}",
        lines.join("\n")
    )
}

fn row(cells: impl IntoIterator<Item = String>) -> String {
    cells.into_iter().collect::<Vec<_>>().join(" & ") + " \\\\"
}

fn tabular(shape: &str, heading: &[String], rows: &[String]) -> String {
    let page = |rows| {
        environment(
            "tabular",
            &format!("{{{shape}}}"),
            &[heading, rows].concat(),
        )
    };
    rows.chunks(PAGE_ROWS)
        .map(|rows| format!("\\noindent{}\\par\\medskip\n", page(rows)))
        .collect()
}

fn display(formula: &str) -> String {
    format!("\\[\n{formula}\n\\]\n")
}

fn facts(run: &[Block]) -> Result<String, String> {
    let mut rows = Vec::new();
    for block in run {
        if let Block::Fact(label, fact) = block {
            rows.push(row([paragraph(label)?, paragraph(fact)?]));
        }
    }
    Ok(tabular(
        "@{}p{0.2\\linewidth}@{}p{0.8\\linewidth}@{}",
        &[],
        &rows,
    ))
}

fn table(titles: &[String], rows: &[Vec<String>]) -> Result<String, String> {
    within(
        rows.iter()
            .map(|cells| cells.concat().len())
            .max()
            .unwrap_or(0),
        MAX_WIDTH,
        "characters in one row",
    )?;
    let shape: String = titles
        .iter()
        .map(|title| if title.starts_with('>') { 'r' } else { 'l' })
        .collect();
    let titles: Vec<String> = titles
        .iter()
        .map(|title| prose(title.trim_start_matches('>')))
        .collect();
    let heading = titles
        .iter()
        .any(|title| !title.is_empty())
        .then(|| row(titles) + " \\hline");
    let rows: Vec<String> = rows
        .iter()
        .map(|cells| row(cells.iter().map(|cell| prose(cell))))
        .collect();
    Ok(tabular(&shape, heading.as_slice(), &rows))
}

fn matrix(entries: Entries, rows: &[(String, String)]) -> Result<String, String> {
    let cells = |row: &str| -> Vec<String> {
        match entries {
            Entries::Bits => row
                .chars()
                .filter(|&c| c != ' ')
                .map(String::from)
                .collect(),
            Entries::Symbols => row.split(' ').map(String::from).collect(),
        }
    };
    let first = rows.first().map_or(Vec::new(), |(row, _)| cells(row));
    let shape: String = first
        .iter()
        .map(|cell| if cell == "|" { '|' } else { 'c' })
        .collect();
    let width = shape.matches('c').count();
    within(
        width.max(rows.len()),
        MAX_SIDE,
        "rows or columns in a matrix",
    )?;
    let line = |(text, _): &(String, String)| {
        row(cells(text)
            .iter()
            .filter(|&cell| cell != "|")
            .map(|cell| entry(cell)))
    };
    let lines: Vec<String> = rows.iter().map(line).collect();
    let mut formula = match width {
        _ if shape.contains('|') => format!(
            "\\left({}\\right)",
            environment("array", &format!("{{{shape}}}"), &lines)
        ),
        ..=10 => environment("pmatrix", "", &lines),
        _ => format!(
            "\\setcounter{{MaxMatrixCols}}{{{width}}}\\setlength{{\\arraycolsep}}{{2pt}}\n{}",
            environment("pmatrix", "", &lines)
        ),
    };
    if rows.iter().any(|(_, note)| !note.is_empty()) {
        let notes: Vec<String> = rows
            .iter()
            .map(|(_, note)| row([format!("\\text{{{}}}", prose(note))]))
            .collect();
        formula += &format!("\\quad\n{}", environment("array", "{l}", &notes));
    }
    Ok(display(&formula))
}

fn columns(width: usize, rows: &[Vec<String>]) -> Result<String, String> {
    let count = rows
        .iter()
        .map(|cells| cells[1].len().div_ceil(width))
        .max()
        .unwrap_or(0);
    within(count, MAX_SIDE, "columns in a working")?;
    within(rows.len(), 4 * MAX_SIDE, "rows in a working")?;
    let line = |cells: &Vec<String>| {
        let (sign, digits) = (cells[0].trim(), &cells[1]);
        if let (Some(from), Some(to)) = (digits.find('-'), digits.rfind('-')) {
            return format!("\\cline{{{}-{}}}", 2 + from / width, 2 + to / width);
        }
        let digit = |i: usize| {
            entry(
                digits
                    .get(i * width..digits.len().min((i + 1) * width))
                    .unwrap_or("")
                    .trim(),
            )
        };
        let label = format!(
            "\\text{{{}}}",
            cells.get(2).map_or(String::new(), |label| prose(label))
        );
        row([sign.to_owned()]
            .into_iter()
            .chain((0..count).map(digit))
            .chain([label]))
    };
    let shape = format!(
        "{{r*{{{count}}}{{@{{{}}}c}}@{{\\quad}}l}}",
        if width == 1 { "\\," } else { "\\;\\;" }
    );
    let lines: Vec<String> = rows.iter().map(line).collect();
    Ok(display(&environment("array", &shape, &lines)))
}

fn operation(rows: &[Vec<String>]) -> Result<String, String> {
    within(rows.len() - 1, MAX_SIDE / 2, "elements in a table")?;
    let mut lines: Vec<String> = rows
        .iter()
        .map(|cells| row(cells.iter().map(|cell| entry(cell))))
        .collect();
    lines[0] += " \\hline";
    Ok(display(&environment(
        "array",
        &format!("{{c|*{{{}}}{{c}}}}", rows.len() - 1),
        &lines,
    )))
}
