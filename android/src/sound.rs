//! Sound through AAudio. cpal cannot ask it for low latency, and knows nothing of calls or of audio focus.

use breakwater::audio::{Feed, SoundCard};
use breakwater::synth::SAMPLE_RATE;
use jni::errors::Result;
use jni::objects::JObject;
use jni::{Env, JValue, jni_sig, jni_str};
use ndk::audio::{AudioCallbackResult, AudioFormat, AudioPerformanceMode, AudioStream, AudioStreamBuilder};

use crate::java;

/// Of the device's smallest transfers, how many are queued. Two is the least, and crackles on a busy phone.
const BURSTS: i32 = 3;
const CHANNELS: usize = 2;

pub struct AAudio;

pub struct Stream {
    stream: AudioStream,
    _focus: Focus,
}

impl Drop for Stream {
    /// Before Android 11, closing a stream that is still calling back can crash.
    fn drop(&mut self) {
        let _ = self.stream.request_stop();
        std::thread::sleep(std::time::Duration::from_millis(30));
    }
}

impl SoundCard for AAudio {
    type Stream = Stream;

    /// Android itself picks the device, and breaks the stream when that changes.
    fn route(&mut self) -> Option<String> {
        /// `AudioManager`'s modes for ringing, for a call, and for a call over the internet.
        const CALLS: std::ops::RangeInclusive<i32> = 1..=3;
        let mode = with_audio_manager(|env, audio| {
            env.call_method(audio, jni_str!("getMode"), jni_sig!("()I"), &[])?.i()
        });
        mode.is_none_or(|mode| !CALLS.contains(&mode)).then(String::new)
    }

    fn open(&mut self, feed: &Feed) -> Option<Stream> {
        let (focus, mut samples, feed) = (Focus::request()?, feed.samples(), feed.clone());
        let stream = AudioStreamBuilder::new()
            .ok()?
            .performance_mode(AudioPerformanceMode::LowLatency)
            .format(AudioFormat::PCM_Float)
            .channel_count(CHANNELS as i32)
            .sample_rate(SAMPLE_RATE as i32)
            .data_callback(Box::new(move |_, data, frames| {
                // SAFETY: AAudio opens a stream in the format that was asked for or not at all, and lends the buffer.
                let buffer =
                    unsafe { std::slice::from_raw_parts_mut(data.cast(), frames as usize * CHANNELS) };
                buffer.fill_with(|| samples.next().unwrap_or(0.0));
                AudioCallbackResult::Continue
            }))
            .error_callback(Box::new(move |_, _| feed.report_failure()))
            .open_stream()
            .ok()?;
        let _ = stream.set_buffer_size_in_frames(BURSTS * stream.frames_per_burst());
        stream.request_start().ok()?;
        Some(Stream { stream, _focus: focus })
    }
}

/// Audio focus, with which Android lowers or mutes the game for an alarm or a call. It is given back when dropped.
struct Focus;

impl Focus {
    /// `None` if it is refused. While the player's own music plays it is not asked for, since that would stop it.
    fn request() -> Option<Self> {
        const STREAM_MUSIC: JValue = JValue::Int(3);
        const AUDIOFOCUS_GAIN: JValue = JValue::Int(1);
        const REQUEST_FAILED: i32 = 0;
        let may_play = with_audio_manager(|env, audio| {
            if env.call_method(audio, jni_str!("isMusicActive"), jni_sig!("()Z"), &[])?.z()? {
                return Ok(true);
            }
            let signature = jni_sig!("(Landroid/media/AudioManager$OnAudioFocusChangeListener;II)I");
            let arguments = [JValue::Object(&JObject::null()), STREAM_MUSIC, AUDIOFOCUS_GAIN];
            Ok(env.call_method(audio, jni_str!("requestAudioFocus"), signature, &arguments)?.i()?
                != REQUEST_FAILED)
        });
        (may_play != Some(false)).then_some(Self)
    }
}

impl Drop for Focus {
    fn drop(&mut self) {
        with_audio_manager(|env, audio| {
            let signature = jni_sig!("(Landroid/media/AudioManager$OnAudioFocusChangeListener;)I");
            env.call_method(
                audio,
                jni_str!("abandonAudioFocus"),
                signature,
                &[JValue::Object(&JObject::null())],
            )?
            .i()
        });
    }
}

fn with_audio_manager<T>(work: impl FnOnce(&mut Env, &JObject) -> Result<T>) -> Option<T> {
    java::with_activity(|env, activity| {
        let audio = java::service(env, activity, "audio")?;
        work(env, &audio)
    })
}
