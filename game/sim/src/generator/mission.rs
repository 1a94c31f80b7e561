//! What there is to do in a place: a task in each district, the machines that hold it, and supplies.

use breakwater_core::level::{Item, Kind};
use glam::{Vec3, Vec3Swizzles};
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg32;

use super::Task;
use super::level_file::{Ending, Goal, Group, LevelFile, Objective, Pickup, RadioLine};
use super::place::{Area, Place};
use super::plane::{front_of, raised, rounded};
use super::postings::{Postings, facing};
use super::rules::{Forces, Rosters, Tier};
use super::scenery::{Breakable, Zone};
use crate::Stage;

/// Metres round the start in which the player has got away.
const GETAWAY: f32 = 3.5;
/// Metres to either side of its place that a boss paces.
const BOSS_BEAT: f32 = 5.0;
/// An ending: metres from which it is seen, its seconds, and the metres round the goal at which things blow up.
const ENDING_FROM: f32 = 26.0;
const ENDING_SECONDS: f32 = 4.5;
const BLASTS: [(f32, f32); 4] = [(20.0, 2.0), (150.0, 4.0), (270.0, 3.5), (60.0, 5.5)];

pub(super) struct Mission<'a> {
    pub place: &'a Place,
    pub forces: &'a Forces,
    pub tier: &'a Tier,
    pub postings: Postings<'a>,
    pub enemies: Vec<Group>,
    pub objectives: Vec<Objective>,
    pickups: Vec<Pickup>,
    breakables: Vec<Breakable>,
    civilians: Vec<Vec3>,
}

impl<'a> Mission<'a> {
    /// `tasks` has one for each district. `None` if the ground leaves no room for something that is needed.
    pub fn plan(
        (place, ground): (&'a Place, &'a Stage),
        tasks: &[Task],
        (forces, tier): (&'a Forces, &'a Tier),
        rng: &mut Pcg32,
    ) -> Option<Self> {
        let breakables = place.scenery.breakables.clone();
        let goals = place.areas.iter().map(|area| area.sites[0].goal);
        let things =
            place.scenery.barrels.iter().copied().chain(breakables.iter().map(|it| it.at)).chain(goals);
        let postings = Postings::new(ground, &forces.posts, things.collect());
        let (enemies, objectives, pickups, civilians) = Default::default();
        let mut mission =
            Self { place, forces, tier, postings, enemies, objectives, pickups, breakables, civilians };
        for (area, &task) in place.areas[1..].iter().zip(tasks) {
            mission.postings.is_connected(area.sites[0].goal).then_some(())?;
            mission.set_task(task, area, rng)?;
            mission.supply(area, rng);
        }
        mission.lay_ambushes(rng);
        Some(mission)
    }

    fn set_task(&mut self, task: Task, area: &Area, rng: &mut Pcg32) -> Option<()> {
        let (goal, name) = (area.sites[0].goal, format!("district {}", self.objectives.len() + 1));
        if let Some(kind) = task.boss() {
            self.boss(kind, area, rng);
            self.add_objective(task, Goal::Defeat(kind.name().to_owned()), area, rng);
            return Some(());
        }
        self.garrison(&name, task, area, rng)?;
        self.patrol(area, rng);
        let aim = match task {
            Task::Relay | Task::Beacon => {
                let ((size, health), name) = (self.forces.beacons[&task], name.clone());
                self.breakables.push(Breakable {
                    name,
                    at: goal,
                    size,
                    health,
                    beacon: true,
                    ..Breakable::default()
                });
                Goal::Destroy(self.breakables.last()?.name.clone())
            }
            Task::Commander => {
                let (kinds, facing) = (vec![self.tier.commander], facing((area.entrance - goal).xz()));
                let commander = self.group("commander", kinds, goal);
                self.enemies.push(Group { commands: vec![name], facing, ..commander });
                Goal::Defeat("commander".to_owned())
            }
            Task::Steal => {
                self.pickups.push(Pickup { item: Item::Part, at: goal });
                Goal::Steal
            }
            _ => Goal::Defeat(name),
        };
        self.add_objective(task, aim, area, rng);
        match task {
            Task::Steal => self.getaway(Task::Escape, Goal::Reach(self.boat_zone()), rng),
            Task::Free => {
                let (count, needed) = self.forces.civilians;
                self.civilians = self.postings.hiding_places(count.into(), goal, area.entrance, rng);
                (self.civilians.len() == usize::from(count)).then_some(())?;
                self.getaway(Task::Rescue, Goal::Rescue(needed), rng);
            }
            _ => {}
        }
        Some(())
    }

