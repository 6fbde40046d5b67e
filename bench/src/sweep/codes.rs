//! Which codes are swept.

use anyhow::{Result, ensure};
use polycode_codegen::options::{Options, Preset};

use super::grid;
use super::rule::{Size, neighbours};
use super::task::Task;
use crate::subjects::Subject;

/// A code, and the tasks that it is asked for.
pub struct Entry {
    /// Its own, and then those of the presets that it stands for.
    pub names: Vec<String>,
    pub size: Size,
    /// None, if it is only there as another code's neighbour.
    pub tasks: Vec<Task>,
}

/// The entries, and the subject of each.
pub type Codes = (Vec<Entry>, Vec<Subject>);

impl Entry {
    fn new(name: String, subject: &Subject) -> Self {
        Self {
            names: vec![name],
            size: Size::of(&subject.codec),
            tasks: Vec::new(),
        }
    }

    pub fn name(&self) -> String {
        match self.names.len() - 1 {
            0 => self.names[0].clone(),
            others => format!("{} (+{others})", self.names[0]),
        }
    }

    fn ask(&mut self, filters: &[&String]) {
        let is_asked =
            |task: &Task| filters.is_empty() || filters.iter().any(|word| *word == task.filter());
        self.tasks = Task::ALL
            .into_iter()
            .filter(|&task| self.size.job(task).is_some())
            .filter(is_asked)
            .collect();
    }

    fn matches(&self, word: &str) -> bool {
        word == self.size.kind.name() || self.names.iter().any(|name| name.contains(word))
    }
}

/// The filters that name tasks, and those that name codes.
fn split(filters: &[String]) -> (Vec<&String>, Vec<&String>) {
    filters
        .iter()
        .partition(|word| Task::ALL.iter().any(|task| task.filter() == *word))
}

/// The presets and the grid. Codes that differ only in their names and masks are one entry.
pub fn all() -> Result<Codes> {
    let presets = Preset::fixed().map(|preset| format!("preset={}", preset.name));
    let (mut entries, mut subjects, mut seen) = (Vec::<Entry>::new(), Vec::new(), Vec::new());
    for (name, options) in presets
        .map(|options| (options.clone(), options))
        .chain(grid::codes())
    {
        let subject = Subject::lean(&options)?;
        let unmasked = Options {
            preset: None,
            xor: None,
            init: None,
            ..subject.resolved.clone()
        };
        if let Some(index) = seen.iter().position(|other| *other == unmasked) {
            entries[index].names.push(name);
        } else {
            seen.push(unmasked);
            entries.push(Entry::new(name, &subject));
            subjects.push(subject);
        }
    }
    Ok((entries, subjects))
}

/// The codes that `filters` ask for, and their neighbours, so that no filter changes a verdict.
pub fn chosen(filters: &[String]) -> Result<Codes> {
    let ((tasks, words), (mut entries, subjects)) = (split(filters), all()?);
    for word in &words {
        ensure!(
            entries.iter().any(|entry| entry.matches(word)),
            "no code has `{word}` as its kind or in its options"
        );
    }
    for entry in &mut entries {
        if words.is_empty() || words.iter().any(|word| entry.matches(word)) {
            entry.ask(&tasks);
        }
    }
    let sizes: Vec<Size> = entries.iter().map(|entry| entry.size).collect();
    let mut is_needed = vec![false; entries.len()];
    for (index, entry) in entries.iter().enumerate() {
        for &task in &entry.tasks {
            is_needed[index] = true;
            neighbours(&sizes, index, task)
                .into_iter()
                .for_each(|other| is_needed[other] = true);
        }
    }
    let codes = entries.into_iter().zip(subjects).zip(is_needed);
    Ok(codes
        .filter_map(|(code, is_needed)| is_needed.then_some(code))
        .unzip())
}

/// The codes of `--code`.
pub fn given(codes: &[String], filters: &[String]) -> Result<Codes> {
    let (tasks, words) = split(filters);
    ensure!(
        words.is_empty(),
        "the filters beside --code are encode, clean, errors and noise"
    );
    let is_first = |&(index, options): &(usize, &String)| !codes[..index].contains(options);
    let code = |(_, options): (_, &String)| {
        let subject = Subject::lean(options)?;
        let mut entry = Entry::new(options.clone(), &subject);
        entry.ask(&tasks);
        Ok((entry, subject))
    };
    codes
        .iter()
        .enumerate()
        .filter(is_first)
        .map(code)
        .collect()
}

#[test]
fn every_call_has_neighbours() {
    let (entries, _) = chosen(&[]).unwrap();
    let sizes: Vec<Size> = entries.iter().map(|entry| entry.size).collect();
    for (index, entry) in entries.iter().enumerate() {
        for &task in &entry.tasks {
            assert!(
                neighbours(&sizes, index, task).len() >= 4,
                "{}, {task:?}",
                entry.name()
            );
        }
    }
}
