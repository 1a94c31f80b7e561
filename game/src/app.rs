//! Puts the windowed game together. Only the entry points use it.

use bevy::a11y::AccessibilityPlugin;
use bevy::app::{PluginGroupBuilder, TaskPoolOptions};
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::input::InputPlugin;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::state::app::StatesPlugin;
use bevy::text::TextPlugin;
use bevy::time::TimePlugin;
use bevy::ui::{UiPlugin, UiSystems};
use bevy::window::{PresentMode, WindowResolution};
use bevy::winit::WinitPlugin;

use crate::cli::{Launch, WindowArgs};
use crate::platform::RunLog;
use crate::session::Session;
use crate::shared::{Flags, Host, Saves, Screen, Words};
use crate::store::Home;
use crate::{audio, input, loading, platform, render, session, shared, ui, view};

/// On Wayland, the window's frame reports an error if no desktop tells it which colours to use. A driver that
/// fails is reported by the game, in one line.
const LOG_FILTER: &str = "sctk_adwaita=off,wgpu_hal=off";

/// The whole game but for its sound card, ready to run. Fails if a data file is wrong or the match cannot be played.
pub fn build(launch: Launch, home: impl Into<Home>, host: Host) -> Result<App, String> {
    let (Launch { data, play, window }, home) = (launch, home.into());
    let flags = Flags(window);
    let (session, first_screen) = match play {
        Some((stage, setup, source)) => (Session::new(stage, setup, source)?, Screen::Playing),
        // A browser's page shows its own progress, and a desktop must refuse bad `--data` before it opens a window.
        None if host == Host::Phone || host == Host::Test => (Session::blank(&data)?, Screen::Loading),
        None => (Session::backdrop(&data)?, Screen::Title),
    };
    let mut app = App::new();
    app.insert_resource(session).insert_resource(host);
    insert_data(&mut app, &data).map_err(|error| error.to_string())?;
    let saves = Saves::open(home.clone());
    let words =
        Words::open(flags.language, &saves.settings, host, data).map_err(|error| error.to_string())?;
    add_engine(&mut app, &flags, host);
    app.insert_state(first_screen).insert_resource(RunLog::open(home.clone(), host, &flags));
    app.insert_resource(session::OwnLevels::new(&home.folder));
    app.insert_resource(saves).insert_resource(words).insert_resource(flags);
    app.add_plugins((shared::plugin, platform::plugin, session::plugin, input::plugin, view::plugin));
    app.add_plugins((loading::plugin, ui::plugin, audio::plugin));
    #[cfg(desktop)]
    if app.world().resource::<Flags>().stock_look {
        app.add_plugins(render::stock::plugin);
        return Ok(app);
    }
    app.add_plugins(render::plugin);
    // No system of ours is long enough to repay handing it to another thread.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    Ok(app)
}

fn insert_data(app: &mut App, data: &crate::sim::Data) -> Result<(), breakwater_core::files::FileError> {
    app.insert_resource(view::Art::load(data)?);
    app.insert_resource(data.read::<input::Feel>("tuning/controls.ron")?);
    app.insert_resource(data.read::<platform::Presets>("tuning/graphics.ron")?);
    app.insert_resource(data.read::<session::Campaign>("campaign.ron")?);
    app.insert_resource(data.read::<session::Unlocks>("unlocks.ron")?);
    app.insert_resource(session::ExpeditionDesk::new(crate::sim::ExpeditionRules::load(data)?));
    Ok(())
}

fn add_engine(app: &mut App, flags: &Flags, host: Host) {
    let window = WindowPlugin { primary_window: Some(window(flags)), ..default() };
    let log = LogPlugin { level: Level::ERROR, filter: LOG_FILTER.to_owned(), ..default() };
    #[cfg(desktop)]
    if flags.stock_look {
        let render = bevy::render::RenderPlugin { synchronous_pipeline_compilation: true, ..default() };
        let plugins = DefaultPlugins.set(window).set(log).set(render);
        app.add_plugins(plugins.disable::<bevy::render::pipelined_rendering::PipelinedRenderingPlugin>());
        return;
    }
    // Not `DefaultPlugins`: whatever is not named here is left out of a phone's program.
    let plugins = PluginGroupBuilder::start::<MinimalPlugins>()
        .add(log)
        .add(TaskPoolPlugin { task_pool_options: TaskPoolOptions::with_num_threads(1) })
        .add(TimePlugin)
        .add(InputPlugin)
        .add(window)
        .add(AccessibilityPlugin)
        .add(AssetPlugin::default())
        .add(WinitPlugin::default())
        .add(ImagePlugin::default())
        .add(bevy::image::TextureAtlasPlugin)
        .add(TextPlugin)
        .add(UiPlugin)
        .add(StatesPlugin);
    app.add_plugins(if host == Host::Test {
        plugins.disable::<WinitPlugin>().disable::<LogPlugin>()
    } else {
        plugins
    });
    // `input` hands out the fingers itself.
    app.configure_sets(PreUpdate, UiSystems::Focus.run_if(|| false));
}

fn window(flags: &WindowArgs) -> Window {
    let size = flags.window.unwrap_or(UVec2::new(1280, 720));
    let mut resolution = WindowResolution::new(size.x, size.y);
    if flags.shot.is_some() {
        resolution.set_scale_factor_override(Some(1.0));
    }
    let present_mode = if flags.benchmark { PresentMode::AutoNoVsync } else { PresentMode::AutoVsync };
    // Linux desktops find the icon by this name, which is that of the `.desktop` file.
    let name = Some("org.breakwater.game".to_owned());
    Window { title: "Breakwater".to_owned(), name, resolution, present_mode, ..default() }
}
