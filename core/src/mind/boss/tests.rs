//! One boss on an empty plain, with a body that does at once what it is told.

use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::*;
use crate::files::parse_ron;
use crate::geometry::Boxes;
use crate::mind::senses::tests::figure;

const TICK: f32 = 1.0 / 30.0;
const BLIND: &str = "senses: (range: 2, touch: 2, hearing: 3), charge: 10";
const DEAF: &str = "senses: (range: 14, centre: 30, field: 40, hearing: 0)";

struct Plain {
    boss: Boss,
    me: Figure,
    now: f32,
}

impl Plain {
    fn new(fields: &str) -> Self {
        let phase = "(walk: 2, rest: 0.2, wind_up: 1, attack: 1.5, attacks: 1, vent: 3)";
        let text = format!(
            "({fields}, range: 12, elsewhere: 3, reaction: 0.3, entrance: 1, reel: 1, roar: 1, phases: [{phase}, {phase}])"
        );
        let rules: BossRules = parse_ron("boss", &text).unwrap();
        rules.check().unwrap();
        let mut plain =
            Self { boss: Boss::new(Arc::new(rules), Vec::new()), me: figure(0, 0.0, 0.0), now: 0.0 };
        plain.boss.wake(0.0);
        plain.run(1.1, &[]);
        plain
    }

    /// Returns whether its armour was ever open.
    fn run(&mut self, seconds: f32, opponents: &[Figure]) -> bool {
        let mut was_open = false;
        for _ in 0..(seconds / TICK) as u32 {
            self.now += TICK;
            self.boss.look(self.now, TICK, &self.me, opponents, &Boxes::default());
            let intent = self.boss.think(self.now, &self.me, false, &Boxes::default());
            self.me.facing = intent.face.unwrap_or(self.me.facing);
            if let Movement::Steer(velocity) = intent.movement {
                self.me.pos += velocity * TICK;
            }
            was_open |= self.boss.is_open();
        }
        was_open
    }

    fn noise(&mut self, x: f32, z: f32) {
        self.now += TICK;
        self.boss.listen(
            self.now,
            &self.me,
            Who(1),
            Vec3::new(x, 0.0, z),
            10.0,
            &mut Pcg32::seed_from_u64(1),
        );
    }
}

#[test]
fn the_blind_one_ignores_a_silent_figure_and_charges_a_noise_and_then_opens() {
    let (mut plain, silent) = (Plain::new(BLIND), [figure(1, 5.0, 0.0)]);
    assert!(!plain.run(5.0, &silent) && plain.boss.state() == BossState::Prowl);
    plain.noise(0.0, 8.0);
    plain.run(3.0, &silent);
    assert!(plain.boss.is_open() && plain.me.pos.distance(Vec3::Z * 8.0) < 2.0, "{}", plain.me.pos);
}

#[test]
fn a_noise_elsewhere_keeps_it_shut_and_one_in_the_same_place_does_not() {
    for (z, opens) in [(-6.0, false), (8.0, true)] {
        let mut plain = Plain::new(BLIND);
        plain.noise(0.0, 8.0);
        plain.run(1.5, &[]);
        plain.noise(0.0, z);
        assert_eq!(plain.run(1.5, &[]), opens);
    }
}

#[test]
fn the_deaf_one_never_opens_while_it_sees_and_fires_at_where_it_last_saw() {
    let mut plain = Plain::new(DEAF);
    plain.noise(0.0, 3.0);
    assert!(plain.boss.belief().is_none());
    assert!(!plain.run(10.0, &[figure(1, 8.0, 0.0)]));
    assert!(plain.run(3.0, &[figure(1, -6.0, 0.0)]));
    assert_eq!(plain.boss.aim(), Some(Vec3::X * 8.0));
}

#[test]
fn a_wound_makes_it_reel_once_and_the_end_of_a_phase_shuts_it() {
    let mut plain = Plain::new(BLIND);
    plain.boss.wound(plain.now, 0.9);
    plain.run(0.7, &[]);
    plain.boss.wound(plain.now, 0.8);
    plain.run(0.5, &[]);
    assert!(!plain.boss.is_open(), "the second wound did not prolong it");
    plain.boss.wound(plain.now, 0.5);
    assert_eq!(
        (plain.boss.state(), plain.boss.phase(), plain.boss.phase_ends_at()),
        (BossState::Roar, (2, 2), 0.0)
    );
}
