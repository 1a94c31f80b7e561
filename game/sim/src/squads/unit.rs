//! One squad of machines, and the round that it walks until it is disturbed.

use breakwater_core::squad::{Command, MemberId, Pattern, Report, Squad, SquadRules};
use glam::Vec3;

use crate::ActorId;

pub struct Unit {
    pub squad: Squad,
    /// Its entry in the level's `enemies`.
    pub(super) group: Option<usize>,
    /// The places that it walks between. With only one, it goes there and stays.
    round: Vec<Vec3>,
    visited: usize,
    /// Where its commander last sent it.
    pub(super) sent_to: Option<Vec3>,
    /// Since when it has stood ready for an order, and whether it got to where it was last sent.
    pub(super) halted: Option<(f32, bool)>,
}

impl Unit {
    /// Enlists `members`, and has them form up at `place` before they begin their `round`.
    pub fn new(members: &[ActorId], pattern: Pattern, rules: SquadRules, place: Vec3, facing: Vec3) -> Self {
        let mut squad = Squad::new(pattern, rules);
        for id in members.iter().map(|id| MemberId(id.0)) {
            squad.command(Command::Invite(id));
            squad.answer(id, true);
        }
        squad.command(Command::FormAt { place, facing });
        Self { squad, group: None, round: Vec::new(), visited: 0, sent_to: None, halted: None }
    }

    pub fn with_round(self, round: Vec<Vec3>) -> Self {
        Self { round, ..self }
    }

    /// Once its round is over: whether it is formed at the end, rather than as near as it could get.
    pub fn arrived(&self) -> Option<bool> {
        self.halted.filter(|_| self.next_stop().is_none()).map(|(_, reached)| reached)
    }

    /// Sends it somewhere that is not on its round, which it takes up again afterwards.
    pub(super) fn send(&mut self, place: Vec3) {
        self.halted = None;
        self.squad.command(Command::MoveTo(place));
    }

    pub(super) fn note(&mut self, report: Report, now: f32) {
        if matches!(report, Report::Ready | Report::Unreachable) {
            self.halted = Some((now, report == Report::Ready));
        }
    }

    /// Sets off for the next place, after a `pause` at the last.
    pub(super) fn walk_round(&mut self, now: f32, pause: f32) {
        let rested = self.halted.is_some_and(|(since, _)| self.visited == 0 || now - since >= pause);
        if let Some(place) = self.next_stop().filter(|_| rested) {
            self.visited += 1;
            self.send(place);
        }
    }

    fn next_stop(&self) -> Option<Vec3> {
        let index = if self.round.len() > 1 { self.visited % self.round.len() } else { self.visited };
        self.round.get(index).copied()
    }
}
