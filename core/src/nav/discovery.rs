//! Pathfinding on unknown ground: a character's own mesh, which starts as one empty region and is refined
//! as the character meets obstacles.
//!
//! This is Navigation-Mesh Automated Discovery (NMAD), as Leszczynski (2013, section 4.3.4) describes it.
//! We carve each obstacle out, where that method removes regions and grows new ones.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::detail::HeightWriter;
use super::{BakeError, BakeSettings, Filter, NONE, NavMesh, NavPoint, Obstacle, Path, Search};
use crate::geometry::Bounds;

/// Places closer than this, in metres, count as the same.
const ARRIVED: f32 = 0.01;
/// A step shorter than this, in metres, means that there is no way on.
const LEAST_PROGRESS: f32 = 0.005;

/// What one character knows of level ground that it has never seen.
#[doc(alias = "NMAD")]
#[derive(Clone, Debug)]
pub struct Discovery {
    mesh: NavMesh,
    unseen: Vec<Obstacle>,
    range: f32,
    search: Search,
    path: Path,
}

impl Discovery {
    /// Takes the whole top of `ground` to be open. Each of the `obstacles` that really stand there is
    /// noticed from `range` metres, or from four times the body's radius if that is more.
    pub fn new(
        ground: Bounds,
        obstacles: Vec<Obstacle>,
        range: f32,
        settings: &BakeSettings,
    ) -> Result<Self, BakeError> {
        settings.validate()?;
        let (near, far) = (Vec2::splat(settings.radius), ground.size().xz() - settings.radius);
        if !(far.is_finite() && ground.max.y.is_finite() && near.cmplt(far).all()) {
            return Err(BakeError::NoGround);
        }
        let corners = [near, Vec2::new(far.x, near.y), far, Vec2::new(near.x, far.y)];
        let mut heights = HeightWriter::default();
        heights.push_plane(ground.max.y, Vec2::ZERO);
        let region = std::iter::once(corners.into_iter().map(|corner| (corner, NONE)));
        let mut mesh = NavMesh::assemble(*settings, ground.min.xz(), region, heights.finish(settings.cell));
        mesh.set_links(Vec::new());
        let range = range.max(4.0 * settings.radius).max(0.1);
        Ok(Self { search: Search::new(&mesh), path: Path::default(), mesh, unseen: obstacles, range })
    }

    /// The world as far as it is known.
    pub fn mesh(&self) -> &NavMesh {
        &self.mesh
    }

    /// Adds the obstacles in range of a position to the mesh.
    pub fn look(&mut self, from: Vec3) {
        let seen = self.unseen.extract_if(.., |obstacle| obstacle.distance(from.xz()) <= self.range);
        if seen.map(|obstacle| self.mesh.cut_out(&obstacle)).count() > 0 {
            self.mesh.lay_pieces();
        }
    }

    /// Looks round, and gives the next place on the best known way to `goal`: a straight walk over ground
    /// that has been seen. `None` at the goal, or at the nearest place to it if there is no way.
    pub fn advance(&mut self, from: NavPoint, goal: Vec3) -> Option<NavPoint> {
        self.look(from.pos);
        let to = self.mesh.nearest_reachable(from, goal, Filter::default().keys);
        // Keep a path that is still open. Otherwise the character could switch for ever between two that
        // are nearly equal.
        let is_same_goal =
            self.path.waypoints().last().is_some_and(|end| end.place.pos.distance(to.pos) < ARRIVED);
        if !(is_same_goal && self.path.retarget(&self.mesh, from, to)) {
            self.search.find(&self.mesh, from, &[to], &Filter::default(), &mut self.path);
        }
        let mut ahead = self.path.waypoints().iter().skip(1).map(|waypoint| waypoint.place);
        let next = ahead.find(|place| place.pos.distance(from.pos) > ARRIVED)?;
        let stride = from.pos.move_towards(next.pos, self.range / 2.0);
        let reached = if stride == next.pos { next } else { self.mesh.slide(from, stride) };
        (reached.pos.distance(from.pos) > LEAST_PROGRESS).then_some(reached)
    }
}
