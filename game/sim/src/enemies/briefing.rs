//! What a new machine is told to do: keep a post, walk a patrol, search a place, or lie in wait at a junction.

use breakwater_core::level::Post;
use breakwater_core::mind::Mind;
use breakwater_core::terrain::survey::Junction;
use glam::Vec3;

use super::Enemies;
use crate::actors::facing_of;
use crate::{Actor, Actors, Arena, Context};

impl Enemies {
    /// Briefs each new member of a group. A group in formation gets its route as a squad.
    /// Those who come soon after a fight have had word of it, and are on their guard. Those with posts were there
    /// all along.
    pub(super) fn brief_newcomers(&mut self, actors: &Actors, arena: &Arena, cx: &Context) {
        let remembered = cx.tuning.enemies.awareness.alarm_lasts;
        let is_alarm_up = self.fought_at.is_some_and(|time| cx.now - time < remembered);
        for index in (0..self.members.len()).rev() {
            let member = &mut self.members[index];
            if std::mem::replace(&mut member.briefed, true) {
                break;
            }
            let (id, actor, mesh) = (member.id, &actors[member.actor], &arena.mesh);
            let group = actor.group.map(|group| &cx.stage.level.plan().enemies[group]);
            let from_actor = |post: &&Post| post.at.distance(actor.pos);
            let posts = group.into_iter().flat_map(|group| &group.posts);
            if let Some(post) = posts.min_by(|a, b| from_actor(a).total_cmp(&from_actor(b))) {
                take_post(&mut member.mind, post, cx.tuning.enemies.breeds[&actor.kind].ambusher);
                continue;
            }
            if is_alarm_up {
                member.mind.warn();
            }
            let Some(group) = group.filter(|group| group.formation.is_none()) else { continue };
            // Each keeps its own offset from the route, so that they do not all make for one point.
            let offset = (actor.pos - group.at).with_y(0.0);
            let beside =
                |&point: &Vec3| mesh.snap(point, 2.0).map_or(point, |on| mesh.slide(on, point + offset).pos);
            member.mind.set_route(group.patrol.iter().map(beside).collect());
            if let Some(place) = group.sent_to {
                self.send_to(id, place, actors, cx.now);
            } else if group.patrol.is_empty()
                && cx.tuning.enemies.breeds[&actor.kind].ambusher
                && let Some((spot, junction)) = self.free_ambush(actor, actors, arena, cx)
            {
                self.watched_junctions.push(junction);
                self.members[index].mind.lie_in_wait(spot, junction);
            }
        }
    }

    /// A place to wait by the nearest junction that nobody watches yet, and that junction. It expects the
    /// player from the level's start, since it does not know where they are.
    fn free_ambush(
        &self,
        actor: &Actor,
        actors: &Actors,
        arena: &Arena,
        cx: &Context,
    ) -> Option<(Vec3, Vec3)> {
        let (here, distance) =
            (actors.crowd.place(actor.agent()?), |it: &Junction| it.pos.distance(actor.pos));
        let free = cx.stage.skeleton().junctions().iter().filter(|junction| {
            distance(junction) <= cx.tuning.enemies.awareness.ambush_within
                && (junction.pos.y - actor.pos.y).abs() < actor.height
                && !self.watched_junctions.contains(&junction.pos)
        });
        let with_spots = free.filter_map(|junction| {
            let spot = junction.ambush_point(cx.stage.start, &arena.mesh, &arena.physics)?;
            arena.mesh.reachable(here, arena.mesh.snap(spot, 1.0)?, actors.keys()).then_some((spot, junction))
        });
        with_spots
            .min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)))
            .map(|(spot, junction)| (spot, junction.pos))
    }
}

fn take_post(mind: &mut Mind, post: &Post, is_ambusher: bool) {
    match (&post.beat[..], facing_of(post.facing)) {
        ([], facing) if is_ambusher => mind.lie_in_wait(post.at, post.at + facing * mind.senses().range),
        ([], facing) => mind.stand_guard(post.at, facing),
        (beat, _) => mind.set_route(beat.iter().copied().chain([post.at]).collect()),
    }
}
