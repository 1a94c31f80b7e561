//! Plays the synthesiser through Bevy, and tells it what to play. With no device, nothing listens.

mod cues;

use std::time::Duration;

use bevy::audio::{AddAudioSource, ChannelCount, SampleRate, Source};
use bevy::prelude::*;

use crate::app::{Flags, Host, Phase};
use crate::platform::{Presence, Saves};
use crate::synth::{Mixer, SAMPLE_RATE, Synth, Volumes};

const STEREO: ChannelCount = ChannelCount::new(2).unwrap();
const RATE: SampleRate = SampleRate::new(SAMPLE_RATE).unwrap();

pub fn plugin(app: &mut App) {
    app.init_resource::<Speaker>().add_plugins(cues::plugin);
    app.add_systems(Update, follow_settings.in_set(Phase::Report));
    if *app.world().resource::<Host>() != Host::Test && app.world().resource::<Flags>().shot.is_none() {
        app.add_audio_source::<Speaker>().add_systems(Startup, connect);
    }
}

/// The handle through which the game makes sound.
#[derive(Resource, Asset, TypePath, Clone, Default, Deref)]
pub struct Speaker(Synth);

pub struct Stream(Mixer);

impl Iterator for Stream {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        self.0.next()
    }
}

impl Source for Stream {
    fn current_span_len(&self) -> Option<usize> {
        None
    }

    fn channels(&self) -> ChannelCount {
        STEREO
    }

    fn sample_rate(&self) -> SampleRate {
        RATE
    }

    fn total_duration(&self) -> Option<Duration> {
        None
    }
}

impl Decodable for Speaker {
    type Decoder = Stream;

    fn decoder(&self) -> Stream {
        Stream(self.mixer())
    }
}

fn connect(mut commands: Commands, speaker: Res<Speaker>, mut sources: ResMut<Assets<Speaker>>) {
    commands.spawn(AudioPlayer(sources.add(speaker.clone())));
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
