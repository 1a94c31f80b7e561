//! What a bot is about: whichever of its desires is strongest.

use glam::Vec3;
use rand::Rng;

use super::needs::{Needs, Want};
use super::watch::Vigil;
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
            Purpose::Roam { .. } => "roam",
        }
    }

    /// What the legs do when there is nothing to circle or to dodge.
    pub fn stride(self, situation: &Situation) -> Stride {
        let pos = situation.me.pos;
        match (self, situation.task) {
            (Purpose::Fetch(Want { pos: to, .. }) | Purpose::Search(to) | Purpose::Roam { to, .. }, _)
            | (Purpose::Duty, Some(Task::Visit(to))) => Stride::To(to),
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
        let Situation { me, health, guns, task, .. } = *situation;
        let may_lie_in_wait = situation.strategy.is_some() && target.is_none() && task.is_none();
        if may_lie_in_wait && let Some(vigil) = self.ambush(situation, &playbook.watch) {
            return Purpose::Watch(vigil);
        }
        let foe = target.map(|foe| foe.pos.distance(me.pos));
        let needs = Needs::of(health, guns, foe, &self.personality, playbook);
        let otherwise = if task.is_some() { playbook.duty } else { playbook.restlessness };
        let fetching = if let Purpose::Fetch(want) = self.purpose { Some(want) } else { None };
        let bar = needs.fight.max(otherwise);
        if let Some(want) =
            self.shopping.best(situation, &needs, (&self.personality, playbook), fetching, bar)
        {
            Purpose::Fetch(want)
        } else if target.is_some() && (task.is_none() || needs.fight > otherwise) {
            Purpose::Fight
        } else if task.is_some() {
            Purpose::Duty
        } else {
            let vigil =
                situation.strategy.and_then(|map| self.keep_watch(situation, map, &playbook.watch, rng));
            vigil.map_or_else(|| self.prowl(situation, rng), Purpose::Watch)
        }
    }

    /// Follows up the latest sign of a foe, or else walks from one random place to the next.
    fn prowl(&mut self, situation: &Situation, rng: &mut impl Rng) -> Purpose {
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
