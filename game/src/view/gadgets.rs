//! What throws and fights leave on the ground, and the arc of a throw that is being aimed.

use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::level::Throwable;

use super::batch::{Tint, veil};
use super::colours::{INK, OWN};
use super::figures::{standing, tint_of};
use super::{Coat, Easel, is_played};
use crate::session::Controls;
use crate::shared::Phase;
use crate::sim::{Effect, Team, throw_arc};

/// Seconds in which a barricade rises or sinks, and in which a wreck sinks away.
const UNFOLDS_IN: f32 = 0.2;
const SINKS_IN: f32 = 1.0;
/// The puffs of a cloud, and the angle between them on a spiral that packs evenly.
const PUFFS: u8 = 13;
const GOLDEN_ANGLE: f32 = 2.399_963;

pub fn plugin(app: &mut App) {
    let over = (smoke.in_set(Coat::Smoke), arc.in_set(Coat::Signs).run_if(is_played));
    app.add_systems(Update, ((things, wrecks).in_set(Phase::Draw), over));
}

fn things(mut easel: Easel) {
    let Easel { session, art, solids, glows, .. } = &mut easel;
    let (gadgets, rules) = (&session.field().arena.gadgets, &session.field().stage.tuning.player.throws);
    for noisemaker in &gadgets.noisemakers {
        let rattle = Quat::from_rotation_z((session.time() * 40.0).sin() * 0.2);
        let place = Affine3A::from_scale_rotation_translation(
            Vec3::splat(1.4),
            rattle,
            noisemaker.pos + Vec3::Y * 0.2,
        );
        solids.add(art.thing("noisemaker"), place, Tint::glowing(OWN));
    }
    for barricade in &gadgets.barricades {
        let risen = (barricade.age.min(rules.barricade.lasts - barricade.age) / UNFOLDS_IN).clamp(0.05, 1.0);
        let size = rules.barricade.size * Vec3::new(1.0, risen, 1.0);
        let place = Affine3A::from_scale_rotation_translation(size, barricade.rotation, barricade.base);
        let flash = 0.4
            * f32::from(rules.barricade.lasts - barricade.age < 3.0 && (barricade.age * 3.0).fract() < 0.3);
        solids.add(art.thing("unfolded_barricade"), place, Tint { flash, ..Tint::painted(OWN) });
        let along = barricade.rotation * Vec3::X * size.x / 2.0;
        glows.stripe(
            (barricade.base - along, 1.0, veil(INK, 0.3)),
            (barricade.base + along, 1.0, veil(INK, 0.3)),
        );
    }
}

/// A wreck stays in the picture for as long as a machine could find it.
fn wrecks(mut easel: Easel) {
    let Easel { session, art, eye, solids, glows } = &mut easel;
    let field = session.field();
    let mined = field
        .setup
        .perks
        .iter()
        .find_map(|it| if let Effect::MinedWrecks { trigger, .. } = it { Some(trigger) } else { None });
    for wreck in field.enemies.wrecks().iter().filter(|wreck| eye.shows(wreck.pos, 1.5)) {
        if let Some(trigger) = mined {
            glows.ring(wreck.pos, trigger, 0.08, 1.0, veil(OWN, 0.45 + 0.25 * (session.time() * 5.0).sin()));
        }
        let left = wreck.time + field.stage.tuning.enemies.awareness.wreck_lasts - session.time();
        let sunk = Vec3::NEG_Y * 0.5 * (1.0 - left / SINKS_IN).max(0.0);
        let place = standing(wreck.pos + sunk, Quat::from_rotation_y(wreck.time * 7.0) * Vec3::X);
        solids.add(
            art.thing("wreck"),
            place,
            Tint::painted(tint_of(wreck.kind, Team::MACHINES, field, art).accent * 0.15),
        );
    }
}

fn smoke(mut easel: Easel) {
    let Easel { session, eye, glows, .. } = &mut easel;
    let player = session.field().player().map(|player| session.place(player));
    for cloud in
        session.field().arena.gadgets.clouds.iter().filter(|cloud| eye.sees(cloud.centre, cloud.radius))
    {
        // A cloud thins while the player is in or beside it, so that they can see to steer.
        let out_of_it = player.map_or(1.0, |at| at.distance(cloud.centre) / cloud.radius - 1.0);
        let thickness = 0.25_f32.lerp(1.0, (out_of_it * 2.0).clamp(0.0, 1.0));
        for puff in (0..PUFFS).rev().map(f32::from) {
            let out = (puff / f32::from(PUFFS)).sqrt();
            let turn = Quat::from_rotation_y(puff * GOLDEN_ANGLE + cloud.age * 0.15);
            let centre =
                cloud.centre + (turn * Vec3::X * out * 0.76 + Vec3::Y * (0.45 - 0.35 * out)) * cloud.radius;
            let grey = Vec3::new(0.72, 0.78, 0.86) * (0.72 + 0.3 * (1.0 - out) + 0.08 * (puff * 5.0).sin());
            let radius = cloud.radius * (0.4 + 0.03 * (cloud.age * 2.0 + puff).sin());
            glows.spot(centre, radius, veil(grey * 1.15, 0.95 * thickness), veil(grey, 0.7 * thickness));
        }
    }
}

/// Dots along the true flight, and the shape of what will happen where it ends.
fn arc(controls: Res<Controls>, mut easel: Easel) {
    let Easel { session, glows, .. } = &mut easel;
    let (field, tuning) = (session.field(), &session.field().stage.tuning);
    let (Some(target), Some(player)) = (controls.throw_aim, field.player()) else { return };
    let Some(pouch) = player.pouch else { return };
    let (colour, strength) = if pouch.is_ready() { (OWN, 1.0) } else { (INK, 0.35) };
    let mut end = target;
    for (tick, point) in throw_arc(field, target).enumerate() {
        end = point;
        if tick % 2 == 1 {
            glows.spot(point, 0.22, veil(Vec3::ONE, strength), veil(colour, strength));
        }
    }
    let (rules, edge) = (&tuning.player.throws, veil(colour, strength));
    let radius = match pouch.kind {
        Throwable::Barricade => {
            let along =
                (target - player.pos).cross(Vec3::Y).normalize_or_zero() * rules.barricade.size.x / 2.0;
            return glows.stripe((end - along, 0.6, edge), (end + along, 0.6, edge));
        }
        Throwable::Smoke => rules.smoke.radius,
        kind => tuning.weapon(tuning.thrown_weapon(kind)).splash.map_or(0.9, |splash| splash.radius),
    };
    glows.disc(end, radius, veil(colour, 0.08), veil(colour, 0.25 * strength));
    glows.ring(end, radius, 0.14, 1.0, edge);
}
