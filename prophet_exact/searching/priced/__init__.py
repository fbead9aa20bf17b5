"""The priced starts: knapsack instances whose rewards follow from their sizes and chances.

A hard instance leaves the seller indifferent between keeping and dropping at many outcomes at
once. Those equalities form a ridge that is too narrow for an optimiser that moves each revenue
apart. Here each reward is computed so that they hold, and only the rest is searched.
"""
