//! Every screen, at every shape of phone and tablet.

use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use bevy::window::WindowResized;
use breakwater::input::area_of;
use breakwater::platform::SafeArea;
use breakwater::shared::{Action, Gear, Screen, Setting, Tab};
use breakwater::ui::TARGET;
use breakwater_core::level::Mode;

use super::{LEFT, Rig};

const NOTCH: SafeArea = SafeArea { left: 47.0, right: 47.0, top: 0.0, bottom: 21.0 };
const PLAIN: SafeArea = SafeArea { left: 0.0, right: 0.0, top: 0.0, bottom: 0.0 };
/// 4:3, a small 16:9, a notched phone and 21:9.
const SHAPES: [(f32, f32, SafeArea); 4] = [
    (1024.0, 768.0, SafeArea { top: 24.0, ..PLAIN }),
    (640.0, 360.0, PLAIN),
    (844.0, 390.0, NOTCH),
    (910.0, 390.0, NOTCH),
];

impl Rig {
    /// Checks the present screen at each shape and with the largest text.
    pub(super) fn check_layout(&mut self) {
        for ((width, height, safe), text_size) in
            SHAPES.into_iter().flat_map(|shape| [(shape, 1.5), (shape, 1.0)])
        {
            self.window().resolution.set(width, height);
            self.send(WindowResized { window: self.window, width, height });
            self.app.insert_resource(safe);
            self.settings().text_size = text_size;
            self.frames(3);
            let context = format!("{:?} at {width}x{height}, text {text_size}", self.screen());
            let inside = Rect::new(safe.left, safe.top, width - safe.right, height - safe.bottom);
            let mut buttons: Vec<_> =
                self.buttons().iter().map(|(action, area)| (format!("{action:?}"), *area)).collect();
            buttons.extend(self.move_buttons().iter().map(|(button, area)| (format!("{button:?}"), *area)));
            assert!(!buttons.is_empty(), "{context}");
            for (index, (action, area)) in buttons.iter().enumerate() {
                assert!(
                    area.size().min_element() >= TARGET - 0.5,
                    "{context}: {action:?} is {}",
                    area.size()
                );
                assert_eq!(inside.union(*area), inside, "{context}: {action:?}");
                assert!(
                    buttons[..index].iter().all(|(_, other)| other.intersect(*area).is_empty()),
                    "{context}: {action:?}"
                );
            }
            let window = self.window().clone();
            let mut texts = self.app.world_mut().query::<(&Text, &ComputedNode, &UiGlobalTransform)>();
            for (text, node, transform) in
                texts.iter(self.app.world()).filter(|(_, node, _)| !node.is_empty())
            {
                assert_eq!(inside.union(area_of(node, transform, &window)), inside, "{context}: {text:?}");
            }
        }
    }
}

#[test]
fn every_menu_is_reached_by_touch_and_fits_the_safe_area_with_full_size_targets() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    rig.check_layout();
    let settings = [Tab::Game, Tab::Sound, Tab::Picture, Tab::Touch, Tab::Keys].map(Screen::Settings);
    let modes = [Mode::Survival, Mode::Rescue, Mode::Duel, Mode::Team, Mode::Race]
        .map(|mode| [Screen::Modes, Screen::Levels(mode)]);
    let routes = [
        &[Screen::Missions, Screen::Briefing("cove")][..],
        &[Screen::Credits(0), Screen::Credits(1)],
        &[Screen::Modes, Screen::OwnLevels(0)],
        &settings,
    ];
    for route in routes.into_iter().chain(modes.iter().map(|route| &route[..])) {
        for &screen in route {
            rig.tap(Action::Open(screen));
            assert_eq!(rig.screen(), screen);
            rig.check_layout();
        }
        while rig.screen() != Screen::Title {
            rig.tap(Action::Back);
        }
    }
}

#[test]
fn every_briefing_fits_with_all_that_can_be_chosen() {
    let home = tempfile::tempdir().unwrap();
    let missions = ["cove", "harbour", "wreck", "fort", "lighthouse"];
    let won = missions
        .map(|name| format!(r#""{name}": (wins: {{normal: (stars: 3, seconds: 99)}}, medals: ["a", "b"])"#));
    let save = format!("(version: 2, data: (levels: {{{}}}))", won.join(", "));
    std::fs::write(home.path().join("progress.ron"), save).unwrap();
    let mut rig = Rig::at_title(home.path());
    rig.tap(Action::Open(Screen::Missions));
    for mission in missions {
        rig.tap(Action::Open(Screen::Briefing(mission)));
        rig.tap(Action::Equip(Gear::Weapon, 1));
        rig.tap(Action::Equip(Gear::Throw, 1));
        rig.check_layout();
        rig.tap(Action::Back);
    }
}

#[test]
fn the_hud_and_the_pause_menu_fit_too() {
    let mut rig = Rig::in_yard();
    rig.touch(1, TouchPhase::Started, LEFT);
    rig.check_layout();
    rig.tap(Action::Back);
    rig.check_layout();
}

#[test]
fn a_setting_changed_by_touch_is_there_after_a_restart() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    rig.tap(Action::Open(Screen::Settings(Tab::Game)));
    rig.tap(Action::Adjust(Setting::Shake, -1));
    rig.tap(Action::Adjust(Setting::Thoughts, 1));
    let changed = rig.settings().clone();
    assert_eq!((changed.shake, changed.show_thoughts), (0.6, true));
    assert_eq!(*Rig::at_title(home.path()).settings(), changed);
}

#[test]
fn a_damaged_save_is_reported_on_the_title_screen() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("progress.ron"), "not a save").unwrap();
    let mut rig = Rig::at_title(home.path());
    assert!(rig.shows("could not be read"));
    rig.tap(Action::DismissNotice);
    assert!(rig.shows("Campaign"));
}
