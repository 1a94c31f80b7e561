//! Every way in which the machines learn of their opponents: sight, noise, pain, wrecks and each other's word.

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Kind;
use breakwater_core::mind::Who;
use glam::Vec3;

use super::Enemies;
use crate::{
    ActorId, Actors, Arena, Blow, Context, Effect, Effects, Event, Physics, Setup, Stage, TICK, Team, Tuning,
};

/// Metres above the ground at which a noise travels, so that low cover does not muffle it.
const EAR: Vec3 = Vec3::new(0.0, 1.5, 0.0);
/// Seconds before a wreck can be found. Those who saw it fall have other things to say.
const SETTLES_IN: f32 = 2.0;

/// What is left of a machine.
#[derive(Clone, Copy, Debug)]
pub struct Wreck {
    pub kind: Kind,
    pub pos: Vec3,
    /// When it fell.
    pub time: f32,
    /// Who did it, until a machine has found it.
    culprit: Option<Who>,
    /// Whether it was an ambush that no machine knows of yet.
    is_secret: bool,
}

/// How far a noise at `pos` carries toward `listener`: all of its `reach`, or less through a wall.
pub fn carry(pos: Vec3, listener: Vec3, reach: f32, physics: &Physics, tuning: &Tuning) -> f32 {
    match physics.ray(pos + EAR, listener + EAR) {
        Some(to_wall) => (reach * tuning.enemies.awareness.muffle).max(to_wall.min(reach)),
        None => reach,
    }
}

/// How far a footfall at `pos` carries. One in the water splashes.
pub fn footfall(pos: Vec3, stage: &Stage) -> f32 {
    let (tuning, wades) = (&stage.tuning.enemies, stage.level.plan().sea.is_some_and(|sea| pos.y < sea));
    tuning.rules.noise.step * if wades { tuning.awareness.wading } else { 1.0 }
}

/// Who made the noise of a shot, where it is heard from, and how far it carries.
pub fn gunfire(
    event: &Event,
    actors: &Actors,
    setup: &Setup,
    tuning: &Tuning,
) -> Option<(ActorId, Vec3, f32)> {
    let (Event::Shot { by, weapon, pos, .. } | Event::Impact { by, weapon, pos, .. }) = *event else {
        return None;
    };
    let shooter = actors.by_id(by);
    let perks = shooter.filter(|shooter| shooter.kind == Kind::Player).map(|_| &setup.perks);
    let is_thrown = perks.is_some_and(|perks| perks.has(Effect::ShotsHeardWhereTheyLand));
    let place = match event {
        Event::Shot { .. } if !is_thrown => shooter.map_or(pos, |shooter| shooter.pos),
        Event::Impact { .. } if is_thrown => pos.with_y(shooter?.pos.y),
        _ => return None,
    };
    Some((by, place, tuning.weapon(weapon).noise * perks.map_or(1.0, Effects::shot_noise)))
}

impl Enemies {
    pub(super) fn perceive(&mut self, actors: &Actors, arena: &Arena, cx: &Context) {
        let (now, noise, physics) = (cx.now, &cx.tuning.enemies.rules.noise, &arena.physics);
        let (player, perks) = (actors.player(), &cx.setup.perks);
        let is_player = |id| player.is_some_and(|player| player.id == id);
        for event in cx.recent {
            match *event {
                Event::Step { who, pos } => _ = self.hear(who, pos, footfall(pos, cx.stage), physics, cx),
                Event::Shot { .. } | Event::Impact { .. } => {
                    if let Some((by, pos, reach)) = gunfire(event, actors, cx.setup, cx.tuning) {
                        self.hear(by, pos, reach, physics, cx);
                    }
                }
                // These draw them to the noisemaker, the blast or the wreck, not to whoever caused it.
                Event::Beep { by, pos } => {
                    self.hear(by, pos, cx.tuning.player.throws.noisemaker.reach, physics, cx);
                }
                Event::Blast { by: Some(by), pos, .. } => _ = self.hear(by, pos, noise.blast, physics, cx),
                Event::Crash { by: Some(by), pos, .. } => {
                    self.hear(by, pos, cx.tuning.mission.load.noise, physics, cx);
                }
                Event::Died { unaware: true, .. } if perks.has(Effect::CleanKills) => {}
                Event::Died { by: Some(by), team: Team::MACHINES, kind, pos, unaware, .. } => {
                    let is_heard = self.hear(by, pos, noise.death, physics, cx);
                    self.testimony.ambushes += u32::from(unaware && is_heard);
                    let (culprit, is_secret) = (self.opponent(by), unaware && !is_heard);
                    self.wrecks.push(Wreck { kind, pos, time: now, culprit, is_secret });
                    self.startle_round(pos, physics, cx);
                }
                Event::Hurt { who, by: Some(by), direction, blow, .. } => {
                    self.feel(now, who, by, direction);
                    let startles = blow == Blow::Ambush && !perks.has(Effect::CleanKills);
                    if let Some(victim) = actors.by_id(who).filter(|_| startles) {
                        self.startle_round(victim.pos, physics, cx);
                    }
                }
                Event::PlateBroke { by: Some(by), .. } if is_player(by) => self.testimony.plates_broken += 1,
                _ => {}
            }
        }
        let sight = arena.sight();
        self.look(actors, &sight, now);
        self.look_for_wrecks(&sight, cx);
        self.alarm.spread(
            cx.tick as usize,
            &mut self.members,
            &self.figures,
            player.map(|player| player.id.into()),
        );
        let (camping, is_a_fight) =
            (&cx.tuning.mission.camping, self.members.iter().any(|it| it.mind.is_fighting()));
        self.stakeout.watch(self.alarm.report().filter(|_| is_a_fight), now, camping);
        self.testimony.camped += self.stakeout.camp(camping).map_or(0.0, |_| TICK);
    }

