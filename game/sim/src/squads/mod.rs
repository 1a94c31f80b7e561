//! Joins the characters on the field to their squads and commanders in `core`.
//!
//! A squad is told only where its members are and what they believe, and answers with an order for
//! each. Machines pass theirs to their minds; civilians walk by theirs directly.

mod escort;
mod tuning;

use breakwater_core::geometry::Sketch;
use breakwater_core::level::Kind;
use breakwater_core::mind::{Contact, Order};
use breakwater_core::nav::{NavMesh, Search};
use breakwater_core::squad::{Commander, Member, MemberId, Report, Squad, Unit};

pub use tuning::SquadTuning;

use crate::actors::facing_of;
use crate::{Actor, ActorId, Actors, Arena, Context, Enemies, Errand, Event, Stage, TICK, Tally, Team};
use escort::Escort;

/// A squad passes on what it knows of its target once in this many ticks.
const TELL_EVERY: u32 = 15;
/// Metres within which the player, whom civilians follow, finds the navmesh.
const GUIDE_REACH: f32 = 2.0;

/// Every squad on the field, and those who command them.
#[derive(Default)]
pub struct Squads {
    /// The call sign of each is its entry in the level's `enemies`.
    pub units: Vec<Unit>,
    commanders: Vec<(ActorId, Commander)>,
    escort: Option<Escort>,
    /// Shared by all their leaders; made when the first needs it.
    search: Option<Search>,
    /// When the places of recent deaths are forgotten.
    shun_until: Option<f32>,
}

impl Squads {
    /// The debug layer: every slot, with its safety.
    pub fn sketch(&self, sketch: &mut dyn Sketch) {
        let machines = self.units.iter().map(|unit| &unit.squad);
        machines
            .chain(self.escort.as_ref().map(|escort| &escort.squad))
            .for_each(|squad| squad.sketch(sketch));
    }

    /// How many civilians are alive and not yet safe.
    pub fn civilians_left(&self) -> usize {
        self.escort.as_ref().map_or(0, Escort::left)
    }

    /// Whether a machine is a commander.
    pub fn commands(&self, id: ActorId) -> bool {
        self.commanders.iter().any(|(who, _)| *who == id)
    }

    /// Where the player should go to get on with a rescue.
    pub(crate) fn rescue_errand(&self, actors: &Actors) -> Errand {
        self.escort.as_ref().map_or(Errand::None, |escort| escort.errand(actors))
    }

    /// Makes a commander and a squad of a group that has just appeared, if the level asks for them.
    pub(crate) fn organise_group(&mut self, index: usize, actors: &[Actor], stage: &Stage) {
        let (groups, tuning) = (&stage.level.plan().enemies, &stage.tuning.squads);
        let group = &groups[index];
        let mut members = actors.iter().filter(|actor| actor.group == Some(index)).map(|actor| actor.id);
        if !group.commands.is_empty() {
            let call_signs = (0..groups.len()).filter(|&other| group.commands.contains(&groups[other].name));
            let commander = Commander::new(call_signs.collect(), tuning.commander.clone(), &tuning.patterns);
            self.commanders.extend(members.next().map(|first| (first, commander)));
        }
        let Some(Ok(pattern)) = group.formation.as_ref().map(|name| tuning.pattern(name)) else { return };
        let mut rules = tuning.squad;
        if group.sent_to.is_none() && !group.patrol.is_empty() {
            rules.cruise = tuning.patrol.cruise;
        }
        let route = group.sent_to.into_iter().chain(group.patrol.iter().copied()).collect();
        let mut unit =
            Unit::new(members.map(MemberId::from), pattern, rules, group.at, facing_of(group.facing));
        unit.call_sign = Some(index);
        self.units.push(unit.with_route(route));
    }

    /// Puts the level's civilians on the field, but for the `rescued`. The player must be there already.
    pub(crate) fn spawn_civilians(
        &mut self,
        rescued: usize,
        actors: &mut Actors,
        mesh: &NavMesh,
        cx: &mut Context,
    ) -> Result<(), String> {
        self.escort = Escort::spawn(rescued, actors, mesh, cx)?;
        Ok(())
    }

