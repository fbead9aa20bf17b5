"""Figures of exact results. Floats enter only to place the marks."""
