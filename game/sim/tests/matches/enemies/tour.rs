//! The fight that docs/ai.md follows happens as it is told there.

use breakwater_sim::Select;

use super::*;

#[test]
fn a_gunner_patrols_hears_sees_fires_flanks_searches_and_patrols_again() {
    let stage = Stage::load(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/examples/tour.ron")).unwrap();
    let setup = Setup { immortal: true, ..Setup::default() };
    let mut bout = Bout { game: Match::new(Arc::new(stage), setup).unwrap() };
    let gunner = bout.game.field.actors[1].id;
    assert_eq!(bout.states(gunner, 3.0), ["patrol"]);

    bout.play(0.5, |_| Intent { select: Some(Select::Slot(1)), ..Intent::default() });
    bout.play(0.1, |_| Intent { fire: true, ..Intent::default() });
    bout.until(gunner, "suspect", 2.0);

    bout.spirit_away(at(7.0, 2.0));
    bout.until(gunner, "attack", 3.0);
    let mut shots = 0;
    bout.watch(4.0, |bout| shots += usize::from(bout.fired(gunner).is_some()));
    assert!(shots >= 3, "{shots}");

    bout.spirit_away(at(0.0, 5.5));
    let mut states = std::collections::BTreeSet::new();
    bout.watch(6.0, |bout| states.extend(bout.machines().map(|machine| machine.thoughts.state)));
    assert!(states.contains("flank") && states.contains("suppress"), "{states:?}");

    bout.spirit_away(at(-20.0, 23.0));
    bout.until(gunner, "search", 20.0);
    bout.until(gunner, "patrol", 40.0);
}
