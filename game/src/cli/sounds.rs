//! `breakwater sounds`: renders every sound to a WAV file, to be listened to and measured.

use std::fs;
use std::path::{Path, PathBuf};

use breakwater_core::files::FileError;
use serde::Serialize;

use crate::synth::{self, SAMPLE_RATE, Synth};

/// The music is rendered whole at each of these intensities.
const MOODS: [(&str, f32); 5] =
    [("calm", 0.0), ("unease", 0.25), ("skirmish", 0.5), ("fight", 0.75), ("peak", 1.0)];

#[derive(clap::Args, Debug)]
pub(super) struct SoundsArgs {
    /// Where the files go; it is made if need be
    folder: PathBuf,
    /// Print the levels as JSON
    #[arg(long)]
    json: bool,
}

/// Levels are in decibels below full scale.
#[derive(Serialize)]
struct Levels {
    name: String,
    seconds: f32,
    peak_db: f32,
    rms_db: f32,
}

/// Writes the files, and returns the report of their levels.
pub(super) fn run(args: &SoundsArgs) -> Result<String, FileError> {
    fs::create_dir_all(&args.folder).map_err(|error| unwritable(&args.folder, &error))?;
    let mut report = Vec::new();
    for name in synth::names() {
        report.push(save(&args.folder, name, 1, &synth::samples(name).unwrap_or_default())?);
    }
    for (mood, intensity) in MOODS {
        let synth = Synth::default();
        synth.set_intensity(intensity);
        let frames = (synth::music_seconds() * SAMPLE_RATE as f32) as usize;
        let samples: Vec<f32> = synth.ready_mixer().take(2 * frames).collect();
        report.push(save(&args.folder, &format!("music_{mood}"), 2, &samples)?);
    }
    if args.json {
        return Ok(serde_json::json!(report).to_string());
    }
    let row = |Levels { name, seconds, peak_db, rms_db }| {
        format!("\n{name:18}{seconds:8.2}{peak_db:9.1}{rms_db:9.1}")
    };
    Ok(format!("{:18} seconds  peak dB   RMS dB{}", "sound", report.into_iter().map(row).collect::<String>()))
}

fn save(folder: &Path, name: &str, channels: u16, samples: &[f32]) -> Result<Levels, FileError> {
    let path = folder.join(name).with_extension("wav");
    fs::write(&path, wav(channels, samples)).map_err(|error| unwritable(&path, &error))?;
    let peak = samples.iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
    let power = samples.iter().map(|&sample| f64::from(sample * sample)).sum::<f64>() / samples.len() as f64;
    Ok(Levels {
        name: name.to_owned(),
        seconds: samples.len() as f32 / f32::from(channels) / SAMPLE_RATE as f32,
        peak_db: 20.0 * peak.log10(),
        rms_db: 10.0 * power.log10() as f32,
    })
}

fn unwritable(path: &Path, error: &std::io::Error) -> FileError {
    FileError::new(path.display(), format!("cannot be written: {error}"))
}

/// Uncompressed 16-bit samples behind the standard 44-byte header.
fn wav(channels: u16, samples: &[f32]) -> Vec<u8> {
    const PCM: u16 = 1;
    let (frame_bytes, data_bytes) = (2 * channels, 2 * samples.len() as u32);
    let header: [&[u8]; 12] = [
        b"RIFF",
        &(36 + data_bytes).to_le_bytes(),
        b"WAVEfmt ",
        &16_u32.to_le_bytes(),
        &PCM.to_le_bytes(),
        &channels.to_le_bytes(),
        &SAMPLE_RATE.to_le_bytes(),
        &(SAMPLE_RATE * u32::from(frame_bytes)).to_le_bytes(),
        &frame_bytes.to_le_bytes(),
        &16_u16.to_le_bytes(),
        b"data",
        &data_bytes.to_le_bytes(),
    ];
    let mut bytes = header.concat();
    bytes.extend(
        samples.iter().flat_map(|sample| ((sample * f32::from(i16::MAX)).round() as i16).to_le_bytes()),
    );
    bytes
}