    /// One tick of the top tier of the AI.
    pub(crate) fn think(
        &mut self,
        actors: &mut Actors,
        enemies: &mut Enemies,
        arena: &Arena,
        tally: &mut Tally,
        cx: &mut Context,
    ) {
        let mesh = &arena.mesh;
        self.shun_deaths(actors, mesh, cx);
        if self.units.is_empty() && self.escort.is_none() {
            return;
        }
        self.command(actors, enemies, cx);
        let search = self.search.get_or_insert_with(|| Search::new(mesh));
        let mut step = |squad: &mut Squad, actors: &Actors, enemies: &Enemies, cx: &Context| {
            squad.step(mesh, search, |id| as_member(id, actors, enemies, mesh, cx), cx.now, TICK);
        };
        for unit in &mut self.units {
            for event in cx.recent {
                if let Event::Hurt { who, .. } = *event {
                    unit.squad.hit(who.into());
                }
            }
            unit.patrol(cx.now, cx.tuning.squads.patrol.pause);
            step(&mut unit.squad, actors, enemies, cx);
            pass_on_orders(unit, enemies, cx);
        }
        self.units.retain(|unit| unit.squad.slots().len() > 0);
        if let Some(escort) = &mut self.escort {
            escort.think(actors, &arena.physics, tally, cx);
            step(&mut escort.squad, actors, enemies, cx);
            escort.walk_to_slots(actors);
        }
    }

    /// Lets each commander give its orders. The squads of one that has died disband.
    fn command(&mut self, actors: &Actors, enemies: &Enemies, cx: &mut Context) {
        let health = |id| living(id, actors).map(|actor| (actor.health, actor.full_health));
        self.commanders.retain_mut(|(who, commander)| {
            let alive = actors.by_id(*who).is_some();
            if alive {
                let words = commander.think(cx.now, &mut self.units, contact_of(*who, enemies), health);
                cx.events.extend(words.map(|words| Event::Said { who: *who, words }));
            } else {
                commander.disband(&mut self.units);
            }
            alive
        });
    }

    /// Raises the path cost of the ground where machines were lately destroyed, so that others go round it.
    fn shun_deaths(&mut self, actors: &mut Actors, mesh: &NavMesh, cx: &Context) {
        let (rules, costs) = (&cx.tuning.squads.deaths, actors.crowd.costs_mut(mesh));
        if self.shun_until.take_if(|until| cx.now >= *until).is_some() {
            costs.clear();
        }
        for event in cx.recent {
            if let Event::Died { team: Team::MACHINES, kind, pos, .. } = *event
                && Kind::ENEMIES.contains(&kind)
            {
                costs.raise_near(mesh, pos, rules.radius, rules.cost);
                self.shun_until.get_or_insert(cx.now + rules.forgotten_after);
            }
        }
    }
}

/// Gives each member's mind its order and the squad's news, and frees those who have left.
fn pass_on_orders(unit: &mut Unit, enemies: &mut Enemies, cx: &Context) {
    while let Some(report) = unit.report(cx.now) {
        if let Report::Left(member) = report
            && let Some(mind) = enemies.mind_mut(member.into())
        {
            mind.order(Order::default());
        }
    }
    let word = unit.squad.contact().filter(|_| cx.tick.is_multiple_of(TELL_EVERY));
    for slot in unit.squad.slots() {
        if let Some(mind) = enemies.mind_mut(slot.member.into()) {
            mind.order(slot.order);
            word.into_iter().for_each(|word| mind.tell(word));
        }
    }
}

/// What a squad is told of one character.
fn as_member(
    id: MemberId,
    actors: &Actors,
    enemies: &Enemies,
    mesh: &NavMesh,
    cx: &Context,
) -> Option<Member> {
    let actor = living(id, actors)?;
    let place = match actor.agent() {
        Some(agent) => actors.crowd.place(agent),
        None => mesh.snap(actor.pos, GUIDE_REACH)?,
    };
    let mut member = Member::new(place, cx.tuning.body(actor.kind).speed);
    (member.feet, member.keys, member.contact) = (actor.pos, actors.keys(), contact_of(actor.id, enemies));
    Some(member)
}

/// What a machine believes of the opponent that it is fighting.
fn contact_of(id: ActorId, enemies: &Enemies) -> Option<Contact> {
    enemies.mind(id).filter(|mind| mind.is_fighting())?.belief().copied()
}

fn living(id: MemberId, actors: &Actors) -> Option<&Actor> {
    actors.by_id(id.into()).filter(|actor| actor.alive())
}
