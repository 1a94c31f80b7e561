//! Two sides whose kills decide, and whose dead come back. A duel is the smallest such match.

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Kind, Mode};
use glam::Vec3;
use rand::RngExt;
use serde::Deserialize;

use super::sides::crews;
use super::{Board, Errand, Outcome, Referee, Status};
use crate::{Actor, ActorId, Event, Field, Parts, Side, Team, phrase};

/// Its units are given in `bots/matches.ron`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct TeamRules {
    kills: (u32, u32),
    seconds: f32,
    overtime: f32,
    respawn: f32,
    safe_distance: f32,
    lull: f32,
}

pub(super) struct TeamMatch {
    rules: TeamRules,
    /// The kills that win.
    goal: u32,
    bases: [Vec3; 2],
    /// The dead, and when each comes back.
    fallen: Vec<(ActorId, f32)>,
    /// When a shot was last fired or the sides were shown to each other.
    stirred: f32,
    /// Where the player's nearest foe was then shown, until the next shot.
    shown: Option<Vec3>,
}

impl TeamMatch {
    pub fn begin(field: &mut Field) -> Result<Self, String> {
        let is_duel = field.mode == Mode::Duel;
        let has_player = is_duel || !field.setup.spectate;
        let size = if is_duel { 1 } else { 5 };
        let crews = crews(
            field,
            ["aware", if has_player { "aware" } else { "plain" }].map(|brain| Side::new(brain, size)),
        )?;
        if is_duel && crews.iter().any(|crew| crew.size != 1) {
            return Err("a duel is one against one; for larger sides use `--mode team`".to_owned());
        }
        if has_player && field.setup.teams.is_empty() {
            (field.tally.teams[0].name, field.tally.teams[1].name) = ("player".to_owned(), "bots".to_owned());
        }
        let mut bases = bases(field);
        if field.setup.swap {
            bases.reverse();
        }
        // The sides take turns, so that neither always thinks and shoots first.
        for number in 0..crews[0].size.max(crews[1].size) {
            for (side, crew) in crews.iter().enumerate().filter(|(_, crew)| number < crew.size) {
                let pos = field.arena.place_beside(bases[side], number);
                let who = if has_player && (side, number) == (0, 0) {
                    field.spawn_player(pos)
                } else {
                    let bot = field.spawn(Kind::Bot, Team(side), pos);
                    bot.ok_or_else(|| format!("there is no ground near the base at {}", bases[side]))?.id
                };
                let Parts { actors, bots, arena, cx, .. } = &mut field.parts();
                actors.equip(who, bases[1 - side], cx.stage);
                if let Some(actor) = actors.by_id(who) {
                    bots.enrol(actor, crew.brain, crew.personality(number), &arena.mesh, cx);
                }
            }
        }
        let rules = field.stage.tuning.bots.matches.team;
        let extra = crews[0].size.min(crews[1].size).saturating_sub(1) as u32;
        let goal = rules.kills.0.saturating_add(rules.kills.1.saturating_mul(extra));
        Ok(Self { rules, goal, bases, fallen: Vec::new(), stirred: 0.0, shown: None })
    }

    /// A place far from the other side and out of its sight; of several, one at random toward home.
    fn place_to_return(&self, team: Team, field: &mut Field) -> Vec3 {
        let (stage, safe) = (field.stage.clone(), self.rules.safe_distance);
        let mut best = (self.bases[team.0], f32::MIN);
        for &place in stage.spawns.iter().chain(&self.bases) {
            let room = |foe: &Actor| {
                let distance = foe.pos.distance(place);
                let is_seen = distance < safe && field.arena.physics.in_sight(foe.eyes(), place + Vec3::Y);
                if is_seen { distance / 2.0 } else { distance }
            };
            let room = field
                .actors
                .iter()
                .filter(|other| other.opposes(team))
                .map(room)
                .reduce(f32::min)
                .unwrap_or(safe);
            // Far beyond safety is only a longer walk.
            let room = room.min(safe - (room - safe - safe / 2.0).max(0.0) / 10.0);
            let is_home = place.distance(self.bases[team.0]) < place.distance(self.bases[1 - team.0]);
            let score = room / safe + 0.1 * f32::from(is_home) + 0.15 * field.rng.random::<f32>();
            if score > best.1 && is_in_play(field, place) {
                best = (place, score);
            }
        }
        best.0
    }

