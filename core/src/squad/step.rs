//! One step of a squad: fight if there is anyone to fight, search if there is a lead, and otherwise get on with the task.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::fight::{FightContext, FightState};
use super::formation::AssignmentCost;
use super::pace::converge;
use super::search::PairSearch;
use super::{Member, MemberId, Report, Squad, SquadTask};
use crate::crowd::{ground_at, level};
use crate::mind::Order;
use crate::nav::{Filter, Found, NavMesh, Search};

/// Seconds between decisions in a fight, and between swaps of slots while forming.
const THINK_EVERY: f32 = 0.4;
/// Seconds between two updates of the slots behind a guide.
const FOLLOW_EVERY: f32 = 0.15;
/// Where there is too little ground for a slot each, a squad counts as formed once all are within
/// this many metres of theirs, and have got no nearer for this many seconds.
const CRAMPED: (f32, f32) = (2.5, 2.0);
/// Seconds without getting anywhere after which it reports that it cannot, as when a body bars the only way.
const PATIENCE: f32 = 20.0;
/// Metres by which the total distance from the slots must fall to count as getting nearer.
const PROGRESS: f32 = 0.1;
/// The distance from a guide to the first slot, in slot spacings.
const GUIDE_GAP: f32 = 1.2;

impl Squad {
    /// Moves the slots on by `dt` seconds, and renews the orders. `look_up` describes a character,
    /// and gives `None` for one who is dead. `search` is used only when a march is planned.
    pub fn step(
        &mut self,
        mesh: &NavMesh,
        search: &mut Search,
        look_up: impl Fn(MemberId) -> Option<Member>,
        now: f32,
        dt: f32,
    ) {
        self.update_members(&look_up);
        let contacts = self.formation.members.iter().filter_map(|member| member.state.contact);
        self.contact = contacts.max_by(|a, b| a.time.total_cmp(&b.time));
        let ended = self.fight.take_if(|_| self.contact.is_none());
        let fight_over = ended.is_some();
        if let Some(pattern) = ended.and_then(|fight| fight.marched_in) {
            (self.formation.pattern, self.regroup) = (pattern, true);
        }
        if self.formation.members.is_empty() {
            return;
        }
        for member in self.formation.members.iter_mut().filter(|member| member.safety != 1.0) {
            member.safety = self.rules.safety.relaxed(member.safety, dt);
        }
        let mesh_changed = std::mem::replace(&mut self.revision, mesh.revision()) != mesh.revision();
        let marching = matches!(self.task, SquadTask::March { .. });
        self.replan |= fight_over || mesh_changed && !(marching && self.path.is_current(mesh));
        if self.regroup {
            self.formation.shape(self.rules.spacing);
        }

        let searches = self.search_in_pairs(mesh, now);
        match self.task {
            _ if self.contact.is_some() => self.fight(mesh, now),
            _ if searches => {}
            SquadTask::Idle => self.idle(),
            SquadTask::Stand { place, facing, .. } => self.stand(mesh, place, facing, now),
            SquadTask::March { goal, .. } => self.march(mesh, search, goal, dt),
            SquadTask::Follow { guide, trail } => self.follow(mesh, guide, look_up(guide), trail, now),
        }
        self.regroup = false;
        if std::mem::take(&mut self.new_leader) {
            self.reports.push(Report::Leader(self.formation.members[0].id));
        }
    }

    /// Whether it is time for a decision that is taken `every` so many seconds.
    fn due(&mut self, now: f32, every: f32) -> bool {
        let due = now >= self.think_at || self.regroup;
        if due {
            self.think_at = now + every;
        }
        due
    }

    fn fight(&mut self, mesh: &NavMesh, now: f32) {
        let due = self.due(now, THINK_EVERY) || self.fight.is_none();
        let Some(contact) = self.contact.filter(|_| due) else { return };
        let fight =
            self.fight.get_or_insert_with(|| FightState::new(&mut self.formation, contact.pos, &self.rules));
        let before = fight.tactic;
        let context = FightContext { mesh, rules: &self.rules, now, most_members: self.most_members };
        fight.think(&context, &mut self.formation, &contact, self.regroup);
        self.reports.extend(fight.tactic.filter(|&tactic| Some(tactic) != before).map(Report::Tactic));
    }

    /// Takes up a member's new lead, and steps the search. Returns whether there is one under way.
    fn search_in_pairs(&mut self, mesh: &NavMesh, now: f32) -> bool {
        if self.contact.is_some() || self.rules.search_rounds == 0 || !self.may_search {
            self.search = None;
            return false;
        }
        let leads = self.formation.members.iter().filter_map(|member| member.state.lead);
        let newest = leads.max_by(|a, b| a.time.total_cmp(&b.time));
        if let Some(lead) = newest.filter(|lead| self.lead.is_none_or(|old| old.time < lead.time)) {
            self.search = Some(PairSearch::begin(self.search, &lead, &self.formation, &self.rules, now));
            self.lead = Some(lead);
        }
        let announced =
            self.search.as_mut().and_then(|search| search.announce_at.take_if(|time| now >= *time));
        self.reports.extend(announced.map(|_| Report::Searching));
        if self.search.is_some() && self.due(now, THINK_EVERY) {
            let over =
                self.search.take_if(|search| !search.step(mesh, &mut self.formation, &self.rules, now));
            self.replan |= over.is_some();
        }
        self.search.is_some()
    }

