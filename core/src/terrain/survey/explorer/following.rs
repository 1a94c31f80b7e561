//! Which leads are worth following, and following them.

use glam::Vec3;

use super::flood::Explorer;
use super::leads::{Lead, LeadKind};
use super::moves::SAME_PLACE;
use super::{Gait, Mover, Outcome};

/// How many spacings away a waypoint may be, to walk from it to the start of a lead.
pub(super) const APPROACH: f32 = 2.5;
/// A probe that gets no further than this, in metres, has met the wall that the navmesh expects.
const AT_WALL: f32 = 0.6;

impl<M: Mover> Explorer<'_, M> {
    /// Tries the leads that may find a new place or a way home. Says whether there were any.
    pub fn follow_leads(&mut self) -> bool {
        let mut any = false;
        for index in 0..self.leads.len() {
            let mut lead = self.leads[index];
            if lead.tried_for_new_ground && lead.tried_for_escape {
                continue;
            }
            let Some(nearest) = self.approaches(lead.from, APPROACH).next().or_else(|| self.beside(&lead))
            else {
                continue;
            };
            if !lead.tried_for_new_ground {
                lead.tried_for_new_ground = true;
                if self.may_find_new_ground(&mut lead) {
                    self.follow(&lead, false);
                    any = true;
                }
            } else if self.may_escape(&lead, nearest) {
                lead.tried_for_escape = true;
                self.follow(&lead, true);
                any = true;
            }
            any |= !self.leads[index].tried_for_new_ground;
            self.leads[index] = lead;
            self.spread();
        }
        any
    }

    /// A waypoint near the start of a link. A link is tried even where the navmesh has no way to it.
    fn beside(&self, lead: &Lead) -> Option<usize> {
        let is_link = matches!(lead.kind, LeadKind::Door | LeadKind::Ride);
        is_link.then(|| self.graph.around(lead.from, self.spacing).first().copied()).flatten()
    }

    /// Whether the lead may end in a fall, or at a place with no waypoint. Sets where a probe lands.
    fn may_find_new_ground(&mut self, lead: &mut Lead) -> bool {
        if lead.kind == LeadKind::Probe {
            let beyond = lead.from.move_towards(lead.to, AT_WALL);
            if self.graph.fall_index.nearest(beyond, 2.0 * SAME_PLACE).is_some() {
                return false;
            }
            // A trial move, without the walk to its start. Most probes meet a wall and end here.
            lead.lands = match self.mover.try_move(lead.from, lead.to, Gait::Creep) {
                Outcome::Fell(_) => return true,
                Outcome::Stood(end) => Some(end).filter(|end| end.distance(lead.from) > AT_WALL),
            };
            lead.tried_for_escape = lead.lands.is_none();
        }
        lead.kind == LeadKind::Ride
            || lead.lands.is_some_and(|lands| self.approaches(lands, 1.0).next().is_none())
    }

    /// Whether the lead goes from a waypoint with no way home, `nearest`, to near one that has.
    pub fn may_escape(&self, lead: &Lead, nearest: usize) -> bool {
        let leads_home = |index: usize| self.graph.waypoints[index].leads_home;
        !leads_home(nearest)
            && lead.lands.is_some_and(|lands| self.approaches(lands, APPROACH).take(3).any(leads_home))
    }

    /// Walks from a waypoint to the start of the lead, and along it.
    fn follow(&mut self, lead: &Lead, escaping: bool) {
        let candidates = self.approaches(lead.from, APPROACH).chain(self.beside(lead));
        let leads_home = |index: usize| self.graph.waypoints[index].leads_home;
        let origins: Vec<_> = candidates.filter(|&index| !(escaping && leads_home(index))).take(3).collect();
        let attempt = |origin: usize| Some((origin, self.attempt(self.graph.waypoints[origin].pos, lead)?));
        match origins.into_iter().find_map(attempt) {
            // Keep this exact place as a waypoint: in a narrow passage the next lead may be reachable only
            // from it.
            Some((origin, Outcome::Stood(end)))
                if end.distance(lead.from) > SAME_PLACE && self.graph.around(end, SAME_PLACE).is_empty() =>
            {
                let waypoint = self.add_waypoint(end);
                self.graph.connect(origin, waypoint);
            }
            Some((origin, outcome)) => self.record(origin, outcome),
            None => {}
        }
    }

    /// The outcome of the lead; `None` if the body cannot get from `from` to its start.
    fn attempt(&mut self, from: Vec3, lead: &Lead) -> Option<Outcome> {
        let start = match self.mover.try_move(from, lead.from, Gait::Run) {
            Outcome::Stood(end) if end.distance(lead.from) < AT_WALL => end,
            // A jump pad or a teleporter takes the body before it gets to the middle.
            Outcome::Stood(end) if end.distance(lead.to) > AT_WALL => return None,
            taken => return Some(taken).filter(|_| lead.kind == LeadKind::Ride),
        };
        Some(match lead.kind {
            LeadKind::Ride => self.mover.try_move(lead.to, lead.to, Gait::Creep),
            LeadKind::Probe | LeadKind::Door => self.mover.try_move(start, lead.to, Gait::Creep),
            LeadKind::Crossing => match self.mover.try_move(start, lead.via, Gait::Run) {
                Outcome::Stood(border) => self.mover.try_move(border, lead.to, Gait::Run),
                fell => fell,
            },
        })
    }
}
