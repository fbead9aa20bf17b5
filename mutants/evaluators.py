"""Mistakes in the fast routes to a set's revenue. `prove` on the model must fail."""

from mutants.mutant import Mutant, prove

_EVALUATOR = "the evaluator's answer"

MUTANTS = [
    Mutant(
        "lcf-tie-flipped",
        "prophet_exact/engines/revenue/evaluation.py",
        "product.position,",
        "-product.position,",
        prove("lcf", _EVALUATOR),
    ),
    Mutant(
        "rum-outside-wins-ties",
        "prophet_exact/engines/revenue/random_utility.py",
        "low == high >= self.outside",
        "low == high > self.outside",
        prove("rum", _EVALUATOR),
    ),
    Mutant(
        "rum-tie-flipped",
        "prophet_exact/engines/revenue/random_utility.py",
        "(below, at_most) if is_row",
        "(below, at_most) if not is_row",
        prove("rum", _EVALUATOR),
    ),
    Mutant(
        "gam-shadow-stays",
        "prophet_exact/engines/revenue/attraction.py",
        "attraction - fixed[1 + product.position]",
        "attraction",
        prove("gam", _EVALUATOR),
    ),
    Mutant(
        "mnl-best-set-sells-most",
        "prophet_exact/engines/revenue/attraction.py",
        "self._magnifier - terms.attraction",
        "self._magnifier + terms.attraction",
        prove("mnl", "by the method"),
    ),
]
