//! Cranes' loads: each with its winch, the rope between them, and a ring where it would land.

use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::level::Paint;

use super::Easel;
use super::batch::{Tint, veil};
use super::colours::INK;
use crate::shared::Phase;

/// Metres from the underside of a load to where its slings meet.
const SLINGS: f32 = 2.2;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Phase::Draw));
}

fn draw(mut easel: Easel) {
    let Easel { session, art, eye, solids, glows } = &mut easel;
    let (field, yellow, rope) = (session.field(), art.palette.colour(Paint::Yellow), veil(INK, 0.9));
    let (breakables, hangs) = (&field.arena.breakables, field.stage.tuning.mission.load.hangs);
    let hanging = breakables.iter().map(|winch| (winch.index, hangs, true));
    for (index, height, is_held) in
        hanging.chain(breakables.falling.iter().map(|load| (load.index, load.height, false)))
    {
        let winch = &field.stage.level.plan().breakables[index];
        let Some(load) = winch.holds.filter(|load| eye.sees(load.over.at, load.hook)) else { continue };
        let (ground, radius) = (load.over.at, load.over.radius);
        let sway = Quat::from_rotation_y((session.time() * 0.6 + ground.x).sin() * 0.15);
        let place = Affine3A::from_scale_rotation_translation(
            Vec3::splat(radius * 0.8),
            sway,
            ground + Vec3::Y * height,
        );
        solids.add(art.thing("load"), place, Tint::painted(yellow));
        glows.disc(ground, radius, veil(INK, 0.3), veil(INK, 0.15));
        glows.ring(ground, radius, 0.18, 1.0, veil(yellow, 0.95));
        if is_held {
            let (hook, knot) = (ground + Vec3::Y * load.hook, ground + Vec3::Y * (height + SLINGS));
            glows.ribbon(winch.at + Vec3::Y * winch.size.y * 0.8, hook, 0.08, rope, rope);
            glows.ribbon(hook, knot, 0.1, rope, rope);
            for side in [-0.4, 0.4] {
                glows.ribbon(knot, place.transform_point3(Vec3::new(side, 0.4, 0.0)), 0.07, rope, rope);
            }
        }
    }
}
