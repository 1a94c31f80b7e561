//! Every way in which the machines learn of their opponents: sight, noise, pain and each other's word.

use breakwater_core::mind::{Source, Who};
use glam::Vec3;

use super::{Enemies, Member};
use crate::{ActorId, Event, Field, TICK_RATE, Team};

impl Field {
    pub(super) fn spread_news(&mut self) {
        let (now, player) = (self.time(), self.player().map(|player| Who(player.id.0)));
        let (tuning, enemies) = (&self.stage.tuning, &mut self.enemies);
        let rules = &tuning.enemies.rules;
        for event in &self.recent {
            match *event {
                Event::Step { who, pos } => enemies.hear(now, who, pos, rules.noise.step),
                Event::Shot { by, weapon, pos, .. } => {
                    let feet = self.actors.iter().find(|actor| actor.id == by).map_or(pos, |actor| actor.pos);
                    enemies.hear(now, by, feet, tuning.weapon(weapon).noise);
                }
                // These draw them to the blast or the wreck, not to whoever caused it.
                Event::Blast { by: Some(by), pos, .. } => enemies.hear(now, by, pos, rules.noise.blast),
                Event::Died { by: Some(by), team: Team::MACHINES, pos, .. } => {
                    enemies.hear(now, by, pos, rules.noise.death)
                }
                Event::Hurt { who, by: Some(by), direction, .. } => enemies.feel(now, who, by, direction),
                _ => {}
            }
        }
        for (member, me) in enemies.members.iter_mut().zip(&enemies.figures) {
            member.mind.look(now, me, &enemies.opponents, &self.physics);
        }
        let period = ((rules.shout_every * TICK_RATE as f32) as usize).max(1);
        for caller in (self.tick as usize % period..enemies.members.len()).step_by(period) {
            enemies.shout(caller, player, rules.noise.shout);
        }
    }
}

impl Enemies {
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

    /// A machine reports what it has sensed, and if it is fighting calls it out to those within `reach`.
    /// One that is silenced before it has reacted raises no alarm.
    fn shout(&mut self, caller: usize, player: Option<Who>, reach: f32) {
        let mind = &self.members[caller].mind;
        let Some(&word) = mind.belief().filter(|word| word.source != Source::Report) else { return };
        if Some(word.who) == player && self.report.is_none_or(|report| report.time < word.time) {
            self.report = Some(word);
        }
        if !mind.is_fighting() {
            return;
        }
        let from = self.figures[caller].pos;
        for (Member { mind, .. }, figure) in self.members.iter_mut().zip(&self.figures) {
            if figure.pos.distance_squared(from) < reach * reach
                && !mind.belief().is_some_and(|known| known.in_sight)
            {
                mind.tell(&word);
            }
        }
    }
}
