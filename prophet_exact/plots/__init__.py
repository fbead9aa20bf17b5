"""Figures of exact results. Floats enter only to place the marks."""

from prophet_exact.plots.convergence import plot_delta, plot_gamma
from prophet_exact.plots.orders import plot_orders
from prophet_exact.plots.threshold import plot_threshold

__all__ = ["plot_delta", "plot_gamma", "plot_orders", "plot_threshold"]
