//! The axes round a picture, and its scale.

use glam::{IVec2, Vec2};

use super::{BLACK, DOT, MARGIN, Picture, lettering};

/// The fewest pixels between two numbers on an axis.
const TICK_GAP: f32 = 110.0;
const TICK: i32 = 8;
/// How dark the grid's lines are.
const GRID: f32 = 0.12;

/// The least of 1, 2 or 5 times a power of ten that is at least `metres`.
fn round_up(metres: f32) -> f32 {
    let power = 10_f32.powi(metres.log10().floor() as i32);
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= metres)
        .unwrap_or(10.0 * power)
}

fn width_of(text: &str) -> i32 {
    text.len() as i32 * lettering::ADVANCE * DOT
}

impl Picture {
    /// X runs along the top and Z down the left, in the level's own metres.
    pub(super) fn draw_axes(&mut self) {
        let step = round_up(TICK_GAP / self.pixels_a_metre);
        let number = |metres: f32| format!("{:.*}", usize::from(step < 1.0), metres + 0.0);
        let first = IVec2::splat(MARGIN as i32);
        let last = IVec2::new(self.image.width() as i32, self.image.height() as i32) - first;
        for (axis, across) in [(IVec2::X, IVec2::Y), (IVec2::Y, IVec2::X)] {
            let origin = self.corner.dot(axis.as_vec2());
            let metres = ((origin / step).ceil() as i64..).map(|count| count as f32 * step);
            let pixels_a_metre = self.pixels_a_metre;
            let ticks = metres.map(|at| (at, first + axis * ((at - origin) * pixels_a_metre) as i32));
            for (at, pixel) in ticks.take_while(|(_, pixel)| pixel.cmple(last).all()) {
                (0..(last - first).dot(across))
                    .for_each(|along| self.paint(pixel + across * along, BLACK, GRID));
                (2..TICK + 2).for_each(|out| self.dot(pixel - across * out, BLACK, 2));
                let size = IVec2::new(width_of(&number(at)), 5 * DOT);
                self.write(pixel - size / 2 * axis - (size + 2 * TICK) * across, &number(at), BLACK);
            }
        }
        self.write(IVec2::new((first.x + last.x) / 2, first.y / 4), "X", BLACK);
        self.write(IVec2::new(DOT, (first.y + last.y) / 2 + 7 * DOT), "Z", BLACK);

        let (bar, length) = (IVec2::new(first.x, last.y + 4 * TICK), (step * self.pixels_a_metre) as i32);
        (0..length - 4).for_each(|along| self.dot(bar + IVec2::X * along, BLACK, 5));
        let heights = match Vec2::new(self.storey.low, self.storey.high) {
            range if range.x > f32::MIN => format!("    Y FROM {:.1} TO {:.1}", range.x, range.y),
            range if range.y < f32::MAX => format!("    Y UP TO {:.1}", range.y),
            _ => String::new(),
        };
        self.write(bar + IVec2::new(length + 2 * TICK, -5), &format!("{} M{heights}", number(step)), BLACK);
    }
}
