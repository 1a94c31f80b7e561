//! Annotations beside walls of known height and colour.

use super::*;

const SAND: Ink = [0.9, 0.8, 0.6];
const SOOT: Ink = [0.2, 0.2, 0.22];
const CLEAR: (f32, f32) = (40.0, 160.0);
const EAST: Vec3 = Vec3::new(15.0, 0.0, 0.0);
const WEST: Vec3 = Vec3::new(-15.0, 0.0, 0.0);

fn light(sun_heading: f32, sun_height: f32, fog: (f32, f32)) -> Light {
    let mut light = Light::default();
    (light.sun_heading, light.sun_height, light.fog) = (sun_heading, sun_height, fog);
    light
}

fn noon() -> Light {
    light(0.0, 89.0, CLEAR)
}

/// A wall across the X axis.
fn wall(x: f32, height: f32, ink: Ink) -> (Bounds, Ink) {
    (Bounds::new(Vec3::new(x - 0.2, 0.0, -8.0), Vec3::new(x + 0.2, height, 8.0)), ink)
}

fn annotate(waypoints: &[Vec3], blocks: &[(Bounds, Ink)], light: Light) -> Annotations {
    let ground = (Bounds::new(Vec3::new(-40.0, -1.0, -40.0), Vec3::new(40.0, 0.0, 40.0)), SAND);
    let faces = blocks.iter().chain([&ground]).flat_map(|(block, ink)| block.triangles().map(|t| (t, *ink)));
    Annotations::new(waypoints, faces, &light, &AnnotationSettings::default())
}

fn note(blocks: &[(Bounds, Ink)], light: Light) -> Note {
    annotate(&[Vec3::ZERO], blocks, light).notes[0]
}

#[test]
fn a_high_wall_gives_cover_and_takes_the_view_on_its_side_only() {
    let note = note(&[wall(1.2, 3.0, SAND)], noon());
    assert_eq!((note.cover(EAST), note.cover(WEST), note.exposure(EAST)), (1.0, 0.0, 0.0));
    assert!(note.view(EAST) < 0.1 && note.view(WEST) > 0.6, "{note:?}");
    assert!(note.hiding(EAST) > 2.0 * note.hiding(WEST));
}

#[test]
fn a_low_wall_is_the_best_place_to_shoot_from() {
    let [open, low, high] = [0.0, 1.0, 3.0].map(|height| note(&[wall(1.2, height, SAND)], noon()));
    assert!((low.cover(EAST) - 0.5).abs() < 0.1, "{low:?}");
    assert!(low.sniping(EAST) > open.sniping(EAST) && open.sniping(EAST) > high.sniping(EAST));
}

#[test]
fn high_ground_sees_more() {
    let tower = (Bounds::new(Vec3::new(-1.0, 0.0, -1.0), Vec3::new(1.0, 4.0, 1.0)), SAND);
    let notes = annotate(&[Vec3::Y * 4.0, Vec3::Z * 10.0], &[tower], noon()).notes;
    assert!(notes[0].view(EAST) > notes[1].view(EAST) + 0.1);
}

#[test]
fn a_dark_figure_is_harder_to_spot_against_a_dark_wall() {
    let [dark, pale] = [SOOT, SAND].map(|ink| note(&[wall(-1.2, 3.0, ink)], noon()).exposure(EAST));
    assert!(dark < 0.1 && pale > 0.5, "{dark} {pale}");
}

#[test]
fn shadow_makes_a_figure_harder_to_spot() {
    let [sunlit, shaded] = [270.0, 90.0]
        .map(|sun_heading| note(&[wall(-1.2, 3.0, SAND)], light(sun_heading, 35.0, CLEAR)).exposure(EAST));
    assert!(shaded < sunlit - 0.05, "{shaded} {sunlit}");
}

#[test]
fn fog_and_distance_hide_a_figure_and_fog_shortens_its_view() {
    let (clear, foggy) = (note(&[], noon()), note(&[], light(0.0, 89.0, (2.0, 12.0))));
    assert!(foggy.exposure(EAST) < clear.exposure(EAST) * 0.2);
    assert!(clear.exposure(EAST * 3.0) < clear.exposure(EAST) * 0.7);
    assert!(foggy.view(EAST) < clear.view(EAST) * 0.7);
}

#[test]
fn one_sees_through_under_a_deck() {
    let deck = (Bounds::new(Vec3::new(-5.0, 3.0, -5.0), Vec3::new(5.0, 3.3, 5.0)), SAND);
    assert_eq!(note(&[deck], noon()).view(EAST), note(&[], noon()).view(EAST));
}

#[test]
fn a_note_does_not_depend_on_the_other_waypoints() {
    let blocks = [wall(1.2, 1.0, SAND)];
    let among_others = annotate(&[Vec3::Z * 5.3, Vec3::ZERO, Vec3::X * -7.1], &blocks, noon());
    let (here, alone) = (among_others.at(Vec3::X * 0.5, 1.0).unwrap(), note(&blocks, noon()));
    assert!(
        (here.sniping(EAST) - alone.sniping(EAST)).abs() < 1e-4
            && (here.hiding(WEST) - alone.hiding(WEST)).abs() < 1e-4
    );
    assert_eq!(among_others.at(Vec3::X * 20.0, 5.0), None);
}
