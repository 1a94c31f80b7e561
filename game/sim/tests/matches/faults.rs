//! The explorer on the built-in levels, on sound meshes, and on meshes and levels with planted faults.

use breakwater_core::geometry::{Bounds, Triangle};
use breakwater_core::level::Level;
use breakwater_core::terrain::survey::Fault::{self, Hole, Trap, Unreachable};
use breakwater_sim::{Data, Stage, built_in_levels};
use glam::{Quat, Vec3};

use super::stage_of;

/// `[x, z, x, z]`.
type Rectangle = [f32; 4];

const YARD: Rectangle = [-7.0, -7.0, 7.0, 7.0];
const START: Vec3 = Vec3::new(-5.5, 0.0, -5.5);

/// A bare mesh under construction.
#[derive(Default)]
struct Site(Vec<Triangle>);

impl Site {
    fn block(mut self, [x0, z0, x1, z1]: Rectangle, low: f32, high: f32) -> Self {
        self.0.extend(Bounds::new(Vec3::new(x0, low, z0), Vec3::new(x1, high, z1)).triangles());
        self
    }

    fn quad(mut self, [a, b, c, d]: [Vec3; 4]) -> Self {
        self.0.extend([[a, b, c], [a, c, d]]);
        self
    }

    /// A sheet that goes from one height to another along X.
    fn ramp(self, [x0, z0, x1, z1]: Rectangle, from: f32, to: f32) -> Self {
        self.quad([(x0, from, z0), (x0, from, z1), (x1, to, z1), (x1, to, z0)].map(Vec3::from))
    }

    /// The floor of `area` without `opening`.
    fn floor_round(self, area: Rectangle, opening: Rectangle) -> Self {
        let ([x0, z0, x1, z1], [a0, b0, a1, b1]) = (area, opening);
        let slabs = [[x0, z0, a0, z1], [a1, z0, x1, z1], [a0, z0, a1, b0], [a0, b1, a1, z1]];
        slabs.into_iter().fold(self, |site, slab| site.block(slab, -4.0, 0.0))
    }

    /// The yard's walls, with a gap between two values of Z in the one toward +X.
    fn walls_with_gap(self, from: f32, to: f32) -> Self {
        let walls = [
            [-7.3, -7.3, 7.3, -7.0],
            [-7.3, 7.0, 7.3, 7.3],
            [-7.3, -7.0, -7.0, 7.0],
            [7.0, -7.0, 7.3, from],
            [7.0, to, 7.3, 7.0],
        ];
        walls
            .into_iter()
            .filter(|wall| wall[1] < wall[3])
            .fold(self, |site, wall| site.block(wall, -4.0, 5.0))
    }

    fn walls(self) -> Self {
        self.walls_with_gap(0.0, 0.0)
    }

    /// A wall across the yard at X = 0, with a door in it.
    fn divided(self, door: f32) -> Self {
        self.block([0.0, -7.0, 0.4, 1.3], 0.0, 3.0).block([0.0, 1.3 + door, 0.4, 7.0], 0.0, 3.0)
    }

    /// Explores it at several rotations, and expects these faults, each within a metre and a half.
    #[track_caller]
    fn has(self, expected: &[(Fault, [f32; 3])]) {
        for degrees in [0.0_f32, 17.0, 32.0, 131.0] {
            let turn = Quat::from_rotation_y(degrees.to_radians());
            let level = Level::bare("site", self.0.iter().map(|face| face.map(|p| turn * p)).collect());
            let stage = Stage::new("site", level.unwrap(), Data::default()).unwrap();
            let exploration = stage.explore(turn * START, |_, _| ());
            let found: Vec<_> =
                exploration.findings().iter().map(|f| (f.fault, turn.inverse() * f.pos)).collect();
            let is_found = |&(fault, pos): &(Fault, [f32; 3])| {
                found.iter().any(|f| f.0 == fault && f.1.distance(pos.into()) < 1.5)
            };
            assert!(
                found.len() == expected.len() && expected.iter().all(is_found),
                "turned {degrees}: {found:?}"
            );
        }
    }
}

fn floor() -> Site {
    Site::default().block(YARD, -1.0, 0.0)
}

fn yard_round(opening: Rectangle) -> Site {
    Site::default().floor_round(YARD, opening).walls()
}

fn pit(opening: Rectangle, depth: f32) -> Site {
    yard_round(opening).block(opening, -4.0, -depth)
}

#[test]
fn every_built_in_level_is_sound() {
    for name in built_in_levels() {
        let stage = Stage::load(name).unwrap();
        let exploration = stage.exploration();
        let found: Vec<_> =
            exploration.findings().iter().map(|finding| (finding.fault, finding.pos)).collect();
        assert!(found.is_empty() && exploration.waypoints().len() > 100, "{name}: {found:?}");
    }
}

