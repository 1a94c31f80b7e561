//! Every screen, at every shape of phone and tablet.

use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use bevy::text::TextLayoutInfo;
use bevy::window::WindowResized;
use breakwater::input::area_of;
use breakwater::platform::SafeArea;
use breakwater::shared::{Action, Gear, Saves, Screen, Tab};
use breakwater::sim::{Language, Phrase, Stage, built_in_levels, phrase};
use breakwater::ui::TARGET;
use breakwater_core::level::Mode;

use super::{LEFT, Rig, YARD};

const NOTCH: SafeArea = SafeArea { left: 47.0, right: 47.0, top: 0.0, bottom: 21.0 };
const PLAIN: SafeArea = SafeArea { left: 0.0, right: 0.0, top: 0.0, bottom: 0.0 };
/// 4:3, a small 16:9, a notched phone and 21:9.
const SHAPES: [(f32, f32, SafeArea); 4] = [
    (1024.0, 768.0, SafeArea { top: 24.0, ..PLAIN }),
    (640.0, 360.0, PLAIN),
    (844.0, 390.0, NOTCH),
    (910.0, 390.0, NOTCH),
];

/// The smallest iPhone that is still updated.
const SMALL_PHONE: (f32, f32, SafeArea) = (667.0, 375.0, PLAIN);

/// Pixels by which an accent or the tail of a j may stand out of its line.
const BEARING: f32 = 3.0;

/// A test goes on through its pages, and fails at its end with all that did not fit.
#[derive(Resource, Default)]
struct Misfits(Vec<String>);

impl Drop for Misfits {
    fn drop(&mut self) {
        assert!(self.0.is_empty() || std::thread::panicking(), "\n{}", self.0.join("\n"));
    }
}

fn holds(outer: Rect, inner: Rect) -> bool {
    outer.inflate(BEARING).union(inner) == outer.inflate(BEARING)
}

impl Rig {
    /// Checks the present screen with the largest text in each language, and in English at each shape.
    pub(super) fn check_layout(&mut self) {
        self.check_languages();
        for shape in SHAPES {
            self.check_shape(shape, 1.5, Language::ENGLISH);
            self.check_shape(shape, 1.0, Language::ENGLISH);
        }
    }

    fn check_languages(&mut self) {
        for language in Language::ALL {
            self.send(Action::Speak(Some(language)));
            self.check_shape(SMALL_PHONE, 1.5, language);
        }
        self.send(Action::Speak(None));
    }

    fn check_shape(
        &mut self,
        (width, height, safe): (f32, f32, SafeArea),
        text_size: f32,
        language: Language,
    ) {
        self.window().resolution.set(width, height);
        self.send(WindowResized { window: self.window, width, height });
        self.app.insert_resource(safe);
        self.settings().text_size = text_size;
        self.frames(2);
        let inside = Rect::new(safe.left, safe.top, width - safe.right, height - safe.bottom);
        let context = format!("{} {:?} at {width}x{height}, text {text_size}", language.tag, self.screen());
        let faults = [self.bad_buttons(inside), self.clipped_texts(inside)].concat();
        let mut misfits = self.app.world_mut().get_resource_or_init::<Misfits>();
        misfits.0.extend(faults.into_iter().map(|fault| format!("{context}: {fault}")));
    }

    fn bad_buttons(&mut self, inside: Rect) -> Vec<String> {
        let mut buttons: Vec<_> =
            self.buttons().iter().map(|(action, area)| (format!("{action:?}"), *area)).collect();
        buttons.extend(self.move_buttons().iter().map(|(button, area)| (format!("{button:?}"), *area)));
        assert!(!buttons.is_empty(), "{:?}", self.screen());
        let fault = |(index, (name, area)): (usize, &(String, Rect))| match () {
            _ if area.size().min_element() < TARGET - 0.5 => Some(format!("{name} is {}", area.size())),
            _ if inside.union(*area) != inside => Some(format!("{name} leaves the safe area")),
            _ => {
                let other = buttons[..index].iter().find(|(_, other)| !other.intersect(*area).is_empty());
                other.map(|(other, _)| format!("{name} covers {other}"))
            }
        };
        buttons.iter().enumerate().filter_map(fault).collect()
    }

