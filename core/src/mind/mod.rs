//! What one character senses, remembers and decides.
