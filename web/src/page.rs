//! What passes between the game and its page in each frame.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bevy::prelude::*;
use breakwater::platform::{Insets, Pace, SafeArea};
use breakwater::session::{Picked, Session};
use breakwater::shared::{Phase, Pulse, Request, Screen};
use breakwater::sim::Event;
use serde_json::json;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./page.js")]
extern "C" {
    #[wasm_bindgen(js_name = showScreen)]
    fn show_screen(name: &str);
    #[wasm_bindgen(js_name = showTrouble)]
    fn show_trouble(sentence: &str);
    pub fn crashed(message: &str);
}

#[wasm_bindgen(raw_module = "./device.js")]
extern "C" {
    #[wasm_bindgen(js_name = keepScreenOn)]
    fn keep_screen_on(on: bool);
    fn vibrate(milliseconds: u32);
    fn copy(text: &str);
}

#[wasm_bindgen(raw_module = "./levels.js")]
extern "C" {
    #[wasm_bindgen(js_name = pickFiles)]
    fn pick_files();
}

pub fn plugin(app: &mut App) {
    let world = app.world_mut();
    for mut window in world.query::<&mut Window>().iter_mut(world) {
        (window.canvas, window.fit_canvas_to_parent) = (Some("#game".to_owned()), true);
    }
    app.init_resource::<Shared>()
        .add_systems(PreUpdate, (follow_insets, hand_over_files).in_set(Phase::Read));
    app.add_systems(Last, (report, serve));
}

/// What the page may read and write between frames.
#[derive(Resource, Clone, Default)]
pub struct Shared(Arc<Mutex<Board>>);

#[derive(Default)]
pub struct Board {
    pub insets: Insets,
    /// The files of a level as they are read, and once all of them are.
    pub arriving: Vec<(String, Vec<u8>)>,
    pub picked: Option<Picked>,
    screen: Option<Screen>,
    pos: Vec3,
    shots: usize,
    /// Where the HUD points.
    goal: Option<Vec3>,
    task: String,
}

impl Shared {
    pub fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Board {
    pub fn status(&self) -> serde_json::Value {
        json!({
            "screen": name_of(self.screen.unwrap_or(Screen::Loading)),
            "pos": self.pos.to_array(),
            "shots": self.shots,
            "goal": self.goal.map(|goal| goal.to_array()),
            "task": self.task,
        })
    }
}

fn name_of(screen: Screen) -> &'static str {
    match screen {
        Screen::Title => "title",
        Screen::Missions => "missions",
        Screen::Briefing(_) => "briefing",
        Screen::Ending => "ending",
        Screen::Expeditions => "expeditions",
        Screen::Code => "code",
        Screen::GiveUp => "give_up",
        Screen::Modes => "modes",
        Screen::Levels(_) => "levels",
        Screen::OwnLevels(_) => "own_levels",
        Screen::OwnLevel(_) => "own_level",
        Screen::Settings(_) | Screen::Arrange => "settings",
        Screen::Credits(_) | Screen::Licences(_) => "credits",
        Screen::Loading => "loading",
        Screen::Playing => "playing",
        Screen::Paused => "paused",
        Screen::Results => "results",
    }
}

fn follow_insets(shared: Res<Shared>, mut safe_area: ResMut<SafeArea>, mut pace: ResMut<Pace>) {
    if safe_area.set_if_neq(shared.lock().insets.safe_area(1.0)) {
        pace.wake();
    }
}

fn hand_over_files(shared: Res<Shared>, mut picks: MessageWriter<Picked>, mut pace: ResMut<Pace>) {
    if let Some(picked) = shared.lock().picked.take() {
        picks.write(picked);
        pace.wake();
    }
}

fn report(shared: Res<Shared>, session: Res<Session>, screen: Res<State<Screen>>) {
    let mut board = shared.lock();
    if session.is_new() {
        board.shots = 0;
    }
    if let Some(player) = session.field().player() {
        let is_theirs = |event: &&Event| matches!(event, Event::Shot { by, .. } if *by == player.id);
        (board.pos, board.goal) = (player.pos, session.game().errand().place());
        board.task = session.status().task.to_string();
        board.shots += session.events().iter().filter(is_theirs).filter(|_| !session.is_backdrop()).count();
    }
    let is_new = board.screen.replace(**screen) != Some(**screen);
    // The page may ask for the status in turn.
    drop(board);
    if is_new {
        show_screen(name_of(**screen));
    }
}

fn serve(mut requests: MessageReader<Request>) {
    for request in requests.read() {
        match request {
            Request::KeepScreenOn(on) => keep_screen_on(*on),
            Request::Vibrate(pulse) => vibrate(if *pulse == Pulse::Heavy { 45 } else { 15 }),
            Request::Copy(text) => copy(text),
            Request::PickFiles => pick_files(),
            Request::Alert(sentence) => show_trouble(sentence),
            Request::FrameRate(_) | Request::StepAside => {}
        }
    }
}
