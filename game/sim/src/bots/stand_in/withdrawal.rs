//! How the `sneak` stand-in breaks contact once it is found: back along its own trail, without a shot.

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Mode;
use breakwater_core::mind::bot::{Decision, Stride};
use glam::Vec3;

use super::Picture;

/// Metres between two places of its trail, and how many it remembers.
const CRUMB_GAP: f32 = 4.0;
const CRUMBS: usize = 24;

#[derive(Default)]
pub(super) struct Withdrawal {
    /// Where it has walked unnoticed, oldest first.
    trail: Vec<Vec3>,
    /// When the fight began, or when it last gave up running.
    since: Option<f32>,
    refuge: Option<Vec3>,
}

impl Withdrawal {
    /// Returns whether it is running or hiding.
    pub fn amend(&mut self, decision: &mut Decision, picture: Picture) -> bool {
        let (me, now, rules) = (picture.me, picture.view.cx.now, &picture.rules().stalking);
        let hunters = picture.within(rules.hunted_within).filter(|machine| machine.thoughts.aware);
        if hunters.clone().next().is_none() {
            (self.since, self.refuge) = (None, None);
            if self.trail.iter().all(|crumb| crumb.distance(me.pos) > CRUMB_GAP) {
                self.trail.drain(..self.trail.len().saturating_sub(CRUMBS));
                self.trail.push(me.pos);
            }
            return false;
        }
        let (runs_for, stands_for) = rules.withdrawal;
        let has_run_for = (now - *self.since.get_or_insert(now)) % (runs_for + stands_for);
        let is_caught = hunters.clone().any(|machine| {
            let strikes = picture.view.enemies.mind(machine.id).is_some_and(|mind| mind.is_melee());
            picture.distance(machine) < rules.strike_from
                && (strikes || machine.plate == 0.0 || machine.stagger.is_some())
        });
        // In a rescue more of them keep landing, so there is no quiet to wait for.
        if has_run_for > runs_for || is_caught || picture.view.cx.mode == Mode::Rescue {
            return false;
        }
        let sight = picture.view.arena.sight();
        let is_safe = |place: &Vec3| {
            picture.watchers().all(|machine| {
                machine.pos.distance(*place) > rules.cones_from.max(place.distance(me.pos))
                    && !sight.in_sight(machine.eyes(), *place + Vec3::Y * me.height)
            })
        };
        self.refuge = self.refuge.filter(is_safe).or_else(|| self.trail.iter().copied().rfind(is_safe));
        let Some(refuge) = self.refuge else { return false };
        (decision.stride, decision.state) = (Stride::To(refuge), "withdraw");
        (decision.aim, decision.fire) = (None, false);
        true
    }
}
