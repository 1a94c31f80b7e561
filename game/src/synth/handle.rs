//! The game's side of the sound: what it asks for, left where the mixer will find it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use glam::Vec3;

use super::bank::{self, Sound};
use super::mixer::Mixer;

/// Sounds that may wait for the mixer. With no device none is ever collected, and the rest are dropped.
pub(super) const WAITING: usize = 32;

/// Each is a slider's position, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Volumes {
    /// Everything.
    pub master: f32,
    /// All but the music.
    pub effects: f32,
    /// The music.
    pub music: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Request {
    pub sound: &'static Sound,
    pub gain: f32,
    pub pan: f32,
    pub pitch: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Controls {
    pub volumes: Volumes,
    pub intensity: f32,
    pub paused: bool,
}

pub(super) struct Mailbox {
    pub controls: Controls,
    pub shots: Vec<Request>,
    /// The latest word on each loop.
    pub loops: Vec<Request>,
}

/// Controls the sound from any thread. Clones control the same sound, and no call waits for audio.
#[derive(Clone)]
pub struct Synth {
    mailbox: Arc<Mutex<Mailbox>>,
}

impl Default for Synth {
    fn default() -> Self {
        let volumes = Volumes { master: 1.0, effects: 1.0, music: 1.0 };
        let controls = Controls { volumes, intensity: 0.0, paused: false };
        let mailbox = Mailbox { controls, shots: Vec::with_capacity(WAITING), loops: Vec::new() };
        Self { mailbox: Arc::new(Mutex::new(mailbox)) }
    }
}

impl Synth {
    /// The samples for an audio device. They flow at once: sounds are rendered on another thread, and each
    /// is silent until it is ready. Nothing is rendered until a mixer is asked for.
    pub fn mixer(&self) -> Mixer {
        bank::shipped().render_in_background();
        let mut mailbox = self.mailbox();
        mailbox.shots.clear();
        Mixer::new(Arc::clone(&self.mailbox), mailbox.controls)
    }

    /// Forgets the sounds that were asked for while nothing was listening.
    pub fn drop_waiting(&self) {
        self.mailbox().shots.clear();
    }

    /// A mixer with every sound ready, for rendering faster than real time.
    pub fn ready_mixer(&self) -> Mixer {
        bank::shipped().render();
        self.mixer()
    }

    /// Plays one of [`names`](super::names) once. `gain` is 1 as designed, `pan` runs from -1 at the left
    /// to 1, and `pitch` multiplies the speed.
    pub fn play(&self, name: &str, gain: f32, pan: f32, pitch: f32) {
        let Some(new) = request(name, gain, pan, pitch).filter(|new| new.gain > 0.0) else { return };
        let mut mailbox = self.mailbox();
        // Copies of a sound that start together only make it louder, so the loudest stands for them all.
        if let Some(same) = mailbox.shots.iter_mut().find(|old| std::ptr::eq(old.sound, new.sound)) {
            if new.gain > same.gain {
                *same = new;
            }
        } else if mailbox.shots.len() < WAITING && !mailbox.controls.paused {
            mailbox.shots.push(new);
        }
    }

    /// Starts or adjusts a looping sound, such as `surf`. It glides to the new values; a gain of 0 stops it.
    pub fn set_loop(&self, name: &str, gain: f32, pan: f32, pitch: f32) {
        let Some(new) = request(name, gain, pan, pitch) else { return };
        let mut mailbox = self.mailbox();
        mailbox.loops.retain(|old| !std::ptr::eq(old.sound, new.sound));
        mailbox.loops.push(new);
    }

    /// Sets how hard the fight is, from 0 for calm to 1. The music rises to it quickly and falls slowly.
    pub fn set_intensity(&self, intensity: f32) {
        self.mailbox().controls.intensity = within(intensity, 0.0, 1.0, 0.0);
    }

    /// Sets the player's volumes.
    pub fn set_volumes(&self, volumes: Volumes) {
        let [master, effects, music] =
            [volumes.master, volumes.effects, volumes.music].map(|volume| within(volume, 0.0, 1.0, 0.0));
        self.mailbox().controls.volumes = Volumes { master, effects, music };
    }

    /// Silences everything and holds it where it is, for when the game is in the background.
    pub fn set_paused(&self, paused: bool) {
        self.mailbox().controls.paused = paused;
    }

    fn mailbox(&self) -> MutexGuard<'_, Mailbox> {
        self.mailbox.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn request(name: &str, gain: f32, pan: f32, pitch: f32) -> Option<Request> {
    let sound = bank::shipped().effects.get(name);
    debug_assert!(sound.is_some(), "there is no sound called `{name}`");
    let (gain, pan, pitch) =
        (within(gain, 0.0, 2.0, 0.0), within(pan, -1.0, 1.0, 0.0), within(pitch, 0.25, 4.0, 1.0));
    Some(Request { sound: sound?, gain, pan, pitch })
}

/// One NaN would stay in the reverberation for ever.
fn within(value: f32, least: f32, most: f32, otherwise: f32) -> f32 {
    if value.is_nan() { otherwise } else { value.clamp(least, most) }
}

/// The gain and the pan of a sound at `source`, for a listener whose right hand points along +X.
pub fn hear(listener: Vec3, source: Vec3) -> (f32, f32) {
    /// Metres within which a sound is at full strength, and at which it has faded to nothing.
    const NEAR: f32 = 6.0;
    const FAR: f32 = 60.0;
    /// Nothing is in one ear alone, which is tiring in headphones.
    const WIDEST: f32 = 0.85;
    let offset = source - listener;
    let distance = offset.length();
    let gain = NEAR / distance.max(NEAR) * (2.0 * (1.0 - distance / FAR)).clamp(0.0, 1.0);
    (gain, WIDEST * offset.x / distance.max(NEAR))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_device_nothing_piles_up() {
        let synth = Synth::default();
        for name in crate::synth::names().collect::<Vec<_>>().repeat(100) {
            synth.play(name, 1.0, 0.0, 1.0);
            synth.set_loop("surf", 1.0, 0.0, 1.0);
        }
        let mailbox = synth.mailbox();
        assert_eq!((mailbox.shots.len(), mailbox.loops.len()), (WAITING, 1));
    }

    #[test]
    fn a_sound_fades_with_distance_and_comes_from_its_side() {
        let at = |x: f32, z: f32| hear(Vec3::splat(5.0), Vec3::splat(5.0) + Vec3::new(x, 0.0, z));
        assert_eq!(at(0.0, 0.0), (1.0, 0.0));
        assert_eq!(at(0.0, 12.0), (0.5, 0.0));
        assert!(at(-12.0, 0.0).1 < -0.8 && at(1.0, 0.0).1 > 0.0 && at(1.0, 0.0).1 < 0.2);
        assert_eq!(at(70.0, 0.0).0, 0.0);
    }
}
