//! The whole app with no window or GPU, driven by the events that a window would send.

mod access;
mod crashes;
mod debris;
mod desktop;
mod expeditions;
mod fights;
mod in_the_hand;
mod journey;
mod layout;
mod lifecycle;
mod modes;
mod moves;
mod own_levels;
mod released_data;
mod touch;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use bevy::input::ButtonState;
use bevy::input::keyboard::{Key, KeyboardInput, NativeKey};
use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy::window::PrimaryWindow;
use breakwater::app;
use breakwater::cli::{Launch, LevelArgs, WindowArgs};
use breakwater::input::{MoveButton, Tappable, area_of};
use breakwater::session::{Controls, Session};
use breakwater::shared::{Action, Host, Request, Saves, Screen, Tab};
use breakwater::sim::{Actor, Intent, Setup, Stage, TICK};
use breakwater::store::Settings;
use tempfile::TempDir;

const PHONE: UVec2 = UVec2::new(844, 390);
/// Where each thumb comes down.
const LEFT: Vec2 = Vec2::new(150.0, 280.0);
const RIGHT: Vec2 = Vec2::new(650.0, 280.0);

/// An open yard, with three weapons and a target a little east of north.
const YARD: &str = "Level(version: 1,
    ground: [(outline: [(-40, -40), (40, -40), (40, 40), (-40, 40)])], start: (0, 0, 0),
    weapons: [machine_gun, rocket_launcher], barrels: [(1.8, 0, -12)],
    objectives: [(say: \"Go\", goal: reach((at: (-35, 0, 35), radius: 1)))])";

/// What the game has asked of its platform.
#[derive(Resource, Default)]
struct Asked(Vec<Request>);

struct Rig {
    app: App,
    window: Entity,
    home: Option<TempDir>,
}

impl Rig {
    fn at_title(home: &Path) -> Self {
        Self::start(Launch::default(), home)
    }

    fn in_yard() -> Self {
        Self::playing(Stage::from_ron("yard.ron", YARD).unwrap(), Setup::default())
    }

    /// The yard, with the `enemies` of a level file.
    fn against(enemies: &str) -> Self {
        let level = YARD.replace("barrels:", &format!("enemies: [{enemies}], barrels:"));
        Self::playing(Stage::from_ron("yard.ron", &level).unwrap(), Setup::default())
    }

    fn playing(stage: Stage, setup: Setup) -> Self {
        let home = tempfile::tempdir().unwrap();
        let play = Some((Arc::new(stage), setup, LevelArgs::named("yard")));
        let rig = Self::start(Launch { play, ..default() }, home.path());
        Self { home: Some(home), ..rig }
    }

    fn start(launch: Launch, home: &Path) -> Self {
        let window = WindowArgs { window: Some(PHONE), ..default() };
        let mut app = app::build(Launch { window, ..launch }, home.to_owned(), Host::Test).unwrap();
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(TICK * 1.0001)));
        app.init_resource::<Asked>();
        app.add_systems(Last, |mut new: MessageReader<Request>, mut asked: ResMut<Asked>| {
            asked.0.extend(new.read().cloned())
        });
        app.finish();
        app.cleanup();
        let window =
            app.world_mut().query_filtered::<Entity, With<PrimaryWindow>>().single(app.world()).unwrap();
        let mut rig = Self { app, window, home: None };
        rig.frames(4);
        rig
    }

    /// Each frame is one tick.
    fn frames(&mut self, count: usize) {
        (0..count).for_each(|_| self.app.update());
    }

    fn send(&mut self, message: impl Message) {
        self.app.world_mut().write_message(message);
    }

    /// Since this was last called.
    fn requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.app.world_mut().resource_mut::<Asked>().0)
    }

    fn screen(&self) -> Screen {
        **self.app.world().resource::<State<Screen>>()
    }

    fn session(&self) -> &Session {
        self.app.world().resource()
    }

    fn player(&self) -> &Actor {
        self.session().field().player().unwrap()
    }

    fn rounds(&self) -> u32 {
        self.player().arsenal.held().unwrap().loaded
    }

    fn intent(&self) -> Intent {
        self.app.world().resource::<Controls>().intent
    }

    fn settings(&mut self) -> &mut Settings {
        &mut self.app.world_mut().resource_mut::<Saves>().into_inner().settings
    }

    fn window(&mut self) -> Mut<'_, Window> {
        self.app.world_mut().get_mut(self.window).unwrap()
    }

    fn key_event(&mut self, key_code: KeyCode, logical_key: Key, state: ButtonState) {
        self.send(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window: self.window,
        });
        self.frames(1);
    }

    fn key(&mut self, key: KeyCode, state: ButtonState) {
        self.key_event(key, Key::Unidentified(NativeKey::Unidentified), state);
    }

    fn press(&mut self, key: KeyCode) {
        self.key(key, ButtonState::Pressed);
        self.key(key, ButtonState::Released);
        self.frames(2);
    }

    /// Queues a touch event, which the next frame sees.
    fn touch(&mut self, id: u64, phase: TouchPhase, position: Vec2) {
        self.send(TouchInput { phase, position, window: self.window, force: None, id });
    }

    /// Puts a finger down and drags it.
    fn drag(&mut self, id: u64, from: Vec2, by: Vec2) {
        self.touch(id, TouchPhase::Started, from);
        self.frames(1);
        self.touch(id, TouchPhase::Moved, from + by);
        self.frames(1);
    }

    /// Every button on the screen, and where it is.
    fn buttons(&mut self) -> Vec<(Action, Rect)> {
        let window = self.window().clone();
        let mut nodes = self.app.world_mut().query::<(&Tappable, &ComputedNode, &UiGlobalTransform)>();
        let shown = nodes.iter(self.app.world()).filter(|(_, node, _)| !node.is_empty());
        shown.map(|(button, node, transform)| (button.0, area_of(node, transform, &window))).collect()
    }

    /// The dash and the throw button, where they are shown.
    fn move_buttons(&mut self) -> Vec<(MoveButton, Rect)> {
        let window = self.window().clone();
        let mut nodes = self.app.world_mut().query::<(&MoveButton, &ComputedNode, &UiGlobalTransform)>();
        let shown = nodes.iter(self.app.world()).filter(|(_, node, _)| !node.is_empty());
        shown.map(|(&button, node, transform)| (button, area_of(node, transform, &window))).collect()
    }

    fn place_of(&mut self, action: Action) -> Vec2 {
        let buttons = self.buttons();
        let found = buttons.iter().find(|(other, _)| *other == action);
        found.unwrap_or_else(|| panic!("no button for {action:?} among {buttons:?}")).1.center()
    }

    fn tap(&mut self, action: Action) {
        let place = self.place_of(action);
        self.touch(9, TouchPhase::Started, place);
        self.frames(1);
        self.touch(9, TouchPhase::Ended, place);
        self.frames(4);
    }

    /// From the title or the pause.
    fn open_settings(&mut self, tab: Tab) {
        self.tap(Action::Open(Screen::Settings(Tab::Index)));
        self.tap(Action::Open(Screen::Settings(tab)));
    }

    /// Whether some text on the screen holds `words`.
    fn shows(&mut self, words: &str) -> bool {
        let mut texts = self.app.world_mut().query::<(&Text, &ComputedNode)>();
        texts.iter(self.app.world()).any(|(text, node)| !node.is_empty() && text.contains(words))
    }
}
