//! Runs the effects that are set off by something: a kill, a dash, being seen, being lost.

use breakwater_core::level::{Kind, Throwable};
use glam::Vec3;

use super::Effect;
use super::misdirection::{Phantom, Sighting, forget_the_player};
use super::turncoat;
use crate::actors::Culprit;
use crate::arena::Landed;
use crate::tuning::Splash;
use crate::{Actor, ActorId, Blow, Event, Field, Parts, TICK, Team};

/// Seconds for which a wreck lies before its mine is armed.
const ARMS_IN: f32 = 1.0;

/// It stands above the parts of the field, as a referee does, and may use them all.
#[derive(Default)]
pub(crate) struct Triggers {
    /// For each effect, when it can next be set off.
    ready_at: Vec<f32>,
    sighting: Sighting,
    phantom: Option<Phantom>,
    /// Whether no machine was fighting in the tick before.
    were_calm: bool,
    /// Seconds for which the player has neither moved nor fired.
    still_for: f32,
    /// The last commander who found that its call was jammed.
    jammed: Option<ActorId>,
}

/// A machine that the player has just destroyed.
#[derive(Clone, Copy)]
struct Kill {
    kind: Kind,
    pos: Vec3,
    /// From behind, or unawares.
    is_ambush: bool,
    is_commander: bool,
}

impl Triggers {
    /// Gives the player what their perks give from the start.
    pub fn new(field: &mut Field) -> Self {
        let Parts { actors, cx, .. } = field.parts();
        for player in actors.iter_mut().filter(|actor| actor.kind == Kind::Player) {
            for effect in cx.setup.perks.iter() {
                match effect {
                    Effect::ExtraHealth(health) => player.full_health += health,
                    // A checkpoint has it already, with the rounds that were left.
                    Effect::Carry(weapon) if cx.setup.checkpoint.is_none() => {
                        player.arsenal.take_in_hand(cx.tuning.weapon_id(weapon), cx.tuning)
                    }
                    _ => {}
                }
            }
            player.health = player.full_health * cx.setup.health.unwrap_or(1.0);
        }
        Self { ready_at: vec![0.0; cx.setup.perks.iter().count()], ..Self::default() }
    }

    /// Runs late in a tick, while its dead are still on the field.
    pub fn update(&mut self, field: &mut Field) {
        let Some(player) = field.player().filter(|player| player.alive() && !self.ready_at.is_empty()) else {
            return;
        };
        let is_still =
            player.intent.movement == Vec3::ZERO && !player.intent.fire && player.unhurt_for > TICK;
        self.still_for = if is_still { self.still_for + TICK } else { 0.0 };
        self.sighting.update(player, &field.enemies);
        let (kills, now) = (kills(player.id, field), field.time());
        for index in 0..self.ready_at.len() {
            let Some(effect) = field.setup.perks.iter().nth(index).filter(|_| now >= self.ready_at[index])
            else {
                continue;
            };
            kills.iter().for_each(|&kill| answer_kill(effect, kill, field));
            self.ready_at[index] = now + self.run(effect, field).unwrap_or(0.0);
        }
        self.were_calm =
            !field.actors.iter().any(|actor| actor.opposes(Team::PLAYER) && actor.thoughts.aware);
    }

    /// Returns the seconds for which the effect now rests, if it does.
    fn run(&mut self, effect: Effect, field: &mut Field) -> Option<f32> {
        let index = field.actors.player_index()?;
        let &Actor { id, pos, .. } = &field.actors[index];
        match effect {
            Effect::Camouflage { after, seen_within } => {
                field.actors[index].seen_within = (self.still_for >= after).then_some(seen_within)
            }
            Effect::WalkingGhost { speed, lasts } => {
                let fresh = Phantom::leaving(&self.sighting, lasts, &field.arena.mesh);
                let phantom = fresh.or(self.phantom.take()).filter(|_| !self.sighting.is_watched());
                self.phantom = phantom.and_then(|phantom| phantom.walk(speed, id, field));
            }
            Effect::ColdTrail { after } if self.sighting.was_lost(after) => forget_the_player(id, field),
            Effect::ShortCircuit { stun: seconds, cooldown } => {
                let spotter = spotter(id, field).filter(|_| self.were_calm)?;
                stun(seconds, field, |machine| machine.id == spotter);
                return Some(cooldown);
            }
            Effect::SmokeDash { cooldown }
                if field.events.iter().any(|it| matches!(it, Event::Dashed { .. })) =>
            {
                deploy(Throwable::Smoke, pos, id, field);
                return Some(cooldown);
            }
            Effect::ShoulderCharge { reach, stun: seconds }
                if field.actors[index].moves.dashing().is_some() =>
            {
                stun(seconds, field, |machine| machine.pos.distance(pos) < machine.radius + reach);
            }
            Effect::Jammer => {
                let caller = field
                    .actors
                    .iter()
                    .find(|it| it.commands && it.thoughts.aware && Some(it.id) > self.jammed)?;
                self.jammed = Some(caller.id);
                field.events.push(Event::Announced { who: caller.id, words: "No signal! Nobody hears us!" });
            }
            Effect::MinedWrecks { trigger, blast } => spring_mine(trigger, blast, id, field)?,
            Effect::Turncoat { .. } => turncoat::blend_in(&mut field.actors),
            _ => {}
        }
        None
    }
}

