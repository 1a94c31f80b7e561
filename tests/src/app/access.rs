//! The settings that let more people play, each changed through its menu and then seen at work.

use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use breakwater::cli::{Launch, WindowArgs};
use breakwater::input::MoveButton;
use breakwater::shared::{Action, Command, Host, Screen, Setting, Tab, Words};
use breakwater::sim::{Language, Stage};
use breakwater::view::{Cast, Eye, Glows};

use super::{LEFT, RIGHT, Rig, YARD};

impl Rig {
    /// Pauses, does something on a page of the settings, and plays on.
    fn change(&mut self, tab: Tab, change: impl FnOnce(&mut Self)) {
        self.press(KeyCode::Escape);
        self.open_settings(tab);
        change(self);
        while self.screen() != Screen::Playing {
            self.press(KeyCode::Escape);
        }
    }

    fn drag_and_lift(&mut self, from: Vec2, by: Vec2) {
        self.drag(3, from, by);
        self.touch(3, TouchPhase::Ended, from + by);
        self.frames(2);
    }

    /// To its left end for -1, and to its right for 1.
    fn slide(&mut self, setting: Setting, way: f32) {
        let middle = self.place_of(Action::Slide(setting));
        self.drag_and_lift(middle, Vec2::X * way * 200.0);
    }

    fn icons(&mut self) -> usize {
        let mut icons = self.app.world_mut().query_filtered::<&ComputedNode, With<ImageNode>>();
        icons.iter(self.app.world()).filter(|node| !node.is_empty()).count()
    }
}

#[test]
fn sliders_and_switches_work_by_touch_and_by_keys_and_are_there_after_a_restart() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    rig.open_settings(Tab::Sound);
    rig.slide(Setting::Music, -1.0);
    rig.tap(Action::Slide(Setting::Effects));
    rig.tap(Action::Adjust(Setting::SoundSigns, 1));
    rig.press(KeyCode::ArrowLeft);
    rig.slide(Setting::Music, 1.0);
    let changed = rig.settings().clone();
    assert_eq!([changed.master_volume, changed.effects_volume, changed.music_volume], [0.95, 0.5, 1.0]);
    assert!(changed.sound_signs && rig.shows("95%"));
    assert_eq!(*Rig::at_title(home.path()).settings(), changed);
}

#[test]
fn a_language_is_chosen_and_kept_and_the_flag_overrules_it() {
    let (home, german) = (tempfile::tempdir().unwrap(), "de".parse::<Language>().unwrap());
    let mut rig = Rig::at_title(home.path());
    rig.open_settings(Tab::Language);
    rig.tap(Action::Speak(Some(german)));
    assert!(rig.shows("Sprache") && Rig::at_title(home.path()).shows("Kampagne"));

    let launch = Launch { window: WindowArgs { language: "ru".parse().ok(), ..default() }, ..default() };
    let app = breakwater::app::build(launch, home.path().to_owned(), Host::Test).unwrap();
    assert_eq!(app.world().resource::<Words>().language.tag, "ru");
}

#[test]
fn at_half_speed_the_match_takes_half_as_many_ticks() {
    let mut rig = Rig::in_yard();
    rig.change(Tab::Game, |rig| rig.slide(Setting::Speed, -1.0));
    let before = rig.session().field().tick;
    rig.frames(60);
    assert_eq!(rig.session().field().tick - before, 30);
}

#[test]
fn sensitivity_and_the_dead_zone_shape_a_push_and_full_speed_stays_in_reach() {
    let pushes = |setting, way| {
        let mut rig = Rig::in_yard();
        rig.change(Tab::Sticks, |rig| rig.slide(setting, way));
        [25.0, 54.0].map(|pixels| {
            rig.drag(1, LEFT, Vec2::X * pixels);
            (rig.intent().movement.x * 100.0).round()
        })
    };
    // 25 of 54 pixels is 36% of the way from the usual dead zone to the rim.
    assert_eq!(pushes(Setting::Sensitivity, 1.0), [72.0, 100.0]);
    assert_eq!(pushes(Setting::Sensitivity, -1.0), [13.0, 100.0]);
    assert_eq!(pushes(Setting::DeadZone, 1.0), [0.0, 100.0]);
}

