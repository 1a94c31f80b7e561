//! From the title screen through the first mission, by touch alone.

use bevy::input::touch::TouchPhase::{Ended, Moved, Started};
use bevy::prelude::*;
use breakwater::shared::{Action, Gear, Screen, Setting};
use breakwater::sim::{Errand, Field};
use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Mode, Throwable};
use breakwater_core::nav::{Filter, Path, Search};

use super::{LEFT, RIGHT, Rig};

/// Logical pixels that push a stick nearly to its rim.
const PUSH: f32 = 52.0;

/// Which way someone looking at the screen would push each thumb.
fn thumbs(field: &Field, errand: Errand) -> [Vec3; 2] {
    let player = field.player().unwrap();
    let machines = field.actors.iter().filter(|actor| actor.opposes(player.team)).map(|actor| actor.chest());
    let in_view = machines.filter(|&chest| {
        chest.distance(player.pos) < 12.0 && field.arena.physics.in_sight(player.chest(), chest)
    });
    let beacon = errand
        .place()
        .filter(|place| matches!(errand, Errand::Demolish(_)) && place.distance(player.pos) < 5.0);
    let target = in_view.min_by_key(|chest| chest.distance(player.pos) as u32).or(beacon);

    let mut path = Path::default();
    if let Some((from, goal)) = field.arena.mesh.snap(player.pos, 2.0).zip(errand.place()) {
        let goal = field.arena.mesh.nearest_reachable(from, goal, field.actors.keys());
        Search::new(&field.arena.mesh).find(&field.arena.mesh, from, &[goal], &Filter::default(), &mut path);
    }
    let next = path
        .waypoints()
        .iter()
        .map(|waypoint| waypoint.place.pos)
        .find(|corner| corner.distance(player.pos) > 0.5);
    [next.filter(|_| target.is_none()), target]
        .map(|place| place.map_or(Vec3::ZERO, |place| place - player.pos))
}

impl Rig {
    pub(super) fn play_by_thumbs(&mut self, until: impl Fn(&Rig) -> bool) {
        self.touch(1, Started, LEFT);
        self.touch(2, Started, RIGHT);
        while self.screen() == Screen::Playing && !until(self) {
            assert!(self.session().field().time() < 600.0, "no end to {:?}", self.session().game().status());
            let pushes = thumbs(self.session().field(), self.session().game().errand());
            for ((finger, rest), push) in [(1, LEFT), (2, RIGHT)].into_iter().zip(pushes) {
                self.touch(finger, Moved, rest + push.xz().normalize_or_zero() * PUSH);
            }
            self.frames(2);
        }
        self.touch(1, Ended, LEFT);
        self.touch(2, Ended, RIGHT);
        self.frames(3);
    }
}

#[test]
fn a_mission_is_begun_continued_won_and_remembered_by_touch_alone() {
    let home = tempfile::tempdir().unwrap();
    let [cove, harbour] = ["cove", "harbour"].map(|level| Action::Open(Screen::Briefing(level)));
    let mut rig = Rig::at_title(home.path());
    rig.tap(Action::Open(Screen::Missions));
    assert!(rig.buttons().iter().all(|(action, _)| *action != harbour), "the second mission is locked");
    rig.tap(Action::Adjust(Setting::Difficulty, -1));
    rig.tap(cove);
    rig.tap(Action::Equip(Gear::Throw, 1));
    assert!(rig.shows("Soft step") && rig.shows("As issued"), "nothing is unlocked yet");
    rig.tap(Action::Start("cove", Mode::Mission));
    assert!(rig.shows("Salvage machines"), "the radio");
    rig.play_by_thumbs(|rig| rig.session().game().checkpoint().is_some());
    let task = rig.session().game().status().task.to_string();

    // The process is killed, with no chance to save.
    let mut rig = Rig::at_title(home.path());
    rig.tap(Action::Continue);
    assert!(rig.shows(&task));
    for _ in 0..8 {
        rig.play_by_thumbs(|_| false);
        if rig.shows("Mission failed") {
            rig.tap(Action::Retry);
        }
    }
    assert!(rig.screen() == Screen::Ending && rig.shows("The harbour is next"));
    rig.tap(Action::Back);
    assert!(rig.shows("Mission complete") && rig.shows("Next mission") && rig.shows("Unlocked: Grenade"));
    rig.check_layout();

    let mut rig = Rig::at_title(home.path());
    rig.tap(Action::Open(Screen::Missions));
    assert!(rig.shows("Best "));
    rig.tap(harbour);
    rig.tap(Action::Equip(Gear::Throw, 1));
    rig.tap(Action::Start("harbour", Mode::Mission));
    assert_eq!(rig.player().pouch.unwrap().kind, Throwable::Grenade);
    assert_eq!((rig.screen(), &*rig.session().field().stage.name), (Screen::Playing, "harbour"));
}
