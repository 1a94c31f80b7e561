//! What each of the five kinds does that the others do not.

use std::sync::Arc;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Kind;
use breakwater_sim::{Data, Intent, Tuning};
use glam::Vec3;

use super::{Bout, at, depot, yard};

#[test]
fn every_kind_hurts_an_idle_player_and_winds_up_before_each_attack() {
    let stage = Arc::new(depot());
    for &kind in Kind::ENEMIES {
        let mut bout = Bout::new(stage.clone(), 2);
        let id = bout.add(kind, at(0.0, -10.0));
        let (mut harm, mut warning) = (0.0, 0);
        bout.watch(20.0, |bout| {
            harm += bout.harm_to(bout.player().id);
            warning += u32::from(bout.actor(id).thoughts.wind_up > 0.0);
            assert!(bout.fired(id).is_none() || warning >= 12, "{kind:?} gave {warning} ticks of warning");
            warning *= u32::from(bout.mind(id).is_attacking());
        });
        assert!(harm > 10.0, "{kind:?} did {harm}");
    }
}

#[test]
fn few_attack_at_once_and_everyone_gets_a_turn() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let ids: Vec<_> = (0..8).map(|n| bout.add(Kind::Gunner, at(n as f32 * 1.5 - 6.0, -9.0))).collect();
    let mut fired = [false; 8];
    bout.watch(12.0, |bout| {
        assert!(ids.iter().filter(|&&id| bout.mind(id).is_attacking()).count() <= 2);
        fired.iter_mut().zip(&ids).for_each(|(fired, &id)| *fired |= bout.fired(id).is_some());
    });
    assert_eq!(fired, [true; 8]);
}

#[test]
fn a_rushers_lunge_hits_who_stands_and_misses_who_steps_aside() {
    let harm = |sidestep: bool| {
        let mut bout = Bout::new(yard(&[], ""), 1);
        let (id, mut harm) = (bout.add(Kind::Rusher, at(0.0, -8.0)), 0.0);
        bout.play(15.0, |bout| {
            harm += bout.harm_to(bout.player().id);
            let wind_up = bout.actor(id).thoughts.wind_up;
            let now = sidestep && bout.mind(id).is_attacking() && !(0.001..0.6).contains(&wind_up);
            Intent { movement: bout.actor(id).facing.cross(Vec3::Y) * f32::from(now), ..Intent::default() }
        });
        harm
    };
    let (standing, stepping) = (harm(false), harm(true));
    assert!(standing >= 48.0 && stepping <= standing / 4.0, "{standing} and {stepping}");
}

#[test]
fn a_gunner_closes_to_range_and_backs_off_when_crowded() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let id = bout.add(Kind::Gunner, at(0.0, -17.0));
    bout.startle(id);
    bout.until(id, "attack", 6.0);
    let pos = bout.actor(id).pos;
    assert!((8.0..11.0).contains(&pos.length()), "{pos}");
    bout.spirit_away(pos + Vec3::Z * 2.0);
    bout.until(id, "back_off", 2.5);
    bout.until(id, "attack", 2.5);
    assert!(bout.actor(id).pos.distance(bout.player().pos) > 4.0);
}

#[test]
fn with_no_ground_behind_it_a_gunner_stands_and_fights() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    bout.spirit_away(at(21.5, 21.5));
    let (id, mut shots, mut cornered) = (bout.add(Kind::Gunner, at(23.3, 23.3)), 0, false);
    bout.watch(6.0, |bout| {
        shots += u32::from(bout.fired(id).is_some());
        cornered |= bout.mind(id).reason() == Some("no ground behind");
    });
    assert!(cornered && shots >= 3, "{shots} shots");
    assert_eq!((bout.game.field.tally.stuck, bout.game.field.tally.fell), (0, 0));
}

