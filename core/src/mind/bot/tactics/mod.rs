//! What an aware bot does that a plain one does not: it chooses its ground, and the gun for that ground.
//! Its body, senses, aim and needs are a plain bot's.

mod company;
mod cover;
mod footing;
mod posts;
mod prize;
mod threats;

use rand::Rng;
use serde::Deserialize;

pub(super) use self::cover::Shelter;
pub(super) use self::footing::Footing;
pub(super) use self::posts::Vigil;

use self::company::Company;
use self::cover::Cover;
use self::posts::Watch;
use self::prize::{Prize, Prizes};
use super::needs::Want;
use super::purpose::Purpose;
use super::{Bot, Playbook, Situation, Supply};
use crate::level::Item;
use crate::mind::Contact;
use crate::terrain::survey::StrategyMap;

/// Metres and seconds.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Tactics {
    /// For how long it goes after a foe who has broken off, and the least health for that.
    pursuit: (f32, f32),
    /// After this long with no fight, it follows up any sign of a foe.
    boredom: f32,
    /// For how long it leaves an item to a foe who was nearer to it.
    deference: f32,
    /// From a corner or a post, a gun's first shot counts for as much as this many a second.
    opening: f32,
    pub footing: Footing,
    cover: Cover,
    company: Company,
    prizes: Prizes,
    pub watch: Watch,
}

impl Bot {
    /// The first of these that applies: cover, an errand, a fight, a weapon, its friends, a post.
    pub(super) fn choose_ground(
        &mut self,
        situation: &Situation,
        map: &StrategyMap,
        target: Option<&Contact>,
        playbook: &Playbook,
        rng: &mut impl Rng,
    ) -> Purpose {
        let (Situation { me, health, .. }, tactics) = (*situation, &playbook.tactics);
        let (company, rally) = (&tactics.company, tactics.company.rally(situation));
        let foe = target.or(self.gaze.latest(me.pos)).copied();
        let is_needed = foe.is_some_and(|foe| company.needs_help(&foe, situation));
        let is_handy = |supply: &Supply| {
            self.has_claim(supply, situation, tactics)
                && company.allows_errand(me.pos, supply.pos, rally, is_needed)
        };
        let errand = self.errand(situation, &self.needs(situation, target, playbook), playbook, is_handy);
        let sheltering = (foe.filter(|_| !is_needed)).and_then(|foe| {
            self.shelter.seek(&foe, errand, &self.gaze.memory, situation, &tactics.cover, rng)
        });
        let retreat =
            rally.filter(|&rally| foe.is_some_and(|foe| company.is_retreat(me.pos, rally, foe.pos)));
        match (sheltering, errand, retreat) {
            (Some(Purpose::Hide(None)), _, Some(rally)) => return Purpose::Regroup(rally),
            (Some(purpose), ..) => return purpose,
            (_, Some(want), _) => return Purpose::Fetch(want),
            _ if target.is_some() => return retreat.map_or(Purpose::Fight, Purpose::Regroup),
            _ => {}
        }
        let is_keen = self.gaze.fought_within(tactics.pursuit.0) || self.gaze.peace > tactics.boredom;
        if is_needed || foe.is_some() && is_keen && health > tactics.pursuit.1 {
            return self.prowl(situation, rng);
        }
        let prize = tactics.prizes.best(situation, &self.stock, rally, self.purpose.site());
        match (prize, rally) {
            (Some(Prize { supply, is_ripe: true }), _) if self.has_claim(&supply, situation, tactics) => {
                Purpose::Fetch(Want::whim(supply.pos))
            }
            (_, Some(rally))
                if company.is_astray(me.pos, rally, matches!(self.purpose, Purpose::Watch(_))) =>
            {
                Purpose::Regroup(rally)
            }
            _ => self
                .keep_watch(situation, map, prize.map(|prize| prize.supply.pos), &tactics.watch, rng)
                .map_or_else(|| self.prowl(situation, rng), Purpose::Watch),
        }
    }

    /// Whether an item is its to take: no foe that it knows of is nearer, and no friend is seeing to a weapon.
    fn has_claim(
        &self,
        &Supply { item, pos, .. }: &Supply,
        situation: &Situation,
        tactics: &Tactics,
    ) -> bool {
        let mut known =
            self.gaze.memory.contacts().filter(|foe| situation.now - foe.time < tactics.deference);
        let is_contested = known.any(|foe| foe.pos.distance(pos) < situation.me.pos.distance(pos));
        let is_left_to_friends =
            matches!(item, Item::Weapon(_)) && tactics.company.is_seen_to(pos, situation);
        !is_contested && !is_left_to_friends
    }

    /// How many shots a second a gun's first shot counts for. It is 0 in the open, where a fight goes on.
    pub(super) fn worth_of_opening(&self, now: f32, tactics: &Tactics) -> f32 {
        let lies_in_wait =
            matches!(self.purpose, Purpose::Watch(_)) || self.shelter.is_in_use(now, &tactics.cover);
        if lies_in_wait { tactics.opening } else { 0.0 }
    }
}
