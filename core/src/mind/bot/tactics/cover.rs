//! A bot's use of cover: it dashes to the nearest cover spot, and peeks out when its gun is ready.
//!
//! The enemies' [`Cover`](crate::terrain::cover::Cover) search takes several ticks to find a lasting place.
//! A bot needs one at once, and only for a second or two, so it tries only straight dashes.

use glam::{FloatExt, Vec3};
use rand::{Rng, RngExt};
use serde::Deserialize;

use super::threats::Threats;
use crate::mind::bot::Situation;
use crate::mind::bot::goal::BotGoal;
use crate::mind::bot::utility::ItemGoal;
use crate::mind::{Contact, Memory, Source};

/// When a bot takes cover, and when it peeks. Metres and seconds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Cover", deny_unknown_fields)]
pub(super) struct BotCoverRules {
    /// A belief older than this is no reason to hide.
    fresh: f32,
    /// It hides only from a foe between these two distances.
    range: (f32, f32),
    dash: DashDistance,
    /// The least and the most time that it stays in cover, so that two bots cannot hide for ever.
    patience: (f32, f32),
    /// For how long it then does not use cover.
    respite: f32,
    /// The time between two searches for a cover spot.
    rethink: f32,
    /// How much nearer to the foe a dash may lead.
    nearer: f32,
    /// A gun that can fire within this time is ready.
    ready: f32,
    /// It peeks only at a foe that it saw within this time.
    recall: f32,
    /// The longest that a peek lasts.
    look_out: f32,
    /// The farthest that it steps from its cover spot to peek.
    tether: f32,
    /// With under this share of its health, it does not peek.
    frail: f32,
    /// The utility above which an item is worth leaving cover for, with the foe at each end of `range`.
    urgent: (f32, f32),
    /// An item this near is always worth it.
    grab: f32,
}

/// How far it will run for cover, in metres: the sum of the terms that apply.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Dash", deny_unknown_fields)]
struct DashDistance {
    always: f32,
    /// Times the share of its health that is lost.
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

/// A bot's cover spot, and its timers.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::mind::bot) struct CoverState {
    spot: Option<Vec3>,
    next_search: f32,
    /// When it last used cover.
    used: Option<f32>,
    /// When it must stop using cover.
    until: f32,
    /// When the current peek ends.
    out_until: f32,
}

impl CoverState {
    /// A goal to hide from `foe` or peek at it. `None` if cover is out of reach, not needed, or less urgent
    /// than fetching `errand`.
    pub(super) fn seek(
        &mut self,
        foe: &Contact,
        errand: Option<ItemGoal>,
        memory: &Memory,
        situation: &Situation,
        rules: &BotCoverRules,
        rng: &mut impl Rng,
    ) -> Option<BotGoal> {
        let now = situation.now;
        if !self.is_in_use(now, rules) {
            self.until = now + rules.patience.0.lerp(rules.patience.1, rng.random());
        }
        let goal = (now < self.until).then(|| self.choose(foe, errand, memory, situation, rules))??;
        self.used = Some(now);
        Some(goal)
    }

    pub(super) fn is_in_use(&self, now: f32, rules: &BotCoverRules) -> bool {
        self.used.is_some_and(|used| now - used < rules.respite)
    }

    fn choose(
        &mut self,
        foe: &Contact,
        errand: Option<ItemGoal>,
        memory: &Memory,
        situation: &Situation,
        rules: &BotCoverRules,
    ) -> Option<BotGoal> {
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
        self.spot =
            if is_hidden { Some(me.pos) } else { self.spot.filter(|&spot| threats.is_cover_spot(spot)) };
        if !is_hidden && self.spot.is_none_or(|spot| spot.distance(me.pos) > reach) && now >= self.next_search
        {
            let suits =
                |end: Vec3| end.distance(foe.pos) > range - rules.nearer && threats.is_cover_spot(end);
            (self.spot, self.next_search) = (threats.dash(reach, foe.pos, suits), now + rules.rethink);
        }
        let spot = self.spot.filter(|spot| is_hidden || spot.distance(me.pos) <= reach)?;

        let is_fit = is_ready && health > rules.frail && spot.distance(me.pos) < rules.tether;
        if !is_fit {
            self.out_until = now;
        } else if is_hidden && foe.source == Source::Sight && now - foe.time < rules.recall {
            self.out_until = now + rules.look_out;
            let way_out = threats.dash(rules.tether, foe.pos, |end| threats.sees(foe.chest(now), end));
            return Some(way_out.map_or(BotGoal::Hide(None), BotGoal::Peek));
        }
        if is_hidden {
            let leads_away = |want: ItemGoal| (want.pos - me.pos).dot(foe.pos - me.pos) < 0.0;
            (!errand.is_some_and(leads_away)).then_some(BotGoal::Hide(None))
        } else {
            (now >= self.out_until).then_some(BotGoal::Hide(Some(spot)))
        }
    }
}

impl BotCoverRules {
    /// Whether fetching an item comes before cover, with the foe `range` metres away.
    fn yields(&self, want: ItemGoal, pos: Vec3, range: f32) -> bool {
        let far = f32::inverse_lerp(self.range.0, self.range.1, range);
        want.pos.distance(pos) < self.grab || want.desire > self.urgent.0.lerp(self.urgent.1, far)
    }
}

impl DashDistance {
    fn reach(&self, foe: &Contact, foes: usize, is_ready: bool, situation: &Situation) -> f32 {
        let Situation { me, health, guns, friends, .. } = *situation;
        let engaged =
            friends.iter().filter(|friend| friend.distance(foe.pos) < me.pos.distance(foe.pos)).count();
        /// The cosine of the angle from a foe's aim beyond which it is looking elsewhere.
        const LOOKING_COS: f32 = 0.5;
        let is_unnoticed =
            foe.in_sight && foe.facing.dot((me.pos - foe.pos).normalize_or_zero()) < LOOKING_COS;
        self.always
            + self.hurt * (1.0 - health)
            + self.unready * f32::from(!is_ready)
            + self.armed * f32::from(guns.iter().any(|gun| gun.is_found()))
            + self.outnumbered * (foes as f32 - 1.0 - engaged as f32).max(-1.0)
            + self.unnoticed * f32::from(is_unnoticed)
    }
}
