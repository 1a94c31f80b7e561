//! Goal selection: what a bot is trying to do. It is chosen anew at every decision.

use glam::Vec3;
use rand::Rng;

use super::tactics::Overwatch;
use super::utility::ItemGoal;
use super::{ARRIVAL_RADIUS, Bot, Playbook, Situation, Stride, Task};
use crate::mind::Contact;

/// Seconds after which a place that was not reached is given up.
pub(super) const GIVE_UP_AFTER: f32 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum BotGoal {
    /// Fight the target.
    Fight,
    Fetch(ItemGoal),
    /// Do the situation's task.
    Duty,
    /// Go to where a foe was seen or heard.
    Search(Vec3),
    Overwatch(Overwatch),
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

impl BotGoal {
    pub fn name(self) -> &'static str {
        match self {
            BotGoal::Fight => "attack",
            BotGoal::Fetch(_) => "fetch",
            BotGoal::Duty => "advance",
            BotGoal::Search(_) => "search",
            BotGoal::Overwatch(overwatch) if overwatch.has_arrived => "hold",
            BotGoal::Overwatch(_) => "take_post",
            BotGoal::Hide(_) => "hide",
            BotGoal::Peek(_) => "peek",
            BotGoal::Regroup(_) => "regroup",
            BotGoal::Roam { .. } => "roam",
        }
    }

    /// The place of the item that it is going for, or keeping watch over.
    pub fn site(self) -> Option<Vec3> {
        match self {
            BotGoal::Fetch(want) => Some(want.pos),
            BotGoal::Overwatch(overwatch) => overwatch.site,
            _ => None,
        }
    }

    /// The movement for this goal, when there is nothing to circle or to dodge.
    pub fn stride(self, situation: &Situation) -> Stride {
        let pos = situation.me.pos;
        match (self, situation.task) {
            (
                BotGoal::Fetch(ItemGoal { pos: to, .. }) | BotGoal::Search(to) | BotGoal::Roam { to, .. },
                _,
            )
            | (BotGoal::Regroup(to), _)
            | (BotGoal::Duty, Some(Task::Visit(to))) => Stride::To(to),
            (BotGoal::Hide(Some(to)) | BotGoal::Peek(to), _) => {
                (to - pos).with_y(0.0).try_normalize().map_or(Stride::Stand, Stride::Toward)
            }
            (BotGoal::Duty, Some(Task::Guard(zone))) if pos.distance(zone.at) > zone.radius / 2.0 => {
                Stride::To(zone.at)
            }
            (BotGoal::Overwatch(overwatch), _) if !overwatch.has_arrived => Stride::To(overwatch.pos),
            _ => Stride::Stand,
        }
    }
}

impl Bot {
    pub(super) fn choose_goal(
        &mut self,
        situation: &Situation,
        target: Option<&Contact>,
        playbook: &Playbook,
        rng: &mut impl Rng,
    ) -> BotGoal {
        let task = situation.task;
        if let (Some(map), None) = (situation.strategy, task) {
            return self.choose_tactical_goal(situation, map, target, playbook, rng);
        }
        let needs = self.needs(situation, target, playbook);
        if let Some(want) = self.best_item(situation, &needs, playbook, |_| true) {
            BotGoal::Fetch(want)
        } else if target.is_some() && (task.is_none() || needs.fight > playbook.duty) {
            BotGoal::Fight
        } else if task.is_some() {
            BotGoal::Duty
        } else {
            self.hunt(situation, rng)
        }
    }

    /// Searches at the last known position of a foe, or else walks from one random place to the next.
    pub(super) fn hunt(&mut self, situation: &Situation, rng: &mut impl Rng) -> BotGoal {
        let Situation { me, now, place, mesh, keys, .. } = *situation;
        if let Some(&Contact { who, pos, in_sight, .. }) = self.targeting.latest(me.pos) {
            match mesh.snap(pos, 2.0).filter(|&there| mesh.reachable(place, there, keys)) {
                Some(there) if there.pos.distance(me.pos) > 2.0 * ARRIVAL_RADIUS => {
                    return BotGoal::Search(there.pos);
                }
                _ if in_sight => {}
                _ => self.targeting.perception.memory.forget(who),
            }
        }
        match self.goal {
            BotGoal::Roam { to, until } if now < until && to.distance(me.pos) > 2.0 * ARRIVAL_RADIUS => {
                self.goal
            }
            _ => BotGoal::Roam { to: mesh.random_point(rng).pos, until: now + GIVE_UP_AFTER },
        }
    }
}
