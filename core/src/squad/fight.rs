//! A squad in a fight: turns a [`Tactic`] into slots round the target, and a role for each member.
//!
//! A line that faces the target, or a circle round it, comes from Leszczynski (2013), section 4.5.2. Ours
//! moves each slot to ground that its member can reach, with a clear run to the target where there is one.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::formation::{AssignmentCost, Formation, SlotHolder, turned};
use super::jobs::{self, Job};
use super::tactics::{TacticInputs, choose};
use super::{Pattern, SquadRules, Tactic};
use crate::crowd::{ground_at, level};
use crate::mind::{Contact, Order, Role};
use crate::nav::{NavMesh, NavPoint};

/// Metres that a target moves before the formation does, so that it does not shuffle all the time.
const TARGET_SLACK: f32 = 1.5;
/// The formation turns to face its target when the cosine of the angle to it falls below this.
const TURN_COS: f32 = 0.9;
/// Metres from the target within which high safety moves a slot no nearer.
const CLOSEST: f32 = 3.0;
/// Radians from straight away from the threat at which a rally point is looked for.
const RALLY_ANGLES: [f32; 7] = [0.0, 0.5, -0.5, 1.0, -1.0, 1.5, -1.5];

/// The inputs of a squad's decision in a fight.
pub(super) struct FightContext<'a> {
    pub mesh: &'a NavMesh,
    pub rules: &'a SquadRules,
    pub now: f32,
    pub most_members: usize,
}

#[derive(Clone, Debug)]
pub(super) struct FightState {
    pub tactic: Option<Tactic>,
    /// When the tactic began.
    since: f32,
    /// Where the target is taken to be.
    focus: Vec3,
    facing: Vec2,
    /// The flankers, or the thrower.
    jobs: [Option<Job>; 2],
    last_plan: Option<Tactic>,
    /// The pattern that it has left for a fighting line, and takes up again afterwards.
    pub marched_in: Option<Pattern>,
    /// Where it is falling back to.
    rally: Option<NavPoint>,
}

impl FightState {
    pub fn new(formation: &mut Formation, target: Vec3, rules: &SquadRules) -> Self {
        let facing = (target - formation.centre()).xz().normalize_or(Vec2::X);
        let angle = rules.fight_angle.filter(|_| !matches!(formation.pattern, Pattern::Circle { .. }));
        let marched_in =
            angle.map(|angle| std::mem::replace(&mut formation.pattern, Pattern::Line { angle }));
        formation.shape(rules.spacing);
        Self {
            tactic: None,
            since: 0.0,
            focus: target,
            facing,
            jobs: [None; 2],
            last_plan: None,
            marched_in,
            rally: None,
        }
    }

    /// Decides afresh. `regroup` is set when the members or the pattern have changed.
    pub fn think(
        &mut self,
        context: &FightContext,
        formation: &mut Formation,
        contact: &Contact,
        regroup: bool,
    ) {
        let offset = (contact.pos - formation.centre()).xz();
        if self.focus.distance(contact.pos) > TARGET_SLACK {
            self.focus = contact.pos;
        }
        if offset.length() > CLOSEST
            && offset.normalize().dot(self.facing) < TURN_COS
            && self.tactic != Some(Tactic::Flank)
        {
            self.facing = offset.normalize();
        }
        let inputs = TacticInputs {
            present: self.tactic.map(|tactic| (tactic, context.now - self.since)),
            members: formation.members.len(),
            most_members: context.most_members,
            shooters: formation.members.iter().filter(|member| !member.state.melee).count(),
            has_throw: formation.members.iter().any(|member| member.state.has_throw),
            last_plan: self.last_plan,
            distance: offset.length(),
            lost_for: context.now - contact.time,
        };
        let tactic = choose(inputs, context.rules);
        let changed = self.tactic.replace(tactic) != Some(tactic);
        if changed {
            self.begin(context, formation, tactic);
        }
        self.lay(context, formation);
        if changed || regroup {
            formation.reassign(AssignmentCost::Distance);
            self.lay(context, formation);
        }
        let moving_half = ((context.now - self.since) / context.rules.bound_for) as usize % 2;
        for (index, (member, slot)) in formation.members.iter_mut().zip(&formation.slots).enumerate() {
            member.order = self.order(tactic, index % 2 == moving_half, member, slot.at.pos);
        }
    }

