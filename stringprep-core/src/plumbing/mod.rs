//! What the engine and the public functions are built on. Nothing here knows a rule of any standard.
//!
//! Each module uses only those above it.
//!
//! | Module | Job |
//! |---|---|
//! | `trie` | Reads multi-stage tables |
//! | `lanes` | Compares many bytes at once |
//! | `bitmaps` | Finds the characters of a long text that are not in some bitmaps |
//! | `text` | Hides whether text is UTF-8 or UTF-16 |
//! | `writer` | Writes text without a check of its encoding |
//! | `pipeline` | What a profile must supply |
//! | `output` | Runs a pipeline into a slice, a `Cow` or a `String` |
//! | `passes` | The same through function pointers, for `AnyProfile` |

pub mod bitmaps;
pub mod lanes;
pub mod output;
pub mod passes;
pub mod pipeline;
pub mod text;
pub mod trie;
pub mod writer;
