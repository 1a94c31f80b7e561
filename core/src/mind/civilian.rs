//! A civilian in an escort mission: a small finite state machine.
//!
//! It waits to be found, follows its guide, and runs the last steps to safety. It does not teleport
//! when it falls behind: it goes to where it last saw the guide, and then calls out for an answer.

use glam::Vec3;
use serde::Deserialize;

use super::Figure;
use crate::geometry::Surroundings;
use crate::level::Zone;

/// How civilians behave.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename = "Civilians", default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CivilianRules {
    /// The name of the formation in which they follow.
    pub pattern: String,
    /// Metres within which one who is waiting notices the guide.
    pub notice: f32,
    /// Metres within which one who is following can see the guide.
    pub sight: f32,
    /// Seconds out of sight of the guide after which it is lost.
    pub lost_after: f32,
    /// Seconds lost after which it calls out.
    pub call_after: f32,
}

impl Default for CivilianRules {
    fn default() -> Self {
        Self { pattern: "wedge".to_owned(), notice: 6.0, sight: 18.0, lost_after: 1.5, call_after: 4.0 }
    }
}

/// What a [`Civilian`] is doing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CivilianState {
    /// Cowering until it is found.
    #[default]
    Waiting,
    /// Keeping its place in a formation behind the guide.
    Following,
    /// Making for where it last saw the guide.
    Lost,
    /// It has called out, and is making for the answer.
    Calling,
    /// Running into the safe zone.
    Escaping,
}

/// What one civilian remembers and decides. It starts out waiting.
#[derive(Clone, Copy, Debug, Default)]
pub struct Civilian {
    state: CivilianState,
    goal: Option<Vec3>,
    /// Where and when it last saw the guide.
    last_seen: (Vec3, f32),
}

impl Civilian {
    /// Looks for the guide and decides. Returns what it says, if anything.
    ///
    /// `halted` is whether it has got to its [`goal`](Self::goal), or as near as it can.
    pub fn think(
        &mut self,
        now: f32,
        (me, halted): (&Figure, bool),
        guide: &Figure,
        safety: Zone,
        world: &dyn Surroundings,
        rules: &CivilianRules,
    ) -> Option<&'static str> {
        use CivilianState::*;
        let distance = guide.pos.distance(me.pos);
        let range = if self.state == Waiting { rules.notice } else { rules.sight };
        let sees = distance < range && world.in_sight(me.eyes(), guide.eyes());
        if sees {
            self.last_seen = (guide.pos, now);
        }
        let (before, unseen_for) = (self.state, now - self.last_seen.1);
        self.state = match before {
            Waiting if sees => Following,
            Waiting | Escaping => before,
            _ if safety.contains(guide.pos) && distance < rules.sight => Escaping,
            _ if sees => Following,
            Following if unseen_for > rules.lost_after => Lost,
            Lost if halted || unseen_for > rules.lost_after + rules.call_after => Calling,
            _ => before,
        };
        self.goal = match self.state {
            Waiting | Following => None,
            Lost => Some(self.last_seen.0),
            Calling => Some(guide.pos),
            Escaping => Some(safety.at),
        };
        match (before, self.state) {
            (Waiting, Following) => Some("Right behind you"),
            (Lost, Calling) => Some("Where are you?"),
            _ => None,
        }
    }

    /// What it is doing.
    pub fn state(&self) -> CivilianState {
        self.state
    }

    /// Where it is going by itself. It has none while it waits or follows in formation.
    pub fn goal(&self) -> Option<Vec3> {
        self.goal
    }
}

#[cfg(test)]
mod tests {
    use glam::vec3;

    use super::CivilianState::*;
    use super::*;
    use crate::geometry::{Bounds, Boxes};
    use crate::mind::Who;

    const OPEN: Vec3 = vec3(4.0, 0.0, 0.0);
    const BEHIND_THE_WALL: Vec3 = vec3(0.0, 0.0, 4.0);
    const SAFETY: Vec3 = vec3(12.0, 0.0, 0.0);

    /// What a civilian at the origin does, and where it goes, when the guide is at `guide`.
    fn meet(civilian: &mut Civilian, now: f32, guide: Vec3) -> (CivilianState, Option<Vec3>) {
        let figure = |pos| Figure { who: Who(0), pos, velocity: Vec3::ZERO, facing: Vec3::X, height: 1.8 };
        let wall = Boxes(vec![Bounds::new(vec3(-1.0, 0.0, 2.0), vec3(1.0, 3.0, 2.5))]);
        let (safety, rules) = (Zone::new(SAFETY, 2.0), CivilianRules::default());
        civilian.think(now, (&figure(Vec3::ZERO), false), &figure(guide), safety, &wall, &rules);
        (civilian.state(), civilian.goal())
    }

    #[test]
    fn it_waits_until_the_guide_is_both_near_and_in_sight() {
        let civilian = &mut Civilian::default();
        assert_eq!(meet(civilian, 0.0, SAFETY), (Waiting, None));
        assert_eq!(meet(civilian, 1.0, BEHIND_THE_WALL), (Waiting, None));
        assert_eq!(meet(civilian, 2.0, OPEN), (Following, None));
        assert_eq!(meet(civilian, 3.0, SAFETY), (Escaping, Some(SAFETY)));
    }

    #[test]
    fn once_lost_it_goes_to_where_it_last_saw_the_guide_and_only_then_calls() {
        let civilian = &mut Civilian::default();
        meet(civilian, 0.0, OPEN);
        assert_eq!(meet(civilian, 1.0, BEHIND_THE_WALL), (Following, None));
        assert_eq!(meet(civilian, 2.0, BEHIND_THE_WALL), (Lost, Some(OPEN)));
        assert_eq!(meet(civilian, 6.0, BEHIND_THE_WALL), (Calling, Some(BEHIND_THE_WALL)));
        assert_eq!(meet(civilian, 7.0, OPEN), (Following, None));
    }
}
