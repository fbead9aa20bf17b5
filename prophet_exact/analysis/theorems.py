"""Which policies' theorems apply on one instance, and under which orders."""

from functools import cached_property

from prophet_exact.engines.conditions.on_instance import check_conditions
from prophet_exact.policies.guarantees import obstacle, proved_properties
from prophet_exact.policies.rules import fits
from prophet_exact.policies.table import POLICIES, PolicyEntry
from prophet_exact.problem.errors import TooLargeError
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import ALMIGHTY, GIVEN, Order


class Theorems:
    """A bundled model's conditions are proved. A user's are checked on the instance, once."""

    def __init__(self, market: Market, meter: Meter) -> None:
        self._market, self._meter = market, meter
        self._needs_checking = market.declared_model.proved_conditions is None

    @cached_property
    def _properties(self) -> frozenset[str] | TooLargeError:
        """The conditions that the model meets here, or why they could not be checked."""
        if not self._needs_checking or self._market.capacities is None:
            return proved_properties(self._market)
        try:
            return check_conditions(self._market, self._meter).properties
        except TooLargeError as error:
            return error

    def obstacle(self, policy: PolicyEntry, order: Order) -> str | None:
        """Why the policy has no guarantee here under this order, or None if it has one."""
        if not policy.has_theorem:
            return "no theorem covers a policy of your own"
        if isinstance(self._properties, TooLargeError):
            return str(self._properties)
        return obstacle(policy, self._market, self._properties, order)

    def applies(self, policy: PolicyEntry, order: Order) -> tuple[bool, tuple[str, ...]]:
        """Whether the policy's theorem applies here, and what the user must be told of that."""
        if (cause := self.obstacle(policy, order)) is not None:
            return False, (f"No guarantee: {cause}.",)
        checked = ("The model's conditions were checked exactly, on this instance only.",)
        return True, checked if self._needs_checking else ()

    def judged_order(self, policy: PolicyEntry) -> Order:
        """The almighty order, unless the theorem holds here only for orders set in advance."""
        return GIVEN if policy.adversary_needs and self.obstacle(policy, ALMIGHTY) else ALMIGHTY

    def guaranteed_policies(self) -> tuple[list[tuple[PolicyEntry, Order]], list[str]]:
        """The policies that `certify` judges, each with its order, and notes on the choice."""
        judged, notes = [], []
        left_out: dict[str, list[str]] = {}
        for policy in POLICIES.values():
            if not fits(policy, self._market):
                continue
            order = self.judged_order(policy)
            if cause := self.obstacle(policy, order):
                left_out.setdefault(cause, []).append(policy.name)
                continue
            judged.append((policy, order))
            if cause := self.obstacle(policy, ALMIGHTY):
                notes.append(f"Policy {policy.name} is judged under the {order} order: {cause}.")
        notes += [f"No guarantee for {', '.join(names)}: {why}." for why, names in left_out.items()]
        return judged, notes
