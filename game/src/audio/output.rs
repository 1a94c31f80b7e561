//! Keeps a stream open on the right device while the player is here, and none while they are not.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::synth::{Mixer, Synth};

/// How often the stream is looked at.
const CHECK_EVERY: Duration = Duration::from_millis(500);
/// Checks after which a stream that takes no samples counts as dead. Bluetooth can be this slow to start.
const MOST_IDLE_CHECKS: u32 = 5;
/// The most checks between two attempts to open a device that is not there.
const LONGEST_WAIT: u32 = 6;
/// Time for the mixer to fade out before the stream closes.
const FADE: Duration = Duration::from_millis(80);
/// Samples taken from the mixer at a time.
const CHUNK: usize = 128;

/// A platform's way to its speakers.
pub trait SoundCard {
    /// It plays until it is dropped.
    type Stream;
    /// A name for where sound should now go, which changes when that does. `None` while a call has the speaker.
    fn route(&mut self) -> Option<String>;
    fn open(&mut self, feed: &Feed) -> Option<Self::Stream>;
}

/// One stream's tie to the mixer, which outlives it so that the music goes on where it was.
#[derive(Clone)]
pub struct Feed {
    mixer: Arc<Mutex<Mixer>>,
    signs: Arc<Signs>,
}

#[derive(Default)]
struct Signs {
    has_played: AtomicBool,
    has_failed: AtomicBool,
}

impl Feed {
    /// As the [`Mixer`] gives them. It never waits: the lock is only ever held by a stream that is closing.
    pub fn samples(&self) -> impl Iterator<Item = f32> + Send + use<> {
        let Self { mixer, signs } = self.clone();
        let chunk = move || {
            signs.has_played.store(true, Relaxed);
            mixer
                .try_lock()
                .map_or([0.0; CHUNK], |mut mixer| std::array::from_fn(|_| mixer.next().unwrap_or(0.0)))
        };
        std::iter::repeat_with(chunk).flatten()
    }

    /// For the stream to call when its device is gone.
    pub fn report_failure(&self) {
        self.signs.has_failed.store(true, Relaxed);
    }
}

struct Playing<S> {
    _stream: S,
    route: String,
    signs: Arc<Signs>,
    idle_checks: u32,
}

pub(super) struct Output<C: SoundCard> {
    playing: Option<Playing<C::Stream>>,
    card: C,
    synth: Synth,
    mixer: Arc<Mutex<Mixer>>,
    /// Attempts in a row that failed, and checks until the next.
    refusals: u32,
    wait: u32,
}

impl<C: SoundCard> Output<C> {
    pub fn new(card: C, synth: Synth) -> Self {
        Self { playing: None, card, mixer: Arc::new(Mutex::new(synth.mixer())), synth, refusals: 0, wait: 0 }
    }

    /// Follows the word on whether the player is here, until nobody is left to give it. Opening a device can
    /// take a good part of a second, so this has a thread of its own. It never wakes while they are away.
    pub fn run(mut self, is_here: &Receiver<bool>) {
        while let Ok(mut wanted) = is_here.recv() {
            while wanted {
                self.check();
                wanted = match is_here.recv_timeout(CHECK_EVERY) {
                    Err(RecvTimeoutError::Disconnected) => return,
                    word => word.unwrap_or(true),
                };
            }
            std::thread::sleep(FADE);
            (self.playing, self.wait) = (None, 0);
        }
    }

    fn check(&mut self) {
        let route = self.card.route();
        self.playing.take_if(|playing| {
            playing.idle_checks =
                if playing.signs.has_played.swap(false, Relaxed) { 0 } else { playing.idle_checks + 1 };
            playing.signs.has_failed.load(Relaxed)
                || playing.idle_checks >= MOST_IDLE_CHECKS
                || route.as_ref() != Some(&playing.route)
        });
        self.wait = self.wait.saturating_sub(1);
        let Some(route) = route.filter(|_| self.playing.is_none() && self.wait == 0) else { return };
        self.synth.drop_waiting();
        let feed = Feed { mixer: self.mixer.clone(), signs: Arc::default() };
        let stream = self.card.open(&feed);
        self.refusals = if stream.is_some() { 0 } else { (self.refusals + 1).min(LONGEST_WAIT) };
        self.wait = self.refusals;
        self.playing =
            stream.map(|stream| Playing { _stream: stream, route, signs: feed.signs, idle_checks: 0 });
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Weak, mpsc};

