//! Seeded random numbers. Saved seeds and exercise variants must give the same numbers in every release, so the
//! generator, SplitMix64, is fixed here and not left to a library.

pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    #[inline]
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// From 0 up to, but not including, 1.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.next() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// From the triangular distribution, by inverting its cumulative form.
    #[inline]
    pub fn triangular(&mut self, low: f64, likeliest: f64, high: f64) -> f64 {
        let (share, width) = (self.unit(), high - low);
        if share * width < likeliest - low {
            low + (share * width * (likeliest - low)).sqrt()
        } else {
            high - ((1.0 - share) * width * (high - likeliest)).sqrt()
        }
    }
}
