use breakwater_core::level::Keys;
use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::{Field, Legs, Motor, Select, Slot};

/// A mission as it stood when an objective was done. It is saved, so its fields are a file format.
///
/// Lists hold indices into the level's own lists. Those that a changed level lacks are passed over.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Checkpoint {
    /// How many objectives are done.
    pub objectives: usize,
    pub pos: Vec3,
    pub seconds: f32,
    pub kills: u32,
    pub deaths: u32,
    pub rescued: usize,
    pub keys: Keys,
    /// Each weapon's name and spare rounds.
    pub weapons: Vec<(String, Option<u32>)>,
    pub held: usize,
    pub defeated_groups: Vec<usize>,
    pub broken: Vec<usize>,
    pub taken_pickups: Vec<usize>,
}

impl Checkpoint {
    pub(crate) fn of(field: &Field, objectives: usize, defeated_groups: Vec<usize>) -> Option<Self> {
        let (player, tuning) = (field.player()?, &field.stage.tuning);
        let Legs::Motor(motor) = player.legs else { return None };
        let weapon = |slot: &Slot| (tuning.weapon(slot.weapon).name.clone(), slot.spare);
        let breakables = 0..field.stage.level.plan().breakables.len();
        Some(Self {
            objectives,
            pos: motor.footing,
            seconds: field.mission_time(),
            kills: field.teams[player.team.0].kills,
            deaths: field.tally.deaths,
            rescued: field.rescued,
            keys: field.keys,
            weapons: player.arsenal.slots().iter().map(weapon).collect(),
            held: player.arsenal.held_index(),
            defeated_groups,
            broken: breakables
                .filter(|&i| field.obstacles.iter().all(|obstacle| obstacle.index != i))
                .collect(),
            taken_pickups: (0..field.stage.pickups.len()).filter(|&i| !field.pickups[i].is_there()).collect(),
        })
    }

    /// Puts a fresh field, with its player, back as it was. The player starts in full health.
    pub(crate) fn restore(&self, field: &mut Field) {
        let stage = field.stage.clone();
        (field.rescued, field.tally.deaths) = (self.rescued, self.deaths);
        field.set_keys(self.keys);
        for &index in &self.taken_pickups {
            if let Some(pickup) = field.pickups.get_mut(index) {
                pickup.away_for = f32::INFINITY;
            }
        }
        for index in (0..field.obstacles.len()).rev() {
            if self.broken.contains(&field.obstacles[index].index) {
                field.remove_obstacle(index);
            }
        }
        let pos = field.mesh.snap(self.pos, 2.0).map_or(stage.start, |point| point.pos);
        let Some(index) = field.player_index() else { return };
        let player = &mut field.actors[index];
        field.teams[player.team.0].kills = self.kills;
        (player.pos, player.previous, player.legs) = (pos, pos, Legs::Motor(Motor::new(pos)));
        for (name, spare) in &self.weapons {
            let Some(weapon) = stage.tuning.weapon_named(name) else { continue };
            player.arsenal.take(weapon, &stage.tuning);
            for slot in player.arsenal.slots.iter_mut().filter(|slot| slot.weapon == weapon) {
                slot.spare = slot.spare.and(spare.or(slot.spare));
            }
        }
        player.arsenal.select(Select::Slot(self.held), 0.0);
    }
}
