//! The pages of an expedition: the ways to begin one, the choice of a perk, and its end.

use bevy::prelude::*;

use super::{Entry, Facts, Layout, Page, button, lit_button};
use crate::shared::{Action, Screen, Setting, Tab, Venture};
use crate::sim::{Code, Family, Leg, Perk, Run, STAGES_A_ROUND};
use crate::ui::icons::Icon;

const GAP: &str = "  ·  ";

fn venture(label: &str, venture: Venture) -> Entry {
    button(label, Action::Expedition(venture))
}

fn lit_venture(label: &str, venture: Venture) -> Entry {
    lit_button(label, Action::Expedition(venture))
}

impl Facts<'_> {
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
        let best =
            |score, otherwise: &str| if score > 0 { format!("Best {score}") } else { otherwise.to_owned() };
        let cards = [
            (
                "New expedition",
                best(records.best, "A coast nobody has seen"),
                Action::Expedition(Venture::New),
            ),
            (
                "Today's",
                format!(
                    "{}{GAP}{} h left",
                    best(records.best_of(desk.today()), "The same for all"),
                    desk.hours_left()
                ),
                Action::Expedition(Venture::Today),
            ),
            ("A friend's code", "Play the same stages".to_owned(), Action::Open(Screen::Code)),
        ];
        let card = |(place, (title, caption, action)): (usize, (&str, String, Action))| Entry::Card {
            title: title.into(),
            caption,
            picture: self.coasts.picture(place),
            stars: None,
            action: Some(action),
            lit: place == 0,
        };
        let farthest = (records.farthest > 0).then(|| format!(" Most stages won: {}.", records.farthest));
        Page {
            layout: Layout::Sheet,
            title: "Expedition".into(),
            header: vec![self.stepper(Setting::Difficulty)],
            body: cards.into_iter().enumerate().map(card).collect(),
            columns: 3,
            text: format!(
                "Three stages and one life. You gain perks, and they learn.{}",
                farthest.unwrap_or_default()
            ),
            ..default()
        }
    }

    pub(super) fn keypad(&self) -> Page {
        let digit = |digit: u8| venture(&digit.to_string(), Venture::Type(digit));
        let (first, second) = ([1, 2, 3, 4, 5].map(digit), [6, 7, 8, 9, 0].map(digit));
        let rows = [
            first.into(),
            vec![venture("Erase", Venture::Erase)],
            second.into(),
            vec![lit_venture("Start", Venture::Typed)],
        ];
        Page {
            layout: Layout::Sheet,
            title: "A friend's code".into(),
            readout: Some(Code::grouped(&format!("{:•<1$}", self.desk.typed, Code::DIGITS))),
            warning: self.desk.fault.map(|fault| (Icon::Alert, fault.to_string())),
            body: rows.concat(),
            columns: 6,
            text: "An expedition shows its code when it is paused, and when it ends.".into(),
            ..default()
        }
    }

    fn under_way(&self, run: &Run) -> Page {
        Page {
            title: format!("Expedition, stage {}", run.order().number),
            text: self.account(run),
            body: vec![
                lit_venture("Continue", Venture::Resume),
                button("Give up", Action::Open(Screen::GiveUp)),
                button("Back", Action::Back),
            ],
            columns: 2,
            ..default()
        }
    }

    pub(super) fn give_up(&self) -> Page {
        Page {
            title: "End this expedition?".into(),
            text: "The stages that you have won still count toward your best score.".into(),
            body: vec![lit_button("Keep it", Action::Back), venture("End it", Venture::End)],
            columns: 2,
            ..default()
        }
    }

    /// It has no way to try again, and leaving it loses nothing.
    pub(super) fn paused_expedition(&self, run: &Run) -> Page {
        Page {
            title: "Paused".into(),
            lead: Some(self.session.status().task.clone()),
            text: self.account(run),
            body: vec![
                lit_button("Resume", Action::Back),
                button("Settings", Action::Open(Screen::Settings(Tab::Game))),
                button("Save and leave", Action::Leave),
            ],
            columns: 3,
            ..default()
        }
    }

    fn perks(&self, run: &Run) -> Page {
        let card = |(place, perk): (usize, &Perk)| Entry::Perk {
            title: perk.title.clone(),
            say: perk.say.clone(),
            icon: icon_of(perk.family),
            action: Action::Expedition(Venture::Take(place)),
        };
        let mut body: Vec<_> = run.offers(&self.desk.rules).into_iter().enumerate().map(card).collect();
        let title = if body.is_empty() { "You have every perk" } else { "Choose a perk" };
        body.extend(body.is_empty().then(|| lit_venture("Next stage", Venture::Take(0))));
        Page {
            layout: Layout::Sheet,
            title: title.into(),
            header: vec![button("Give up", Action::Open(Screen::GiveUp))],
            warning: Some((Icon::Eye, self.desk.rules.report(&run.testimony))),
            columns: body.len(),
            body,
            text: format!("Stage {} won{GAP}Score {}", run.cleared, run.score),
            ..default()
        }
    }

    fn victory(&self, run: &Run) -> Page {
        Page {
            title: if run.cleared == STAGES_A_ROUND {
                "Expedition won".into()
            } else {
                format!("{} stages won", run.cleared)
            },
            lead: Some("Come home, or go on? It only gets harder.".into()),
            text: self.account(run),
            body: vec![venture("Come home", Venture::End), lit_venture("Go on", Venture::GoOn)],
            columns: 2,
            ..default()
        }
    }

    fn summary(&self, run: &Run) -> Page {
        let (records, field) = (&self.saves.progress.expeditions, self.session.field());
        let is_lost =
            self.session.game().outcome().is_some_and(|outcome| !outcome.won) && !self.session.is_backdrop();
        let died = field.player().is_some_and(|player| !player.alive());
        let cause = if died {
            field.tally.cause_of_death.clone()
        } else {
            Some("Too few of the people were left".to_owned())
        };
        let record = match run.score {
            0 => None,
            score if score == records.best => Some("Your best score!"),
            score if run.code == self.desk.today() && score == records.best_of(run.code) => {
                Some("Your best today!")
            }
            _ => None,
        };
        let lead = cause.filter(|_| is_lost).into_iter().chain(record.map(str::to_owned));
        Page {
            title: match (is_lost, run.cleared) {
                (true, _) => format!("Lost in stage {}", run.order().number),
                (_, 1) => "Home after 1 stage".to_owned(),
                (_, stages) => format!("Home after {stages} stages"),
            },
            lead: lead.reduce(|above, below| format!("{above}\n{below}")),
            text: self.account(run),
            body: vec![
                lit_venture("New expedition", Venture::New),
                venture("Same stages", Venture::Again),
                button("Main menu", Action::Leave),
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
        let mut perks: Vec<_> = run.perks(rules).map(|perk| perk.title.clone()).collect();
        perks.reverse();
        if perks.len() > NAMED {
            let more = perks.drain(NAMED - 1..).count();
            perks.push(format!("and {more} more"));
        }
        let mut lessons = run.lessons.clone();
        lessons.sort_unstable();
        let lessons = lessons.chunk_by(|a, b| a == b).map(|same| match same.len() {
            1 => rules.title_of(same[0]).to_owned(),
            times => format!("{} ×{times}", rules.title_of(same[0])),
        });
        let listed = [("Your perks", perks), ("Their answers", lessons.collect())];
        let listed = listed
            .into_iter()
            .filter(|(_, list)| !list.is_empty())
            .map(|(what, list)| format!("\n{what}: {}", list.join(", ")));
        format!("Score {}{GAP}Code {}{}", run.score, run.code, String::from_iter(listed))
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
