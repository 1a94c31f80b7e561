//! What the machines know, and how they come to know it.

use breakwater_core::level::Kind;
use breakwater_sim::{AlertLevel, Difficulty, Event, Intent, Setup};
use glam::Vec3;

use super::{Bout, at, yard};

/// Cuts the yard in two, north of the player.
const SCREEN: [f32; 4] = [0.0, -4.0, 49.0, 1.0];
/// A shut room in the south-west corner.
const VAULT: [[f32; 4]; 2] = [[-20.0, 17.0, 9.0, 1.0], [-16.0, 21.0, 1.0, 8.0]];

/// Every machine's place in each tick, after they have seen the player vanish to `hideout`.
fn tracks_after_vanishing(hideout: Vec3, difficulty: Difficulty) -> Vec<Vec3> {
    let mut bout = Bout::with(yard(&VAULT, ""), Setup { immortal: true, difficulty, ..Setup::default() });
    let ids: Vec<_> = Kind::ENEMIES
        .iter()
        .zip(0..)
        .map(|(&kind, n)| bout.add(kind, at(n as f32 * 2.0 - 4.0, -8.5)))
        .collect();
    bout.watch(2.0, |_| {});
    assert!(ids.iter().all(|&id| bout.mind(id).is_fighting()));
    bout.spirit_away(hideout);
    let mut tracks = Vec::new();
    bout.watch(25.0, |bout| {
        tracks.extend(ids.iter().filter_map(|&id| Some(bout.game.field.actors.by_id(id)?.pos)))
    });
    tracks
}

#[test]
fn where_an_unseen_silent_player_is_makes_no_difference_to_what_they_do() {
    for difficulty in [Difficulty::Easy, Difficulty::Hard] {
        let (here, there) = (at(-22.0, 22.0), at(-18.0, 19.0));
        assert!(tracks_after_vanishing(here, difficulty) == tracks_after_vanishing(there, difficulty));
    }
}

#[test]
fn a_still_player_behind_a_wall_or_behind_its_back_is_never_noticed() {
    let mut bout = Bout::new(yard(&[SCREEN], ""), 1);
    let (screened, turned) = (bout.add(Kind::Stalker, at(0.0, -6.0)), bout.add(Kind::Gunner, at(0.0, 4.0)));
    bout.actor_mut(turned).facing = Vec3::Z;
    bout.watch(30.0, |bout| assert!([screened, turned].iter().all(|&id| bout.mind(id).belief().is_none())));
}

#[test]
fn it_suspects_fights_searches_the_last_known_place_and_gives_up_saying_so() {
    let mut bout = Bout::new(yard(&VAULT, ""), 1);
    let id = bout.add(Kind::Rusher, at(0.0, -10.0));
    let (mut marks, mut words, mut nearest) = (Vec::new(), Vec::new(), f32::MAX);
    let mut note = |bout: &Bout| {
        marks.push(bout.actor(id).thoughts.mark);
        nearest = nearest.min(bout.actor(id).pos.length());
        words.extend(bout.game.field.events.iter().filter_map(|event| match event {
            Event::Said { words, .. } => Some(*words),
            _ => None,
        }));
    };
    bout.watch(1.6, &mut note);
    bout.spirit_away(at(-21.0, 21.0));
    bout.watch(20.0, &mut note);
    marks.dedup();
    assert_eq!(
        marks[..5],
        [
            AlertLevel::None,
            AlertLevel::Suspicious,
            AlertLevel::Alert,
            AlertLevel::Searching,
            AlertLevel::None
        ]
    );
    assert_eq!(words[..4], ["What was that?", "Contact!", "Lost it. Searching", "All clear"]);
    assert!(nearest < 1.0, "{nearest}");
}

