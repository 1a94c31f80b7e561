//! Thick fog: wisps that drift over the ground, and machines that are lost in it as the player is to them.

use bevy::prelude::*;

use super::art::linear;
use super::batch::veil;
use super::{Coat, Easel};
use crate::sim::{Actor, Field};

/// A level has wisps if sight ends within this many metres.
const THICK: f32 = 16.0;
/// Metres beyond the end of sight over which a machine fades away.
const FADES_OVER: f32 = 4.0;
/// Metres between wisps, and metres a second at which they drift.
const SPACING: f32 = 11.0;
const DRIFT: Vec2 = Vec2::new(0.7, 0.15);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, wisps.in_set(Coat::Smoke));
}

/// How much of a character the player sees, from 0 to 1. One that attacks is always seen.
pub fn clarity(actor: &Actor, field: &Field) -> f32 {
    let is_veiled = actor.kind.is_machine() && actor.thoughts.wind_up == 0.0 && !actor.intent.fire;
    let beyond = field
        .player()
        .filter(|_| is_veiled)
        .map_or(0.0, |it| it.pos.distance(actor.pos) - field.arena.visibility);
    (1.0 - beyond / FADES_OVER).clamp(0.0, 1.0)
}

fn wisps(mut easel: Easel) {
    let Easel { session, eye, glows, .. } = &mut easel;
    let (field, drifted) = (session.field(), DRIFT * session.time());
    if field.arena.visibility > THICK {
        return;
    }
    let haze = linear(field.stage.level.plan().light.haze);
    let middle = ((eye.focus.xz() - drifted) / SPACING).round();
    for cell in (-2..=2).flat_map(|x| (-2..=1).map(move |z| middle + IVec2::new(x, z).as_vec2())) {
        let jitter =
            Vec2::new((cell.x * 12.9 + cell.y * 7.3).sin(), (cell.x * 5.1 - cell.y * 9.7).sin()) * 0.35;
        let at = (cell + jitter) * SPACING + drifted;
        let centre = Vec3::new(at.x, field.stage.level.plan().sea.unwrap_or(eye.focus.y) + 2.0, at.y);
        // They part round the player.
        let thickness = (at.distance(eye.focus.xz()) / field.arena.visibility - 0.5).clamp(0.0, 1.0);
        if thickness > 0.0 && eye.sees(centre, SPACING / 3.0) {
            glows.disc(centre, SPACING * 0.55, veil(haze, 0.55 * thickness), Vec4::ZERO);
        }
    }
}
