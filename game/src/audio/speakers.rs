//! The sound card of desktops and iPhones, through cpal.

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, Device, FromSample, SampleFormat, SizedSample, Stream, StreamConfig, StreamError};

use super::{Feed, SoundCard};
use crate::synth::SAMPLE_RATE;

/// Frames in the device's buffer, in the order in which they are asked for. The first is 11 ms. Some devices'
/// own default is a second long.
const BUFFERS: [BufferSize; 3] = [BufferSize::Fixed(512), BufferSize::Fixed(2048), BufferSize::Default];

pub struct Speakers;

impl SoundCard for Speakers {
    type Stream = Stream;

    fn route(&mut self) -> Option<String> {
        let id = cpal::default_host().default_output_device().and_then(|device| device.id().ok());
        Some(id.map(|id| id.to_string()).unwrap_or_default())
    }

    /// On the default device, or else on the first of ALSA's cards that will open.
    fn open(&mut self, feed: &Feed) -> Option<Stream> {
        // Otherwise ALSA prints several lines at each attempt on a machine that has no sound.
        #[cfg(target_os = "linux")]
        let _complaints = alsa::Output::local_error_handler();
        let host = cpal::default_host();
        // ALSA also lists plugins: `null` would keep a core busy, and `jack` prints at each attempt.
        let is_card = |device: &Device| {
            device.description().is_ok_and(|about| about.driver().is_some_and(|name| name.contains("CARD=")))
        };
        let on = |device| open_on(&device, feed);
        host.default_output_device()
            .and_then(on)
            .or_else(|| host.output_devices().ok()?.filter(is_card).find_map(on))
    }
}

fn open_on(device: &Device, feed: &Feed) -> Option<Stream> {
    let usual = device.default_output_config().ok()?;
    BUFFERS.into_iter().find_map(|buffer_size| {
        let config = StreamConfig { buffer_size, ..usual.config() };
        let stream = match usual.sample_format() {
            SampleFormat::I16 => build::<i16>(device, &config, feed),
            SampleFormat::I24 => build::<cpal::I24>(device, &config, feed),
            SampleFormat::I32 => build::<i32>(device, &config, feed),
            SampleFormat::U8 => build::<u8>(device, &config, feed),
            SampleFormat::U16 => build::<u16>(device, &config, feed),
            _ => build::<f32>(device, &config, feed),
        };
        stream.filter(|stream| stream.play().is_ok())
    })
}

fn build<T: SizedSample + FromSample<f32>>(
    device: &Device,
    config: &StreamConfig,
    feed: &Feed,
) -> Option<Stream> {
    let channels = usize::from(config.channels).max(1);
    let mut converter = Converter::new(feed.samples(), config.sample_rate);
    let fill = move |buffer: &mut [T], _: &_| converter.fill(buffer, channels);
    let feed = feed.clone();
    let failed = move |error| {
        if error != StreamError::BufferUnderrun {
            feed.report_failure();
        }
    };
    device.build_output_stream(config, fill, failed, None).ok()
}

/// Turns the mixer's stereo into the device's rate and channels, by linear interpolation.
struct Converter<S> {
    samples: S,
    /// The mixer's frames for each one of the device's.
    step: f64,
    /// How far the next of the device's frames lies past `before`, in the mixer's frames.
    position: f64,
    before: [f32; 2],
    after: [f32; 2],
}

impl<S: Iterator<Item = f32>> Converter<S> {
    fn new(samples: S, rate: u32) -> Self {
        let step = f64::from(SAMPLE_RATE) / f64::from(rate.max(1));
        // Two frames on, so that both are read before the first is needed.
        Self { samples, step, position: 2.0, before: [0.0; 2], after: [0.0; 2] }
    }

    /// A mono device gets the mean of both ears. Channels after the second are silent.
    fn fill<T: SizedSample + FromSample<f32>>(&mut self, buffer: &mut [T], channels: usize) {
        for frame in buffer.chunks_mut(channels) {
            let [left, right] = self.next_frame();
            let ears = if channels == 1 { [left.midpoint(right), 0.0] } else { [left, right] };
            for (channel, sample) in frame.iter_mut().enumerate() {
                *sample = T::from_sample(ears.get(channel).copied().unwrap_or(0.0));
            }
        }
    }

    fn next_frame(&mut self) -> [f32; 2] {
        while self.position >= 1.0 {
            self.position -= 1.0;
            self.before =
                std::mem::replace(&mut self.after, [(); 2].map(|()| self.samples.next().unwrap_or(0.0)));
        }
        let share = self.position as f32;
        self.position += self.step;
        [0, 1].map(|ear| self.before[ear] + (self.after[ear] - self.before[ear]) * share)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Six samples made of a source whose left ear counts up and whose right ear stays at -1.
    fn converted(rate: u32, channels: usize) -> [f32; 6] {
        let mut buffer = [f32::NAN; 6];
        Converter::new((0..).flat_map(|frame| [frame as f32, -1.0]), rate).fill(&mut buffer, channels);
        buffer
    }

    #[test]
    fn the_pitch_is_the_same_at_any_rate() {
        assert_eq!(converted(SAMPLE_RATE, 2), [0.0, -1.0, 1.0, -1.0, 2.0, -1.0]);
        assert_eq!(converted(SAMPLE_RATE * 2, 2), [0.0, -1.0, 0.5, -1.0, 1.0, -1.0]);
        assert_eq!(converted(SAMPLE_RATE / 2, 2), [0.0, -1.0, 2.0, -1.0, 4.0, -1.0]);
    }

    #[test]
    fn mono_hears_both_ears_and_further_channels_are_silent() {
        assert_eq!(converted(SAMPLE_RATE, 1), [-0.5, 0.0, 0.5, 1.0, 1.5, 2.0]);
        assert_eq!(converted(SAMPLE_RATE, 3), [0.0, -1.0, 0.0, 1.0, -1.0, 0.0]);
    }
}
