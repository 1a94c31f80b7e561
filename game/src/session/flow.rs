//! Carries out the actions that lead from one screen to another.

use std::sync::Arc;

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::{OwnLevels, Session, Unlocks};
use crate::cli::LevelArgs;
use crate::shared::{Action, Host, Phase, Request, Saves, Screen};
use crate::sim::{Data, Setup, StageOrder};

pub fn plugin(app: &mut App) {
    app.init_resource::<Pending>();
    app.add_systems(PreUpdate, navigate.in_set(Phase::Act));
}

/// What to load once the loading screen is up.
#[derive(Resource, Clone, Default)]
pub enum Pending {
    #[default]
    Backdrop,
    Match(LevelArgs, Box<Setup>),
    Expedition(StageOrder, Box<Setup>),
}

impl Pending {
    pub fn load(self, data: &Data) -> Result<Session, String> {
        match self {
            Pending::Backdrop => Session::backdrop(data),
            Pending::Match(source, setup) => {
                let stage = source.stage(data).map_err(|error| error.to_string())?;
                Session::new(Arc::new(stage), *setup, source)
            }
            Pending::Expedition(order, setup) => {
                let stage = Arc::new(order.generate(data).map_err(|error| error.to_string())?.stage);
                let source = LevelArgs::named(&stage.name);
                Ok(Session { expedition_stage: Some(order.number), ..Session::new(stage, *setup, source)? })
            }
        }
    }
}

fn navigate(
    mut actions: MessageReader<Action>,
    (screen, mut next): (Res<State<Screen>>, ResMut<NextState<Screen>>),
    mut session: ResMut<Session>,
    mut pending: ResMut<Pending>,
    mut saves: ResMut<Saves>,
    (host, unlocks, own): (Res<Host>, Res<Unlocks>, Res<OwnLevels>),
    (mut exit, mut requests): (MessageWriter<AppExit>, MessageWriter<Request>),
) {
    for &action in actions.read() {
        let fresh = |saves: &Saves| Setup {
            seed: fresh_seed(*host),
            difficulty: saves.settings.difficulty,
            loadout: unlocks.loadout(&saves.progress),
            ..default()
        };
        let mut loading = |what| {
            *pending = what;
            Some(Screen::Loading)
        };
        let destination = match (action, **screen) {
            (Action::Quit, _) => {
                exit.write(AppExit::Success);
                None
            }
            (Action::SystemBack, Screen::Title) => {
                requests.write(Request::StepAside);
                None
            }
            (Action::Leave, _) | (Action::Back | Action::SystemBack, Screen::Results) => {
                loading(Pending::Backdrop)
            }
            (Action::Back | Action::SystemBack, here) => here.above(!session.is_backdrop()),
            (Action::Open(screen), _) => Some(screen),
            (Action::Start(level, mode), _) => loading(Pending::Match(
                LevelArgs::named(level),
                Box::new(Setup { mode: Some(mode), ..fresh(&saves) }),
            )),
            (Action::StartOwn(place, mode), _) => own.list.get(place).and_then(|level| {
                loading(Pending::Match(level.clone(), Box::new(Setup { mode, ..fresh(&saves) })))
            }),
            (Action::PickLevel, _) => {
                requests.write(Request::PickFiles);
                None
            }
            (Action::Continue, _) => saves.progress.checkpoint.clone().and_then(|saved| {
                let (mode, difficulty, checkpoint) =
                    (Some(Mode::Mission), saved.difficulty, Some(saved.state));
                let setup = Setup { mode, difficulty, checkpoint, loadout: default(), ..fresh(&saves) };
                loading(Pending::Match(LevelArgs::named(&saved.level), Box::new(setup)))
            }),
            (Action::Retry | Action::Restart, _) => {
                let mut checkpoint = session.game.checkpoint().filter(|_| action == Action::Retry).cloned();
                if let Some(checkpoint) = &mut checkpoint {
                    checkpoint.deaths = session.field().tally.deaths;
                }
                let setup = &session.field().setup;
                match session.again(Setup { checkpoint, seed: setup.seed.wrapping_add(1), ..setup.clone() }) {
                    Ok(again) => *session = again,
                    Err(cause) => saves.tell(cause),
                }
                Some(Screen::Playing)
            }
            _ => None,
        };
        if let Some(destination) = destination {
            next.set(destination);
        }
    }
}

/// The only randomness that is not passed in: it is where a seed comes from.
pub(super) fn fresh_seed(host: Host) -> u64 {
    use rand::TryRng;
    if host == Host::Test { 0 } else { rand::rngs::SysRng.try_next_u64().unwrap_or_default() }
}
