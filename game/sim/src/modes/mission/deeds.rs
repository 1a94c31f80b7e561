//! What the player has done toward a mission's medals.

use std::collections::BTreeMap;

use breakwater_core::level::{Feat, Medal, Plan};
use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::{ActorId, Event, Field, Tally, Team};

/// Metres from the rim of a trap within which a machine's feet still count as in it.
const RIM: f32 = 1.5;

/// It is saved with a checkpoint, so its fields are a file format.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Deeds {
    /// By title, the medals that one moment has won or lost.
    decided: BTreeMap<String, bool>,
    traps: u32,
    dead_ends: u32,
}

impl Deeds {
    /// For a mission that is taken up after `done` objectives, of which nothing is known.
    pub(crate) fn unknown(done: usize, plan: &Plan) -> Self {
        let is_past = |medal: &&Medal| match &medal.feat {
            Feat::Unseen(name) | Feat::Unhurt(name) | Feat::CommanderFirst(name) => {
                plan.enemies.iter().any(|group| group.name == *name && group.after < done)
            }
            _ => false,
        };
        Self {
            decided: plan.medals.iter().filter(is_past).map(|medal| (medal.title.clone(), false)).collect(),
            ..Self::default()
        }
    }

    /// Whether the mission, if it were won now, would give `medal`.
    pub(crate) fn earn(&self, medal: &Medal, tally: &Tally) -> bool {
        let decided = self.decided.get(&medal.title).copied();
        match medal.feat {
            Feat::Unseen(_) | Feat::Unhurt(_) => decided.is_none(),
            Feat::Ambushes(count) => tally.ambushes >= count,
            Feat::Traps(count) => self.traps >= count,
            Feat::DeadEnds(count) => self.dead_ends >= count,
            Feat::Rescued(count) => tally.rescued >= count as usize,
            _ => decided == Some(true),
        }
    }

    /// Takes in a tick. `groups` has the group of every machine so far, since a shot can outlive its shooter.
    pub(super) fn watch(&mut self, field: &Field, groups: &BTreeMap<ActorId, usize>) {
        for event in &field.events {
            match *event {
                Event::Died { team: Team::MACHINES, pos, .. } => {
                    self.traps += u32::from(is_in_a_trap(pos, &field.events))
                }
                Event::DeadEnd => self.dead_ends += 1,
                _ => {}
            }
        }
        for medal in &field.stage.level.plan().medals {
            if !self.decided.contains_key(&medal.title) {
                self.decided
                    .extend(verdict(&medal.feat, field, groups).map(|won| (medal.title.clone(), won)));
            }
        }
    }
}

fn is_in_a_trap(place: Vec3, events: &[Event]) -> bool {
    events.iter().any(|event| match *event {
        Event::Blast { weapon: None, pos, radius, .. } | Event::Crash { pos, radius, .. } => {
            pos.distance(place) < radius + RIM
        }
        _ => false,
    })
}

/// Whether this tick wins or loses a feat that one moment decides.
fn verdict(feat: &Feat, field: &Field, groups: &BTreeMap<ActorId, usize>) -> Option<bool> {
    let plan = field.stage.level.plan();
    let is_of = |name: &str, id| groups.get(&id).is_some_and(|&group| plan.enemies[group].name == name);
    let (mut actors, player) = (field.actors.iter(), field.player()?.id);
    match feat {
        Feat::Unseen(name) => {
            actors.any(|actor| actor.thoughts.aware && is_of(name, actor.id)).then_some(false)
        }
        Feat::Unhurt(name) => {
            let harms = |event: &Event| matches!(*event, Event::Hurt { who, by: Some(by), .. } if who == player && is_of(name, by));
            field.events.iter().any(harms).then_some(false)
        }
        Feat::CommanderFirst(name) => {
            actors.filter(|actor| !actor.alive() && is_of(name, actor.id)).map(|actor| actor.commands).max()
        }
        _ => None,
    }
}