    use super::*;

    /// A device that can be unplugged, and a phone that can ring.
    #[derive(Default)]
    struct Headphones {
        route: Option<String>,
        is_unplugged: bool,
        stream: Weak<Feed>,
        opened: u32,
    }

    impl SoundCard for Headphones {
        type Stream = Arc<Feed>;

        fn route(&mut self) -> Option<String> {
            self.route.clone()
        }

        fn open(&mut self, feed: &Feed) -> Option<Arc<Feed>> {
            let stream = (!self.is_unplugged).then(|| Arc::new(feed.clone()))?;
            (self.stream, self.opened) = (Arc::downgrade(&stream), self.opened + 1);
            Some(stream)
        }
    }

    fn output() -> Output<Headphones> {
        let synth = Synth::default();
        drop(synth.ready_mixer());
        synth.set_loop("surf", 1.0, 0.0, 1.0);
        Output::new(Headphones { route: Some("wired".into()), ..Headphones::default() }, synth)
    }

    /// Whether anything is heard after some checks, between which the device plays.
    fn is_heard_after(output: &mut Output<Headphones>, checks: u32) -> bool {
        let mut check = |_| {
            output.check();
            let stream = output.card.stream.upgrade();
            stream.is_some_and(|feed| feed.samples().take(9600).fold(0.0, f32::max) > 0.001)
        };
        (0..checks).fold(false, |_, index| check(index))
    }

    #[test]
    fn sound_comes_back_with_a_device_that_vanished() {
        let mut output = output();
        assert!(is_heard_after(&mut output, 20) && output.card.opened == 1);
        output.card.is_unplugged = true;
        output.card.stream.upgrade().unwrap().report_failure();
        assert!(!is_heard_after(&mut output, 50));
        output.card.is_unplugged = false;
        assert!(is_heard_after(&mut output, LONGEST_WAIT) && output.card.opened == 2);
    }

    #[test]
    fn sound_follows_a_new_device_and_yields_to_a_call() {
        let mut output = output();
        for (route, opened) in [(Some("wired"), 1), (Some("bluetooth"), 2), (None, 2), (Some("bluetooth"), 3)]
        {
            output.card.route = route.map(str::to_owned);
            assert_eq!((is_heard_after(&mut output, 1), output.card.opened), (route.is_some(), opened));
        }
    }

    #[test]
    fn a_stream_that_stops_without_a_word_is_replaced() {
        let mut output = output();
        (0..=MOST_IDLE_CHECKS).for_each(|_| output.check());
        assert_eq!(output.card.opened, 2);
    }

    /// Tells a test when it opens and closes.
    pub struct Telltale(mpsc::Sender<&'static str>);

    impl Drop for Telltale {
        fn drop(&mut self) {
            let _ = self.0.send("closed");
        }
    }

    impl SoundCard for mpsc::Sender<&'static str> {
        type Stream = Telltale;

        fn route(&mut self) -> Option<String> {
            Some(String::new())
        }

        fn open(&mut self, _: &Feed) -> Option<Telltale> {
            self.send("opened").ok().map(|()| Telltale(self.clone()))
        }
    }

    #[test]
    fn the_stream_is_closed_in_the_background_and_opened_on_return() {
        let ((card, log), (presence, is_here)) = (mpsc::channel(), mpsc::channel());
        for word in [true, false, false, true] {
            presence.send(word).unwrap();
        }
        drop(presence);
        Output::new(card, Synth::default()).run(&is_here);
        assert_eq!(Vec::from_iter(log), ["opened", "closed", "opened", "closed"]);
    }
}