    fn boat_zone(&self) -> Zone {
        Zone { at: self.place.start(), radius: GETAWAY }
    }

    /// One that comes with the objective that is being planned.
    fn group(&self, name: &str, kinds: Vec<Kind>, at: Vec3) -> Group {
        Group { name: name.to_owned(), kinds, at, after: self.objectives.len(), ..Group::default() }
    }

    /// A squad that appears out of sight of `goal`, and is sent there.
    fn landing_party(
        &self,
        name: &str,
        rosters: &Rosters,
        goal: Vec3,
        shunned: Vec3,
        rng: &mut Pcg32,
    ) -> Option<Group> {
        let group =
            self.group(name, rosters.choose(rng)?.clone(), self.postings.arrival(goal, shunned, rng)?);
        let formation = self.forces.formations.choose(rng).filter(|_| group.kinds.len() > 2).cloned();
        Some(Group { sent_to: Some(goal), formation, ..group })
    }

    /// A squad at its posts, one of whom walks a beat, and those whom it can call.
    fn garrison(&mut self, name: &str, task: Task, area: &Area, rng: &mut Pcg32) -> Option<()> {
        let (goal, kinds) = (area.sites[0].goal, self.tier.garrisons.choose(rng)?.clone());
        let mut posts = self.postings.garrison(kinds.len(), goal, area.entrance, rng);
        (posts.len() == kinds.len()).then_some(())?;
        let walker = posts.last_mut()?;
        walker.beat = self.postings.round(goal, area.entrance).into_iter().take(2).collect();
        let formation = self.forces.formations.choose(rng).cloned();
        let garrison = self.group(name, kinds, posts[0].at);
        self.enemies.push(Group { formation, posts, ..garrison });
        let help = self.landing_party(name, &self.tier.reinforcements, area.middle, area.entrance, rng);
        // A squad that has a superior has no commander of its own to call for help.
        let (on_call, radio) =
            (task != Task::Commander, self.radio(&self.forces.words[&Task::Help].radio, "", rng));
        self.enemies.extend(help.map(|help| Group { on_call, once_left: Some(1), radio, ..help }));
        Some(())
    }

    /// It goes round the set piece that has no garrison.
    fn patrol(&mut self, area: &Area, rng: &mut Pcg32) {
        let centre = area.sites.get(1).map_or(area.middle, |site| site.centre);
        let round = self.postings.round(centre, area.entrance);
        if let (Some(kinds), Some(&at)) = (self.tier.patrols.choose(rng), round.first()) {
            let formation = (kinds.len() > 1).then(|| "pairs".to_owned());
            self.enemies.push(Group { patrol: round, formation, ..self.group("patrol", kinds.clone(), at) });
        }
    }

    /// Each waits just inside a district, for one who comes from the district before. The last are the likeliest.
    fn lay_ambushes(&mut self, rng: &mut Pcg32) {
        let held = self.enemies.iter().filter(|group| !group.posts.is_empty()).map(|group| group.after);
        let held: Vec<usize> = held.filter(|&after| after > 0).collect();
        for after in held.into_iter().rev().take(self.tier.ambushes.into()) {
            let [before, area] = [&self.place.areas[after], &self.place.areas[after + 1]];
            let Some(post) = self.postings.ambush(area.entrance.lerp(area.middle, 0.3), before.middle, rng)
            else {
                continue;
            };
            let ambush = self.group("ambush", vec![Kind::Stalker], post.at);
            self.enemies.push(Group { posts: vec![post], after, ..ambush });
        }
    }

    fn boss(&mut self, kind: Kind, area: &Area, rng: &mut Pcg32) {
        let goal = area.sites[0].goal;
        let toward = (area.entrance - goal).xz().normalize_or_zero();
        let patrol =
            [BOSS_BEAT, -BOSS_BEAT].map(|metres| (goal + raised(toward.perp() * metres, 0.0)).map(rounded));
        let boss = self.group(kind.name(), vec![kind], goal);
        self.enemies.push(Group { patrol: patrol.into(), facing: facing(toward), ..boss });
        for phase in [2, 3] {
            let crew = self.landing_party("crew", &self.tier.boss_crew, goal, goal, rng);
            self.enemies.extend(crew.map(|crew| Group { phase: Some(phase), ..crew }));
        }
    }

