//! A squad in a fight: turns a [`Tactic`] into slots round the target, and a role for each member.
//!
//! A line that faces the target, or a circle round it, comes from Leszczynski (2013), section 4.5.2. Ours
//! moves each slot to ground that its member can reach, with a clear run to the target where there is one.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::formation::{AssignmentCost, Formation, SlotHolder, turned};
use super::tactics::{TacticInputs, choose};
use super::{MemberId, Pattern, SquadRules, Tactic};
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

#[derive(Clone, Copy, Debug)]
pub(super) struct FightState {
    pub tactic: Option<Tactic>,
    /// When the tactic began.
    since: f32,
    /// Where the target is taken to be.
    focus: Vec3,
    facing: Vec2,
    flankers: [Option<MemberId>; 2],
    /// Where it is falling back to.
    rally: Option<NavPoint>,
}

impl FightState {
    pub fn new(formation: &Formation, target: Vec3) -> Self {
        let facing = (target - formation.centre()).xz().normalize_or(Vec2::X);
        Self { tactic: None, since: 0.0, focus: target, facing, flankers: [None; 2], rally: None }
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
        (self.since, self.flankers) = (context.now, [None; 2]);
        if tactic == Tactic::Flank {
            for place in 0..2 {
                self.flankers[place] = self.best_flanker(formation);
            }
        }
        let from = formation.members[0].state.place;
        self.rally = (tactic == Tactic::FallBack)
            .then(|| rally_point(context.mesh, from, self.focus, context.rules.range));
    }

    /// The fastest that is not yet chosen, and of equals the furthest out on a wing.
    fn best_flanker(&self, formation: &Formation) -> Option<MemberId> {
        let free = formation
            .members
            .iter()
            .zip(&formation.slots)
            .filter(|(m, _)| !self.flankers.contains(&Some(m.id)));
        let merits =
            free.map(|(member, slot)| (member.id, member.state.top_speed + slot.offset.x.abs() * 0.1));
        merits.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(id, _)| id)
    }

    fn order(&self, tactic: Tactic, its_bound: bool, member: &SlotHolder, slot: Vec3) -> Order {
        let (role, place) = match tactic {
            Tactic::Hold => (Role::Hold, Some(slot)),
            Tactic::Bound if its_bound => (Role::Advance, Some(slot)),
            Tactic::Bound => (Role::Cover, None),
            Tactic::Flank if self.flankers.contains(&Some(member.id)) => (Role::Flank, None),
            Tactic::Flank => (Role::Suppress, Some(slot)),
            Tactic::FallBack => (Role::FallBack, Some(slot)),
            Tactic::Search | Tactic::LastStand => (Role::Free, None),
        };
        Order { role, place, ..Order::default() }
    }

    fn lay(&self, context: &FightContext, formation: &mut Formation) {
        let FightContext { mesh, rules, .. } = *context;
        if let Some(rally) = self.rally {
            return formation.lay_at(mesh, rally, self.facing, 0.0, rules.file_gap);
        }
        let target = ground_at(mesh, self.focus);
        // A circle is round the target. Any other pattern is behind an invisible leader who faces it.
        let (spread, behind) = match formation.pattern {
            Pattern::Circle { .. } => (1.0, 0.0),
            _ => (rules.fight_spread, rules.range - formation.slots[0].offset.y * rules.fight_spread / 2.0),
        };
        formation.lay(mesh, rules.file_gap, |offset, member| {
            let out = turned(offset * spread + Vec2::Y * behind, self.facing);
            let distance =
                (out.length() - rules.safety.advance(member.safety)).max(CLOSEST.min(out.length()));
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
