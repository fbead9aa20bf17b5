"""The search for hard instances, sweeps, and the executors that run them.

This package cannot be called `search`: importing it would replace the public function.
"""
