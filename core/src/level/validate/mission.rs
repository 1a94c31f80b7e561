//! What a mission's groups, objectives, medals and ending must satisfy.

use super::{
    CheckResult, LevelFault, MOST_IN_SHORT_LIST, at_most, each, known, length, place, require, whole, words,
    zone,
};
use crate::level::{Ending, Feat, Goal, Group, Item, Kind, Medal, Mode, Models, Objective, Plan, RadioLine};

const LONGEST_ENDING: f32 = 60.0;
/// Movers are drawn afresh in every frame.
const MOST_MOVING_PARTS: usize = 300;

pub(super) fn validate(plan: &Plan, library: &Models) -> Result<(), LevelFault> {
    each("enemies", &plan.enemies, |enemies| group(plan, enemies))?;
    each("objectives", &plan.objectives, |step| objective(plan, step))?;
    each("medals", &plan.medals, |award| medal(plan, award))?;
    each("revisions", &plan.revisions, |places| {
        require(
            places.iter().all(|&done| done < plan.objectives.len()),
            "a number is so high that the mission is over",
        )
    })?;
    whole("ending", plan.ending.as_ref().map_or(Ok(()), |scene| ending(plan, scene, library)))
}

fn group(plan: &Plan, group: &Group) -> CheckResult {
    require(!group.kinds.is_empty(), "`kinds` is empty")?;
    at_most(MOST_IN_SHORT_LIST, group.patrol.len(), "places in `patrol`")?;
    at_most(MOST_IN_SHORT_LIST, group.commands.len(), "squads in `commands`")?;
    words(&group.name)?;
    if let Some(kind) = group.kinds.iter().find(|kind| !kind.is_machine()) {
        return Err(format!("a {} is not an enemy", kind.name()));
    }
    group.patrol.iter().chain([&group.at]).chain(&group.sent_to).try_for_each(|&at| place(at))?;
    let squads = || plan.enemies.iter().filter(|other| other.formation.is_some()).map(|other| &other.name);
    group.commands.iter().try_for_each(|name| known("squad", name, squads()))?;
    posts(group)?;
    radio(&group.radio)?;
    let is_alone = group.kinds.len() == 1 && group.formation.is_none() && group.commands.is_empty();
    require(
        is_alone || !has_boss(group),
        "a boss is a group by itself, with no `formation` and no `commands`",
    )?;
    require(group.phase.is_none() || plan.enemies.iter().any(has_boss), "`phase` needs a boss in the level")?;
    let mut earlier = plan.enemies.iter().take_while(|&other| !std::ptr::eq(other, group));
    require(
        !group.on_call || earlier.any(|other| other.name == group.name),
        "`on_call` needs an earlier group of the same `name`, whose commander calls it",
    )?;
    require(
        group.plates.is_none_or(|times| (0.0..=100.0).contains(&times)),
        "`plates` must be from 0 to 100",
    )?;
    let has_other_cue =
        group.on_call || group.sent_to.is_some() || !group.posts.is_empty() || has_boss(group);
    require(
        !(group.hunts && has_other_cue),
        "a group that `hunts` has no `on_call`, `sent_to`, `posts` or boss",
    )?;
    require(group.delay >= 0.0, "`delay` must not be negative")?;
    require(group.after < plan.objectives.len().max(1), "`after` is so high that the mission ends first")
}

fn goal(plan: &Plan, goal: &Goal) -> CheckResult {
    match goal {
        Goal::Reach(area) => zone(area),
        Goal::Hold(area, seconds) => zone(area).and(require(*seconds > 0.0, "the seconds must be above 0")),
        Goal::Defeat(name) => known("group", name, plan.enemies.iter().map(|group| &group.name)),
        Goal::Destroy(name) => known("breakable", name, plan.breakables.iter().map(|b| &b.name)),
        Goal::Collect(key) => {
            require(plan.pickups.iter().any(|p| p.item == Item::Key(*key)), "no pickup holds that key")
        }
        Goal::Steal => require(plan.pickups.iter().any(|p| p.item == Item::Part), "no pickup is a `part`"),
        Goal::Rescue(count) => plan
            .supports(Mode::Rescue)
            .and(require(*count <= plan.civilians.len(), "the level has fewer civilians than that")),
    }
}

fn has_boss(group: &Group) -> bool {
    group.kinds.iter().any(|kind| Kind::BOSSES.contains(kind))
}

fn posts(group: &Group) -> CheckResult {
    if group.posts.is_empty() {
        return Ok(());
    }
    let (posts, members) = (group.posts.len(), group.kinds.len());
    require(posts == members, format!("there are {posts} `posts` for {members} `kinds`; each needs one"))?;
    let has_other_duty = !group.patrol.is_empty() || group.sent_to.is_some() || !group.commands.is_empty();
    require(!has_other_duty, "a group with `posts` has no `patrol`, `sent_to` or `commands`")?;
    group.posts.iter().try_for_each(|post| {
        at_most(MOST_IN_SHORT_LIST, post.beat.len(), "places in `beat`")?;
        post.beat.iter().chain([&post.at]).try_for_each(|&at| place(at))
    })
}

fn objective(plan: &Plan, objective: &Objective) -> CheckResult {
    words(&objective.say).and(words(&objective.lesson)).and(radio(&objective.radio))?;
    objective.checkpoint.map_or(Ok(()), place).and(goal(plan, &objective.goal))
}

fn radio(lines: &[RadioLine]) -> CheckResult {
    at_most(MOST_IN_SHORT_LIST, lines.len(), "lines in `radio`")?;
    lines.iter().try_for_each(|RadioLine(who, say)| words(who).and(words(say)))
}

fn medal(plan: &Plan, medal: &Medal) -> CheckResult {
    words(&medal.title).and(words(&medal.say))?;
    let namesakes = plan.medals.iter().filter(|other| other.title == medal.title).count();
    require(namesakes == 1, "two medals have this `title`")?;
    match &medal.feat {
        Feat::Unseen(name) | Feat::Unhurt(name) | Feat::CommanderFirst(name) => {
            known("group", name, plan.enemies.iter().map(|group| &group.name))
        }
        _ => Ok(()),
    }
}

fn ending(plan: &Plan, ending: &Ending, library: &Models) -> CheckResult {
    let seconds = ending.seconds;
    require(
        seconds > 0.0 && seconds <= LONGEST_ENDING,
        format!("`seconds` must be above 0 and at most {LONGEST_ENDING}"),
    )?;
    length("from", ending.from).and(radio(&ending.radio))?;
    at_most(MOST_IN_SHORT_LIST, ending.blasts.len(), "places in `blasts`")?;
    at_most(MOST_IN_SHORT_LIST, ending.moves.len(), "entries in `moves`")?;
    ending.blasts.iter().chain([&ending.look_at]).chain(&ending.lamp).try_for_each(|&at| place(at))?;
    let mut parts = 0;
    ending.moves.iter().try_for_each(|mover| {
        known("model", &mover.model, plan.models.keys().chain(library.keys()))?;
        parts += plan.models.get(&mover.model).or(library.get(&mover.model)).map_or(0, Vec::len);
        at_most(MOST_MOVING_PARTS, parts, "parts in `moves`")?;
        at_most(MOST_IN_SHORT_LIST, mover.seats.len(), "places in `seats`")?;
        mover.seats.iter().chain([&mover.at, &mover.to]).try_for_each(|&at| place(at))
    })
}
