//! Bots that play the player's game: they fetch what they need, pick a gun, strafe and shoot.
//!
//! A [`Bot`] is handed a [`Situation`] about ten times a second, and answers with a [`Decision`]. It
//! selects a target, chooses a goal by utility, selects a weapon, and moves in a fight by context steering.
//! A [`Helm`] steers a skiff by fuzzy rules. Either is *aware* if it is given the level's terrain analysis,
//! and *plain* if not.

mod context_steering;
mod goal;
mod helm;
mod item_timing;
mod personality;
mod playbook;
mod situation;
mod tactics;
mod target_selection;
#[cfg(test)]
mod tests;
mod utility;
mod weapon_selection;

use glam::Vec3;
use rand::{Rng, RngExt};

pub use helm::{Helm, Waters};
pub use personality::Personality;
pub use playbook::{Playbook, Talent};
pub use situation::{Decision, Gun, Hazard, Situation, Stride, Supply, Task};

use self::context_steering::SteeringContext;
use self::goal::BotGoal;
use self::item_timing::ItemTimers;
use self::tactics::CoverState;
use self::target_selection::TargetSelector;
use super::fire_safety::has_line_of_fire;
use super::strafe::Strafe;
use super::{Contact, Figure, Who};
use crate::level::Zone;

/// Metres from a place at which a bot has got there.
const ARRIVAL_RADIUS: f32 = 0.8;
/// It runs toward a foe who is beyond this share of its gun's range.
const IN_RANGE: f32 = 0.9;
/// With a foe about, it reloads only when under this share of the magazine is left.
const LOW_MAGAZINE: f32 = 0.35;

/// The mind of one bot.
#[derive(Clone, Debug)]
pub struct Bot {
    personality: Personality,
    talent: Talent,
    targeting: TargetSelector,
    item_timers: ItemTimers,
    cover: CoverState,
    goal: BotGoal,
    strafe: Strafe,
}

impl Bot {
    /// A bot that knows of nobody.
    pub fn new(personality: Personality, talent: Talent) -> Self {
        Self {
            personality,
            talent,
            targeting: TargetSelector::new(talent.senses),
            item_timers: ItemTimers::default(),
            cover: CoverState::default(),
            goal: BotGoal::Duty,
            strafe: Strafe::new(1.0),
        }
    }

    /// Begins a new life, in which it remembers only when the items are due.
    #[doc(alias = "respawn")]
    pub fn revive(&mut self) {
        *self = Self { item_timers: self.item_timers, ..Self::new(self.personality, self.talent) };
    }

    /// Hears, if it is near enough, a noise that `who` made at `pos` and that carries `reach` metres.
    pub fn hear(&mut self, me: &Figure, who: Who, pos: Vec3, reach: f32, now: f32, rng: &mut impl Rng) {
        self.targeting.perception.hear(now, me, who, pos, reach, rng);
    }

    /// Feels a hit from `who` that was travelling along `direction`.
    pub fn feel(&mut self, me: &Figure, who: Who, direction: Vec3, now: f32) {
        self.targeting.perception.feel(now, me, who, direction);
    }

    /// Forgets a foe, as when it has died.
    pub fn forget(&mut self, who: Who) {
        self.targeting.perception.memory.forget(who);
    }

    /// Looks, weighs its needs, and decides.
    pub fn think(&mut self, situation: &Situation, playbook: &Playbook, rng: &mut impl Rng) -> Decision {
        let target = self.targeting.look(situation, &self.talent, playbook.fixation);
        self.item_timers.look(situation, &playbook.items);
        self.goal = self.choose_goal(situation, target.as_ref(), playbook, rng);

        let mut decision = Decision { gun: situation.held, state: self.goal.name(), ..Decision::default() };
        let chest = situation.me.chest();
        let clear_shot =
            target.is_some_and(|foe| has_line_of_fire(&situation.me, &foe, situation.now, situation.world));
        match (target, situation.task) {
            (Some(foe), _) => self.attack(&foe, clear_shot, situation, playbook, rng, &mut decision),
            (None, Some(Task::Shoot(point))) if self.goal == BotGoal::Duty => {
                self.shoot(point, chest.distance(point), situation, playbook, &mut decision);
            }
            (None, _) => self.stay_ready(situation, playbook, &mut decision),
        }
        let range = situation.guns.get(situation.held).map_or(0.0, |gun| gun.range);
        let is_out_of_reach = |foe: &Contact| {
            let distance = foe.pos.distance(situation.me.pos);
            distance > range * IN_RANGE || !clear_shot && distance > playbook.footwork.elbow_room
        };
        decision.stride = match (self.goal, target, situation.task) {
            (BotGoal::Fight, Some(foe), _) if is_out_of_reach(&foe) => Stride::To(foe.pos),
            (BotGoal::Fight, Some(foe), _) => self.step(Some(foe.pos), situation, playbook, rng),
            // It is holding fire, as when a barrel is near the line, so it circles for a better angle.
            (BotGoal::Duty, None, Some(Task::Shoot(point))) if !decision.fire => {
                self.step(Some(point), situation, playbook, rng)
            }
            _ if self.targeting.hazards[0].is_some() => self.step(None, situation, playbook, rng),
            _ => self.goal.stride(situation),
        };
        decision.crouch = self.goal == BotGoal::Hide(None) && decision.stride == Stride::Stand;
        decision
    }

