"""The revenue of many sets of one market, quickly."""
