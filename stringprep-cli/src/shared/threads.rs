//! Runs a long job on all cores, or on this thread alone if others cannot be had.

use std::hint::black_box;
use std::num::NonZero;
use std::thread;

use anyhow::Result;
use rayon::ThreadPoolBuilder;

use crate::shared::outcome::Outcome;
use crate::shared::progress;
use crate::shared::signals::Hold;

/// The address space to keep for each thread: glibc sets 128 MiB aside, and is very slow if it cannot.
const ROOM_FOR_A_THREAD: u64 = 512 << 20;

/// Runs `job`, in which rayon may be used, and shows its progress. Only the job's own thread takes signals.
pub fn run(job: impl FnOnce() -> Result<Outcome> + Send) -> Result<Outcome> {
    let signals = Hold::start();
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let count = cores.min(usize::try_from(memory_cap() / ROOM_FOR_A_THREAD).unwrap_or(cores));
    let pool = match (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count).build()) {
        Some(Ok(pool)) => pool,
        _ => {
            reserve_stack();
            ThreadPoolBuilder::new().num_threads(1).use_current_thread().build()?
        }
    };
    if count > 0 {
        progress::start();
    }
    let outcome = pool.install(|| {
        signals.release_this_thread();
        job()
    });
    progress::finish();
    outcome
}

/// The lower of `ulimit -v` and `ulimit -d`, in bytes.
#[cfg(target_os = "linux")]
fn memory_cap() -> u64 {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data]
        .into_iter()
        .filter_map(|resource| getrlimit(resource).current)
        .min()
        .unwrap_or(u64::MAX)
}

#[cfg(not(target_os = "linux"))]
fn memory_cap() -> u64 {
    u64::MAX
}

/// Grows the stack while there is room. Later, that could only fail with a signal.
#[inline(never)]
fn reserve_stack() {
    #[inline(never)]
    fn touch() {
        black_box(&mut [0u8; 512 << 10]);
    }
    drop(black_box(Vec::<u8>::with_capacity(1 << 20)));
    touch();
}
