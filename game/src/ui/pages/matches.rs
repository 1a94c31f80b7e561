//! The pages that a match brings up: pause and results.

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::{Facts, Page, button, lit_button};
use crate::shared::{Action, Screen, Tab};
use crate::ui::clock;

impl Facts<'_> {
    pub(super) fn paused(&self) -> Page {
        let mut body = vec![
            lit_button("Resume", Action::Back),
            button("Settings", Action::Open(Screen::Settings(Tab::Game))),
        ];
        body.extend(self.session.game().checkpoint().map(|_| button("Last checkpoint", Action::Retry)));
        body.extend([button("Restart", Action::Restart), button("Main menu", Action::Leave)]);
        Page {
            title: "Paused".into(),
            text: self.session.game().status().task,
            body,
            columns: 2,
            ..default()
        }
    }

    pub(super) fn outcome(&self) -> Page {
        let (game, field) = (self.session.game(), self.session.field());
        let (won, status) = (game.outcome().is_some_and(|outcome| outcome.won), game.status());
        let in_mission = field.mode == Mode::Mission;
        let next = self.campaign.after(&field.stage.name).filter(|_| won && in_mission);
        let finale = won && in_mission && self.campaign.missions().last() == Some(&field.stage.name);
        let title = match (won, field.mode) {
            _ if finale => "The coast is clear",
            (true, Mode::Mission) => "Mission complete",
            (true, _) => "You won",
            (false, Mode::Survival) => "Overrun",
            (false, Mode::Mission) => "Mission failed",
            (false, _) if game.outcome().is_some_and(|outcome| outcome.winner.is_none()) => "A draw",
            (false, _) => "You lost",
        };

        let par = field
            .stage
            .level
            .plan()
            .par
            .filter(|_| won && in_mission)
            .map(|par| format!(" (par {})", clock(par)));
        let mut facts = vec![format!("Time {}{}", clock(self.results.seconds), par.unwrap_or_default())];
        let kills = field.player().map(|player| field.tally.teams[player.team.0].kills);
        facts.extend(
            kills
                .filter(|_| in_mission || field.mode == Mode::Survival)
                .map(|kills| format!("Destroyed {kills}")),
        );
        facts.push(match status.score {
            _ if in_mission => format!("Deaths {}", field.tally.deaths),
            Some(score) => format!("Score {score}"),
            None => status.detail,
        });
        facts.retain(|fact| !fact.is_empty());
        let died = field.player().is_some_and(|player| !player.alive());
        let lead = field.tally.cause_of_death.clone().filter(|_| died);
        let text = facts.join("  ·  ") + if self.results.is_best { "\nA new best!" } else { "" };

        let mut body = match (next, game.checkpoint().filter(|_| !won)) {
            (Some(next), _) => vec![
                lit_button("Next mission", Action::Start(next, Mode::Mission)),
                button("Play again", Action::Restart),
            ],
            (None, Some(_)) => {
                vec![lit_button("Last checkpoint", Action::Retry), button("Restart", Action::Restart)]
            }
            (None, None) => vec![lit_button(if won { "Play again" } else { "Try again" }, Action::Restart)],
        };
        body.push(button("Main menu", Action::Leave));
        Page { title: title.into(), stars: self.results.stars, lead, text, body, columns: 2, ..default() }
    }
}
