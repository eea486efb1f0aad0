//! Numbers, lengths and bits as a report writes them.

use core::fmt;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

/// Reads "bit 3" or "bits 0-7, 31".
pub(super) fn name_bits(mask: u64) -> String {
    let mut runs = Vec::new();
    let mut rest = u128::from(mask);
    while rest != 0 {
        let first = rest.trailing_zeros();
        let last = first + (rest >> first).trailing_ones() - 1;
        runs.push(if first == last { format!("{first}") } else { format!("{first}-{last}") });
        rest &= u128::MAX << (last + 1);
    }
    format!("{} {}", if mask.count_ones() == 1 { "bit" } else { "bits" }, runs.join(", "))
}

/// Reads "50,000".
pub(in crate::empirical) fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// A share as a percentage, with enough digits to show how far it is from a half.
pub(super) fn percent(share: f64) -> String {
    let excess = (100.0 * share - 50.0).abs();
    let decimals = libm::ceil(1.0 - libm::log10(excess)).clamp(1.0, 8.0) as usize;
    format!("{:.decimals$}%", 100.0 * share)
}

/// Shows a number of bytes in binary units.
pub(super) struct Length(pub(super) u64);

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = self.0.max(1).ilog2() / 10;
        let unit = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"][power as usize];
        let scale = 1u64 << (10 * power);
        if self.0.is_multiple_of(scale) {
            write!(f, "{} {unit}", self.0 / scale)
        } else {
            write!(f, "{:.1} {unit}", self.0 as f64 / scale as f64)
        }
    }
}
