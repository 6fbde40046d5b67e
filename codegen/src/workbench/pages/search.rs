//! Shares a budget among the methods and the fields, and follows each clue until one leads to options.

use std::collections::HashSet;
use std::sync::OnceLock;
use std::thread;

use super::form::Form;
use super::method::{BUDGET, Method, Minimal};
use super::sample::View;
use super::zones::Reach;
use super::{Clue, Cut, DEGREES, Found, clean, sectors, worn};

/// The fields of Linux and of common controllers, which are searched far more thoroughly.
const USUAL_FIELDS: [u32; 8] = [
    0x1053, 0x201b, 0x402b, 0x4443, 0x5803, 0x8003, 0xf465, 0x1002d,
];

/// A method's way through some fields, round after round.
struct Share<'a> {
    method: Box<dyn Method + 'a>,
    fields: Vec<Minimal>,
    form: usize,
    done: usize,
    /// Its claim on the budget, and what it has had.
    share: u64,
    steps: u64,
}

/// The options, or else the field and t of any code that one sector has.
pub(super) fn run(
    forms: &[Form],
    budget: u64,
    progress: impl Fn(u64) + Sync,
) -> Result<Found, Option<(u32, usize)>> {
    let fields = |m| match forms
        .iter()
        .flat_map(|form| &form.cuts)
        .any(|cut| cut.suits(m))
    {
        true => Minimal::all(m),
        false => Vec::new(),
    };
    let fields: Vec<_> = DEGREES.map(fields).collect();
    let threads = thread::available_parallelism().map_or(1, |cores| cores.get().min(8));
    let (found, code) = (OnceLock::new(), OnceLock::new());
    let follow = |field: u32, form: &Form, view: &View, clue: &Clue, steps: &mut u64| {
        let (field, t) = worn::strongest(field, view, clue, steps)?;
        code.get_or_init(|| (field, t));
        let options = sectors::options(field, t, view, clue, steps)?;
        found.set(form.found(options)?).ok()
    };
    let work = |thread: usize| {
        let of_form = |index| searches(forms, index, &fields, [thread, threads]);
        let mut searches: Vec<Share> = (0..forms.len()).flat_map(of_form).collect();
        let (mut steps, mut clues, mut followed) = (0, Vec::new(), HashSet::new());
        while steps < budget / threads as u64 && found.get().is_none() {
            let open =
                |it: &&mut Share| it.done < it.fields.len() * forms[it.form].views[0].rounds.len();
            let Some(search) = searches
                .iter_mut()
                .filter(open)
                .min_by_key(|it| it.steps / it.share)
            else {
                break;
            };
            let round = search.done / search.fields.len();
            let field = search.fields[search.done % search.fields.len()];
            let mut taken = search.method.seek(field, round, &mut clues);
            clues.sort_by_key(|(_, clue)| clue.cut.sector);
            // A strong code gives a clue for each start that is a few bytes off, so no round takes all the budget.
            for (view, clue) in clues.drain(..) {
                if taken > BUDGET / 32 {
                    break;
                }
                if found.get().is_none()
                    && followed.insert((field.0, search.form, view, clue.clone()))
                {
                    let form = &forms[search.form];
                    follow(field.0[0], form, &form.views[view], &clue, &mut taken);
                }
            }
            (search.done, search.steps) = (search.done + 1, search.steps + taken);
            steps += taken;
            progress(taken);
        }
    };
    thread::scope(|scope| {
        let is_refused = |&thread: &usize| {
            thread::Builder::new()
                .spawn_scoped(scope, move || work(thread))
                .is_err()
        };
        let left: Vec<usize> = (0..threads).filter(is_refused).collect();
        left.into_iter().for_each(work);
    });
    found.into_inner().ok_or(code.into_inner())
}

/// Every method with one thread's part of the `fields` of each degree. The likelier ones have the larger shares.
fn searches<'a>(
    forms: &'a [Form],
    form: usize,
    fields: &[Vec<Minimal>],
    [thread, threads]: [usize; 2],
) -> Vec<Share<'a>> {
    let (
        Form {
            views,
            cuts,
            is_swapped,
            ..
        },
        mut searches,
    ) = (&forms[form], Vec::new());
    // A marker seldom shows by chance, and few dumps are swapped.
    let weight = if *is_swapped { 1 } else { 6 } * if forms[form].has_marker() { 4 } else { 1 };
    for ((m, fields), likelihood) in DEGREES.zip(fields).zip([1, 1, 4, 6, 4, 1]) {
        let cuts: Vec<Cut> = cuts.iter().copied().filter(|cut| cut.suits(m)).collect();
        if cuts.is_empty() {
            continue;
        }
        let is_usual = |field: &Minimal| USUAL_FIELDS.contains(&field.0[0]);
        let (usual, others): (Vec<_>, Vec<_>) = fields
            .iter()
            .skip(thread)
            .step_by(threads)
            .copied()
            .partition(is_usual);
        for (fields, is_usual) in [(usual, true), (others, false)] {
            let clean = |reach| Box::new(clean::Clean::new(views, &cuts, reach));
            let methods: [(Box<dyn Method>, u64); 6] = [
                (clean(Reach::Plain), 4),
                (clean(Reach::Close), 2),
                (clean(Reach::Apart), 2),
                (clean(Reach::AnyShift), 1),
                (clean(Reach::AnyApart), 1),
                (Box::new(worn::Worn::new(views, &cuts, !is_usual)), 4),
            ];
            searches.extend(methods.map(|(method, share)| Share {
                method,
                fields: fields.clone(),
                form,
                done: 0,
                share: weight * share * likelihood * if is_usual { 8 } else { 1 },
                // So that the likeliest has the first turn.
                steps: 1 << 20,
            }));
        }
    }
    searches
}
