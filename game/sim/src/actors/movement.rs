//! Moves and turns every character, and notices those who are stuck or have fallen.

use breakwater_core::crowd::{AgentId, Crowd, Disc, Progress};
use breakwater_core::nav::NavMesh;
use glam::{Vec3, Vec3Swizzles};

use super::Mover;
use super::crossing::{LinkRide, platform_under};
use super::stuck::Effort;
use crate::{Actor, Actors, Arena, Context, Effect, Event, Legs, Motor, TICK, Tally, Team};

/// Metres below the lowest ground at which a character has left the level.
const ABYSS: f32 = 4.0;
/// Farther than this in a tick is a teleport, not a movement.
const LEAP: f32 = 2.0;
/// Slower than this, in metres a second, a character does not turn to face its way.
const CREEP: f32 = 0.3;

impl Actors {
    /// Steps everyone who walks on the navmesh. This counts as AI.
    pub(crate) fn step_crowd(&mut self, arena: &mut Arena, cx: &Context) {
        let radius = cx.tuning.rules.barrel.radius;
        self.barrels.clear();
        self.barrels.extend(arena.barrels.iter().map(|b| Disc { pos: b.pos, velocity: b.velocity, radius }));
        let motors = self.list.iter().filter(|actor| matches!(actor.legs, Legs::Motor(_)));
        let motors =
            motors.map(|actor| Disc { pos: actor.pos, velocity: actor.velocity, radius: actor.radius });
        // Barrels come first, so that an obstacle's number is its barrel's.
        self.crowd.set_obstacles(self.barrels.iter().copied().chain(motors));
        self.crowd.carve_blockages(&mut arena.mesh, cx.now);
        self.crowd.step(&arena.mesh, cx.now, TICK);
    }

    /// Takes everyone to where their legs have brought them. They shove the barrels in their way.
    pub(crate) fn walk(&mut self, arena: &mut Arena, tally: &mut Tally, cx: &mut Context) {
        let tuning = cx.tuning;
        for index in 0..self.list.len() {
            let (pos, effort) = match self.list[index].legs {
                Legs::Motor(motor) => self.drive(index, motor, arena, cx),
                Legs::Crowd(agent) => {
                    self.push_barrel(index, arena, cx);
                    (self.crowd.position(agent), effort_of(agent, &self.crowd))
                }
                Legs::Free => continue,
            };
            let actor = &mut self.list[index];
            let moved = pos - actor.pos;
            actor.pos = pos;
            if moved.length() > LEAP {
                actor.previous = pos;
            } else {
                actor.velocity = moved / TICK;
                let steps = (actor.walked / tuning.rules.stride).floor();
                actor.walked += moved.xz().length();
                let is_silent = actor.is_quiet(&tuning.player)
                    || actor.team == Team::PLAYER && cx.setup.perks.has(Effect::QuietSteps)
                    || actor.is_turncoat();
                if (actor.walked / tuning.rules.stride).floor() > steps && !is_silent {
                    cx.events.push(Event::Step { who: actor.id, pos });
                }
            }
            if actor.stagger.is_none() && actor.stunned_for == 0.0 {
                turn(actor, tuning.body(actor.kind).turn_rate);
            }
            tally.stuck += u32::from(actor.stuck.update(pos, effort, self.waiting_limit));
            if pos.y < cx.stage.level.bounds().min.y - ABYSS {
                tally.fell += 1;
                self.fish_out(index, &arena.mesh, cx);
            }
        }
    }

    /// Steps one motor. Returns where it is, and whether it wanted to move.
    fn drive(
        &mut self,
        index: usize,
        mut motor: Motor,
        arena: &mut Arena,
        cx: &mut Context,
    ) -> (Vec3, Effort) {
        let (actor, tuning, links) = (&self.list[index], cx.tuning, cx.stage.level.links());
        let movement = actor.intent.movement.with_y(0.0).clamp_length_max(1.0);
        let speed = tuning.body(actor.kind).speed * actor.arsenal.mobility(actor.intent.fire, tuning);
        if !motor.cross() {
            let platform = platform_under(links, motor.pos, cx.now);
            let dash = actor.moves.dashing().map(|direction| direction * tuning.player.dash.speed);
            // A dash starts and stops at once, so that its length can be learnt.
            let level =
                dash.unwrap_or(motor.velocity.with_y(0.0).clamp_length_max(tuning.body(actor.kind).speed));
            let (me, team) = (Mover { pos: motor.pos, radius: actor.radius, actor: Some(index) }, actor.team);
            let wish = dash.unwrap_or(movement * speed);
            self.press_on_walkers(me, wish, Some(team), cx);
            motor.velocity = self.slide_past(me, level).with_y(motor.velocity.y);
            let before = motor;
            motor.step(
                self.slide_past(me, wish),
                platform,
                &arena.physics,
                &arena.mesh,
                &tuning.rules.walker,
            );
            if self.enters_anybody(me, motor.pos) {
                motor = before;
                motor.velocity = Vec3::Y * before.velocity.y;
                motor.step(Vec3::ZERO, platform, &arena.physics, &arena.mesh, &tuning.rules.walker);
            }
            motor.crossing = LinkRide::begin(links, motor.pos, movement, tuning.rules.link_reach);
            if let Some(LinkRide { link, .. }) = motor.crossing {
                cx.events.push(Event::Crossing { kind: link.kind, from: link.from, to: link.to });
            }
            motor.crossing =
                motor.crossing.or_else(|| LinkRide::vault(&motor, before.pos, &arena.mesh, &arena.physics));
            if let Some(collider) = motor.touched {
                arena.barrels.push(collider, movement * tuning.rules.barrel.push_speed, &mut arena.physics);
            }
        }
        self.list[index].legs = Legs::Motor(motor);
        (motor.pos, if movement.length() * speed > CREEP { Effort::Pushing } else { Effort::None })
    }

    /// Puts a character who fell out of the level back where they last stood, at a price.
    fn fish_out(&mut self, index: usize, mesh: &NavMesh, cx: &mut Context) {
        let actor = &mut self.list[index];
        let Legs::Motor(motor) = actor.legs else { return };
        // The place nearest to the footing may be across the gap that they fell into.
        let place = motor.anchor.map(|anchor| mesh.slide(anchor, motor.footing));
        actor.put_on_motor(
            place.or_else(|| mesh.snap(motor.footing, ABYSS)).map_or(cx.stage.start, |point| point.pos),
        );
        self.hurt(index, cx.tuning.rules.fall_damage, None, Vec3::Y, cx);
    }
}

fn effort_of(agent: AgentId, crowd: &Crowd) -> Effort {
    match crowd.progress(agent) {
        Progress::Waiting => Effort::Waiting,
        _ if crowd.wants_to_move(agent) => Effort::Pushing,
        _ => Effort::None,
    }
}

/// Eases the facing toward the aim, or else toward the way of travel.
fn turn(actor: &mut Actor, degrees_a_second: f32) {
    let travel = Some(actor.velocity).filter(|velocity| velocity.xz().length() > CREEP);
    if let Some(wanted) =
        actor.wanted_facing().or(travel).and_then(|direction| direction.xz().try_normalize())
    {
        let facing =
            actor.facing.xz().rotate_towards(wanted, degrees_a_second.to_radians() * TICK).normalize();
        actor.facing = Vec3::new(facing.x, 0.0, facing.y);
    }
}
