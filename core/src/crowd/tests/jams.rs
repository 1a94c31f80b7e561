//! Dense jams, in doors and passages of random sizes.

use glam::Quat;

use super::*;

/// Metres between the middles of two walkers that touch, less rounding.
const TOUCHING: f32 = 2.0 * RADIUS - 0.02;

/// Two crowds that swap rooms through one opening, and the seconds that they may take.
fn swap_rooms(seed: u64) -> (Yard, f32, String) {
    let mut rng = Pcg32::seed_from_u64(seed);
    let width = rng.random_range(1.2..2.4_f32);
    let depth = if seed.is_multiple_of(2) { 0.4 } else { rng.random_range(1.0..10.0_f32) };
    let (degrees, counts) = (rng.random_range(0.0..90.0_f32), [0; 2].map(|_| rng.random_range(1..=36_usize)));
    let (mut yard, turn) =
        (Yard::new(two_rooms(width, depth), &[], degrees), Quat::from_rotation_y(degrees.to_radians()));
    for (side, count) in [-1.0, 1.0].into_iter().zip(counts) {
        let across = rng.random_range(-6.0..6.0);
        for index in 0..count {
            let (row, file) = ((index / 6) as f32, (index % 6) as f32 - 2.5);
            let from = vec3(side * (depth / 2.0 + 3.0 + row * 1.2), 0.0, across + file * 1.2);
            let id = yard.add(turn * from, rng.random_range(2.8..6.0));
            yard.crowd.go_to(id, turn * vec3(-side * (24.0 - row * 1.6), 0.0, file * 2.0));
        }
    }
    let limit = 25.0 + (counts[0] + counts[1]) as f32 * (1.0 + depth / 8.0);
    (yard, limit, format!("seed {seed}: {counts:?} at an opening {width:.2} m wide and {depth:.1} m deep"))
}

#[test]
fn crowds_that_meet_in_any_opening_take_turns_and_never_overlap() {
    for seed in 0..40 {
        let (mut yard, limit, name) = swap_rooms(seed);
        let seconds = yard.settle(limit);
        let Yard { closest, longest_stall, longest_push, .. } = yard;
        let figures = format!(
            "{name}: {seconds:.0} s, closest {closest:.2} m, longest wait {longest_stall:.1} s and push {longest_push:.1} s"
        );
        println!("{figures}");
        assert!(closest > TOUCHING && longest_stall < 15.0 && longest_push < 3.0, "{figures}");
    }
}

#[test]
fn one_who_pushes_others_into_a_dead_end_backs_out_and_lets_them_by() {
    for inside in 1..=4_u8 {
        let mut boxes = two_rooms(1.3, 12.0);
        boxes.push(floor([5.0, 6.0], [-2.0, 2.0], 4.0));
        let mut yard = Yard::new(boxes, &[], 0.0);
        // It is nearest its goal, so at first it has the right of way.
        yard.send(Vec3::X * -3.0, Vec3::X * 4.4);
        for index in (0..inside).map(f32::from) {
            yard.send(Vec3::X * (4.0 - index), vec3(-24.0, 0.0, index * 2.0));
        }
        yard.settle(30.0);
        assert!(yard.crowd.position(yard.ids[0]).x > 4.0, "{inside}");
        assert!(yard.closest > TOUCHING && yard.longest_push < 3.0, "{inside}");
    }
}
