//! The order of things in a tick of the machines' minds.

use breakwater_core::crowd::Progress;
use breakwater_core::level::Kind;
use breakwater_core::mind::{Action, Situation};
use breakwater_core::squad::{Claim, MemberId};
use breakwater_core::terrain::cover::{Asker, Danger, Ground};
use glam::Vec3;

use super::{Enemies, Member, body};
use crate::{Delivery, Event, Field, Team};

impl Field {
    /// One tick of every machine's mind.
    pub(crate) fn think_enemies(&mut self) {
        if self.enemies.members.is_empty() {
            return;
        }
        self.take_roll();
        self.brief_newcomers();
        self.spread_news();
        self.list_dangers();
        self.hand_out_turns();
        self.decide();
        self.study_cover();
    }

    /// Drops the dead, and notes where everyone stands.
    fn take_roll(&mut self) {
        let Enemies { members, figures, opponents, cover, .. } = &mut self.enemies;
        let mut actors = self.actors.iter().enumerate().filter(|(_, actor)| actor.alive()).peekable();
        figures.clear();
        members.retain_mut(|member| {
            while actors.next_if(|(_, actor)| actor.id < member.id).is_some() {}
            let Some((index, actor)) = actors.next_if(|(_, actor)| actor.id == member.id) else {
                cover.release(Asker(member.id.0));
                return false;
            };
            member.actor = index;
            figures.push(body::figure(actor));
            true
        });
        // A civilian who is still cowering is left alone.
        let targets = self
            .actors
            .iter()
            .filter(|a| a.opposes(Team::MACHINES) && !(a.kind == Kind::Civilian && a.thoughts.crouching));
        for gone in opponents.iter().filter(|known| !targets.clone().any(|actor| actor.id.0 == known.who.0)) {
            members.iter_mut().for_each(|member| member.mind.forget(gone.who));
        }
        opponents.clear();
        opponents.extend(targets.map(body::figure));
    }

    /// Gives each new member of a group its patrol or its errand. A group in formation gets them as a squad.
    fn brief_newcomers(&mut self) {
        let stage = self.stage.clone();
        for index in (0..self.enemies.members.len()).rev() {
            let member = &mut self.enemies.members[index];
            if std::mem::replace(&mut member.briefed, true) {
                break;
            }
            let (id, actor) = (member.id, &self.actors[member.actor]);
            let group = actor.group.map(|group| &stage.level.plan().enemies[group]);
            let Some(group) = group.filter(|group| group.formation.is_none()) else { continue };
            // Each keeps its own offset from the route, so that they do not all make for one point.
            let offset = (actor.pos - group.at).with_y(0.0);
            let beside = |&point: &Vec3| {
                self.mesh.snap(point, 2.0).map_or(point, |on| self.mesh.slide(on, point + offset).pos)
            };
            member.mind.set_route(group.patrol.iter().map(beside).collect());
            if let Some(place) = group.sent_to {
                self.send_to(id, place);
            }
        }
    }

    fn list_dangers(&mut self) {
        let (tuning, Enemies { dangers, thrown_at, .. }) = (&self.stage.tuning, &mut self.enemies);
        let grenades = self.projectiles.iter().filter_map(|shot| {
            let spec = tuning.weapon(shot.weapon);
            let splash = spec.splash.filter(|_| matches!(spec.delivery, Delivery::Lob { .. }))?;
            // The thrower has called out where it will land.
            let pos = if shot.velocity == Vec3::ZERO { shot.pos } else { (*thrown_at)? };
            Some(Danger { pos, radius: splash.radius, lit: true })
        });
        let radius = tuning.rules.barrel.blast.radius;
        dangers.clear();
        dangers.extend(grenades.chain(self.barrels.iter().map(|b| Danger {
            pos: b.centre,
            radius,
            lit: false,
        })));
    }

    fn hand_out_turns(&mut self) {
        let now = self.time();
        let claims = self.enemies.members.iter().filter_map(|Member { id, mind, .. }| {
            let (wants, attacking) = (mind.wants_to_attack(), mind.is_attacking());
            let target = MemberId(mind.belief().filter(|_| wants || attacking)?.who.0);
            Some(Claim { who: MemberId(id.0), target, wants, attacking, melee: mind.is_melee() })
        });
        self.enemies.turns.step(now, claims);
    }

    fn decide(&mut self) {
        let (now, tuning) = (self.time(), &self.stage.tuning);
        let Enemies { members, figures, dangers, cover, turns, next_grenade, thrown_at, barked, .. } =
            &mut self.enemies;
        let grenade = body::grenade(tuning);
        for (Member { id, actor, mind, .. }, &me) in members.iter_mut().zip(figures.iter()) {
            let actor = &mut self.actors[*actor];
            let Some(agent) = actor.agent() else { continue };
            let (progress, speed) = (self.crowd.progress(agent), tuning.body(actor.kind).speed);
            let situation = Situation {
                now,
                me,
                place: self.crowd.place(agent),
                speed,
                halted: matches!(progress, Progress::Arrived | Progress::Unreachable),
                health: actor.health / actor.full_health,
                arms: body::arms(actor, tuning),
                has_turn: mind.wants_to_attack()
                    && progress != Progress::Crossing
                    && turns.holds(MemberId(id.0)),
                grenade: grenade.filter(|_| now >= *next_grenade),
                friends: figures,
                dangers,
                mesh: &self.mesh,
                world: &self.physics,
            };
            let intent = mind.think(&situation, cover);
            body::walk(intent.movement, agent, speed, &mut self.crowd);
            body::obey(&intent, mind, now, actor);
            if let Some(Action::Throw(place)) = intent.action {
                *thrown_at = Some(place);
                *next_grenade = now + tuning.enemies.rules.grenade_gap;
            }
            if let Some(bark) =
                intent.say.filter(|&bark| Enemies::may_say(barked, bark, now, tuning.enemies.rules.bark_gap))
            {
                self.events.push(Event::Said { who: *id, words: bark.text() });
            }
        }
    }

    fn study_cover(&mut self) {
        let (rules, Enemies { members, dangers, cover, .. }) =
            (&self.stage.tuning.enemies.rules, &mut self.enemies);
        let budget = rules.least_cover_steps.max((rules.cover_steps * members.len() as f32) as u32);
        let annotation = |purpose, pos, threat| self.stage.merit(purpose, pos, threat);
        cover.serve(
            &Ground { mesh: &self.mesh, world: &self.physics, dangers, annotation: &annotation },
            budget,
        );
    }
}
