//! Makes SIGINT, SIGTERM and SIGHUP wait while a file is not whole.
//!
//! They are blocked and not handled, so that each still does what it would have done: under `nohup`, nothing. The system
//! gives a signal to any thread that does not block it, so `threads` sees to it that only the job's own thread takes them.

#[cfg(unix)]
use nix::sys::signal::{SigSet, SigmaskHow, Signal};

/// While this lives, the thread that made it takes none of the three signals. Nor does any thread that it starts meanwhile.
pub struct Hold {
    /// What the thread blocked before.
    #[cfg(unix)]
    before: Option<SigSet>,
}

impl Hold {
    pub fn start() -> Self {
        Self {
            #[cfg(unix)]
            before: SigSet::from_iter([Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP])
                .thread_swap_mask(SigmaskHow::SIG_BLOCK)
                .ok(),
        }
    }

    /// Lets the calling thread take the signals again. One that has waited arrives now.
    pub fn release_this_thread(&self) {
        #[cfg(unix)]
        if let Some(before) = &self.before {
            _ = before.thread_set_mask();
        }
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        self.release_this_thread();
    }
}
