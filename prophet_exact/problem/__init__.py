"""Numbers, instances, constraints and choice models. Imports no sibling package."""
