//! A stand-in's use of cover: it hides to reload and to recover, and does not walk into a squad that has ducked.

use std::f32::consts::TAU;

use breakwater_core::geometry::Surroundings;
use breakwater_core::mind::bot::{Decision, Stride};
use glam::{Quat, Vec3};

use super::Picture;
use crate::Actor;

/// How many directions are tried for a place to hide.
const SPOKES: u8 = 12;
/// Metres from that place at which it is there.
const ARRIVED: f32 = 0.5;
/// Seconds between two searches that find nothing.
const RETRY: f32 = 1.0;

#[derive(Default)]
pub(super) struct CoverUse {
    /// Where it hides, and until when at most.
    shelter: Option<(Vec3, f32)>,
    next_search: f32,
    /// When it last had something to shoot at.
    last_target: f32,
}

impl CoverUse {
    /// Returns whether it wants cover and has found none.
    pub fn amend(&mut self, decision: &mut Decision, picture: Picture) -> bool {
        let (me, now, rules) = (picture.me, picture.view.cx.now, &picture.rules().cover);
        let is_pressed = picture.fighting().any(|machine| picture.distance(machine) < rules.too_close)
            || super::dash::grenade_underfoot(picture).is_some();
        let is_hurt = me.health < me.full_health * rules.hurt;
        let wants_cover = picture.fighting().next().is_some()
            && decision.state != "fetch"
            && (is_hurt || me.arsenal.reloading().is_some());
        if self.shelter.take_if(|&mut (_, until)| now >= until || !wants_cover || is_pressed).is_some() {
            self.next_search = now + rules.again_after;
        }
        let searches = wants_cover && !is_pressed && self.shelter.is_none() && now >= self.next_search;
        if searches {
            self.shelter = shelter(picture).map(|place| (place, now + rules.longest_stay));
            self.next_search = now + RETRY;
        }
        self.last_target = if decision.fire { now } else { self.last_target };
        if let Some((place, _)) = self.shelter {
            let is_there = place.distance(me.pos) < ARRIVED;
            (decision.stride, decision.state) =
                (if is_there { Stride::Stand } else { Stride::To(place) }, "hide");
            // It keeps its head down, unless somebody has come round the side.
            decision.fire &= !is_there || me.unhurt_for < 1.0;
        } else if decision.state == "advance"
            && picture.fighting().count() > 1
            && now - self.last_target < rules.wait
        {
            decision.stride = Stride::Stand;
        }
        searches && self.shelter.is_none()
    }
}

/// The place a short run away that the fewest shooters could hit, if that is fewer than half of them.
fn shelter(picture: Picture) -> Option<Vec3> {
    let (arena, tuning, place) = (picture.view.arena, picture.view.cx.tuning, picture.place);
    let reach = picture.rules().cover.reach;
    let spoke = |index: u8| Quat::from_rotation_y(f32::from(index) * TAU / f32::from(SPOKES)) * Vec3::X;
    let ends = [reach / 2.0, reach].into_iter().flat_map(|metres| {
        (0..SPOKES).map(move |index| arena.mesh.slide(place, place.pos + spoke(index) * metres).pos)
    });
    let exposure = |end: Vec3| {
        let head = end + Vec3::Y * tuning.player.duck.height;
        let sees = |machine: &&Actor| arena.physics.in_sight(machine.standing_chest(tuning), head);
        picture.fighting().filter(sees).count()
    };
    let (end, seen_by) = ends.map(|end| (end, exposure(end))).min_by_key(|&(_, seen_by)| seen_by)?;
    (seen_by * 2 < picture.fighting().count()).then_some(end)
}
