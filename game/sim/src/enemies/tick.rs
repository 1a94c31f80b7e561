//! The order of things in a tick of the machines' minds.

use breakwater_core::crowd::{Progress, Stance};
use breakwater_core::level::Kind;
use breakwater_core::mind::{Action, Bark, Figure, Movement, Situation};
use breakwater_core::squad::{Claim, MemberId};
use breakwater_core::terrain::cover::{Asker, Danger, Ground};
use glam::Vec3;

use super::{Enemies, Enemy, Ruse, body};
use crate::{Actor, Actors, Arena, BodySpec, Context, Delivery, Event, Projectile, Team, Tuning};

impl Enemies {
    /// One tick of every machine's mind.
    pub(crate) fn think(
        &mut self,
        actors: &mut Actors,
        arena: &Arena,
        projectiles: &[Projectile],
        cx: &mut Context,
    ) {
        if self.members.is_empty() && self.wrecks.is_empty() {
            return;
        }
        self.take_roll(actors);
        self.brief_newcomers(actors, arena, cx);
        self.perceive(actors, arena, cx);
        self.list_dangers(projectiles, arena, cx.tuning);
        self.hand_out_turns(cx.now);
        self.decide(actors, arena, cx);
        self.search_for_cover(arena, cx);
    }

    /// Drops the dead, and notes where everyone stands.
    fn take_roll(&mut self, actors: &[Actor]) {
        let Self { members, figures, opponents, cover, .. } = self;
        let mut living = actors.iter().enumerate().filter(|(_, actor)| actor.alive()).peekable();
        figures.clear();
        members.retain_mut(|member| {
            while living.next_if(|(_, actor)| actor.id < member.id).is_some() {}
            let Some((index, actor)) = living.next_if(|(_, actor)| actor.id == member.id) else {
                cover.release(Asker(member.id.0));
                return false;
            };
            member.actor = index;
            figures.push(actor.figure());
            true
        });
        // A civilian who is still cowering is left alone, and so is a turncoat until it fights.
        let is_overlooked = |a: &Actor| {
            a.kind == Kind::Civilian && a.thoughts.crouching || a.is_turncoat() && !a.thoughts.aware
        };
        let targets = actors.iter().filter(|a| a.opposes(Team::MACHINES) && !is_overlooked(a));
        for gone in opponents.iter().filter(|known| !targets.clone().any(|actor| actor.id.0 == known.who.0)) {
            members.iter_mut().for_each(|member| member.mind.forget(gone.who));
        }
        opponents.clear();
        opponents.extend(targets.map(Actor::figure));
    }

    fn list_dangers(&mut self, projectiles: &[Projectile], arena: &Arena, tuning: &Tuning) {
        let dangers = &mut self.dangers;
        let grenades = projectiles.iter().filter_map(|shot| {
            let spec = tuning.weapon(shot.weapon);
            let splash = spec.splash.filter(|_| matches!(spec.delivery, Delivery::Lob { .. }))?;
            // One of their own has called out where its grenade will land. The player has not.
            let called = (shot.by.team == Team::MACHINES).then_some(shot.target);
            let pos = if shot.velocity == Vec3::ZERO { shot.pos } else { called? };
            Some(Danger { pos, radius: splash.radius, lit: true })
        });
        let radius = tuning.rules.barrel.blast.radius;
        dangers.clear();
        dangers.extend(grenades.chain(arena.barrels.iter().map(|b| Danger {
            pos: b.centre,
            radius,
            lit: false,
        })));
    }

    fn hand_out_turns(&mut self, now: f32) {
        let claims = self.members.iter().filter_map(|Enemy { id, mind, .. }| {
            let (wants, attacking) = (mind.wants_to_attack(), mind.is_attacking());
            let target = MemberId(mind.belief().filter(|_| wants || attacking)?.who.0);
            Some(Claim { who: (*id).into(), target, wants, attacking, melee: mind.is_melee() })
        });
        self.turns.step(now, claims);
    }

    fn decide(&mut self, actors: &mut Actors, arena: &Arena, cx: &mut Context) {
        let (now, tuning) = (cx.now, cx.tuning);
        let Self { members, figures, dangers, cover, turns, next_grenade, fought_at, barks, .. } = self;
        let grenade = body::grenade(tuning);
        for (Enemy { id, actor, mind, ruse, .. }, &me) in members.iter_mut().zip(figures.iter()) {
            let (actor, crowd) = actors.with_crowd(*actor);
            let Some(agent) = actor.agent() else { continue };
            let (progress, &BodySpec { speed, height, .. }) =
                (crowd.progress(agent), tuning.body(actor.kind));
            if actor.stagger.is_some() || actor.stunned_for > 0.0 {
                mind.stagger();
            }
            let situation = Situation {
                now,
                // It plans for when it stands up again.
                me: Figure { height, ..me },
                place: crowd.place(agent),
                speed,
                halted: matches!(progress, Progress::Arrived | Progress::Unreachable),
                health: actor.health / actor.full_health,
                arms: body::arms(actor, tuning),
                has_turn: mind.wants_to_attack()
                    && progress != Progress::Crossing
                    && actor.stagger.is_none()
                    && turns.holds((*id).into()),
                grenade: grenade.filter(|_| now >= *next_grenade),
                friends: figures,
                dangers,
                mesh: &arena.mesh,
                world: &arena.physics,
            };
            let intent = mind.think(&situation, cover);
            let knocked =
                actor.stagger.map(|(_, way)| Movement::Steer(way * tuning.enemies.armour.knock_back));
            body::walk(knocked.unwrap_or(intent.movement), agent, speed, crowd);
            let stance = match mind.holds_post() {
                _ if actor.stunned_for > 0.0 => Stance::Fixed,
                true => Stance::Holding,
                false => Stance::Yielding,
            };
            crowd.set_stance(agent, stance);
            body::obey(&intent, mind, now, actor);
            if actor.stunned_for > 0.0 {
                body::freeze(actor, agent, crowd);
                continue;
            }
            actor.height =
                height * if actor.thoughts.crouching { tuning.enemies.rules.habits.ducked } else { 1.0 };
            if mind.is_attacking() {
                *fought_at = Some(now);
            }
            if !mind.flank_route().is_empty() {
                *ruse = Some((Ruse::Flank, now));
            } else if actor.thoughts.crouching && !actor.thoughts.aware {
                *ruse = Some((Ruse::Ambush, now));
            }
            if let Some(Action::Throw(_)) = intent.action {
                *next_grenade = now + tuning.enemies.rules.grenade_gap;
            }
            if let Some(bark) =
                intent.say.filter(|&bark| barks.admit(bark, now, tuning.enemies.rules.bark_gap))
            {
                let (who, words) = (*id, bark.text());
                let matters = matches!(bark, Bark::Routed | Bark::FriendDown);
                cx.events.push(if matters {
                    Event::Announced { who, words }
                } else {
                    Event::Said { who, words }
                });
            }
        }
    }

    /// The cover search gets a budget for each tick, which grows with the number of machines.
    fn search_for_cover(&mut self, arena: &Arena, cx: &Context) {
        let (rules, Self { members, dangers, cover, .. }) = (&cx.tuning.enemies.rules, self);
        let budget = rules.least_cover_steps.max((rules.cover_steps * members.len() as f32) as u32);
        let annotation = |purpose, pos, threat| cx.stage.merit(purpose, pos, threat);
        cover.serve(
            &Ground { mesh: &arena.mesh, world: &arena.physics, dangers, annotation: &annotation },
            budget,
        );
    }
}
