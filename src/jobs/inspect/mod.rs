//! What there is to say about a user's own graphs.

pub mod facts;
