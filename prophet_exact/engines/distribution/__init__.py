"""The distribution of the revenue, and the chance that each item is kept."""