#[test]
fn a_dodger_leaves_the_line_of_fire_when_aimed_at_and_is_harder_to_hit() {
    let stage = Arc::new(yard(&[], ""));
    let run = |kind, aim: bool, fire| {
        let mut bout = Bout::new(stage.clone(), 1);
        let (id, mut dodged, mut harm) = (bout.add(kind, at(0.0, -9.0)), false, 0.0);
        bout.harden(id);
        bout.play(20.0, |bout| {
            dodged |= bout.mind(id).state() == "dodge";
            harm += bout.harm_to(id);
            let at_it = bout.aim_at(id, fire);
            Intent { face: at_it.face.map(|face| if aim { face } else { -face }), ..at_it }
        });
        (dodged, harm)
    };
    assert!(run(Kind::Dodger, true, false).0 && !run(Kind::Dodger, false, false).0);
    let (dodger, gunner) = (run(Kind::Dodger, true, true), run(Kind::Gunner, true, true));
    assert!(!gunner.0 && dodger.1 < gunner.1 * 0.7, "{dodger:?} and {gunner:?}");
}

/// What a heavy fires in 40 s at a player who is kept `distance(seconds)` from it, and when it changes weapon.
fn heavys_fire(distance: impl Fn(f32) -> f32) -> (String, Vec<f32>) {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let id = bout.add(Kind::Heavy, at(0.0, -12.0));
    let (mut shots, mut changes) = (String::new(), Vec::new());
    for _ in 0..1200 {
        let (pos, held) = (bout.actor(id).pos, bout.actor(id).arsenal.held_index());
        bout.spirit_away(pos + (-pos).normalize_or(Vec3::Z) * distance(bout.game.field.time()));
        bout.game.step(Intent::default());
        shots.extend(bout.fired(id).map(|weapon| if weapon == "heavy_launcher" { 'R' } else { 'p' }));
        changes.extend((held != bout.actor(id).arsenal.held_index()).then(|| bout.game.field.time()));
    }
    (shots, changes)
}

#[test]
fn a_heavy_fires_rockets_at_range_until_it_tires_and_never_close_up() {
    let (far, close) = (heavys_fire(|_| 10.5).0, heavys_fire(|_| 4.0).0);
    assert!(far.starts_with('R') && far.contains("Rp") && far.contains("pR"), "{far}");
    assert!(close.len() > 10 && !close.contains('R'), "{close}");
}

#[test]
fn a_heavy_does_not_flicker_between_its_weapons() {
    let (shots, changes) = heavys_fire(|seconds| 7.3 + 0.3 * (seconds * 5.0).sin());
    assert!(shots.len() > 5 && changes.windows(2).all(|pair| pair[1] - pair[0] > 1.5), "{shots} {changes:?}");
}

#[test]
fn a_heavy_takes_the_pistol_when_its_rockets_are_spent_and_aims_worse_wounded_or_far() {
    let tuning = Tuning::load(&Data::default()).unwrap();
    let heavy = &tuning.enemies.breeds[&Kind::Heavy];
    let spent = heavy.launcher.as_ref().unwrap().choice.infer(&[
        ("distance", 14.0),
        ("ammunition", 0.0),
        ("tiredness", 0.0),
    ]);
    assert_eq!((spent.degree("pistol"), spent.degree("launcher")), (1.0, 0.0));
    let accuracy = |health, distance| {
        heavy
            .accuracy
            .as_ref()
            .unwrap()
            .infer(&[("health", health), ("distance", distance)])
            .average_of_maxima()
            .unwrap()
    };
    assert!(accuracy(1.0, 5.0) > accuracy(0.3, 5.0) && accuracy(1.0, 5.0) > accuracy(1.0, 15.0));
}

#[test]
fn a_heavy_holds_its_rockets_while_a_friend_is_at_the_target() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let (heavy, rusher) = (bout.add(Kind::Heavy, at(0.0, -12.0)), bout.add(Kind::Rusher, at(3.0, 0.0)));
    let mut shots = 0;
    bout.watch(30.0, |bout| {
        assert_eq!(bout.harm_to(rusher) + bout.harm_to(heavy), 0.0);
        shots += u32::from(bout.fired(heavy).is_some());
    });
    assert!(shots > 10, "{shots}");
}

