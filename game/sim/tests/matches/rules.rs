//! Weapons, barrels, pickups, links and checkpoints, as the player meets them.

use breakwater_core::level::Kind;
use breakwater_sim::{Data, Event, Intent, Match, Setup, Tuning};
use glam::Vec3;

use super::{play, stage_of};

const YARD: &str = "ground: [(outline: [(-20, -20), (20, -20), (20, 20), (-20, 20)])], start: (0, 0, 0),
    fence: [(-19, -19), (19, -19), (19, 19), (-19, 19)],";
const FAR_GOAL: &str = "objectives: [(say: \"Go\", goal: reach((at: (-17, 0, 17), radius: 1)))],";
/// A block 4 m high whose south face is at z = -5.
const TOWER: &str = "parts: [(at: (0, 0, -12), size: (38, 4, 14))],";

fn yard(fields: &str) -> Match {
    Match::new(stage_of(&format!("{YARD} {FAR_GOAL} {fields}")), Setup::default()).unwrap()
}

fn north() -> Intent {
    Intent { movement: Vec3::NEG_Z, ..Intent::default() }
}

fn fire_north() -> Intent {
    Intent { face: Some(Vec3::NEG_Z), fire: true, ..Intent::default() }
}

fn feet(game: &Match) -> Vec3 {
    game.field.player().unwrap().pos
}

#[test]
fn the_player_can_move_one_way_and_face_another() {
    let mut game = yard("");
    play(&mut game, Intent { face: Some(Vec3::X), ..north() }, 1.0);
    let player = game.field.player().unwrap();
    assert!(player.pos.z < -4.0 && player.facing.x > 0.99, "{player:?}");
}

#[test]
fn barrels_go_off_in_a_chain_that_hurts_whoever_is_near_and_stops_at_a_gap() {
    let mut game = yard("barrels: [(0, 0, -6), (2.5, 0, -4), (3, 0, -1), (14, 0, 14)]");
    play(&mut game, fire_north(), 2.5);
    assert_eq!(game.field.arena.barrels.len(), 1);
    assert!(game.field.player().unwrap().health < 100.0);
}

#[test]
fn a_wall_shields_from_a_blast() {
    let mut game = yard("barrels: [(0, 0, -8), (3, 0, -8)], parts: [(at: (1.5, 0, -8), size: (0.4, 3, 4))]");
    play(&mut game, fire_north(), 2.0);
    assert_eq!(game.field.arena.barrels.len(), 1);
}

#[test]
fn a_weapon_that_is_picked_up_comes_to_hand_and_health_waits_until_it_is_needed() {
    let mut game = yard("pickups: [(item: weapon(shotgun), at: (0, 0, -3)), (item: health, at: (0, 0, -4))]");
    play(&mut game, north(), 1.5);
    let held = game.field.player().unwrap().arsenal.held().unwrap().weapon;
    assert_eq!(game.field.stage.tuning.weapon(held).name, "shotgun");
    assert_eq!(game.field.pickups.iter().map(|pickup| pickup.is_there()).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn a_locked_door_opens_only_for_its_key() {
    let gateway = "parts: [(at: (-10.5, 0, -6), size: (18, 3, 1)), (at: (10.5, 0, -6), size: (18, 3, 1))],
        links: [door(at: (0, 0, -6), width: 3, key: red)],";
    for (key, passes) in [("blue", false), ("red", true)] {
        let mut game = yard(&format!("{gateway} pickups: [(item: key({key}), at: (0, 0, -1))]"));
        play(&mut game, north(), 2.5);
        assert_eq!(feet(&game).z < -7.0, passes, "{key}");
    }
}

#[test]
fn a_ladder_a_jump_pad_and_a_teleporter_each_take_the_player_up() {
    for link in ["ladder", "jump_pad", "teleporter"] {
        let mut game = yard(&format!("{TOWER} links: [{link}(from: (0, 0, -4.3), to: (0, 4, -5.8))]"));
        play(&mut game, north(), 3.5);
        assert!((feet(&game).y - 4.0).abs() < 0.05, "{link}: {}", feet(&game));
    }
}

#[test]
fn a_lift_carries_the_player_to_its_landing() {
    let mut game = yard(&format!("{TOWER} links: [lift(from: (0, 0, -3.8), to: (0, 4, -5.8))]"));
    play(&mut game, north(), 5.0);
    assert!((feet(&game).y - 4.0).abs() < 0.05 && feet(&game).z < -6.0, "{}", feet(&game));
}

#[test]
fn a_destroyed_wall_opens_a_route() {
    let mut game = yard("breakables: [(at: (0, 0, -6), size: (40, 3, 1), health: 50)]");
    let open = |game: &Match| {
        let [from, to] = [0.0, -12.0].map(|z| game.field.arena.mesh.snap(Vec3::Z * z, 1.0).unwrap());
        game.field.arena.mesh.reachable(from, to, game.field.actors.keys())
    };
    assert!(!open(&game));
    play(&mut game, fire_north(), 2.0);
    assert!(open(&game));
}

#[test]
fn a_player_who_walks_off_the_edge_is_counted_and_put_back() {
    let unfenced = "ground: [(outline: [(-20, -3), (20, -3), (20, 20), (-20, 20)])], start: (0, 0, 0),";
    let mut game = Match::new(stage_of(&format!("{unfenced} {FAR_GOAL}")), Setup::default()).unwrap();
    play(&mut game, north(), 1.0);
    play(&mut game, Intent::default(), 1.5);
    assert_eq!(game.field.tally.fell, 1);
    assert!(feet(&game).y.abs() < 0.05);
}

#[test]
fn a_checkpoint_keeps_the_place_the_weapons_and_the_objective() {
    let stage = stage_of(&format!(
        "{YARD} pickups: [(item: weapon(railgun), at: (0, 0, -3))], objectives: [
            (say: \"First\", goal: reach((at: (0, 0, -8), radius: 1))),
            (say: \"Second\", goal: reach((at: (9, 0, 9), radius: 1)))]"
    ));
    let mut game = Match::new(stage.clone(), Setup::default()).unwrap();
    while !game.field.events.contains(&Event::ObjectiveDone) && game.field.tick < 200 {
        game.step(north());
    }
    let resumed =
        Match::new(stage, Setup { checkpoint: game.checkpoint().cloned(), ..Setup::default() }).unwrap();
    assert_eq!(resumed.status().task.to_string(), "Second");
    assert!(feet(&resumed).distance(feet(&game)) < 0.1);
    assert_eq!(resumed.field.player().unwrap().arsenal.slots().len(), 2);
    assert!(!resumed.field.pickups[0].is_there());
}

#[test]
fn a_players_tables_take_the_rows_that_they_lack_from_the_built_in_ones() {
    let folder = tempfile::tempdir().unwrap();
    let bodies = "{gunner: Body(health: 7, radius: 0.5, height: 2, speed: 3, turn_rate: 90, weapons: [])}";
    std::fs::create_dir(folder.path().join("tuning")).unwrap();
    std::fs::write(folder.path().join("tuning/bodies.ron"), bodies).unwrap();
    std::fs::write(folder.path().join("tuning/weapons.ron"), "[]").unwrap();
    let tuning = Tuning::load(&Data { overrides: Some(folder.path().into()) }).unwrap();
    assert_eq!(tuning.body(Kind::Gunner).health, 7.0);
    assert!(tuning.weapon_named(&tuning.body(Kind::Stalker).weapons[0]).is_some());
    // Nothing needs grenades, so a file that leaves them out has none.
    assert!(tuning.weapon_named("grenade").is_none());
}
