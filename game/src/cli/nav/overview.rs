//! What `nav` read, and what it made of it.

use std::collections::BTreeMap;

use breakwater_core::geometry::Bounds;
use breakwater_core::level::{Keys, Level, Stops};
use breakwater_core::nav::{NavMesh, RegionId};
use glam::Vec3;
use serde::Serialize;

use crate::cli::{place_of, rounded};

/// Ground at heights within this many metres of each other is listed as one floor.
const SAME_FLOOR: f32 = 1.0;
/// A height with less than this share of the ground is not listed.
const LEAST_FLOOR: f32 = 0.03;

#[derive(Serialize)]
pub(super) struct Overview {
    triangles: usize,
    bounds: [[f64; 3]; 2],
    walkable_m2: f64,
    /// Of that, what the start leads to.
    reachable_m2: f64,
    facing_down_m2: f64,
    islands: usize,
    start: [f64; 3],
    is_start_guessed: bool,
    floors: Vec<Floor>,
    /// All that was baked, if that is not the whole of a level with no fence.
    #[serde(skip_serializing_if = "Option::is_none")]
    crop: Option<[[f64; 3]; 2]>,
    hints: Vec<String>,
}

#[derive(Serialize)]
struct Floor {
    y: f64,
    m2: f64,
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn tenths(number: f32) -> f64 {
    (f64::from(number) * 10.0).round() / 10.0 + 0.0
}

fn corners(bounds: Bounds) -> [[f64; 3]; 2] {
    [bounds.min, bounds.max].map(rounded)
}

impl Overview {
    pub fn new(level: &Level, mesh: &NavMesh, start: Vec3) -> Self {
        let home = mesh.snap(start, 1.0);
        let is_reached = |region: &RegionId| {
            home.is_some_and(|home| mesh.reachable(home, mesh.centre(*region), Keys::ALL))
        };
        let area = |region| mesh.area(region);
        // The fence is no part of what was read.
        let pieces = level.pieces().iter().filter(|piece| piece.visible || piece.stops == Stops::Everything);
        Self {
            triangles: pieces.map(|piece| piece.triangles.len()).sum(),
            bounds: corners(level.bounds()),
            walkable_m2: tenths(mesh.regions().map(area).sum()),
            reachable_m2: tenths(mesh.regions().filter(is_reached).map(area).sum()),
            facing_down_m2: tenths(level.area_facing_down()),
            islands: mesh.islands().len(),
            start: rounded(start),
            is_start_guessed: level.plan().start.is_none(),
            floors: floors(mesh),
            crop: level.crop().map(corners),
            hints: level.mesh_hints().to_vec(),
        }
    }

    pub fn lines(&self) -> Vec<String> {
        let point = |place: [f64; 3]| glam::DVec3::from(place).as_vec3();
        let [min, max] = self.bounds.map(point);
        let (size, from, to) = (max - min, place_of(min), place_of(max));
        let mut lines = vec![format!(
            "{} triangles, {:.1} by {:.1} m and {:.1} m high, from {from} to {to}",
            self.triangles, size.x, size.z, size.y
        )];
        lines.extend(self.crop.map(|crop| {
            let [from, to] = crop.map(point).map(place_of);
            format!("only the part from {from} to {to} is baked; a `fence` or `--start` chooses another")
        }));
        let islands = counted(self.islands, "island");
        lines.push(format!("{:.0} m² walkable, in {islands}", self.walkable_m2));
        if self.facing_down_m2 >= 1.0 {
            lines.push(format!("{:.0} m² of floor left out, as it faces down", self.facing_down_m2));
        }
        if self.floors.len() > 1 {
            let floors = self.floors.iter().map(|Floor { y, m2 }| format!("{y:.1} ({m2:.0} m²)"));
            lines.push(format!("floors at heights {}", Vec::from_iter(floors).join(", ")));
        }
        let guessed = if self.is_start_guessed { ", a guess," } else { "" };
        lines.push(format!(
            "the start {}{guessed} leads to {:.0} m²",
            place_of(point(self.start)),
            self.reachable_m2
        ));
        lines
    }
}

/// The heights at which most of the ground lies, lowest first.
fn floors(mesh: &NavMesh) -> Vec<Floor> {
    let mut by_height = BTreeMap::<i64, f32>::new();
    for region in mesh.regions() {
        *by_height.entry((mesh.centre(region).pos.y * 10.0).round() as i64).or_default() += mesh.area(region);
    }
    let mut heights: Vec<(f32, f32)> =
        by_height.into_iter().map(|(y, area)| (y as f32 / 10.0, area)).collect();
    heights.sort_by(|a, b| b.1.total_cmp(&a.1));
    let total: f32 = heights.iter().map(|(_, area)| area).sum();
    let mut floors: Vec<(f32, f32)> = Vec::new();
    for (y, area) in heights {
        match floors.iter_mut().find(|floor| (floor.0 - y).abs() <= SAME_FLOOR) {
            Some(floor) => floor.1 += area,
            None => floors.push((y, area)),
        }
    }
    floors.retain(|(_, area)| *area >= LEAST_FLOOR * total);
    floors.sort_by(|a, b| a.0.total_cmp(&b.0));
    floors.into_iter().map(|(y, area)| Floor { y: tenths(y), m2: tenths(area) }).collect()
}
