//! Work that is too long for a frame.

use std::panic::resume_unwind;
use std::thread::{self, JoinHandle};

use super::Host;

pub enum Job<T> {
    OnThread(JoinHandle<T>),
    /// It is done when its result is taken. A browser has no threads, and a test needs the same frames each time.
    Deferred(Box<dyn FnOnce() -> T + Send>),
}

impl<T: Send + 'static> Job<T> {
    pub fn start(host: Host, work: impl FnOnce() -> T + Send + 'static) -> Self {
        if matches!(host, Host::Desktop | Host::Phone) {
            Self::OnThread(thread::spawn(work))
        } else {
            Self::Deferred(Box::new(work))
        }
    }

    /// Whether there is nothing to gain by putting off [`finish`](Self::finish).
    pub fn is_due(&self) -> bool {
        !matches!(self, Self::OnThread(thread) if !thread.is_finished())
    }

    pub fn finish(self) -> T {
        match self {
            Self::OnThread(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
            Self::Deferred(work) => work(),
        }
    }
}
