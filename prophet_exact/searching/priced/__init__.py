"""The priced starts: knapsack instances whose rewards follow from their sizes and chances.

A hard instance leaves the seller indifferent at many outcomes at once, which is a ridge too narrow
for an optimiser that moves each revenue apart. Here every reward stands on that ridge by design.
"""
