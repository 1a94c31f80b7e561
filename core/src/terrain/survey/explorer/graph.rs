//! The directed graph of places where the body has stood.

use glam::Vec3;

use super::super::point_index::PointIndex;
use crate::nav::NavPoint;

#[derive(Clone, Debug)]
pub(super) struct ExploredWaypoint {
    pub pos: Vec3,
    /// The same place on the navmesh, if it has one.
    pub on_mesh: Option<NavPoint>,
    /// The waypoints from which a move leads here.
    pub entered_from: Vec<usize>,
    /// Whether moves are known that lead from here to a home: the start, the end, or a key not yet held.
    pub leads_home: bool,
    /// Whether there was no way home with the keys that the player can have on getting here.
    pub trapped: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct WaypointGraph {
    pub waypoints: Vec<ExploredWaypoint>,
    /// Where the ground was last touched before each fall out of the level.
    pub falls: Vec<Vec3>,
    pub fall_index: PointIndex,
    places: PointIndex,
}

impl WaypointGraph {
    pub fn add(&mut self, pos: Vec3, on_mesh: Option<NavPoint>) -> usize {
        self.waypoints.push(ExploredWaypoint {
            pos,
            on_mesh,
            entered_from: Vec::new(),
            leads_home: false,
            trapped: false,
        });
        self.places.push(pos)
    }

    pub fn add_fall(&mut self, pos: Vec3) {
        self.falls.push(pos);
        self.fall_index.push(pos);
    }

    pub fn connect(&mut self, from: usize, to: usize) {
        if from != to && !self.waypoints[to].entered_from.contains(&from) {
            self.waypoints[to].entered_from.push(from);
            if self.waypoints[to].leads_home {
                self.make_home(from);
            }
        }
    }

    /// Sets `leads_home` on `home`, and on every waypoint that leads to it.
    pub fn make_home(&mut self, home: usize) {
        let mut open = vec![home];
        while let Some(index) = open.pop() {
            let waypoint = &mut self.waypoints[index];
            if !std::mem::replace(&mut waypoint.leads_home, true) {
                open.extend(&waypoint.entered_from);
            }
        }
    }

    /// The waypoints within `radius`, nearest first.
    pub fn around(&self, pos: Vec3, radius: f32) -> Vec<usize> {
        let mut found = Vec::new();
        self.places.sorted(pos, radius, &mut found);
        found.into_iter().map(|(_, index)| index).collect()
    }
}
