//! Whole squads, whose members obey by walking in a crowd.

use glam::{Quat, Vec2, Vec3, Vec3Swizzles, vec3};

use super::*;
use crate::crowd::yard::{DT, LINK_KINDS, Yard, linked, two_rooms};
use crate::mind::{Role, Who};
use crate::nav::Search;

const LINE: Pattern = Pattern::Line { angle: 180.0 };

struct Drill {
    yard: Yard,
    search: Search,
    squad: Squad,
    dead: Vec<MemberId>,
    /// Where the members see an opponent.
    target: Option<Vec3>,
    reports: Vec<Report>,
}

impl Drill {
    /// A squad of `count` that has formed at `place`, facing `toward`.
    fn formed(mut yard: Yard, pattern: Pattern, count: usize, place: Vec3, toward: Vec3) -> Self {
        let mut squad = Squad::new(pattern, SquadRules::default());
        for id in (0..yard.add_block(place, count).len() as u32).map(MemberId) {
            squad.command(Command::Invite(id));
            squad.answer(id, true);
        }
        let search = Search::new(&yard.mesh);
        let mut drill = Self { yard, search, squad, dead: Vec::new(), target: None, reports: Vec::new() };
        drill.obey(Command::FormAt { place, facing: toward - place }, 20.0, |_| {});
        drill
    }

    fn in_the_open(pattern: Pattern, count: usize) -> Self {
        Self::formed(Yard::open(), pattern, count, Vec3::ZERO, Vec3::X)
    }

    fn step(&mut self) {
        let Yard { mesh, crowd, ids, time, .. } = &mut self.yard;
        let contact = self.target.map(|pos| Contact::reported(Who(99), pos, *time));
        let look_up = |id: MemberId| {
            let agent = *ids.get(id.0 as usize).filter(|_| !self.dead.contains(&id))?;
            Some(Member { feet: crowd.position(agent), contact, ..Member::new(crowd.place(agent), 3.5) })
        };
        self.squad.step(mesh, &mut self.search, look_up, *time, DT);
        for Slot { member, order, .. } in self.squad.slots() {
            let agent = ids[member.0 as usize];
            crowd.set_pace(agent, order.pace);
            match order.place {
                Some(place) => crowd.go_to(agent, place),
                None => crowd.stop(agent),
            }
        }
        self.yard.step();
        self.reports.extend(std::iter::from_fn(|| self.squad.report()));
    }

    fn run(&mut self, seconds: f32) {
        (0..(seconds / DT) as usize).for_each(|_| self.step());
    }

    /// Gives an order and steps until all are ready, calling `watch` each step.
    #[track_caller]
    fn obey(&mut self, command: Command, limit: f32, mut watch: impl FnMut(&Self)) {
        self.squad.command(command);
        self.reports.clear();
        let start = self.yard.time;
        while !self.reports.contains(&Report::Ready) {
            assert!(self.yard.time - start < limit, "not ready: {:?}", self.positions());
            self.step();
            watch(self);
        }
    }

    fn kill(&mut self, id: MemberId) {
        self.dead.push(id);
        self.yard.crowd.remove(self.yard.ids[id.0 as usize]);
    }

    fn position(&self, id: MemberId) -> Vec3 {
        self.yard.crowd.position(self.yard.ids[id.0 as usize])
    }

    /// From the front slot to the last.
    fn positions(&self) -> Vec<Vec3> {
        self.squad.slots().map(|slot| self.position(slot.member)).collect()
    }

    fn holder(&self, slot: usize) -> MemberId {
        self.squad.slots().nth(slot).unwrap().member
    }

    /// The mean distance from the pattern at its full size, wherever that fits the members best.
    fn out_of_shape(&self) -> f32 {
        let centred = |points: Vec<Vec2>| {
            let centre = points.iter().sum::<Vec2>() / points.len() as f32;
            points.into_iter().map(|point| point - centre).collect::<Vec<_>>()
        };
        let ideal = centred(self.squad.formation.slots.iter().map(|slot| slot.offset).collect());
        let actual = centred(self.positions().iter().map(|pos| pos.xz()).collect());
        let pairs = || ideal.iter().zip(&actual);
        let turn = pairs().map(|(a, b)| Vec2::new(a.dot(*b), a.perp_dot(*b))).sum::<Vec2>().normalize();
        pairs().map(|(a, b)| turn.rotate(*a).distance(*b)).sum::<f32>() / ideal.len() as f32
    }

    fn roles(&self, role: Role) -> Vec<MemberId> {
        self.squad.slots().filter(|slot| slot.order.role == role).map(|slot| slot.member).collect()
    }
}

mod fighting;
mod marching;
mod obeying;
