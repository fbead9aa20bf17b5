"""Instances with parameters: the bundled constructions, and the values that they show."""
