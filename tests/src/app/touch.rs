//! Thumbs.

use bevy::input::touch::TouchPhase::{Canceled, Ended, Moved, Started};
use bevy::prelude::*;
use breakwater::shared::{Action, Screen};
use virtual_joystick::VirtualJoystickUIBackground;

use super::{LEFT, RIGHT, Rig};

/// Past a stick's rim.
const FAR: f32 = 70.0;
const UP: Vec2 = Vec2::new(0.0, -FAR);
const EAST: Vec2 = Vec2::new(FAR, 0.0);

impl Rig {
    /// Both thumbs down: walking north and firing east.
    fn run_and_gun() -> Self {
        let mut rig = Rig::in_yard();
        rig.touch(1, Started, LEFT);
        rig.touch(2, Started, RIGHT);
        rig.frames(1);
        rig.touch(1, Moved, LEFT + UP);
        rig.touch(2, Moved, RIGHT + EAST);
        rig.frames(1);
        rig
    }

    fn is_running_and_gunning(&self) -> bool {
        let intent = self.intent();
        intent.movement.abs_diff_eq(Vec3::NEG_Z, 1e-4) && intent.face == Some(Vec3::X) && intent.fire
    }

    fn sticks_show(&mut self) -> bool {
        let mut sticks = self
            .app
            .world_mut()
            .query_filtered::<&Visibility, With<virtual_joystick::VirtualJoystickUIKnob>>();
        sticks.iter(self.app.world()).all(|visibility| *visibility != Visibility::Hidden)
    }
}

#[test]
fn two_thumbs_move_and_fire_at_once() {
    let mut rig = Rig::run_and_gun();
    rig.frames(30);
    assert!(rig.player().pos.z < -4.0 && rig.player().facing.x > 0.99 && rig.rounds() <= 9);
}

#[test]
fn the_sticks_show_at_the_first_touch_and_float_to_the_thumb() {
    let mut rig = Rig::in_yard();
    assert!(!rig.sticks_show());
    let thumb = Vec2::new(300.0, 150.0);
    rig.touch(1, Started, thumb);
    rig.frames(3);
    assert!(rig.sticks_show());
    assert_eq!(rig.intent().movement, Vec3::ZERO);
    let mut bases =
        rig.app.world_mut().query_filtered::<&UiGlobalTransform, With<VirtualJoystickUIBackground>>();
    assert!(bases.iter(rig.app.world()).any(|base| base.translation.distance(thumb) < 1.5));
}

#[test]
fn a_thumb_that_lands_and_pushes_in_one_frame_moves_the_player_in_that_frame() {
    let mut rig = Rig::in_yard();
    rig.touch(1, Started, LEFT);
    rig.touch(1, Moved, LEFT + EAST);
    rig.frames(1);
    assert!(rig.intent().movement == Vec3::X && rig.player().pos.x > 0.0, "{}", rig.player().pos);
}

#[test]
fn the_base_trails_a_flick_by_its_radius_at_any_text_size() {
    for text_size in [1.0, 1.3] {
        let mut rig = Rig::in_yard();
        rig.settings().text_size = text_size;
        rig.frames(3);
        rig.drag(1, LEFT, 3.0 * EAST);
        let mut bases =
            rig.app.world_mut().query_filtered::<&UiGlobalTransform, With<VirtualJoystickUIBackground>>();
        let behind = bases.iter(rig.app.world()).map(|base| LEFT + 3.0 * EAST - base.translation);
        let behind = behind.min_by(|a, b| a.length().total_cmp(&b.length())).unwrap();
        assert!((40.0..FAR).contains(&behind.x) && behind.y.abs() < 1.5, "{behind}");
        // So the way back is short.
        rig.touch(1, Moved, LEFT + EAST);
        rig.frames(1);
        assert_eq!(rig.intent().movement, Vec3::NEG_X);
    }
}