    fn look(&mut self, actors: &Actors, sight: &dyn Surroundings, now: f32) {
        // The player is spawned first, and so is left out by passing over the first opponent.
        let first = self.opponents.first().and_then(|first| actors.by_id(ActorId(first.who.0)));
        let camouflage = first.and_then(|player| Some((player.pos, player.seen_within?)));
        for (member, me) in self.members.iter_mut().zip(&self.figures) {
            let is_fooled =
                camouflage.is_some_and(|(pos, near)| !member.mind.is_aware() && me.pos.distance(pos) > near);
            if actors[member.actor].stunned_for > 0.0 {
                self.opponents.iter().for_each(|opponent| member.mind.forget(opponent.who));
            } else {
                member.mind.look(now, me, &self.opponents[usize::from(is_fooled)..], sight);
            }
        }
    }

    fn opponent(&self, id: ActorId) -> Option<Who> {
        self.opponents.iter().map(|figure| figure.who).find(|who| who.0 == id.0)
    }

    /// Returns whether any of them learns something from it.
    fn hear(&mut self, maker: ActorId, pos: Vec3, reach: f32, physics: &Physics, cx: &Context) -> bool {
        let Some(who) = self.opponent(maker) else { return false };
        let mut is_heard = false;
        for (member, me) in self.members.iter_mut().zip(&self.figures) {
            // One that is sure of the maker learns nothing from the noise, and so is spared the ray.
            let sees = member
                .mind
                .belief()
                .is_some_and(|known| known.in_sight && known.awareness >= 1.0 && known.who == who);
            let (distance, hearing) = (me.pos.distance(pos), member.mind.senses().hearing);
            if !sees && distance < reach * hearing {
                let carries = carry(pos, me.pos, reach, physics, cx.tuning);
                member.mind.listen(cx.now, me, who, pos, carries);
                is_heard |= distance < carries * hearing;
            }
        }
        is_heard
    }

    fn feel(&mut self, now: f32, victim: ActorId, by: ActorId, direction: Vec3) {
        if let (Some(index), Some(who)) = (self.index_of(victim), self.opponent(by)) {
            self.members[index].mind.feel(now, &self.figures[index], who, direction);
        }
    }

    fn startle_round(&mut self, pos: Vec3, physics: &Physics, cx: &Context) {
        let reach = cx.tuning.enemies.awareness.startles_within;
        for (member, me) in self.members.iter_mut().zip(&self.figures) {
            let distance = me.pos.distance(pos);
            if distance < reach
                && !member.mind.is_on_guard()
                && distance < carry(pos, me.pos, reach, physics, cx.tuning)
            {
                member.mind.startle();
            }
        }
    }

    /// One machine looks in each tick, by turns.
    fn look_for_wrecks(&mut self, sight: &dyn Surroundings, cx: &Context) {
        self.wrecks.retain(|wreck| cx.now - wreck.time < cx.tuning.enemies.awareness.wreck_lasts);
        let Some(index) = (cx.tick as usize).checked_rem(self.members.len()) else { return };
        let (mind, me) = (&mut self.members[index].mind, &self.figures[index]);
        for wreck in self.wrecks.iter_mut().filter(|wreck| cx.now - wreck.time > SETTLES_IN) {
            // A wreck that lies in the middle of a fight is no news afterwards.
            let is_known = mind.is_aware() && me.pos.distance(wreck.pos) < mind.senses().range / 2.0;
            let finds =
                |culprit: &mut Who| is_known || mind.look_for_wreck(cx.now, me, *culprit, wreck.pos, sight);
            if wreck.culprit.take_if(finds).is_some() {
                self.testimony.ambushes += u32::from(wreck.is_secret);
            }
        }
    }
}
