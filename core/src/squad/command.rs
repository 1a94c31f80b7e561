//! A squad's commands, and its list of members.
//!
//! The life cycle of invite, answer, set a leader, form up and disband follows Klein (2014), chapter 5. His
//! agents send network messages; ours are function calls and a queue of reports.

use glam::{Vec2, Vec3Swizzles};

use super::formation::SlotHolder;
use super::{Command, Member, MemberId, Report, Squad, SquadTask};

impl Squad {
    /// Takes an order. One that is given during a fight is carried out afterwards.
    pub fn command(&mut self, command: Command) {
        match command {
            Command::Invite(id) if self.has(id) || self.invited.contains(&id) => {}
            Command::Invite(id) => {
                self.invited.push(id);
                self.reports.push(Report::Invited(id));
            }
            Command::Kick(id) => self.dismiss(id),
            Command::SetLeader(id) if self.has(id) => {
                self.formation.appointed = Some(id);
                (self.regroup, self.new_leader) = (true, true);
            }
            Command::SetLeader(_) => {}
            Command::SetPattern(pattern) => {
                let marched_in = self.fight.as_mut().and_then(|fight| fight.marched_in.as_mut());
                *marched_in.unwrap_or(&mut self.formation.pattern) = pattern;
                (self.regroup, self.replan) = (true, true);
            }
            Command::FormAt { place, facing } => {
                let facing = facing.xz().normalize_or(Vec2::X);
                self.set_task(SquadTask::Stand { place, facing, verdict: Some(Report::Ready) });
            }
            Command::MoveTo(goal) => self.set_task(SquadTask::March { goal, reaches: true }),
            Command::Follow(guide) => self.set_task(SquadTask::Follow { guide, trail: None }),
            Command::Rout => {
                self.reports.extend(self.formation.members.iter().map(|member| Report::Routed(member.id)));
                self.command(Command::Disband);
            }
            Command::Disband => {
                while let Some(id) =
                    self.accepted.last().copied().or(self.formation.members.last().map(|m| m.id))
                {
                    self.dismiss(id);
                }
                self.invited.clear();
                (self.task, self.most_members) = (SquadTask::Idle, 0);
                self.reports.push(Report::Disbanded);
            }
        }
    }

    /// A character's reply to its invitation. One who was not invited is ignored.
    pub fn answer(&mut self, id: MemberId, accepts: bool) {
        let Some(index) = self.invited.iter().position(|&invited| invited == id) else { return };
        self.invited.remove(index);
        self.reports.push(if accepts { Report::Joined(id) } else { Report::Declined(id) });
        self.accepted.extend(accepts.then_some(id));
    }

    /// Whether a character is a member.
    pub fn has(&self, id: MemberId) -> bool {
        self.accepted.contains(&id) || self.formation.members.iter().any(|member| member.id == id)
    }

    pub(super) fn set_task(&mut self, task: SquadTask) {
        (self.task, self.replan) = (task, true);
    }

    /// Adds those who have accepted, refreshes each member's state, and removes the dead.
    pub(super) fn update_members(&mut self, look_up: &impl Fn(MemberId) -> Option<Member>) {
        for id in self.accepted.drain(..) {
            self.new_leader |= self.formation.members.is_empty();
            match look_up(id) {
                Some(state) => self.formation.members.push(SlotHolder::new(id, state)),
                None => self.reports.push(Report::Left(id)),
            }
            self.regroup = true;
        }
        self.most_members = self.most_members.max(self.formation.members.len());
        let mut leaderless = false;
        for index in (0..self.formation.members.len()).rev() {
            let member = &mut self.formation.members[index];
            match look_up(member.id) {
                Some(state) => member.state = state,
                None => {
                    leaderless |= member.state.commands;
                    self.remove_member(index);
                }
            }
        }
        if leaderless {
            self.command(Command::Rout);
        }
    }

    fn dismiss(&mut self, id: MemberId) {
        self.invited.retain(|&invited| invited != id);
        if let Some(index) = self.accepted.iter().position(|&accepted| accepted == id) {
            self.accepted.remove(index);
            self.reports.push(Report::Left(id));
        } else if let Some(index) = self.formation.members.iter().position(|member| member.id == id) {
            // A dismissed member is not a casualty, so it must not count toward the squad being broken.
            self.most_members -= 1;
            self.remove_member(index);
        }
    }

    fn remove_member(&mut self, index: usize) {
        let gone = self.formation.members.remove(index).id;
        if index < self.formation.slots.len() {
            self.formation.slots.remove(index);
        }
        self.formation.appointed.take_if(|&mut appointed| appointed == gone);
        self.reports.push(Report::Left(gone));
        self.new_leader |= index == 0;
        self.regroup = true;
    }
}