#[test]
fn a_touch_button_is_moved_and_enlarged_and_works_there_but_never_covers_the_other() {
    let area = |rig: &mut Rig, wanted| rig.move_buttons().into_iter().find(|it| it.0 == wanted).unwrap().1;
    let (mut rig, goal) = (Rig::in_yard(), Vec2::new(400.0, 300.0));
    rig.change(Tab::Touch, |rig| {
        rig.slide(Setting::ButtonSize, 1.0);
        rig.tap(Action::Open(Screen::Arrange));
        for button in [MoveButton::Dash, MoveButton::Throw] {
            let from = area(rig, button).center();
            rig.drag_and_lift(from, goal - from);
        }
    });
    rig.touch(1, TouchPhase::Started, goal);
    rig.touch(1, TouchPhase::Ended, goal);
    rig.frames(3);
    rig.drag_and_lift(goal, Vec2::ZERO);
    let [dash, throw] = [MoveButton::Dash, MoveButton::Throw].map(|button| area(&mut rig, button));
    assert!(dash.center().distance(goal) < 2.0 && dash.width() > 90.0, "{dash:?}");
    assert!(dash.intersect(throw).is_empty() && rig.player().pos.length() > 1.0, "{}", rig.player().pos);
}

#[test]
fn a_gamepads_buttons_are_bound_anew_and_its_sticks_swapped() {
    let mut rig = Rig::in_yard();
    let pad = rig.new_pad();
    rig.change(Tab::Gamepad, |rig| {
        rig.tap(Action::Rebind(Command::NextWeapon));
        rig.push(pad, GamepadButton::South);
        rig.tap(Action::Rebind(Command::Fire));
        rig.push(pad, GamepadButton::Start);
        rig.tap(Action::Adjust(Setting::SwapSticks, 1));
        assert_eq!((rig.screen(), rig.settings().pad_bindings.len()), (Screen::Settings(Tab::Gamepad), 2));
    });
    let held = rig.player().arsenal.held_index();
    rig.push(pad, GamepadButton::South);
    assert!(rig.player().arsenal.held_index() != held && rig.player().pos.length() < 0.1);
    assert!(rig.shows("RB"), "the dash has taken the weapon's button");
    rig.tilt(pad, GamepadAxis::RightStickX, 1.0);
    rig.frames(2);
    assert_eq!((rig.intent().movement, rig.intent().fire), (Vec3::X, false));
}

#[test]
fn with_less_flashing_a_firefight_has_no_glare() {
    let brightest = |less_flashing| {
        let mut rig = Rig::against("(kinds: [heavy], at: (0, 0, -6), facing: 0)");
        rig.settings().less_flashing = less_flashing;
        rig.drag(1, RIGHT, Vec2::NEG_Y * 60.0);
        let frames = (0..20).map(|_| {
            rig.frames(1);
            let world = rig.app.world();
            let washed =
                world.resource::<Cast>().solids.triangles.vertices.iter().filter(|it| it.colour[0] > 1.2);
            let glaring = world.resource::<Glows>().triangles.vertices.iter().filter(|it| it.colour[0] > 2.0);
            washed.count() + glaring.count()
        });
        frames.max().unwrap()
    };
    assert!(brightest(true) * 10 < brightest(false), "{} and {}", brightest(true), brightest(false));
}

#[test]
fn with_less_motion_aiming_leaves_the_camera_still() {
    let moved = |less_motion| {
        let mut rig = Rig::in_yard();
        rig.settings().less_motion = less_motion;
        let place = |rig: &Rig| rig.app.world().resource::<Eye>().transform.translation;
        rig.frames(30);
        let before = place(&rig);
        rig.drag(1, RIGHT, Vec2::X * 20.0);
        rig.frames(30);
        place(&rig).distance(before)
    };
    assert!(moved(true) < 0.01 && moved(false) > 0.5, "{} and {}", moved(true), moved(false));
}

#[test]
fn steps_off_the_screen_are_shown_when_asked_for_or_when_the_sound_is_off() {
    let most_icons = |change: fn(&mut breakwater::store::Settings)| {
        let mut rig = Rig::against("(kinds: [gunner], at: (-4, 0, 20), patrol: [(-4, 0, 20), (8, 0, 23)])");
        change(rig.settings());
        (0..150).map(|_| (rig.frames(1), rig.icons()).1).max().unwrap()
    };
    let usual = most_icons(|_| {});
    assert!(
        most_icons(|it| it.sound_signs = true) > usual && most_icons(|it| it.master_volume = 0.0) > usual
    );
}

#[test]
fn a_key_and_its_door_wear_a_shape() {
    let icons = |key: &str| {
        let (item, lock) = if key.is_empty() {
            ("ammo".into(), String::new())
        } else {
            (format!("key({key})"), format!("key: {key}"))
        };
        let things = format!(
            "pickups: [(item: {item}, at: (5, 0, 0))], links: [door(at: (-5, 0, -3), width: 3, {lock})], barrels:"
        );
        Rig::playing(Stage::from_ron("yard.ron", &YARD.replace("barrels:", &things)).unwrap(), default())
            .icons()
    };
    assert_eq!(icons("red"), icons("") + 2);
}
