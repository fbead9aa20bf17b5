"""The results that `prove` checks."""
