//! Team cohesion: bots stay near a rally point, so that a foe who meets one bot meets several.

use glam::Vec3;
use serde::Deserialize;

use crate::mind::Contact;
use crate::mind::bot::{Situation, nearest};

/// How many of its nearest friends a bot considers. A larger side therefore splits into several groups.
const COMRADES: usize = 4;

/// How closely bots keep together. Metres.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Company", deny_unknown_fields)]
pub(super) struct CohesionRules {
    /// When the rally point is chosen, a friend this far off counts half.
    earshot: f32,
    /// With nothing to do, it comes this near to the rally point.
    gather: f32,
    /// It goes this far from the rally point for overwatch.
    stray: f32,
    /// From farther off than this, it falls back to the rally point as it fights.
    fall_back: f32,
    /// It may fetch an item that lies this near to the rally point.
    leash: f32,
    /// It may also fetch an item that adds no more than this to the way there.
    detour: f32,
    /// How many bots go for one weapon. The others keep overwatch.
    fetchers: usize,
    /// It joins the fight of a friend who is this near to a foe.
    help: f32,
    /// It joins only if its belief about that foe is under this many seconds old.
    news: f32,
    /// While it helps, it fetches only items that are this near.
    grab: f32,
}

impl CohesionRules {
    /// The rally point: the position of the group's most central member, which may be this bot. Friends
    /// find the same point without any message. `None` for a bot with no friends.
    pub fn rally(&self, situation: &Situation) -> Option<Vec3> {
        let me = situation.me.pos;
        let comrades = nearest::<_, COMRADES>(situation.friends, |friend| friend.distance_squared(me));
        let group = || comrades.iter().flatten().copied().copied().chain([me]);
        let company =
            |pos: &Vec3| group().map(|other| 1.0 / (1.0 + other.distance(*pos) / self.earshot)).sum::<f32>();
        comrades[0].and(group().max_by(|a, b| company(a).total_cmp(&company(b))))
    }

    /// Whether it is too far from the rally point. One that `has_post` may go farther, or it would turn
    /// back on the way to its post.
    pub fn is_astray(&self, pos: Vec3, rally: Vec3, has_post: bool) -> bool {
        pos.distance(rally) > if has_post { self.stray } else { self.gather }
    }

    /// Whether to make for `rally` in a fight: it is far, and the foe would get there later.
    pub fn is_retreat(&self, pos: Vec3, rally: Vec3, foe: Vec3) -> bool {
        (self.fall_back..foe.distance(rally)).contains(&pos.distance(rally))
    }

    /// Whether a friend is nearer to `foe` than it is, and has a line of fire.
    pub fn needs_help(&self, foe: &Contact, situation: &Situation) -> bool {
        let Situation { me, now, friends, world, .. } = *situation;
        let reach = self.help.min(foe.pos.distance(me.pos));
        let is_engaged = |&friend: &Vec3| {
            friend.distance(foe.pos) < reach && world.in_sight(friend + me.chest() - me.pos, foe.chest(now))
        };
        now - foe.time < self.news && friends.iter().any(is_engaged)
    }

    /// Whether enough friends are nearer to a weapon that this bot should guard them instead.
    pub fn is_left_to_friends(&self, weapon: Vec3, situation: &Situation) -> bool {
        let distance = situation.me.pos.distance(weapon);
        situation.friends.iter().filter(|friend| friend.distance(weapon) < distance).count() >= self.fetchers
    }

    /// Whether its friends can spare it for a walk from `pos` to `item`.
    pub fn allows_errand(&self, pos: Vec3, item: Vec3, rally: Option<Vec3>, is_needed: bool) -> bool {
        let is_on_the_way = |rally: Vec3| {
            item.distance(rally) < self.leash
                || pos.distance(item) + item.distance(rally) < pos.distance(rally) + self.detour
        };
        rally.is_none_or(is_on_the_way) && (!is_needed || pos.distance(item) < self.grab)
    }
}
