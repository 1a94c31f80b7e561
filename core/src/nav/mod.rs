//! Navmeshes: baked from triangles, changed at run time, and searched.
