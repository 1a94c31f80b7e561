//! Debris, which bevy_rapier3d moves.

use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use bevy_rapier3d::prelude::RigidBody;
use breakwater::view::Tumble;

use super::{RIGHT, Rig};

#[derive(Resource, Default)]
struct Steps(u32);

impl Rig {
    /// The yard, just after its barrel has burst.
    fn with_a_burst_barrel() -> Self {
        let mut rig = Rig::in_yard();
        rig.drag(2, RIGHT, Vec2::new(0.0, -70.0));
        for _ in 0..90 {
            if !rig.session().field().arena.barrels.is_empty() {
                rig.frames(1);
            }
        }
        rig.touch(2, TouchPhase::Ended, RIGHT);
        rig.frames(1);
        rig
    }

    /// How high each piece near the barrel is.
    fn heights(&mut self) -> Vec<f32> {
        let mut pieces = self.app.world_mut().query_filtered::<&Transform, With<RigidBody>>();
        let places = pieces.iter(self.app.world()).map(|piece| piece.translation);
        places.filter(|place| place.xz().length() > 4.0).map(|place| place.y).collect()
    }

    /// How often the physics steps in the next ten frames.
    fn physics_steps(&mut self) -> u32 {
        if !self.app.world().contains_resource::<Steps>() {
            self.app.add_systems(Tumble, |mut steps: ResMut<Steps>| steps.0 += 1);
        }
        self.app.insert_resource(Steps(0));
        self.frames(10);
        self.app.world().resource::<Steps>().0
    }
}

#[test]
fn staves_fly_up_land_on_the_level_and_vanish() {
    let mut rig = Rig::with_a_burst_barrel();
    rig.frames(8);
    assert!(rig.heights().iter().filter(|&&height| height > 1.0).count() >= 4, "{:?}", rig.heights());
    rig.frames(90);
    let lying = rig.heights();
    assert!(lying.len() >= 4 && lying.iter().all(|height| (0.0..0.5).contains(height)), "{lying:?}");
    rig.frames(30);
    assert!(rig.heights().is_empty());
}

#[test]
fn the_physics_sleeps_while_nothing_flies_and_in_a_pause() {
    assert_eq!(Rig::in_yard().physics_steps(), 0);
    let mut rig = Rig::with_a_burst_barrel();
    assert_eq!(rig.physics_steps(), 10);
    rig.press(KeyCode::Escape);
    assert_eq!(rig.physics_steps(), 0);
    rig.press(KeyCode::Escape);
    rig.frames(180);
    assert_eq!(rig.physics_steps(), 0);
}
