//! Which graphics driver to try next, and when to give one up.

use wgpu::Backends;

use crate::store::Driver;

/// A driver that fails this often in a row is given up.
const MOST_FAILURES: u32 = 3;
/// Frames after which earlier failures are forgiven.
const RECOVERED_AFTER: u32 = 900;

pub struct Drivers {
    /// The one in use comes first.
    left: Vec<Driver>,
    allowed: Backends,
    /// Of the one in use.
    has_drawn: bool,
    failures: u32,
    good_frames: u32,
}

impl Drivers {
    /// Those that are among `allowed`, starting with `first`.
    pub fn new(first: Driver, allowed: Backends) -> Self {
        let mut left = vec![first, first.other()];
        left.retain(|&driver| allowed.intersects(backends(driver)));
        Self { left, allowed, has_drawn: false, failures: 0, good_frames: 0 }
    }

    /// `None` when all have been given up.
    pub fn current(&self) -> Option<(Driver, Backends)> {
        self.left.first().map(|&driver| (driver, backends(driver) & self.allowed))
    }

    pub fn note_frame(&mut self) {
        (self.has_drawn, self.good_frames) = (true, self.good_frames.saturating_add(1));
    }

    /// Says whether the same driver is to be tried again. One that never drew is not.
    pub fn note_failure(&mut self) -> bool {
        self.failures = if self.good_frames >= RECOVERED_AFTER { 1 } else { self.failures + 1 };
        self.good_frames = 0;
        let retries = self.has_drawn && self.failures < MOST_FAILURES;
        if !retries && !self.left.is_empty() {
            self.left.remove(0);
            (self.has_drawn, self.failures) = (false, 0);
        }
        retries
    }
}

fn backends(driver: Driver) -> Backends {
    match driver {
        Driver::Native => Backends::VULKAN | Backends::METAL,
        // No build has both.
        Driver::Fallback => Backends::GL | Backends::DX12,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_use(drivers: &Drivers) -> Option<Driver> {
        drivers.current().map(|(driver, _)| driver)
    }

    #[test]
    fn a_driver_that_will_not_open_makes_way_for_the_other_and_then_there_is_none() {
        for first in [Driver::Native, Driver::Fallback] {
            let mut drivers = Drivers::new(first, Backends::all());
            assert_eq!((drivers.note_failure(), in_use(&drivers)), (false, Some(first.other())));
            assert_eq!((drivers.note_failure(), in_use(&drivers)), (false, None));
        }
        assert_eq!(in_use(&Drivers::new(Driver::Fallback, Backends::METAL)), Some(Driver::Native));
    }

    #[test]
    fn on_windows_directx_follows_a_vulkan_that_will_not_open() {
        let mut drivers = Drivers::new(Driver::Native, Backends::VULKAN | Backends::DX12);
        assert_eq!(drivers.current(), Some((Driver::Native, Backends::VULKAN)));
        drivers.note_failure();
        assert_eq!(drivers.current(), Some((Driver::Fallback, Backends::DX12)));
    }

    #[test]
    fn a_rare_loss_is_forgiven_and_a_run_of_them_is_not() {
        let mut drivers = Drivers::new(Driver::Native, Backends::all());
        let mut lose_after = |frames| {
            (0..frames).for_each(|_| drivers.note_frame());
            drivers.note_failure();
            in_use(&drivers)
        };
        assert_eq!([1000; 5].map(&mut lose_after), [Some(Driver::Native); 5]);
        assert_eq!([5; 2].map(&mut lose_after), [Some(Driver::Native), Some(Driver::Fallback)]);
    }
}