    /// Those whose letters leave the safe area, their own box, or any box that is meant to hold that, or cover
    /// other letters.
    fn clipped_texts(&mut self, inside: Rect) -> Vec<String> {
        let window = self.window().clone();
        let mut texts = self.app.world_mut().query::<(Entity, &Text, &TextLayoutInfo)>();
        let world = self.app.world();
        let area = |entity| area_of(world.get(entity).unwrap(), world.get(entity).unwrap(), &window);
        let holder = |&entity: &Entity| {
            let floats = world.get::<Node>(entity)?.position_type == PositionType::Absolute;
            world.get::<ChildOf>(entity).filter(|_| !floats).map(ChildOf::parent)
        };
        let letters = |(entity, text, layout): (Entity, &Text, &TextLayoutInfo)| {
            let glyphs = layout.glyphs.iter().filter(|glyph| !glyph.atlas_info.rect.is_empty());
            let all = glyphs
                .map(|it| Rect::from_center_size(it.position, it.atlas_info.rect.size()))
                .reduce(|a, b| a.union(b));
            let own = Some(area(entity)).filter(|own| !own.is_empty())?;
            all.map(|all| (entity, text.0.clone(), Rect::from_corners(own.min + all.min, own.min + all.max)))
        };
        let shown: Vec<_> = texts.iter(world).filter_map(letters).collect();
        let fault = |(index, (entity, text, letters)): (usize, &(Entity, String, Rect))| {
            let mut boxes = std::iter::successors(Some(*entity), holder).map(area).chain([inside]);
            let outer = boxes.find(|&outer| !holds(outer, *letters));
            let under =
                shown[..index].iter().find(|other| !other.2.inflate(-BEARING).intersect(*letters).is_empty());
            let clipped = outer.map(|outer| {
                format!("{text:?} leaves its box by {}", outer.union(*letters).size() - outer.size())
            });
            clipped.or(under.map(|other| format!("{text:?} covers {:?}", other.1)))
        };
        shown.iter().enumerate().filter_map(fault).collect()
    }
}

#[test]
fn text_that_cannot_fit_is_noticed() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    let screen = Rect::new(0.0, 0.0, 844.0, 390.0);
    for (notice, fits) in
        [("A few words".to_owned(), true), ("w".repeat(60), false), ("line\n".repeat(30), false)]
    {
        rig.app.world_mut().resource_mut::<Saves>().notices = vec![notice.into()];
        rig.frames(2);
        assert_eq!(rig.clipped_texts(screen).is_empty(), fits);
    }
}

#[test]
fn every_menu_is_reached_by_touch_and_fits_the_safe_area_with_full_size_targets() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    rig.check_layout();
    use Tab::{Comfort, Game, Gamepad, Keys, Picture, Sound, Sticks, Touch};
    let settings = [Game, Sound, Picture, Comfort, Sticks, Touch, Keys, Gamepad, Tab::Language]
        .map(|tab| [Tab::Index, tab].map(Screen::Settings));
    let modes = [Mode::Survival, Mode::Rescue, Mode::Duel, Mode::Team, Mode::Race]
        .map(|mode| [Screen::Modes, Screen::Levels(mode)]);
    let routes = [
        &[Screen::Missions, Screen::Briefing("cove")][..],
        &[
            Screen::Credits(0),
            Screen::Credits(1),
            Screen::Credits(2),
            Screen::Licences(0),
            Screen::Licences(1),
        ],
        &[Screen::Modes, Screen::OwnLevels(0)],
        &[Screen::Settings(Tab::Index), Screen::Settings(Touch), Screen::Arrange],
    ];
    for route in routes.into_iter().chain(modes.iter().chain(&settings).map(|route| &route[..])) {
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
fn a_page_fills_a_tablet() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    rig.tap(Action::Open(Screen::Modes));
    rig.check_shape(SHAPES[0], 1.0, Language::ENGLISH);
    let used = rig.buttons().iter().map(|(_, area)| *area).reduce(|a, b| a.union(b)).unwrap().size();
    assert!(used.x > 0.9 * SHAPES[0].0 && used.y > 0.8 * SHAPES[0].1, "{used}");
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
fn every_objective_fits_the_hud_with_its_radio_and_its_lesson() {
    let levels = built_in_levels()
        .into_iter()
        .map(|name| breakwater::sim::load_level(name, &default(), &default()).unwrap());
    let generated =
        (1..=3).map(|number| breakwater::sim::StageOrder::new(3, number).preview(&default()).unwrap());
    let mut rig = Rig::in_yard();
    rig.touch(1, TouchPhase::Started, LEFT);
    for objective in levels.chain(generated).flat_map(|level| level.plan().objectives.clone()) {
        let longest = objective.radio.iter().max_by_key(|line| line.1.len());
        let fields = format!(
            "say: {:?}, lesson: {:?}, radio: {:?}",
            objective.say,
            objective.lesson,
            Vec::from_iter(longest)
        );
        let stage = Stage::from_ron("yard.ron", &YARD.replace("say: \"Go\"", &fields)).unwrap();
        let source = rig.session().source().clone();
        rig.app.insert_resource(breakwater::session::Session::new(stage.into(), default(), source).unwrap());
        rig.frames(4);
        rig.check_languages();
    }
}

#[test]
fn the_longest_notices_fit() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    let cause = Phrase::from("saves/progress.ron: Permission denied (os error 13)".to_owned());
    for id in ["save-locked", "save-failed", "expedition-other-version"] {
        let notice = phrase!(id, file = "progress".to_owned(), cause = cause.clone());
        rig.app.world_mut().resource_mut::<Saves>().notices = vec![notice];
        rig.check_languages();
    }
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
