//! What the next proof is likely to cost, from the costs of those before. All are in seconds.

/// A proof that takes less than this tells nothing of how the cost grows.
const BRIEF: f64 = 0.02;
/// The cost is taken to grow by at least this factor for each row.
const LEAST_GROWTH: f64 = 1.02;
/// A pass takes in at most so many rows, and is planned to cost so many times the last.
const MAX_STEP: u32 = 12;
const STEP_COST: f64 = 5.0;

/// The last key and the cost of each proof.
#[derive(Default)]
pub struct Forecast(Vec<(u32, f64)>);

impl Forecast {
    pub fn record(&mut self, key: u32, cost: f64) {
        self.0.push((key, cost));
    }

    pub fn is_blind(&self) -> bool {
        self.0.is_empty()
    }

    /// The factor by which the cost has grown for each key.
    fn growth(&self) -> Option<f64> {
        let [.., (last_key, last)] = self.0[..] else { return None };
        // Two keys back at least, since odd and even orders may differ.
        let &(key, cost) = self.0.iter().rfind(|earlier| earlier.0 + 2 <= last_key)?;
        let factor = last / cost.max(BRIEF / 20.0);
        (last > BRIEF).then(|| factor.powf(1.0 / f64::from(last_key - key)).max(LEAST_GROWTH))
    }

    /// Of a pass up to this key.
    pub fn cost(&self, top: u32) -> f64 {
        let from = |&(key, cost): &(u32, f64)| {
            cost * self.growth().unwrap_or(1.0).powf(f64::from(top - key))
        };
        self.0.iter().rev().take(2).map(from).fold(0.0, f64::max)
    }

    /// How many rows the next pass should take in.
    pub fn step(&self) -> u32 {
        let by_growth = |growth: f64| (STEP_COST.ln() / growth.ln()) as u32;
        self.growth().map_or(2, by_growth).clamp(1, MAX_STEP)
    }
}
