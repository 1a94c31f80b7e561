//! Prunes the medial axis: removes the short branches that it sends into every corner and shallow alcove.
//!
//! Perkins et al. (2008, section 4.1) test the angles at each end point. We keep a dead end if its walls
//! face each other and it is deep enough. A node's disc is the largest circle round it that is clear of
//! walls.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::voronoi::AxisNode;

/// A dead end is kept if it reaches this far, in metres, beyond the disc that it branches from.
const LEAST_DEPTH: f32 = 1.5;
/// Walls face each other where the disc between them grows by less than this for each metre along the
/// axis. It is 0 in a corridor, and 0.71 in a square corner.
const FACING: f32 = 0.4;
/// The metres over which that growth is measured, so that the sampling of the walls averages out.
const WINDOW: f32 = 1.5;

/// For each node, the nearest one along the axis that is kept; itself if it is.
pub(super) fn survivors(nodes: &[AxisNode]) -> Vec<usize> {
    let (order, parent) = peel(nodes);

    // How far the walkable space reaches behind each node, counting only where walls face each other.
    let mut depth: Vec<Option<f32>> = vec![None; nodes.len()];
    let mut live_children = vec![0_u8; nodes.len()];
    let mut deep = vec![false; nodes.len()];
    for &node in &order {
        let Some(up) = parent[node] else { continue };
        if depth[node].is_none() && walls_face(nodes, &parent, node) {
            depth[node] = Some(nodes[node].radius);
        }
        let Some(behind) = depth[node] else { continue };
        let behind = behind + nodes[node].pos.distance(nodes[up].pos);
        depth[up] = Some(depth[up].map_or(behind, |other| other.max(behind)));
        live_children[up] = live_children[up].saturating_add(1);
        deep[node] = behind - nodes[up].radius >= LEAST_DEPTH;
    }

    let mut survivor: Vec<_> = (0..nodes.len()).collect();
    for &node in order.iter().rev() {
        let Some(up) = parent[node] else { continue };
        let carries_on = depth[node].is_some() && parent[up].is_some() && live_children[up] == 1;
        if survivor[up] != up || !(deep[node] || carries_on) {
            survivor[node] = survivor[up];
        }
    }
    survivor
}

/// Takes off one end at a time, shallowest first, until only loops and single nodes are left.
/// Gives the order, and the neighbour that each node was taken from.
fn peel(nodes: &[AxisNode]) -> (Vec<usize>, Vec<Option<usize>>) {
    let mut reach: Vec<_> = nodes.iter().map(|node| node.radius).collect();
    let mut degree: Vec<_> = nodes.iter().map(|node| node.edges.len()).collect();
    // The bits of a positive float sort as the number does.
    let mut ends: BinaryHeap<_> =
        (0..nodes.len()).filter(|&n| degree[n] == 1).map(|n| Reverse((reach[n].to_bits(), n))).collect();
    let (mut order, mut parent) = (Vec::new(), vec![None; nodes.len()]);
    while let Some(Reverse((_, node))) = ends.pop() {
        let Some(up) = nodes[node].edges.iter().map(|edge| edge.to).find(|&to| parent[to].is_none()) else {
            continue;
        };
        order.push(node);
        parent[node] = Some(up);
        reach[up] = reach[up].max(reach[node] + nodes[node].pos.distance(nodes[up].pos));
        degree[up] -= 1;
        if degree[up] == 1 {
            ends.push(Reverse((reach[up].to_bits(), up)));
        }
    }
    (order, parent)
}

fn walls_face(nodes: &[AxisNode], parent: &[Option<usize>], start: usize) -> bool {
    let (mut node, mut travelled) = (start, 0.0);
    while let Some(up) = parent[node].filter(|_| travelled < WINDOW) {
        travelled += nodes[node].pos.distance(nodes[up].pos);
        node = up;
    }
    nodes[node].radius - nodes[start].radius < FACING * travelled
}
