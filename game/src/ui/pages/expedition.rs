//! The pages of an expedition: the ways to begin one, the choice of a perk, and its end.

use bevy::prelude::*;

use super::{Entry, Facts, Layout, Page};
use crate::shared::{Action, Screen, Setting, Tab, Venture};
use crate::sim::{Code, Family, Leg, Perk, Run, STAGES_A_ROUND, phrase};
use crate::ui::DOT;
use crate::ui::icons::Icon;

impl Facts<'_, '_> {
    fn venture(&self, id: &str, venture: Venture) -> Entry {
        self.button(id, Action::Expedition(venture))
    }

    fn lit_venture(&self, id: &str, venture: Venture) -> Entry {
        self.lit_button(id, Action::Expedition(venture))
    }

    /// Whichever page the run has come to.
    pub(super) fn expedition(&self) -> Page {
        match (&self.saves.progress.expeditions.run, &self.desk.ended) {
            (Some(run), _) if run.leg == Leg::Perks => self.perks(run),
            (Some(run), _) if run.leg == Leg::Victory => self.victory(run),
            (Some(run), _) => self.under_way(run),
            (None, Some(run)) => self.summary(run),
            (None, None) => self.beginnings(),
        }
    }

    fn beginnings(&self) -> Page {
        let (records, desk) = (&self.saves.progress.expeditions, &self.desk);
        let best = |score: u32, otherwise| {
            self.say(if score > 0 {
                phrase!("menu-best", best = score.to_string())
            } else {
                phrase!(otherwise)
            })
        };
        let cards = [
            ("expedition-new", best(records.best, "expedition-new-point"), Action::Expedition(Venture::New)),
            (
                "expedition-today",
                format!(
                    "{}{DOT}{}",
                    best(records.best_of(desk.today()), "expedition-today-point"),
                    self.say(phrase!("expedition-hours-left", hours = desk.hours_left()))
                ),
                Action::Expedition(Venture::Today),
            ),
            ("expedition-code", self.words.get("expedition-code-point"), Action::Open(Screen::Code)),
        ];
        let card = |(place, (title, caption, action)): (usize, (&str, String, Action))| Entry::Card {
            title: self.words.get(title),
            caption,
            picture: self.coasts.picture(place),
            stars: None,
            action: Some(action),
            lit: place == 0,
        };
        let farthest =
            (records.farthest > 0).then(|| phrase!("expedition-farthest", count = records.farthest));
        Page {
            layout: Layout::Sheet,
            title: self.words.get("title-expedition"),
            header: vec![self.control(Setting::Difficulty)],
            body: cards.into_iter().enumerate().map(card).collect(),
            columns: 3,
            text: format!(
                "{} {}",
                self.words.get("expedition-about"),
                self.say(farthest.unwrap_or_default())
            ),
            ..default()
        }
    }

    pub(super) fn keypad(&self) -> Page {
        let digit = |digit: u8| Entry::Button {
            label: digit.to_string(),
            action: Action::Expedition(Venture::Type(digit)),
            lit: false,
        };
        let (first, second) = ([1, 2, 3, 4, 5].map(digit), [6, 7, 8, 9, 0].map(digit));
        let rows = [
            first.into(),
            vec![self.venture("code-erase", Venture::Erase)],
            second.into(),
            vec![self.lit_venture("menu-start", Venture::Typed)],
        ];
        Page {
            layout: Layout::Sheet,
            title: self.words.get("expedition-code"),
            readout: Some(Code::grouped(&format!("{:•<1$}", self.desk.typed, Code::DIGITS))),
            warning: self.desk.fault.map(|fault| (Icon::Alert, self.say(fault.phrase()))),
            body: rows.concat(),
            columns: 6,
            text: self.words.get("code-where"),
            ..default()
        }
    }

    fn under_way(&self, run: &Run) -> Page {
        Page {
            title: self.say(phrase!("expedition-under-way", number = run.order().number)),
            text: self.account(run),
            body: vec![
                self.lit_venture("menu-continue", Venture::Resume),
                self.button("expedition-give-up", Action::Open(Screen::GiveUp)),
                self.button("menu-back", Action::Back),
            ],
            columns: 2,
            ..default()
        }
    }

    pub(super) fn give_up(&self) -> Page {
        Page {
            title: self.words.get("expedition-end-question"),
            text: self.words.get("expedition-end-note"),
            body: vec![
                self.lit_button("expedition-keep", Action::Back),
                self.venture("expedition-end", Venture::End),
            ],
            columns: 2,
            ..default()
        }
    }

    /// It has no way to try again, and leaving it loses nothing.
    pub(super) fn paused_expedition(&self, run: &Run) -> Page {
        Page {
            title: self.words.get("menu-paused"),
            lead: Some(self.words.say(&self.session.status().task)),
            text: self.account(run),
            body: vec![
                self.lit_button("menu-resume", Action::Back),
                self.button("menu-settings", Action::Open(Screen::Settings(Tab::Index))),
                self.button("expedition-leave", Action::Leave),
            ],
            columns: 3,
            ..default()
        }
    }

