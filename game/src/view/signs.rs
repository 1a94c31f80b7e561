//! What is drawn in the world to inform the player: the goal, the aim, health bars and warnings.

use bevy::prelude::*;
use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Kind, Mode};

use super::batch::{Glows, light, veil};
use super::colours::{DANGER, GOAL, INK, OWN};
use super::figures::{FIGURE_SCALE, tint_of};
use super::{Coat, Easel, is_played};
use crate::sim::{Actor, Delivery, Errand, Field, aim_point};

/// Seconds for which a health bar stays after a hit.
const BAR_SECONDS: f32 = 4.0;
/// The share of health below which the player is warned in every way.
pub const LOW_HEALTH: f32 = 0.35;
/// Metres.
const AIM_LINE: f32 = 11.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (goal, player, enemies).chain().in_set(Coat::Signs).run_if(is_played));
}

fn goal(mut easel: Easel) {
    let Easel { session, glows, .. } = &mut easel;
    let (pulse, errand) = ((session.time() * 0.7).fract(), session.game().errand());
    let entered = if let Errand::Enter(zone) = errand { Some(zone) } else { None };
    let has_civilians = session.field().actors.iter().any(|actor| actor.kind == Kind::Civilian);
    let safe =
        session.field().stage.level.plan().safe_zone.filter(|&zone| has_civilians && Some(zone) != entered);
    for zone in entered.into_iter().chain(safe) {
        glows.disc(zone.at, zone.radius, Vec4::ZERO, veil(GOAL, 0.3));
        glows.ring(zone.at, zone.radius, 0.16, 1.0, veil(GOAL, 0.95));
        glows.ring(zone.at + Vec3::Y * pulse * 1.5, zone.radius, 0.1, 1.0, light(GOAL, 1.0 - pulse));
    }
    if let Errand::Visit(place) = errand {
        glows.ribbon(place, place + Vec3::Y * 5.0, 0.7, light(GOAL, 0.6), Vec4::ZERO);
    }
}

/// A ring at the feet, which fills while reloading, health once it is hurt, and the line of fire.
fn player(mut easel: Easel) {
    let Easel { session, glows, .. } = &mut easel;
    let field = session.field();
    let Some(player) = field.player().filter(|player| player.alive()) else { return };
    let (feet, racing) = (session.place(player), field.mode == Mode::Race);
    glows.ring(feet, if racing { 1.9 } else { 0.85 }, 0.08, 1.0, veil(Vec3::ONE, 0.8));
    let Some(spec) =
        player.arsenal.held().filter(|_| !racing).map(|slot| field.stage.tuning.weapon(slot.weapon))
    else {
        return;
    };
    let health = player.health / player.full_health;
    if player.unhurt_for < BAR_SECONDS || health < LOW_HEALTH {
        let colour = if health < LOW_HEALTH { DANGER } else { GOAL };
        health_bar(glows, feet + Vec3::Y * (player.height * FIGURE_SCALE + 0.6), health, colour);
    }
    if let Some(left) = player.arsenal.reloading() {
        glows.ring(feet, 1.1, 0.2, (1.0 - left / spec.reload).clamp(0.0, 1.0), veil(INK, 0.75));
    }
    if player.intent.face.is_some() {
        let target = aim_point(player, spec, &field.actors, &field.arena, &field.stage.tuning);
        let direction = (target - player.chest()).normalize_or_zero();
        sight_line(glows, field, feet + (player.chest() - player.pos), direction, 0.07, veil(OWN, 0.9));
    }
}

