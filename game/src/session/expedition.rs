//! Begins expeditions, keeps the one under way saved, and ends it.

use bevy::prelude::*;
use web_time::{SystemTime, UNIX_EPOCH};

use super::flow::fresh_seed;
use super::{Pending, Session};
use crate::shared::{Action, Host, Phase, Saves, Screen, Venture};
use crate::sim::{Code, CodeError, Event, ExpeditionRules, Leg, Run, phrase};

const SECONDS_A_DAY: u64 = 86_400;
/// A later version's codes may be this many digits longer, and have to be typed to be recognised.
const SPARE_DIGITS: usize = 1;

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, act.in_set(Phase::Act));
    app.add_systems(Update, follow_the_match.in_set(Phase::Report).run_if(is_on_an_expedition));
    // Leaving the game pauses it, so this is also the save that a phone gets before it may be killed.
    app.add_systems(OnEnter(Screen::Paused), mark.run_if(is_on_an_expedition));
    app.add_systems(OnEnter(Screen::Expeditions), open_the_menu);
    app.add_systems(OnEnter(Screen::Loading), |mut desk: ResMut<ExpeditionDesk>| desk.ended = None);
}

/// What the menus know of expeditions, besides what is saved.
#[derive(Resource)]
pub struct ExpeditionDesk {
    pub rules: ExpeditionRules,
    /// Seconds since 1970, as of when the menu was opened. Days are counted in UTC, so that all share one.
    pub clock: u64,
    /// The code that a new expedition would have.
    pub fresh: Code,
    /// The digits on the keypad, and what was wrong with them.
    pub typed: String,
    pub fault: Option<CodeError>,
    /// The run that has just ended, with its final score.
    pub ended: Option<Run>,
}

impl ExpeditionDesk {
    pub fn new(rules: ExpeditionRules) -> Self {
        Self { rules, clock: 0, fresh: Code::new(0), typed: String::new(), fault: None, ended: None }
    }

    pub fn today(&self) -> Code {
        Code::of_day((self.clock / SECONDS_A_DAY) as u32)
    }

    /// Until tomorrow's, rounded up.
    pub fn hours_left(&self) -> u64 {
        (SECONDS_A_DAY - self.clock % SECONDS_A_DAY).div_ceil(3_600)
    }

    /// Takes a key of the keypad, or gives the code of the expedition that is asked for.
    fn code_for(&mut self, venture: Venture, host: Host) -> Option<Code> {
        self.fault = None;
        match venture {
            Venture::Type(digit) if self.typed.len() < Code::DIGITS + SPARE_DIGITS => {
                self.typed += &digit.to_string()
            }
            Venture::Erase => _ = self.typed.pop(),
            Venture::New => return Some(std::mem::replace(&mut self.fresh, Code::new(fresh_seed(host)))),
            Venture::Today => return Some(self.today()),
            Venture::Again => return self.ended.as_ref().map(|run| run.code),
            Venture::Typed => return self.typed.parse().map_err(|fault| self.fault = Some(fault)).ok(),
            _ => {}
        }
        None
    }

    fn end(&mut self, saves: &mut Saves) {
        self.ended = saves.progress.expeditions.run.take();
        self.ended.iter().for_each(|run| saves.progress.expeditions.record(run, self.today()));
    }
}

fn is_on_an_expedition(session: Res<Session>) -> bool {
    session.expedition_stage().is_some()
}

fn open_the_menu(mut desk: ResMut<ExpeditionDesk>, mut saves: ResMut<Saves>, host: Res<Host>) {
    // A test sets its own date.
    if *host != Host::Test {
        desk.clock = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_secs());
    }
    if desk.fresh == Code::new(0) {
        desk.fresh = Code::new(fresh_seed(*host));
    }
    (desk.typed, desk.fault) = default();
    if saves.progress.expeditions.run.as_mut().is_some_and(Run::bring_up_to_date) {
        saves.save();
        saves.tell(phrase!("expedition-other-version"));
    }
}

fn act(
    mut actions: MessageReader<Action>,
    (mut desk, mut saves, host): (ResMut<ExpeditionDesk>, ResMut<Saves>, Res<Host>),
    (mut pending, mut next): (ResMut<Pending>, ResMut<NextState<Screen>>),
) {
    for &action in actions.read() {
        let Action::Expedition(venture) = action else { continue };
        let difficulty = saves.settings.difficulty;
        let run = &mut saves.progress.expeditions.run;
        match (run.as_mut(), venture) {
            (None, _) => *run = desk.code_for(venture, *host).map(|code| Run::new(code, difficulty)),
            (Some(run), Venture::GoOn) if run.leg == Leg::Victory => run.leg = Leg::Perks,
            (Some(run), Venture::Take(place)) if run.leg == Leg::Perks => {
                run.set_out(run.offers(&desk.rules).get(place).copied())
            }
            (Some(_), Venture::Resume) => {}
            (Some(_), Venture::End) => {
                desk.end(&mut saves);
                next.set(Screen::Results);
            }
            _ => continue,
        }
        saves.save();
        if let Some(run) =
            saves.progress.expeditions.run.as_ref().filter(|run| matches!(run.leg, Leg::Stage { .. }))
        {
            *pending = Pending::Expedition(run.order(), Box::new(run.setup(&desk.rules)));
            next.set(Screen::Loading);
        }
    }
}

/// The saved run, while it is in the stage that is being played.
fn run_in_play<'a>(session: &Session, saves: &'a mut Saves) -> Option<&'a mut Run> {
    let run = saves.progress.expeditions.run.as_mut()?;
    (matches!(run.leg, Leg::Stage { .. }) && session.expedition_stage() == Some(run.order().number))
        .then_some(run)
}

fn mark(session: Res<Session>, mut saves: ResMut<Saves>) {
    if let Some(run) = run_in_play(&session, &mut saves) {
        run.mark(session.game());
        saves.save();
    }
}

/// A win or a death is saved in the frame in which it happens.
fn follow_the_match(
    (session, screen): (Res<Session>, Res<State<Screen>>),
    (mut desk, mut saves): (ResMut<ExpeditionDesk>, ResMut<Saves>),
) {
    let (game, today) = (session.game(), desk.today());
    let is_news = game.outcome().is_some() || session.events().contains(&Event::ObjectiveDone);
    if !is_news || !screen.runs_the_match() {
        return;
    }
    let Some(run) = run_in_play(&session, &mut saves) else { return };
    match game.outcome() {
        None => run.mark(game),
        Some(outcome) if outcome.won => {
            run.clear_stage(game, &desk.rules);
            let run = run.clone();
            saves.progress.expeditions.record(&run, today);
        }
        Some(_) => {
            run.score = run.score_with(game, &desk.rules);
            desk.end(&mut saves);
        }
    }
    saves.save();
}
