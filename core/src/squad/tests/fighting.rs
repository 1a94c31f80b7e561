//! Slots, safety and tactics in a fight.

use super::*;

const TARGET: Vec3 = vec3(10.0, 0.0, 0.0);

fn engaged(pattern: Pattern, count: usize, target: Vec3) -> Drill {
    let mut drill = Drill::in_the_open(pattern, count);
    drill.target = Some(target);
    drill.step();
    drill
}

/// A value for each slot, from the left of the line to its right.
fn left_to_right(drill: &Drill, value: impl Fn(&Slot) -> f32) -> Vec<f32> {
    let mut slots: Vec<Slot> = drill.squad.slots().collect();
    slots.sort_by(|a, b| a.pos.z.total_cmp(&b.pos.z));
    slots.iter().map(value).collect()
}

#[test]
fn a_hit_on_the_middle_of_five_gives_the_published_safeties_and_bends_the_line() {
    let mut drill = engaged(LINE, 5, TARGET);
    drill.run(2.0);
    let range = |drill: &Drill| left_to_right(drill, |slot| drill.position(slot.member).distance(TARGET));
    let before = range(&drill);
    drill.squad.hit(drill.holder(0));
    let safeties = left_to_right(&drill, |slot| slot.safety);
    assert!(
        safeties.iter().zip([2.0, 1.1, 0.6, 1.1, 2.0]).all(|(a, b)| (a - b).abs() < 1e-4),
        "{safeties:?}"
    );
    drill.run(1.2);
    let after = range(&drill);
    assert!(
        after[2] > before[2] + 0.7 && after[0] < before[0] - 1.0 && after[4] < before[4] - 1.0,
        "{after:?}"
    );
}

#[test]
fn safety_is_clamped_and_relaxes_toward_one() {
    let mut drill = engaged(LINE, 5, TARGET);
    (0..50).for_each(|_| drill.squad.hit(drill.holder(0)));
    assert_eq!(left_to_right(&drill, |slot| slot.safety), [2.5, 2.5, 0.3, 2.5, 2.5]);
    drill.run(20.0);
    assert!(drill.squad.slots().all(|slot| (slot.safety - 1.0).abs() < 0.02));
}

#[test]
fn a_circle_surrounds_the_target_evenly_and_spreads_when_one_dies() {
    let mut drill = engaged(Pattern::Circle { radius: 5.0 }, 6, vec3(4.0, 0.0, 0.0));
    for count in [6.0, 5.0] {
        drill.run(3.2);
        let spokes: Vec<Vec2> = drill.positions().iter().map(|pos| pos.xz() - Vec2::X * 4.0).collect();
        for (index, spoke) in spokes.iter().enumerate() {
            let others = spokes.iter().enumerate().filter(|other| other.0 != index);
            let nearest = others.map(|(_, other)| spoke.angle_to(*other).abs()).fold(f32::MAX, f32::min);
            assert!(
                (spoke.length() - 5.0).abs() < 0.4 && (nearest.to_degrees() - 360.0 / count).abs() < 6.0,
                "{spokes:?}"
            );
        }
        drill.kill(drill.holder(2));
    }
}

#[test]
fn halves_cover_and_advance_by_turns_until_in_range() {
    let mut drill = engaged(Pattern::Wedge, 6, Vec3::X * 28.0);
    let (first, second) = (drill.roles(Role::Advance), drill.roles(Role::Cover));
    assert_eq!((first.len(), second.len()), (3, 3));
    drill.run(2.6);
    assert_eq!((drill.roles(Role::Cover), drill.roles(Role::Advance)), (first, second));
    drill.run(10.0);
    assert_eq!(drill.roles(Role::Hold).len(), 6);
}

#[test]
fn a_pair_from_one_wing_flanks_while_the_rest_suppress() {
    let mut drill = engaged(LINE, 5, TARGET);
    drill.run(8.0);
    assert_eq!(drill.squad.tactic(), Some(Tactic::Flank));
    let flanking = drill.squad.slots().filter(|slot| slot.order.role == Role::Flank);
    let ways: Vec<_> = flanking.map(|slot| (slot.pos.z, slot.order.place.unwrap().z)).collect();
    assert!(
        ways.len() == 2 && ways.iter().all(|(from, to)| from * ways[0].0 > 0.0 && from * to > 0.0),
        "{ways:?}"
    );
    assert!(ways.iter().all(|(_, to)| to.abs() > 5.0), "{ways:?}");
    assert_eq!(drill.roles(Role::Suppress).len(), 3);
}

#[test]
fn a_broken_squad_falls_back() {
    let mut drill = engaged(LINE, 5, TARGET);
    [0, 1, 2].map(|slot| drill.holder(slot)).into_iter().for_each(|id| drill.kill(id));
    drill.run(4.0);
    assert!(drill.reports.contains(&Report::Tactic(Tactic::FallBack)));
    assert!(drill.positions().iter().all(|pos| pos.distance(TARGET) > 16.0));
}

#[test]
fn a_march_that_a_fight_broke_off_goes_on_afterwards() {
    let mut drill = Drill::in_the_open(Pattern::Wedge, 4);
    drill.squad.command(Command::MoveTo(Vec3::Z * 20.0));
    drill.run(2.0);
    drill.target = Some(TARGET);
    drill.run(4.0);
    assert_eq!(drill.roles(Role::Hold).len(), 4);
    drill.target = None;
    drill.run(12.0);
    assert!(
        drill.reports.last() == Some(&Report::Ready) && drill.positions()[0].distance(Vec3::Z * 20.0) < 0.5
    );
}