#[test]
fn a_walled_yard_with_pillars_and_tight_corners_is_sound() {
    let wedge = [(7.0, 0.0, 6.0), (-3.0, 0.0, 3.0), (-3.0, 3.0, 3.0), (7.0, 3.0, 6.0)].map(Vec3::from);
    floor()
        .walls()
        .block([-2.0, -2.0, -1.0, -1.0], 0.0, 3.0)
        .block([2.0, -6.1, 5.0, -3.0], 0.0, 1.0)
        .quad(wedge)
        .has(&[]);
}

#[test]
fn a_hole_in_the_floor_is_one_finding_whatever_its_size() {
    yard_round([1.2, 0.7, 2.2, 1.7]).has(&[(Hole, [1.7, 0.0, 1.2])]);
    yard_round([-3.0, -3.0, 4.0, 4.0]).has(&[(Hole, [0.5, 0.0, 0.5])]);
}

#[test]
fn a_crack_or_a_slit_that_the_body_does_not_fit_is_no_hole() {
    yard_round([1.0, -4.0, 1.4, 4.0]).has(&[]);
    yard_round([1.0, -4.0, 1.6, 4.0]).has(&[]);
    for width in [0.7, 0.71, 0.72, 0.74] {
        yard_round([1.0, -4.0, 1.0 + width, 4.0]).has(&[]);
    }
    floor().walls_with_gap(2.0, 2.5).has(&[]);
}

#[test]
fn a_gap_in_a_wall_and_an_open_edge_are_one_hole_each() {
    floor().walls_with_gap(2.1, 3.0).has(&[(Hole, [7.0, 0.0, 2.5])]);
    floor().walls_with_gap(-7.0, 7.0).has(&[(Hole, [7.0, 0.0, 0.0])]);
}

#[test]
fn the_whole_brink_beyond_a_gap_is_one_hole_and_is_reported_by_the_gap() {
    let apron = Site::default().block([-9.0, -9.0, 8.5, 9.0], -1.0, 0.0);
    apron.walls_with_gap(2.0, 3.2).has(&[(Hole, [8.5, 0.0, 2.6])]);
}

#[test]
fn a_pit_is_one_trap_whatever_its_size() {
    pit([1.0, 1.0, 2.2, 2.2], 1.0).has(&[(Trap, [1.6, -1.0, 1.6])]);
    pit([-3.0, -3.0, 5.0, 5.0], 2.0).has(&[(Trap, [1.0, -2.0, 1.0])]);
}

#[test]
fn a_pit_no_deeper_than_a_step_is_no_trap() {
    pit([-1.0, -1.0, 3.0, 3.0], 0.5).has(&[]);
}

#[test]
fn a_sloped_pit_is_a_trap_only_if_it_is_too_steep_to_climb() {
    let trench = |depth: f32, flat: f32| {
        let site =
            yard_round([-2.0 - flat, -3.0, 2.0 + flat, 3.0]).block([-flat, -3.0, flat, 3.0], -4.0, -depth);
        site.ramp([-2.0 - flat, -3.0, -flat, 3.0], 0.0, -depth).ramp(
            [flat, -3.0, 2.0 + flat, 3.0],
            -depth,
            0.0,
        )
    };
    trench(1.5, 1.0).has(&[]);
    trench(3.0, 1.0).has(&[(Trap, [0.0, -3.0, 0.0])]);
    trench(3.0, 0.0).has(&[(Trap, [0.0, -3.0, 0.0])]);
}

#[test]
fn a_drop_is_no_trap_if_a_narrow_ramp_or_stairs_lead_back() {
    let sunken = || pit([-3.0, -3.0, 5.0, 5.0], 2.0);
    sunken().ramp([-3.0, 0.3, 2.0, 1.3], 0.0, -2.0).has(&[]);
    let step = |site: Site, i: u8| {
        site.block([-3.0, 2.0, -2.6 + 0.4 * f32::from(i), 3.0], -2.0, -0.25 * f32::from(i + 1))
    };
    (0..7).fold(sunken(), step).has(&[]);
}

#[test]
fn a_fault_is_found_behind_a_narrow_door_but_not_behind_a_wall() {
    yard_round([3.0, -4.0, 5.0, -2.0]).divided(0.85).has(&[(Hole, [4.0, 0.0, -3.0])]);
    yard_round([3.0, -4.0, 5.0, -2.0]).divided(0.5).has(&[]);
}

