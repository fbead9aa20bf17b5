"""The one table of thresholds and guarantees, and the tests by which products pass."""
