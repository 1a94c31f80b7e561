//! Commands, and the reports that answer them.

use super::*;
use crate::level::{Key, LinkKind};

#[test]
fn only_those_who_are_invited_and_accept_join() {
    let mut squad = Squad::new(Pattern::Wedge, SquadRules::default());
    let [keen, shy, stranger] = [0, 1, 2].map(MemberId);
    squad.command(Command::Invite(keen));
    squad.command(Command::Invite(shy));
    squad.answer(keen, true);
    squad.answer(shy, false);
    squad.answer(stranger, true);
    let reports: Vec<Report> = std::iter::from_fn(|| squad.report()).collect();
    assert_eq!(
        reports,
        [Report::Invited(keen), Report::Invited(shy), Report::Joined(keen), Report::Declined(shy)]
    );
    assert_eq!([keen, shy, stranger].map(|id| squad.has(id)), [true, false, false]);
}

#[test]
fn a_commander_appoints_reshapes_kicks_and_disbands() {
    let mut drill = Drill::in_the_open(Pattern::Wedge, 5);
    let (last, second) = (drill.holder(4), drill.holder(1));
    drill.squad.command(Command::SetLeader(last));
    drill.squad.command(Command::Kick(second));
    drill.squad.command(Command::SetPattern(Pattern::Column));
    drill.obey(Command::MoveTo(Vec3::Z * 20.0), 15.0, |_| {});
    assert_eq!(drill.reports, [Report::Left(second), Report::Leader(last), Report::Ready]);
    assert!(drill.position(last).distance(Vec3::Z * 20.0) < 0.5 && drill.positions().len() == 4);
    assert!(drill.positions().windows(2).all(|pair| (pair[0].z - pair[1].z - 1.5).abs() < 0.5));

    drill.squad.command(Command::Disband);
    drill.step();
    assert_eq!((drill.squad.slots().len(), drill.reports.last()), (0, Some(&Report::Disbanded)));
}

#[test]
fn a_leader_who_dies_on_the_march_is_replaced_and_the_rest_arrive() {
    let mut drill = Drill::in_the_open(Pattern::Wedge, 6);
    drill.squad.command(Command::MoveTo(Vec3::X * 30.0));
    drill.run(4.0);
    let leader = drill.holder(0);
    drill.kill(leader);
    drill.reports.clear();
    drill.run(12.0);
    assert!(
        matches!(drill.reports[..], [Report::Left(_), Report::Leader(_), Report::Ready]),
        "{:?}",
        drill.reports
    );
    assert_ne!(drill.reports[1], Report::Leader(leader));
    assert!(drill.positions()[0].distance(Vec3::X * 30.0) < 0.5 && drill.out_of_shape() < 0.3);
}

#[test]
fn a_line_closes_up_over_its_dead_by_half_a_step_each() {
    let mut drill = Drill::in_the_open(LINE, 7);
    drill.run(1.0);
    drill.kill(drill.holder(0));
    drill.step();
    let moves: f32 = drill.squad.slots().map(|slot| slot.pos.distance(drill.position(slot.member))).sum();
    assert!((moves - 6.0 * 0.75).abs() < 0.6, "{moves}");
    drill.run(2.0);
    assert!(drill.out_of_shape() < 0.2);
}

#[test]
fn a_goal_behind_a_locked_door_is_reported_from_the_nearest_place() {
    let (yard, start, goal) = linked(LinkKind::Door(Some(Key::Red)));
    let mut drill = Drill::formed(yard, Pattern::Wedge, 3, start, goal);
    drill.squad.command(Command::MoveTo(goal));
    drill.run(10.0);
    assert_eq!(drill.reports.last(), Some(&Report::Unreachable));
    assert!(drill.positions().iter().all(|pos| (-4.0..0.0).contains(&pos.x)));
}