    fn attack(
        &self,
        foe: &Contact,
        clear: bool,
        situation: &Situation,
        playbook: &Playbook,
        rng: &mut impl Rng,
        decision: &mut Decision,
    ) {
        let Situation { me, now, guns, held, .. } = *situation;
        decision.aim = Some(foe.chest(now));
        if let Some(gun) = guns.get(held).filter(|_| self.targeting.has_reacted(now, &self.talent)) {
            let point = gun.ballistics.aim(me.chest(), foe, now, &self.talent.skill, rng);
            self.shoot(point, self.targeting.nearest_foe_distance(me.pos), situation, playbook, decision);
            decision.fire &= clear;
        }
    }

    /// Selects a gun, and fires at `point` if that is safe. `room` is the distance to the nearest foe.
    fn shoot(
        &self,
        point: Vec3,
        room: f32,
        situation: &Situation,
        playbook: &Playbook,
        decision: &mut Decision,
    ) {
        let Situation { me, guns, held, .. } = *situation;
        let distance = me.chest().distance(point);
        decision.aim = Some(point);
        decision.gun = self.choose_gun(situation, distance, room, playbook);
        let is_safe =
            |index| guns.get(index).is_some_and(|gun| weapon_selection::is_safe(gun, point, situation));
        if is_safe(decision.gun) {
            decision.fire = decision.gun == held && distance <= guns[held].range;
        } else {
            // Choosing again with no room rules out every gun with splash.
            decision.gun = self.choose_gun(situation, distance, 0.0, playbook);
            decision.fire = decision.gun == held && is_safe(held) && distance <= guns[held].range;
        }
    }

    /// With no target: faces the latest sign of a foe, selects the gun for where one may appear, and
    /// reloads.
    fn stay_ready(&self, situation: &Situation, playbook: &Playbook, decision: &mut Decision) {
        let (Situation { me, now, guns, .. }, watch) = (*situation, &playbook.tactics.watch);
        let latest = self.targeting.latest(me.pos);
        let sign = latest.filter(|contact| now - contact.time < playbook.wariness);
        let ground = watch.nearest_post(situation);
        decision.aim = sign.map(|contact| contact.chest(now)).or_else(|| match self.goal {
            // Even an old belief about a foe is a better direction to watch than the junctions.
            BotGoal::Overwatch(overwatch) if overwatch.is_near(me.pos) => {
                Some(latest.map_or(overwatch.watch, |foe| foe.chest(now)))
            }
            _ => watch.glance(situation, ground?),
        });
        let expected = ground.map_or(playbook.arms.usual_range, |post| post.depth);
        let distance = sign.map_or(expected, |contact| contact.pos.distance(me.pos).min(expected));
        decision.gun = self.choose_gun(situation, distance, distance, playbook);
        let wanted = if sign.is_some() { LOW_MAGAZINE } else { 1.0 };
        decision.reload = guns.get(decision.gun).is_some_and(|gun| gun.loaded < wanted);
    }

    /// A step by context steering: away from hazards, and round `circled` at the gun's preferred range.
    fn step(
        &mut self,
        circled: Option<Vec3>,
        situation: &Situation,
        playbook: &Playbook,
        rng: &mut impl Rng,
    ) -> Stride {
        let Situation { me, now, guns, held, task, .. } = *situation;
        self.strafe.reverse_if_due(now, || {
            let (stiff, agile) = playbook.footwork.weave;
            self.personality.agility.between(stiff, agile) * rng.random_range(0.5..1.5)
        });
        let wanted =
            guns.get(held).map(|gun| self.personality.distance.between(gun.preferred.0, gun.preferred.1));
        let leash = match task {
            Some(Task::Guard(zone)) => Zone::new(zone.at, zone.radius * 2.0).contains(me.pos).then_some(zone),
            _ => None,
        };
        let exposure = situation.strategy.map(|_| playbook.tactics.footing);
        let TargetSelector { perception, hazards, .. } = &self.targeting;
        let context = SteeringContext {
            foe: circled.zip(wanted),
            side: self.strafe.side,
            exposure,
            leash,
            hazards,
            memory: &perception.memory,
        };
        context.best_direction(situation, &playbook.footwork).map_or(Stride::Stand, Stride::Toward)
    }
}

/// The `N` items with the least `distance`, nearest first.
fn nearest<T: Copy, const N: usize>(
    items: impl IntoIterator<Item = T>,
    distance: impl Fn(T) -> f32,
) -> [Option<T>; N] {
    let mut nearest = [None; N];
    for item in items {
        if let Some(rank) =
            nearest.iter().position(|kept| kept.is_none_or(|kept| distance(item) < distance(kept)))
        {
            nearest[rank..].rotate_right(1);
            nearest[rank] = Some(item);
        }
    }
    nearest
}