#[test]
fn a_heavy_fires_no_rocket_past_a_barrel_that_it_stands_by() {
    let mut bout = Bout::new(yard(&[], "barrels: [(0.7, 0, -8.5)]"), 1);
    let heavy = bout.add(Kind::Heavy, at(0.0, -10.5));
    bout.until(heavy, "attack", 3.0);
    let mut rockets = 0;
    bout.watch(8.0, |bout| {
        let (from, fires) = (bout.actor(heavy).pos, bout.fired(heavy) == Some("heavy_launcher"));
        let clearance = at(0.7, -8.5).reject_from(from).length();
        assert!(!fires || clearance > 0.85, "from {from}");
        rockets += u32::from(fires);
    });
    assert!(
        rockets > 0 && bout.game.field.arena.barrels.iter().count() == 1,
        "it steps aside for a safe shot"
    );
}

#[test]
fn a_stalker_hides_reloads_tracks_and_attacks_from_somewhere_new_each_time() {
    let mut bout = Bout::new(depot(), 1);
    let id = bout.add(Kind::Stalker, at(0.0, -10.0));
    let mut last = None;
    for _ in 0..4 {
        bout.until(id, "hide", 4.0);
        bout.until(id, "reload", 5.0);
        bout.watch(1.0, |_| {});
        assert!(!bout.game.field.arena.physics.in_sight(bout.player().eyes(), bout.actor(id).chest()));
        bout.until(id, "track", 5.0);
        bout.until(id, "attack", 6.0);
        let pos = bout.actor(id).pos;
        assert!(last.replace(pos).is_none_or(|last: Vec3| last.distance(pos) > 2.0), "{pos}");
    }
}

#[test]
fn a_stalker_that_is_shot_while_hiding_moves() {
    let mut bout = Bout::new(depot(), 1);
    let id = bout.add(Kind::Stalker, at(0.0, -10.0));
    bout.harden(id);
    // Just after an attack, when it cannot fire back.
    bout.until(id, "attack", 12.0);
    bout.until(id, "reload", 6.0);
    let lair = bout.actor(id).pos;
    bout.spirit_away(bout.game.field.arena.mesh.snap(lair + lair.normalize() * 4.0, 3.0).unwrap().pos);
    bout.play(0.4, |bout| bout.aim_at(id, true));
    bout.until(id, "hide", 0.5);
    assert!(bout.actor(id).health < bout.actor(id).full_health);
    bout.until(id, "reload", 6.0);
    assert!(bout.actor(id).pos.distance(lair) > 2.0);
}

#[test]
fn a_mistake_in_a_kinds_file_is_named() {
    let gunner = Data::default().text("enemies/gunner.ron").unwrap().1;
    for (right, wrong, cause) in [
        ("wind_up: 0.55", "wind_up: 0", "`wind_up` must be above 0"),
        ("is lobbing then grenade", "is lobing then grenade", "unknown term `lobing`"),
        ("company", "crowd", "`crowd` is not one of"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("enemies")).unwrap();
        std::fs::write(folder.path().join("enemies/gunner.ron"), gunner.replace(right, wrong)).unwrap();
        let error = Tuning::load(&Data { overrides: Some(folder.path().into()) }).unwrap_err().to_string();
        assert!(error.contains("gunner.ron") && error.contains(cause), "{error}");
    }
}

#[test]
fn a_heavy_steps_aside_from_a_barrel_in_its_line_of_fire_and_does_not_set_it_off() {
    let mut bout = Bout::new(yard(&[], "barrels: [(0, 0, -5.5)]"), 1);
    let (heavy, mut harm) = (bout.add(Kind::Heavy, at(0.0, -8.0)), 0.0);
    bout.watch(15.0, |bout| harm += bout.harm_to(bout.player().id));
    assert!(harm > 30.0 && bout.actor(heavy).unhurt_for == f32::MAX, "{harm}");
}

#[test]
fn one_that_cannot_get_within_range_takes_cover() {
    // A rail that it can see over and not cross, and a block on its own side.
    let rail = "runs: [(shape: rail, from: (-25, 0, -13), to: (25, 0, -13))]";
    let mut bout = Bout::new(yard(&[[5.0, -16.0, 3.0, 1.0]], rail), 1);
    let id = bout.add(Kind::Gunner, at(0.0, -16.0));
    bout.startle(id);
    bout.until(id, "hide", 8.0);
}