fn kills(player: ActorId, field: &Field) -> Vec<Kill> {
    let last_blow = |victim: ActorId| {
        field.events.iter().rev().find_map(|event| match *event {
            Event::Hurt { who, blow, .. } if who == victim => Some(blow),
            _ => None,
        })
    };
    let kill = |event: &Event| match *event {
        Event::Died { who, by, kind, team: Team::MACHINES, pos, unaware, .. } if by == Some(player) => {
            Some(Kill {
                kind,
                pos,
                is_ambush: unaware || last_blow(who) == Some(Blow::Ambush),
                is_commander: field.actors.by_id(who).is_some_and(|victim| victim.commands),
            })
        }
        _ => None,
    };
    field.events.iter().filter_map(kill).collect()
}

fn answer_kill(effect: Effect, Kill { kind, pos, is_ambush, is_commander }: Kill, field: &mut Field) {
    let Some(index) = field.actors.player_index() else { return };
    let player = &mut field.actors[index];
    match effect {
        Effect::Repairs(health) if is_ambush && player.health < player.full_health => {
            player.health = (player.health + health).min(player.full_health);
            field.events.push(Event::Perk { pos: player.pos });
        }
        Effect::SirenWrecks { apart }
            if field.arena.gadgets.noisemakers.iter().all(|siren| siren.pos.distance(pos) > apart) =>
        {
            deploy(Throwable::Noisemaker, pos, player.id, field)
        }
        Effect::Headhunter { within, stun: seconds } if is_commander => {
            stun(seconds, field, |machine| machine.pos.distance(pos) < within)
        }
        Effect::Terror { within } if is_ambush => {
            for machine in
                field.actors.iter().filter(|machine| machine.alive() && machine.pos.distance(pos) < within)
            {
                if let Some(mind) = field.enemies.mind_mut(machine.id) {
                    mind.rout();
                    field.events.push(Event::Perk { pos: machine.pos });
                }
            }
        }
        Effect::Turncoat { health, .. } if is_ambush => turncoat::raise(kind, pos, health, field),
        _ => {}
    }
}

/// A machine that sees the player, and is sure of it.
fn spotter(player: ActorId, field: &Field) -> Option<ActorId> {
    let mut minds = field.actors.iter().filter_map(|actor| Some((actor.id, field.enemies.mind(actor.id)?)));
    minds.find_map(|(id, mind)| {
        let belief = mind.belief()?;
        (belief.who == player.into() && belief.in_sight && belief.awareness >= 1.0).then_some(id)
    })
}

/// Bosses are proof against it.
fn stun(seconds: f32, field: &mut Field, is_struck: impl Fn(&Actor) -> bool) {
    let machines =
        field.actors.iter_mut().filter(|actor| actor.opposes(Team::PLAYER) && actor.shell.is_none());
    for machine in machines.filter(|machine| machine.stunned_for <= 0.0 && is_struck(machine)) {
        machine.stunned_for = seconds;
        field.events.push(Event::Perk { pos: machine.pos });
    }
}

fn deploy(kind: Throwable, pos: Vec3, by: ActorId, field: &mut Field) {
    let Parts { arena, actors, cx, .. } = &mut field.parts();
    let landed = Landed { kind, by, pos, heading: Vec3::NEG_Z };
    arena.gadgets.deploy(landed, actors, &mut arena.physics, &mut arena.mesh, cx);
}

/// Blows up a wreck that a machine has come near. It waits while the player or a friend would be caught.
fn spring_mine(trigger: f32, blast: Splash, player: ActorId, field: &mut Field) -> Option<()> {
    let Parts { arena, actors, enemies, cx, .. } = &mut field.parts();
    let is_near =
        |team, pos: Vec3, metres| actors.iter().any(|it| it.opposes(team) && it.pos.distance(pos) < metres);
    let pos = enemies.remove_wreck(|wreck| {
        cx.now - wreck.time > ARMS_IN
            && is_near(Team::PLAYER, wreck.pos, trigger)
            && !is_near(Team::MACHINES, wreck.pos, blast.radius)
    })?;
    let by = Some(Culprit { id: player, team: Team::PLAYER });
    arena.blast(pos + Vec3::Y * cx.tuning.rules.barrel.height / 2.0, (None, blast), by, actors, cx);
    Some(())
}
