//! All that is counted in a match.

use breakwater_core::level::Kind;

use crate::Phrase;
use crate::actors::Death;

#[derive(Clone, Debug)]
pub struct Tally {
    /// By [`Team`](crate::Team).
    pub teams: [TeamScore; 2],
    /// Civilians who have reached safety.
    pub rescued: usize,
    /// The player's.
    pub deaths: u32,
    /// How the player last died, in a line.
    pub cause_of_death: Option<Phrase>,
    /// Machines destroyed before they were aware of the player.
    pub ambushes: u32,
    /// Times that a character got nowhere for too long.
    pub stuck: u32,
    /// Times that one left the level.
    pub fell: u32,
}

#[derive(Clone, Debug)]
pub struct TeamScore {
    pub name: String,
    /// Of other teams' characters.
    pub kills: u32,
}

impl Default for Tally {
    fn default() -> Self {
        let teams = ["player", "machines"].map(|name| TeamScore { name: name.to_owned(), kills: 0 });
        Self { teams, rescued: 0, deaths: 0, cause_of_death: None, ambushes: 0, stuck: 0, fell: 0 }
    }
}

impl Tally {
    pub(crate) fn count(&mut self, death: &Death) {
        self.deaths += u32::from(death.kind == Kind::Player);
        self.ambushes += u32::from(death.ambushed);
        if let Some(team) = death.scored_by {
            self.teams[team.0].kills += 1;
        }
    }
}
