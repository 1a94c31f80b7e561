//! Triangles for a level's `runs`: ramps, stairs, decks, walls, rails, beams and rows of rocks.

use glam::{Vec3, Vec3Swizzles};

use super::{loft, noise};
use crate::geometry::Triangle;
use crate::level::build::{Piece, Stops};
use crate::level::scenery::{Paint, Part, PartShape, RunEntry, RunShape};

/// How far a ramp or wall is sunk, so that no gap shows on uneven ground.
const FOOTING: f32 = 0.3;
/// The most steps, planks or posts along one run.
const MOST_REPEATS: f32 = 200.0;
/// Metres along one step of stairs.
const TREAD: f32 = 0.55;
/// Metres along one plank of a deck.
const PLANK: f32 = 0.7;
/// Metres between the posts of a deck.
const DECK_POST_GAP: f32 = 3.5;
/// Metres between the posts of a rail.
const RAIL_POST_GAP: f32 = 2.0;
/// Metres from one merlon to the next.
const MERLON_GAP: f32 = 2.0;

impl RunEntry {
    pub(in crate::level) fn pieces(&self) -> Vec<Piece> {
        let solid = |triangles| Piece::new(triangles, self.paint, Stops::Everything);
        let wall = || solid(self.slab(self.from, self.to, self.width, -FOOTING, self.height));
        match self.shape {
            RunShape::Ramp => vec![solid(self.bank(self.from, self.to))],
            // Bodies walk on a hidden ramp, so that the camera does not bump on each step.
            RunShape::Stairs => self.steps().chain([solid(self.bank(self.from, self.to)).hidden()]).collect(),
            RunShape::Deck => self.deck(),
            RunShape::Wall => vec![wall()],
            RunShape::Battlement => self.merlons().chain([wall()]).collect(),
            RunShape::Rail => self.rail(),
            RunShape::Beam => vec![self.scenery(self.beam())],
            RunShape::Rocks => self.rocks().map(|rock| solid(rock.triangles())).collect(),
        }
    }

    fn scenery(&self, triangles: Vec<Triangle>) -> Piece {
        Piece::new(triangles, self.paint, Stops::Nothing)
    }

    /// The unit vector to the right of the run.
    fn across(&self) -> Vec3 {
        (self.to - self.from).cross(Vec3::Y).normalize_or(Vec3::X)
    }

    /// The run cut into equal lengths of about `length`.
    fn lengths(&self, length: f32) -> impl Iterator<Item = (Vec3, Vec3)> {
        let count = (self.from.xz().distance(self.to.xz()) / length).round().clamp(1.0, MOST_REPEATS);
        let at = move |i: usize| self.from.lerp(self.to, i as f32 / count);
        (0..count as usize).map(move |i| (at(i), at(i + 1)))
    }

    fn joints(&self, spacing: f32) -> impl Iterator<Item = Vec3> {
        self.lengths(spacing).map(|(from, _)| from).chain([self.to])
    }

    fn outline(&self, from: Vec3, to: Vec3, width: f32) -> [Vec3; 4] {
        let half = self.across() * width / 2.0;
        [from + half, to + half, to - half, from - half]
    }

    /// A solid that follows the slope, between two heights above the line.
    fn slab(&self, from: Vec3, to: Vec3, width: f32, bottom: f32, top: f32) -> Vec<Triangle> {
        let outline = self.outline(from, to, width);
        loft(&[&outline.map(|p| p + Vec3::Y * bottom), &outline.map(|p| p + Vec3::Y * top)])
    }

    /// A solid filled in from the line down to below the run's lower end.
    fn bank(&self, from: Vec3, to: Vec3) -> Vec<Triangle> {
        let (outline, bottom) = (self.outline(from, to, self.width), self.from.y.min(self.to.y) - FOOTING);
        loft(&[&outline.map(|p| p.with_y(bottom)), &outline])
    }

