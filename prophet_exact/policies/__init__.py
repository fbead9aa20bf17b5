"""Acceptance rules, and the one table of thresholds and guarantees."""
