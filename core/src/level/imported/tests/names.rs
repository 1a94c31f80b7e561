//! Markers and suffixes.

use super::*;
use crate::level::{Goal, Item, Kind, Mode, Weapon};

/// The gunner is turned a quarter to the left, by its parent.
pub(super) const MARKERS: &str = r#"{"name": "squad", "rotation": [0, 0.70710678, 0, 0.70710678], "children": [1]},
    {"name": "Enemy_Gunner.001", "translation": [0, 0, 4]}, {"name": "START", "translation": [1, 2, 3]},
    {"name": "spawn", "translation": [5, -0.2, 5]}, {"name": "spawn_2"}, {"name": "barrel.017", "translation": [2, 0, 2]},
    {"name": "pickup_machine_gun", "translation": [3, 0, 3]}"#;

fn bare(nodes: &str) -> Result<Level, FileError> {
    pick(&[("a.gltf", &yard(nodes))])
}

#[test]
fn markers_make_a_mission_and_are_set_down_on_the_floor() {
    let level = bare(MARKERS).unwrap();
    let plan = level.plan();
    assert_eq!((&plan.modes[..], level.mesh_hints()), (&[Mode::Mission, Mode::Survival][..], &[][..]));
    assert!(plan.start.unwrap().abs_diff_eq(Vec3::new(1.0, 0.0, 3.0), 1e-5));
    assert!(plan.spawns.len() == 2 && plan.spawns[0].abs_diff_eq(Vec3::new(5.0, 0.0, 5.0), 1e-5));
    assert_eq!(
        (&plan.barrels[..], plan.pickups[0].item),
        (&[Vec3::new(2.0, 0.0, 2.0)][..], Item::Weapon(Weapon::MachineGun))
    );
    let gunner = &plan.enemies[0];
    assert!(
        gunner.kinds == [Kind::Gunner]
            && gunner.at.abs_diff_eq(Vec3::X * 4.0, 1e-5)
            && (gunner.facing - 90.0).abs() < 0.01
    );
    assert!(matches!(&plan.objectives[0].goal, Goal::Defeat(name) if *name == gunner.name));
}

#[test]
fn a_level_files_own_fields_win_or_add_and_may_refer_to_markers() {
    let ron = r#"Level(version: 1, mesh: (file: "a.gltf"), modes: [mission], start: (7, 0, 7), barrels: [(6, 0, 6)],
        objectives: [(say: "Clear the yard", goal: defeat("enemies"))])"#;
    let level = pick(&[("a.ron", ron), ("a.gltf", &yard(MARKERS))]).unwrap();
    let plan = level.plan();
    assert_eq!(
        (plan.start, plan.barrels.len(), plan.objectives.len()),
        (Some(Vec3::new(7.0, 0.0, 7.0)), 2, 1)
    );
}

#[test]
fn the_scale_and_the_up_axis_apply_to_markers() {
    let floor: Vec<_> =
        sheet(0.0, 2_000.0).iter().map(|face| face.map(|p| Vec3::new(p.x, -p.z, p.y))).collect();
    let nodes = r#"{"mesh": 0}, {"name": "enemy_heavy", "translation": [100, 200, 0], "rotation": [0, 0, 0.70710678, 0.70710678]}"#;
    let ron = r#"Level(version: 1, mesh: (file: "a.gltf", scale: 0.01, up: z))"#;
    let level = pick(&[("a.ron", ron), ("a.gltf", &gltf(&floor, false, nodes))]).unwrap();
    let heavy = &level.plan().enemies[0];
    assert!(
        heavy.at.abs_diff_eq(Vec3::new(1.0, 0.0, -2.0), 1e-5) && (heavy.facing - 90.0).abs() < 0.01,
        "{heavy:?}"
    );
    assert!(level.mesh_hints()[0].contains("needs an empty named `start`"));
}

