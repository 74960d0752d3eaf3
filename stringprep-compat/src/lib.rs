//! The API of `stringprep` 0.1.5, served by `stringprep-core`. See `docs/migration.md`.

pub use stringprep_core::{Error, nameprep, nodeprep, resourceprep, saslprep, tables, x520prep};
