//! Turns the nodes that Bevy has laid out into quads, back to front.
//!
//! It covers what our UI uses: one radius and one border to a box, outlines, pictures, text of one colour, and
//! gradients from left to right. `Visibility` hides a node and not its children.

use std::ops::Range;

use bevy::ecs::query::QueryData;
use bevy::ecs::system::SystemParam;
use bevy::math::Affine2;
use bevy::prelude::*;
use bevy::text::TextLayoutInfo;
use bevy::ui::{CalculatedClip, UiStack};
use bytemuck::{Pod, Zeroable};

/// A border so wide that it fills any box, in pixels.
const FILLED: f32 = 10_000.0;

/// Lengths are in the window's pixels, and colours in linear light.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Quad {
    centre: [f32; 2],
    half_size: [f32; 2],
    /// Where its own X and Y point.
    axes: [f32; 4],
    /// The top left and the bottom right of its part of a picture, from 0 to 1.
    uv: [f32; 4],
    left_colour: [f32; 4],
    right_colour: [f32; 4],
    clip: [f32; 4],
    radius: f32,
    border: f32,
    /// 1 for a picture, 0 for a box.
    is_picture: f32,
    padding: f32,
    window: [f32; 2],
}

/// Quads that follow each other and can be drawn at once.
pub struct Batch {
    /// `None` while it holds only boxes.
    pub picture: Option<AssetId<Image>>,
    pub quads: Range<u32>,
}

/// The first quad covers the window, for the scene, and is in no batch.
#[derive(Default)]
pub struct Quads {
    pub all: Vec<Quad>,
    pub batches: Vec<Batch>,
}

#[derive(QueryData)]
struct Appearance {
    node: &'static ComputedNode,
    place: &'static UiGlobalTransform,
    visibility: &'static Visibility,
    clip: Option<&'static CalculatedClip>,
    background: &'static BackgroundColor,
    gradient: Option<&'static BackgroundGradient>,
    border: &'static BorderColor,
    outline: Option<&'static Outline>,
    image: Option<&'static ImageNode>,
    text: Option<(&'static TextLayoutInfo, &'static TextColor)>,
}

#[derive(SystemParam)]
pub struct Nodes<'w, 's> {
    stack: Res<'w, UiStack>,
    appearances: Query<'w, 's, Appearance>,
    pub images: Res<'w, Assets<Image>>,
}

impl Quad {
    /// The part `area` of this one, in its own axes and measured from its centre.
    fn part(self, area: Rect, colour: Color) -> Self {
        let centre = Vec2::from(self.centre) + Mat2::from_cols_array(&self.axes) * area.center();
        let colour = colour.to_linear().to_f32_array();
        Self {
            centre: centre.into(),
            half_size: area.half_size().into(),
            left_colour: colour,
            right_colour: colour,
            ..self
        }
    }

    fn showing(self, top_left: Vec2, bottom_right: Vec2) -> Self {
        Self { uv: [top_left.x, top_left.y, bottom_right.x, bottom_right.y], is_picture: 1.0, ..self }
    }
}

impl Quads {
    pub fn gather(&mut self, nodes: &Nodes, window: Vec2) {
        self.all.clear();
        self.batches.clear();
        let at = |place: Affine2, clip: Rect| Quad {
            centre: place.translation.into(),
            axes: place.matrix2.to_cols_array(),
            clip: [clip.min.x, clip.min.y, clip.max.x, clip.max.y],
            border: FILLED,
            window: window.into(),
            ..Quad::zeroed()
        };
        let whole = Rect::from_corners(Vec2::ZERO, window);
        self.all.push(at(Affine2::IDENTITY, whole).part(whole, Color::WHITE).showing(Vec2::ZERO, Vec2::ONE));
        for it in nodes.appearances.iter_many(&nodes.stack.uinodes) {
            if !it.node.is_empty() && it.visibility != Visibility::Hidden {
                let origin = at(it.place.affine(), it.clip.map_or(whole, |clip| clip.clip.intersect(whole)));
                self.boxes(origin, &it);
                self.picture(origin, &it, &nodes.images);
                self.text(origin, &it, &nodes.images);
            }
        }
    }

