//! Item timing: which items a bot has seen to be gone, and when it expects each one to respawn.

use glam::Vec3;
use serde::Deserialize;

use super::{Situation, Supply};

/// How respawn times are estimated. Metres, and shares from 0 to 1.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Stocktaking", deny_unknown_fields)]
pub(super) struct ItemTimingRules {
    /// From here it can tell whether an item is there.
    sight: f32,
    /// An item that it finds gone from this near has only just been taken.
    fresh: f32,
    /// Any other is expected back after this share of the longest that it can still be away.
    guess: f32,
}

#[derive(Clone, Copy, Debug, Default)]
struct ItemTimer {
    pos: Vec3,
    /// When the item is expected back.
    due: f32,
    /// When it is back for certain, unless it is taken again.
    latest: f32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ItemTimers([ItemTimer; 16]);

impl ItemTimers {
    /// Seconds until it expects the item.
    pub fn wait(&self, supply: &Supply, now: f32) -> f32 {
        self.0.iter().find(|timer| timer.pos == supply.pos).map_or(0.0, |timer| (timer.due - now).max(0.0))
    }

    /// Whether it expects the item to be there by the time that it could be.
    pub fn expects(&self, supply: &Supply, situation: &Situation) -> bool {
        self.wait(supply, situation.now) * situation.speed <= supply.pos.distance(situation.me.pos)
    }

    /// Corrects its beliefs about the places in sight.
    pub fn look(&mut self, situation: &Situation, rules: &ItemTimingRules) {
        let Situation { me, now, world, .. } = *situation;
        for supply @ &Supply { pos, there, absence: longest, .. } in situation.supplies {
            let is_news = if there { self.wait(supply, now) > 0.0 } else { self.expects(supply, situation) };
            if !is_news
                || me.pos.distance(pos) > rules.sight
                || !world.in_sight(me.eyes(), pos + Vec3::Y * 0.5)
            {
                continue;
            }
            let rank = |timer: &ItemTimer| if timer.pos == pos { f32::MIN } else { timer.latest };
            let Some(entry) = self.0.iter_mut().min_by(|a, b| rank(a).total_cmp(&rank(b))) else { return };
            let guess = |latest: f32| now + (latest - now) * rules.guess;
            let (due, latest) = if there {
                (now, now)
            } else if entry.pos == pos && now < entry.latest {
                (guess(entry.latest).max(entry.due), entry.latest)
            } else if me.pos.distance(pos) < rules.fresh {
                (now + longest, now + longest)
            } else {
                (guess(now + longest), now + longest)
            };
            *entry = ItemTimer { pos, due, latest };
        }
    }
}
