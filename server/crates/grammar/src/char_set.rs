//! Sets of code points, as sorted ranges.
//!
//! They hold numbers rather than `char`s because grammars name surrogates (`%xD800-DBFF`).

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    pub const LAST: u32 = char::MAX as u32;

    /// Makes a set from inclusive ranges in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(low, high)| low <= high).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
            touches
        });
        Self(ranges)
    }

    pub fn of(code: u32) -> Self {
        Self(vec![(code, code)])
    }

    pub fn all() -> Self {
        Self(vec![(0, Self::LAST)])
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The member, if there is exactly one.
    pub fn single(&self) -> Option<u32> {
        match self.0[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    pub fn contains(&self, code: u32) -> bool {
        let after = self.0.partition_point(|&(low, _)| low <= code);
        after > 0 && code <= self.0[after - 1].1
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.0.iter().chain(&other.0).copied())
    }

    pub fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(low, high) in &self.0 {
            if next < low {
                gaps.push((next, low - 1));
            }
            next = high.saturating_add(1);
        }
        gaps.push((next, Self::LAST));
        Self::from_ranges(gaps)
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_testing_each_code_point() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let mut some = || (0..3).map(|_| (random.u32(0..20), random.u32(0..20))).collect::<Vec<_>>();
            let (a, b) = (some(), some());
            let (x, y) = (CharSet::from_ranges(a.clone()), CharSet::from_ranges(b.clone()));
            for code in 0..22 {
                let holds =
                    |ranges: &[(u32, u32)]| ranges.iter().any(|range| (range.0..=range.1).contains(&code));
                assert_eq!(x.complement().contains(code), !holds(&a));
                assert_eq!(x.union(&y).contains(code), holds(&a) || holds(&b));
                assert_eq!(x.difference(&y).contains(code), holds(&a) && !holds(&b));
            }
        }
    }
}
