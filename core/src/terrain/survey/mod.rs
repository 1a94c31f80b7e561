//! What can be known of a level beforehand.
