"""Hard instances: families with proved limits, the search for more, and sweeps."""
