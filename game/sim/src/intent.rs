//! What a character asks of its body.

use glam::Vec3;

/// What a character wants to do this tick. Keys, thumbs, pads and minds all come down to this.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Intent {
    /// Level, and at most 1 long; about half of that is a sneak. Characters that walk in the crowd give their
    /// orders to it instead.
    pub movement: Vec3,
    /// The level direction to face; `None` to face the way of travel.
    pub face: Option<Vec3>,
    /// The exact point to shoot at; `None` to shoot along `face`, with the height aimed for you.
    pub aim_at: Option<Vec3>,
    /// Whether shots bend toward a target that is nearly in line.
    pub assist: bool,
    pub fire: bool,
    /// Fire a short burst at the obvious target.
    pub tap: bool,
    /// Fire at the obvious target whenever it is in the fight.
    pub auto_fire: bool,
    pub dash: bool,
    pub reload: bool,
    pub select: Option<Select>,
    /// Where to throw: a machine its grenade, and the player what they carry.
    pub throw_at: Option<Vec3>,
}

/// A change of weapon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Select {
    Next,
    Previous,
    /// By its place in the arsenal.
    Slot(usize),
}
