//! The sensory system: sight, hearing and pain. They are the only ways in which a true position becomes a
//! belief.
//!
//! Sight tests range, then the view cone, then line of sight, as in Hammond (2004), section 4.4. Ours does
//! not answer yes or no: it gives a rate at which awareness grows, lower at the edge of the cone and far
//! away. That idea, and noticing someone close behind, come from Thief, as his section 4.5.4 describes it.

use glam::Vec3;
use rand::{Rng, RngExt};
use serde::{Deserialize, Serialize};

use crate::geometry::Surroundings;

/// The share of a figure's height at which its chest and its eyes are.
pub(crate) const CHEST: f32 = 0.68;
pub(crate) const EYES: f32 = 0.9;

/// An actor id. The game chooses the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[doc(alias = "ActorId", alias = "EntityId")]
pub struct Who(pub u32);

/// A snapshot of a character's body as it truly is. Code that decides never gets an opponent's: only
/// [`Senses`] do.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "Actor", alias = "Body")]
pub struct Figure {
    /// Which character.
    pub who: Who,
    /// Its feet.
    pub pos: Vec3,
    /// Metres a second.
    pub velocity: Vec3,
    /// The level unit vector along which it looks and aims.
    pub facing: Vec3,
    /// Metres.
    pub height: f32,
}

impl Figure {
    pub(crate) fn eyes(&self) -> Vec3 {
        self.pos + Vec3::Y * self.height * EYES
    }

    pub(crate) fn chest(&self) -> Vec3 {
        self.pos + Vec3::Y * self.height * CHEST
    }
}

/// The sense through which something became known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// Seen.
    Sight,
    /// Heard.
    Hearing,
    /// Guessed from where a hit came.
    Pain,
    /// Told by a friend.
    Report,
}

/// A stimulus: what one sense reported about a character at one moment. Only [`Senses`] make these.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "Stimulus")]
pub struct Percept {
    pub(super) figure: Figure,
    pub(super) source: Source,
    /// For sight, awareness gained each second; otherwise, awareness gained at once.
    pub(super) strength: f32,
}

/// Perception settings: how well a character sees and hears.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
#[doc(alias = "Perception", alias = "Sensor", alias = "ViewCone", alias = "FieldOfView")]
pub struct Senses {
    /// How far it sees, in metres.
    pub range: f32,
    /// The whole width of sharp vision, in degrees.
    pub centre: f32,
    /// The whole width of the field of view, in degrees. Sight dims from `centre` out to here.
    pub field: f32,
    /// Within this many metres it notices someone on any side.
    pub touch: f32,
    /// Seconds from first glimpse to full awareness, close by and straight ahead.
    pub notice: f32,
    /// Multiplies the distance that a noise carries; 1 is ordinary.
    pub hearing: f32,
    /// Seconds in which full awareness fades to none.
    pub forget: f32,
}

impl Default for Senses {
    fn default() -> Self {
        Self { range: 20.0, centre: 70.0, field: 170.0, touch: 1.5, notice: 0.35, hearing: 1.0, forget: 16.0 }
    }
}

impl Senses {
    /// Looks for `other`. The cheap tests come first, so most looks cast no ray, and none casts over two.
    pub fn look(&self, me: &Figure, other: &Figure, world: &dyn Surroundings) -> Option<Percept> {
        let clarity = self.clarity(me, other.pos)?;
        let visible = world.in_sight(me.eyes(), other.chest()) || world.in_sight(me.eyes(), other.eyes());
        visible.then_some(Percept { figure: *other, source: Source::Sight, strength: clarity / self.notice })
    }

    /// How well a figure at `pos` would be seen with nothing in the way, up to 1.
    fn clarity(&self, me: &Figure, pos: Vec3) -> Option<f32> {
        /// What is left of clarity at the very edge of the field, and at the very end of the range.
        const DIMMEST: f32 = 0.25;
        let distance = me.pos.distance(pos);
        if distance <= self.touch {
            return Some(1.0);
        }
        if distance > self.range {
            return None;
        }
        let ahead = (pos - me.pos).with_y(0.0).normalize_or(me.facing).dot(me.facing);
        let width = 2.0 * ahead.clamp(-1.0, 1.0).acos().to_degrees();
        let outward = ((width - self.centre) / (self.field - self.centre)).max(0.0);
        let dim = |share: f32| 1.0 - (1.0 - DIMMEST) * share;
        (width <= self.field).then(|| dim(outward) * dim((distance / self.range).powi(2)))
    }

