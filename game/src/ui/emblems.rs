//! A shape for each colour that matters, over keys, locked doors and bots, so that nothing depends on colour alone.

use bevy::prelude::*;
use breakwater_core::level::{Item, Key, Kind, LinkKind, Mode};

use super::icons::Icon;
use super::pins::{Pin, Pins};
use crate::session::Session;
use crate::shared::{Phase, Screen};
use crate::view::{Art, Eye, is_blue};

/// Logical pixels across the shape over a key or a door, and over a bot.
const SIZES: (f32, f32) = (26.0, 15.0);
/// Metres above a key, above the top of a door, and above a bot's head.
const HEIGHTS: (f32, f32, f32) = (2.0, 0.2, 1.1);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show.in_set(Phase::Report).run_if(in_state(Screen::Playing)));
}

pub(super) fn of_key(key: Key, art: &Art) -> (Icon, Color) {
    let icon = match key {
        Key::Red => Icon::Triangle,
        Key::Blue => Icon::Circle,
        _ => Icon::Square,
    };
    (icon, LinearRgba::from_vec3(art.palette.of_key(Some(key)).lerp(Vec3::ONE, 0.1)).into())
}

fn show(session: Res<Session>, eye: Res<Eye>, art: Res<Art>, mut pins: ResMut<Pins>) {
    let field = session.field();
    let keys =
        field.pickups.iter().filter(|pickup| pickup.is_there()).filter_map(|pickup| match pickup.item {
            Item::Key(key) => Some((key, pickup.pos, HEIGHTS.0, SIZES.0)),
            _ => None,
        });
    let doors = field.arena.doors.iter().filter_map(|gate| match gate.door.link.kind {
        LinkKind::Door(Some(key)) if gate.open == 0.0 => {
            Some((key, gate.door.at, gate.door.size.y + HEIGHTS.1, SIZES.0))
        }
        _ => None,
    });
    let bots =
        field.actors.iter().filter(|it| it.kind == Kind::Bot && it.alive() && field.mode != Mode::Race);
    // A team wears a key's colour, and so takes its shape.
    let bots = bots.map(|bot| {
        let colour = if is_blue(bot.team, field) { Key::Blue } else { Key::Red };
        (colour, session.place(bot), bot.height + HEIGHTS.2, SIZES.1)
    });
    for (key, feet, height, size) in keys.chain(doors).chain(bots).filter(|it| eye.shows(it.1, 1.0)) {
        let (icon, colour) = of_key(key, &art);
        pins.icons.extend(eye.project(feet + Vec3::Y * height).map(|at| Pin::new(icon, at, colour, size)));
    }
}
