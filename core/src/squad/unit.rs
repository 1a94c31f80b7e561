//! A squad on duty: it walks its patrol until a fight or its commander takes it elsewhere.

use glam::Vec3;

use super::scout::{Scout, Scouting};
use super::{Command, Member, MemberId, Pattern, Report, Squad, SquadRules};
use crate::nav::{Discovery, NavMesh, NavPoint, Search};

/// The id under which a squad follows its [`Scout`]. No character has it.
const SCOUT: MemberId = MemberId(u32::MAX);
/// The scout waits while every member is farther from it than this many slot spacings.
const SCOUT_LEAD: f32 = 2.5;
/// Two turns within this many seconds are in one dead end.
const SAME_DEAD_END: f32 = 5.0;
/// Seconds after which a squad that is still lost is told the way.
const LONGEST_SCOUTING: f32 = 45.0;
/// It also gives that up if it has not gone this many metres in this many seconds.
const HEADWAY: (f32, f32) = (1.0, 2.0);

/// A [`Squad`] and its patrol route.
#[derive(Debug)]
pub struct Unit {
    /// Step it through [`Unit::step`], and take its reports through [`Unit::report`].
    pub squad: Squad,
    /// The game's own number for it, by which a [`Commander`](super::Commander) knows it.
    pub call_sign: Option<usize>,
    /// The member whose death routs the rest.
    pub commander: Option<MemberId>,
    landing: Option<Landing>,
    route: Vec<Vec3>,
    visited: usize,
    /// Where its commander last sent it.
    pub(super) sent_to: Option<Vec3>,
    halt: Option<Halt>,
}

/// A unit is finding its way over ground that it does not know.
#[derive(Debug)]
struct Landing {
    scout: Box<Scout>,
    goal: Vec3,
    seconds: f32,
    /// Its seconds when it last turned back.
    turned_at: f32,
    /// Where the scout last made headway, and when.
    headway: (Vec3, f32),
}

/// A unit has formed up, and has nowhere to go yet.
#[derive(Clone, Copy, Debug)]
struct Halt {
    since: f32,
    /// Whether it got to where it was sent, rather than as near as it could.
    reached: bool,
}

impl Unit {
    /// Enlists `members`, and has them form up at `place`.
    pub fn new(
        members: impl IntoIterator<Item = MemberId>,
        pattern: Pattern,
        rules: SquadRules,
        place: Vec3,
        facing: Vec3,
    ) -> Self {
        let mut squad = Squad::new(pattern, rules);
        for id in members {
            squad.command(Command::Invite(id));
            squad.answer(id, true);
        }
        squad.command(Command::FormAt { place, facing });
        Self {
            squad,
            call_sign: None,
            commander: None,
            landing: None,
            route: Vec::new(),
            visited: 0,
            sent_to: None,
            halt: None,
        }
    }

    /// Once formed it walks these places in a loop. With only one, it goes there and stays.
    pub fn with_route(self, route: Vec<Vec3>) -> Self {
        Self { route, ..self }
    }

    /// Has it make for `goal` from `place` knowing only what `known` does, and learn the ground as it goes.
    /// A fight ends that, and so does the goal; from then on it walks its route by the true mesh.
    #[doc(alias = "explore")]
    pub fn land(&mut self, known: Discovery, place: NavPoint, goal: Vec3) {
        self.landing = Some(Landing {
            scout: Box::new(Scout::new(known, place)),
            goal,
            seconds: 0.0,
            turned_at: f32::MIN,
            headway: (place.pos, 0.0),
        });
        self.squad.command(Command::Follow(SCOUT));
    }

    /// Whether it is still learning the ground.
    pub fn is_finding_its_way(&self) -> bool {
        self.landing.is_some()
    }

    /// [`Squad::step`], with its commander, and its way over unknown ground.
    pub fn step(
        &mut self,
        mesh: &NavMesh,
        search: &mut Search,
        look_up: impl Fn(MemberId) -> Option<Member>,
        now: f32,
        dt: f32,
    ) {
        self.find_the_way(mesh, dt);
        let scout = self.landing.as_ref().map(|landing| Member::new(landing.scout.place(), 0.0));
        let describe = |id| match id {
            SCOUT => scout,
            _ => look_up(id).map(|member| Member { commands: Some(id) == self.commander, ..member }),
        };
        // A search would send the members off by the true mesh.
        self.squad.may_search = scout.is_none();
        self.squad.step(mesh, search, describe, now, dt);
    }

    fn find_the_way(&mut self, mesh: &NavMesh, dt: f32) {
        let Some(landing) = &mut self.landing else { return };
        let (Squad { rules, formation, .. }, here) = (&self.squad, landing.scout.place().pos);
        let members = || formation.members.iter().map(|member| &member.state);
        let lead = members().filter_map(|member| member.lead).max_by(|a, b| a.time.total_cmp(&b.time));
        let keeps_up = members().any(|member| member.feet.distance(here) < SCOUT_LEAD * rules.spacing);
        let slowest = members().map(|member| member.top_speed).reduce(f32::min).filter(|_| keeps_up);
        let news = landing.scout.step(mesh, landing.goal, slowest.unwrap_or(0.0) * rules.cruise * dt);
        landing.seconds += dt;
        if here.distance(landing.headway.0) > HEADWAY.0 {
            landing.headway = (here, landing.seconds);
        }
        let over = news == Scouting::Over
            || landing.seconds - landing.headway.1 > HEADWAY.1
            || landing.seconds > LONGEST_SCOUTING
            || lead.is_some_and(|lead| lead.pos.distance(here) < rules.range)
            || self.squad.contact.is_some();
        if news == Scouting::TurnedBack
            && landing.seconds - std::mem::replace(&mut landing.turned_at, landing.seconds) > SAME_DEAD_END
        {
            self.squad.reports.push(Report::DeadEnd);
        }
        if over {
            let place = self.next_stop().unwrap_or(here);
            self.visited += 1;
            self.send(place);
        }
    }

    /// Sets off for the next place, once it has stood `pause` seconds at the last. Call it every tick.
    pub fn patrol(&mut self, now: f32, pause: f32) {
        let rested = self.halt.is_some_and(|halt| self.visited == 0 || now - halt.since >= pause);
        if let Some(place) = self.next_stop().filter(|_| rested) {
            self.visited += 1;
            self.send(place);
        }
    }

    /// Takes the squad's oldest unread report. The patrol goes on only if all of them are read.
    pub fn report(&mut self, now: f32) -> Option<Report> {
        let report = self.squad.report()?;
        if matches!(report, Report::Ready | Report::Unreachable) {
            self.halt = Some(Halt { since: now, reached: report == Report::Ready });
        }
        Some(report)
    }

    /// Once its route is over: whether it is formed at the end, rather than as near as it could get.
    pub fn arrived(&self) -> Option<bool> {
        self.halt.filter(|_| self.next_stop().is_none()).map(|halt| halt.reached)
    }

    /// Sends it somewhere. It takes up its route again afterwards.
    pub(super) fn send(&mut self, place: Vec3) {
        (self.halt, self.landing) = (None, None);
        self.squad.command(Command::MoveTo(place));
    }

    fn next_stop(&self) -> Option<Vec3> {
        let index = if self.route.len() > 1 { self.visited % self.route.len() } else { self.visited };
        self.route.get(index).copied()
    }
}
