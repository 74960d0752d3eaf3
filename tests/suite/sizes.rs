//! Pins the sizes of the generated tables, so that growth is a decision and not an accident.

/// The bytes of tables that the macro states for a declaration.
fn stated(clauses: &str) -> usize {
    let code = stringprep_tablegen::profile::expand(clauses.parse().unwrap(), "struct P;".parse().unwrap())
        .to_string();
    code.split_once("**Tables:** ").unwrap().1.split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn profile_tables() {
    let sizes = |more: &str| {
        ["Saslprep", "Nameprep", "Trace", "Nfs4Cs", "UsernameCaseMapped", "OpaqueString", "Nickname"]
            .map(|base| stated(&format!("extends = {base}, {more}")))
    };
    assert_eq!(
        [sizes(""), sizes("compact")],
        [
            [45_190, 45_709, 9_600, 9_647, 80_749, 63_313, 79_429],
            [34_249, 32_836, 3_209, 3_386, 51_608, 44_642, 57_679]
        ]
    );
    assert_eq!(stated("map(B1, B2), normalize = nfkc, allow(collection(1), collection(2)), compact"), 5602);
}

#[test]
fn the_stated_size_is_that_of_the_tables() {
    use stringprep_core::__private::{Compiled, Trie};
    let tables = stringprep_core::profiles::Saslprep::TABLES;
    let (nfc, trie) =
        (tables.nfc.unwrap(), |trie: &Trie| trie.0.iter().map(|stage| stage.bytes.len()).sum::<usize>());
    let arrays = [
        tables.ascii,
        tables.alphabets,
        tables.bitmaps,
        tables.bmp.as_ref().unwrap().bytes,
        tables.bmp.as_ref().unwrap().palette,
        tables.pool.as_bytes(),
        tables.rule_ranges,
        nfc.common,
        nfc.displacements,
        nfc.slots,
    ];
    assert_eq!(stated("extends = Saslprep"), arrays.concat().len() + trie(&tables.values) + trie(&nfc.kinds));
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
    assert!(stringprep_collate::tables::names().skip(1).all(|name| size(name) <= 32 << 10));
}
