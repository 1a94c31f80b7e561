//! The things that move in a mission's ending, whoever rides on them, and the lamp that lights.

use std::f32::consts::PI;

use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::level::{Kind, Mover};

use super::art::Model;
use super::batch::{Glows, Tint, light, veil};
use super::figures::{FIGURE_SCALE, Pose, limbs};
use super::{Coat, Easel};
use crate::session::Session;
use crate::shared::Phase;

/// Seconds into the scene at which those who ride are aboard, and the lamp lights.
const BEGINS: f32 = 0.9;
const LAMP_LIGHTS: f32 = 2.0;
/// The machines' colour, for what is painted `accent`.
const SIGNAL: Vec3 = Vec3::new(0.55, 0.12, 1.0);
const LAMP: Vec3 = Vec3::new(1.3, 1.1, 0.55);
/// Metres aft of a boat's middle at which its wake begins.
const STERN: f32 = 3.5;
/// Metres that a beam of the lamp reaches.
const BEAM: f32 = 45.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (movers.in_set(Phase::Draw), lamp.in_set(Coat::Signs)));
}

/// Whether the player has left the ground for a seat.
pub fn is_aboard(session: &Session) -> bool {
    session
        .ending()
        .is_some_and(|(ending, time)| time > BEGINS && ending.moves.iter().any(|it| !it.seats.is_empty()))
}

fn movers(mut models: Local<Vec<Model>>, mut easel: Easel) {
    let Easel { session, art, eye, solids, glows } = &mut easel;
    let field = session.field();
    let Some(ending) = &field.stage.level.plan().ending else { return };
    if session.is_new() || models.len() != ending.moves.len() {
        *models = ending.moves.iter().map(|mover| Model::new(&mover.parts, &art.palette)).collect();
    }
    let share = session
        .ending()
        .map_or(0.0, |(_, time)| ((time - BEGINS) / (ending.seconds - BEGINS)).clamp(0.0, 1.0));
    for (mover, model) in ending.moves.iter().zip(models.iter()) {
        let place = place_of(mover, share, session.time());
        if !eye.sees(place.translation.into(), 12.0) {
            continue;
        }
        solids.add(model, place, Tint::glowing(SIGNAL));
        if let Some(sea) = field.stage.level.plan().sea.filter(|_| share > 0.0 && !mover.seats.is_empty()) {
            let stern = place.transform_point3(Vec3::Z * STERN).with_y(sea);
            let wake = (mover.at - mover.to).with_y(0.0) * share * share;
            glows.stripe((stern, 3.4, veil(Vec3::ONE, 0.8)), (stern + wake, 3.4 + 4.0 * share, Vec4::ZERO));
        }
        let riders =
            [Kind::Player].into_iter().chain(std::iter::repeat_n(Kind::Civilian, field.tally.rescued));
        for (kind, &seat) in riders.zip(&mover.seats).filter(|_| is_aboard(session)) {
            let Some(figure) = art.figure(kind) else { continue };
            let astern = Affine3A::from_scale_rotation_translation(
                Vec3::splat(FIGURE_SCALE),
                Quat::from_rotation_y(PI),
                seat,
            );
            limbs(figure, None, &Pose::default(), place * astern, |model, place| {
                solids.add(model, place, Tint::painted(figure.accent))
            });
        }
    }
}

/// It gathers way as it goes.
fn place_of(mover: &Mover, share: f32, time: f32) -> Affine3A {
    let (along, swell) = (share * share, (time * 1.3).sin() * 0.015);
    let rotation = Quat::from_rotation_y(mover.turn.to_radians())
        * Quat::from_rotation_z(mover.roll.to_radians() * along + swell);
    Affine3A::from_rotation_translation(rotation, mover.at.lerp(mover.to, along))
}

fn lamp(mut easel: Easel) {
    let Easel { session, eye, glows, .. } = &mut easel;
    let Some((Some(lamp), time)) = session.ending().map(|(ending, time)| (ending.lamp, time - LAMP_LIGHTS))
    else {
        return;
    };
    let strength = (time * 2.0).clamp(0.0, 1.0);
    for half_turn in [0.0, PI] {
        beam(glows, lamp, Quat::from_rotation_y(time * 0.7 + half_turn) * Vec3::X, strength);
    }
    // In front of the glass, which would hide it.
    let glare = lamp + (eye.transform.translation - lamp).normalize_or_zero() * 2.0;
    glows.spot(glare, 5.0, light(LAMP, 0.8 * strength), Vec4::ZERO);
    glows.spot(glare, 1.25, veil(Vec3::splat(1.5), strength), veil(LAMP, 0.8 * strength));
}

fn beam(glows: &mut Glows, lamp: Vec3, direction: Vec3, strength: f32) {
    for spread in [Vec3::Y, direction.cross(Vec3::Y)] {
        let (end, near) = (lamp + direction * BEAM, light(LAMP, 0.7 * strength));
        glows.polygon([
            (lamp - spread * 0.6, near),
            (lamp + spread * 0.6, near),
            (end + spread * 5.0, Vec4::ZERO),
            (end - spread * 5.0, Vec4::ZERO),
        ]);
    }
}
