//! What the generated code will cost: its algorithms, its tables and its stack.

use crate::options::{OptionError, Output};
use crate::plan::{Language, Plan, Role, Subject};
use serde_json::{Value, json};

use crate::cli::Report;
use crate::cli::words::notation::count;

/// Describes the plan for Rust, which has every call, or the one for C if only that fits the budgets.
pub fn describe(
    report: &mut Report,
    subject: &Subject,
    output: &Output,
) -> Result<(), OptionError> {
    let [in_rust, in_c] =
        [Language::Rust, Language::C].map(|language| subject.plan(output, language));
    let plan = match (&in_rust, &in_c) {
        (Ok(plan), _) | (_, Ok(plan)) => plan,
        (Err(error), _) => return Err(error.clone()),
    };
    let algorithms = plan.summary();
    report.heading("Generated code");
    for (job, algorithm) in &algorithms {
        report.fact(job, algorithm);
    }
    if let Some(code) = &plan.parts.convolutional {
        report.set("workspace_bytes", code.workspace_bytes());
        report.set("delay", code.search.ring * code.memory);
    }
    tables(report, plan);
    report.set("algorithms", algorithms.into_iter().collect::<Value>());

    let bytes =
        |plan: &Result<Plan, OptionError>| plan.as_ref().ok().map(|plan| plan.stack.bytes());
    report.fact("stack", plan.stack.to_string());
    match (&in_rust, bytes(&in_c)) {
        (Ok(_), Some(bytes)) if bytes != plan.stack.bytes() => {
            report.fact("", format!("in C, {bytes} bytes"))
        }
        (Err(error), _) => report.fact("", format!("that is in C; in Rust, {}", error.message)),
        _ => {}
    }
    if let Some(text) = plan.stack.of_batches() {
        report.fact("batch stack", text);
        let both = [&in_rust, &in_c].into_iter().flatten();
        report.set(
            "batch_stack_bytes",
            both.filter_map(|plan| plan.stack.in_batches).max(),
        );
    }
    report.set("stack_bytes", bytes(&in_rust).max(bytes(&in_c)));
    report.set(
        "stack_bytes_in",
        json!({ "c": bytes(&in_c), "rust": bytes(&in_rust) }),
    );
    Ok(())
}

fn tables(report: &mut Report, plan: &Plan) {
    let (bytes, vector) = (plan.table_bytes(), plan.vector_table_bytes());
    let more = match vector {
        0 => String::new(),
        _ => format!(", and {vector} more with vector code"),
    };
    report.fact("tables", format!("{}{more}", count(bytes, "byte")));
    let mut listed = Vec::new();
    for table in plan
        .tables
        .iter()
        .filter(|table| table.role == Role::Portable)
    {
        let (name, len) = (&table.name, table.bytes.len());
        report.fact(
            "",
            format!("{name}, {}: {}", count(len, "byte"), table.meaning),
        );
        listed.push(json!({ "name": name, "bytes": len }));
    }
    report.set("tables", listed);
    report.set("table_bytes", bytes);
    report.set("vector_table_bytes", vector);
}
