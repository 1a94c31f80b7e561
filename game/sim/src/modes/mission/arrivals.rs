//! When each of a mission's groups comes onto the field.

use std::collections::BTreeMap;

use breakwater_core::level::Group;
use glam::Vec3;

use crate::{ActorId, Effect, Field, Intent, TICK};

pub(super) struct Arrivals {
    /// For each of the level's groups, whether it has yet to appear.
    waiting: Vec<bool>,
    /// And the seconds for which its commander has fought.
    calling_for: Vec<f32>,
    /// The group of every machine that has appeared.
    pub groups: BTreeMap<ActorId, usize>,
    /// After a checkpoint nobody is sent anywhere until the player has done something.
    truce: bool,
    /// When hunters may next be sent.
    next_hunt: f32,
}

impl Arrivals {
    pub fn new(waiting: Vec<bool>, truce: bool) -> Self {
        Self {
            calling_for: vec![0.0; waiting.len()],
            waiting,
            groups: BTreeMap::new(),
            truce,
            next_hunt: 0.0,
        }
    }

    /// Adds the groups that are due, `seconds` after objective number `done` was done.
    pub fn send_in(&mut self, done: usize, seconds: f32, field: &mut Field) {
        let is_at_rest =
            |intent: Intent| intent.movement.length() == 0.0 && !intent.fire && intent.throw_at.is_none();
        self.truce &= field.player().is_some_and(|player| is_at_rest(player.intent));
        let gets_through = !field.setup.perks.has(Effect::Jammer);
        for commander in
            field.actors.iter().filter(|actor| gets_through && actor.commands && actor.thoughts.aware)
        {
            commander.group.into_iter().for_each(|group| self.calling_for[group] += TICK);
        }
        let stage = field.stage.clone();
        for (index, group) in stage.level.plan().enemies.iter().enumerate() {
            let is_time = group.after < done || group.after == done && seconds >= group.delay;
            // A call is answered while its fight lasts, which may be before its objective, and not after.
            let camp = field.enemies.camp(&stage.tuning.mission.camping).filter(|_| group.hunts);
            let is_due = match (group.on_call, group.hunts) {
                (true, _) => group.after >= done,
                (_, true) => {
                    group.after == done && is_time && camp.is_some() && field.time() >= self.next_hunt
                }
                _ => is_time || is_approached(group, field),
            };
            if self.waiting[index] && is_due && self.is_cued(index, field) {
                self.waiting[index] = false;
                field.spawn_group(index);
                field.radio.say(&group.radio);
                let members = field.actors.iter().filter(|actor| actor.group == Some(index));
                self.groups.extend(members.map(|actor| (actor.id, index)));
                camp.into_iter().for_each(|camp| self.hunt(index, camp, field));
            }
        }
    }

    /// Sends a group of hunters to where the player was seen to camp.
    fn hunt(&mut self, index: usize, camp: Vec3, field: &mut Field) {
        let now = field.time();
        self.next_hunt = now + field.stage.tuning.mission.camping.hunt_gap;
        for hunter in field.actors.iter().filter(|actor| actor.group == Some(index)) {
            field.enemies.send_to(hunter.id, camp, &field.actors, now);
        }
    }

    /// Whether all else that a group waits for has happened.
    fn is_cued(&self, index: usize, field: &Field) -> bool {
        let (group, before) = (&field.stage.level.plan().enemies[index], namesakes_before(index, field));
        let phase = field.bosses.awake().map_or(0, |(_, boss)| boss.phase().0);
        !(self.truce && group.sent_to.is_some())
            && self.is_wanted(index, field)
            && group.phase.is_none_or(|wanted| phase >= wanted)
            && group
                .once_left
                .is_none_or(|most| before.map(|other| self.left_of(other, field)).sum::<usize>() <= most)
    }

    /// False for a group on call that has not been called.
    fn is_wanted(&self, index: usize, field: &Field) -> bool {
        let has_called = |other: usize| self.calling_for[other] >= field.stage.tuning.mission.call_takes;
        !field.stage.level.plan().enemies[index].on_call || namesakes_before(index, field).any(has_called)
    }

    /// How many of a group are alive, or are yet to come.
    pub fn left_of(&self, index: usize, field: &Field) -> usize {
        match self.waiting[index] {
            true if !self.is_wanted(index, field) => 0,
            true => field.stage.level.plan().enemies[index].kinds.len(),
            false => field.actors.iter().filter(|actor| actor.alive() && actor.group == Some(index)).count(),
        }
    }

    pub fn is_waiting(&self, index: usize) -> bool {
        self.waiting[index]
    }
}

fn namesakes_before(index: usize, field: &Field) -> impl Iterator<Item = usize> {
    let groups = &field.stage.level.plan().enemies;
    (0..index).filter(move |&other| groups[other].name == groups[index].name)
}

/// A player who runs ahead of the objectives must find the posts manned, and not see them filled.
fn is_approached(group: &Group, field: &Field) -> bool {
    let within = field.stage.tuning.mission.appear_within;
    field.player().is_some_and(|player| group.posts.iter().any(|post| post.at.distance(player.pos) < within))
}
