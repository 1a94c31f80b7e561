//! The things of a level that change or move: barrels, pickups, doors, links and breakables.

use std::f32::consts::FRAC_PI_2;

use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::level::{Item, Link, LinkKind, Paint};

use super::Easel;
use super::batch::{Tint, light};
use super::figures::turned_to;
use crate::shared::{Phase, Saves};

pub(super) const BEACON: Vec3 = Vec3::new(0.55, 0.12, 1.0);
const RUNG_SPACING: f32 = 0.5;
/// Seconds before a dropped pickup goes in which it blinks, or with less flashing shrinks.
const BLINK_FOR: f32 = 4.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (barrels, pickups, doors, links, breakables).chain().in_set(Phase::Draw));
}

fn barrels(mut easel: Easel) {
    let Easel { session, art, eye, solids, glows } = &mut easel;
    let rules = &session.field().stage.tuning.rules.barrel;
    let size = Vec3::new(rules.radius * 2.2, rules.height, rules.radius * 2.2);
    for barrel in session.field().arena.barrels.iter().filter(|barrel| eye.shows(barrel.pos, 2.0)) {
        let flash =
            if barrel.health < rules.health { 0.15 + 0.15 * (session.time() * 18.0).sin() } else { 0.0 };
        let place = Affine3A::from_scale_rotation_translation(size, barrel.rotation, barrel.pos);
        solids.add(art.thing("barrel"), place, Tint { flash, ..Tint::PLAIN });
        glows.shadow(barrel.pos, rules.radius * 1.25);
    }
}

fn pickups(saves: Res<Saves>, mut easel: Easel) {
    let Easel { session, art, eye, solids, glows } = &mut easel;
    let time = session.time();
    for pickup in
        session.field().pickups.iter().filter(|pickup| pickup.is_there() && eye.shows(pickup.pos, 2.0))
    {
        let left = pickup.lasts.map_or(1.0, |seconds| (seconds / BLINK_FOR).min(1.0));
        if !saves.settings.less_flashing && left < 1.0 && (left * BLINK_FOR * 3.0).fract() < 0.3 {
            continue;
        }
        let (model, colour, scale) = match pickup.item {
            Item::Weapon(weapon) => match art.weapon(weapon.name()) {
                Some(look) => (&look.model, art.palette.colour(Paint::Blue), 1.6),
                None => continue,
            },
            Item::Throw(kind) => (art.thing(kind.name()), art.palette.colour(Paint::Blue), 1.5),
            Item::Key(key) => (art.thing("key"), art.palette.of_key(Some(key)), 1.0),
            Item::Part => (art.thing("part"), BEACON, 1.7),
            Item::Health => (art.thing("health"), Vec3::new(0.05, 0.75, 0.2), 1.0),
            _ => (art.thing("ammo"), art.palette.colour(Paint::Yellow), 1.0),
        };
        let scale = scale * if saves.settings.less_flashing { left.sqrt() } else { 1.0 };
        let hover = Vec3::Y * (0.75 + 0.1 * (time * 3.0 + pickup.pos.x).sin());
        let turn = Quat::from_rotation_y(time * 1.8 + pickup.pos.z);
        let place = Affine3A::from_scale_rotation_translation(Vec3::splat(scale), turn, pickup.pos + hover);
        solids.add(model, place, Tint::glowing(colour));
        glows.disc(pickup.pos, 0.85, light(colour, 0.05), light(colour, 0.45));
        glows.ring(pickup.pos, 0.9, 0.09, 1.0, light(colour, 1.0));
    }
}

fn doors(mut easel: Easel) {
    let Easel { session, art, eye, solids, .. } = &mut easel;
    for gate in
        session.field().arena.doors.iter().filter(|gate| eye.shows(gate.door.at, gate.door.size.length()))
    {
        let (door, frame) =
            (gate.door, Affine3A::from_rotation_translation(gate.door.rotation, gate.door.at));
        let key = if let LinkKind::Door(key) = door.link.kind { key } else { None };
        let tint = Tint::glowing(art.palette.of_key(key));
        let sunk = Affine3A::from_translation(Vec3::NEG_Y * gate.open * (door.size.y - 0.06));
        solids.add(art.thing("door"), frame * sunk * Affine3A::from_scale(door.size), tint);
        for side in [-0.5, 0.5] {
            solids.add(
                art.thing("door_post"),
                frame * Affine3A::from_translation(Vec3::X * side * door.size.x),
                tint,
            );
        }
    }
}

