//! Guesses at a mesh's unit and upward axis. They are only ever advice: the mesh is read as asked.
//!
//! A wrong hint costs a designer more than none. So each is tried out first, and given only if it makes far more
//! of a place to walk in.

use std::cell::LazyCell;

use glam::{Vec2, Vec3};

use super::standing::{Reading, median_face};
use super::{MeshOptions, Up};
use crate::files::limits;
use crate::geometry::rays::Rays;
use crate::geometry::{Bounds, Triangle};

/// Each unit, and how many of it make a metre.
const UNITS: [(&str, f32); 2] = [("centimetres", 100.0), ("millimetres", 1_000.0)];
/// Square metres to stand on, under which a mesh is no level.
const LEAST_GROUND: f32 = 20.0;
/// Metres across which the middle three fifths of a level's faces lie, at least. A town that is shrunk for
/// the sake of its backdrop fails this.
const LEAST_SPREAD: f32 = 2.0;
/// Metres across which they lie, at most.
const MOST_SPREAD: f32 = 400.0;
/// Turning a mesh must multiply its ground by this much, unless that opens it to the sky.
const GAIN: f32 = 3.0;

/// Made only if a cheap test has passed, which it does for few meshes.
type LazyRays<'a> = LazyCell<Rays<'a>, Box<dyn FnOnce() -> Rays<'a> + 'a>>;

/// `is_y_up` is for a format that defines its upward axis.
pub(super) fn hints(
    triangles: &[Triangle],
    bounds: &Bounds,
    options: &MeshOptions,
    is_y_up: bool,
) -> Vec<String> {
    let (turned, advice) = match options.up {
        Up::Y => (Vec3::Z, "the mesh seems to have Z up: try --up z"),
        Up::Z => (Vec3::NEG_Z, "the mesh seems to have Y up: try --up y"),
    };
    let rays: LazyRays = LazyCell::new(Box::new(|| Rays::new(triangles)));
    let may_turn = !is_y_up || options.up != Up::Y;
    let median_face = median_face(triangles);
    let up_for = |metre: f32| {
        let [given, other] = [Vec3::Y, turned].map(|up| Reading { triangles, up, metre, median_face });
        if may_turn && is_better_turned(given, other, &rays) { other } else { given }
    };
    let as_given = up_for(1.0);
    let is_big_enough =
        |(_, metre): &(&str, f32)| (bounds.size().max_element() / metre).powi(2) >= LEAST_GROUND;
    let is_refused = limits::past_reach(bounds).is_some();
    let rescaled = UNITS.into_iter().filter(is_big_enough).map(|(unit, metre)| (unit, up_for(metre)));
    let mut rescaled: Vec<_> =
        rescaled.filter(|&(_, other)| is_better_scaled(as_given, other, is_refused, &rays)).collect();
    // One unit is ruled out only if the other suits the walls better however they are weighed.
    let walls: Vec<Vec2> = rescaled.iter().map(|(_, reading)| reading.human_walls()).collect();
    if let Some(beaten) = walls.iter().position(|&own| walls.iter().any(|other| other.cmpgt(own).all())) {
        rescaled.remove(beaten);
    }

    let mut hints = Vec::new();
    if !rescaled.is_empty() {
        let scale = |reading: &Reading| (options.scale / reading.metre).to_string();
        let (units, scales): (Vec<_>, Vec<_>) = rescaled.iter().map(|(unit, it)| (*unit, scale(it))).unzip();
        let (extent, units, scales) = (bounds.size().max_element(), units.join(" or "), scales.join(" or "));
        hints.push(format!("at {extent:.0} m across, the mesh seems to be in {units}: try --scale {scales}"));
    }
    if rescaled.first().map_or(as_given.up, |(_, reading)| reading.up) == turned {
        hints.push(advice.to_owned());
    }
    hints
}

fn is_better_turned(given: Reading, turned: Reading, rays: &LazyRays) -> bool {
    if turned.floor_area() < LEAST_GROUND.max(given.floor_area() / 2.0) {
        return false;
    }
    let (before, after) = (given.ground(rays), turned.ground(rays));
    let is_opened =
        after.is_open_topped() && after.in_lanes >= 2.0 * before.in_lanes && after.area >= before.area;
    after.area >= LEAST_GROUND && (is_opened || !before.is_open_topped() && after.area >= GAIN * before.area)
}

/// Shrinking always lessens the square metres. It must bring the walls to a person's size, and leave room
/// between them. A mesh that is refused as it stands only must not lose by it.
fn is_better_scaled(given: Reading, scaled: Reading, is_refused: bool, rays: &LazyRays) -> bool {
    let (before, after) = (given.human_walls(), scaled.human_walls());
    let gains =
        if is_refused { after.cmpge(before) } else { after.cmpgt((2.0 * before).max(Vec2::splat(0.3))) };
    gains.any()
        && (LEAST_SPREAD..=MOST_SPREAD).contains(&scaled.spread())
        && scaled.ground(rays).area >= LEAST_GROUND
}
