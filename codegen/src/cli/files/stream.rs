//! Passes a file through a few threads, a batch of packets at a time and in order.

use std::sync::mpsc;
use std::thread;

use crate::analysis::BlockOutcome;
use crate::workbench::engine::{PacketEngine, Signs};

use super::source::Source;
use crate::cli::{Failure, progress};

/// About the bytes of a batch, which then stays in a core's cache.
const BATCH: usize = 1 << 18;
/// More threads than this only wait for the disk.
const MOST_THREADS: usize = 8;
/// The batches that a thread may have waiting, if they are no larger than that.
const DEPTH: usize = 4;

/// A stretch of the input, and what became of it.
#[derive(Default)]
pub struct Batch {
    /// Its offset in the input.
    pub start: u64,
    pub input: Vec<u8>,
    pub output: Vec<u8>,
    pub outcomes: Vec<BlockOutcome>,
    /// The offset of each block that failed.
    pub failures: Vec<u64>,
    pub signs: Signs,
}

/// Gives `work` batches of whole units, but for the last, and then `take` each in its turn.
/// Returns the length of the input.
pub fn run(
    source: &mut Source,
    packets: &PacketEngine,
    unit: usize,
    work: impl Fn(&mut PacketEngine, &mut Batch) -> Result<(), Failure> + Sync,
    mut take: impl FnMut(&Batch) -> Result<(), Failure>,
) -> Result<u64, Failure> {
    let packet = packets.model.packet.len;
    let (len, depth) = (
        unit * BATCH.div_ceil(packet),
        (DEPTH * BATCH / packet).clamp(1, DEPTH),
    );
    let threads = thread::available_parallelism().map_or(1, |cores| cores.get().min(MOST_THREADS));
    let bar = progress::bar(source.len);
    let mut take = |batch: &Batch| take(batch).inspect(|()| bar.inc(batch.input.len() as u64));
    let (mut start, mut ended) = (0, false);
    let mut fill = |batch: &mut Batch| -> Result<bool, Failure> {
        if ended {
            return Ok(false);
        }
        source.read(len, &mut batch.input)?;
        (batch.start, ended) = (start, batch.input.len() < len);
        start += batch.input.len() as u64;
        Ok(true)
    };
    thread::scope(|scope| {
        let spawn = |_| {
            let ((give, given), (done, finished)) = (mpsc::channel::<Batch>(), mpsc::channel());
            let (mut packets, work) = (packets.clone(), &work);
            let worker = thread::Builder::new().spawn_scoped(scope, move || {
                let mut batches = given.into_iter();
                batches.try_for_each(|mut batch| {
                    let result = work(&mut packets, &mut batch);
                    done.send(result.map(|()| batch)).ok()
                })
            });
            worker.ok().map(|_| (give, finished))
        };
        let workers: Vec<_> = (0..threads).map_while(spawn).collect();
        if workers.is_empty() {
            let (mut packets, mut batch) = (packets.clone(), Batch::default());
            while fill(&mut batch)? {
                work(&mut packets, &mut batch)?;
                take(&batch)?;
            }
        }
        let mut waiting = 0;
        for (turn, (give, finished)) in workers.iter().cycle().enumerate() {
            let mut batch = Batch::default();
            if turn >= depth * workers.len() {
                batch = finished.recv().expect("a worker outlives its batches")?;
                take(&batch)?;
                waiting -= 1;
            }
            if fill(&mut batch)? {
                waiting += 1;
                give.send(batch).expect("a worker outlives its batches");
            } else if waiting == 0 {
                break;
            }
        }
        Ok::<(), Failure>(())
    })?;
    Ok(start)
}