    fn steps(&self) -> impl Iterator<Item = Piece> {
        self.lengths(TREAD).map(|(from, to)| {
            let tread = (from.y + to.y) / 2.0;
            self.scenery(self.bank(from.with_y(tread), to.with_y(tread)))
        })
    }

    fn deck(&self) -> Vec<Piece> {
        let floor = self.slab(self.from, self.to, self.width, -0.25, 0.0);
        let planks = self.lengths(PLANK).map(|(from, to)| {
            let width = self.width + 0.1 + 0.1 * noise(from, 0);
            self.scenery(self.slab(from, from.lerp(to, 0.93), width, -0.14, 0.01))
        });
        let edge = self.across() * (self.width / 2.0 + 0.1);
        let posts = self.joints(DECK_POST_GAP).flat_map(|joint| [joint + edge, joint - edge]).map(|top| {
            let (at, size) = (top - Vec3::Y * self.height, Vec3::new(0.36, self.height + 0.4, 0.36));
            let post = Part { shape: PartShape::Cylinder, sides: 6, at, size, ..Part::default() };
            Piece::new(post.triangles(), Paint::DarkTimber, Stops::Nothing)
        });
        planks.chain(posts).chain([Piece::new(floor, self.paint, Stops::Everything).hidden()]).collect()
    }

    /// The raised blocks along the top of a battlement.
    fn merlons(&self) -> impl Iterator<Item = Piece> {
        self.lengths(MERLON_GAP).map(|(from, to)| {
            let (from, to) = (from.lerp(to, 0.22), from.lerp(to, 0.78));
            self.scenery(self.slab(from, to, self.width, self.height, self.height + 0.45))
        })
    }

    fn rail(&self) -> Vec<Piece> {
        let bars = [0.5, 0.95].map(|share| {
            let height = self.height * share;
            self.scenery(self.slab(self.from, self.to, 0.08, height - 0.08, height))
        });
        let posts = self.joints(RAIL_POST_GAP).map(|at| {
            self.scenery(Part { at, size: Vec3::new(0.14, self.height, 0.14), ..Part::default() }.triangles())
        });
        let barrier = self.slab(self.from, self.to, 0.14, 0.0, self.height);
        posts.chain(bars).chain([Piece::new(barrier, self.paint, Stops::Walkers).hidden()]).collect()
    }

    fn beam(&self) -> Vec<Triangle> {
        let right = self.across();
        let up = right.cross((self.to - self.from).normalize_or(Vec3::Y));
        let corners = [right + up, right - up, -right - up, up - right].map(|c| c * self.width / 2.0);
        loft(&[&corners.map(|c| self.from + c), &corners.map(|c| self.to + c)])
    }

    /// Overlapping, so that the row has no gap to squeeze into.
    fn rocks(&self) -> impl Iterator<Item = Part> {
        self.joints(self.width * 0.6).map(|joint| {
            let jitter = |salt| noise(joint, salt);
            let spread = Vec3::ONE + Vec3::new(jitter(0), jitter(1) * 1.5, jitter(2)) * 0.18;
            Part {
                shape: PartShape::Rock,
                at: joint + self.across() * self.width * 0.12 * jitter(3),
                size: Vec3::new(self.width, self.height, self.width) * spread,
                turn: 180.0 * jitter(4),
                ..Part::default()
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_piece_of_every_run_faces_outward() {
        use RunShape::*;
        for shape in [Ramp, Stairs, Deck, Wall, Battlement, Rail, Beam, Rocks] {
            let to = Vec3::new(3.0, 2.0, -5.0);
            let run = RunEntry { shape, from: Vec3::ZERO, to, width: 2.0, height: 1.0, paint: Paint::Timber };
            for piece in run.pieces() {
                let volume: f32 = piece.triangles.iter().map(|[a, b, c]| a.dot(b.cross(*c))).sum();
                assert!(volume > 0.0, "{shape:?} is inside out");
            }
        }
    }
}
