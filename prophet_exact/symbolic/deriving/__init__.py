"""Closed forms for a family of instances."""
