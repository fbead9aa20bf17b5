"""Deciding the paper's conditions for a choice model.

A bundled model is decided for all n by a reduced formula (reductions.py, random_utility.py). Any
other is decided on markets of 1, 2, ... items by symbolic execution, which verdicts.py directs:

1. layout.py makes a variable for every number that φ can read.
2. bounded.py runs the model's code on those variables, once for each path, and asks z3 whether a
   condition can fail on some path.
3. replay.py runs each path again on fractions, to see that symbols did not change its behaviour.
4. probes.py looks for counterexamples at seeded points, which works even where step 2 does not.
5. on_instances.py runs the engines' exact check on seeded instances, before any "proved".

Condition 1 compares two outcomes of the items that are not offered. So each item has a first and a
second outcome, and throughout this package `redrawn` means "takes its second outcome".
"""
