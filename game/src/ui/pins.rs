//! Icons and words pinned to places in the window, asked for afresh each frame and drawn by pooled nodes.

use bevy::prelude::*;

use super::captions::{Caption, CaptionLayout};
use super::display;
use super::icons::{Icon, Icons};
use super::{PAPER, SMALL, floating, rounded, words};
use crate::shared::Phase;

/// The most of each that are shown at once.
const MOST: usize = 48;
/// Unused nodes that a pool may keep. Bevy lays out even hidden ones, in every frame.
const SPARE: usize = 4;

pub fn plugin(app: &mut App) {
    app.init_resource::<Pins>();
    app.add_systems(Update, (arrange, fit_pools, place).chain().in_set(Phase::Place));
}

#[derive(Clone, Copy)]
pub struct Pin {
    pub icon: Icon,
    /// Its middle, in logical pixels.
    pub at: Vec2,
    pub colour: Color,
    pub size: f32,
    /// The way that its top points.
    pub toward: Vec2,
}

#[derive(Resource, Default)]
pub struct Pins {
    pub icons: Vec<Pin>,
    /// The most important first.
    pub captions: Vec<Caption>,
}

impl Pin {
    pub fn new(icon: Icon, at: Vec2, colour: Color, size: f32) -> Self {
        Self { icon, at, colour, size, toward: Vec2::NEG_Y }
    }
}

/// Its place in its pool.
#[derive(Component)]
struct PinSlot(usize);

fn arrange(pins: ResMut<Pins>, mut layout: CaptionLayout) {
    let Pins { icons, captions } = pins.into_inner();
    layout.arrange(captions, icons);
    icons.truncate(MOST);
    captions.truncate(MOST);
}

/// Icons and words lie over the HUD, which must not hide a warning. Each kind has a layer, and so is one batch.
fn fit_pools(mut commands: Commands, pins: Res<Pins>, slots: Query<(Entity, &PinSlot, Has<ImageNode>)>) {
    let (wanted, mut present) = ([pins.captions.len(), pins.icons.len()], [0; 2]);
    for (entity, slot, is_icon) in &slots {
        if slot.0 < wanted[usize::from(is_icon)] + SPARE {
            present[usize::from(is_icon)] += 1;
        } else {
            commands.entity(entity).despawn();
        }
    }
    for slot in present[0]..wanted[0] {
        let bubble = Node { padding: UiRect::axes(px(7), px(2)), ..rounded(floating()) };
        let text = (words("", SMALL, PAPER), TextLayout::new(Justify::Center, LineBreak::NoWrap));
        let centred = UiTransform::from_translation(Val2::percent(-50.0, -50.0));
        commands.spawn((PinSlot(slot), bubble, centred, GlobalZIndex(4), children![text]));
    }
    for slot in present[1]..wanted[1] {
        commands.spawn((PinSlot(slot), ImageNode::default(), floating(), GlobalZIndex(3)));
    }
}

fn place(
    mut pins: ResMut<Pins>,
    (icons, scale): (Res<Icons>, Res<UiScale>),
    mut marks: Query<(&PinSlot, &mut Node, &mut UiTransform, &mut ImageNode)>,
    mut bubbles: Query<(&PinSlot, &mut Node, &mut BackgroundColor, &Children), Without<ImageNode>>,
    mut texts: Query<(&mut Text, &mut TextColor)>,
) {
    for (slot, mut node, mut transform, mut image) in &mut marks {
        let pin = pins.icons.get(slot.0);
        if let Some(pin) = pin {
            // A change to a node has it laid out again, and a change to its transform does not.
            if node.width != px(pin.size) {
                (node.width, node.height) = (px(pin.size), px(pin.size));
            }
            let corner = pin.at / scale.0 - pin.size / 2.0;
            transform.translation = Val2::px(corner.x, corner.y);
            transform.rotation = Rot2::radians(Vec2::NEG_Y.angle_to(pin.toward));
            *image = icons.image(pin.icon, pin.colour);
        }
        display(node, pin.is_some());
    }
    for (slot, mut node, mut backing, children) in &mut bubbles {
        let said = pins.captions.get(slot.0);
        if let (Some(caption), Ok((mut text, mut colour))) = (said, texts.get_mut(children[0])) {
            (node.left, node.top) = (px(caption.at.x / scale.0), px(caption.at.y / scale.0));
            text.set_if_neq(Text::new(&*caption.words));
            colour.set_if_neq(TextColor(caption.colour));
            backing.set_if_neq(BackgroundColor(caption.backing));
        }
        display(node, said.is_some());
    }
    pins.icons.clear();
    pins.captions.clear();
}
