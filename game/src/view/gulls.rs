//! Gulls that wheel over the level and scatter at gunfire. They are no part of the match.

use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::squad::Flock;
use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::Easel;
use super::batch::Tint;
use crate::shared::Phase;
use crate::sim::Event;

const GULLS_A_FLOCK: usize = 6;
/// Metres from the player beyond which a flock is left as it is.
const NEAR: f32 = 45.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, fly.in_set(Phase::Draw));
}

fn fly(mut flocks: Local<Vec<Flock>>, mut easel: Easel) {
    let Easel { session, art, eye, solids, .. } = &mut easel;
    let homes = &session.field().stage.level.plan().gulls;
    if session.is_new() {
        let mut rng = Pcg32::seed_from_u64(session.field().setup.seed);
        *flocks = homes.iter().map(|&home| Flock::new(home, GULLS_A_FLOCK, art.gulls, &mut rng)).collect();
    }
    for (flock, _) in flocks.iter_mut().zip(homes).filter(|(_, home)| home.distance(eye.focus) < NEAR) {
        for event in session.events() {
            if let Event::Shot { pos, .. } | Event::Blast { pos, .. } = *event {
                flock.startle(pos);
            }
        }
        flock.step(session.elapsed());
        for (number, gull) in flock.gulls().iter().enumerate().filter(|(_, gull)| eye.sees(gull.pos, 1.0)) {
            let body =
                Transform::from_translation(gull.pos).looking_to(gull.velocity, Vec3::Y).compute_affine();
            let beat =
                (session.time() * 9.0 + number as f32 * 2.0).sin() * (0.25 + 0.6 * gull.fright.min(1.0));
            solids.add(art.thing("gull"), body, Tint::PLAIN);
            for side in [-1.0, 1.0] {
                solids.add(
                    art.thing("wing"),
                    body * Affine3A::from_rotation_z(side * (1.35 + beat)),
                    Tint::PLAIN,
                );
            }
        }
    }
}
