//! A value for each number of a term or of a fact.

use hashbrown::HashMap;

/// An array is used as far as one number in this many has a value.
const SPARSEST_ARRAY: usize = 16;

/// Related terms and facts have numbers close together, so an array stays in the cache where a hash table would not.
#[derive(Default)]
pub struct NumberMap<V> {
    array: Vec<V>,
    beyond: HashMap<u32, V>,
    count: usize,
}

impl<V: Copy + Default + PartialEq> NumberMap<V> {
    /// A map that has an array for the first numbers, however few of them get a value.
    pub fn with_array(length: usize) -> Self {
        Self { array: vec![V::default(); length], ..Self::default() }
    }

    /// The default is the value of every other number.
    #[inline]
    pub fn get(&self, number: u32) -> V {
        self.array.get(number as usize).or_else(|| self.beyond.get(&number)).copied().unwrap_or_default()
    }

    #[inline]
    pub fn entry(&mut self, number: u32) -> &mut V {
        if number as usize >= self.array.len() && (number as usize) < SPARSEST_ARRAY * self.count {
            self.lengthen(number as usize + number as usize / 8 + 1);
        }
        let value = self.array.get_mut(number as usize).unwrap_or_else(|| self.beyond.entry(number).or_default());
        self.count += usize::from(*value == V::default());
        value
    }

    #[cold]
    fn lengthen(&mut self, length: usize) {
        self.array.resize(length, V::default());
        for (number, value) in self.beyond.extract_if(|&number, _| (number as usize) < length) {
            self.array[number as usize] = value;
        }
        self.beyond.shrink_to_fit();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_stay_when_the_array_takes_them_over() {
        let (mut map, mut plain) = (NumberMap::<u32>::default(), HashMap::<u32, u32>::new());
        for number in (0..3000).map(|n| if n % 100 == 0 { u32::MAX - n } else { n * n % 9973 }) {
            *map.entry(number) += 1;
            *plain.entry(number).or_default() += 1;
        }
        assert!(map.array.len() > 9000 && map.beyond.len() == 30);
        for number in (0..11_000).chain(plain.keys().copied()) {
            assert_eq!(map.get(number), plain.get(&number).copied().unwrap_or(0));
        }
    }
}
