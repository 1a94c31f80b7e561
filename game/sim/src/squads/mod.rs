//! Joins the characters on the field to their squads and commanders in `core`.
//!
//! A squad is told only where its members are and what they believe, and answers with an order for
//! each. Machines pass theirs to their minds; civilians walk by theirs directly.

mod escort;
mod landing;
mod orders;
mod posts;
mod tuning;

use breakwater_core::geometry::Sketch;
use breakwater_core::level::Kind;
use breakwater_core::mind::{Contact, Mind};
use breakwater_core::nav::{NavMesh, Search};
use breakwater_core::squad::{Command, Commander, Member, MemberId, Pattern, Unit};
use glam::Vec3;

pub use tuning::SquadTuning;

use crate::actors::facing_of;
use crate::{Actor, ActorId, Actors, Arena, Context, Enemies, Errand, Event, Stage, TICK, Tally, Team};
use escort::Escort;
use posts::Garrison;

/// Metres within which the player, whom civilians follow, finds the navmesh.
const GUIDE_REACH: f32 = 2.0;

/// How a new squad begins.
pub(crate) struct Muster {
    pub pattern: Pattern,
    pub place: Vec3,
    pub facing: Vec3,
    pub route: Vec<Vec3>,
    /// Whether it has come in the middle of the match. It then expects trouble, and does not know the ground.
    pub has_landed: bool,
    /// The member who commands it. [`Squads::muster`] chooses one.
    pub commander: Option<ActorId>,
}

impl Muster {
    /// A squad that knows the ground, and faces the first place of its route.
    pub fn on_route(pattern: Pattern, place: Vec3, route: Vec<Vec3>) -> Self {
        let facing = route.first().map_or(Vec3::ZERO, |&to| to - place);
        Self { pattern, place, facing, route, has_landed: false, commander: None }
    }
}

/// Every squad on the field, and those who command them.
#[derive(Default)]
pub struct Squads {
    /// The call sign of each is its entry in the level's `enemies`.
    pub units: Vec<Unit>,
    garrisons: Vec<Garrison>,
    commanders: Vec<(ActorId, Commander)>,
    /// The one of those who last made its entrance.
    boss_met: Option<ActorId>,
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

    /// Whether a machine is a commander, of its own squad or of several.
    pub fn commands(&self, id: ActorId) -> bool {
        self.bosses().any(|boss| boss == id)
            || self.garrisons.iter().any(|garrison| garrison.commander == Some(id))
            || self.units.iter().any(|unit| unit.commander == Some(id.into()))
    }

    /// The boss that the player has met, while it lives.
    pub fn boss_met(&self) -> Option<ActorId> {
        self.boss_met.filter(|&met| self.bosses().any(|boss| boss == met))
    }

    /// Those who command several squads.
    pub fn bosses(&self) -> impl Iterator<Item = ActorId> {
        self.commanders.iter().map(|&(who, _)| who)
    }

    /// Where the player should go to get on with a rescue.
    pub(crate) fn rescue_errand(&self, actors: &Actors) -> Errand {
        self.escort.as_ref().map_or(Errand::None, |escort| escort.errand(actors))
    }

    /// Whether a machine's squad is still finding its way from where it landed.
    pub(crate) fn is_landing(&self, id: ActorId) -> bool {
        self.units.iter().any(|unit| unit.is_finding_its_way() && unit.squad.has(id.into()))
    }

    /// Makes a commander and a squad of a group that has just appeared at `place`, if the level asks for them.
    pub(crate) fn organise_group(
        &mut self,
        index: usize,
        place: Vec3,
        actors: &mut Actors,
        enemies: &mut Enemies,
        arena: &Arena,
        stage: &Stage,
    ) {
        let (groups, tuning) = (&stage.level.plan().enemies, &stage.tuning.squads);
        let group = &groups[index];
        let mut members: Vec<_> =
            actors.iter().filter(|it| it.group == Some(index)).map(|it| it.id).collect();
        if !group.commands.is_empty() && !members.is_empty() {
            let call_signs = (0..groups.len()).filter(|&other| group.commands.contains(&groups[other].name));
            let commander = Commander::new(call_signs.collect(), tuning.commander.clone(), &tuning.patterns);
            self.commanders.push((members.remove(0), commander));
        }
        let Some(Ok(pattern)) = group.formation.as_ref().map(|name| tuning.pattern(name)) else { return };
        let has_superior = groups.iter().any(|other| other.commands.contains(&group.name));
        let commander = if has_superior { None } else { appoint_commander(&members, actors, enemies, stage) };
        if !group.posts.is_empty() {
            return self.garrisons.push(Garrison { group: index, commander });
        }
        let muster = Muster {
            pattern,
            place,
            facing: facing_of(group.facing),
            route: group.sent_to.into_iter().chain(group.patrol.iter().copied()).collect(),
            has_landed: group.sent_to.is_some(),
            commander,
        };
        self.form(&members, muster, actors, enemies, arena, stage).call_sign = Some(index);
    }

    /// Makes a squad of `members`, with a commander if it is large enough.
    pub(crate) fn muster(
        &mut self,
        members: &[ActorId],
        muster: Muster,
        actors: &mut Actors,
        enemies: &mut Enemies,
        arena: &Arena,
        stage: &Stage,
    ) -> &mut Unit {
        let commander = appoint_commander(members, actors, enemies, stage);
        self.form(members, Muster { commander, ..muster }, actors, enemies, arena, stage)
    }

