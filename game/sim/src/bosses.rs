//! Joins the bosses on the field to their minds in `core`.
//!
//! A boss hears the shots of its own side as it hears the player's, and runs down whatever is in its way.

use breakwater_core::crowd::Progress;
use breakwater_core::level::Kind;
use breakwater_core::mind::{Boss, BossState};
use glam::Vec3;

use crate::actors::Culprit;
use crate::enemies::body;
use crate::{
    Actor, ActorId, Actors, AlertLevel, Arena, Context, Event, Ghost, Shell, TICK, Team, Thoughts, footfall,
    gunfire,
};

/// A charge has run into a wall if it is this far through its time, and slower than this many metres a second.
const STOPPED: (f32, f32) = (0.3, 2.0);

/// The mind of each boss that lives.
#[derive(Default)]
pub struct Bosses(Vec<(ActorId, Boss)>);

impl Bosses {
    pub fn iter(&self) -> impl Iterator<Item = (ActorId, &Boss)> {
        self.0.iter().map(|(id, boss)| (*id, boss))
    }

    pub fn mind(&self, id: ActorId) -> Option<&Boss> {
        self.iter().find(|&(other, _)| other == id).map(|(_, boss)| boss)
    }

    /// The first that has made its entrance.
    pub fn awake(&self) -> Option<(ActorId, &Boss)> {
        self.iter().find(|(_, boss)| boss.state() != BossState::Dormant)
    }

    /// Where one of them is attacking `who`, without seeing them.
    pub fn ghost(&self, who: ActorId) -> Option<Ghost> {
        let (_, boss) = self.awake()?;
        let belief = boss.belief().filter(|belief| belief.who == who.into() && !belief.in_sight)?;
        Some(Ghost { pos: boss.aim()?, facing: belief.facing })
    }

    /// Gives a new actor a mind and a shell, if it is a boss. It will walk `route` while it knows of nobody.
    pub(crate) fn enlist(&mut self, actor: &mut Actor, route: &[Vec3], cx: &Context) {
        if let Some(rules) = cx.tuning.enemies.bosses.get(&actor.kind) {
            let boss = Boss::new(rules.clone(), route.to_vec());
            show(&boss, actor, cx.now);
            self.0.push((actor.id, boss));
        }
    }

    /// One tick of every boss.
    pub(crate) fn think(&mut self, actors: &mut Actors, arena: &Arena, cx: &mut Context) {
        self.0.retain_mut(|(id, boss)| {
            let Some(index) = actors.index_of(*id).filter(|&index| actors[index].alive()) else {
                return false;
            };
            wake(boss, &actors[index], actors, cx);
            perceive(boss, &actors[index], actors, arena, cx);
            let has_hit = boss.charges() && boss.state() == BossState::Attack && ram(boss, index, actors, cx);
            let (actor, crowd) = actors.with_crowd(index);
            let Some(agent) = actor.agent() else { return true };
            let is_there = matches!(crowd.progress(agent), Progress::Arrived | Progress::Unreachable);
            let halted = if boss.state() == BossState::Attack { has_hit } else { is_there };
            let wish = boss.think(cx.now, &actor.figure(), halted, &arena.physics);
            body::walk(wish.movement, agent, cx.tuning.body(actor.kind).speed, crowd);
            actor.intent = body::controls(&wish, actor);
            show(boss, actor, cx.now);
            true
        });
    }
}

fn wake(boss: &mut Boss, me: &Actor, actors: &Actors, cx: &mut Context) {
    let is_near = |player: &Actor| {
        player.pos.distance(me.pos) < cx.tuning.mission.entrance_within
            && (player.pos.y - me.pos.y).abs() < player.height
    };
    if boss.state() == BossState::Dormant && (actors.player().is_some_and(is_near) || me.unhurt_for < 1.0) {
        boss.wake(cx.now);
        cx.events.push(Event::Entrance { pos: me.pos });
    }
}