#[test]
fn a_shot_is_heard_through_a_wall_and_steps_only_close_by() {
    let heard = |controls: Intent, z: f32| {
        let mut bout = Bout::new(yard(&[[0.0, -1.5, 49.0, 1.0]], ""), 1);
        let id = bout.add(Kind::Gunner, at(2.0, z));
        bout.play(1.5, |_| controls);
        bout.mind(id).state() != "patrol"
    };
    let (fire, walk) =
        (Intent { fire: true, ..Intent::default() }, Intent { movement: Vec3::X, ..Intent::default() });
    assert_eq!(
        [heard(fire, -5.0), heard(fire, -12.0), heard(walk, -2.6), heard(walk, -5.0)],
        [true, false, true, false]
    );
}

#[test]
fn hit_from_behind_it_is_startled_and_only_then_turns_and_fights() {
    let mut stage = yard(&[], "");
    super::breed_of(&mut stage, Kind::Gunner).senses.hearing = 0.01;
    let mut bout = Bout::new(stage, 1);
    let id = bout.add(Kind::Gunner, at(0.0, -10.0));
    bout.actor_mut(id).facing = Vec3::NEG_Z;
    while bout.harm_to(id) == 0.0 {
        assert!(bout.game.field.tick < 60, "the shot missed");
        bout.game.step(bout.aim_at(id, bout.game.field.tick == 3));
    }
    bout.until(id, "startled", 0.5);
    assert_eq!((bout.mind(id).reason(), bout.states(id, 0.5)), (Some("was ambushed"), vec!["startled"]));
    assert!(bout.actor(id).facing.z < -0.9, "it has turned already");
    bout.until(id, "attack", 3.0);
}

#[test]
fn one_that_sees_the_player_tells_those_in_earshot() {
    let mut bout = Bout::new(yard(&[[8.0, -8.0, 8.0, 1.0], [-20.0, -18.0, 8.0, 1.0]], ""), 1);
    bout.add(Kind::Gunner, at(0.0, -9.0));
    let (near, far) = (bout.add(Kind::Rusher, at(9.0, -10.0)), bout.add(Kind::Rusher, at(-22.0, -21.0)));
    bout.until(near, "search", 3.0);
    bout.until(near, "attack", 8.0);
    assert!(bout.mind(far).belief().is_none());
}

#[test]
fn a_wall_muffles_a_shot_that_would_be_heard_in_the_open() {
    let heard = |walls: &[[f32; 4]]| {
        let mut bout = Bout::new(yard(walls, ""), 1);
        let id = bout.add(Kind::Gunner, at(0.0, 9.0));
        bout.actor_mut(id).facing = Vec3::Z;
        bout.play(0.5, |_| Intent { fire: true, ..Intent::default() });
        bout.mind(id).belief().is_some()
    };
    assert!(heard(&[]) && !heard(&[[0.0, 3.0, 12.0, 1.0]]));
}

#[test]
fn fog_shortens_their_sight() {
    let notices = |light: &str, metres: f32| {
        let mut bout = Bout::new(yard(&[], light), 1);
        let id = bout.add(Kind::Stalker, at(0.0, -metres));
        bout.watch(3.0, |_| {});
        bout.mind(id).is_fighting()
    };
    let fog = "light: (fog: (7, 27))";
    assert_eq!([notices("", 13.0), notices(fog, 13.0), notices(fog, 8.0)], [true, false, true]);
}

#[test]
fn a_calm_machine_that_comes_upon_a_wreck_says_so_and_searches_there() {
    let mut bout = Bout::new(yard(&[SCREEN], ""), 1);
    let (victim, finder) = (bout.add(Kind::Gunner, at(-8.0, -10.0)), bout.add(Kind::Gunner, at(20.0, -10.0)));
    bout.game.field.enemies.mind_mut(finder).unwrap().set_route(vec![at(-20.0, -10.0)]);
    bout.shoot_down(victim);
    let mut found_from = None;
    bout.watch(20.0, |bout| {
        found_from = found_from
            .or(bout.announced().any(|words| words.contains("down")).then(|| bout.actor(finder).pos.x));
    });
    assert!(found_from.is_some_and(|x| (0.0..5.0).contains(&x)), "{found_from:?}");
    assert_eq!(bout.mind(finder).state(), "search");
}
