//! Every way in which the machines learn of their opponents: sight, noise, pain and each other's word.

use breakwater_core::mind::Who;
use glam::Vec3;

use super::Enemies;
use crate::{ActorId, Actors, Context, Event, Physics, Team};

impl Enemies {
    pub(super) fn perceive(&mut self, actors: &Actors, physics: &Physics, cx: &Context) {
        let (now, noise) = (cx.now, &cx.tuning.enemies.rules.noise);
        for event in cx.recent {
            match *event {
                Event::Step { who, pos } => self.hear(now, who, pos, noise.step),
                Event::Shot { by, weapon, pos, .. } => {
                    let feet = actors.by_id(by).map_or(pos, |actor| actor.pos);
                    self.hear(now, by, feet, cx.tuning.weapon(weapon).noise);
                }
                // These draw them to the blast or the wreck, not to whoever caused it.
                Event::Blast { by: Some(by), pos, .. } => self.hear(now, by, pos, noise.blast),
                Event::Died { by: Some(by), team: Team::MACHINES, pos, .. } => {
                    self.hear(now, by, pos, noise.death)
                }
                Event::Hurt { who, by: Some(by), direction, .. } => self.feel(now, who, by, direction),
                _ => {}
            }
        }
        for (member, me) in self.members.iter_mut().zip(&self.figures) {
            member.mind.look(now, me, &self.opponents, physics);
        }
        let player = actors.player().map(|player| player.id.into());
        self.alarm.spread(cx.tick as usize, &mut self.members, &self.figures, player);
    }

    fn opponent(&self, id: ActorId) -> Option<Who> {
        self.opponents.iter().map(|figure| figure.who).find(|who| who.0 == id.0)
    }

    fn hear(&mut self, now: f32, maker: ActorId, pos: Vec3, reach: f32) {
        let Some(who) = self.opponent(maker) else { return };
        for (member, me) in self.members.iter_mut().zip(&self.figures) {
            member.mind.listen(now, me, who, pos, reach);
        }
    }

    fn feel(&mut self, now: f32, victim: ActorId, by: ActorId, direction: Vec3) {
        if let (Some(index), Some(who)) = (self.index_of(victim), self.opponent(by)) {
            self.members[index].mind.feel(now, &self.figures[index], who, direction);
        }
    }
}
