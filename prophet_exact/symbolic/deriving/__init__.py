"""Closed forms for a family of instances, by symbolic execution of the plain definitions.

The definitions (definitions.py) run on symbols, with each comparison answered as at one point of
the parameters' range. The answers form a path condition (path_conditions.py), and the run's
formulas hold wherever that condition does. Runs at further points (runner.py) follow until the
path conditions cover the range (one_parameter.py, several_parameters.py). The limit and the
supremum of the ratio are then read off the formulas.
"""