    /// After a lull, shows each side roughly where the other is, so that nobody can hide out a match.
    fn break_lull(&mut self, field: &mut Field) {
        if field.events.iter().any(|event| matches!(event, Event::Shot { .. })) {
            (self.stirred, self.shown) = (field.time(), None);
        } else if field.time() - self.stirred >= self.rules.lull {
            self.stirred = field.time();
            field.bots.show_foes(&field.actors, self.stirred);
            self.shown = field.player().and_then(|player| {
                let foes = field.actors.iter().filter(|other| other.opposes(player.team)).map(|foe| foe.pos);
                foes.min_by(|a, b| a.distance(player.pos).total_cmp(&b.distance(player.pos)))
            });
        }
    }

    fn verdict(&self, field: &Field) -> Option<Outcome> {
        let (ours, theirs, now) = (field.tally.teams[0].kills, field.tally.teams[1].kills, field.time());
        if ours == theirs {
            return (now >= self.rules.seconds + self.rules.overtime)
                .then_some(Outcome { won: false, winner: None });
        }
        (ours.max(theirs) >= self.goal || now >= self.rules.seconds).then(|| Outcome {
            won: ours > theirs || field.player().is_none(),
            winner: Some(field.tally.teams[usize::from(theirs > ours)].name.clone()),
        })
    }
}

impl Referee for TeamMatch {
    fn update(&mut self, field: &mut Field) -> Option<Outcome> {
        let now = field.time();
        for event in &field.events {
            if let Event::Died { who, .. } = *event {
                self.fallen.push((who, now + self.rules.respawn));
            }
        }
        if let Some(index) = self.fallen.iter().position(|&(_, due)| now >= due) {
            let (who, _) = self.fallen[index];
            let place = self.place_to_return(field.actors.by_id(who)?.team, field);
            let Parts { actors, arena, cx, .. } = &mut field.parts();
            if actors.revive(who, place, self.bases[0].midpoint(self.bases[1]), &arena.mesh, cx) {
                self.fallen.remove(index);
            }
        }
        self.break_lull(field);
        self.verdict(field)
    }

    /// The player bot has been shown its foes as the other bots were.
    fn errand(&self, field: &Field) -> Errand {
        self.shown.filter(|_| !field.setup.pilot.is_bot()).map_or(Errand::None, Errand::Fight)
    }

    fn status(&self, field: &Field) -> Status {
        let (ours, theirs) = (field.tally.teams[0].kills, field.tally.teams[1].kills);
        let left = (self.rules.seconds - field.time()).ceil().max(0.0) as u32;
        let task = if left == 0 && ours == theirs {
            phrase!("task-next-kill")
        } else {
            phrase!("task-first-to", count = self.goal)
        };
        let time = format!("{}:{:02}", left / 60, left % 60);
        let detail = phrase!("task-score", ours = ours, theirs = theirs, time = time);
        let board = Board::Teams { kills: [ours, theirs], goal: self.goal, seconds_left: left };
        Status { task, detail, board, ..Status::default() }
    }
}

/// A spawn point that was meant for machines may lie in a pocket, or behind a locked door.
fn is_in_play(field: &Field, place: Vec3) -> bool {
    field.arena.mesh.snap(place, 1.0).is_some_and(|place| field.arena.mesh.in_main_part(place))
}

/// The level's own, or else the two spawn points that are farthest apart.
fn bases(field: &Field) -> [Vec3; 2] {
    let stage = &field.stage;
    if let [first, second] = stage.level.plan().bases[..] {
        return [first, second];
    }
    let farthest_from = |from: Vec3| {
        let spawns = stage.spawns.iter().copied().filter(|&place| is_in_play(field, place));
        spawns.max_by(|a, b| a.distance_squared(from).total_cmp(&b.distance_squared(from))).unwrap_or(from)
    };
    let second = farthest_from(stage.start);
    [farthest_from(second), second]
}
