"""The best or the worst set once every outcome is known: for the prophet and the adversary."""
