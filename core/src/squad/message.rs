//! What passes between a squad, its commander and its members.

use glam::Vec3;

use super::{MemberId, Pattern, Tactic};
use crate::level::Keys;
use crate::mind::Contact;
use crate::nav::NavPoint;

/// An order from a commander, who need not be a member.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Command {
    /// Ask someone to join. It replies through [`Squad::answer`](super::Squad::answer).
    Invite(MemberId),
    /// Send a member away, or withdraw an invitation.
    Kick(MemberId),
    /// Put a member in the first slot, and keep it there.
    SetLeader(MemberId),
    /// Change shape.
    SetPattern(Pattern),
    /// Gather in formation, each member by its own way.
    FormAt {
        /// Where the leader stands.
        place: Vec3,
        /// Which way the formation faces.
        facing: Vec3,
    },
    /// March there together, and form up.
    MoveTo(Vec3),
    /// Keep in formation behind someone who is not a member.
    Follow(MemberId),
    /// Release everyone.
    Disband,
    /// Release everyone in disorder, as when the commander has fallen.
    Rout,
}

/// News from a squad.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Report {
    /// An invitation waits for an answer.
    Invited(MemberId),
    /// It was accepted.
    Joined(MemberId),
    /// It was declined.
    Declined(MemberId),
    /// A member was kicked, was released or died.
    Left(MemberId),
    /// A leader was appointed, or has replaced one who left.
    Leader(MemberId),
    /// All are in their slots, at the place last ordered.
    Ready,
    /// That place cannot be reached; the squad has formed as near it as it could.
    Unreachable,
    /// The squad has changed its way of fighting.
    Tactic(Tactic),
    /// The squad has split into pairs, to search.
    Searching,
    /// The squad did not know the ground, and has had to turn back.
    DeadEnd,
    /// A member is about to be released in disorder.
    Routed(MemberId),
    /// The squad is no more.
    Disbanded,
}

/// What a squad is told about one character, each step.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Member {
    /// Where it stands on the mesh.
    pub place: NavPoint,
    /// Where its feet are, which differs while it crosses a link.
    pub feet: Vec3,
    /// Metres a second.
    pub top_speed: f32,
    /// The doors that it can open.
    pub keys: Keys,
    /// The opponent that it is fighting, if any. One member's is the whole squad's.
    pub contact: Option<Contact>,
    /// What it is searching for, if anything.
    pub lead: Option<Contact>,
    /// Whether it commands the squad. It then fights from the rear, and its death routs the rest.
    pub commands: bool,
    /// Whether it strikes rather than shoots.
    pub melee: bool,
    /// Whether it has been driven into cover, and is a poor choice for a job.
    pub pinned: bool,
    /// Whether it could land a grenade by the target.
    pub has_throw: bool,
}

impl Member {
    /// One who stands at `place`, with no keys and no opponent.
    pub fn new(place: NavPoint, top_speed: f32) -> Self {
        Self {
            place,
            feet: place.pos,
            top_speed,
            keys: Keys::NONE,
            contact: None,
            lead: None,
            commands: false,
            melee: false,
            pinned: false,
            has_throw: false,
        }
    }
}
