//! Vibration, and Android's gamepads.

use bevy::prelude::*;
use breakwater::input::{AndroidPad, PadReport};
use breakwater::shared::{Pulse, Request, Screen};
use breakwater::sim::TICK_RATE;

use super::Rig;

#[test]
fn being_shot_vibrates_briefly_and_dying_heavily_unless_the_setting_is_off() {
    let pulses = |vibration| {
        let mut rig = Rig::against("(kinds: [gunner, gunner], at: (0, 0, 8))");
        rig.settings().vibration = vibration;
        while rig.screen() == Screen::Playing {
            assert!(rig.session().time() < 60.0);
            rig.frames(TICK_RATE as usize);
        }
        let is_pulse = |request: &Request| matches!(request, Request::Vibrate(_));
        (Vec::from_iter(rig.requests().into_iter().filter(is_pulse)), rig.session().time())
    };
    let (felt, seconds) = pulses(true);
    assert_eq!(
        [&felt[0], felt.last().unwrap()],
        [&Request::Vibrate(Pulse::Light), &Request::Vibrate(Pulse::Heavy)]
    );
    assert!((felt.len() as f32) < 2.5 * seconds, "{} in {seconds} s", felt.len());
    assert_eq!(pulses(false).0, []);
}

#[test]
fn an_android_gamepad_moves_aims_fires_and_pauses() {
    const START: i32 = 108;
    const CROSS_LEFT: i32 = 21;
    const VOLUME_UP: i32 = 24;
    let mut rig = Rig::in_yard();
    let report = |rig: &mut Rig, report| {
        rig.send(AndroidPad { device: 7, report });
        rig.frames(2);
    };
    // The left stick up, and the right stick to the right.
    report(&mut rig, PadReport::Axes([0.0, -1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]));
    let intent = rig.intent();
    assert!(intent.movement.z < -0.99 && intent.face == Some(Vec3::X) && intent.fire, "{intent:?}");

    report(&mut rig, PadReport::of_key(CROSS_LEFT, true).unwrap());
    report(&mut rig, PadReport::Axes([0.0; 10]));
    assert!(rig.intent().movement.x < -0.99, "resting axes do not let go of a key");

    for screen in [Screen::Paused, Screen::Playing] {
        report(&mut rig, PadReport::of_key(START, true).unwrap());
        report(&mut rig, PadReport::of_key(START, false).unwrap());
        assert_eq!(rig.screen(), screen);
    }
    report(&mut rig, PadReport::Gone);
    assert_eq!(rig.screen(), Screen::Paused);
    assert!(PadReport::of_key(VOLUME_UP, true).is_none());
}
