"""Symbolic numbers, the paths through code that runs on them, and closed forms."""
