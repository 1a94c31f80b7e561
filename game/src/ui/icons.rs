//! The UI's small pictures, drawn at start-up from distance functions into one texture.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::thumbnail::picture;

/// Pixels along the side of an icon.
const SIDE: u32 = 96;
/// Icons in a row of the sheet. The oldest phones take textures 2,048 pixels wide.
const ACROSS: u32 = 16;
/// The dark rim round every shape, where the icon spans -1 to 1.
const RIM: f32 = 0.11;
/// The width of a soft edge, likewise.
const BLUR: f32 = 5.0 / SIDE as f32;

pub fn plugin(app: &mut App) {
    let size = UVec2::new(ACROSS, (Icon::ALL.len() as u32).div_ceil(ACROSS)) * SIDE;
    // Until this column the colour cannot change, being so far from any edge.
    let (mut same_until, mut colour) = (0, Vec4::ZERO);
    let sheet = picture(size, |pixel| {
        if pixel.x >= same_until || pixel.x.is_multiple_of(SIDE) {
            let point = ((pixel % SIDE).as_vec2() + 0.5) / SIDE as f32 * 2.0 - 1.0;
            let icon = Icon::ALL.get((pixel.y / SIDE * ACROSS + pixel.x / SIDE) as usize);
            let distance = icon.map_or(2.0, |icon| icon.distance(point));
            let inside = |edge: f32| (0.5 + (edge - distance) / BLUR).clamp(0.0, 1.0);
            let from_edges = (distance - RIM).max(-distance) - BLUR / 2.0;
            same_until = pixel.x + (from_edges * SIDE as f32 / 2.0) as u32;
            colour = Vec3::splat(0.06_f32.lerp(1.0, inside(0.0))).extend(inside(RIM));
        }
        colour
    });
    let sheet = app.world_mut().resource_mut::<Assets<Image>>().add(sheet);
    app.insert_resource(Icons(sheet));
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Icon {
    /// Points up.
    Arrow,
    /// Points left.
    Chevron,
    Alert,
    Question,
    Lens,
    Cross,
    Plus,
    Star,
    Pause,
    Lock,
    Key,
    Diamond,
    Dash,
    Noisemaker,
    Smoke,
    Grenade,
    Barricade,
    /// A speech bubble's. Points up.
    Tail,
    Medal,
    Eye,
    Banner,
    /// These three go with red, blue and yellow.
    Triangle,
    Circle,
    Square,
    Steps,
    Bang,
    Voice,
    Speaker,
    Screen,
    Stick,
    Gamepad,
    Globe,
}

#[derive(Resource)]
pub struct Icons(Handle<Image>);

impl Icons {
    pub fn image(&self, icon: Icon, color: Color) -> ImageNode {
        let corner = UVec2::new(icon as u32 % ACROSS, icon as u32 / ACROSS) * SIDE;
        ImageNode {
            color,
            rect: Some(URect::from_corners(corner, corner + SIDE).as_rect()),
            ..ImageNode::new(self.0.clone())
        }
    }

    pub fn sized(&self, icon: Icon, color: Color, side: f32) -> (ImageNode, Node) {
        (self.image(icon, color), Node { width: px(side), height: px(side), flex_shrink: 0.0, ..default() })
    }
}

impl Icon {
    const ALL: [Icon; 32] = {
        use Icon::*;
        [
            Arrow, Chevron, Alert, Question, Lens, Cross, Plus, Star, Pause, Lock, Key, Diamond, Dash,
            Noisemaker, Smoke, Grenade, Barricade, Tail, Medal, Eye, Banner, Triangle, Circle, Square, Steps,
            Bang, Voice, Speaker, Screen, Stick, Gamepad, Globe,
        ]
    };

    /// How far a point is outside the shape; Y is down.
    fn distance(self, point: Vec2) -> f32 {
        let (stroke, ring) = pens(point);
        let dot = ring(0.0, 0.64, 0.0, 0.2);
        match self {
            Icon::Arrow => {
                from_shape(point, &[(0.0, -0.75), (0.68, 0.6), (0.0, 0.25), (-0.68, 0.6)].map(Vec2::from))
                    - 0.06
            }
            Icon::Tail => from_shape(point, &[(0.0, -0.85), (0.3, 0.3), (-0.3, 0.3)].map(Vec2::from)),
            Icon::Medal => {
                let ribbon = stroke(&[(-0.34, 0.72), (0.0, -0.1), (0.34, 0.72)], 0.15)
                    .max(-ring(0.0, -0.28, 0.0, 0.64));
                let star = Icon::Star.distance((point + Vec2::Y * 0.28) / 0.45) * 0.45;
                ring(0.0, -0.28, 0.0, 0.56).max(-star).min(ribbon)
            }
            Icon::Eye => {
                ring(0.0, 0.5, 0.0, 1.0).max(ring(0.0, -0.5, 0.0, 1.0)).max(-ring(0.0, 0.0, 0.27, 0.1))
            }
            Icon::Banner => from_shape(point, &[(-0.5, -0.72), (0.72, -0.3), (-0.5, 0.12)].map(Vec2::from))
                .min(stroke(&[(-0.5, -0.72), (-0.5, 0.74)], 0.1)),
            Icon::Chevron => stroke(&[(0.22, -0.55), (-0.3, 0.0), (0.22, 0.55)], 0.15),
            Icon::Alert => stroke(&[(0.0, -0.64), (0.0, 0.1)], 0.2).min(dot),
            Icon::Question => stroke(
                &[
                    (-0.34, -0.42),
                    (-0.2, -0.66),
                    (0.16, -0.68),
                    (0.36, -0.44),
                    (0.26, -0.18),
                    (0.0, 0.0),
                    (0.0, 0.14),
                ],
                0.16,
            )
            .min(dot),
            Icon::Lens => ring(-0.18, -0.18, 0.44, 0.13).min(stroke(&[(0.2, 0.2), (0.66, 0.66)], 0.15)),
            Icon::Cross => from_path(point.abs(), [Vec2::splat(0.32), Vec2::splat(0.72)].into_iter()) - 0.1,
            Icon::Plus => {
                stroke(&[(-0.6, 0.0), (0.6, 0.0)], 0.23).min(stroke(&[(0.0, -0.6), (0.0, 0.6)], 0.23))
            }
            Icon::Star => {
                let tip = |i: usize| {
                    Vec2::from_angle(i as f32 * TAU / 10.0).rotate(Vec2::NEG_Y) * [0.8, 0.37][i % 2]
                };
                from_shape(point - Vec2::Y * 0.06, &std::array::from_fn::<_, 10, _>(tip)) - 0.05
            }
            Icon::Pause => {
                stroke(&[(-0.32, -0.5), (-0.32, 0.5)], 0.17).min(stroke(&[(0.32, -0.5), (0.32, 0.5)], 0.17))
            }
            Icon::Lock => ring(0.0, -0.28, 0.32, 0.1)
                .min(((point - Vec2::Y * 0.3).abs() - Vec2::new(0.58, 0.42)).max_element()),
            Icon::Key => {
                ring(-0.42, 0.0, 0.26, 0.13).min(stroke(&[(-0.1, 0.0), (0.68, 0.0), (0.68, 0.34)], 0.12))
            }
            Icon::Diamond => (point.abs().element_sum() - 0.78) * 0.707,
            Icon::Dash => stroke(&[(-0.6, -0.5), (-0.12, 0.0), (-0.6, 0.5)], 0.14)
                .min(stroke(&[(0.1, -0.5), (0.58, 0.0), (0.1, 0.5)], 0.14)),
            Icon::Noisemaker => {
                let waves = ring(0.0, 0.0, 0.46, 0.07).min(ring(0.0, 0.0, 0.78, 0.07));
                waves.max((point.y.abs() - point.x.abs()) * 0.707).min(ring(0.0, 0.0, 0.0, 0.22))
            }
            Icon::Smoke => ring(-0.42, 0.18, 0.0, 0.34)
                .min(ring(0.0, -0.12, 0.0, 0.44))
                .min(ring(0.44, 0.18, 0.0, 0.34))
                .min(stroke(&[(-0.4, 0.3), (0.4, 0.3)], 0.22)),
            Icon::Grenade => ring(-0.05, 0.22, 0.0, 0.54)
                .min(stroke(&[(-0.05, -0.3), (-0.05, -0.62), (0.4, -0.62), (0.66, -0.2)], 0.1)),
            Icon::Barricade => {
                let legs =
                    stroke(&[(-0.42, 0.0), (-0.6, 0.66)], 0.1).min(stroke(&[(0.42, 0.0), (0.6, 0.66)], 0.1));
                ((point + Vec2::Y * 0.22).abs() - Vec2::new(0.8, 0.36)).max_element().min(legs)
            }
            _ => self.distance_of_aid(point),
        }
    }

    /// The same for the icons of the settings, and for those that stand in for a colour or a sound.
    fn distance_of_aid(self, point: Vec2) -> f32 {
        let (stroke, ring) = pens(point);
        let block = |x: f32, y: f32, half: (f32, f32)| {
            ((point - Vec2::new(x, y)).abs() - Vec2::from(half)).max_element()
        };
        match self {
            Icon::Triangle => from_shape(point, &[(0.0, -0.76), (0.8, 0.62), (-0.8, 0.62)].map(Vec2::from)),
            Icon::Circle => ring(0.0, 0.0, 0.0, 0.66),
            Icon::Steps => {
                let print = |x: f32, y: f32| {
                    stroke(&[(x, y - 0.32), (x, y - 0.1)], 0.24).min(ring(x, y + 0.42, 0.0, 0.17))
                };
                print(-0.38, 0.22).min(print(0.38, -0.26))
            }
            Icon::Bang => {
                let tip = |i: usize| Vec2::from_angle(i as f32 * TAU / 16.0) * [0.86, 0.42][i % 2];
                from_shape(point, &std::array::from_fn::<_, 16, _>(tip))
            }
            Icon::Voice => {
                (block(0.0, -0.16, (0.56, 0.28)) - 0.2).min(stroke(&[(-0.2, 0.2), (-0.42, 0.66)], 0.13))
            }
            Icon::Speaker => {
                let cone =
                    [(-0.76, -0.26), (-0.4, -0.26), (0.1, -0.68), (0.1, 0.68), (-0.4, 0.26), (-0.76, 0.26)];
                from_shape(point, &cone.map(Vec2::from)).min(ring(0.0, 0.0, 0.66, 0.09).max(0.42 - point.x))
            }
            Icon::Screen => (block(0.0, -0.14, (0.7, 0.46)).abs() - 0.09)
                .min(stroke(&[(-0.35, 0.68), (0.35, 0.68)], 0.09)),
            Icon::Stick => ring(0.0, 0.0, 0.72, 0.08).min(ring(0.16, -0.16, 0.0, 0.34)),
            Icon::Gamepad => {
                let holes = ring(-0.36, -0.1, 0.0, 0.15).min(ring(0.36, -0.1, 0.0, 0.15));
                stroke(&[(-0.54, 0.26), (-0.38, -0.14), (0.38, -0.14), (0.54, 0.26)], 0.32).max(-holes)
            }
            Icon::Globe => {
                let meridians = (ring(0.6, 0.0, 0.0, 0.94).max(ring(-0.6, 0.0, 0.0, 0.94))).abs() - 0.06;
                ring(0.0, 0.0, 0.74, 0.08).min(meridians).min(stroke(&[(-0.7, 0.0), (0.7, 0.0)], 0.06))
            }
            _ => block(0.0, 0.0, (0.6, 0.6)),
        }
    }
}

/// How far `point` is from a stroke along corners, and from a ring. Each takes half its line's width last.
fn pens(point: Vec2) -> (impl Fn(&[(f32, f32)], f32) -> f32, impl Fn(f32, f32, f32, f32) -> f32) {
    (
        move |corners: &[(f32, f32)], width| from_path(point, corners.iter().map(|&c| c.into())) - width,
        move |x, y, radius: f32, width| (point.distance(Vec2::new(x, y)) - radius).abs() - width,
    )
}

fn from_path(point: Vec2, corners: impl Iterator<Item = Vec2> + Clone) -> f32 {
    let sides = corners.clone().zip(corners.skip(1));
    sides.map(|(a, b)| point.distance(Segment2d::new(a, b).closest_point(point))).fold(f32::MAX, f32::min)
}

/// Negative inside the polygon.
fn from_shape(point: Vec2, corners: &[Vec2]) -> f32 {
    let closed = corners.iter().chain(&corners[..1]).copied();
    let crosses = |&(a, b): &(Vec2, Vec2)| {
        (a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
    };
    let inside = closed.clone().zip(closed.clone().skip(1)).filter(crosses).count() % 2 == 1;
    from_path(point, closed) * if inside { -1.0 } else { 1.0 }
}
