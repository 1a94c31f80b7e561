//! The shipped sounds and music, as they come out of the mixer.

use breakwater::synth::{self, Mixer, SAMPLE_RATE, Synth, Volumes};

const NO_MUSIC: Volumes = Volumes { master: 1.0, effects: 1.0, music: 0.0 };

fn listen(mixer: &mut Mixer, seconds: f32) -> Vec<[f32; 2]> {
    let frames = (seconds * SAMPLE_RATE as f32) as usize;
    (0..frames).map(|_| [(); 2].map(|()| mixer.next().unwrap())).collect()
}

fn peak(samples: &[f32]) -> f32 {
    assert!(samples.iter().all(|sample| sample.is_finite()));
    samples.iter().fold(0.0, |peak, sample| peak.max(sample.abs()))
}

fn rms(samples: &[f32]) -> f32 {
    (samples.iter().map(|sample| sample * sample).sum::<f32>() / samples.len() as f32).sqrt()
}

fn side(frames: &[[f32; 2]], side: usize) -> Vec<f32> {
    frames.iter().map(|frame| frame[side]).collect()
}

/// How sharply the wave bends. A click stands far above anything in a low, smooth sound.
fn sharpest_bend(samples: &[f32]) -> f32 {
    peak(&samples.windows(3).map(|three| three[0] - 2.0 * three[1] + three[2]).collect::<Vec<_>>())
}

fn effects_only() -> (Synth, Mixer) {
    let synth = Synth::default();
    synth.set_volumes(NO_MUSIC);
    let mixer = synth.ready_mixer();
    (synth, mixer)
}

#[test]
fn every_sound_is_audible_centred_and_short_of_clipping() {
    for name in synth::names() {
        let samples = synth::samples(name).unwrap();
        assert!((0.03..0.9).contains(&peak(&samples)), "{name} peaks at {}", peak(&samples));
        let offset = samples.iter().sum::<f32>() / samples.len() as f32;
        assert!(offset.abs() < 0.002, "{name} is off centre by {offset}");
    }
}

#[test]
fn no_sound_clicks_as_it_starts_ends_or_comes_round() {
    for name in synth::names() {
        let samples = synth::samples(name).unwrap();
        let (start, end) = (&samples[..500], &samples[samples.len() - 500..]);
        if synth::is_loop(name) {
            let seam = sharpest_bend(&[&end[498..], &start[..2]].concat());
            assert!(seam <= sharpest_bend(start).max(sharpest_bend(end)), "{name} has a seam");
        } else {
            assert!(peak(&start[..2]) < 0.005 && peak(&end[400..]) < 0.001, "{name} is cut short");
        }
    }
}

#[test]
fn everything_at_once_does_not_clip() {
    let synth = Synth::default();
    synth.set_intensity(1.0);
    let mut mixer = synth.ready_mixer();
    let mut heard = Vec::new();
    for name in synth::names().collect::<Vec<_>>().repeat(4) {
        let start = if synth::is_loop(name) { Synth::set_loop } else { Synth::play };
        start(&synth, name, 2.0, -1.0, 1.0);
        synth.play("explosion", f32::INFINITY, f32::NAN, f32::NAN);
        heard.extend(listen(&mut mixer, 0.02));
    }
    assert!((0.85..0.9).contains(&peak(heard.as_flattened())));
}

#[test]
fn stealing_pausing_and_changes_of_volume_make_no_click() {
    // Slowed right down, the lift is a smooth hum.
    let hum = |disturb: &dyn Fn(&Synth, usize)| {
        let (synth, mut mixer) = effects_only();
        synth.play("lift", 1.0, 0.0, 0.25);
        let mut heard = Vec::new();
        for turn in 0..12 {
            heard.extend(listen(&mut mixer, 0.4));
            disturb(&synth, turn);
        }
        sharpest_bend(&side(&heard, 0))
    };
    let limit = 3.0 * hum(&|_, _| {});
    assert!(hum(&|synth, _| synth.play("lift", 1.0, 0.0, 0.25)) < limit);
    assert!(hum(&|synth, turn| synth.set_paused(turn % 2 == 0)) < limit);
    assert!(hum(&|synth, turn| synth.set_volumes(Volumes { master: (turn % 2) as f32, ..NO_MUSIC })) < limit);
}

#[test]
fn a_sound_on_the_left_is_heard_on_the_left() {
    let (synth, mut mixer) = effects_only();
    let (gain, pan) = synth::hear([0.0; 3].into(), [-10.0, 0.0, 0.0].into());
    synth.play("pistol", gain, pan, 1.0);
    let heard = listen(&mut mixer, 0.2);
    assert!(rms(&side(&heard, 0)) > 4.0 * rms(&side(&heard, 1)));
}

#[test]
fn a_loop_runs_past_its_end_until_it_is_stopped_and_a_pause_is_silent() {
    let (synth, mut mixer) = effects_only();
    let mut level_after = |seconds: f32| {
        listen(&mut mixer, seconds);
        peak(listen(&mut mixer, 0.1).as_flattened())
    };
    synth.set_loop("engine", 1.0, 0.0, 1.7);
    assert!(level_after(2.5) > 0.05);
    synth.set_paused(true);
    assert_eq!(level_after(0.03), 0.0);
    synth.set_paused(false);
    assert!(level_after(0.6) > 0.05);
    synth.set_loop("engine", 0.0, 0.0, 1.0);
    assert!(level_after(2.0) < 1e-4);
}

#[test]
fn the_music_swells_with_the_fight_and_settles_after_it() {
    let synth = Synth::default();
    let mut mixer = synth.ready_mixer();
    let mut level_at = |intensity: f32| {
        synth.set_intensity(intensity);
        listen(&mut mixer, 9.0);
        rms(listen(&mut mixer, 4.4).as_flattened())
    };
    let [calm, skirmish, peak, after] = [0.0, 0.5, 1.0, 0.0].map(&mut level_at);
    assert!(calm > 0.01 && skirmish > 1.2 * calm && peak > 1.2 * skirmish, "{calm} {skirmish} {peak}");
    assert!(after < skirmish);
}

#[test]
fn the_music_comes_round_again_in_time() {
    let synth = Synth::default();
    synth.set_intensity(1.0);
    let mut mixer = synth.ready_mixer();
    let mut turn = || side(&listen(&mut mixer, synth::music_seconds())[5 * SAMPLE_RATE as usize..], 0);
    let (first, second) = (turn(), turn());
    let difference: Vec<f32> = first.iter().zip(&second).map(|(a, b)| a - b).collect();
    assert!(rms(&difference) < 0.05 * rms(&first));
}
