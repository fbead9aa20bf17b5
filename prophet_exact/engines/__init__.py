"""The exact computations. Each task lists its methods, and `methods` picks among them."""
