//! Leading a squad over ground that it does not know.
//!
//! A [`Scout`] is an invisible guide, whom the squad follows. It plans on a [`Discovery`] mesh, which holds
//! only the obstacles that it has come near, so it walks into a dead end and has to turn back.

use glam::{Vec3, Vec3Swizzles};

use crate::nav::{Discovery, NavMesh, NavPoint};

/// Metres from a place at which it is there.
const ARRIVED: f32 = 0.05;
/// Metres by which the true ground may push it off its plan.
const SLACK: f32 = 0.5;
/// Metres within which it finds its own mesh.
const REACH: f32 = 1.5;
/// It has turned back if the cosine between two legs of its way is below this.
const ABOUT_TURN: f32 = -0.3;

/// What came of a [`Scout`]'s step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scouting {
    /// It goes on.
    Going,
    /// It has found a dead end, and is on its way back out.
    TurnedBack,
    /// It is at the goal, or has met what its mesh cannot hold, such as a cliff or a shore.
    Over,
}

/// A point that finds its way over level ground by discovery.
#[derive(Clone, Debug)]
pub(super) struct Scout {
    known: Discovery,
    /// Where it is by its own mesh, and on the true one.
    pos: Vec3,
    place: NavPoint,
    /// Where the present leg ends, and its direction.
    leg: Option<(Vec3, Vec3)>,
}

impl Scout {
    /// At `place` on the true mesh, knowing no more than `known` does.
    pub fn new(known: Discovery, place: NavPoint) -> Self {
        Self { known, pos: place.pos, place, leg: None }
    }

    /// Where it is on the true mesh.
    pub fn place(&self) -> NavPoint {
        self.place
    }

    /// Goes up to `metres` toward `goal`, by the best way that it knows. `mesh` is the true one, which only
    /// carries it.
    pub fn step(&mut self, mesh: &NavMesh, goal: Vec3, metres: f32) -> Scouting {
        let (here, mut news) = (self.pos, Scouting::Going);
        if self.leg.is_none_or(|(end, _)| end.xz().distance(here.xz()) < ARRIVED) {
            let from = self.known.mesh().snap(here, REACH);
            let Some(next) = from.and_then(|from| self.known.advance(from, goal.with_y(from.pos.y))) else {
                return Scouting::Over;
            };
            let heading = (next.pos - here).with_y(0.0).normalize_or_zero();
            if self.leg.is_some_and(|(_, before)| before.dot(heading) < ABOUT_TURN) {
                news = Scouting::TurnedBack;
            }
            self.leg = Some((next.pos, heading));
        }
        let Some((end, _)) = self.leg else { return Scouting::Over };
        // The plan is followed exactly, and the true place trails it, since the two meshes differ a little.
        self.pos = here.move_towards(end, metres);
        self.place = mesh.slide(mesh.refresh(self.place), self.pos);
        if self.place.pos.xz().distance(self.pos.xz()) > SLACK { Scouting::Over } else { news }
    }
}
