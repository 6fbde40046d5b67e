//! Markdown tables that also line up in a terminal.

/// A cell that does not apply.
pub const DASH: &str = "–";

pub fn yes_or_no(met: bool) -> String {
    if met { "yes" } else { "no" }.into()
}

/// Prints a blank line and a table. Columns of numbers are aligned on the right.
pub fn print(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
    let mut lines = vec![header.iter().map(|&title| title.to_owned()).collect()];
    lines.extend(rows);
    let mut rule = Vec::new();
    for column in 0..header.len() {
        let width = lines
            .iter()
            .map(|line| line[column].chars().count())
            .fold(3, usize::max);
        let numeric = !lines[1..]
            .iter()
            .any(|line| line[column].starts_with(char::is_alphabetic));
        rule.push("-".repeat(width - 1) + if numeric { ":" } else { "-" });
        for cell in lines.iter_mut().map(|line| &mut line[column]) {
            *cell = if numeric {
                format!("{cell:>width$}")
            } else {
                format!("{cell:width$}")
            };
        }
    }
    lines.insert(1, rule);
    println!();
    for line in lines {
        println!("| {} |", line.join(" | "));
    }
}
