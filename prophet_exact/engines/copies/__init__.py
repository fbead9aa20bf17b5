"""Identical items, counted instead of told apart."""
