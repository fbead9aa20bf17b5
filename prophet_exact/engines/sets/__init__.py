"""Listing and counting realisations and feasible sets."""