#[test]
fn other_peoples_nodes_are_not_markers() {
    for nodes in [
        r#"{"name": "barrel", "mesh": 0}"#,
        r#"{"name": "Barrel", "children": [1]}, {"mesh": 0}"#,
        r#"{"name": "gun", "mesh": 0, "children": [1]}, {"name": "barrel"}"#,
        r#"{"name": "Barrel_01"}, {"name": "Barrel_02"}"#,
        r#"{"name": "start", "camera": 0}, {"name": "spawn", "extensions": {"KHR_lights_punctual": {"light": 0}}}"#,
        r#"{"name": "star"}, {"name": "enemy_spawn"}, {"name": "pickup_truck"}, {"name": "starting"}, {"name": 7}"#,
        r#"{"name": "old-skip", "children": [1]}, {"name": "start"}"#,
    ] {
        let level = bare(nodes).unwrap();
        let plan = level.plan();
        assert!(
            plan.start.is_none()
                && plan.barrels.is_empty()
                && plan.spawns.is_empty()
                && level.mesh_hints().is_empty(),
            "{nodes}"
        );
    }
    let bone = yard(r#"{"name": "start"}"#).replace(r#""nodes""#, r#""skins": [{"joints": [0]}], "nodes""#);
    assert_eq!(pick(&[("a.gltf", &bone)]).unwrap().plan().start, None);
}

#[test]
fn a_slip_gets_a_hint() {
    for (nodes, hint) in [
        (
            r#"{"name": "enemy_guner.002"}"#,
            "the empty `enemy_guner.002` is not a marker; did you mean `enemy_gunner`?",
        ),
        (r#"{"name": "start"}, {"name": "spwan"}"#, "did you mean `spawn`?"),
        (r#"{"name": "start"}, {"name": "pickup_rocket"}"#, "`pickup_rocket` is not a marker"),
        (r#"{"name": "start"}, {"name": "start.001"}"#, "`start` is used and not `start.001`"),
        (r#"{"name": "spawn", "translation": [50, 0, 0]}"#, "`spawn` has no floor under it"),
        (r#"{"name": "bush-deco", "mesh": 0}"#, "did you mean `-decor`?"),
    ] {
        let level = bare(nodes).unwrap();
        assert!(matches!(level.mesh_hints(), [only] if only.contains(hint)), "{:?}", level.mesh_hints());
    }
}

#[test]
fn a_marker_past_the_limits_is_refused_by_name() {
    let many = |count: usize| {
        (0..count).map(|n| format!(r#"{{"name": "spawn.{n}"}}"#)).collect::<Vec<_>>().join(",")
    };
    for (nodes, cause) in [
        (r#"{"name": "barrel"}, {"name": "barrel.001"}"#, "node `barrel`: this barrel stands inside another"),
        (
            r#"{"name": "start", "translation": [1e6, 0, 0]}"#,
            "node `start`: a place 1000000 m from the origin",
        ),
        (
            r#"{"name": "start", "translation": [1e39, 0, 0]}"#,
            "node `start`: its place is not a finite number",
        ),
        (&many(501), "node `spawn.500`: 501 spawns; the limit is 500"),
        (&many(4_000), "node `spawn.3000`: the mesh has more markers"),
    ] {
        let (mesh, ron) = (yard(nodes), r#"Level(version: 1, mesh: (file: "a.gltf"))"#);
        for error in
            [pick(&[("a.gltf", &mesh)]), pick(&[("a.gltf", &mesh), ("a.ron", ron)])].map(Result::unwrap_err)
        {
            assert!(error.cause().contains(cause), "{error}");
        }
    }
}

/// Whether the faces above the floor are solid and whether they are drawn, if there are any.
fn role(level: &Level) -> Option<(bool, bool)> {
    let piece = level.pieces().iter().find(|piece| piece.triangles.iter().any(|face| face[0].y > 0.0))?;
    Some((piece.stops == Stops::Everything, piece.visible))
}

#[test]
fn a_suffix_gives_a_node_or_group_its_role() {
    let (ordinary, decoration, unseen) = (Some((true, true)), Some((false, true)), Some((true, false)));
    for (name, own, childs) in [
        ("bush-decor", decoration, decoration),
        ("Bush-DECOR.003", decoration, decoration),
        ("wall-unseen", unseen, unseen),
        ("notes-skip", None, None),
        ("notes_noimp", None, None),
        ("ramp-colonly", unseen, ordinary),
        ("ramp$convcolonly", unseen, ordinary),
        ("UCX_ramp_01", unseen, ordinary),
        ("paths-navmesh", None, ordinary),
        ("wall-col", ordinary, ordinary),
        ("wall_decor", ordinary, ordinary),
        ("skip", ordinary, ordinary),
    ] {
        let mesh = r#""mesh": 0, "translation": [0, 3, 0]"#;
        assert_eq!(role(&bare(&format!(r#"{{"name": "{name}", {mesh}}}"#)).unwrap()), own, "{name}");
        for (child, expected) in [("part", childs), ("", own)] {
            let nodes = format!(r#"{{"name": "{name}", "children": [1]}}, {{"name": "{child}", {mesh}}}"#);
            assert_eq!(role(&bare(&nodes).unwrap()), expected, "{name} with {child:?}");
        }
        for naming in [format!("o {name}\ng part"), format!("g {name}")] {
            let obj = format!(
                "{naming}\nv 0 3 0\nv 0 3 9\nv 9 3 0\nf 1 2 3\no floor\nv 0 0 0\nv 0 0 9\nv 9 0 0\nf 4 5 6"
            );
            assert_eq!(role(&pick(&[("a.obj", &obj)]).unwrap()), own, "{naming}");
        }
    }
}

#[test]
fn decoration_is_outside_the_bounds_the_bake_and_the_extent() {
    let mesh = yard(r#"{"name": "sea-decor", "mesh": 0, "translation": [0, -1, 0], "scale": [500, 1, 500]}"#);
    let ron = r#"Level(version: 1, mesh: (file: "a.gltf"))"#;
    for level in [pick(&[("a.gltf", &mesh)]), pick(&[("a.gltf", &mesh), ("a.ron", ron)])].map(Result::unwrap)
    {
        assert_eq!(
            (level.bounds().size(), level.triangles(), level.pieces().len()),
            (Vec3::new(20.0, 0.0, 20.0), sheet(0.0, 20.0), 2)
        );
    }
    assert!(
        pick(&[("a.gltf", &mesh.replace("floor", "floor-decor"))])
            .unwrap_err()
            .cause()
            .contains("nothing to stand on")
    );
}

#[test]
fn a_file_of_nothing_but_a_navmesh_or_a_collision_mesh_is_a_level_that_shows() {
    for name in ["town-navmesh", "town-colonly"] {
        let level = pick(&[(
            "a.gltf",
            &gltf(&sheet(3.0, 9.0), false, &format!(r#"{{"name": "{name}", "mesh": 0}}"#)),
        )]);
        assert_eq!(role(&level.unwrap()), Some((true, true)));
    }
}