    fn boxes(&mut self, origin: Quad, it: &AppearanceItem) {
        let (whole, radius) = (it.node.border_box(), it.node.border_radius.top_left);
        let border = it.node.border.min_inset.x;
        if !it.background.0.is_fully_transparent() {
            let radius = (radius - border).max(0.0);
            self.push(Quad { radius, ..origin.part(whole.inflate(-border), it.background.0) }, None);
        }
        for gradient in it.gradient.iter().flat_map(|gradients| &gradients.0) {
            let Gradient::Linear(gradient) = gradient else { continue };
            let x = |stop: &ColorStop| match stop.point {
                Val::Percent(share) => whole.min.x + (whole.width() * share / 100.0).round(),
                _ => whole.min.x,
            };
            for [left, right] in gradient.stops.array_windows() {
                let band = Rect::new(x(left), whole.min.y, x(right), whole.max.y);
                let right_colour = right.color.to_linear().to_f32_array();
                self.push(Quad { right_colour, ..origin.part(band, left.color) }, None);
            }
        }
        if border > 0.0 {
            self.push(Quad { radius, border, ..origin.part(whole, it.border.left) }, None);
        }
        if let Some(outline) = it.outline.filter(|outline| !outline.color.is_fully_transparent()) {
            let (border, reach) = (it.node.outline_width, it.node.outline_width + it.node.outline_offset);
            let quad = origin.part(whole.inflate(reach), outline.color);
            self.push(Quad { radius: radius + reach, border, ..quad }, None);
        }
    }

    fn picture(&mut self, origin: Quad, it: &AppearanceItem, images: &Assets<Image>) {
        let Some((node, image)) = it.image.and_then(|node| Some((node, images.get(&node.image)?))) else {
            return;
        };
        let (source, room) =
            (node.rect.unwrap_or(Rect::from_corners(Vec2::ZERO, image.size_f32())), it.node.content_box());
        let size = match node.image_mode {
            NodeImageMode::Auto => source.size() * (room.size() / source.size()).min_element(),
            _ => room.size(),
        };
        let (mut from, mut to) = (source.min / image.size_f32(), source.max / image.size_f32());
        if node.flip_x {
            std::mem::swap(&mut from.x, &mut to.x);
        }
        let quad = origin.part(Rect::from_center_size(room.center(), size), node.color);
        self.push(quad.showing(from, to), Some(node.image.id()));
    }

    fn text(&mut self, origin: Quad, it: &AppearanceItem, images: &Assets<Image>) {
        let Some((layout, colour)) = it.text else { return };
        let (corner, colour) = (it.node.content_box().min, Color::from(colour.0.to_linear()));
        for run in layout.glyphs.chunk_by(|a, b| a.atlas_info.texture == b.atlas_info.texture) {
            let texture = run[0].atlas_info.texture;
            let Some(atlas) = images.get(texture).map(Image::size_f32) else { continue };
            for glyph in run {
                let source = glyph.atlas_info.rect;
                let quad =
                    origin.part(Rect::from_center_size(corner + glyph.position, source.size()), colour);
                self.push(quad.showing(source.min / atlas, source.max / atlas), Some(texture));
            }
        }
    }

    /// A box needs no picture, so it joins any batch.
    fn push(&mut self, quad: Quad, picture: Option<AssetId<Image>>) {
        let index = self.all.len() as u32;
        self.all.push(quad);
        match self.batches.last_mut() {
            Some(last) if last.picture.zip(picture).is_none_or(|(old, new)| old == new) => {
                (last.picture, last.quads.end) = (last.picture.or(picture), index + 1);
            }
            _ => self.batches.push(Batch { picture, quads: index..index + 1 }),
        }
    }
}
