//! Harm, blasts, death and recovery.

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Kind;
use glam::Vec3;

use super::tuning::Splash;
use super::{ActorId, Event, Field, Legs, TICK, Team};

/// Who is to answer for some damage. They may have died since.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Culprit {
    pub id: ActorId,
    pub team: Team,
}

impl Field {
    pub(crate) fn is_immortal(&self, index: usize) -> bool {
        self.setup.immortal && self.actors[index].kind == Kind::Player
    }

    /// Harms actor `index` with a blow that travels along `direction`.
    pub fn hurt(&mut self, index: usize, damage: f32, by: Option<Culprit>, direction: Vec3) {
        let (rules, immortal) = (&self.stage.tuning.rules, self.is_immortal(index));
        let actor = &mut self.actors[index];
        if !actor.alive() || damage <= 0.0 {
            return;
        }
        let by_machine = actor.kind == Kind::Player && by.is_some_and(|by| by.team == Team::MACHINES);
        let share = rules.damage_to_player.get(&self.setup.difficulty).filter(|_| by_machine);
        let amount = damage * share.unwrap_or(&1.0);
        let (who, culprit) = (actor.id, by.map(|by| by.id));
        self.events.push(Event::Hurt { who, by: culprit, amount, direction });
        actor.unhurt_for = 0.0;
        if !immortal {
            actor.health = (actor.health - amount).max(0.0);
        }
        if actor.alive() {
            return;
        }
        let (kind, team, pos, facing) = (actor.kind, actor.team, actor.pos, actor.facing);
        self.events.push(Event::Died { who, by: culprit, kind, team, pos, facing, direction });
        self.tally.deaths += u32::from(kind == Kind::Player);
        if let Some(by) = by.filter(|by| by.team != team) {
            self.teams[by.team.0].kills += 1;
        }
        self.take_out(index);
        if Kind::ENEMIES.contains(&kind) {
            self.drop_loot(pos);
        }
    }

    /// Ends actor `index`'s part with no death to show or count, as when a civilian reaches safety.
    pub fn take_out(&mut self, index: usize) {
        let actor = &mut self.actors[index];
        if let Legs::Crowd(agent) = actor.legs {
            self.crowd.remove(agent);
        }
        (actor.health, actor.legs, actor.velocity) = (0.0, Legs::Free, Vec3::ZERO);
    }

    /// Harms everything near `pos` that no wall shields, friend or not.
    pub(crate) fn blast(&mut self, pos: Vec3, splash: Splash, by: Option<Culprit>) {
        let stage = self.stage.clone();
        let rules = &stage.tuning.rules;
        self.events.push(Event::Blast { by: by.map(|by| by.id), pos, radius: splash.radius });
        let damage_at = |distance: f32| splash.damage * (1.0 - (distance / splash.radius).powi(2));
        for index in 0..self.actors.len() {
            let (actor, chest) = (&self.actors[index], self.actors[index].chest());
            let damage = damage_at(pos.distance(chest));
            if damage > 0.0 && self.physics.in_sight(pos, chest) {
                let share = if by.is_some_and(|by| by.id == actor.id) { rules.own_blast } else { 1.0 };
                self.hurt(index, damage * share, by, (chest - pos).normalize_or(Vec3::Y));
            }
        }
        for index in 0..self.barrels.len() {
            let centre = self.barrels[index].centre;
            let damage = damage_at(pos.distance(centre));
            if damage > 0.0 && self.physics.in_sight(pos, centre) {
                self.damage_barrel(index, damage, by, rules.barrel.chain_delay);
            }
        }
        for index in (0..self.obstacles.len()).rev() {
            let damage = damage_at(self.distance_to_obstacle(index, pos));
            if damage > 0.0 {
                self.damage_obstacle(index, damage * rules.blast_on_breakables, by);
            }
        }
    }

    /// Those who play the player's game get some health back while they keep out of harm's way.
    pub(crate) fn recover(&mut self) {
        let recovery = &self.stage.tuning.rules.recovery;
        for actor in self.actors.iter_mut().filter(|actor| actor.alive()) {
            actor.unhurt_for += TICK;
            if matches!(actor.kind, Kind::Player | Kind::Bot) && actor.unhurt_for > recovery.after {
                let limit = actor.health.max(actor.full_health * recovery.up_to);
                actor.health = (actor.health + recovery.rate * TICK).min(limit);
            }
        }
    }
}
