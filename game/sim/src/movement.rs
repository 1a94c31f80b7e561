//! Moves and turns every character, and notices those who are stuck or have fallen.

use breakwater_core::crowd::{Disc, Progress};
use glam::{Vec3, Vec3Swizzles};

use super::crossing::{Crossing, platform_under};
use super::stuck::{self, Effort};
use super::{Actor, Event, Field, Legs, Motor, TICK};

/// Metres below the lowest ground at which a character has left the level.
const ABYSS: f32 = 4.0;
/// Farther than this in a tick is a teleport, not a movement.
const LEAP: f32 = 2.0;
/// Slower than this, in metres a second, a character does not turn to face its way.
const CREEP: f32 = 0.3;

impl Field {
    /// Steps everyone who walks on the navmesh. This counts as AI.
    pub(crate) fn step_crowd(&mut self) {
        let barrel_radius = self.stage.tuning.rules.barrel.radius;
        let barrels =
            self.barrels.iter().map(|b| Disc { pos: b.pos, velocity: b.velocity, radius: barrel_radius });
        let motors = self.actors.iter().filter(|actor| matches!(actor.legs, Legs::Motor(_)));
        let motors =
            motors.map(|actor| Disc { pos: actor.pos, velocity: actor.velocity, radius: actor.radius });
        self.crowd.set_obstacles(barrels.chain(motors));
        let time = self.time();
        self.crowd.step(&self.mesh, time, TICK);
    }

    pub(crate) fn move_actors(&mut self) {
        let waiting_limit = stuck::waiting_limit(self.stage.level.links());
        for index in 0..self.actors.len() {
            let (pos, effort) = match self.actors[index].legs {
                Legs::Motor(motor) => self.drive(index, motor),
                Legs::Crowd(agent) => (
                    self.crowd.position(agent),
                    match self.crowd.progress(agent) {
                        Progress::Waiting => Effort::Waiting,
                        _ if self.crowd.wants_to_move(agent) => Effort::Pushing,
                        _ => Effort::None,
                    },
                ),
                Legs::Free => continue,
            };
            let (actor, tuning) = (&mut self.actors[index], &self.stage.tuning);
            let moved = pos - actor.pos;
            actor.pos = pos;
            if moved.length() > LEAP {
                actor.previous = pos;
            } else {
                actor.velocity = moved / TICK;
                let steps = (actor.walked / tuning.rules.stride).floor();
                actor.walked += moved.xz().length();
                if (actor.walked / tuning.rules.stride).floor() > steps {
                    self.events.push(Event::Step { who: actor.id, pos });
                }
            }
            turn(actor, tuning.body(actor.kind).turn_rate);
            self.tally.stuck += u32::from(actor.stuck.update(pos, effort, waiting_limit));
            if pos.y < self.stage.level.bounds().min.y - ABYSS {
                self.fish_out(index);
            }
        }
    }

    /// Steps one motor. Returns where it is, and whether it wanted to move.
    fn drive(&mut self, index: usize, mut motor: Motor) -> (Vec3, Effort) {
        let (actor, tuning, links) = (&self.actors[index], &self.stage.tuning, self.stage.level.links());
        let movement = actor.intent.movement.with_y(0.0).clamp_length_max(1.0);
        let firing = actor.arsenal.held().filter(|_| actor.intent.fire);
        let speed =
            tuning.body(actor.kind).speed * firing.map_or(1.0, |slot| tuning.weapon(slot.weapon).mobility);
        if !motor.cross() {
            let platform = platform_under(links, motor.pos, self.time());
            motor.step(self.jostled(actor, movement * speed), platform, &self.physics, &tuning.rules.walker);
            motor.crossing = Crossing::begin(links, motor.pos, movement, tuning.rules.link_reach);
            if let Some(Crossing { link, .. }) = motor.crossing {
                self.events.push(Event::Crossing { kind: link.kind, from: link.from, to: link.to });
            }
            if let Some(collider) = motor.touched {
                self.push_barrel(collider, movement);
            }
        }
        self.actors[index].legs = Legs::Motor(motor);
        (motor.pos, if movement.length() * speed > CREEP { Effort::Pushing } else { Effort::None })
    }

    /// `wish`, bent round the opponents that it leads into. Friends are let through, never a trap.
    fn jostled(&self, actor: &Actor, wish: Vec3) -> Vec3 {
        let touching = self.actors.iter().filter(|other| {
            let offset = other.pos - actor.pos;
            other.opposes(actor.team)
                && offset.y.abs() < actor.height
                && offset.xz().length() < actor.radius + other.radius
        });
        // Half of the push is kept, so that a ring of machines slows the player but cannot pin them.
        touching.fold(wish, |wish, other| {
            let toward = (other.pos - actor.pos).with_y(0.0).normalize_or_zero();
            wish - toward * wish.dot(toward).max(0.0) / 2.0
        })
    }

    /// Puts a character who fell out of the level back where they last stood, at a price.
    fn fish_out(&mut self, index: usize) {
        self.tally.fell += 1;
        let Legs::Motor(motor) = self.actors[index].legs else { return };
        let place = self.mesh.snap(motor.footing, ABYSS).map_or(self.stage.start, |point| point.pos);
        let actor = &mut self.actors[index];
        (actor.legs, actor.pos, actor.previous) = (Legs::Motor(Motor::new(place)), place, place);
        self.hurt(index, self.stage.tuning.rules.fall_damage, None, Vec3::Y);
    }
}

/// Eases the facing toward the aim, or else toward the way of travel.
fn turn(actor: &mut Actor, degrees_a_second: f32) {
    let aim = actor.intent.face.or(actor.intent.aim_at.map(|point| point - actor.pos));
    let travel = Some(actor.velocity).filter(|velocity| velocity.xz().length() > CREEP);
    if let Some(wanted) = aim.or(travel).and_then(|direction| direction.xz().try_normalize()) {
        let facing =
            actor.facing.xz().rotate_towards(wanted, degrees_a_second.to_radians() * TICK).normalize();
        actor.facing = Vec3::new(facing.x, 0.0, facing.y);
    }
}
