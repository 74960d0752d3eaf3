//! Reads what `phf_codegen` writes, through the public functions of phf.

/// From a code point to an offset in the high 16 bits, and a length in the low ones.
pub struct Map {
    pub key: u64,
    pub disps: &'static [(u32, u32)],
    pub entries: &'static [(u32, u32)],
}

impl Map {
    /// The value of `code`, which should be there.
    #[inline]
    pub fn get(&self, code: u32) -> Option<u32> {
        let index =
            phf_shared::get_index(&phf_shared::hash(&code, &self.key), self.disps, self.entries.len());
        // The maps are checked in. Should a later phf hash otherwise, this gets slower and not wrong.
        let mut entries = self.entries.get(index as usize).into_iter().chain(self.entries);
        entries.find(|entry| entry.0 == code).map(|entry| entry.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_map_is_read_by_its_hash_and_survives_another() {
        let map = &crate::tables::B2.places;
        let other = Map { key: map.key + 1, ..*map };
        for (index, &(code, value)) in (0..).zip(map.entries) {
            assert_eq!(
                phf_shared::get_index(&phf_shared::hash(&code, &map.key), map.disps, map.entries.len()),
                index
            );
            assert_eq!([map.get(code), other.get(code)], [Some(value); 2]);
        }
    }
}
