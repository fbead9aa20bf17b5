"""Results going out: tables, JSON, LaTeX, PRISM models and figures."""
