//! The open list: a priority queue of the ways out that have not been followed yet.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::node::WayOut;

/// A way out of a node that has not been followed yet. The one with the least estimate is the greatest, and
/// so comes first from a heap.
#[derive(Clone, Copy, Debug)]
pub(super) struct OpenEntry {
    /// f = g + h.
    pub estimate: f32,
    pub node: u32,
    pub way: WayOut,
}

impl Ord for OpenEntry {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        // Floats that are not negative are in the same order as their bits.
        other.estimate.to_bits().cmp(&self.estimate.to_bits())
    }
}

impl PartialOrd for OpenEntry {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for OpenEntry {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for OpenEntry {}

/// A binary heap, with a place before it for the best entry. The best is most often one of the newest, and
/// then never enters the heap.
#[derive(Clone, Debug)]
pub(super) struct OpenList {
    /// If there is one, it is as good as any in `rest`.
    best: Option<OpenEntry>,
    rest: BinaryHeap<OpenEntry>,
}

impl OpenList {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { best: None, rest: BinaryHeap::with_capacity(capacity) }
    }

    pub fn clear(&mut self) {
        self.best = None;
        self.rest.clear();
    }

    #[inline]
    pub fn push(&mut self, entry: OpenEntry) {
        let is_best = self.best.as_ref().or(self.rest.peek()).is_none_or(|best| entry > *best);
        if let Some(other) = if is_best { self.best.replace(entry) } else { Some(entry) } {
            self.rest.push(other);
        }
    }

    /// The entry with the least estimate, if that is under `limit`.
    #[inline]
    pub fn pop_under(&mut self, limit: f32) -> Option<OpenEntry> {
        let best = self.best.as_ref().or(self.rest.peek())?;
        if best.estimate < limit { self.best.take().or_else(|| self.rest.pop()) } else { None }
    }

    pub fn bytes(&self) -> usize {
        self.rest.capacity() * size_of::<OpenEntry>()
    }
}
