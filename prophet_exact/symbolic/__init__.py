"""Proofs about every instance at once: conditions, guarantees and hardness limits."""
