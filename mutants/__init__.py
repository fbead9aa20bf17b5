"""Deliberate mistakes that the proofs or the tests must notice. `make mutants` runs them."""
