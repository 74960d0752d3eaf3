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
    assert_eq!([size::<Trace>(), size::<Nfs4Cs>(), size::<Nfs4CsFolded>()], [3_562, 3_351, 6_421]);
}

#[test]
fn shared_normalization_tables() {
    assert_eq!(stringprep_core::__private::normalization_size(), 32_911);
}

/// The budgets are 400 KiB for the default table and 32 KiB for a tailoring.
#[test]
fn ordering_tables() {
    let size = |name| {
        std::fs::metadata(format!(
            "{}/../stringprep-collate/src/generated/{name}.bin",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap()
        .len()
    };
    assert_eq!(
        ["common", "fr-CA", "es-traditional", "da", "sv", "draft"].map(size),
        [272_021, 17_777, 18_550, 18_889, 18_749, 25_320]
    );
}