    fn perks(&self, run: &Run) -> Page {
        let card = |(place, perk): (usize, &Perk)| Entry::Perk {
            title: self.words.text(&perk.title),
            say: self.words.text(&perk.say),
            icon: icon_of(perk.family),
            action: Action::Expedition(Venture::Take(place)),
        };
        let mut body: Vec<_> = run.offers(&self.desk.rules).into_iter().enumerate().map(card).collect();
        let title = if body.is_empty() { "expedition-every-perk" } else { "expedition-choose-perk" };
        body.extend(body.is_empty().then(|| self.lit_venture("expedition-next-stage", Venture::Take(0))));
        Page {
            layout: Layout::Sheet,
            title: self.words.get(title),
            header: vec![self.button("expedition-give-up", Action::Open(Screen::GiveUp))],
            warning: Some((Icon::Eye, self.say(self.desk.rules.report(&run.testimony)))),
            columns: body.len(),
            body,
            text: [
                phrase!("expedition-stage-won", number = run.cleared),
                phrase!("menu-score", score = run.score),
            ]
            .map(|it| self.say(it))
            .join(DOT),
            ..default()
        }
    }

    fn victory(&self, run: &Run) -> Page {
        Page {
            title: if run.cleared == STAGES_A_ROUND {
                self.words.get("expedition-won")
            } else {
                self.say(phrase!("expedition-stages-won", count = run.cleared))
            },
            lead: Some(self.words.get("expedition-go-on-question")),
            text: self.account(run),
            body: vec![
                self.venture("expedition-come-home", Venture::End),
                self.lit_venture("expedition-go-on", Venture::GoOn),
            ],
            columns: 2,
            ..default()
        }
    }

    fn summary(&self, run: &Run) -> Page {
        let (records, field) = (&self.saves.progress.expeditions, self.session.field());
        let is_lost =
            self.session.game().outcome().is_some_and(|outcome| !outcome.won) && !self.session.is_backdrop();
        let died = field.player().is_some_and(|player| !player.alive());
        let cause =
            if died { field.tally.cause_of_death.clone() } else { Some(phrase!("expedition-people-lost")) };
        let record = match run.score {
            0 => None,
            score if score == records.best => Some("expedition-best"),
            score if run.code == self.desk.today() && score == records.best_of(run.code) => {
                Some("expedition-best-today")
            }
            _ => None,
        };
        let lead = [cause.filter(|_| is_lost), record.map(|id| phrase!(id))];
        Page {
            title: self.say(match is_lost {
                true => phrase!("expedition-lost", number = run.order().number),
                false => phrase!("expedition-home", count = run.cleared),
            }),
            lead: self.lines(lead.iter().flatten()),
            text: self.account(run),
            body: vec![
                self.lit_venture("expedition-new", Venture::New),
                self.venture("expedition-again", Venture::Again),
                self.button("menu-main", Action::Leave),
            ],
            columns: 3,
            ..default()
        }
    }

    /// The score, the code, the perks and what the machines have learnt, a line each.
    fn account(&self, run: &Run) -> String {
        /// Perks that are named, the latest first.
        const NAMED: usize = 4;
        let rules = &self.desk.rules;
        let mut perks: Vec<_> = run.perks(rules).map(|perk| self.words.text(&perk.title)).collect();
        perks.reverse();
        if perks.len() > NAMED {
            let more = perks.drain(NAMED - 1..).count();
            perks.push(self.say(phrase!("expedition-more-perks", count = more)));
        }
        let mut lessons = run.lessons.clone();
        lessons.sort_unstable();
        let lessons = lessons.chunk_by(|a, b| a == b).map(|same| match same.len() {
            1 => self.words.text(rules.title_of(same[0])),
            times => format!("{} ×{times}", self.words.text(rules.title_of(same[0]))),
        });
        let listed = [("expedition-perks", perks), ("expedition-answers", lessons.collect())];
        let listed = listed
            .into_iter()
            .filter(|(_, list)| !list.is_empty())
            .map(|(id, list)| format!("\n{}", self.say(phrase!(id, list = list.join(", ")))));
        let heading = [
            phrase!("menu-score", score = run.score),
            phrase!("expedition-its-code", code = run.code.to_string()),
        ];
        heading.map(|it| self.say(it)).join(DOT) + &String::from_iter(listed)
    }
}

fn icon_of(family: Family) -> Icon {
    match family {
        Family::Hearing => Icon::Noisemaker,
        Family::Sight => Icon::Eye,
        Family::Squads => Icon::Banner,
        Family::Wrecks => Icon::Grenade,
        Family::Gear => Icon::Star,
    }
}
