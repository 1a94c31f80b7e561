//! Separation in a fight: shooters do not share a corner, and melee fighters come from several sides.
//!
//! The crowd only keeps bodies from overlapping. This keeps them far enough apart to be told apart, and
//! needs no coordinator: each enemy steers by where its friends stand.

use glam::{Quat, Vec3, Vec3Swizzles};

use super::state::EnemyState;
use super::{Mind, Movement, Situation};
use crate::mind::{Contact, Figure};

/// Radians round the target within which a friend pushes a melee fighter to another side.
const FAN: f32 = 2.0;
/// The most radians round the target by which one step of the approach is turned.
const WIDEST_TURN: f32 = 1.2;
/// The share of the distance to the target that is left after that step.
const CLOSING: f32 = 0.75;
/// Metres from the target between which it fans out.
const FANS_BETWEEN: (f32, f32) = (3.5, 16.0);
/// Radians from straight away from a friend at which a shooter tries to step, in order.
const SIDESTEPS: [f32; 5] = [0.0, 0.8, -0.8, 1.5, -1.5];
/// The share of its running speed at which it makes room.
const SIDESTEP_SPEED: f32 = 0.6;
/// The most seconds for which it does so at a time, and from one try to the next.
const SIDESTEP_SECONDS: f32 = 1.0;
const SIDESTEP_EVERY: f32 = 1.6;

impl Mind {
    /// Which way round the target there are fewer friends, and how strongly: from -1 to 1, about Y.
    pub(super) fn emptier_side(&self, s: &Situation, target: &Contact) -> f32 {
        if self.habits.elbow_room <= 0.0 {
            return 0.0;
        }
        let mine = (s.me.pos - target.pos).xz();
        let push = |friend: &Figure| {
            let theirs = (friend.pos - target.pos).xz();
            if friend.who == s.me.who || theirs.length() > mine.length() + FANS_BETWEEN.0 {
                return 0.0;
            }
            let angle = mine.perp_dot(theirs).atan2(mine.dot(theirs));
            // Two that are exactly in line must still part.
            let side = if angle == 0.0 { f32::from(friend.who < s.me.who) - 0.5 } else { angle }.signum();
            side * (1.0 - angle.abs() / FAN).max(0.0)
        };
        s.friends.iter().map(push).sum::<f32>().clamp(-1.0, 1.0)
    }

    /// Where to run to close with the target. A melee fighter takes a curve away from its friends.
    pub(super) fn approach(&self, s: &Situation, target: &Contact) -> Vec3 {
        let direct = target.expected(s.now);
        let out = (s.me.pos - direct).with_y(0.0);
        if !(self.is_melee() && target.in_sight && (FANS_BETWEEN.0..FANS_BETWEEN.1).contains(&out.length())) {
            return direct;
        }
        let turn = self.emptier_side(s, target) * WIDEST_TURN;
        let wide = direct + Quat::from_rotation_y(turn) * out * CLOSING;
        if turn != 0.0 && s.has_room(wide - s.me.pos) && s.has_room(-out) { wide } else { direct }
    }

    /// Whether it has lately left its place, for a safe shot or for a friend, and should not go straight back.
    pub(super) fn has_stepped_aside(&self, s: &Situation) -> bool {
        let is_recent = |time: f32| s.now - time < self.habits.persistence;
        let is_near = |slot: Vec3| slot.distance(s.me.pos) < 2.0 * self.habits.elbow_room;
        is_recent(self.moves.blocked_at)
            || is_recent(self.moves.crowded_at) && self.order.place.is_some_and(is_near)
    }

    /// A shooter steps aside from a barrel in its line of fire. From a friend that is too near, it steps to
    /// where it still has that line.
    pub(super) fn keep_apart(&mut self, s: &Situation) {
        let stands = self.intent.movement == Movement::Stand
            && matches!(self.machine.state(), EnemyState::Attack | EnemyState::Hold | EnemyState::Suppress);
        let Some(target) = self.target.filter(|_| stands && !self.is_attacking()) else { return };
        if s.now - self.moves.blocked_at < self.habits.dodge {
            let across = self.moves.across(s.toward(target.pos), 1.0, s);
            self.intent.movement = across.map_or(Movement::Stand, |way| Movement::Steer(way * s.speed));
            return;
        }
        let room = self.habits.elbow_room;
        let Some(friend) = s.others().find(|pos| pos.distance_squared(s.me.pos) < room * room) else {
            return;
        };
        // One short try at a time, or between two friends it would shuffle to and fro.
        if s.now - self.moves.crowded_at >= SIDESTEP_EVERY {
            self.moves.crowded_at = s.now;
        } else if s.now - self.moves.crowded_at > SIDESTEP_SECONDS {
            return;
        }
        let mut ways = SIDESTEPS.into_iter().map(|turn| Quat::from_rotation_y(turn) * -s.toward(friend));
        let suits = |way: &Vec3| {
            s.has_room(*way)
                && (!self.clear_line || s.world.in_sight(s.me.chest() + *way, target.chest(s.now)))
        };
        if let Some(way) = ways.find(suits) {
            self.intent.movement = Movement::Steer(way * s.speed * SIDESTEP_SPEED);
        }
    }
}
