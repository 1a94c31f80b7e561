//! Android's gamepads, which neither winit nor gilrs knows of. Its entry point reports them in Android's own
//! codes, and here they become Bevy's gamepads.

use std::collections::BTreeMap;

use bevy::input::InputSystems;
use bevy::input::gamepad::{
    GamepadConnection, GamepadConnectionEvent, RawGamepadAxisChangedEvent, RawGamepadButtonChangedEvent,
    RawGamepadEvent,
};
use bevy::prelude::*;

/// `MotionEvent`'s X, Y, Z, RZ, HAT_X, HAT_Y, LTRIGGER, RTRIGGER, BRAKE and GAS.
pub const ANDROID_AXES: [i32; 10] = [0, 1, 11, 14, 15, 16, 17, 18, 23, 22];

pub fn plugin(app: &mut App) {
    app.add_message::<AndroidPad>();
    app.add_systems(PreUpdate, translate.before(InputSystems).run_if(on_message::<AndroidPad>));
}

#[derive(Message, Clone, Copy, Debug)]
pub struct AndroidPad {
    pub device: i32,
    pub report: PadReport,
}

#[derive(Clone, Copy, Debug)]
pub enum PadReport {
    /// Whether it is down.
    Button(GamepadButton, bool),
    /// The values of [`ANDROID_AXES`].
    Axes([f32; 10]),
    Gone,
}

impl PadReport {
    /// From a `KeyEvent`'s code. `None` for a key that is not the game's, such as one for the volume.
    pub fn of_key(code: i32, is_down: bool) -> Option<Self> {
        use GamepadButton::*;
        let button = match code {
            19..=22 => [DPadUp, DPadDown, DPadLeft, DPadRight][code as usize - 19],
            96..=109 => [
                South,
                East,
                C,
                West,
                North,
                Z,
                LeftTrigger,
                RightTrigger,
                LeftTrigger2,
                RightTrigger2,
                LeftThumb,
                RightThumb,
                Start,
                Select,
            ][code as usize - 96],
            _ => return None,
        };
        Some(Self::Button(button, is_down))
    }
}

/// Some pads send their triggers and their cross as axes, and others as keys.
fn buttons_in([.., hat_x, hat_y, left, right, brake, gas]: [f32; 10]) -> [(GamepadButton, f32); 6] {
    use GamepadButton::*;
    let all = [
        (DPadLeft, -hat_x),
        (DPadRight, hat_x),
        (DPadUp, -hat_y),
        (DPadDown, hat_y),
        (LeftTrigger2, left.max(brake)),
        (RightTrigger2, right.max(gas)),
    ];
    all.map(|(button, value)| (button, value.max(0.0)))
}

fn translate(
    mut reports: MessageReader<AndroidPad>,
    mut known: Local<BTreeMap<i32, (Entity, [f32; 10])>>,
    mut commands: Commands,
    (mut connections, mut raw): (MessageWriter<GamepadConnectionEvent>, MessageWriter<RawGamepadEvent>),
) {
    for &AndroidPad { device, report } in reports.read() {
        let mut announce = |pad, connection| {
            let change = GamepadConnectionEvent::new(pad, connection);
            connections.write(change.clone());
            raw.write(change.into());
        };
        let (pad, axes) = known.entry(device).or_insert_with(|| {
            let pad = commands.spawn_empty().id();
            announce(
                pad,
                GamepadConnection::Connected { name: "Gamepad".into(), vendor_id: None, product_id: None },
            );
            (pad, [0.0; 10])
        });
        let pad = *pad;
        let pressed = |(button, value)| RawGamepadButtonChangedEvent::new(pad, button, value).into();
        match report {
            PadReport::Button(button, is_down) => _ = raw.write(pressed((button, f32::from(is_down)))),
            PadReport::Axes(now @ [x, y, z, rz, ..]) => {
                use GamepadAxis::*;
                // Android's Y is down.
                let sticks = [(LeftStickX, x), (LeftStickY, -y), (RightStickX, z), (RightStickY, -rz)];
                raw.write_batch(
                    sticks.map(|(axis, value)| RawGamepadAxisChangedEvent::new(pad, axis, value).into()),
                );
                // Only changes, or a pad that sends keys would have them let go by its resting axes.
                let before = buttons_in(std::mem::replace(axes, now));
                raw.write_batch(buttons_in(now).into_iter().filter(|it| !before.contains(it)).map(pressed));
            }
            PadReport::Gone => {
                announce(pad, GamepadConnection::Disconnected);
                known.remove(&device);
            }
        }
    }
}
