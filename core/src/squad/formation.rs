//! A formation: its slots, who holds each, and where they lie on the navmesh.
//!
//! A slot that falls off the mesh stops at the edge, as in Klein (2014), section 6.1. Ours also moves a
//! slot that lands on another to the nearest free ground.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::slot_assignment::Assigner;
use super::{Member, MemberId, Pattern};
use crate::crowd::{level, straight};
use crate::mind::Order;
use crate::nav::{NavMesh, NavPoint};

/// A member, and all that goes with it when it changes slots.
#[derive(Clone, Copy, Debug)]
pub(super) struct SlotHolder {
    pub id: MemberId,
    pub state: Member,
    pub order: Order,
    pub safety: f32,
    /// The slot that it is about to take.
    next_slot: usize,
}

impl SlotHolder {
    pub fn new(id: MemberId, state: Member) -> Self {
        Self { id, state, order: Order::default(), safety: 1.0, next_slot: 0 }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct FormationSlot {
    /// In the pattern: `x` to the right, `y` behind.
    pub offset: Vec2,
    /// In the world.
    pub at: NavPoint,
}

/// What slot assignment minimises.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum AssignmentCost {
    /// The sum of the distances.
    Distance,
    /// The sum of their squares. Members then keep their order, so nobody has to overtake in a passage.
    SquaredDistance,
}

/// `members[i]` holds `slots[i]`; the slots run from front to back.
#[derive(Debug)]
pub(super) struct Formation {
    pub pattern: Pattern,
    pub members: Vec<SlotHolder>,
    pub slots: Vec<FormationSlot>,
    /// The leader whom a commander chose.
    pub appointed: Option<MemberId>,
    assigner: Assigner,
}

impl Formation {
    pub fn new(pattern: Pattern) -> Self {
        Self {
            pattern,
            members: Vec::new(),
            slots: Vec::new(),
            appointed: None,
            assigner: Assigner::default(),
        }
    }

    /// Makes one slot for each member, sorted from front to back. They are not yet placed in the world.
    pub fn shape(&mut self, spacing: f32) {
        let count = self.members.len();
        let slot = |(index, member): (usize, &SlotHolder)| FormationSlot {
            offset: self.pattern.offset(index, count, spacing),
            at: member.state.place,
        };
        self.slots.clear();
        self.slots.extend(self.members.iter().enumerate().map(slot));
        // Rounded to 2 cm, so that floating-point error cannot change the order within a row.
        self.slots.sort_unstable_by_key(|slot| {
            let Vec2 { x, y } = (slot.offset * 50.0).round();
            (y as i32, x.abs() as i32, x as i32)
        });
        self.assigner.reserve(count);
    }

    pub fn centre(&self) -> Vec3 {
        let origin = self.members[0].state.feet;
        origin + self.members.iter().map(|m| m.state.feet - origin).sum::<Vec3>() / self.members.len() as f32
    }

    /// How far each member is from its slot.
    pub fn slot_errors(&self) -> impl Iterator<Item = f32> {
        self.members.iter().zip(&self.slots).map(|(member, slot)| member.state.feet.distance(slot.at.pos))
    }

    /// Puts an appointed leader in the first slot, and returns whether there is one.
    pub fn seat_leader(&mut self) -> bool {
        let leader = self.members.iter().position(|member| Some(member.id) == self.appointed);
        self.members.swap(0, leader.unwrap_or(0));
        leader.is_some()
    }

    /// Assigns members to slots at the least total cost. An appointed leader keeps the first.
    pub fn reassign(&mut self, measure: AssignmentCost) {
        let fixed = usize::from(self.seat_leader());
        let (members, slots) = (&mut self.members[fixed..], &self.slots[fixed..]);
        let cost = |member: usize, slot: usize| {
            let squared = members[member].state.feet.distance_squared(slots[slot].at.pos);
            if measure == AssignmentCost::Distance { squared.sqrt() } else { squared }
        };
        self.assigner.solve(members.len(), cost);
        for (slot, member) in self.assigner.holders().enumerate() {
            members[member].next_slot = slot;
        }
        members.sort_unstable_by_key(|member| member.next_slot);
    }

    /// Places each slot. `locate` returns the ground for an offset, and the ideal position that it aimed
    /// for. A slot that lands within `apart` of another moves to the free ground nearest to its ideal.
    pub fn lay(
        &mut self,
        mesh: &NavMesh,
        apart: f32,
        locate: impl Fn(Vec2, &SlotHolder) -> (NavPoint, Vec3),
    ) {
        for index in 0..self.slots.len() {
            let (ground, ideal) = locate(self.slots[index].offset, &self.members[index]);
            let laid = &self.slots[..index];
            self.slots[index].at = match is_free(ground.pos, laid, apart) {
                true => ground,
                false => free_ground(mesh, ideal, laid, apart).unwrap_or(ground),
            };
        }
    }

    /// Lays the pattern out from `anchor`, moved `behind` metres back, stopping short at walls.
    pub fn lay_at(&mut self, mesh: &NavMesh, anchor: NavPoint, facing: Vec2, behind: f32, apart: f32) {
        self.lay(mesh, apart, |offset, _| {
            let ideal = anchor.pos + turned(offset + Vec2::Y * behind, facing);
            (mesh.walk(anchor, ideal).end, ideal)
        });
    }
}

/// A pattern's offset in the world.
pub(super) fn turned(offset: Vec2, facing: Vec2) -> Vec3 {
    level(facing.perp() * offset.x - facing * offset.y)
}

fn is_free(pos: Vec3, laid: &[FormationSlot], apart: f32) -> bool {
    laid.iter().rev().all(|slot| slot.at.pos.distance_squared(pos) >= apart * apart)
}

/// The free ground nearest to `ideal`, one step from a slot already placed. So the formation grows round
/// corners and along passages, but never through a wall.
fn free_ground(mesh: &NavMesh, ideal: Vec3, laid: &[FormationSlot], apart: f32) -> Option<NavPoint> {
    const D: f32 = std::f32::consts::FRAC_1_SQRT_2;
    const WAYS: [(f32, f32); 8] =
        [(1., 0.), (D, D), (0., 1.), (-D, D), (-1., 0.), (-D, -D), (0., -1.), (D, -D)];
    let mut best = None;
    let mut nearest = f32::INFINITY;
    for (slot, way) in laid.iter().rev().flat_map(|slot| WAYS.map(|way| (slot, way))) {
        let to = slot.at.pos + level(Vec2::from(way) * apart * 1.02);
        if to.xz().distance_squared(ideal.xz()) >= nearest || !is_free(to, laid, apart) {
            continue;
        }
        // Sliding finds the line of a passage that runs in none of the eight directions.
        let further = slot.at.pos + level(Vec2::from(way) * apart * 1.15);
        let ground = straight(mesh, slot.at, to).unwrap_or_else(|| mesh.slide(slot.at, further));
        let distance = ground.pos.xz().distance_squared(ideal.xz());
        if distance < nearest && is_free(ground.pos, laid, apart) {
            (best, nearest) = (Some(ground), distance);
        }
    }
    best
}