    fn begin(&mut self, context: &FightContext, formation: &Formation, tactic: Tactic) {
        self.since = context.now;
        self.jobs = match tactic {
            Tactic::Flank => jobs::flankers(context, formation, self.focus, self.facing),
            Tactic::Flush => jobs::thrower(formation),
            _ => [None; 2],
        };
        self.last_plan = Some(tactic).filter(|_| self.jobs[0].is_some()).or(self.last_plan);
        let from = formation.members[0].state.place;
        self.rally = (tactic == Tactic::FallBack)
            .then(|| rally_point(context.mesh, from, self.focus, context.rules.range));
    }

    fn order(&self, tactic: Tactic, its_bound: bool, member: &SlotHolder, slot: Vec3) -> Order {
        let job = self.jobs.into_iter().flatten().find(|job| job.member == member.id);
        let (role, place) = match (tactic, job) {
            (Tactic::FallBack, _) => (Role::FallBack, Some(slot)),
            _ if member.state.melee && self.marched_in.is_some() => (Role::Free, None),
            (Tactic::Hold, _) => (Role::Hold, Some(slot)),
            (Tactic::Bound, _) if its_bound => (Role::Advance, Some(slot)),
            (Tactic::Bound, _) => (Role::Cover, None),
            (Tactic::Flank, Some(job)) => (Role::Flank, job.place),
            (Tactic::Flush, Some(_)) => (Role::Throw, Some(slot)),
            (Tactic::Flank | Tactic::Flush, None) => (Role::Suppress, Some(slot)),
            (Tactic::Search | Tactic::LastStand, _) => (Role::Free, None),
        };
        Order { role, place, ..Order::default() }
    }

    fn lay(&self, context: &FightContext, formation: &mut Formation) {
        let FightContext { mesh, rules, .. } = *context;
        let apart = if self.marched_in.is_some() { rules.spacing } else { rules.file_gap };
        if let Some(rally) = self.rally {
            return formation.lay_at(mesh, rally, self.facing, 0.0, apart);
        }
        let target = ground_at(mesh, self.focus);
        // A circle is round the target. Any other pattern is behind an invisible leader who faces it.
        let (spread, behind) = match formation.pattern {
            Pattern::Circle { .. } => (1.0, 0.0),
            _ => (rules.fight_spread, rules.range - formation.slots[0].offset.y * rules.fight_spread / 2.0),
        };
        formation.lay(mesh, apart, |offset, member| {
            let out = turned(offset * spread + Vec2::Y * behind, self.facing);
            let forward =
                if member.state.commands { -rules.rear } else { rules.safety.advance(member.safety) };
            let distance = (out.length() - forward).max(CLOSEST.min(out.length()));
            let ideal = self.focus + out.normalize_or_zero() * distance;
            (firing_place(mesh, target, ideal, member), ideal)
        });
    }
}

/// Ground for a slot: best with a clear run to the target, else the nearest that the member can reach.
fn firing_place(mesh: &NavMesh, target: Option<NavPoint>, ideal: Vec3, member: &SlotHolder) -> NavPoint {
    let from = member.state.place;
    let reachable = |place: &NavPoint| mesh.reachable(from, *place, member.state.keys);
    let open =
        target.map(|target| (target.pos, mesh.walk(target, ideal).end)).filter(|(_, end)| reachable(end));
    let far_enough = open.filter(|(start, end)| start.distance(end.pos) > start.distance(ideal) / 2.0);
    far_enough
        .map(|(_, end)| end)
        .or_else(|| mesh.snap(ideal.with_y(from.pos.y), 2.0).filter(reachable))
        .or(open.map(|(_, end)| end))
        .unwrap_or_else(|| mesh.walk(from, ideal).end)
}

/// Of the places within `reach` in a straight run, the furthest from the threat.
fn rally_point(mesh: &NavMesh, from: NavPoint, threat: Vec3, reach: f32) -> NavPoint {
    let away = (from.pos - threat).xz().normalize_or(Vec2::X);
    let run =
        |angle: f32| mesh.walk(from, from.pos + level(Vec2::from_angle(angle).rotate(away) * reach)).end;
    let ends = RALLY_ANGLES.into_iter().map(run);
    ends.max_by(|a, b| a.pos.distance(threat).total_cmp(&b.pos.distance(threat))).unwrap_or(from)
}
