"""The public computations, and the records and strategies that they return."""
