//! Find the civilians and lead them to the safe zone, while squads of machines keep arriving.

use breakwater_core::geometry::Surroundings;
use glam::Vec3;
use rand::seq::IteratorRandom;

use super::{Board, Errand, Outcome, Referee, Status};
use crate::squads::Muster;
use crate::{Field, Team, phrase};

pub(super) struct Rescue {
    waves_sent: usize,
    next_wave: f32,
}

impl Rescue {
    pub fn begin(field: &mut Field) -> Result<Self, String> {
        let stage = field.stage.clone();
        field.spawn_player(stage.start);
        super::spawn_civilians(field)?;
        for (index, group) in stage.level.plan().enemies.iter().enumerate() {
            if group.after == 0
                && group.delay == 0.0
                && !group.hunts
                && group.once_left.or(group.phase).is_none()
            {
                field.spawn_group(index);
            }
        }
        Ok(Self { waves_sent: 0, next_wave: stage.tuning.squads.rescue.first_wave })
    }

    /// Sends a squad from a spawn point that the player cannot see. It does not know where the
    /// player is: it walks between a place where someone waited and the safe zone.
    fn send_wave(&mut self, field: &mut Field) -> Option<()> {
        let stage = field.stage.clone();
        let (plan, tuning) = (stage.level.plan(), &stage.tuning.squads);
        let rules = &tuning.rescue;
        let wave = rules.waves.get(self.waves_sent % rules.waves.len().max(1))?;
        let alive = field.actors.iter().filter(|actor| actor.team == Team::MACHINES).count();
        if alive + wave.kinds.len() > rules.most_alive {
            return None;
        }
        let (eyes, physics) = (field.player()?.eyes(), &field.arena.physics);
        let far = || stage.spawns.iter().copied().filter(|spawn| spawn.distance(eyes) > rules.keep_away);
        let hidden = far().filter(|&spawn| !physics.in_sight(eyes, spawn + Vec3::Y)).choose(&mut field.rng);
        let from = hidden.or_else(|| far().choose(&mut field.rng))?;
        let waiting_place = *plan.civilians.iter().choose(&mut field.rng)?;

        let muster = Muster::on_route(
            tuning.pattern(&wave.pattern).ok()?,
            from,
            vec![waiting_place, plan.safe_zone?.at],
        );
        field.spawn_squad(field.arena.places_for(&wave.kinds, from), Muster { has_landed: true, ..muster });
        self.waves_sent += 1;
        Some(())
    }
}

/// How many must reach safety.
fn quota(field: &Field) -> usize {
    let share = field.stage.tuning.squads.rescue.quota;
    ((field.stage.level.plan().civilians.len() as f32 * share).ceil() as usize).max(1)
}

impl Referee for Rescue {
    fn update(&mut self, field: &mut Field) -> Option<Outcome> {
        if field.player().is_none_or(|player| !player.alive())
            || field.tally.rescued + field.squads.civilians_left() < quota(field)
        {
            return Some(Outcome::for_player(false, field));
        }
        if field.time() >= self.next_wave {
            // A wave that cannot come yet tries again in a second.
            let sent = self.send_wave(field).is_some();
            self.next_wave =
                field.time() + if sent { field.stage.tuning.squads.rescue.wave_every } else { 1.0 };
        }
        (field.squads.civilians_left() == 0).then(|| Outcome::for_player(true, field))
    }

    fn status(&self, field: &Field) -> Status {
        let points = &field.stage.tuning.squads.rescue.points;
        let kills = field.tally.teams[Team::PLAYER.0].kills;
        Status {
            task: phrase!("task-rescue"),
            detail: phrase!(
                "task-safe-and-left",
                safe = field.tally.rescued,
                left = field.squads.civilians_left()
            ),
            score: Some(
                field.tally.rescued as u32 * u32::from(points.civilian) + kills * u32::from(points.machine),
            ),
            board: Board::Rescue {
                safe: field.tally.rescued,
                left: field.squads.civilians_left(),
                quota: quota(field),
            },
            ..Status::default()
        }
    }

    fn errand(&self, field: &Field) -> Errand {
        field.squads.rescue_errand(&field.actors)
    }
}
