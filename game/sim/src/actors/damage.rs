//! Harm, death and recovery.

use breakwater_core::level::Kind;
use glam::Vec3;

use super::ArmourRules;
use crate::{Actor, ActorId, Actors, Blow, Context, Event, TICK, Team};

/// Who is to answer for some damage. They may have died since.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Culprit {
    pub id: ActorId,
    pub team: Team,
}

/// What the score and the loot need to know of a death.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Death {
    pub kind: Kind,
    pub pos: Vec3,
    /// The killer's team, unless it is the victim's own.
    pub scored_by: Option<Team>,
    /// Whether it was a machine that never knew of its killer.
    pub ambushed: bool,
    /// Whether the player had room for a whole health pickup at that moment.
    pub player_was_wounded: bool,
}

impl Actors {
    /// Harms actor `index` with a blow that travels along `direction`, and returns how that landed.
    pub fn hurt(
        &mut self,
        index: usize,
        damage: f32,
        by: Option<Culprit>,
        direction: Vec3,
        cx: &mut Context,
    ) -> Blow {
        self.harm(index, (damage, ArmourRules::judge), by, direction, cx)
    }

    /// The same, with a blast.
    pub(crate) fn hurt_by_blast(
        &mut self,
        index: usize,
        damage: f32,
        by: Option<Culprit>,
        direction: Vec3,
        cx: &mut Context,
    ) {
        self.harm(index, (damage, ArmourRules::judge_blast), by, direction, cx);
    }

    /// The same, with a weight that no armour stops.
    pub(crate) fn crush(
        &mut self,
        index: usize,
        damage: f32,
        by: Option<Culprit>,
        direction: Vec3,
        cx: &mut Context,
    ) {
        self.harm(index, (damage, |_: &ArmourRules, _: &Actor, _| (Blow::Plain, 1.0)), by, direction, cx);
    }

    fn harm(
        &mut self,
        index: usize,
        (damage, judge): (f32, impl Fn(&ArmourRules, &Actor, Vec3) -> (Blow, f32)),
        by: Option<Culprit>,
        direction: Vec3,
        cx: &mut Context,
    ) -> Blow {
        let (rules, armour, actor) = (&cx.tuning.rules, &cx.tuning.enemies.armour, &mut self.list[index]);
        let by_machine = actor.kind == Kind::Player && by.is_some_and(|by| by.team == Team::MACHINES);
        if !actor.alive() || damage <= 0.0 || by_machine && actor.moves.dashing().is_some() {
            return Blow::Plain;
        }
        let on_machine = actor.kind.is_machine() && by.is_some_and(|by| by.team != actor.team);
        let (blow, factor) = if on_machine { judge(armour, actor, direction) } else { (Blow::Plain, 1.0) };
        let share = rules.damage_to_player.get(&cx.setup.difficulty).filter(|_| by_machine);
        let amount = damage * factor * share.map_or(1.0, |share| share * (1.0 + cx.setup.extra_damage));
        let (who, culprit) = (actor.id, by.map(|by| by.id));
        cx.events.push(Event::Hurt { who, by: culprit, amount, direction, blow });
        actor.unhurt_for = 0.0;
        let absorbed = if blow == Blow::Plate { amount.min(actor.plate) } else { 0.0 };
        actor.plate -= absorbed;
        if !actor.is_immortal(cx.setup) {
            actor.health =
                (actor.health - (amount - absorbed)).max(actor.shell.map_or(0.0, |shell| shell.floor));
        }
        let (kind, team, pos, facing) = (actor.kind, actor.team, actor.pos, actor.facing);
        let plate_broke = absorbed > 0.0 && actor.plate == 0.0;
        cx.events.extend(plate_broke.then_some(Event::PlateBroke { by: culprit, kind, pos, facing }));
        let jolts = plate_broke || matches!(blow, Blow::Flank | Blow::Ambush);
        if jolts && actor.shell.is_none() && actor.staggered_for < armour.longest_stagger {
            actor.stagger = Some((armour.stagger, direction.with_y(0.0).normalize_or_zero()));
        }
        if actor.alive() {
            return blow;
        }
        let ambushed = on_machine && team == Team::MACHINES && !actor.thoughts.aware && actor.shell.is_none();
        cx.events.push(Event::Died {
            who,
            by: culprit,
            kind,
            team,
            pos,
            facing,
            direction,
            unaware: ambushed,
        });
        actor.velocity = Vec3::ZERO;
        self.leave_crowd(index);
        let scored_by = by.map(|by| by.team).filter(|&killers| killers != team);
        let player_was_wounded =
            self.player().is_some_and(|player| player.health + rules.pickups.health <= player.full_health);
        self.deaths.push(Death { kind, pos, scored_by, ambushed, player_was_wounded });
        blow
    }

    /// The deaths since this was last called, in order.
    pub(crate) fn take_deaths(&mut self) -> impl Iterator<Item = Death> {
        self.deaths.drain(..)
    }

    /// People get some health back while they keep out of harm's way.
    pub(crate) fn recover(&mut self, cx: &Context) {
        let recovery = &cx.tuning.rules.recovery;
        for actor in self.list.iter_mut().filter(|actor| actor.alive()) {
            actor.unhurt_for += TICK;
            actor.stunned_for = (actor.stunned_for - TICK).max(0.0);
            actor.staggered_for = (actor.staggered_for + actor.stagger.map_or(-TICK, |_| TICK)).max(0.0);
            actor.stagger =
                actor.stagger.map(|(left, way)| (left - TICK, way)).filter(|&(left, _)| left > 0.0);
            if !actor.kind.is_machine() && actor.unhurt_for > recovery.after {
                let limit = actor.health.max(actor.full_health * recovery.up_to);
                actor.health = (actor.health + recovery.rate * TICK).min(limit);
            }
        }
    }
}