    fn form(
        &mut self,
        members: &[ActorId],
        Muster { pattern, place, facing, route, has_landed, commander }: Muster,
        actors: &Actors,
        enemies: &mut Enemies,
        arena: &Arena,
        stage: &Stage,
    ) -> &mut Unit {
        let (tuning, first_stop) = (&stage.tuning.squads, route.first().copied());
        let mut rules = tuning.squad;
        if !has_landed && first_stop.is_some() {
            rules.cruise = tuning.patrol.cruise;
        }
        if actors.player().is_some() {
            rules.spacing = tuning.patrol.spacing.unwrap_or(rules.spacing);
        }
        let ids = members.iter().map(|&id| MemberId::from(id));
        let mut unit = Unit::new(ids, pattern, rules, place, facing).with_route(route);
        if let Some(commander) = commander {
            unit.commander = Some(commander.into());
            // Somebody else walks in front.
            let point = members.iter().find(|&&id| id != commander);
            point.into_iter().for_each(|&point| unit.squad.command(Command::SetLeader(point.into())));
        }
        if let Some(goal) = first_stop.filter(|_| has_landed) {
            members.iter().for_each(|&id| enemies.mind_mut(id).into_iter().for_each(Mind::warn));
            let search = self.search.get_or_insert_with(|| Search::new(&arena.mesh));
            landing::land(&mut unit, (place, goal), actors.keys(), search, arena, stage);
        }
        self.units.push_mut(unit)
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
        self.call_out_garrisons(actors, enemies, arena, cx);
        if self.units.is_empty() && self.escort.is_none() {
            return;
        }
        self.present_boss(actors, cx);
        self.command(actors, enemies, cx);
        let search = self.search.get_or_insert_with(|| Search::new(mesh));
        for unit in &mut self.units {
            for event in cx.recent {
                if let Event::Hurt { who, .. } = *event {
                    unit.squad.hit(who.into());
                }
            }
            unit.patrol(cx.now, cx.tuning.squads.patrol.pause);
            unit.step(mesh, search, |id| as_member(id, actors, enemies, mesh, cx), cx.now, TICK);
            orders::pass_on(unit, enemies, cx);
        }
        self.units.retain(|unit| unit.squad.slots().len() > 0);
        if let Some(escort) = &mut self.escort {
            escort.think(actors, &arena.physics, tally, cx);
            escort.squad.step(mesh, search, |id| as_member(id, actors, enemies, mesh, cx), cx.now, TICK);
            escort.walk_to_slots(actors);
        }
    }

    /// Marks the moment at which the player first comes near a boss. It is for show: the boss learns nothing.
    fn present_boss(&mut self, actors: &Actors, cx: &mut Context) {
        let Some(player) = actors.player().filter(|_| self.boss_met().is_none()) else { return };
        let mut bosses = self.commanders.iter().filter_map(|&(who, _)| actors.by_id(who));
        if let Some(boss) =
            bosses.find(|boss| boss.pos.distance(player.pos) < cx.tuning.mission.entrance_within)
        {
            self.boss_met = Some(boss.id);
            cx.events.push(Event::Entrance { pos: boss.pos });
            cx.events.push(Event::Announced { who: boss.id, words: "All squads, this coast is ours!" });
        }
    }

    /// Lets each commander give its orders. The squads of one that has died are routed.
    fn command(&mut self, actors: &Actors, enemies: &Enemies, cx: &mut Context) {
        let health = |id| living(id, actors).map(|actor| (actor.health, actor.full_health));
        self.commanders.retain_mut(|(who, commander)| {
            let alive = actors.by_id(*who).is_some();
            if alive {
                let words =
                    commander.think(cx.now, &mut self.units, enemies.mind(*who).and_then(fought_by), health);
                cx.events.extend(words.map(|words| Event::Announced { who: *who, words }));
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

/// In a squad that is large enough, promotes the first that shoots.
fn appoint_commander(
    members: &[ActorId],
    actors: &mut Actors,
    enemies: &Enemies,
    stage: &Stage,
) -> Option<ActorId> {
    stage.tuning.squads.led_from.filter(|&least| members.len() >= least)?;
    let id = *members.iter().find(|&&id| enemies.mind(id).is_some_and(|mind| !mind.is_melee()))?;
    let index = actors.index_of(id)?;
    actors[index].promote(&stage.tuning);
    Some(id)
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
    (member.feet, member.keys) = (actor.pos, actors.keys());
    if let Some(mind) = enemies.mind(actor.id) {
        (member.contact, member.lead) = (fought_by(mind), mind.lead().copied());
        (member.melee, member.pinned, member.has_throw) =
            (mind.is_melee(), mind.hiding_place().is_some(), mind.has_throw());
    }
    Some(member)
}

/// What a machine believes of the opponent that it is fighting.
fn fought_by(mind: &Mind) -> Option<Contact> {
    mind.belief().filter(|_| mind.is_fighting()).copied()
}

fn living(id: MemberId, actors: &Actors) -> Option<&Actor> {
    actors.by_id(id.into()).filter(|actor| actor.alive())
}
