//! What a bot is about: whichever of its desires is strongest.

use glam::Vec3;
use rand::Rng;

use super::needs::Want;
use super::tactics::Vigil;
use super::{Bot, Playbook, Situation, Stride, THERE, Task};
use crate::mind::Contact;

/// Seconds after which a place that was not reached is given up.
pub(super) const GIVE_UP: f32 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Purpose {
    /// The foe in sight.
    Fight,
    Fetch(Want),
    /// The situation's task.
    Duty,
    /// Go to where a foe was seen or heard.
    Search(Vec3),
    Watch(Vigil),
    /// Dash to a place out of the foe's sight, or stay if it is in one.
    Hide(Option<Vec3>),
    /// Step out of cover to a place that sees the foe.
    Peek(Vec3),
    /// Go to its friends.
    Regroup(Vec3),
    Roam {
        to: Vec3,
        until: f32,
    },
}

impl Purpose {
    pub fn name(self) -> &'static str {
        match self {
            Purpose::Fight => "attack",
            Purpose::Fetch(_) => "fetch",
            Purpose::Duty => "advance",
            Purpose::Search(_) => "search",
            Purpose::Watch(vigil) if vigil.has_arrived => "hold",
            Purpose::Watch(_) => "take_post",
            Purpose::Hide(_) => "hide",
            Purpose::Peek(_) => "peek",
            Purpose::Regroup(_) => "regroup",
            Purpose::Roam { .. } => "roam",
        }
    }

    /// The place of the item that it is going for, or keeping watch over.
    pub fn site(self) -> Option<Vec3> {
        match self {
            Purpose::Fetch(want) => Some(want.pos),
            Purpose::Watch(vigil) => vigil.site,
            _ => None,
        }
    }

    /// What the legs do when there is nothing to circle or to dodge.
    pub fn stride(self, situation: &Situation) -> Stride {
        let pos = situation.me.pos;
        match (self, situation.task) {
            (Purpose::Fetch(Want { pos: to, .. }) | Purpose::Search(to) | Purpose::Roam { to, .. }, _)
            | (Purpose::Regroup(to), _)
            | (Purpose::Duty, Some(Task::Visit(to))) => Stride::To(to),
            (Purpose::Hide(Some(to)) | Purpose::Peek(to), _) => {
                (to - pos).with_y(0.0).try_normalize().map_or(Stride::Stand, Stride::Toward)
            }
            (Purpose::Duty, Some(Task::Guard(zone))) if pos.distance(zone.at) > zone.radius / 2.0 => {
                Stride::To(zone.at)
            }
            (Purpose::Watch(vigil), _) if !vigil.has_arrived => Stride::To(vigil.pos),
            _ => Stride::Stand,
        }
    }
}

impl Bot {
    pub(super) fn choose_purpose(
        &mut self,
        situation: &Situation,
        target: Option<&Contact>,
        playbook: &Playbook,
        rng: &mut impl Rng,
    ) -> Purpose {
        let task = situation.task;
        if let (Some(map), None) = (situation.strategy, task) {
            return self.choose_ground(situation, map, target, playbook, rng);
        }
        let needs = self.needs(situation, target, playbook);
        if let Some(want) = self.errand(situation, &needs, playbook, |_| true) {
            Purpose::Fetch(want)
        } else if target.is_some() && (task.is_none() || needs.fight > playbook.duty) {
            Purpose::Fight
        } else if task.is_some() {
            Purpose::Duty
        } else {
            self.prowl(situation, rng)
        }
    }

    /// Follows up the latest sign of a foe, or else walks from one random place to the next.
    pub(super) fn prowl(&mut self, situation: &Situation, rng: &mut impl Rng) -> Purpose {
        let Situation { me, now, place, mesh, keys, .. } = *situation;
        if let Some(&Contact { who, pos, in_sight, .. }) = self.gaze.latest(me.pos) {
            match mesh.snap(pos, 2.0).filter(|&there| mesh.reachable(place, there, keys)) {
                Some(there) if there.pos.distance(me.pos) > 2.0 * THERE => return Purpose::Search(there.pos),
                _ if in_sight => {}
                _ => self.gaze.memory.forget(who),
            }
        }
        match self.purpose {
            Purpose::Roam { to, until } if now < until && to.distance(me.pos) > 2.0 * THERE => self.purpose,
            _ => Purpose::Roam { to: mesh.random_point(rng).pos, until: now + GIVE_UP },
        }
    }
}
