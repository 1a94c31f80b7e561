//! Role assignment within a plan: who goes round the side and to where, and who throws the grenade.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::MemberId;
use super::fight::FightContext;
use super::formation::{Formation, SlotHolder};
use crate::crowd::{ground_at, level};

/// Radians round the target, from the squad's own side, at which each of the pair ends up.
const FLANK_ANGLES: [f32; 2] = [1.95, 1.55];
/// How near to the target a flank ends, as a share of the squad's fighting range.
const FLANK_RANGE: f32 = 0.8;
/// What counts for and against a flanker, in metres a second of top speed.
const FOR_EACH_METRE_OUT: f32 = 0.3;
const PINNED: f32 = 3.0;
const COMMANDS: f32 = 10.0;

/// One member's part in a plan.
#[derive(Clone, Copy, Debug)]
pub(super) struct Job {
    pub member: MemberId,
    pub place: Option<Vec3>,
}

/// Two shooters from one wing, and places on that side of the target. One shooter is always left to
/// suppress.
pub(super) fn flankers(
    context: &FightContext,
    formation: &Formation,
    target: Vec3,
    facing: Vec2,
) -> [Option<Job>; 2] {
    let shooters = || formation.members.iter().filter(|member| !member.state.melee);
    let place = |side: f32, angle: f32| {
        let way = level(Vec2::from_angle(angle * side).rotate(-facing));
        let ideal = target + way * context.rules.range * FLANK_RANGE;
        ground_at(context.mesh, target).map(|from| context.mesh.walk(from, ideal).end.pos)
    };
    let merit = |member: &SlotHolder, side: f32| {
        let out = (-facing).perp_dot((member.state.feet - target).xz()) * side;
        member.state.top_speed + FOR_EACH_METRE_OUT * out
            - PINNED * f32::from(member.state.pinned)
            - COMMANDS * f32::from(member.state.commands)
    };
    let best = |side: f32, taken: Option<MemberId>| {
        let free = shooters().filter(|member| Some(member.id) != taken);
        free.max_by(|a, b| merit(a, side).total_cmp(&merit(b, side)))
    };
    // The side with open ground beside the target, and of two such the one with the better runner.
    let appeal = |side: f32| {
        let room = place(side, FLANK_ANGLES[0]).map_or(0.0, |place| place.distance(target));
        room + best(side, None).map_or(0.0, |member| merit(member, side))
    };
    let side = if appeal(1.0) >= appeal(-1.0) { 1.0 } else { -1.0 };
    let first = best(side, None);
    let second = best(side, first.map(|member| member.id)).filter(|_| shooters().count() > 2);
    let job = |member: Option<&SlotHolder>, angle: f32| {
        // With a wall close beside the target, it is left to find a place of its own.
        let place = place(side, angle).filter(|place| place.distance(target) > context.rules.range / 2.0);
        member.map(|member| Job { member: member.id, place })
    };
    [job(first, FLANK_ANGLES[0]), job(second, FLANK_ANGLES[1])]
}

/// One who could land a grenade.
pub(super) fn thrower(formation: &Formation) -> [Option<Job>; 2] {
    let able = formation.members.iter().find(|member| member.state.has_throw);
    [able.map(|member| Job { member: member.id, place: None }), None]
}
