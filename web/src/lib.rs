//! Breakwater's entry point in a browser. The page that calls it is in `web/site`.
#![cfg(target_family = "wasm")]

mod page;
mod storage;

use bevy::prelude::*;
use bevy::winit::{EventLoopProxy, EventLoopProxyWrapper, WinitUserEvent};
use breakwater::audio::Speaker;
use breakwater::cli::Launch;
use breakwater::platform::{self, Foreground};
use breakwater::session::Picked;
use breakwater::shared::Host;
use breakwater::sim::{Code, Data, StageOrder};
use breakwater::synth::{self, Mixer, Synth};
use wasm_bindgen::prelude::*;

/// The level file of a stage of the expedition with that code, as `breakwater generate` writes it.
#[wasm_bindgen]
pub fn generate(code: &str, stage: u32) -> Result<String, String> {
    let seed = code.parse::<Code>().map_err(|fault| fault.to_string())?.seed();
    let generated = StageOrder::new(seed, stage.max(1)).generate(&Data::default());
    generated.map(|generated| generated.text).map_err(|error| error.to_string())
}

/// The page's handle on the running game. site/engine.d.ts declares it.
#[wasm_bindgen]
pub struct Game {
    foreground: Foreground,
    event_loop: EventLoopProxy<WinitUserEvent>,
    shared: page::Shared,
    synth: Synth,
    mixer: Mixer,
}

#[wasm_bindgen]
impl Game {
    /// Starts the game in the canvas `#game`, with `play`'s flags.
    #[wasm_bindgen(constructor)]
    pub fn new(flags: Vec<String>, is_handheld: bool) -> Result<Game, String> {
        std::panic::set_hook(Box::new(|panic| page::crashed(&panic.to_string())));
        platform::report_panics(storage::home());
        let host = if is_handheld { Host::PhoneBrowser } else { Host::DesktopBrowser };
        let launch = Launch::from_flags(flags)?;
        if launch.window.shot.is_some() || launch.window.benchmark {
            return Err("`shot` and `benchmark` work only on a desktop".to_owned());
        }
        let mut app = breakwater::app::build(launch, storage::home(), host)?;
        app.add_plugins((bevy::gilrs::GilrsPlugin, page::plugin));
        let world = app.world();
        let synth = Synth::clone(world.resource::<Speaker>());
        let game = Game {
            foreground: world.resource::<Foreground>().clone(),
            event_loop: (**world.resource::<EventLoopProxyWrapper>()).clone(),
            shared: world.resource::<page::Shared>().clone(),
            mixer: synth.mixer(),
            synth,
        };
        // In a browser this returns at once, and the page's own loop does the rest.
        app.run();
        Ok(game)
    }

    /// Tells it whether the player can see it.
    #[wasm_bindgen(js_name = setVisible)]
    pub fn set_visible(&self, is_visible: bool) {
        if is_visible {
            self.foreground.come_back();
        } else {
            self.foreground.leave();
        }
        self.wake();
    }

    /// Gives it the safe area's insets, in CSS pixels.
    #[wasm_bindgen(js_name = setInsets)]
    pub fn set_insets(&self, left: i32, right: i32, top: i32, bottom: i32) {
        self.shared.lock().insets = platform::Insets { left, right, top, bottom };
        self.wake();
    }

    /// Gives it one of a level's files.
    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&self, name: String, bytes: Vec<u8>) {
        self.shared.lock().arriving.push((name, bytes));
    }

    /// Plays the level among the files that were added.
    #[wasm_bindgen(js_name = playFiles)]
    pub fn play_files(&self) {
        let mut board = self.shared.lock();
        board.picked = Some(Picked(std::mem::take(&mut board.arriving)));
        drop(board);
        self.wake();
    }

    /// As JSON: the screen, the player's place, and how many shots they have fired.
    pub fn status(&self) -> String {
        self.shared.lock().status().to_string()
    }

    /// The next `frames` of sound, left and right in turn. `is_fresh` says that nothing has been listening.
    pub fn mix(&mut self, frames: usize, is_fresh: bool) -> Vec<f32> {
        if is_fresh {
            self.synth.drop_waiting();
        }
        self.mixer.by_ref().take(2 * frames).collect()
    }

    /// Makes one more sound ready. Says whether there was one.
    #[wasm_bindgen(js_name = renderSound)]
    pub fn render_sound(&self) -> bool {
        synth::render_next()
    }

    fn wake(&self) {
        let _ = self.event_loop.send_event(WinitUserEvent::WakeUp);
    }
}
