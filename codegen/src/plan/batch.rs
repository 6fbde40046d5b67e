//! Plans that are generated together: which tables they share, and what small targets get.

use super::language::Language;
use super::narrow::LARGEST_OBJECT;
use super::subject::Subject;
use super::table::{Role, Table};
use super::whole::Plan;
use crate::options::{Optimize, Output};

/// The most tables that leave room for the code and a program in 32 KiB of flash.
const SMALL_FLASH: usize = 12 << 10;

/// One plan among those of a batch.
pub struct Member {
    pub plan: Plan,
    /// In C, the plan that a 16-bit target gets in place of one whose tables it cannot hold.
    pub small: Option<Plan>,
    /// For each table of the plan, the index of the member that defines it, if several read it.
    pub owners: Vec<Option<usize>>,
}

/// The first plan over a field defines its tables for the later ones.
pub fn batch(plans: Vec<(Plan, Subject, Output)>, language: Language) -> Vec<Member> {
    let has_guards = language.abilities().has_guards;
    // Vector tables stay behind their own file's guards.
    let shareable = |table: &Table| table.of_field && (table.role == Role::Portable || !has_guards);
    let owner = |table: &Table| {
        let mut readers =
            (0..plans.len()).filter(|&i| shareable(table) && plans[i].0.tables.contains(table));
        readers.next().filter(|_| readers.next().is_some())
    };
    let owners: Vec<Vec<_>> = plans
        .iter()
        .map(|(plan, ..)| plan.tables.iter().map(owner).collect())
        .collect();
    let mut members: Vec<Member> = Vec::new();
    for ((plan, subject, output), owners) in plans.into_iter().zip(owners) {
        let lender_shrinks = |&owner: &usize| {
            members
                .get(owner)
                .is_some_and(|lender| lender.small.is_some())
        };
        let shrinks =
            has_guards && (is_large(&plan, &output) || owners.iter().flatten().any(lender_shrinks));
        let output = Output {
            optimize: Optimize::Size,
            table_budget: None,
            batch: false,
            ..output
        };
        // The budget is for a 32-bit target, so this plan keeps to it only if it can.
        let unbounded = Output {
            stack_budget: None,
            ..output
        };
        let small = shrinks.then(|| {
            let plan = subject.plan(&output, language);
            plan.or_else(|_| subject.plan(&unbounded, language))
                .expect("size has no limit to miss")
        });
        members.push(Member {
            plan,
            small,
            owners,
        });
    }
    members
}

/// Whether the options leave the tables to polycode, and those are too many for a 16-bit target.
fn is_large(plan: &Plan, output: &Output) -> bool {
    let too_large =
        |table: &Table| table.role == Role::Portable && table.bytes.len() > LARGEST_OBJECT;
    match (output.table_budget, output.optimize) {
        // The plans of a convolutional code differ in their answers, and its tables are within a 16-bit target's reach.
        _ if plan.parts.convolutional.is_some() => false,
        // A field's header promises its tables wherever they can exist.
        (None, Optimize::Speed) if !plan.is_field() => plan.table_bytes() > SMALL_FLASH,
        (None, Optimize::Speed) => plan.tables.iter().any(too_large),
        _ => false,
    }
}
