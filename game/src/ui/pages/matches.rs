//! The pages that a match brings up: pause, ending and results.

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::{Award, Facts, Layout, Page, button, lit_button};
use crate::shared::{Action, Screen, Tab};
use crate::sim::{Board, Field, Team};
use crate::ui::{clock, ordinal};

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

        let died = field.player().is_some_and(|player| !player.alive());
        let cause = field
            .tally
            .cause_of_death
            .clone()
            .filter(|_| died && !matches!(status.board, Board::Teams { .. }));
        let awards = self.saves.progress.awards();
        let unlocked =
            self.unlocks.beyond(self.results.awards_before).take_while(|unlock| unlock.awards <= awards);
        let unlocked: Vec<_> = unlocked.map(|unlock| self.title_of(unlock.item)).collect();
        let news = (!unlocked.is_empty()).then(|| format!("Unlocked: {}", unlocked.join(", ")));
        let lead = [cause, news, verdict(status.board, field)].into_iter().flatten();
        let lead = lead.reduce(|above, below| format!("{above}\n{below}"));
        let earned = game.medals();
        let medals = field.stage.level.plan().medals.iter().filter(|_| won && in_mission);
        let medals = medals.map(|medal| Award::of(medal, earned.iter().any(|it| it.title == medal.title)));

        let mut body = match (next, game.checkpoint().filter(|_| !won)) {
            (Some(next), _) => vec![
                lit_button("Next mission", Action::Open(Screen::Briefing(next))),
                button("Play again", Action::Restart),
            ],
            (None, Some(_)) => {
                vec![lit_button("Last checkpoint", Action::Retry), button("Restart", Action::Restart)]
            }
            (None, None) => vec![lit_button(if won { "Play again" } else { "Try again" }, Action::Restart)],
        };
        body.push(button("Main menu", Action::Leave));
        let (stars, medals, text) = (self.results.stars, medals.collect(), self.figures());
        Page { title: title.into(), stars, medals, lead, text, columns: body.len(), body, ..default() }
    }

    /// The time, the score and the record, in a line.
    fn figures(&self) -> String {
        let (field, status) = (self.session.field(), self.session.status());
        let par = field.stage.level.plan().par.filter(|_| self.results.stars.is_some());
        let par = par.map(|par| format!(" (par {})", clock(par))).unwrap_or_default();
        let has_machines = matches!(field.mode, Mode::Mission | Mode::Survival | Mode::Rescue);
        let figures = [
            (field.mode != Mode::Race).then(|| format!("Time {}{par}", clock(self.results.seconds))),
            matches!(status.board, Board::Survival { .. }).then(|| status.task.clone()),
            has_machines.then(|| format!("Destroyed {}", field.tally.teams[Team::PLAYER.0].kills)),
            (field.mode == Mode::Mission).then(|| format!("Deaths {}", field.tally.deaths)),
            status.score.map(|score| format!("Score {score}")),
            self.results
                .is_best
                .then(|| "A new best!".to_owned())
                .or_else(|| self.record(&field.stage.name, field.mode)),
        ];
        figures.into_iter().flatten().collect::<Vec<_>>().join("  ·  ")
    }

    pub(super) fn ending(&self) -> Page {
        let line = self.session.field().radio.line();
        Page {
            layout: Layout::Subtitles,
            title: line.map(|line| line.0.clone()).unwrap_or_default(),
            text: line.map(|line| line.1.clone()).unwrap_or_default(),
            body: vec![button("Skip", Action::Back)],
            ..default()
        }
    }
}

/// How a mode was decided, in a line.
fn verdict(board: Board, field: &Field) -> Option<String> {
    match board {
        Board::None | Board::Survival { .. } => None,
        Board::Rescue { safe, quota, .. } => Some(format!("{safe} brought to safety, of the {quota} needed")),
        Board::Teams { kills: [ours, theirs], .. } if field.player().is_some() => {
            Some(format!("You {ours}, red {theirs}"))
        }
        Board::Teams { kills: [ours, theirs], .. } => Some(format!("Blue {ours}, red {theirs}")),
        Board::Race { place, of, seconds, has_finished: true } => {
            Some(format!("{} of {of}, in {}", ordinal(place), clock(seconds)))
        }
        Board::Race { .. } => Some("The race was over before you finished".to_owned()),
    }
}
