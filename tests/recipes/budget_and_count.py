"""A budget and a limit on items together, written as the recipe for a constraint says."""

from fractions import Fraction

from prophet_exact.problem.constraints.base import Constraint, ConstraintDeclaration, declares
from prophet_exact.problem.constraints.capacities import Capacities, Capacity
from prophet_exact.problem.parameters import Count, Parameter

_BUDGET, _K = Parameter("budget"), Count("k")


def _capacities(constraint):
    budget = Capacity("budget", constraint.budget, sized=True)
    return Capacities([budget, Capacity("items", constraint.k)])


@declares(ConstraintDeclaration(keys=(_BUDGET, _K), needs_sizes=True, capacities=_capacities))
class BudgetAndCount(Constraint):
    """At most `k` items, whose sizes sum to at most `budget`."""

    def __init__(self, budget, k):
        self.budget, self.k = _BUDGET.read(budget), _K.read(k)

    def allows(self, offered):
        used = sum((product.size for product in offered), Fraction(0))
        return len(offered) <= self.k and used <= self.budget
