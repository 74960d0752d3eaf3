//! Pins the sizes of the generated tables, so that growth is a decision and not an accident.

use stringprep_core::__private::{Compiled, Stage};
use stringprep_core::profiles::*;

fn size<P: Compiled>() -> usize {
    let tables = P::TABLES;
    let stages: Vec<&Stage> = tables.bmp.iter().flat_map(|trie| &trie.0).chain(&tables.compact.0).collect();
    let texts = [&tables.replacements, &tables.rules].map(|map| map.records.len() + map.pool.len());
    stages.iter().map(|stage| stage.bytes.len()).chain(texts).sum::<usize>()
        + tables.ascii.len()
        + tables.entries.len()
}

#[test]
fn profile_tables() {
    assert_eq!(
        [size::<Saslprep>(), size::<Nameprep>(), size::<Nodeprep>(), size::<Resourceprep>()],
        [14_293, 16_597, 16_666, 14_286]
    );
    assert_eq!([size::<Trace>(), size::<Nfs4Cs>(), size::<Nfs4CsFolded>()], [0; 3]);
}

#[test]
fn shared_normalization_tables() {
    assert_eq!(stringprep_core::__private::normalization_size(), 32_911);
}
