//! Codes with `max_parity`, beside the fixed code of each count and beside barcode libraries.

mod trial;

use std::collections::BTreeMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Context, Result};
use batch::Kernel;
use polycode_codegen::code::{FlexibleCode, Shape};
use polycode_codegen::options::Preset;
use polycode_runtime::vector;

use crate::host;
use crate::libraries::{compile, open, symbol};
use crate::spread::{Spread, repeat};
use crate::subjects::{Output, Subject, build_all, build_part};
use crate::table::{self, yes_or_no};
use crate::timing::{Trial, race};
use crate::work::of_kernel;
use trial::{PacketTrial, Packets, Task, of_engine};

/// A preset in each output.
struct Family {
    code: FlexibleCode,
    outputs: Vec<Output>,
}

/// Packets, what is done with them, and the kernels that they are compared with.
struct Row<'a> {
    title: String,
    family: &'a Family,
    packets: Rc<Packets>,
    task: Task,
    kernel: &'static str,
    others: Vec<(Kernel, Task)>,
}

impl Family {
    fn new(preset: &str, level: u8) -> Result<Self> {
        let code = FlexibleCode::new(&Preset::find(preset)?.options().resolve()?)?;
        let bits = code.roots.field.m().next_multiple_of(8);
        Ok(Self {
            outputs: build_part(&format!("preset={preset}"), "flexible", bits, level)?,
            code,
        })
    }

    fn row(
        &self,
        title: String,
        shape: Shape,
        task: Task,
        others: Vec<(Kernel, Task)>,
    ) -> Result<Row<'_>> {
        let kernel = match (task, shape.blocks) {
            (Task::Encode, 1) => "encode",
            (Task::Encode, _) => "protect",
            (_, 1) => "decode",
            _ => "repair",
        };
        Ok(Row {
            title,
            family: self,
            packets: Packets::new(&self.code, shape)?,
            task,
            kernel,
            others,
        })
    }
}

impl Row<'_> {
    /// The times of the macro, of C, of the engine, and of the others.
    fn race(&self, budget: Duration) -> Result<Vec<f64>> {
        let mut works = Vec::new();
        for output in &self.family.outputs {
            // SAFETY: the drivers export only kernels under these names.
            works.push((
                of_kernel(unsafe { symbol(output.library, self.kernel) }?),
                self.task,
            ));
        }
        let engine = if self.family.code.roots.field.m() > 8 {
            of_engine::<u16>
        } else {
            of_engine::<u8>
        };
        works.push((engine(&self.packets, self.task), self.task));
        works.extend(
            self.others
                .iter()
                .map(|&(kernel, task)| (of_kernel(kernel), task)),
        );
        let trial = |(work, task)| {
            Box::new(PacketTrial {
                packets: Rc::clone(&self.packets),
                task,
                work,
            }) as Box<dyn Trial>
        };
        race(&mut Vec::from_iter(works.into_iter().map(trial)), budget)
    }
}

pub fn run(filters: &[String], level: u8, budget: Duration, runs: u32) -> Result<()> {
    vector::limit(level);
    let wants = |part: &str| filters.is_empty() || filters.iter().any(|word| word == part);
    let qr = Family::new("qr", level)?;
    println!("\nWith {}.", host::level_name(level));
    if wants("counts") {
        counts(&qr, level, budget, runs)?;
    }
    if wants("symbols") {
        symbols(&qr, &Family::new("pdf417", level)?, budget * 3, runs)?;
    }
    Ok(())
}

fn block(data: usize, parity: usize) -> Shape {
    Shape {
        blocks: 1,
        data,
        parity,
        reserve: 0,
    }
}