fn perceive(boss: &mut Boss, actor: &Actor, actors: &Actors, arena: &Arena, cx: &mut Context) {
    let (me, tuning) = (actor.figure(), cx.tuning);
    let is_opponent = |id| actors.by_id(id).is_some_and(|other| other.opposes(Team::MACHINES));
    for &event in cx.recent {
        let (maker, pos, reach) = match event {
            Event::Step { who, pos } if is_opponent(who) => (who, pos, footfall(pos, cx.stage)),
            Event::Shot { by, .. } | Event::Impact { by, .. } if by != actor.id => {
                let Some(noise) = gunfire(&event, actors, cx.setup, tuning) else { continue };
                noise
            }
            Event::Beep { by, pos } => (by, pos, tuning.player.throws.noisemaker.reach),
            Event::Blast { by: Some(by), pos, .. } => (by, pos, tuning.enemies.rules.noise.blast),
            Event::Hurt { who, by, amount, direction, .. } if who == actor.id => {
                if amount > 0.0 && boss.state() != BossState::Roar {
                    wound(boss, actor, cx);
                }
                by.into_iter().for_each(|by| boss.feel(cx.now, &me, by.into(), direction));
                continue;
            }
            _ => continue,
        };
        boss.listen(cx.now, &me, maker.into(), pos, reach, cx.rng);
    }
    let player = actors.player().filter(|player| player.alive()).map(Actor::figure);
    boss.look(cx.now, TICK, &me, player.as_slice(), &arena.sight());
}

fn wound(boss: &mut Boss, actor: &Actor, cx: &mut Context) {
    let is_at_floor = actor.shell.is_some_and(|shell| actor.health <= shell.floor);
    boss.wound(cx.now, if is_at_floor { boss.phase_ends_at() } else { actor.health / actor.full_health });
    cx.events.extend((boss.state() == BossState::Roar).then_some(Event::Roar { pos: actor.pos }));
}

/// Crushes the machines that a charge touches. Returns whether the player or a wall has stopped it.
fn ram(boss: &Boss, index: usize, actors: &mut Actors, cx: &mut Context) -> bool {
    let Actor { id, pos, radius, facing, velocity, team, .. } = actors[index];
    let mut has_hit = boss.progress(cx.now) > STOPPED.0 && velocity.length() < STOPPED.1;
    for other in 0..actors.len() {
        let (victim, offset) = (&actors[other], actors[other].pos - pos);
        if other == index
            || !victim.alive()
            || offset.length() > radius + 2.0 * victim.radius
            || offset.dot(facing) < 0.0
        {
            continue;
        }
        if Kind::ENEMIES.contains(&victim.kind) {
            actors.crush(other, victim.health, Some(Culprit { id, team }), facing, cx);
        } else {
            has_hit |= victim.moves.dashing().is_none();
        }
    }
    has_hit
}

/// Sets what the rules and the picture read of its mind.
fn show(boss: &Boss, actor: &mut Actor, now: f32) {
    let (state, mark) = match boss.state() {
        BossState::Prowl => ("patrol", AlertLevel::None),
        BossState::Hunt => ("hunt", AlertLevel::Alert),
        BossState::WindUp => ("wind_up", AlertLevel::Alert),
        BossState::Attack => ("attack", AlertLevel::Alert),
        BossState::Vent => ("vent", AlertLevel::Searching),
        BossState::Reel => ("reel", AlertLevel::Shaken),
        BossState::Roar | BossState::Waking => ("roar", AlertLevel::None),
        _ => ("idle", AlertLevel::None),
    };
    let wind_up = if boss.state() == BossState::WindUp { boss.progress(now) } else { 0.0 };
    let aware = !matches!(boss.state(), BossState::Dormant | BossState::Prowl | BossState::Vent);
    actor.thoughts = Thoughts { state, mark, wind_up, aware, ..Thoughts::default() };
    // A phase cannot end while it is being begun.
    let floor =
        if boss.state() == BossState::Roar { actor.health } else { actor.full_health * boss.phase_ends_at() };
    actor.shell = Some(Shell { is_open: boss.is_open(), floor });
}
