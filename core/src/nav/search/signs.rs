//! What one search writes on the regions: the way to its goals, and who has arrived.

use crate::nav::hierarchy::Role;
use crate::nav::{NONE, NavMesh, bytes};

/// What the goals mean for a region.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sign {
    Nothing,
    /// A goal lies down the dead end beyond this side.
    Toward(u16),
    /// A goal lies here, or goals lie down several dead ends.
    Stop,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Note {
    /// The search that wrote this, so that nothing needs clearing for the next.
    stamp: u32,
    pub sign: Sign,
    /// The latest arrival in the region.
    pub arrival: u32,
}

const BLANK: Note = Note { stamp: 0, sign: Sign::Nothing, arrival: NONE };

#[derive(Clone, Debug)]
pub(super) struct Signs {
    notes: Vec<Note>,
    stamp: u32,
}

impl Signs {
    pub fn new(mesh: &NavMesh) -> Self {
        Self { notes: vec![BLANK; mesh.regions.len()], stamp: 0 }
    }

    pub fn clear(&mut self, mesh: &NavMesh) {
        self.stamp = self.stamp.checked_add(1).unwrap_or_else(|| {
            self.notes.fill(BLANK);
            1
        });
        self.notes.resize(mesh.regions.len(), BLANK);
    }

    #[inline]
    pub fn read(&self, region: u32) -> Note {
        let note = self.notes[region as usize];
        if note.stamp == self.stamp { note } else { BLANK }
    }

    #[inline]
    pub fn write(&mut self, region: u32) -> &mut Note {
        let note = &mut self.notes[region as usize];
        if note.stamp != self.stamp {
            *note = Note { stamp: self.stamp, ..BLANK };
        }
        note
    }

    /// Marks the way to a goal's region from the mouth of the dead end that it lies in.
    pub fn post(&mut self, mesh: &NavMesh, mut region: u32) {
        let mut sign = Sign::Stop;
        loop {
            let note = self.write(region);
            let is_new = note.sign == Sign::Nothing;
            note.sign = if is_new { sign } else { Sign::Stop };
            let here = &mesh.regions[region as usize];
            let (true, Role::DeadEnd(side)) = (is_new, here.role) else { return };
            let outer = mesh.across[here.first as usize + usize::from(side)];
            (region, sign) = (outer, mesh.side_toward(outer, region).map_or(Sign::Stop, Sign::Toward));
        }
    }

    /// The one side worth leaving a region by, coming from `behind`; `None` if there is a choice.
    #[inline(always)]
    pub fn onward(&self, mesh: &NavMesh, region: u32, behind: u32) -> Option<u16> {
        let here = &mesh.regions[region as usize];
        let leads_back = |side: u16| mesh.across[here.first as usize + usize::from(side)] == behind;
        match (here.role, self.read(region).sign) {
            (Role::Passage([one, other]), Sign::Nothing) if leads_back(one) => Some(other),
            (Role::Passage([one, other]), Sign::Nothing) if leads_back(other) => Some(one),
            (Role::DeadEnd(out), Sign::Nothing) => Some(out),
            (Role::DeadEnd(out), Sign::Toward(goal)) if leads_back(out) => Some(goal),
            (Role::DeadEnd(out), Sign::Toward(goal)) if leads_back(goal) => Some(out),
            _ => None,
        }
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.notes)
    }
}
