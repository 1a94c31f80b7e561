//! What the picture and the HUD make of a fight.

use bevy::prelude::*;
use breakwater::input::area_of;
use breakwater::shared::Screen;
use breakwater::sim::{Event, Pilot, Setup, Stage, TICK_RATE, Team};
use breakwater::view::Eye;

use super::{PHONE, Rig};

fn watching(level: &str, pilot: Pilot) -> Rig {
    Rig::playing(Stage::load(level).unwrap(), Setup { pilot, immortal: true, seed: 3, ..default() })
}

#[test]
fn every_shot_at_the_player_comes_from_inside_the_picture() {
    for (level, pilot) in [("harbour", Pilot::Bot), ("fort", Pilot::Reckless), ("lighthouse", Pilot::Bot)] {
        let (mut rig, mut shots) = (watching(level, pilot), 0);
        for _ in 0..70 * TICK_RATE {
            rig.frames(1);
            let (field, eye) = (rig.session().field(), rig.app.world().resource::<Eye>());
            for event in rig.session().events() {
                let Event::Shot { by, pos, .. } = *event else { continue };
                // A shot at the ghost is no attack on the player.
                let believed = field.enemies.mind(by).and_then(|mind| mind.belief());
                if believed.is_some_and(|belief| belief.pos.distance(rig.player().pos) < 2.0) {
                    let pixel = eye.project(pos).unwrap();
                    assert!(
                        Rect::from_corners(Vec2::ZERO, PHONE.as_vec2()).contains(pixel),
                        "{level} at {}: {pixel}",
                        field.time()
                    );
                    shots += 1;
                }
            }
        }
        assert!(shots > 20, "{level}: {shots}");
    }
}

#[test]
fn each_machine_gets_one_phrase_and_no_two_overlap() {
    const HUD_HEIGHT: f32 = 70.0;
    let mut rig = watching("harbour", Pilot::Bot);
    rig.settings().show_thoughts = true;
    let (window, mut counts) = (rig.window().clone(), [0; 2]);
    let mut bubbles =
        rig.app.world_mut().query::<(&GlobalZIndex, &ComputedNode, &UiGlobalTransform, &Children)>();
    for _ in 0..60 * TICK_RATE {
        rig.frames(1);
        let world = rig.app.world();
        let is_caption =
            |z: &GlobalZIndex, children: &Children| z.0 > 0 && world.get::<Text>(children[0]).is_some();
        let shown =
            bubbles.iter(world).filter(|(z, node, _, children)| !node.is_empty() && is_caption(z, children));
        let areas: Vec<Rect> =
            shown.map(|(_, node, transform, _)| area_of(node, transform, &window)).collect();
        for (index, area) in areas.iter().enumerate() {
            assert!(areas[..index].iter().all(|other| other.intersect(*area).is_empty()), "{areas:?}");
        }
        let (field, eye) = (rig.session().field(), world.resource::<Eye>());
        let in_view = field.actors.iter().filter(|it| it.team == Team::MACHINES && eye.sees(it.chest(), 0.0));
        let machines: Vec<Vec2> = in_view.filter_map(|it| eye.project(it.chest())).collect();
        // Behind the HUD there may be no room for a phrase.
        if machines.iter().all(|pixel| pixel.y > HUD_HEIGHT) {
            counts = [counts[0] + areas.len().min(machines.len()), counts[1] + machines.len()];
        }
    }
    assert!(counts[1] > 1000 && counts[0] * 100 >= counts[1] * 97, "phrases and machines: {counts:?}");
}

#[test]
fn low_health_reddens_the_whole_rim_and_a_death_is_explained() {
    let mut rig = Rig::against("(kinds: [gunner, gunner], at: (0, 0, 8))");
    let mut rims = rig.app.world_mut().query::<(&ImageNode, &ComputedNode)>();
    let mut redness = |rig: &Rig| {
        let whole = rims.iter(rig.app.world()).filter(|(_, node)| node.size() == PHONE.as_vec2());
        whole
            .map(|(image, _)| image.color.to_srgba())
            .filter(|it| it.green < 0.5)
            .map(|it| it.alpha)
            .sum::<f32>()
    };
    assert_eq!(redness(&rig), 0.0);
    while rig.screen() == Screen::Playing {
        assert!(rig.session().time() < 60.0);
        rig.frames(1);
        let is_low = rig.screen() == Screen::Playing && rig.player().health < 30.0;
        assert!(!is_low || redness(&rig) > 0.5, "{} at {} health", redness(&rig), rig.player().health);
    }
    rig.frames(3);
    assert!(rig.shows("A gunner shot you in the back."));
}