fn links(mut easel: Easel) {
    let Easel { session, art, eye, solids, glows } = &mut easel;
    let time = session.time();
    for link in session.field().stage.level.links() {
        if ![link.from, link.to].iter().any(|&end| eye.shows(end, link.from.distance(link.to) / 2.0 + 2.0)) {
            continue;
        }
        let across = (link.to - link.from).with_y(0.0).normalize_or(Vec3::NEG_Z);
        let upright = |place: Vec3| Affine3A::from_rotation_translation(turned_to(across), place);
        let (rise, pulse) = (link.to.y - link.from.y, (time * 1.2).fract());
        match link.kind {
            LinkKind::Ladder => {
                let foot = link.from.midpoint(link.to).with_y(link.from.y) - across * 0.12;
                for rung in 0..((rise / RUNG_SPACING) as usize + 2).min(100) {
                    solids.add(
                        art.thing("rung"),
                        upright(foot + Vec3::Y * rung as f32 * RUNG_SPACING),
                        Tint::PLAIN,
                    );
                }
            }
            LinkKind::Lift => {
                let size = Affine3A::from_scale(Vec3::new(Link::LIFT_REACH, 1.0, Link::LIFT_REACH));
                solids.add(
                    art.thing("lift"),
                    Affine3A::from_translation(link.platform(time)) * size,
                    Tint::PLAIN,
                );
                let shaft = Affine3A::from_translation(link.from)
                    * size
                    * Affine3A::from_scale(Vec3::ONE.with_y(rise + 1.0));
                solids.add(art.thing("lift_shaft"), shaft, Tint::PLAIN);
            }
            LinkKind::JumpPad => {
                let colour = art.palette.colour(Paint::Orange);
                solids.add(art.thing("pad"), upright(link.from), Tint::glowing(colour));
                glows.ring(
                    link.from + Vec3::Y * (0.2 + pulse * 1.4),
                    0.9 - pulse * 0.3,
                    0.1,
                    1.0,
                    light(colour, 1.0 - pulse),
                );
                for dot in (0..10).map(|dot| (dot as f32 + pulse) / 10.0) {
                    glows.spot(link.point(dot), 0.12, light(colour, 0.9), light(colour, 0.5));
                }
            }
            LinkKind::Teleporter => {
                let colour = Vec3::new(0.45, 0.2, 1.0);
                for (end, height) in [(link.from, pulse), (link.to, 1.0 - pulse)] {
                    solids.add(art.thing("pad"), upright(end), Tint::glowing(colour));
                    glows.ring(
                        end + Vec3::Y * (0.2 + height * 2.0),
                        0.85,
                        0.12,
                        1.0,
                        light(colour, 1.0 - height),
                    );
                }
                glows.ribbon(link.from, link.from + Vec3::Y * 3.0, 1.4, light(colour, 0.7), Vec4::ZERO);
            }
            _ => {}
        }
    }
}

fn breakables(mut easel: Easel) {
    let Easel { session, art, eye, solids, glows } = &mut easel;
    let (field, time) = (session.field(), session.time());
    for obstacle in field.arena.breakables.iter() {
        let breakable = &field.stage.level.plan().breakables[obstacle.index];
        if !eye.shows(breakable.at, 1.5 * breakable.size.length()) {
            continue;
        }
        let flash = (0.4 - (time - obstacle.struck_at) * 4.0).clamp(0.0, 0.4);
        let (model, tint) = if breakable.beacon {
            let (colour, pulse) = (BEACON, (time * 0.8).fract());
            glows.shadow(breakable.at, breakable.size.x * 0.7);
            glows.ring(
                breakable.at + Vec3::Y * breakable.size.y,
                0.4 + pulse * 3.0,
                0.12,
                1.0,
                light(colour, 1.0 - pulse),
            );
            ("beacon", Tint::glowing(colour))
        } else if breakable.holds.is_some() {
            glows.shadow(breakable.at, breakable.size.x * 0.6);
            ("winch", Tint { shine: 0.5, ..Tint::painted(art.palette.colour(Paint::Yellow)) })
        } else {
            ("cracked_wall", Tint::painted(art.palette.colour(breakable.paint) * 0.8))
        };
        // The model's cracks run along X, so a wall that is long in Z is turned to match.
        let (size, quarter) = if breakable.size.z > breakable.size.x {
            (breakable.size.zyx(), FRAC_PI_2)
        } else {
            (breakable.size, 0.0)
        };
        let place = Affine3A::from_scale_rotation_translation(
            size,
            breakable.rotation() * Quat::from_rotation_y(quarter),
            breakable.at,
        );
        solids.add(art.thing(model), place, Tint { flash, ..tint });
    }
}