    /// Back to the boat, past a squad that has landed in between.
    fn getaway(&mut self, task: Task, goal: Goal, rng: &mut Pcg32) {
        let areas = &self.place.areas;
        let (way, far_end) = (areas[2].middle, areas[areas.len() - 1].middle);
        self.enemies.extend(self.landing_party("pursuers", &self.tier.pursuers, way, far_end, rng));
        self.add_objective(task, goal, &areas[0], rng);
    }

    fn add_objective(&mut self, task: Task, goal: Goal, area: &Area, rng: &mut Pcg32) {
        let (words, title) = (&self.forces.words[&task], &area.sites[0].title);
        let (say, radio) = (words.say.replace("{place}", title), self.radio(&words.radio, title, rng));
        self.objectives.push(Objective { say, goal, lesson: words.lesson.clone(), radio });
    }

    /// One of `wordings`.
    pub fn radio(&self, wordings: &[String], title: &str, rng: &mut Pcg32) -> Vec<RadioLine> {
        Vec::from_iter(
            wordings.choose(rng).map(|words| (self.forces.speaker.clone(), words.replace("{place}", title))),
        )
    }

    /// The usual supplies and one find, in the set pieces' caches. The first lies on the track, at the way in.
    fn supply(&mut self, area: &Area, rng: &mut Pcg32) {
        let mut caches: Vec<Vec3> = area.sites.iter().flat_map(|site| &site.caches).copied().collect();
        caches.shuffle(rng);
        let is_new = |item: &&Item| self.pickups.iter().all(|pickup| pickup.item != **item);
        let find = Vec::from_iter(self.forces.finds.iter().filter(is_new)).choose(rng).copied();
        let mut supplies = self.forces.supplies.iter();
        let items = supplies.next().into_iter().chain(find).chain(supplies);
        let places = [area.entrance].into_iter().chain(caches).filter(|&at| self.postings.is_connected(at));
        self.pickups.extend(items.zip(places).map(|(&item, at)| Pickup { item, at }));
    }

    /// The boat leaves with the player, if that is the way out. Otherwise it waits, and the machines' works blow up.
    fn ending(&self, task: Task, rng: &mut Pcg32) -> Ending {
        let radio = self.radio(&self.forces.words[&task].ending, "", rng);
        let (from, seconds, mut moves) =
            (ENDING_FROM, ENDING_SECONDS, Vec::from_iter(self.place.boat.clone()));
        if matches!(task, Task::Steal | Task::Free) {
            let look_at = moves.first().map_or(self.place.start(), |boat| boat.at.lerp(boat.to, 0.2).round());
            return Ending { look_at, from, seconds: seconds + 1.0, radio, moves, blasts: Vec::new() };
        }
        for boat in &mut moves {
            (boat.to, boat.seats) = (boat.at, Vec::new());
        }
        let look_at = self.place.areas[self.place.areas.len() - 1].sites[0].goal;
        let blasts =
            BLASTS.map(|(turn, metres)| (look_at + raised(front_of(turn) * metres, 1.0)).map(rounded));
        Ending { look_at, from, seconds, radio, moves, blasts: blasts.into() }
    }

    /// Adds it to the file of its place. `task` is that of the last district.
    pub fn write(&self, task: Task, file: &mut LevelFile, rng: &mut Pcg32) {
        let main = &self.objectives[self.place.areas.len() - 2];
        file.field("briefing", &format!("{}.", main.say));
        file.field("weapons", &self.forces.weapons);
        file.field("throw", &self.forces.throws.choose(rng));
        file.list("breakables", &self.breakables);
        file.list("pickups", &self.pickups);
        if !self.civilians.is_empty() {
            file.field("civilians", &self.civilians);
            // With one life, a run should not end by a fight that the player is winning.
            file.field("wounded_cower", &true);
            file.field("safe_zone", &self.boat_zone());
        }
        file.list("enemies", &self.enemies);
        file.list("objectives", &self.objectives);
        file.field("par", &self.forces.par);
        file.field("ending", &self.ending(task, rng));
    }
}
