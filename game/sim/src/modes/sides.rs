//! The two sides of a duel, a team match or a race, from what `--teams` says.

use std::path::Path;

use breakwater_core::files::{self, nearest_spelling};
use breakwater_core::mind::bot::Personality;

use crate::bots::Brain;
use crate::{Field, Side, Stage};

/// A side, with its names looked up.
pub(super) struct Crew {
    pub brain: Brain,
    pub size: usize,
    /// Handed out in turn; never empty.
    personalities: Vec<Personality>,
}

impl Crew {
    pub fn personality(&self, number: usize) -> Personality {
        self.personalities[number % self.personalities.len()]
    }
}

/// The sides that were asked for, or else the `usual` ones. It gives the field's teams their names.
pub(super) fn crews(field: &mut Field, usual: [Side; 2]) -> Result<[Crew; 2], String> {
    let sides = Side::pair(&field.setup.teams, usual)?;
    for (team, side) in field.tally.teams.iter_mut().zip(&sides) {
        team.name.clone_from(&side.brain);
    }
    if sides[0].brain == sides[1].brain {
        field.tally.teams[1].name += "_2";
    }
    let [first, second] = sides.map(|side| crew(&side, &field.stage));
    Ok([first?, second?])
}

fn crew(side: &Side, stage: &Stage) -> Result<Crew, String> {
    let (brain, personality) =
        side.brain.split_once('@').map_or((&*side.brain, None), |(brain, name)| (brain, Some(name)));
    let brain = match brain {
        "aware" => Brain::Aware,
        "plain" => Brain::Plain,
        other => return Err(format!("there is no brain named `{other}`: there are `aware` and `plain`")),
    };
    let named = personality.map(|name| stage.personality(name)).transpose()?;
    let personalities = side
        .personality
        .or(named)
        .map_or_else(|| stage.tuning.bots.roster.iter().map(|entry| entry.1).collect(), |one| vec![one]);
    Ok(Crew { brain, size: side.size, personalities })
}

impl Stage {
    /// A personality of the roster, or the one in a `.ron` file.
    pub fn personality(&self, name: &str) -> Result<Personality, String> {
        let path = Path::new(name);
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            let read = files::read_text(path).and_then(|text| files::parse_ron(name, &text));
            return read.map_err(|error| error.to_string());
        }
        let roster = &self.tuning.bots.roster;
        let known = roster.iter().find(|(known, _)| *known == name).map(|&(_, personality)| personality);
        known.ok_or_else(|| {
            let names: Vec<&str> = roster.iter().map(|entry| entry.0).collect();
            let advice = match nearest_spelling(name, names.iter().copied()) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("give a .ron file or one of {}", names.join(", ")),
            };
            format!("there is no personality named `{name}`; {advice}")
        })
    }
}
