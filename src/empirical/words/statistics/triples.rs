//! A biased xor of any three bits of two neighbouring units.

use std::vec::Vec;

use crate::empirical::words::finding::Finding;
use crate::empirical::words::kernel::{distance, transpose};
use crate::empirical::words::statistic::{Sample, Search};
use crate::empirical::words::symptom::Symptom;
use crate::empirical::words::tails::fair_signs;
use crate::simd::widest;

pub(crate) struct Triples {
    pub(crate) width: u32,
}

impl Search for Triples {
    /// The number of trials.
    fn size(&self, sample: &Sample<'_>) -> usize {
        [(1 << 26, 1 << 17), (1 << 21, 1 << 14), (1 << 16, 1 << 11)]
            .into_iter()
            .find_map(|(length, trials)| (sample.length >= length).then_some(trials))
            .unwrap_or(0)
    }

    fn search(&self, head: &[u64], trials: usize) -> Option<Finding> {
        let width = self.width as usize;
        let (mut later, mut earlier) = (head[1..=trials].to_vec(), head[..trials].to_vec());
        let (mut worst, mut tries) = ((0, [0; 3]), 0);
        widest(
            #[inline(always)]
            || {
                transpose(&mut later, self.width);
                transpose(&mut earlier, self.width);
                let rows = [&later, &earlier].map(|units| units.chunks(trials / 64).take(width));
                let rows: Vec<&[u64]> = rows.into_iter().flatten().collect();
                // The first bit is in the later unit, so the xor is fair whatever came before.
                for a in 0..width {
                    for b in a + 1..rows.len() {
                        let pair: Vec<u64> =
                            rows[a].iter().zip(rows[b]).map(|(x, y)| x ^ y).collect();
                        for (c, row) in rows.iter().enumerate().skip(b + 1) {
                            let excess = (2 * distance(&pair, row)).abs_diff(trials as u64);
                            if excess > worst.0 {
                                worst = (excess, [a, b, c]);
                            }
                            tries += 1;
                        }
                    }
                }
            },
        );
        let (excess, triple) = worst;
        let bits = triple.iter().fold(0, |bits, row| bits | 1 << (row % width));
        let detail = if triple[2] < width { "side by side" } else { "in neighbours" };
        let p_value = f64::from(tries) * fair_signs(excess as f64, trials as u64);
        Some(Finding::new(Symptom::Triple, detail.into(), bits, p_value))
    }
}
