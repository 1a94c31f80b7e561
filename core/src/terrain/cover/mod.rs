//! Where to hide from a threat, worked out on demand.
