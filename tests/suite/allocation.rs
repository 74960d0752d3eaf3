//! Watches the allocator: how often it is called, and what is left in the memory that it frees.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use stringprep_checks::BUILTINS;
use stringprep_collate::Collator;
use stringprep_collate::tables::CanadianFrench;
use stringprep_core::profiles::*;
use stringprep_core::{Finder, Mode, Profile, nameprep, saslprep};
use zeroize::Zeroizing;

const SECRET: &str = "hunter2-hunter2";

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static LARGEST: Cell<usize> = const { Cell::new(0) };
    /// How many freed blocks held the secret, while this thread is watched.
    static LEAKS: Cell<Option<usize>> = const { Cell::new(None) };
}

struct Watching;

#[global_allocator]
static ALLOCATOR: Watching = Watching;

// SAFETY: it passes everything on to `System`. The provided `realloc` always moves, which is the worst case.
unsafe impl GlobalAlloc for Watching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        LARGEST.set(LARGEST.get().max(layout.size()));
        // SAFETY: the caller's promises are the same.
        unsafe { if LEAKS.get().is_some() { System.alloc_zeroed(layout) } else { System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if let Some(leaks) = LEAKS.get() {
            // SAFETY: the block is still live, and while watching, blocks start out zeroed.
            let bytes = unsafe { std::slice::from_raw_parts(block, layout.size()) };
            LEAKS.set(Some(
                leaks + usize::from(bytes.windows(SECRET.len()).any(|window| window == SECRET.as_bytes())),
            ));
        }
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(block, layout) }
    }
}

fn allocations<R>(work: impl FnOnce() -> R) -> usize {
    let before = ALLOCATIONS.get();
    std::hint::black_box(work());
    ALLOCATIONS.get() - before
}

fn leaks(work: impl FnOnce()) -> usize {
    LEAKS.set(Some(0));
    work();
    LEAKS.take().unwrap()
}

#[test]
fn unchanged_text_takes_no_allocation_and_changed_text_one() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data/corpus")).unwrap();
    let corpus: String = files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let long = "Ünïcödé".repeat(10_000);
    for text in corpus.lines().chain(["ǰ", "ΐ", "\u{5D1}\u{5B0}\u{5BC}\u{5D0}", "ẹ\u{301}", &long]) {
        // A second round takes room of its own.
        for (name, subject) in
            BUILTINS.iter().filter(|(name, _)| !matches!(*name, "nickname-key" | "search-key"))
        {
            let Ok(changed) = (subject.prepare)(text, Mode::Stored).map(|output| output != text) else {
                continue;
            };
            assert_eq!(
                allocations(|| (subject.prepare)(text, Mode::Stored)),
                usize::from(changed),
                "{name} of {text:?}"
            );
        }
    }
}

#[test]
fn text_that_outgrows_the_usual_room_takes_two() {
    let grows = |count| "\u{FDFA}".repeat(count);
    let texts = [grows(10), grows(1000), format!("a{}", "\u{301}\u{316}".repeat(500)), grows(1000) + "😀"];
    assert_eq!(texts.map(|text| allocations(|| nameprep(&text))), [2, 2, 1, 2]);
}

#[test]
fn characters_that_are_removed_get_no_room_to_grow() {
    let text = format!("a{}", "\u{AD}".repeat(1000));
    assert!(nameprep(&text).unwrap().into_owned().capacity() < 3 * text.len());
}

#[test]
fn the_operations_without_an_allocator_do_not_use_one() {
    let text = format!("A{}\u{FDFA}", "\u{301}\u{323}".repeat(500));
    let mut buffer = [0; 4096];
    assert_eq!(
        allocations(|| LdapCaseIgnore::prepare_into(&text, Mode::Stored, &mut buffer).unwrap().len()),
        0
    );
    assert_eq!(allocations(|| PolicyMib::prepare_into(&text, Mode::Stored, &mut buffer).unwrap().len()), 0);
    let name = "👩\u{200D}💻\u{200D} e\u{FE0F}\u{301}";
    assert_eq!(allocations(|| DisplayName::prepare_into(name, Mode::Stored, &mut buffer).unwrap().len()), 0);
    assert_eq!(
        allocations(|| UsernameRestricted::prepare_into("Pаul", Mode::Stored, &mut buffer).unwrap_err()),
        0
    );
    assert_eq!(allocations(|| (Saslprep::is_prepared(&text), Postgres::is_prepared(&text))), 0);
}

#[test]
fn a_password_leaves_no_copy_in_freed_memory() {
    let [grows, long] = [30, 300].map(|count| format!("{SECRET}\u{A0}{}", "㌀".repeat(count)));
    let marks = format!("{SECRET}{}", "\u{344}\u{F73}".repeat(100));
    let refused = format!("{grows}\u{7}");
    for append in [Saslprep::prepare_append, Postgres::prepare_append, OpaqueString::prepare_append] {
        for (password, accepted) in
            [(SECRET, true), (&grows, true), (&long, true), (&marks, true), (&refused, false)]
        {
            let prepare = || {
                let mut prepared = Zeroizing::new(String::new());
                assert_eq!(append(password, Mode::Stored, &mut prepared).is_ok(), accepted);
                assert_eq!(prepared.starts_with(SECRET), accepted);
            };
            assert_eq!(leaks(prepare), 0);
        }
    }
    // The watcher does see copies: wiping a `Cow` afterwards misses the buffer that it outgrew.
    assert_eq!(leaks(|| drop(Zeroizing::new(saslprep(&grows).unwrap().into_owned()))), 1);
}

#[test]
fn comparing_and_making_a_key_in_a_buffer_do_not_allocate() {
    let collator = Collator::of::<CanadianFrench>();
    assert_eq!(allocations(|| collator.compare("côté, l·œuf", "Coté, l·œuf")), 0);
    assert_eq!(allocations(|| collator.key_into("côté 日本", &mut [0; 128]).unwrap().len()), 0);
}

#[test]
fn a_finder_takes_no_more_memory_for_a_longer_text() {
    let finder = Finder::<SearchKey>::new("1948");
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data/prose")).unwrap() {
        let prose = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let decomposed = String::from_iter(unicode_normalization::UnicodeNormalization::nfd(prose.as_str()));
        for text in [prose, decomposed] {
            let long = text.repeat(200_000 / text.len()) + "1948";
            LARGEST.set(0);
            assert!(finder.find_iter(&long).last().is_some_and(|range| range.end == long.len()));
            assert!(LARGEST.get() < 150_000, "{} bytes for {text:.20}", LARGEST.get());
        }
    }
}

#[test]
fn a_finder_stops_at_the_first_match() {
    // Keying what follows would take one block as long as itself.
    let text = format!("the needle {}{}", "hay ".repeat(1000), "\u{301}".repeat(100_000));
    LARGEST.set(0);
    assert_eq!(Finder::<Caseless>::new("NEEDLE").find(&text), Some(4..10));
    assert!(LARGEST.get() < 10_000);
}
