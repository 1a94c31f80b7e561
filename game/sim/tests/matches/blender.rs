//! Levels from modelling programs: the example of docs/blender.md, and floors that are wound downward.

use breakwater_core::geometry::Bounds;
use breakwater_core::level::{Mode, Stops};
use breakwater_sim::{Data, Pilot, load_picked_level};

use super::*;

const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/examples/fishing_quay.glb");

#[test]
fn the_example_is_a_mission_in_its_own_colours_with_nothing_amiss() {
    let files = [("fishing_quay.glb".to_owned(), std::fs::read(EXAMPLE).unwrap())];
    let level = load_picked_level(&files, &Data::default()).unwrap();
    let plan = level.plan();
    assert_eq!(
        (plan.modes[0], plan.start, level.mesh_hints()),
        (Mode::Mission, Some(Vec3::Z * 16.0), &[][..])
    );
    assert_eq!([plan.enemies.len(), plan.pickups.len(), plan.barrels.len(), plan.spawns.len()], [4, 5, 2, 3]);
    assert!(plan.enemies.iter().any(|group| group.at.x == -4.0 && (group.facing - 90.0).abs() < 0.01));

    let stopped_by = |colour: [u8; 3]| {
        level.pieces().iter().find(|piece| piece.colours.contains(&[colour; 3])).map(|piece| piece.stops)
    };
    let (sand, leaf) = ([0xE8, 0xCF, 0x96], [0x4F, 0x94, 0x55]);
    assert_eq!([sand, leaf].map(stopped_by), [Some(Stops::Everything), Some(Stops::Nothing)]);
    assert!(
        level.bounds().size().cmplt(Vec3::new(50.0, 9.0, 50.0)).all(),
        "the sea and the notes are not in it"
    );
}

#[test]
fn the_bot_wins_the_example() {
    let stage = Arc::new(Stage::load(EXAMPLE).unwrap());
    for seed in 1..=3 {
        let mut game =
            Match::new(stage.clone(), Setup { pilot: Pilot::Bot, seed, ..Setup::default() }).unwrap();
        play(&mut game, Intent::default(), 0.1);
        assert_eq!(game.field.actors.iter().filter(|actor| actor.kind.is_machine()).count(), 4);
        play(&mut game, Intent::default(), 180.0);
        assert!(game.outcome().is_some_and(|outcome| outcome.won), "seed {seed}: {:?}", game.status());
    }
}

#[test]
fn a_floor_that_faces_down_is_played_on_and_walked_round_its_crate() {
    let floor = "v 10 0 -10\nv 10 0 10\nv -10 0 10\nv -10 0 -10\nf 1 2 3 4\n";
    let vertex = |corner: Vec3| format!("v {} {} {}\n", corner.x, corner.y, corner.z);
    let faces = Bounds::new(Vec3::new(2.0, 0.0, 2.0), Vec3::new(6.0, 2.5, 6.0)).triangles();
    let obj = floor.to_owned() + &faces.map(|face| face.map(vertex).concat() + "f -3 -2 -1\n").concat();
    let level = load_picked_level(&[("yard.obj".to_owned(), obj.into())], &Data::default()).unwrap();
    let stage = Stage::new("yard.obj", level, Data::default()).unwrap();
    assert!(stage.start.y.abs() < 0.1, "{}", stage.start);
    assert!(stage.mesh.snap(Vec3::new(-8.0, 0.0, 8.0), 0.2).is_some());
    assert!(stage.mesh.snap(Vec3::new(4.0, 0.0, 4.0), 1.0).is_none(), "there is no floor inside the crate");
}