#[test]
fn the_dead_zone_is_round_and_speed_rises_smoothly_beyond_it() {
    let mut rig = Rig::in_yard();
    let mut pace = |push: Vec2| {
        rig.drag(1, LEFT, push);
        rig.intent().movement
    };
    assert_eq!(pace(Vec2::new(6.0, -6.0)), Vec3::ZERO);
    // Each axis alone is inside the dead zone, and the direction is kept.
    let barely = pace(Vec2::new(8.0, -8.0));
    assert!(barely.length() > 0.0 && barely.length() < 0.1 && barely.x == -barely.z, "{barely}");
    let half = pace(Vec2::new(31.0, 0.0)).x;
    assert!((0.45..0.55).contains(&half), "{half}");
}

#[test]
fn a_light_push_aims_without_firing() {
    let mut rig = Rig::in_yard();
    rig.drag(2, RIGHT, Vec2::new(20.0, 0.0));
    assert_eq!((rig.intent().face, rig.intent().fire), (Some(Vec3::X), false));
}

#[test]
fn a_thumb_that_slides_across_keeps_its_own_stick() {
    let mut rig = Rig::in_yard();
    rig.drag(1, LEFT, RIGHT - LEFT);
    rig.frames(3);
    assert_eq!((rig.intent().movement, rig.intent().face), (Vec3::X, None));
}

#[test]
fn a_third_finger_moves_neither_stick_even_after_a_thumb_lifts() {
    let mut rig = Rig::run_and_gun();
    rig.drag(3, LEFT + EAST, -UP);
    assert!(rig.is_running_and_gunning());
    rig.touch(1, Ended, LEFT + UP);
    rig.touch(3, Moved, LEFT);
    rig.frames(3);
    assert_eq!((rig.intent().movement, rig.intent().face), (Vec3::ZERO, Some(Vec3::X)));
}

#[test]
fn a_tap_on_a_button_leaves_the_sticks_alone() {
    let mut rig = Rig::run_and_gun();
    rig.tap(Action::NextWeapon);
    assert_eq!(rig.player().arsenal.held_index(), 1);
    assert!(rig.is_running_and_gunning());

    // A finger that comes down on a button and wanders off neither aims nor taps.
    rig.touch(2, Ended, RIGHT);
    let button = rig.place_of(Action::NextWeapon);
    rig.drag(3, button, RIGHT - button);
    assert_eq!(rig.intent().face, None);
    rig.touch(3, Ended, RIGHT);
    rig.frames(2);
    assert_eq!(rig.player().arsenal.held_index(), 1);
}

#[test]
fn a_cancelled_touch_frees_its_own_control_and_taps_nothing() {
    let mut rig = Rig::run_and_gun();
    let pause = rig.place_of(Action::Back);
    rig.touch(3, Started, pause);
    rig.frames(1);
    rig.touch(3, Canceled, pause);
    rig.touch(2, Canceled, RIGHT);
    rig.frames(2);
    assert_eq!((rig.screen(), rig.intent().face, rig.intent().fire), (Screen::Playing, None, false));
    assert!(rig.intent().movement.z < -0.99);
}

#[test]
fn the_left_handed_layout_swaps_the_sticks_and_their_buttons() {
    let mut rig = Rig::in_yard();
    rig.settings().left_handed = true;
    rig.drag(1, RIGHT, UP);
    rig.drag(2, LEFT, EAST);
    assert!(rig.is_running_and_gunning());
    let buttons = rig.move_buttons();
    assert!(buttons.len() == 2 && buttons.iter().all(|(_, area)| area.max.x < 250.0), "{buttons:?}");
}

#[test]
fn a_larger_stick_needs_a_longer_push() {
    let pace = |size| {
        let mut rig = Rig::in_yard();
        rig.settings().stick_size = size;
        rig.drag(1, LEFT, Vec2::new(40.0, 0.0));
        rig.intent().movement.x
    };
    assert!(pace(0.7) > 0.99 && pace(1.5) < 0.5);
}

#[test]
fn aim_assist_lands_a_near_miss_and_can_be_turned_off() {
    for (assist, barrels_left) in [(true, 0), (false, 1)] {
        let mut rig = Rig::in_yard();
        rig.settings().aim_assist = assist;
        rig.drag(2, RIGHT, UP);
        rig.frames(40);
        assert_eq!(rig.session().field().arena.barrels.len(), barrels_left, "assist: {assist}");
    }
}
