//! Leapfrog lanes against the sequence they deal out.

use uniform_rng::prelude::*;
use uniform_rng::streams::Leapfrog;
use uniform_rng::*;

use crate::streams::{refusal, small_lcgs, words};

#[test]
fn lanes_of_every_small_lcg_deal_out_its_words() {
    for (lcg, period) in small_lcgs(18) {
        let sequence = words(&mut lcg.clone(), 100);
        refusal(Leapfrog::new(lcg.clone(), period, 0), ErrorKind::Overlap);
        for (stride, offset) in (1..period.min(5)).flat_map(|k| (0..k).map(move |i| (k, i))) {
            let mut lane = Leapfrog::new(lcg.clone(), stride, offset).unwrap();
            assert_eq!(lane.word_range(), lcg.word_range());
            let mut dealt = words(&mut lane, 2);
            dealt.resize(20, 0);
            lane.fill_words(&mut dealt[2..]);
            let expected = sequence[offset as usize..].iter().step_by(stride as usize);
            assert!(dealt.iter().eq(expected.take(20)), "{lcg:?}, {stride}, {offset}");
        }
    }
}

#[test]
fn the_widest_stride_agrees_with_jumps() {
    let mut lcg = lcg::DagpunarR2::new(1).unwrap();
    let mut lane = Leapfrog::new(lcg.clone(), u64::MAX, u64::MAX - 1).unwrap();
    for _ in 0..3 {
        lcg.jump(u128::from(u64::MAX) - 1);
        assert_eq!(lane.next_f64(), lcg.next_f64());
    }
}

#[test]
fn lanes_that_would_overlap_are_refused() {
    let lane = |stride, offset| Leapfrog::new(MinStd::new(1).unwrap(), stride, offset);
    refusal(lane(0, 0), ErrorKind::Parameter);
    for (stride, offset) in [(4, 4), (4, u64::MAX), ((1 << 31) - 2, 0), (u64::MAX, 0)] {
        refusal(lane(stride, offset), ErrorKind::Overlap);
    }
    refusal(Leapfrog::from_state((MinStd::PARAMS, 2, 1 << 31)), ErrorKind::Seed);
    refusal(Leapfrog::from_state((MinStd::PARAMS, 2, 0)), ErrorKind::Seed);
}