    /// Listens to a noise that `who` made at `pos`, and that carries `reach` metres. The farther it
    /// is, the fainter, and the less exactly it is placed.
    pub fn listen(
        &self,
        me: &Figure,
        who: Who,
        pos: Vec3,
        reach: f32,
        rng: &mut impl Rng,
    ) -> Option<Percept> {
        /// Metres of error in the heard position, for each metre of distance.
        const ERROR: f32 = 0.12;
        /// The awareness that the faintest noise gives, and what the loudest adds to that.
        const FAINTEST: f32 = 0.3;
        const LOUDEST_ADDS: f32 = 0.5;
        let distance = me.pos.distance(pos);
        let loudness = 1.0 - distance / (reach * self.hearing);
        (loudness > 0.0).then(|| {
            let error = Vec3::new(rng.random_range(-1.0..1.0), 0.0, rng.random_range(-1.0..1.0));
            guess(
                me,
                who,
                pos + error * distance * ERROR,
                Source::Hearing,
                FAINTEST + LOUDEST_ADDS * loudness,
            )
        })
    }

    /// Feels a hit from `who` that was travelling along `direction`. Pain gives a bearing but no distance.
    pub fn feel(&self, me: &Figure, who: Who, direction: Vec3) -> Percept {
        let back = -direction.with_y(0.0).normalize_or_zero();
        guess(me, who, me.pos + back * self.range / 2.0, Source::Pain, 1.0)
    }
}

/// A percept from a sense that gives only a rough position.
fn guess(me: &Figure, who: Who, pos: Vec3, source: Source, strength: f32) -> Percept {
    let figure = Figure { who, pos, velocity: Vec3::ZERO, facing: Vec3::ZERO, height: me.height };
    Percept { figure, source, strength }
}

#[cfg(test)]
pub(super) mod tests {
    use rand::SeedableRng;
    use rand_pcg::Pcg32;

    use super::*;
    use crate::geometry::{Bounds, Boxes};

    /// Someone standing at `x`, `z` and facing along x.
    pub fn figure(who: u32, x: f32, z: f32) -> Figure {
        Figure {
            who: Who(who),
            pos: Vec3::new(x, 0.0, z),
            velocity: Vec3::ZERO,
            facing: Vec3::X,
            height: 1.8,
        }
    }

    fn sight(x: f32, z: f32, world: &Boxes) -> Option<f32> {
        Senses::default().look(&figure(0, 0.0, 0.0), &figure(1, x, z), world).map(|percept| percept.strength)
    }

    #[test]
    fn sight_is_sharp_ahead_dim_at_the_edge_and_blind_behind() {
        let open = Boxes::default();
        assert!(sight(8.0, 0.0, &open).unwrap() > 2.0 * sight(1.5, 7.9, &open).unwrap());
        assert!(sight(8.0, 0.0, &open) > sight(19.0, 0.0, &open));
        assert_eq!((sight(-8.0, 0.0, &open), sight(21.0, 0.0, &open)), (None, None));
        assert!(sight(-1.0, 0.0, &open).is_some(), "someone at arm's length is felt");
    }

    #[test]
    fn a_wall_hides_a_figure_unless_its_head_shows() {
        let wall = |top| Boxes(vec![Bounds::new(Vec3::new(6.0, 0.0, -2.0), Vec3::new(7.0, top, 2.0))]);
        assert!(sight(8.0, 0.0, &wall(2.0)).is_none());
        assert!(sight(8.0, 0.0, &wall(1.4)).is_some());
    }

    #[test]
    fn a_noise_is_placed_roughly_and_only_within_its_reach() {
        let (me, pos, mut rng) = (figure(0, 0.0, 0.0), Vec3::X * -10.0, Pcg32::seed_from_u64(1));
        assert!(Senses::default().listen(&me, Who(1), pos, 9.0, &mut rng).is_none());
        let error =
            Senses::default().listen(&me, Who(1), pos, 20.0, &mut rng).unwrap().figure.pos.distance(pos);
        assert!(error > 0.0 && error < 2.0, "{error}");
    }
}
