//! Icons and words pinned to places in the window, asked for afresh each frame and drawn by pooled nodes.

use bevy::prelude::*;

use super::captions::{Caption, CaptionLayout};
use super::display;
use super::icons::{Icon, Icons};
use super::{PAPER, SMALL, floating, rounded, words};
use crate::shared::Phase;

/// The most of each that are shown at once.
const MOST: usize = 48;

pub fn plugin(app: &mut App) {
    app.init_resource::<Pins>().add_systems(Startup, spawn);
    app.add_systems(Update, place.in_set(Phase::Upload));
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

fn spawn(mut commands: Commands, icons: Res<Icons>) {
    // Icons and words lie over the HUD, which must not hide a warning. Each kind has a layer, and so is one batch.
    for slot in 0..MOST {
        let square = Node { width: px(1), height: px(1), display: Display::None, ..floating() };
        commands.spawn((PinSlot(slot), icons.image(Icon::Arrow, PAPER), square, GlobalZIndex(3)));
        let bubble =
            Node { padding: UiRect::axes(px(7), px(2)), display: Display::None, ..rounded(floating()) };
        let text = (words("", SMALL, PAPER), TextLayout::new(Justify::Center, LineBreak::NoWrap));
        commands.spawn((
            PinSlot(slot),
            bubble,
            UiTransform::from_translation(Val2::percent(-50.0, -50.0)),
            GlobalZIndex(4),
            children![text],
        ));
    }
}

fn place(
    mut pins: ResMut<Pins>,
    (icons, scale, mut layout): (Res<Icons>, Res<UiScale>, CaptionLayout),
    mut marks: Query<(&PinSlot, &mut Node, &mut UiTransform, &mut ImageNode)>,
    mut bubbles: Query<(&PinSlot, &mut Node, &mut BackgroundColor, &Children), Without<ImageNode>>,
    mut texts: Query<(&mut Text, &mut TextColor)>,
) {
    let pins = &mut *pins;
    layout.arrange(&mut pins.captions, &mut pins.icons);
    for (slot, mut node, mut transform, mut image) in &mut marks {
        let pin = pins.icons.get(slot.0);
        if let Some(pin) = pin {
            let corner = pin.at / scale.0 - pin.size / 2.0;
            (node.left, node.top, node.width, node.height) =
                (px(corner.x), px(corner.y), px(pin.size), px(pin.size));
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
