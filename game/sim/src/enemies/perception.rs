//! Every way in which the machines learn of their opponents: sight, noise, pain, wrecks and each other's word.

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Kind;
use breakwater_core::mind::Who;
use glam::Vec3;

use super::Enemies;
use crate::{ActorId, Actors, Arena, Blow, Context, Event, Physics, Stage, Team, Tuning};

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

impl Enemies {
    pub(super) fn perceive(&mut self, actors: &Actors, arena: &Arena, cx: &Context) {
        let (now, noise, physics) = (cx.now, &cx.tuning.enemies.rules.noise, &arena.physics);
        for event in cx.recent {
            match *event {
                Event::Step { who, pos } => self.hear(who, pos, footfall(pos, cx.stage), physics, cx),
                Event::Shot { by, weapon, pos, .. } => {
                    let feet = actors.by_id(by).map_or(pos, |actor| actor.pos);
                    self.hear(by, feet, cx.tuning.weapon(weapon).noise, physics, cx);
                }
                // These draw them to the noisemaker, the blast or the wreck, not to whoever caused it.
                Event::Beep { by, pos } => {
                    self.hear(by, pos, cx.tuning.player.throws.noisemaker.reach, physics, cx)
                }
                Event::Blast { by: Some(by), pos, .. } => self.hear(by, pos, noise.blast, physics, cx),
                Event::Crash { by: Some(by), pos, .. } => {
                    self.hear(by, pos, cx.tuning.mission.load.noise, physics, cx)
                }
                Event::Died { by: Some(by), team: Team::MACHINES, kind, pos, .. } => {
                    self.hear(by, pos, noise.death, physics, cx);
                    self.wrecks.push(Wreck { kind, pos, time: now, culprit: self.opponent(by) });
                    self.startle_round(pos, physics, cx);
                }
                Event::Hurt { who, by: Some(by), direction, blow, .. } => {
                    self.feel(now, who, by, direction);
                    if let Some(victim) = actors.by_id(who).filter(|_| blow == Blow::Ambush) {
                        self.startle_round(victim.pos, physics, cx);
                    }
                }
                _ => {}
            }
        }
        let sight = arena.sight();
        for (member, me) in self.members.iter_mut().zip(&self.figures) {
            member.mind.look(now, me, &self.opponents, &sight);
        }
        self.look_for_wrecks(&sight, cx);
        let player = actors.player().map(|player| player.id.into());
        self.alarm.spread(cx.tick as usize, &mut self.members, &self.figures, player);
    }

    fn opponent(&self, id: ActorId) -> Option<Who> {
        self.opponents.iter().map(|figure| figure.who).find(|who| who.0 == id.0)
    }

    fn hear(&mut self, maker: ActorId, pos: Vec3, reach: f32, physics: &Physics, cx: &Context) {
        let Some(who) = self.opponent(maker) else { return };
        for (member, me) in self.members.iter_mut().zip(&self.figures) {
            // One that is sure of the maker learns nothing from the noise, and so is spared the ray.
            let sees = member
                .mind
                .belief()
                .is_some_and(|known| known.in_sight && known.awareness >= 1.0 && known.who == who);
            if !sees && me.pos.distance(pos) < reach * member.mind.senses().hearing {
                member.mind.listen(cx.now, me, who, pos, carry(pos, me.pos, reach, physics, cx.tuning));
            }
        }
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
            wreck
                .culprit
                .take_if(|culprit| is_known || mind.look_for_wreck(cx.now, me, *culprit, wreck.pos, sight));
        }
    }
}
