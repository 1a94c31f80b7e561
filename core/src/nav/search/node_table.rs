//! The node table: for each region, its newest search node or which way a goal lies.
//!
//! Each record is stamped with the search that wrote it, so a new search seldom needs to clear the table.

use crate::nav::hierarchy::RegionRole;
use crate::nav::{NONE, NavMesh, bytes};

/// A record is a stamp above this many bits of content.
const CONTENT_BITS: u32 = 26;
const LAST_STAMP: u32 = u32::MAX >> CONTENT_BITS;
/// Content under this is a side. From here on it is [`Record::Stop`], and then the nodes.
const STOP: u32 = 1 << u16::BITS;

/// What a search knows of a region.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Record {
    Blank,
    /// A goal lies down the dead end beyond this side.
    Toward(u16),
    /// A goal lies here, or goals lie down several dead ends.
    Stop,
    /// The region has been reached, and this is its newest node.
    Node(u32),
}

#[derive(Clone, Debug)]
pub(super) struct NodeTable {
    records: Vec<u32>,
    /// Records with a lower stamp count as blank. It is never 0 in a search.
    stamp: u32,
}

impl NodeTable {
    pub fn new(mesh: &NavMesh) -> Self {
        Self { records: vec![0; mesh.regions.len()], stamp: 0 }
    }

    pub fn clear(&mut self, mesh: &NavMesh) {
        if self.stamp == LAST_STAMP {
            self.records.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
        self.records.resize(mesh.regions.len(), 0);
    }

    #[inline]
    pub fn read(&self, region: u32) -> Record {
        match self.records[region as usize].checked_sub(self.stamp << CONTENT_BITS) {
            None => Record::Blank,
            Some(side @ ..STOP) => Record::Toward(side as u16),
            Some(STOP) => Record::Stop,
            Some(content) => Record::Node(content - STOP - 1),
        }
    }

    #[inline]
    pub fn write(&mut self, region: u32, record: Record) {
        let stamp = self.stamp << CONTENT_BITS;
        self.records[region as usize] = match record {
            Record::Blank => 0,
            Record::Toward(side) => stamp + u32::from(side),
            Record::Stop => stamp + STOP,
            Record::Node(node) => stamp + STOP + 1 + node,
        };
    }

    /// The newest node in a region, or `NONE`.
    #[inline]
    pub fn newest_node(&self, region: u32) -> u32 {
        if let Record::Node(node) = self.read(region) { node } else { NONE }
    }

    /// Marks the way to a goal's region from the mouth of the dead end that it lies in.
    pub fn mark_goal(&mut self, mesh: &NavMesh, mut region: u32) {
        let mut mark = Record::Stop;
        loop {
            let is_new = self.read(region) == Record::Blank;
            self.write(region, if is_new { mark } else { Record::Stop });
            let here = &mesh.regions[region as usize];
            let (true, RegionRole::DeadEnd(side)) = (is_new, here.role) else { return };
            let outer = mesh.across[here.first as usize + usize::from(side)];
            (region, mark) = (outer, mesh.side_toward(outer, region).map_or(Record::Stop, Record::Toward));
        }
    }

    /// The one side worth leaving a region by, coming from `behind`; `None` if there is a choice.
    #[inline(always)]
    pub fn onward(&self, mesh: &NavMesh, region: u32, behind: u32) -> Option<u16> {
        let here = &mesh.regions[region as usize];
        let [one, other] = match (here.role, self.read(region)) {
            (RegionRole::Passage(sides), Record::Blank) => sides,
            (RegionRole::DeadEnd(out), Record::Blank) => return Some(out),
            (RegionRole::DeadEnd(out), Record::Toward(goal)) => [out, goal],
            _ => return None,
        };
        let leads_back = |side: u16| mesh.across[here.first as usize + usize::from(side)] == behind;
        let (by_one, by_other) = (leads_back(one), leads_back(other));
        (by_one | by_other).then_some(if by_one { other } else { one })
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.records)
    }
}