#[test]
fn a_fault_is_found_beyond_a_long_narrow_corridor() {
    for width in [0.9, 1.1] {
        let corridor = |site: Site| {
            site.block([-4.0, -7.0, 4.0, 0.0], 0.0, 3.0).block([-4.0, width, 4.0, 7.0], 0.0, 3.0)
        };
        corridor(floor().walls()).has(&[]);
        corridor(yard_round([4.5, 4.0, 6.5, 6.0])).has(&[(Hole, [5.5, 0.0, 5.0])]);
    }
}

#[test]
fn a_fault_is_found_beyond_a_plank_that_is_narrower_than_the_body() {
    let (trench, opening) = ([-4.0, -7.0, 3.0, 7.0], [4.5, 4.0, 6.5, 6.0]);
    let banks =
        Site::default().block([-7.0, -7.0, -4.0, 7.0], -4.0, 0.0).floor_round([3.0, -7.0, 7.0, 7.0], opening);
    let site = banks.block(trench, -4.0, -3.0).block([-4.0, 6.0, 3.0, 6.6], -0.2, 0.0).walls();
    site.has(&[(Trap, [-0.5, -3.0, 0.0]), (Hole, [5.5, 0.0, 5.0])]);
}

#[test]
fn a_gap_in_the_wall_of_two_storeys_is_one_hole() {
    let upstairs = floor().block([3.0, -7.0, 7.0, 7.0], 2.8, 3.0).ramp([-3.0, 5.0, 3.0, 7.0], 0.0, 3.0);
    upstairs.walls_with_gap(-1.0, 1.0).has(&[(Hole, [7.0, 1.5, 0.0])]);
}

#[test]
fn separate_faults_are_separate_findings() {
    let (west, east) = ([-3.0, 0.0, -1.0, 2.0], [1.0, 0.0, 3.0, 2.0]);
    let site =
        || Site::default().floor_round([-7.0, -7.0, 0.0, 7.0], west).floor_round([0.0, -7.0, 7.0, 7.0], east);
    site().walls().has(&[(Hole, [-2.0, 0.0, 1.0]), (Hole, [2.0, 0.0, 1.0])]);
    let pits = site().block(west, -4.0, -2.0).block(east, -4.0, -2.0).walls_with_gap(-5.0, -3.0);
    pits.has(&[(Trap, [-2.0, -2.0, 1.0]), (Trap, [2.0, -2.0, 1.0]), (Hole, [7.0, 0.0, -4.0])]);
}

/// The faults of a fenced level of 16 by 8 m, with the names of the targets in each.
fn faults_of(fields: &str) -> Vec<(Fault, String)> {
    let outline = "[(-8, -4), (8, -4), (8, 4), (-8, 4)]";
    let stage = stage_of(&format!("ground: [(outline: {outline})], fence: {outline}, {fields}"));
    let placements = stage.placements();
    let names = |targets: &[usize]| {
        targets.iter().map(|&i| placements[i].name.as_str()).collect::<Vec<_>>().join(", ")
    };
    stage.exploration().findings().iter().map(|finding| (finding.fault, names(&finding.targets))).collect()
}

const DOORWAY: &str =
    "start: (-6, 0, 0), parts: [(at: (0, 0, -2.5), size: (0.5, 3, 3)), (at: (0, 0, 2.5), size: (0.5, 3, 3))]";
const TERRACE: &str = "parts: [(at: (5, 0, 0), size: (6, 4, 8))]";

#[test]
fn a_key_that_can_be_reached_opens_its_door_and_one_that_cannot_is_the_only_finding() {
    let with_key = |key: &str| {
        let pickups = format!("pickups: [(item: health, at: (6, 0, 0)), (item: ammo, at: (6, 0, 2)), {key}]");
        faults_of(&format!(
            "{DOORWAY}, links: [door(at: (0, 0, 0), width: 2, turn: 90, key: red)], {pickups}"
        ))
    };
    assert_eq!(with_key("(item: key(red), at: (-6, 0, 3))"), []);
    assert_eq!(with_key("(item: key(red), at: (4, 0, 3))"), [(Unreachable, "pickups[2] key(red)".into())]);
}

#[test]
fn a_target_is_reached_only_from_where_the_game_would_count_it() {
    let pillar = |height: f32, target: &str| {
        let target = target.replace("TOP", &format!("(3, {height}, 0)"));
        faults_of(&format!(
            "start: (-6, 0, 0), parts: [(at: (3, 0, 0), size: (0.6, {height}, 0.6))], {target}"
        ))
        .len()
    };
    assert_eq!([0.8, 1.3].map(|height| pillar(height, "pickups: [(item: health, at: TOP)]")), [0, 1]);
    let goal = "objectives: [(say: \"Go\", goal: reach((at: TOP, radius: 4)))]";
    assert_eq!([1.0, 3.0].map(|height| pillar(height, goal)), [0, 1]);
    assert_eq!(["spawns: [(3.4, 0, 0)]", "spawns: [(3, 0, 0)]"].map(|spawn| pillar(3.0, spawn)), [0, 1]);
}