/// Each count of a QR Code, on the longest block that has it.
fn counts(qr: &Family, level: u8, budget: Duration, runs: u32) -> Result<()> {
    const MOST: f64 = 2.0;
    let mut longest = BTreeMap::new();
    for (_, shape) in qr.code.shapes() {
        let len = longest.entry(shape.parity).or_insert(0);
        *len = shape.data.div_ceil(shape.blocks).max(*len);
    }
    let twin = |(count, k): (&usize, &usize)| {
        Subject::lean(&format!(
            "family=rs; m=8; first_root=0; n={}; k={k}",
            k + count
        ))
    };
    let fixed = build_all(longest.iter().map(twin).collect::<Result<_>>()?, level)?;
    let mut rows = Vec::new();
    for (task, kernel) in [(Task::Encode, "encode"), (Task::Repair, "decode")] {
        for ((&count, &k), built) in longest.iter().zip(&fixed) {
            let others = vec![
                (built.kernel(0, kernel)?, task),
                (built.kernel(1, kernel)?, task),
            ];
            rows.push(qr.row(format!("{k} + {count}"), block(k, count), task, others)?);
        }
    }
    let line = |(row, times): (&Row, Vec<Spread>)| {
        let ratios = [times[0].over(&times[3]), times[1].over(&times[4])];
        let mut line = vec![
            row.title.clone(),
            if row.task == Task::Encode {
                "encode"
            } else {
                "t errors"
            }
            .into(),
        ];
        line.extend(
            times
                .iter()
                .map(Spread::time)
                .chain(ratios.iter().map(Spread::ratio)),
        );
        line.push(yes_or_no(ratios.iter().all(|ratio| ratio.median() <= MOST)));
        line
    };
    let times = repeat(&rows, runs, |row| row.race(budget))?;
    println!("\nNanoseconds a block. The target is at most {MOST} times the fixed code's.");
    let titles = [
        "Block", "Work", "Macro", "C", "Engine", "Fixed", "In C", "Ratio", "In C", "Met",
    ];
    table::print(&titles, rows.iter().zip(times).map(line));
    Ok(())
}

fn symbols(qr: &Family, pdf417: &Family, budget: Duration, runs: u32) -> Result<()> {
    let source = host::target().join("firmware/qr-code-generator/c/qrcodegen.c");
    let qrcodegen = |name: &str, flags: &str| {
        let library = compile(
            name,
            "qrcodegen.c",
            &source,
            &format!("{flags} -DQRCODEGEN_TEST -DNDEBUG"),
        )?;
        // SAFETY: the driver exports only that kernel.
        anyhow::Ok(vec![(unsafe { symbol(library, "protect") }?, Task::Encode)])
    };
    let peers = open(&host::target().join(format!("barcodes/peer/{DLL_PREFIX}peers{DLL_SUFFIX}")))?;
    // SAFETY: the crate exports only kernels.
    let rxing = |name: &str, task| anyhow::Ok(vec![(unsafe { symbol(peers, name) }?, task)]);
    let largest = qr.code.shape(40, 3).context("the table lacks 40-H")?;
    let rows = [
        (
            qr.row(
                "QR 40-H, encode".into(),
                largest,
                Task::Encode,
                qrcodegen("qrcodegen", "-O3 -march=native")?,
            )?,
            "qrcodegen",
            100.0,
        ),
        (
            qr.row(
                "QR 40-H, encode".into(),
                largest,
                Task::Encode,
                qrcodegen("qrcodegen-plain", "-O2")?,
            )?,
            "qrcodegen at -O2",
            100.0,
        ),
        (
            qr.row(
                "QR 40-H, 15 errors a block".into(),
                largest,
                Task::Repair,
                rxing("rxing_qr", Task::Read)?,
            )?,
            "rxing",
            10.0,
        ),
        (
            pdf417.row(
                "PDF417, 864 + 64, 32 errors".into(),
                block(864, 64),
                Task::Repair,
                rxing("rxing_pdf417", Task::Repair)?,
            )?,
            "rxing",
            3.0,
        ),
    ];
    let line = |((row, peer, target), times): (&(Row, &str, f64), Vec<Spread>)| {
        let ratios = [times[3].over(&times[0]), times[3].over(&times[1])];
        let mut line = vec![row.title.clone(), (*peer).into()];
        line.extend(
            times
                .iter()
                .map(Spread::time)
                .chain(ratios.iter().map(Spread::ratio)),
        );
        line.extend([
            format!("{target}×"),
            yes_or_no(ratios.iter().all(|ratio| ratio.median() >= *target)),
        ]);
        line
    };
    let times = repeat(&rows, runs, |(row, ..)| row.race(budget))?;
    println!("\nNanoseconds a symbol.");
    let titles = [
        "Work", "Peer", "Macro", "C", "Engine", "The peer", "Speed", "In C", "Target", "Met",
    ];
    table::print(&titles, rows.iter().zip(times).map(line));
    Ok(())
}
