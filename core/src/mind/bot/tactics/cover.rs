//! Fighting from a corner: it ducks behind the nearest one, and looks out when its gun is ready.
//!
//! The machines' [`Cover`](crate::terrain::cover::Cover) takes several ticks to find a lasting place. A bot
//! needs one for a second or two, and at once, so it only tries straight dashes.

use glam::{FloatExt, Vec3};
use rand::{Rng, RngExt};
use serde::Deserialize;

use super::threats::Threats;
use crate::mind::bot::Situation;
use crate::mind::bot::needs::Want;
use crate::mind::bot::purpose::Purpose;
use crate::mind::{Contact, Memory, Source};

/// Metres and seconds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Cover {
    /// News of a foe this old is no reason to hide.
    fresh: f32,
    /// The nearest and the farthest that a foe is hidden from.
    range: (f32, f32),
    dash: Dash,
    /// The least and the most that it keeps to cover at a stretch, so that two bots cannot hide for ever.
    patience: (f32, f32),
    /// For how long it then does without.
    respite: f32,
    /// Between searches.
    rethink: f32,
    /// How much nearer to the foe a dash may lead.
    nearer: f32,
    /// A gun that can fire within this time is ready.
    ready: f32,
    /// It looks out at a foe that it saw this lately,
    recall: f32,
    /// for this long at most,
    look_out: f32,
    /// and this far from its corner,
    tether: f32,
    /// unless it has under this share of its health.
    frail: f32,
    /// The desire for an item that is worth leaving cover for, at the near end of `range` and at the far end.
    urgent: (f32, f32),
    /// An item this near is always worth it.
    grab: f32,
}

/// The parts of the metres that it will run for cover.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Dash {
    always: f32,
    /// With no health left.
    hurt: f32,
    /// While its gun is not ready.
    unready: f32,
    /// With a weapon that it would lose by dying.
    armed: f32,
    /// For each foe more than its side has in the fight, and less for each fewer.
    outnumbered: f32,
    /// While the foe is looking elsewhere.
    unnoticed: f32,
}

/// A bot's corner.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::mind::bot) struct Shelter {
    nook: Option<Vec3>,
    next_search: f32,
    /// When it last kept to cover.
    used: Option<f32>,
    /// When this stretch of it has to end.
    until: f32,
    /// When it is to duck again, while it is looking out.
    out_until: f32,
}

impl Shelter {
    /// What to do about `foe`, unless cover is out of reach, not needed, or less pressing than `errand`.
    pub(super) fn seek(
        &mut self,
        foe: &Contact,
        errand: Option<Want>,
        memory: &Memory,
        situation: &Situation,
        rules: &Cover,
        rng: &mut impl Rng,
    ) -> Option<Purpose> {
        let now = situation.now;
        if !self.is_in_use(now, rules) {
            self.until = now + rules.patience.0.lerp(rules.patience.1, rng.random());
        }
        let purpose = (now < self.until).then(|| self.choose(foe, errand, memory, situation, rules))??;
        self.used = Some(now);
        Some(purpose)
    }

    pub(super) fn is_in_use(&self, now: f32, rules: &Cover) -> bool {
        self.used.is_some_and(|used| now - used < rules.respite)
    }

    fn choose(
        &mut self,
        foe: &Contact,
        errand: Option<Want>,
        memory: &Memory,
        situation: &Situation,
        rules: &Cover,
    ) -> Option<Purpose> {
        let Situation { me, now, health, .. } = *situation;
        let range = foe.pos.distance(me.pos);
        let is_threat =
            |foe: &&Contact| now - foe.time < rules.fresh && foe.pos.distance(me.pos) < rules.range.1;
        if !is_threat(&foe)
            || range < rules.range.0
            || errand.is_some_and(|want| rules.yields(want, me.pos, range))
        {
            return None;
        }
        let threats = Threats::new(memory.contacts().filter(is_threat), situation);
        let is_ready = situation.guns.get(situation.held).is_some_and(|gun| gun.wait < rules.ready);
        let reach = rules.dash.reach(foe, threats.count(), is_ready, situation);

        let is_hidden = threats.is_hidden(me.pos);
        self.nook = if is_hidden { Some(me.pos) } else { self.nook.filter(|&nook| threats.is_nook(nook)) };
        if !is_hidden && self.nook.is_none_or(|nook| nook.distance(me.pos) > reach) && now >= self.next_search
        {
            let suits = |end: Vec3| end.distance(foe.pos) > range - rules.nearer && threats.is_nook(end);
            (self.nook, self.next_search) = (threats.dash(reach, foe.pos, suits), now + rules.rethink);
        }
        let nook = self.nook.filter(|nook| is_hidden || nook.distance(me.pos) <= reach)?;

        let is_fit = is_ready && health > rules.frail && nook.distance(me.pos) < rules.tether;
        if !is_fit {
            self.out_until = now;
        } else if is_hidden && foe.source == Source::Sight && now - foe.time < rules.recall {
            self.out_until = now + rules.look_out;
            let way_out = threats.dash(rules.tether, foe.pos, |end| threats.sees(foe.chest(now), end));
            return Some(way_out.map_or(Purpose::Hide(None), Purpose::Peek));
        }
        if is_hidden {
            let leads_away = |want: Want| (want.pos - me.pos).dot(foe.pos - me.pos) < 0.0;
            (!errand.is_some_and(leads_away)).then_some(Purpose::Hide(None))
        } else {
            (now >= self.out_until).then_some(Purpose::Hide(Some(nook)))
        }
    }
}

impl Cover {
    /// Whether an errand comes first, with the foe `range` metres away.
    fn yields(&self, want: Want, pos: Vec3, range: f32) -> bool {
        let far = f32::inverse_lerp(self.range.0, self.range.1, range);
        want.pos.distance(pos) < self.grab || want.desire > self.urgent.0.lerp(self.urgent.1, far)
    }
}

impl Dash {
    fn reach(&self, foe: &Contact, foes: usize, is_ready: bool, situation: &Situation) -> f32 {
        let Situation { me, health, guns, friends, .. } = *situation;
        let engaged =
            friends.iter().filter(|friend| friend.distance(foe.pos) < me.pos.distance(foe.pos)).count();
        let is_unnoticed = foe.in_sight && foe.facing.dot((me.pos - foe.pos).normalize_or_zero()) < 0.5;
        self.always
            + self.hurt * (1.0 - health)
            + self.unready * f32::from(!is_ready)
            + self.armed * f32::from(guns.iter().any(|gun| gun.is_found()))
            + self.outnumbered * (foes as f32 - 1.0 - engaged as f32).max(-1.0)
            + self.unnoticed * f32::from(is_unnoticed)
    }
}