    fn idle(&mut self) {
        self.formation.seat_leader();
        for (member, slot) in self.formation.members.iter_mut().zip(&mut self.formation.slots) {
            (member.order, slot.at) = (Order::default(), member.state.place);
        }
    }

    fn stand(&mut self, mesh: &NavMesh, place: Vec3, facing: Vec2, now: f32) {
        let replan = std::mem::take(&mut self.replan);
        if replan || self.regroup {
            let Some(anchor) = ground_at(mesh, place) else { return self.give_up() };
            let leader = self.formation.members[0].state;
            if !mesh.reachable(leader.place, anchor, leader.keys) {
                // A march finds the nearest place that can be reached.
                return self.set_task(SquadTask::March { goal: place, reaches: false });
            }
            self.formation.lay_at(mesh, anchor, facing, 0.0, self.rules.file_gap);
            self.formation.reassign(if replan {
                AssignmentCost::SquaredDistance
            } else {
                AssignmentCost::Distance
            });
            (self.closest, self.think_at) = ((f32::MAX, now), now + THINK_EVERY * 3.0);
        }
        let (total, worst) =
            self.formation.slot_errors().fold((0.0, 0.0), |(sum, most), d| (sum + d, d.max(most)));
        if total < self.closest.0 - PROGRESS {
            self.closest = (total, now);
        }
        // An appointed leader may have no way past the others to its slot, as in a passage for one.
        let leader_is_out = self.formation.slot_errors().next().is_some_and(|error| error > CRAMPED.0 / 2.0);
        if leader_is_out && now - self.closest.1 > CRAMPED.1 && self.formation.appointed.take().is_some() {
            (self.new_leader, self.closest, self.think_at) = (true, (total, now - THINK_EVERY * 2.0), now);
        }
        // Swapping slots is cheaper than getting past each other, when some are held up.
        let hindered = now - self.closest.1 > THINK_EVERY || worst > self.rules.range;
        if worst > self.rules.in_place && hindered && self.due(now, THINK_EVERY * 2.0) {
            self.formation.reassign(AssignmentCost::SquaredDistance);
        }
        converge(mesh, &mut self.formation, true);
        let formed = worst < self.rules.in_place || worst < CRAMPED.0 && now - self.closest.1 > CRAMPED.1;
        if let SquadTask::Stand { verdict, .. } = &mut self.task {
            let is_barred = now - self.closest.1 > PATIENCE;
            let report = verdict.take_if(|_| formed || is_barred);
            self.reports.extend(report.map(|report| if formed { report } else { Report::Unreachable }));
        }
    }

    fn march(&mut self, mesh: &NavMesh, search: &mut Search, goal: Vec3, dt: f32) {
        if std::mem::take(&mut self.replan) {
            self.formation.seat_leader();
            let leader = self.formation.members[0].state;
            let filter = Filter::new(leader.keys);
            // The track starts from the middle of the formation, since the leader of a V is at the tip of a
            // wing.
            let across = level((goal - leader.feet).xz().perp().normalize_or_zero());
            let middle = leader.place.pos + across * across.dot(self.formation.centre() - leader.feet);
            let from = mesh.walk(leader.place, middle).end;
            let found =
                ground_at(mesh, goal).map(|end| search.find(mesh, from, &[end], &filter, &mut self.path));
            if found.is_none_or(|found| found == Found::Failed) {
                return self.give_up();
            }
            self.task = SquadTask::March { goal, reaches: found == Some(Found::Complete) };
            self.march.begin(mesh, self.path.waypoints(), &self.formation);
            self.march.regroup(mesh, &mut self.formation, AssignmentCost::SquaredDistance, &self.rules);
        } else if self.regroup {
            self.march.regroup(mesh, &mut self.formation, AssignmentCost::Distance, &self.rules);
        }
        if self.march.step(mesh, &mut self.formation, &self.rules, dt) {
            let reached = matches!(self.task, SquadTask::March { reaches: true, .. });
            let (place, facing) = self.march.track.end();
            let verdict = Some(if reached { Report::Ready } else { Report::Unreachable });
            self.set_task(SquadTask::Stand { place, facing, verdict });
        } else if self.march.halted_for > PATIENCE {
            self.give_up();
        }
    }

    fn follow(&mut self, mesh: &NavMesh, id: MemberId, guide: Option<Member>, trail: Option<Vec3>, now: f32) {
        let Some(guide) = guide else { return self.idle() };
        if !self.due(now, FOLLOW_EVERY) {
            return;
        }
        let gap = self.rules.spacing * GUIDE_GAP;
        let facing = (guide.place.pos - trail.unwrap_or(self.formation.centre())).xz().normalize_or(Vec2::X);
        self.task = SquadTask::Follow { guide: id, trail: Some(guide.place.pos - level(facing * gap * 2.0)) };
        let behind = gap - self.formation.slots[0].offset.y;
        self.formation.lay_at(mesh, guide.place, facing, behind, self.rules.file_gap);
        self.formation.reassign(AssignmentCost::SquaredDistance);
        converge(mesh, &mut self.formation, false);
    }

    fn give_up(&mut self) {
        self.task = SquadTask::Idle;
        self.reports.push(Report::Unreachable);
        self.idle();
    }
}
