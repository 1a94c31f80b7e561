//! The unpruned medial axis: the part of the outline's Voronoi diagram that lies on walkable ground.
//!
//! It is read off the dual Delaunay triangulation, with the outline as constraints. That keeps the axis
//! connected through a passage narrower than the spacing of the samples, where the plain diagram would
//! break.

use glam::{DVec2, Vec2, Vec3, Vec3Swizzles};
use spade::handles::{FixedFaceHandle, FixedVertexHandle, PossiblyOuterTag};
use spade::{
    ConstrainedDelaunayTriangulation, HierarchyHintGenerator, Point2, PositionInTriangulation, Triangulation,
};

use super::floors::Floors;

/// A triangle thinner than this, in metres, is a sliver.
const SLIVER: f64 = 0.015;

/// A sample of the outline between its two neighbours.
pub(super) type WallSample = [Vec2; 3];

/// A Voronoi vertex: the centre of a disc that touches the outline in three places.
#[derive(Clone, Debug)]
pub(super) struct AxisNode {
    pub pos: Vec3,
    pub radius: f32,
    pub edges: Vec<AxisEdge>,
}

/// A piece of the axis, and the walls that it runs between.
#[derive(Clone, Copy, Debug)]
pub(super) struct AxisEdge {
    pub to: usize,
    pub walls: [WallSample; 2],
}

pub(super) fn connect(nodes: &mut [AxisNode], a: usize, b: usize, walls: [WallSample; 2]) {
    nodes[a].edges.push(AxisEdge { to: b, walls });
    nodes[b].edges.push(AxisEdge { to: a, walls });
}

pub(super) type OutlineTriangulation =
    ConstrainedDelaunayTriangulation<Point2<f64>, (), (), (), HierarchyHintGenerator<f64>>;

/// One floor's triangulation, with the Voronoi vertex of each triangle.
#[derive(Clone, Debug)]
pub(super) struct VoronoiDiagram {
    triangles: OutlineTriangulation,
    node_of_face: Vec<Option<usize>>,
}

/// Rounding makes shared ends equal, and keeps clear of the tiny numbers that `spade` refuses.
fn rounded(point: Vec2) -> Point2<f64> {
    let point = (point.as_dvec2() * 1024.0).round() / 1024.0;
    Point2::new(point.x, point.y)
}

fn plain(point: Point2<f64>) -> Vec2 {
    DVec2::new(point.x, point.y).as_vec2()
}

impl VoronoiDiagram {
    /// Samples `outline` every `spacing` metres at most, and adds the floor's axis to `nodes`.
    pub fn new(
        floors: &Floors,
        floor: usize,
        outline: &[[Vec2; 2]],
        spacing: f32,
        nodes: &mut Vec<AxisNode>,
    ) -> Self {
        let (triangles, walls) = triangulate(outline, spacing);
        let mut node_of_face = vec![None; triangles.num_all_faces()];
        for face in triangles.inner_faces() {
            let Some(middle) = floors.ground(floor, plain(face.center())) else { continue };
            let centre = Some(plain(face.circumcenter())).filter(|centre| centre.is_finite());
            let centre = centre.and_then(|centre| floors.ground(floor, centre));
            // Rounding leaves slivers behind a slanting wall, too thin to tell on which side they lie.
            let longest =
                face.adjacent_edges().map(|edge| edge.length_2()).into_iter().fold(0.0, f64::max).sqrt();
            if centre.is_none() && face.area() < SLIVER * longest / 2.0 {
                continue;
            }
            let pos = centre.unwrap_or(middle);
            let radius =
                face.positions().map(|p| plain(p).distance(pos.xz())).into_iter().fold(f32::MAX, f32::min);
            node_of_face[face.fix().index()] = Some(nodes.len());
            nodes.push(AxisNode { pos, radius, edges: Vec::with_capacity(3) });
        }
        for edge in triangles.undirected_edges().filter(|edge| !edge.is_constraint_edge()) {
            let edge = edge.as_directed();
            if let [Some(a), Some(b)] = [edge, edge.rev()].map(|e| node_of_face[e.face().fix().index()]) {
                connect(nodes, a, b, edge.vertices().map(|vertex| walls[vertex.fix().index()]));
            }
        }
        Self { triangles, node_of_face }
    }

    /// The node whose triangle holds `at`, or failing that one next to it.
    pub fn node_at(&self, at: Vec2) -> Option<usize> {
        let node = |face: FixedFaceHandle<PossiblyOuterTag>| self.node_of_face[face.index()];
        let round = |vertex: FixedVertexHandle| {
            self.triangles.vertex(vertex).out_edges().filter_map(|edge| node(edge.face().fix())).min()
        };
        match self.triangles.locate(rounded(at)) {
            PositionInTriangulation::OnFace(face) => self.node_of_face[face.index()].or_else(|| {
                let distance =
                    |vertex: FixedVertexHandle| plain(self.triangles.vertex(vertex).position()).distance(at);
                let corners = self.triangles.face(face).vertices().map(|vertex| vertex.fix());
                round(corners.into_iter().min_by(|&a, &b| distance(a).total_cmp(&distance(b)))?)
            }),
            PositionInTriangulation::OnEdge(edge) | PositionInTriangulation::OutsideOfConvexHull(edge) => {
                let edge = self.triangles.directed_edge(edge);
                [edge, edge.rev()].into_iter().filter_map(|edge| node(edge.face().fix())).min()
            }
            PositionInTriangulation::OnVertex(vertex) => round(vertex),
            PositionInTriangulation::NoTriangulation => None,
        }
    }
}

/// The constrained Delaunay triangulation of samples of the outline, and each vertex's neighbours along its
/// wall.
pub(super) fn triangulate(outline: &[[Vec2; 2]], spacing: f32) -> (OutlineTriangulation, Vec<WallSample>) {
    let (mut samples, mut piece_starts) = (Vec::new(), Vec::new());
    for &[a, b] in outline {
        let pieces = (a.distance(b) / spacing).ceil().max(1.0) as usize;
        piece_starts.extend(samples.len()..samples.len() + pieces);
        samples.extend((0..pieces).map(|i| a.lerp(b, i as f32 / pieces as f32)));
        samples.push(b);
    }

    // Coarse to fine: filling in a straight wall from one end would flip the same edges over and over.
    let mut order: Vec<_> = (0..samples.len()).collect();
    order.sort_by_key(|index| std::cmp::Reverse(index.trailing_zeros()));
    let mut triangles = OutlineTriangulation::new();
    let mut vertex_of = vec![None; samples.len()];
    for index in order {
        vertex_of[index] = triangles.insert(rounded(samples[index])).ok();
    }

    let mut walls: Vec<WallSample> =
        triangles.vertices().map(|vertex| [plain(vertex.position()); 3]).collect();
    for start in piece_starts {
        if let (Some(a), Some(b)) = (vertex_of[start], vertex_of[start + 1])
            && a != b
        {
            // A piece that crosses another is left out, which costs a detail and not a panic.
            triangles.try_add_constraint(a, b);
            walls[a.index()][2] = samples[start + 1];
            walls[b.index()][0] = samples[start];
        }
    }
    (triangles, walls)
}