fn enemies(mut easel: Easel) {
    let Easel { session, art, eye, glows, .. } = &mut easel;
    let field = session.field();
    for actor in field.actors.iter().filter(|actor| actor.alive() && actor.kind != Kind::Player) {
        let feet = session.place(actor);
        if actor.thoughts.wind_up > 0.0 && actor.thoughts.state != "throw" {
            warn_of_attack(glows, field, actor, feet);
        } else if let (true, Some(target)) =
            (actor.thoughts.wind_up > 0.0, field.enemies.mind(actor.id).and_then(|mind| mind.belief()))
        {
            warn_of_throw(glows, feet + Vec3::Y * actor.height, target.pos, actor.thoughts.wind_up);
        }
        if actor.unhurt_for < BAR_SECONDS
            && actor.shell.is_none()
            && eye.shows_actor(actor, 2.0, session.field())
        {
            let colour = if actor.kind == Kind::Civilian {
                GOAL
            } else {
                tint_of(actor.kind, actor.team, field, art).accent
            };
            let above = feet + Vec3::Y * (actor.height * FIGURE_SCALE + 0.45);
            health_bar(glows, above, actor.health / actor.full_health, colour);
            if actor.plate > 0.0 {
                health_bar(glows, above + Vec3::Y * 0.36, actor.plate / actor.full_plate, Vec3::ONE);
            }
        }
    }
    for obstacle in
        field.arena.breakables.iter().filter(|obstacle| field.time() - obstacle.struck_at < BAR_SECONDS)
    {
        let breakable = &field.stage.level.plan().breakables[obstacle.index];
        health_bar(
            glows,
            breakable.at + Vec3::Y * (breakable.size.y + 0.8),
            obstacle.health / breakable.health,
            Vec3::ONE,
        );
    }
}

/// Where a blow is about to land, or a shot to go.
fn warn_of_attack(glows: &mut Glows, field: &Field, actor: &Actor, feet: Vec3) {
    let Some(spec) = actor.arsenal.held().map(|slot| field.stage.tuning.weapon(slot.weapon)) else { return };
    let (wind_up, chest) = (actor.thoughts.wind_up, feet + (actor.chest() - actor.pos));
    // To many eyes red is much like grass or sand, so a warning has a dark edge.
    let edge_colour = veil(INK, 0.5 + 0.35 * wind_up);
    if spec.delivery == Delivery::Strike {
        let arc = field.stage.tuning.rules.strike_arc.to_radians();
        let edge =
            |step: i32| Quat::from_rotation_y(arc * step as f32 / 3.0) * actor.facing * (spec.range + 0.4);
        let rim = (-3..=3).map(|step| (feet + Glows::LIFT + edge(step), veil(DANGER, 0.2 + 0.5 * wind_up)));
        glows.polygon([(feet + Glows::LIFT, veil(DANGER, 0.1))].into_iter().chain(rim));
        for step in -3..3 {
            let [from, to] = [step, step + 1].map(|step| feet + Glows::LIFT + edge(step));
            glows.ribbon(from, to, 0.08, edge_colour, edge_colour);
        }
    } else {
        let direction =
            actor.intent.aim_at.map_or(actor.facing, |point| (point - chest).normalize_or(actor.facing));
        sight_line(glows, field, chest, direction, 0.17 + 0.1 * wind_up, edge_colour);
        sight_line(glows, field, chest, direction, 0.09 + 0.1 * wind_up, veil(DANGER, 0.75 + 0.2 * wind_up));
        glows.spot(
            chest + direction * 1.2,
            0.15 + 0.35 * wind_up,
            veil(Vec3::ONE, wind_up),
            light(DANGER, 0.6),
        );
    }
}

/// A dotted arc that grows toward where the grenade is meant to go.
fn warn_of_throw(glows: &mut Glows, hand: Vec3, target: Vec3, wind_up: f32) {
    const DOTS: u8 = 14;
    for share in
        (0..=DOTS).map(|dot| f32::from(dot) / f32::from(DOTS)).filter(|&share| share <= wind_up * 1.5)
    {
        let point = hand.lerp(target, share) + Vec3::Y * hand.distance(target) * share * (1.0 - share);
        glows.spot(point, 0.18, veil(Vec3::ONE, 1.0), veil(DANGER, 1.0));
    }
}

fn sight_line(glows: &mut Glows, field: &Field, from: Vec3, direction: Vec3, width: f32, colour: Vec4) {
    let reach = field.arena.physics.ray(from, from + direction * AIM_LINE).unwrap_or(AIM_LINE);
    glows.ribbon(
        from + direction * reach.min(1.2),
        from + direction * reach,
        width,
        colour,
        colour * (1.0 - reach / AIM_LINE),
    );
}

fn health_bar(glows: &mut Glows, middle: Vec3, share: f32, colour: Vec3) {
    let (left, right) = (middle - Vec3::X * 0.6, middle + Vec3::X * 0.6);
    glows.ribbon(left - Vec3::X * 0.05, right + Vec3::X * 0.05, 0.24, veil(INK, 0.85), veil(INK, 0.85));
    glows.ribbon(left, left.lerp(right, share), 0.14, veil(colour, 1.0), veil(colour, 1.0));
}
