//! The red rim round the picture: a flash for each hit, and a pulse while health is low.

use bevy::prelude::*;

use super::thumbnail::picture;
use super::{ALARM, display, floating};
use crate::session::Session;
use crate::shared::{Phase, Saves, Screen};
use crate::view::LOW_HEALTH;

/// Pixels of the rim's texture.
const SIZE: UVec2 = UVec2::new(96, 48);
/// Seconds in which the flash of a hit fades.
const FLASH: f32 = 0.3;
/// Heartbeats a second.
const PULSE: f32 = 1.25;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn).add_systems(Update, show.in_set(Phase::Report));
}

#[derive(Component)]
struct Rim;

fn spawn(mut commands: Commands, mut images: ResMut<Assets<Image>>) {
    let rim = picture(SIZE, |pixel| {
        let out =
            ((pixel.as_vec2() + 0.5) / SIZE.as_vec2() * 2.0 - 1.0).abs().powf(4.0).element_sum().powf(0.25);
        Vec3::ONE.extend(((out - 0.62) / 0.42).clamp(0.0, 1.0).powi(2))
    });
    let node = Node { width: percent(100), height: percent(100), display: Display::None, ..floating() };
    commands.spawn((Rim, ImageNode::new(images.add(rim)).with_mode(NodeImageMode::Stretch), node));
}

fn show(
    rim: Single<(&mut Node, &mut ImageNode), With<Rim>>,
    (session, saves): (Res<Session>, Res<Saves>),
    screen: Res<State<Screen>>,
) {
    let strength = session.field().player().filter(|_| **screen == Screen::Playing).map_or(0.0, |player| {
        let flashes = f32::from(!saves.settings.less_flashing);
        let (health, beat) = (player.health / player.full_health, 1.0 - (session.time() * PULSE).fract());
        let low =
            if health < LOW_HEALTH { 0.85 - 0.35 * health / LOW_HEALTH + 0.15 * beat * flashes } else { 0.0 };
        low.max(0.35 * flashes * (1.0 - player.unhurt_for / FLASH))
    });
    let (node, mut image) = rim.into_inner();
    display(node, strength > 0.0);
    if strength > 0.0 {
        image.color = ALARM.with_alpha(strength);
    }
}
