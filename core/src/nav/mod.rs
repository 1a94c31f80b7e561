//! The navigation mesh (navmesh): bake it, move on it, search it and change it.
//!
//! The usual terms, most of them from Recast and Detour, are found here:
//!
//! | usual term | here | file |
//! |---|---|---|
//! | polygon, portal edge | region ([`RegionId`]), portal | `mesh.rs` |
//! | voxel heightfield, contour, polygon mesh | [`NavMesh::bake`] | `bake/` |
//! | A* pathfinding, heuristic | [`Search`] | `search/` |
//! | path corridor, string pulling | [`Path`] | `path.rs` |
//! | time-sliced search | [`PathQueue`] | `queue.rs` |
//! | query filter, area cost | [`Filter`], [`Costs`] | `filter.rs` |
//! | off-mesh connection | [`Link`](crate::level::Link), [`Crossing`] | `links.rs` |
//! | nearest polygon | [`NavMesh::snap`] | `locate.rs` |
//! | raycast, move along surface | [`NavMesh::walk`], [`NavMesh::slide`] | `raycast.rs` |
//! | dynamic obstacle, carving | [`Obstacle`] | `obstacles.rs` |
//!
//! "In plan" means seen from above, as (x, z). An island is a set of regions that are joined on foot.
//!
//! ```
//! use breakwater_core::geometry::{Bounds, Boxes};
//! use breakwater_core::glam::vec3;
//! use breakwater_core::nav::{BakeSettings, Filter, Found, NavMesh, Path, Search};
//!
//! let floor = Bounds::new(vec3(-10.0, -1.0, -10.0), vec3(10.0, 0.0, 10.0));
//! let wall = Bounds::new(vec3(-1.0, 0.0, -5.0), vec3(1.0, 4.0, 5.0));
//! let mesh = NavMesh::bake(&Boxes(vec![floor, wall]).triangles(), &[], &BakeSettings::default())?;
//!
//! let [from, to] = [-8.0, 8.0].map(|x| mesh.snap(vec3(x, 0.0, 0.0), 1.0).expect("on the floor"));
//! let mut path = Path::default();
//! assert_eq!(Search::new(&mesh).find(&mesh, from, &[to], &Filter::default(), &mut path), Found::Complete);
//! assert!((18.0..21.0).contains(&path.length()), "round one end of the wall");
//! # Ok::<(), breakwater_core::nav::BakeError>(())
//! ```

mod bake;
mod carve;
mod detail;
mod discovery;
mod filter;
mod hierarchy;
mod links;
mod locate;
mod mesh;
mod nearest;
mod obstacles;
mod packed;
mod path;
mod play_area;
mod prism;
mod queue;
mod raycast;
mod reachability;
mod search;
mod settings;
mod sketch;
#[cfg(test)]
mod tests;

pub use discovery::Discovery;
pub use filter::{Costs, Filter};
pub use links::Crossing;
pub use mesh::{NavMesh, NavPoint, RegionId};
pub use obstacles::ObstacleId;
pub use path::{Path, Waypoint};
pub use prism::Obstacle;
pub use queue::PathQueue;
pub use raycast::Walk;
pub use search::{Found, Search};
pub use settings::{BakeError, BakeSettings};

/// In a table of indices: there is none.
const NONE: u32 = u32::MAX;

/// The memory that a table holds.
fn bytes<T>(table: &Vec<T>) -> usize {
    table.capacity() * size_of::<T>()
}
