//! The pages that a match brings up: pause, ending and results.

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::{Facts, Layout, Page};
use crate::shared::{Action, Screen, Tab};
use crate::sim::{Board, Field, Phrase, Team, phrase};
use crate::ui::{DOT, clock};

impl Facts<'_, '_> {
    pub(super) fn paused(&self) -> Page {
        let mut body = vec![
            self.lit_button("menu-resume", Action::Back),
            self.button("menu-settings", Action::Open(Screen::Settings(Tab::Index))),
        ];
        body.extend(
            self.session.game().checkpoint().map(|_| self.button("result-checkpoint", Action::Retry)),
        );
        body.extend([self.button("menu-restart", Action::Restart), self.button("menu-main", Action::Leave)]);
        Page {
            title: self.words.get("menu-paused"),
            lead: Some(self.say(self.session.game().status().task)),
            text: self.radio(),
            body,
            columns: 2,
            ..default()
        }
    }

    /// The line that is on the radio, so that a pause gives time to read it.
    fn radio(&self) -> String {
        self.session.field().radio.line().map(|line| self.words.text(&line.1)).unwrap_or_default()
    }

    pub(super) fn outcome(&self) -> Page {
        let (game, field) = (self.session.game(), self.session.field());
        let (won, status) = (game.outcome().is_some_and(|outcome| outcome.won), game.status());
        let in_mission = field.mode == Mode::Mission;
        let next = self.campaign.after(&field.stage.name).filter(|_| won && in_mission);
        let finale = won && in_mission && self.campaign.missions().last() == Some(&field.stage.name);
        let title = match (won, field.mode) {
            _ if finale => "result-finale",
            (true, Mode::Mission) => "result-mission-won",
            (true, _) => "result-won",
            (false, Mode::Survival) => "result-overrun",
            (false, Mode::Mission) => "result-mission-lost",
            (false, _) if game.outcome().is_some_and(|outcome| outcome.winner.is_none()) => "result-draw",
            (false, _) => "result-lost",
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
        let news = (!unlocked.is_empty()).then(|| phrase!("result-unlocked", list = unlocked.join(", ")));
        let lead = self.lines([cause, news, verdict(status.board, field)].iter().flatten());
        let earned = game.medals();
        let medals = field.stage.level.plan().medals.iter().filter(|_| won && in_mission);
        let medals = medals.map(|medal| self.award(medal, earned.iter().any(|it| it.title == medal.title)));

        let mut body = match (next, game.checkpoint().filter(|_| !won)) {
            (Some(next), _) => vec![
                self.lit_button("result-next-mission", Action::Open(Screen::Briefing(next))),
                self.button("result-play-again", Action::Restart),
            ],
            (None, Some(_)) => {
                vec![
                    self.lit_button("result-checkpoint", Action::Retry),
                    self.button("menu-restart", Action::Restart),
                ]
            }
            (None, None) => vec![
                self.lit_button(if won { "result-play-again" } else { "result-try-again" }, Action::Restart),
            ],
        };
        body.push(self.button("menu-main", Action::Leave));
        let (stars, medals, text) = (self.results.stars, medals.collect(), self.figures());
        Page {
            title: self.words.get(title),
            stars,
            medals,
            lead,
            text,
            columns: body.len(),
            body,
            ..default()
        }
    }

    /// The time, the score and the record, in a line.
    fn figures(&self) -> String {
        let (field, status) = (self.session.field(), self.session.status());
        let par = field.stage.level.plan().par.filter(|_| self.results.stars.is_some());
        let time = clock(self.results.seconds);
        let time = match par {
            Some(par) => phrase!("result-time-and-par", time = time, par = clock(par)),
            None => phrase!("result-time", time = time),
        };
        let has_machines = matches!(field.mode, Mode::Mission | Mode::Survival | Mode::Rescue);
        let figures = [
            (field.mode != Mode::Race).then_some(time),
            matches!(status.board, Board::Survival { .. }).then(|| status.task.clone()),
            has_machines
                .then(|| phrase!("result-destroyed", count = field.tally.teams[Team::PLAYER.0].kills)),
            (field.mode == Mode::Mission).then(|| phrase!("result-deaths", count = field.tally.deaths)),
            status.score.map(|score| phrase!("menu-score", score = score)),
            if self.results.is_best {
                Some(phrase!("result-new-best"))
            } else {
                self.record(&field.stage.name, field.mode)
            },
        ];
        Vec::from_iter(figures.into_iter().flatten().map(|figure| self.say(figure))).join(DOT)
    }

    pub(super) fn ending(&self) -> Page {
        let line = self.session.field().radio.line();
        Page {
            layout: Layout::Subtitles,
            title: line.map(|line| self.words.text(&line.0)).unwrap_or_default(),
            text: self.radio(),
            body: vec![self.button("result-skip", Action::Back)],
            ..default()
        }
    }
}

/// How a mode was decided, in a line.
fn verdict(board: Board, field: &Field) -> Option<Phrase> {
    Some(match board {
        Board::None | Board::Survival { .. } => return None,
        Board::Rescue { safe, quota, .. } => phrase!("result-rescued", safe = safe, needed = quota),
        Board::Teams { kills: [ours, theirs], .. } => {
            let id = if field.player().is_some() { "result-you-and-red" } else { "result-blue-and-red" };
            phrase!(id, ours = ours, theirs = theirs)
        }
        Board::Race { place, of, seconds, has_finished: true } => {
            phrase!(
                "result-race",
                place = phrase!("board-ordinal", place = place),
                count = of,
                time = clock(seconds)
            )
        }
        Board::Race { .. } => phrase!("result-race-unfinished"),
    })
}
