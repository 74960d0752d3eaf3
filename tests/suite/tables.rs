//! The public tables against the text that they were compiled from.

use stringprep_core::tables::*;
use stringprep_reference::builtin;
use stringprep_reference::tables::rfc3454;

#[test]
#[ignore = "an exhaustive sweep"]
fn every_set_holds_what_its_table_lists() {
    let names = "A1 C11 C12 C21 C22 C3 C4 C5 C6 C7 C8 C9 D1 D2".split(' ');
    for (name, set) in names.zip([&A1, &C11, &C12, &C21, &C22, &C3, &C4, &C5, &C6, &C7, &C8, &C9, &D1, &D2]) {
        assert!(crate::all_chars().filter(|&c| set.contains(c)).eq(rfc3454(name).chars()), "{name}");
    }
}

#[test]
fn every_map_holds_what_its_table_lists() {
    for (name, map, rows) in [("B1", &B1, 27), ("B2", &B2, 1371), ("B3", &B3, 838)] {
        let listed = &rfc3454(name).mappings;
        assert_eq!(listed.len(), rows);
        assert!(
            crate::all_chars()
                .filter_map(|c| Some((c, map.get(c)?)))
                .eq(listed.iter().map(|(&c, to)| (c, to.as_str()))),
            "{name}"
        );
    }
}

#[test]
fn the_x520_predicates_are_the_ldap_mappings() {
    let rules = builtin::rules("ldap-case-exact");
    for c in crate::all_chars() {
        let mapped = rules.apply_map(c.encode_utf8(&mut [0; 4]));
        assert_eq!(
            (x520_mapped_to_nothing(c), x520_mapped_to_space(c)),
            (mapped.is_empty(), mapped == " "),
            "{c:?}"
        );
    }
}
