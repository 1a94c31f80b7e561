//! Tactical positioning: what an aware bot does that a plain one does not. It takes cover, stays near its
//! friends, controls weapon spawns and keeps overwatch. Its body, senses, aim and needs are a plain bot's.

mod cohesion;
mod cover;
mod exposure;
mod item_control;
mod overwatch;
mod threats;

use rand::Rng;
use serde::Deserialize;

pub(super) use self::cover::CoverState;
pub(super) use self::exposure::ExposureWeights;
pub(super) use self::overwatch::Overwatch;

use self::cohesion::CohesionRules;
use self::cover::BotCoverRules;
use self::item_control::{ItemControlRules, WeaponSite};
use self::overwatch::OverwatchRules;
use super::goal::BotGoal;
use super::utility::ItemGoal;
use super::{Bot, Playbook, Situation, Supply};
use crate::level::Item;
use crate::mind::Contact;
use crate::terrain::survey::StrategyMap;

/// The tuning of an aware bot. Metres and seconds.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename = "Tactics", deny_unknown_fields)]
pub(super) struct TacticsRules {
    /// For how long it goes after a foe who has broken off, and the least health for that.
    pursuit: (f32, f32),
    /// After this long with no fight, it follows up any sign of a foe.
    boredom: f32,
    /// For how long it leaves an item to a foe who was nearer to it.
    deference: f32,
    /// From cover or overwatch, a gun's utility gains the damage of one shot times this.
    opening: f32,
    pub footing: ExposureWeights,
    cover: BotCoverRules,
    company: CohesionRules,
    prizes: ItemControlRules,
    pub watch: OverwatchRules,
}

impl Bot {
    /// A priority list: take cover, fetch an item, fight, pursue, collect a weapon, regroup, keep
    /// overwatch.
    pub(super) fn choose_tactical_goal(
        &mut self,
        situation: &Situation,
        map: &StrategyMap,
        target: Option<&Contact>,
        playbook: &Playbook,
        rng: &mut impl Rng,
    ) -> BotGoal {
        let (Situation { me, health, .. }, tactics) = (*situation, &playbook.tactics);
        let (company, rally) = (&tactics.company, tactics.company.rally(situation));
        let foe = target.or(self.targeting.latest(me.pos)).copied();
        let is_needed = foe.is_some_and(|foe| company.needs_help(&foe, situation));
        let is_handy = |supply: &Supply| {
            self.has_claim(supply, situation, tactics)
                && company.allows_errand(me.pos, supply.pos, rally, is_needed)
        };
        let errand = self.best_item(situation, &self.needs(situation, target, playbook), playbook, is_handy);
        let sheltering = (foe.filter(|_| !is_needed)).and_then(|foe| {
            self.cover.seek(&foe, errand, &self.targeting.perception.memory, situation, &tactics.cover, rng)
        });
        let retreat =
            rally.filter(|&rally| foe.is_some_and(|foe| company.is_retreat(me.pos, rally, foe.pos)));
        match (sheltering, errand, retreat) {
            (Some(BotGoal::Hide(None)), _, Some(rally)) => return BotGoal::Regroup(rally),
            (Some(goal), ..) => return goal,
            (_, Some(want), _) => return BotGoal::Fetch(want),
            _ if target.is_some() => return retreat.map_or(BotGoal::Fight, BotGoal::Regroup),
            _ => {}
        }
        let is_keen =
            self.targeting.fought_within(tactics.pursuit.0) || self.targeting.since_fight > tactics.boredom;
        if is_needed || foe.is_some() && is_keen && health > tactics.pursuit.1 {
            return self.hunt(situation, rng);
        }
        let site = tactics.prizes.best(situation, &self.item_timers, rally, self.goal.site());
        match (site, rally) {
            (Some(WeaponSite { supply, is_available: true }), _)
                if self.has_claim(&supply, situation, tactics) =>
            {
                BotGoal::Fetch(ItemGoal::without_utility(supply.pos))
            }
            (_, Some(rally))
                if company.is_astray(me.pos, rally, matches!(self.goal, BotGoal::Overwatch(_))) =>
            {
                BotGoal::Regroup(rally)
            }
            _ => self
                .choose_overwatch(situation, map, site.map(|site| site.supply.pos), &tactics.watch, rng)
                .map_or_else(|| self.hunt(situation, rng), BotGoal::Overwatch),
        }
    }

    /// Whether it should be the one to fetch an item: no known foe is nearer, and a weapon is not left to
    /// friends.
    fn has_claim(
        &self,
        &Supply { item, pos, .. }: &Supply,
        situation: &Situation,
        tactics: &TacticsRules,
    ) -> bool {
        let mut known = self
            .targeting
            .perception
            .memory
            .contacts()
            .filter(|foe| situation.now - foe.time < tactics.deference);
        let is_contested = known.any(|foe| foe.pos.distance(pos) < situation.me.pos.distance(pos));
        let is_left_to_friends =
            matches!(item, Item::Weapon(_)) && tactics.company.is_left_to_friends(pos, situation);
        !is_contested && !is_left_to_friends
    }

    /// The weight of one shot's damage in weapon selection. It is 0 in the open, where damage a second
    /// matters.
    pub(super) fn worth_of_opening(&self, now: f32, tactics: &TacticsRules) -> f32 {
        let lies_in_wait =
            matches!(self.goal, BotGoal::Overwatch(_)) || self.cover.is_in_use(now, &tactics.cover);
        if lies_in_wait { tactics.opening } else { 0.0 }
    }
}
