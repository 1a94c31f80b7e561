//! Projectiles in flight.

use bevy::math::Affine3A;
use bevy::prelude::*;

use super::Easel;
use super::art::WeaponLook;
use super::batch::{Tint, light, veil};
use super::colours::{DANGER, OWN};
use crate::shared::Phase;
use crate::sim::{Actor, ActorId, Delivery, Field, Team};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Phase::Draw));
}

/// A turned machine keeps its gun, but its shots are no longer red.
pub(super) fn tracer_of(look: &WeaponLook, shooter: ActorId, field: &Field) -> Vec3 {
    if field.actors.by_id(shooter).is_some_and(Actor::is_turncoat) { OWN } else { look.tracer }
}

fn draw(mut easel: Easel) {
    let Easel { session, art, eye, solids, glows } = &mut easel;
    let field = session.field();
    for shot in field.projectiles.iter().filter(|shot| eye.sees(shot.pos, 4.0)) {
        let spec = field.stage.tuning.weapon(shot.weapon);
        let Some(look) = art.weapon(&spec.name) else { continue };
        let (pos, heading) =
            (shot.previous.lerp(shot.pos, session.between_ticks()), shot.velocity.normalize_or(Vec3::NEG_Z));
        let place = Affine3A::from_rotation_translation(Quat::from_rotation_arc(Vec3::NEG_Z, heading), pos);
        match (spec.delivery, spec.splash) {
            (Delivery::Lob { fuse }, splash) => {
                let colour = if shot.by.team == Team::MACHINES { DANGER } else { OWN };
                let flash = 0.5 * f32::from((shot.life * 6.0).fract() < 0.4);
                solids.add(art.thing("grenade"), place, Tint { flash, ..Tint::glowing(colour) });
                let Some(splash) = splash else { continue };
                // The ring is where it will land, so that there is time to leave.
                let ground = if shot.velocity == Vec3::ZERO { shot.pos } else { shot.target };
                glows.ring(ground, splash.radius, 0.14, 1.0, veil(colour, 0.9));
                glows.disc(
                    ground,
                    splash.radius * (1.0 - shot.life / fuse),
                    veil(colour, 0.12),
                    veil(colour, 0.4),
                );
                glows.ribbon(pos - shot.velocity * 0.2, pos, 0.16, Vec4::ZERO, veil(colour, 0.9));
            }
            // A piercing shot is over in a tick; its beam is an effect.
            (Delivery::Pierce, _) => {}
            (_, splash) => {
                let ((width, length), tracer) = (look.streak, tracer_of(look, shot.by.id, field));
                let flown = spec.range - shot.life * spec.speed - shot.pos.distance(pos);
                let tail = pos - heading * length.min(flown - look.barrel).max(0.0);
                glows.ribbon(tail, pos, width * 1.8, light(tracer, 0.1), veil(tracer, 0.95));
                glows.spot(pos, width, veil(tracer + 0.8, 1.0), veil(tracer, 0.9));
                if splash.is_some() {
                    solids.add(art.thing("rocket"), place, Tint::glowing(tracer));
                }
            }
        }
    }
}
