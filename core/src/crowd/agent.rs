//! One walker's state, and the part of its step that knows nothing of other walkers.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::body::{Body, Disc, Stance};
use super::crossing::Transit;
use super::grid::Nearby;
use super::route::Route;
use super::stall::{Remedy, Stall};
use super::{CrowdSettings, Progress};
use crate::level::Keys;
use crate::nav::{NavMesh, NavPoint};

/// Metres a second. Any slower and a walk cannot be told from a stall.
const CRAWL: f32 = 0.35;
/// Seconds between two searches for one walker.
const SEARCH_PAUSE: f32 = 0.4;
/// Metres within which a goal off the mesh is looked for: close by first, which is cheap.
const SNAP_REACHES: [f32; 2] = [1.0, 6.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Errand {
    Stand,
    Steer(Vec2),
    GoTo(Vec3),
}

#[derive(Debug)]
pub(super) struct Agent {
    /// False once it is removed; the entry then waits for the next walker.
    pub present: bool,
    pub place: NavPoint,
    pub velocity: Vec3,
    pub radius: f32,
    pub top_speed: f32,
    pub pace: f32,
    pub keys: Keys,
    pub errand: Errand,
    pub progress: Progress,
    pub route: Route,
    /// The goal that `route` serves.
    pub routed_to: Option<Vec3>,
    /// Whether the route is doubtful. It is walked all the same until a new one comes.
    pub needs_search: bool,
    /// Whether the mesh has changed since the route was last checked.
    pub mesh_changed: bool,
    /// The goal of the search that is under way.
    pub searching: Option<Vec3>,
    pub searched_at: f32,
    /// Where it last arrived. Until its goal moves from there it gives way to everyone.
    pub settled_at: Option<Vec3>,
    pub crossing: Option<Transit>,
    pub stall: Stall,
    /// The velocity that it would have but for those who must give way to it.
    pub wish: Vec2,
    /// See [`Body::heading`].
    pub heading: Vec2,
    /// The rank of whoever is pushing it.
    pub borrowed_rank: f32,
    /// The side, 1 or -1, on which it is passing something that stands; 0 if none.
    pub passing_side: f32,
    pub nearby: Nearby,
}

impl Agent {
    pub fn new(place: NavPoint, radius: f32, top_speed: f32, mut route: Route) -> Self {
        route.clear();
        Self {
            present: true,
            place,
            velocity: Vec3::ZERO,
            radius,
            top_speed,
            pace: 1.0,
            keys: Keys::NONE,
            errand: Errand::Stand,
            progress: Progress::Idle,
            route,
            routed_to: None,
            needs_search: false,
            mesh_changed: false,
            searching: None,
            searched_at: f32::NEG_INFINITY,
            settled_at: None,
            crossing: None,
            stall: Stall::default(),
            wish: Vec2::ZERO,
            heading: Vec2::ZERO,

            borrowed_rank: f32::INFINITY,
            passing_side: 0.0,
            nearby: Nearby::UNKNOWN,
        }
    }

    pub fn position(&self) -> Vec3 {
        self.crossing.map_or(self.place.pos, |crossing| crossing.pos)
    }

    pub fn speed(&self) -> f32 {
        let least = if self.stall.lingering() { CRAWL * 4.0 } else { CRAWL };
        if self.pace > 0.0 { (self.pace * self.top_speed).max(least.min(self.top_speed)) } else { 0.0 }
    }

    pub fn at_rest(&self) -> bool {
        matches!(self.progress, Progress::Arrived | Progress::Unreachable)
    }

    /// Whether it stands still and is content to, so that it need not be stepped every time.
    pub fn dozes(&self) -> bool {
        let content = match self.errand {
            Errand::Stand => self.progress == Progress::Idle,
            Errand::Steer(_) => false,
            Errand::GoTo(_) => self.at_rest(),
        };
        content && self.velocity == Vec3::ZERO && self.borrowed_rank == f32::INFINITY
    }

    pub fn drop_goal(&mut self, errand: Errand) {
        self.route.clear();
        (self.errand, self.routed_to, self.settled_at) = (errand, None, None);
        (self.needs_search, self.searching) = (false, None);
    }

    /// How the others see it.
    pub fn body(&self) -> Body {
        if let Some(crossing) = &self.crossing {
            let disc = Disc { pos: crossing.claim(), velocity: Vec3::ZERO, radius: self.radius };
            return Body::unyielding(disc, Stance::Crossing);
        }
        let remaining = self.route.remaining(self.place.pos);
        // Whoever is nearest its goal goes first. That stays so as it goes, so nobody dithers.
        let (stance, rank) = match self.errand {
            Errand::Stand => (Stance::Idle, 3e3),
            Errand::Steer(_) => (Stance::Walking, 1e3),
            Errand::GoTo(_) if self.at_rest() => (Stance::Settled, 2e3 + remaining),
            Errand::GoTo(_) if self.settled_at.is_some() => (Stance::Walking, 1.5e3 + remaining),
            Errand::GoTo(_) => (Stance::Walking, remaining - self.stall.waited.min(3.0)),
        };
        let rank = if self.stall.remedy >= Remedy::Insist { rank * 0.1 - 1e3 } else { rank };
        Body {
            at: self.place.pos.xz(),
            height: if self.present { self.place.pos.y } else { f32::INFINITY },
            radius: self.radius * if self.stall.remedy >= Remedy::Squeeze { 0.76 } else { 1.0 },
            velocity: self.velocity.xz(),
            wish: self.wish,
            heading: self.heading,
            rank: rank.min(self.borrowed_rank),
            goal: if let Errand::GoTo(goal) = self.errand { goal.xz() } else { Vec2::INFINITY },
            remaining,
            waited: self.stall.waited,
            stalled: self.stall.stalled,
            stance,
        }
    }

    /// Keeps the route pointing at the goal. The costlier checks are made only when `looking`.
    pub fn tend_route(&mut self, mesh: &NavMesh, goal: Vec3, looking: bool, settings: &CrowdSettings) {
        if self.settled_at.is_some_and(|settled| settled.distance_squared(goal) > 0.25) {
            self.settled_at = None;
        }
        if looking && std::mem::take(&mut self.mesh_changed) {
            self.needs_search |= !self.route.complete || self.route.is_outdated(mesh);
        }
        let moved = self.routed_to.map_or(f32::INFINITY, |old| old.distance(goal));
        let direct = self.route.on_last_leg() && self.route.remaining(self.place.pos) < 4.0;
        let urgent = moved > 2.0 && self.searching.is_none() && !self.needs_search;
        let retargets = moved > 0.02 && (looking || direct || urgent);
        if retargets && self.retarget(mesh, goal) {
            return;
        }
        let near_aim = self.route.aim().xz().distance(self.place.pos.xz()) < 0.3 + self.speed() * 0.1;
        let due = retargets || (looking && !self.at_rest()) || (near_aim && !self.route.on_last_leg());
        if due && !self.route.look_ahead(mesh, self.place, settings.corner_room) {
            self.needs_search = true;
        }
    }

    /// Follows a goal that has moved, without a search if it can. Returns whether the way is straight.
    fn retarget(&mut self, mesh: &NavMesh, goal: Vec3) -> bool {
        if self.route.go_straight(mesh, self.place, goal) {
            (self.routed_to, self.needs_search, self.searching) = (Some(goal), false, None);
            return true;
        }
        match ground_at(mesh, goal) {
            Some(end) if end.pos != goal && self.route.go_straight(mesh, self.place, end.pos) => {
                (self.routed_to, self.needs_search, self.searching) = (Some(goal), false, None);
                return true;
            }
            Some(end) => {
                let trusted = self.route.stretch(mesh, self.place, end);
                self.needs_search |= trusted != Some(true) && self.searching.is_none();
                if trusted.is_some() {
                    self.routed_to = Some(goal);
                } else if self.routed_to.is_some_and(|old| old.distance(goal) > 8.0) && self.route.complete {
                    // The old path leads somewhere else altogether.
                    self.route.clear();
                }
            }
            None => {
                self.route.head_for(self.place, false);
                (self.routed_to, self.needs_search, self.searching) = (Some(goal), false, None);
            }
        }
        false
    }

    /// The goal to search for now, if a search is due.
    pub fn search_due(&mut self, mesh: &NavMesh, time: f32) -> Option<NavPoint> {
        let Errand::GoTo(goal) = self.errand else { return None };
        let rested = time - self.searched_at > SEARCH_PAUSE || self.route.next().is_none();
        if !self.needs_search || self.searching.is_some() || !rested {
            return None;
        }
        let end = ground_at(mesh, goal)?;
        (self.needs_search, self.searching, self.searched_at) = (false, Some(goal), time);
        Some(end)
    }
}

/// The nearest place on the mesh to something that may be in the air, or against a wall.
pub(crate) fn ground_at(mesh: &NavMesh, pos: Vec3) -> Option<NavPoint> {
    SNAP_REACHES.into_iter().find_map(|reach| mesh.snap(pos, reach))
}
