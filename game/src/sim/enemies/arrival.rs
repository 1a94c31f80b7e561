//! How a wave's machines come onto the field: out of the player's sight, and toward the last report.

use std::f32::consts::TAU;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Kind;
use glam::{Quat, Vec3};
use rand::RngExt;

use crate::sim::{ActorId, Field, Team};

/// The places that are weighed for one arrival.
const CANDIDATES: usize = 8;
/// Among how many places round a spawn point arrivals are spread.
const SPREAD: usize = 8;
/// Metres within which a point round the player finds the ground.
const SNAP: f32 = 4.0;

impl Field {
    /// Adds a machine where the player cannot see it, if the level has such a place, and sends it to
    /// where the player was last reported.
    pub fn spawn_wave_member(&mut self, kind: Kind) -> Option<ActorId> {
        let pos = self.unseen_place()?;
        let report = self.last_report();
        let actor = self.spawn(kind, Team::MACHINES, pos)?;
        actor.facing = (report - pos).with_y(0.0).normalize_or(actor.facing);
        let id = actor.id;
        self.send_to(id, report);
        Some(id)
    }

    /// Until a machine has seen the player, that is where the player landed.
    pub(in crate::sim) fn last_report(&self) -> Vec3 {
        self.enemies.report.map_or(self.stage.start, |report| report.pos)
    }

    fn unseen_place(&mut self) -> Option<Vec3> {
        let (feet, eyes) = self.player().map(|player| (player.pos, player.eyes()))?;
        let (off_screen, farthest) = self.stage.tuning.enemies.rules.arrival;
        let (first, mut best) = (self.rng.random_range(0..self.stage.spawns.len()), (f32::MIN, None));
        // A level that names no spawn points may be far larger than ten of them can serve.
        let roaming = if self.stage.level.plan().spawns.is_empty() { CANDIDATES } else { 0 };
        for attempt in 0..roaming + self.stage.spawns.len() {
            let pos = if attempt < roaming {
                let way = Quat::from_rotation_y(self.rng.random_range(0.0..TAU)) * Vec3::X;
                let point = self.mesh.snap(feet + way * off_screen.midpoint(farthest), SNAP);
                let Some(point) = point.filter(|&point| self.mesh.in_main_part(point)) else { continue };
                point.pos
            } else {
                let number = self.rng.random_range(0..SPREAD);
                self.place_beside(self.stage.spawns[(first + attempt) % self.stage.spawns.len()], number)
            };
            let distance = pos.distance(feet);
            let flaw = (off_screen - distance).max(0.0) * 10.0 + (distance - farthest).max(0.0) / 10.0;
            if -flaw <= best.0 {
                continue;
            }
            let worth = -flaw - if self.physics.in_sight(eyes, pos + Vec3::Y * 1.6) { 5.0 } else { 0.0 };
            if worth > best.0 {
                best = (worth, Some(pos));
            }
            if worth == 0.0 {
                break;
            }
        }
        best.1
    }
}
