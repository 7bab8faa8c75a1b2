//! Messages for the user that are no failures.

use std::collections::HashSet;

#[derive(Debug, Default)]
pub struct Notices {
    waiting: Vec<String>,
    told: HashSet<String>,
}

impl Notices {
    pub fn push(&mut self, notice: String) {
        self.waiting.push(notice);
    }

    /// Queues a notice, unless the user has had it already.
    pub fn once(&mut self, notice: String) {
        if self.told.insert(notice.clone()) {
            self.push(notice);
        }
    }

    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.waiting)
    }
}
