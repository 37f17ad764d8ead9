//! The one error type of the crate.

/// Why an operation could not be done. The message names the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input makes no sense, such as a size that no connected graph of the order has.
    #[error("{0}")]
    Invalid(String),
    /// The job is past one of the limits in `docs/limits.md`.
    #[error("{0}")]
    Limit(String),
    /// The database is missing, foreign, damaged, locked or cannot be written.
    #[error("{0}")]
    Database(String),
    /// Two results contradict each other, so one of them is wrong.
    #[error("CONFLICT: {0}")]
    Conflict(String),
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The job was cancelled.
    #[error("interrupted; what was finished is stored, and the same command resumes")]
    Interrupted,
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Returns early with the named [`Error`] variant and a formatted message.
macro_rules! bail {
    ($variant:ident, $($message:tt)*) => {
        return Err($crate::error::Error::$variant(format!($($message)*)))
    };
}
pub(crate) use bail;
