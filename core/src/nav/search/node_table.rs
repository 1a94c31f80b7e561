//! The node table: for each region, its newest search node and which way a goal lies.
//!
//! Each record is stamped with the search that wrote it, so a new search need not clear the table.

use crate::nav::hierarchy::RegionRole;
use crate::nav::{NONE, NavMesh, bytes};

/// Leads the search into the dead ends that hold a goal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum GoalMark {
    Nothing,
    /// A goal lies down the dead end beyond this side.
    Toward(u16),
    /// A goal lies here, or goals lie down several dead ends.
    Stop,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct RegionRecord {
    /// The search that wrote this. With an older stamp, the record counts as blank.
    stamp: u32,
    pub mark: GoalMark,
    /// The newest node in the region, or `NONE`.
    pub node: u32,
}

const BLANK: RegionRecord = RegionRecord { stamp: 0, mark: GoalMark::Nothing, node: NONE };

#[derive(Clone, Debug)]
pub(super) struct NodeTable {
    records: Vec<RegionRecord>,
    stamp: u32,
}

impl NodeTable {
    pub fn new(mesh: &NavMesh) -> Self {
        Self { records: vec![BLANK; mesh.regions.len()], stamp: 0 }
    }

    pub fn clear(&mut self, mesh: &NavMesh) {
        self.stamp = self.stamp.checked_add(1).unwrap_or_else(|| {
            self.records.fill(BLANK);
            1
        });
        self.records.resize(mesh.regions.len(), BLANK);
    }

    #[inline]
    pub fn read(&self, region: u32) -> RegionRecord {
        let record = self.records[region as usize];
        if record.stamp == self.stamp { record } else { BLANK }
    }

    #[inline]
    pub fn write(&mut self, region: u32) -> &mut RegionRecord {
        let record = &mut self.records[region as usize];
        if record.stamp != self.stamp {
            *record = RegionRecord { stamp: self.stamp, ..BLANK };
        }
        record
    }

    /// Marks the way to a goal's region from the mouth of the dead end that it lies in.
    pub fn mark_goal(&mut self, mesh: &NavMesh, mut region: u32) {
        let mut mark = GoalMark::Stop;
        loop {
            let record = self.write(region);
            let is_new = record.mark == GoalMark::Nothing;
            record.mark = if is_new { mark } else { GoalMark::Stop };
            let here = &mesh.regions[region as usize];
            let (true, RegionRole::DeadEnd(side)) = (is_new, here.role) else { return };
            let outer = mesh.across[here.first as usize + usize::from(side)];
            (region, mark) =
                (outer, mesh.side_toward(outer, region).map_or(GoalMark::Stop, GoalMark::Toward));
        }
    }

    /// The one side worth leaving a region by, coming from `behind`; `None` if there is a choice.
    #[inline(always)]
    pub fn onward(&self, mesh: &NavMesh, region: u32, behind: u32) -> Option<u16> {
        let here = &mesh.regions[region as usize];
        let leads_back = |side: u16| mesh.across[here.first as usize + usize::from(side)] == behind;
        match (here.role, self.read(region).mark) {
            (RegionRole::Passage([one, other]), GoalMark::Nothing) if leads_back(one) => Some(other),
            (RegionRole::Passage([one, other]), GoalMark::Nothing) if leads_back(other) => Some(one),
            (RegionRole::DeadEnd(out), GoalMark::Nothing) => Some(out),
            (RegionRole::DeadEnd(out), GoalMark::Toward(goal)) if leads_back(out) => Some(goal),
            (RegionRole::DeadEnd(out), GoalMark::Toward(goal)) if leads_back(goal) => Some(out),
            _ => None,
        }
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.records)
    }
}
