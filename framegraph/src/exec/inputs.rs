//! The values that the host gives to one run.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicU64, Ordering};

use super::patches::{Patch, Region};
use crate::expr::Size;

fn next_version() -> u64 {
    static VERSIONS: AtomicU64 = AtomicU64::new(1);
    VERSIONS.fetch_add(1, Ordering::Relaxed)
}

#[derive(Clone, Debug, Default)]
pub(super) struct Data {
    pub bytes: Vec<u8>,
    /// Differs between any two calls of `set_data`.
    pub version: u64,
}

/// Values for the names of an [`Interface`](crate::Interface). Each stays until it is set again.
///
/// Until then a condition is false, a count is zero and data is empty.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    conditions: HashSet<&'static str>,
    counts: HashMap<&'static str, Vec<Size>>,
    data: HashMap<&'static str, Data>,
    patches: HashMap<&'static str, Vec<Patch>>,
}

impl Inputs {
    /// Sets a condition.
    pub fn set_condition(&mut self, name: &'static str, holds: bool) {
        if holds {
            self.conditions.insert(name);
        } else {
            self.conditions.remove(name);
        }
    }

    /// Sets a count of one to three components.
    pub fn set_count(&mut self, name: &'static str, components: &[u32]) {
        self.counts.insert(name, vec![Size::of(components)]);
    }

    /// Sets a count that differs for each iteration of a repeated node. The last value goes on.
    pub fn set_count_by_iteration(
        &mut self,
        name: &'static str,
        values: impl IntoIterator<Item = u32>,
    ) {
        self.counts.insert(name, values.into_iter().map(|value| Size::of(&[value])).collect());
    }

    /// Sets data to upload. A persistent resource gets it once; a transient in every run.
    pub fn set_data<T: bytemuck::Pod>(&mut self, name: &'static str, values: &[T]) {
        let data = self.data.entry(name).or_default();
        data.bytes.clear();
        data.bytes.extend_from_slice(bytemuck::cast_slice(values));
        data.bytes.resize(data.bytes.len().next_multiple_of(4), 0);
        data.version = next_version();
    }

    pub(crate) fn push_patch(&mut self, name: &'static str, region: Region, bytes: &[u8]) {
        if !bytes.is_empty() {
            let patch = Patch { region, bytes: bytes.into(), version: next_version() };
            self.patches.entry(name).or_default().push(patch);
        }
    }

    pub(crate) fn clear_patches(&mut self, name: &str) {
        self.patches.remove(name);
    }

    /// From the oldest to the newest.
    pub(super) fn patches(&self, name: &str) -> &[Patch] {
        self.patches.get(name).map_or(&[], Vec::as_slice)
    }

    pub(super) fn hold(&self, conditions: &[String]) -> bool {
        conditions.iter().all(|name| self.conditions.contains(name.as_str()))
    }

    pub(super) fn count(&self, name: &str, iteration: u32) -> Size {
        let values = self.counts.get(name).map_or(&[][..], Vec::as_slice);
        values.get(iteration as usize).or(values.last()).copied().unwrap_or(Size::of(&[0]))
    }

    pub(super) fn data(&self, name: &str) -> Option<&Data> {
        self.data.get(name).filter(|data| !data.bytes.is_empty())
    }
}
