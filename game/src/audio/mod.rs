//! Tells the synthesiser what to play, and plays it. With no device, nothing listens.

mod cues;
mod output;

use bevy::prelude::*;

use crate::platform::Presence;
use crate::shared::{Flags, Host, Phase, Saves};
use crate::synth::{Synth, Volumes};

pub fn plugin(app: &mut App) {
    app.init_resource::<Speaker>().add_plugins(cues::plugin);
    app.add_systems(Update, follow_settings.in_set(Phase::Report));
    if *app.world().resource::<Host>() != Host::Test && app.world().resource::<Flags>().shot.is_none() {
        app.add_systems(Startup, connect);
    }
}

/// The handle through which the game makes sound.
#[derive(Resource, Clone, Default, Deref)]
pub struct Speaker(Synth);

/// The world keeps the stream, which plays for as long as it is kept.
fn connect(world: &mut World) {
    if let Some(stream) = output::open(world.resource::<Speaker>()) {
        world.insert_non_send(stream);
    }
}

fn follow_settings(speaker: Res<Speaker>, saves: Res<Saves>, presence: Res<Presence>) {
    let settings = &saves.settings;
    speaker.set_volumes(Volumes {
        master: settings.master_volume,
        effects: settings.effects_volume,
        music: settings.music_volume,
    });
    speaker.set_paused(!presence.is_here());
}
