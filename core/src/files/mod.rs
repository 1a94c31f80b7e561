//! Reads files as people really save them, and says where they are wrong.
