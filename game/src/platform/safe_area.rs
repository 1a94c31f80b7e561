//! The edges of a phone's screen: the game takes all of it, and is told which part is safe for controls.

use bevy::prelude::*;
use bevy::window::{ScreenEdge, WindowMode};

use crate::shared::Host;

/// How far in from each edge of the window a notch or a system bar reaches, in logical pixels.
#[derive(Resource, Debug, Default, Clone, Copy, PartialEq)]
pub struct SafeArea {
    /// The inset at the left edge.
    pub left: f32,
    /// The inset at the right edge.
    pub right: f32,
    /// The inset at the top edge.
    pub top: f32,
    /// The inset at the bottom edge.
    pub bottom: f32,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<SafeArea>();
    if *app.world().resource::<Host>() == Host::Phone {
        fill_screen(app.world_mut());
    }
}

/// Not a system, because the window is opened before the first system runs.
fn fill_screen(world: &mut World) {
    for mut window in world.query::<&mut Window>().iter_mut(world) {
        window.mode = WindowMode::BorderlessFullscreen(MonitorSelection::Primary);
        window.resizable = false;
        window.prefers_status_bar_hidden = true;
        // A thumb that starts at the edge must not leave the game. This dims iOS's home indicator;
        // hiding the indicator instead would let the first swipe through.
        window.preferred_screen_edges_deferring_system_gestures = ScreenEdge::All;
    }
}

/// Insets as a phone reports them, in physical pixels.
#[derive(Default, Clone, Copy, PartialEq)]
pub struct Insets {
    pub left: i32,
    pub right: i32,
    pub top: i32,
    pub bottom: i32,
}

impl Insets {
    /// Both sides get the wider inset: turning a phone over moves its notch without waking the game.
    pub fn safe_area(self, scale_factor: f32) -> SafeArea {
        let logical = |pixels: i32| pixels.max(0) as f32 / scale_factor;
        let side = logical(self.left.max(self.right));
        SafeArea { left: side, right: side, top: logical(self.top), bottom: logical(self.bottom) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_notch_on_either_side_keeps_both_sides_clear() {
        let expected = SafeArea { left: 44.0, right: 44.0, top: 0.0, bottom: 21.0 };
        assert_eq!(Insets { left: 132, right: 0, top: 0, bottom: 63 }.safe_area(3.0), expected);
        assert_eq!(Insets { left: 0, right: 132, top: 0, bottom: 63 }.safe_area(3.0), expected);
    }

    #[test]
    fn the_safe_area_never_reaches_outside_the_window() {
        assert_eq!(Insets { left: -2, right: -1, top: -5, bottom: -1 }.safe_area(2.0), SafeArea::default());
    }
}