#[test]
fn a_start_over_nothing_is_the_only_finding() {
    assert_eq!(faults_of("start: (30, 0, 0), spawns: [(3, 0, 0)]"), [(Hole, String::new())]);
}

#[test]
fn a_wall_that_can_be_blown_up_cuts_nothing_off() {
    let wall = "breakables: [(at: (0, 0, 0), size: (0.5, 3, 2), health: 50)]";
    assert_eq!(faults_of(&format!("{DOORWAY}, {wall}, spawns: [(6, 0, 0)]")), []);
}

#[test]
fn every_kind_of_link_reaches_a_terrace_that_is_otherwise_cut_off() {
    let by = |link: &str| {
        faults_of(&format!(
            "{TERRACE}, start: (-6, 0, 0), links: [{link}], spawns: [(6, 4, 2)], pickups: [(item: ammo, at: (6, 4, -2))]"
        ))
    };
    assert_eq!(by(""), [(Unreachable, "pickups[0] ammo, spawns[0]".into())]);
    for (kind, x) in [("ladder", 1.4), ("lift", 0.7), ("jump_pad", -2.0), ("teleporter", -3.0)] {
        assert_eq!(by(&format!("{kind}(from: ({x}, 0, 0), to: (3, 4, 0))")), [], "{kind}");
    }
}

#[test]
fn a_one_way_drop_is_a_trap_unless_the_mission_ends_below_or_a_ladder_leads_back() {
    let with = |fields: &str| faults_of(&format!("{TERRACE}, start: (6, 4, 0), {fields}"));
    assert_eq!(with(""), [(Trap, String::new())]);
    assert_eq!(with("objectives: [(say: \"Go\", goal: reach((at: (-6, 0, 0), radius: 1)))]"), []);
    assert_eq!(with("links: [ladder(from: (1.4, 0, 0), to: (3, 4, 0))]"), []);
}

#[test]
fn a_drop_that_can_be_taken_before_the_key_is_a_trap() {
    let parts = "parts: [(at: (6, 0, 0), size: (4, 2, 8)), (at: (-3, 0, -2.5), size: (0.5, 5, 3)), (at: (-3, 0, 2.5), size: (0.5, 5, 3))]";
    let way_on = "links: [door(at: (-3, 0, 0), width: 2, turn: 90, key: red)], objectives: [(say: \"Go\", goal: reach((at: (-6, 0, 0), radius: 1)))]";
    let key_at = |at: &str| {
        faults_of(&format!("{parts}, {way_on}, start: (6, 2, 0), pickups: [(item: key(red), at: {at})]"))
    };
    assert_eq!(key_at("(7, 2, 3)"), [(Trap, String::new())]);
    assert_eq!(key_at("(0, 0, 3)"), []);
}

#[test]
fn no_door_lets_only_the_player_through() {
    for door in [0.7, 0.73, 0.75, 0.78, 0.8, 0.9, 1.5] {
        let level = Level::bare("site", floor().walls().divided(door).0).unwrap();
        let exploration = Stage::new("site", level, Data::default()).unwrap().explore(START, |_, _| ());
        assert_eq!((exploration.findings(), exploration.disagreements()), (&[][..], &[][..]), "{door}");
        assert_eq!(exploration.waypoints().any(|pos| pos.x > 2.0), door >= 0.8, "{door}");
    }
}

#[test]
fn a_teleporter_that_fills_a_passage_cuts_off_what_the_navmesh_thinks_is_open() {
    let stage = stage_of(
        "ground: [(outline: [(-8, -4), (8, -4), (8, 4), (-8, 4)])], fence: [(-8, -4), (8, -4), (8, 4), (-8, 4)],
        parts: [(at: (0, 0, -2.35), size: (3, 3, 3.3)), (at: (0, 0, 2.35), size: (3, 3, 3.3))],
        links: [teleporter(from: (0, 0, 0), to: (-6, 0, 3))], start: (-6, 0, 0), spawns: [(6, 0, 0)]",
    );
    let exploration = stage.exploration();
    assert_eq!(Vec::from_iter(exploration.findings().iter().map(|found| found.fault)), [Unreachable]);
    let [disagreement] = exploration.disagreements() else { panic!("{:?}", exploration.disagreements()) };
    assert!(!disagreement.body_passes && disagreement.pos.length() < 2.5, "{disagreement:?}");
}
