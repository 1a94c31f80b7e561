//! A squad on duty: it walks its patrol until a fight or its commander takes it elsewhere.

use glam::Vec3;

use super::{Command, MemberId, Pattern, Report, Squad, SquadRules};

/// A [`Squad`] and its patrol route.
#[derive(Debug)]
pub struct Unit {
    /// Step it, and take its reports through [`Unit::report`].
    pub squad: Squad,
    /// The game's own number for it, by which a [`Commander`](super::Commander) knows it.
    pub call_sign: Option<usize>,
    route: Vec<Vec3>,
    visited: usize,
    /// Where its commander last sent it.
    pub(super) sent_to: Option<Vec3>,
    halt: Option<Halt>,
}

/// A unit has formed up, and has nowhere to go yet.
#[derive(Clone, Copy, Debug)]
struct Halt {
    since: f32,
    /// Whether it got to where it was sent, rather than as near as it could.
    reached: bool,
}

impl Unit {
    /// Enlists `members`, and has them form up at `place`.
    pub fn new(
        members: impl IntoIterator<Item = MemberId>,
        pattern: Pattern,
        rules: SquadRules,
        place: Vec3,
        facing: Vec3,
    ) -> Self {
        let mut squad = Squad::new(pattern, rules);
        for id in members {
            squad.command(Command::Invite(id));
            squad.answer(id, true);
        }
        squad.command(Command::FormAt { place, facing });
        Self { squad, call_sign: None, route: Vec::new(), visited: 0, sent_to: None, halt: None }
    }

    /// Once formed it walks these places in a loop. With only one, it goes there and stays.
    pub fn with_route(self, route: Vec<Vec3>) -> Self {
        Self { route, ..self }
    }

    /// Sets off for the next place, once it has stood `pause` seconds at the last. Call it every tick.
    pub fn patrol(&mut self, now: f32, pause: f32) {
        let rested = self.halt.is_some_and(|halt| self.visited == 0 || now - halt.since >= pause);
        if let Some(place) = self.next_stop().filter(|_| rested) {
            self.visited += 1;
            self.send(place);
        }
    }

    /// Takes the squad's oldest unread report. The patrol goes on only if all of them are read.
    pub fn report(&mut self, now: f32) -> Option<Report> {
        let report = self.squad.report()?;
        if matches!(report, Report::Ready | Report::Unreachable) {
            self.halt = Some(Halt { since: now, reached: report == Report::Ready });
        }
        Some(report)
    }

    /// Once its route is over: whether it is formed at the end, rather than as near as it could get.
    pub fn arrived(&self) -> Option<bool> {
        self.halt.filter(|_| self.next_stop().is_none()).map(|halt| halt.reached)
    }

    /// Sends it somewhere. It takes up its route again afterwards.
    pub(super) fn send(&mut self, place: Vec3) {
        self.halt = None;
        self.squad.command(Command::MoveTo(place));
    }

    fn next_stop(&self) -> Option<Vec3> {
        let index = if self.route.len() > 1 { self.visited % self.route.len() } else { self.visited };
        self.route.get(index).copied()
    }
}
