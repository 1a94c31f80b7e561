//! Saving a mission between two objectives, and taking it up again.

use breakwater_core::level::{Goal, Keys, Plan, Throwable};
use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::{CarriedWeapon, Deeds, Field, Legs, Parts, Select};

/// Metres round a checkpoint in which no group that was left behind appears again.
const BREATHING_SPACE: f32 = 16.0;

/// A mission as it stood when an objective was done. It is saved, so its fields are a file format.
///
/// Lists hold indices into the level's own lists. Those that a changed level lacks are passed over.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Checkpoint {
    /// How many `revisions` the level had.
    pub revision: usize,
    /// How many objectives are done.
    pub objectives: usize,
    pub pos: Vec3,
    pub seconds: f32,
    pub kills: u32,
    pub deaths: u32,
    pub rescued: usize,
    pub ambushes: u32,
    pub deeds: Deeds,
    pub keys: Keys,
    /// Each weapon's name and spare rounds.
    pub weapons: Vec<(String, Option<u32>)>,
    pub held: usize,
    pub throw: Option<Throwable>,
    /// How many groups the level had. Version 1 of the format did not say.
    pub groups: Option<usize>,
    pub defeated_groups: Vec<usize>,
    pub broken: Vec<usize>,
    pub taken_pickups: Vec<usize>,
}

impl Checkpoint {
    pub(crate) fn of(
        field: &Field,
        objectives: usize,
        defeated_groups: Vec<usize>,
        deeds: Deeds,
    ) -> Option<Self> {
        let (player, tuning) = (field.player()?, &field.stage.tuning);
        let Legs::Motor(motor) = player.legs else { return None };
        let weapon = |slot: &CarriedWeapon| (tuning.weapon(slot.weapon).name.clone(), slot.spare);
        let plan = field.stage.level.plan();
        let breakables = 0..plan.breakables.len();
        Some(Self {
            revision: plan.revisions.len(),
            objectives,
            pos: plan.objectives[objectives].checkpoint.unwrap_or(motor.footing),
            ambushes: field.tally.ambushes,
            deeds,
            seconds: field.mission_time(),
            kills: field.tally.teams[player.team.0].kills,
            deaths: field.tally.deaths,
            rescued: field.tally.rescued,
            keys: field.actors.keys(),
            weapons: player.arsenal.slots().iter().map(weapon).collect(),
            held: player.arsenal.held_index(),
            throw: player.pouch.map(|pouch| pouch.kind),
            groups: Some(plan.enemies.len()),
            defeated_groups,
            broken: breakables
                .filter(|&i| field.arena.breakables.iter().all(|standing| standing.index != i))
                .collect(),
            taken_pickups: (0..field.stage.pickups.len()).filter(|&i| !field.pickups[i].is_there()).collect(),
        })
    }

    /// The same moment in the mission as `plan` has it. `None` if that has no place for it.
    ///
    /// A mission that has been rebuilt since keeps none of its lists, so they are made again from its objectives.
    pub fn revised_for(&self, plan: &Plan) -> Option<Self> {
        let Some(places) = plan.revisions.get(self.revision) else {
            return (self.objectives < plan.objectives.len()).then(|| self.clone());
        };
        let objectives = *places.get(self.objectives)?;
        let goals = || plan.objectives[..objectives].iter().map(|objective| &objective.goal);
        let is_destroyed = |&index: &usize| {
            goals().any(|goal| matches!(goal, Goal::Destroy(name) if *name == plan.breakables[index].name))
        };
        let keys = goals().filter_map(|goal| if let Goal::Collect(key) = goal { Some(*key) } else { None });
        Some(Self {
            revision: plan.revisions.len(),
            objectives,
            pos: plan.objectives[objectives].checkpoint.or(plan.start)?,
            deeds: Deeds::unknown(objectives, plan),
            keys: keys.fold(self.keys, Keys::with),
            rescued: if goals().any(|goal| matches!(goal, Goal::Rescue(_))) { self.rescued } else { 0 },
            groups: None,
            defeated_groups: Vec::new(),
            broken: (0..plan.breakables.len()).filter(is_destroyed).collect(),
            taken_pickups: Vec::new(),
            ..self.clone()
        })
    }

    /// Whether the level's group `index` stays away when the mission is taken up here.
    ///
    /// If the level's groups have changed since, the saved indices mean nothing, and all from earlier
    /// objectives count as beaten. So do those that would appear on top of the player, and all of them if
    /// the level names the checkpoint's place, since nobody can say what is safe with them about.
    pub(crate) fn leaves_out(&self, index: usize, plan: &Plan) -> bool {
        let (group, is_current) = (&plan.enemies[index], self.groups == Some(plan.enemies.len()));
        let is_needed = plan.objectives[self.objectives..]
            .iter()
            .any(|objective| matches!(&objective.goal, Goal::Defeat(name) if *name == group.name));
        let is_left_behind = group.after < self.objectives && !is_needed;
        let is_placed = plan.objectives[self.objectives].checkpoint.is_some();
        is_current && self.defeated_groups.contains(&index)
            || is_left_behind && (!is_current || is_placed || group.at.distance(self.pos) < BREATHING_SPACE)
    }

    /// Puts a fresh field, with its player, back as it was. The player starts in full health.
    pub(crate) fn restore(&self, field: &mut Field) {
        let Parts { arena, actors, pickups, tally, cx, .. } = field.parts();
        let stage = cx.stage;
        (tally.rescued, tally.deaths, tally.ambushes) = (self.rescued, self.deaths, self.ambushes);
        actors.set_keys(self.keys);
        self.taken_pickups.iter().for_each(|&index| pickups.use_up(index));
        for index in (0..arena.breakables.len()).rev() {
            if self.broken.contains(&arena.breakables[index].index) {
                arena.breakables.remove(index, &mut arena.physics, &mut arena.mesh);
            }
        }
        let Some(index) = actors.player_index() else { return };
        let player = &mut actors[index];
        tally.teams[player.team.0].kills = self.kills;
        player.put_on_motor(arena.mesh.snap(self.pos, 2.0).map_or(stage.start, |point| point.pos));
        for (name, spare) in &self.weapons {
            let Some(weapon) = stage.tuning.weapon_named(name) else { continue };
            player.arsenal.take(weapon, &stage.tuning);
            for slot in player.arsenal.slots.iter_mut().filter(|slot| slot.weapon == weapon) {
                slot.spare = slot.spare.and(spare.or(slot.spare));
            }
        }
        player.arsenal.select(Select::Slot(self.held), 0.0);
        if let (Some(pouch), Some(kind)) = (&mut player.pouch, self.throw) {
            pickups.exchange_throw(std::mem::replace(&mut pouch.kind, kind), kind);
        }
    }
}
