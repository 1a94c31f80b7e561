//! Tells the synthesiser what to play, and plays it. With no device, nothing listens.

mod cues;
mod output;
#[cfg(not(any(target_os = "android", target_family = "wasm")))]
mod speakers;

use std::sync::mpsc;

use bevy::prelude::*;

use crate::platform::Presence;
use crate::shared::{Phase, Saves};
use crate::synth::{Synth, Volumes};
pub use output::{Feed, SoundCard};
#[cfg(not(any(target_os = "android", target_family = "wasm")))]
pub use speakers::Speakers;

pub fn plugin(app: &mut App) {
    app.init_resource::<Speaker>().add_plugins(cues::plugin);
    app.add_systems(Update, follow_settings.in_set(Phase::Report));
}

/// The handle through which the game makes sound.
#[derive(Resource, Clone, Default, Deref)]
pub struct Speaker(Synth);

/// Gives the game its voice. If no thread can be had it is silent, as it is with no device.
pub fn play_through(app: &mut App, card: impl SoundCard + Send + 'static) {
    let (synth, (tell, is_here)) = (app.world().resource::<Speaker>().0.clone(), mpsc::channel());
    let run = move || output::Output::new(card, synth).run(&is_here);
    drop(std::thread::Builder::new().name("sound output".into()).spawn(run));
    let follow_presence = move |presence: Res<Presence>, mut was_here: Local<bool>| {
        if std::mem::replace(&mut *was_here, presence.is_here()) != presence.is_here() {
            let _ = tell.send(presence.is_here());
        }
    };
    app.add_systems(Update, follow_presence.in_set(Phase::Report));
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
