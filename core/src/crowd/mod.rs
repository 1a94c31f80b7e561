//! Characters that follow paths over a navmesh and avoid each other.
