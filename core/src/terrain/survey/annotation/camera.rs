//! Renders the small depth images of a waypoint, by ray marching through the voxel scene.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec3Swizzles, Vec4};

use super::scene::VoxelScene;
use super::{AnnotationSettings, SIDES};
use crate::geometry::portable;
use crate::level::Light;

/// Pixels across an image, which spans one side.
const COLUMNS: usize = 6;
/// The slope of the rays in each of the four rows, top to bottom: from the eye, then from the hip. None
/// meets level ground close by.
const SLOPES: [Vec4; 2] = [Vec4::new(0.05, -0.03, -0.1, -0.25), Vec4::new(0.2, 0.1, 0.0, -0.1)];

/// Depth and paint, column by column. The depth is infinite where nothing is in range.
pub(super) struct DepthImage {
    depth: [Vec4; COLUMNS],
    paint: [[Vec3; 4]; COLUMNS],
}

impl DepthImage {
    pub fn pixels(&self) -> impl Iterator<Item = (f32, Vec3)> {
        self.depth.iter().flat_map(Vec4::to_array).zip(self.paint.iter().flatten().copied())
    }

    /// The mean of `value` over the depths.
    pub fn mean(&self, value: impl Fn(f32) -> f32) -> f32 {
        self.pixels().map(|(depth, _)| value(depth)).sum::<f32>() / (COLUMNS * 4) as f32
    }
}

pub(super) struct DepthCamera<'a> {
    pub scene: &'a VoxelScene,
    pub light: &'a Light,
    pub settings: &'a AnnotationSettings,
}

/// The horizontal unit vector of side number `sides`, which may be a fraction.
pub(super) fn heading(sides: f32) -> Vec2 {
    portable::direction(sides * TAU / SIDES as f32)
}

/// The slope of the steepest downward ray among the rows whose bits are set; 0 if none goes down.
fn steepest(open: [u32; 2]) -> f32 {
    let last_row = |lens: usize| open[lens].checked_ilog2().map_or(0.0, |row| SLOPES[lens][row as usize]);
    last_row(0).min(last_row(1)).min(0.0)
}

impl DepthCamera<'_> {
    /// One side as seen from the eye and from the hip. Both are drawn in one pass over the scene.
    pub fn render(&self, feet: Vec3, side: usize) -> [DepthImage; 2] {
        let blank = || DepthImage { depth: [Vec4::INFINITY; COLUMNS], paint: [[Vec3::ZERO; 4]; COLUMNS] };
        let mut images = [blank(), blank()];
        let lenses = [self.settings.eye, self.settings.hip].map(|height| Vec4::splat(feet.y + height));
        let lowest = self.settings.eye.min(self.settings.hip);
        for column in 0..COLUMNS {
            let heading = heading(side as f32 + (column as f32 + 0.5) / COLUMNS as f32 - 0.5);
            let (mut open, mut dip) = ([0b1111_u32; 2], steepest([0b1111; 2]));
            self.scene.march(feet.xz(), heading, self.settings.range, |span, enter, leave| {
                // Most spans are ground, below every ray that is still going.
                if span.high < feet.y + lowest + dip * leave {
                    return true;
                }
                for lens in 0..2 {
                    let (near, far) =
                        (lenses[lens] + SLOPES[lens] * enter, lenses[lens] + SLOPES[lens] * leave);
                    let meets = near.min(far).cmple(Vec4::splat(span.high))
                        & near.max(far).cmpge(Vec4::splat(span.low));
                    let mut hits = meets.bitmask() & open[lens];
                    open[lens] &= !hits;
                    while hits != 0 {
                        let row = hits.trailing_zeros() as usize;
                        images[lens].depth[column][row] = enter;
                        images[lens].paint[column][row] = span.ink;
                        hits &= hits - 1;
                    }
                }
                dip = steepest(open);
                open != [0, 0]
            });
        }
        images
    }

    /// The colour of the light that falls on a point.
    pub fn lighting(&self, at: Vec3) -> Vec3 {
        /// The share of direct light that a face takes, on average over the ways that it may be turned.
        const SLANT: f32 = 0.6;
        let sun = self.light.toward_sun();
        let slope = sun.y / sun.xz().length().max(1e-3);
        let mut shaded = sun.y <= 0.0;
        self.scene.march(
            at.xz(),
            sun.xz().normalize_or(Vec2::X),
            self.settings.range,
            |span, enter, leave| {
                shaded |= at.y + slope * enter <= span.high && at.y + slope * leave >= span.low;
                !shaded
            },
        );
        self.light.sky + self.light.sun * if shaded { 0.0 } else { SLANT }
    }
}
