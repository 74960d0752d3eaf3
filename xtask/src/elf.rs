//! Measures an ELF executable.

use std::path::Path;

use anyhow::Result;
use object::elf::{SHF_ALLOC, SHF_WRITE};
use object::{Object, ObjectSection, SectionFlags};

/// The sizes of the sections that are loaded. Unlike a file's size, they are not rounded to pages.
pub struct Sizes {
    /// Bytes that the image stores: code, constants and initial values.
    pub stored: u64,
    /// Bytes of writable static memory.
    pub writable: u64,
}

pub fn sizes(path: &Path) -> Result<Sizes> {
    let bytes = std::fs::read(path)?;
    let mut sizes = Sizes { stored: 0, writable: 0 };
    for section in object::File::parse(&*bytes)?.sections() {
        let has = |flag: u32| matches!(section.flags(), SectionFlags::Elf { sh_flags } if sh_flags & u64::from(flag) != 0);
        if has(SHF_ALLOC) {
            sizes.stored += section.file_range().map_or(0, |(_, size)| size);
            sizes.writable += if has(SHF_WRITE) { section.size() } else { 0 };
        }
    }
    Ok(sizes)
}
