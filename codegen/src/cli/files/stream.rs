//! Passes a file through a few threads, a batch of packets at a time and in order.
//!
//! A batch is whatever whole packets have arrived, and its results are taken while the next are awaited.

use std::sync::{Mutex, mpsc};
use std::thread;

use crate::engine::{Engine, Tally};

use super::source::Source;
use crate::cli::{Failure, progress};

/// About the most bytes of a batch, which then stays in a core's cache.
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
    pub tally: Tally,
    /// The offset in it of each block that failed.
    pub failures: Vec<usize>,
    /// What ends the command, once the output before it is written.
    pub error: Option<Failure>,
}

/// Cuts the input into batches of whole units, and then one of what is left.
struct Cutter<'a> {
    source: &'a mut Source,
    unit: usize,
    most: usize,
    /// The bytes in all the batches so far, and those that have arrived since.
    len: u64,
    rest: Vec<u8>,
    has_ended: bool,
}

impl Cutter<'_> {
    /// Says whether there was any more.
    fn fill(&mut self, batch: &mut Batch) -> Result<bool, Failure> {
        let (input, mut len) = (&mut batch.input, self.rest.len());
        input.resize(self.most, 0);
        input[..len].copy_from_slice(&self.rest);
        while len < self.unit && !self.has_ended {
            let count = self.source.read(&mut input[len..])?;
            (len, self.has_ended) = (len + count, count == 0);
        }
        let whole = if len < self.unit {
            len
        } else {
            len - len % self.unit
        };
        self.rest.clear();
        self.rest.extend_from_slice(&input[whole..len]);
        input.truncate(whole);
        (batch.start, self.len) = (self.len, self.len + whole as u64);
        Ok(whole > 0)
    }
}

/// Gives `work` the batches of an input in `unit`s, and then `take` each in its turn. Returns the length of the input.
pub fn run(
    source: &mut Source,
    engine: &Engine,
    unit: usize,
    work: impl Fn(&mut Engine, &mut Batch) -> Result<(), Failure> + Sync,
    mut take: impl FnMut(&Batch) -> Result<(), Failure> + Send,
) -> Result<u64, Failure> {
    let (packet, bar) = (super::packet(engine.codec()).len, progress::bar(source.len));
    let work = |engine: &mut Engine, batch: &mut Batch| {
        (batch.tally, batch.error) = (Tally::default(), None);
        batch.failures.clear();
        batch.error = work(engine, batch).err();
    };
    let take = Mutex::new(|batch: &mut Batch| {
        take(batch)?;
        bar.inc(batch.input.len() as u64);
        batch.error.take().map_or(Ok(()), Err)
    });
    let take = |batch: &mut Batch| take.lock().expect("no holder panics")(batch);
    let most = unit * BATCH.div_ceil(packet);
    let mut cutter = Cutter {
        source,
        unit,
        most,
        len: 0,
        rest: Vec::new(),
        has_ended: false,
    };
    if let Some(result) = in_threads(
        &mut cutter,
        engine,
        (DEPTH * BATCH / packet).clamp(1, DEPTH),
        &work,
        &take,
    ) {
        return result.map(|()| cutter.len);
    }
    let (mut engine, mut batch) = (engine.clone(), Batch::default());
    while cutter.fill(&mut batch)? {
        work(&mut engine, &mut batch);
        take(&mut batch)?;
    }
    Ok(cutter.len)
}

/// This thread reads, some work, and one takes the results. Declines if it has one core, or can start no threads.
fn in_threads(
    cutter: &mut Cutter,
    engine: &Engine,
    depth: usize,
    work: &(dyn Fn(&mut Engine, &mut Batch) + Sync),
    take: &(dyn Fn(&mut Batch) -> Result<(), Failure> + Sync),
) -> Option<Result<(), Failure>> {
    let cores = thread::available_parallelism()
        .ok()
        .filter(|cores| cores.get() > 1)?;
    thread::scope(|scope| {
        let spawn = |_| {
            let ((give, given), (done, finished)) = (mpsc::channel::<Batch>(), mpsc::channel());
            let mut engine = engine.clone();
            let worker = thread::Builder::new().spawn_scoped(scope, move || {
                given.into_iter().try_for_each(|mut batch| {
                    work(&mut engine, &mut batch);
                    done.send(batch).ok()
                })
            });
            worker.ok().map(|_| (give, finished))
        };
        let (workers, results): (Vec<_>, Vec<_>) =
            (0..cores.get().min(MOST_THREADS)).map_while(spawn).unzip();
        let ((free, freed), count) = (
            mpsc::channel(),
            Some(depth * workers.len()).filter(|&count| count > 0)?,
        );
        let taker = thread::Builder::new().spawn_scoped(scope, move || {
            for mut batch in results
                .iter()
                .cycle()
                .map_while(|finished| finished.recv().ok())
            {
                take(&mut batch)?;
                let _ = free.send(batch);
            }
            Ok(())
        });
        let (taker, mut read) = (taker.ok()?, Ok(true));
        let batches = std::iter::repeat_with(Batch::default)
            .take(count)
            .chain(freed);
        for (give, mut batch) in workers.iter().cycle().zip(batches) {
            read = cutter.fill(&mut batch);
            if !matches!(read, Ok(true)) || taker.is_finished() || give.send(batch).is_err() {
                break;
            }
        }
        drop(workers);
        Some(taker.join().expect("no thread panics").and(read.map(drop)))
    })
}
