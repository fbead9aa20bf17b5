"""Obligations, their SMT-LIB text, and the process that runs a solver."""
