"""Rigorous rational bounds, for values whose exact fraction is itself too large."""
