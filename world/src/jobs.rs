//! Lists of work for a graph.

use bytemuck::Pod;
use tilewood_framegraph::{Condition, Count, Data, Declaration, Inputs, Interface};

/// A list for some nodes to work on, with its length, and a condition for it having any.
#[derive(Clone, Copy, Debug)]
pub struct Jobs<T> {
    pub(crate) condition: Condition,
    list: Data<T>,
    pub(crate) count: Count,
}

impl<T: Pod> Jobs<T> {
    /// Up to `most` jobs, under these three names.
    pub const fn new([condition, list, count]: [&'static str; 3], most: usize) -> Self {
        Self {
            condition: Condition::new(condition),
            list: Data::new(list).up_to(most),
            count: Count::new(count),
        }
    }

    /// Sets all three for the runs to come.
    pub fn set(self, inputs: &mut Inputs, jobs: &[T]) {
        self.condition.set(inputs, !jobs.is_empty());
        self.list.set(inputs, jobs);
        self.count.set(inputs, &[jobs.len() as u32]);
    }
}

impl<T> Declaration for Jobs<T> {
    fn declare(&self, interface: &mut Interface) {
        interface.declare(&[&self.condition, &self.list, &self.count]);
    }
}
