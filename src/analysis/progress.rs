//! Long runs are futures that pause often. Whoever polls them decides when to go on, and drops them to cancel.

use std::cell::Cell;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

#[derive(Default)]
pub struct Progress {
    share_done: Cell<f64>,
}

impl Progress {
    /// From 0 to 1.
    pub fn share_done(&self) -> f64 {
        self.share_done.get()
    }

    pub async fn pause(&self, done: usize, total: usize) {
        self.share_done.set(done as f64 / total.max(1) as f64);
        let mut paused = false;
        std::future::poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending })
            .await;
    }
}

/// Runs up to the next pause. Gives the result if that was the end.
pub fn advance<T>(run: Pin<&mut (dyn Future<Output = T> + '_)>) -> Option<T> {
    match run.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}

/// Runs to the end without pausing.
pub fn finish<T>(run: impl Future<Output = T>) -> T {
    let mut run = std::pin::pin!(run);
    loop {
        if let Some(result) = advance(run.as_mut()) {
            return result;
        }
    }
}
