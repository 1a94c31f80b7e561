//! Groups that march and fight together.
