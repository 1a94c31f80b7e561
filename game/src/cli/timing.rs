//! A histogram of tick times, for the report of `sim`.

use std::time::Duration;

use serde::Serialize;

/// Buckets for each doubling of the time, so a percentile is right to about 2%.
const BUCKETS_A_DOUBLING: f64 = 32.0;
const BUCKETS: usize = 1024;

/// Many durations, summed up in memory that does not grow.
pub(super) struct Timing {
    counts: [u32; BUCKETS],
    total: Duration,
    longest: Duration,
}

/// In microseconds.
#[derive(Debug, Serialize)]
pub(super) struct Summary {
    pub mean: f64,
    pub p99: f64,
    pub max: f64,
}

impl Timing {
    pub fn new() -> Self {
        Self { counts: [0; BUCKETS], total: Duration::ZERO, longest: Duration::ZERO }
    }

    pub fn add(&mut self, time: Duration) {
        let bucket = ((time.as_nanos() as f64).log2() * BUCKETS_A_DOUBLING).ceil() as usize;
        self.counts[bucket.min(BUCKETS - 1)] += 1;
        self.total += time;
        self.longest = self.longest.max(time);
    }

    pub fn summary(&self) -> Summary {
        let count: u32 = self.counts.iter().sum();
        let mut slower = 0;
        let bucket = self.counts.iter().rposition(|&here| {
            slower += here;
            slower > count / 100
        });
        let max = self.longest.as_nanos() as f64;
        let p99 = bucket.map_or(0.0, |bucket| (bucket as f64 / BUCKETS_A_DOUBLING).exp2().min(max));
        let microseconds = |nanoseconds: f64| (nanoseconds / 100.0).round() / 10.0;
        let mean = self.total.as_nanos() as f64 / f64::from(count.max(1));
        Summary { mean: microseconds(mean), p99: microseconds(p99), max: microseconds(max) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_summary_of_one_to_a_thousand_microseconds_is_known() {
        let mut timing = Timing::new();
        (1..=1000).for_each(|micros| timing.add(Duration::from_micros(micros)));
        let Summary { mean, p99, max } = timing.summary();
        assert_eq!((mean, max), (500.5, 1000.0));
        assert!((990.0..=1000.0).contains(&p99), "{p99}");
    }
}
