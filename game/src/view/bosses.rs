//! What shows how a boss is beaten: its searchlight, the line of its charge, and the back that it opens.

use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::mind::{Boss, BossState};

use super::batch::{Cast, Glows, Tint, light, veil};
use super::colours::{DANGER, GOAL};
use super::cones::Cone;
use super::figures::{FIGURE_SCALE, standing};
use super::{Coat, Easel, is_played};
use crate::shared::Phase;
use crate::sim::{Actor, Field};

const BEAM: Vec3 = Vec3::new(1.0, 0.9, 0.55);
/// Metres round it of the fan that shows from where its back can be hit.
const FAN: f32 = 5.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (backs.in_set(Phase::Draw), signs.in_set(Coat::Ground).run_if(is_played)));
}

fn bosses(field: &Field) -> impl Iterator<Item = (&Actor, &Boss)> {
    field.bosses.iter().filter_map(|(id, mind)| Some((field.actors.by_id(id)?, mind)))
}

fn backs(mut opening: Local<f32>, mut cast: ResMut<Cast>, easel: Easel) {
    let Easel { session, art, .. } = &easel;
    let is_open = bosses(session.field()).any(|(_, mind)| mind.is_open());
    *opening = opening.lerp(f32::from(is_open), 1.0 - (-10.0 * session.elapsed()).exp());
    for (boss, mind) in bosses(session.field()).filter(|(_, mind)| mind.state() != BossState::Dormant) {
        let offset = Vec3::new(0.0, boss.height * 0.6, boss.radius * 0.95) / FIGURE_SCALE;
        let back = standing(session.place(boss), boss.facing) * Affine3A::from_translation(offset);
        if mind.is_open() {
            cast.add(
                art.thing("core"),
                back,
                Tint::glowing(GOAL * (1.5 + 0.5 * (session.time() * 12.0).sin())),
            );
        }
        for (side, turn) in [(1.0, 0.0), (-1.0, std::f32::consts::PI)] {
            let swing = Quat::from_rotation_y(turn + side * *opening * 1.9);
            cast.add(
                art.thing("hatch"),
                back * Affine3A::from_rotation_translation(swing, Vec3::X * side * 0.66),
                Tint::PLAIN,
            );
        }
    }
}

fn signs(mut cone: Local<Cone>, mut easel: Easel) {
    let Easel { session, glows, .. } = &mut easel;
    let field = session.field();
    for (boss, mind) in bosses(field).filter(|(_, mind)| mind.state() != BossState::Dormant) {
        let feet = session.place(boss);
        if !mind.charges() {
            cone.follow(boss, feet, mind.senses(), field);
            let colour = if mind.belief().is_some_and(|belief| belief.in_sight) {
                BEAM.lerp(DANGER, 0.75)
            } else {
                BEAM
            };
            searchlight(glows, feet, boss.height, &cone, colour);
        } else if let Some(aim) = mind.aim().filter(|_| mind.state() != BossState::Vent) {
            let (width, colour) =
                (2.0 * boss.radius + 0.8, veil(DANGER, 0.25 + 0.35 * boss.thoughts.wind_up));
            glows.stripe((feet, width, colour * 0.4), (aim.with_y(feet.y), width, colour));
        }
        if mind.is_open() {
            let spread = field.stage.tuning.enemies.armour.boss_back.to_radians();
            let rim =
                (-6..=6).map(|step| Quat::from_rotation_y(spread * step as f32 / 6.0) * -boss.facing * FAN);
            let corners =
                [(feet, veil(GOAL, 0.8))].into_iter().chain(rim.map(|edge| (feet + edge, veil(GOAL, 0.15))));
            glows.polygon(corners.map(|(corner, colour)| (corner + Glows::LIFT, colour)));
        }
    }
}

fn searchlight(glows: &mut Glows, feet: Vec3, height: f32, cone: &Cone, colour: Vec3) {
    let pool = cone.rim.map(|edge| (glows.afloat(feet + edge), light(colour, 0.4)));
    glows.polygon([(glows.afloat(feet), light(colour, 0.6))].into_iter().chain(pool));
    let shaft = pool.map(|(corner, _)| (corner, Vec4::ZERO));
    glows.polygon([(feet + Vec3::Y * height * 1.1, light(colour, 0.5))].into_iter().chain(shaft));
}
