"""A seller as `search`, `sweep` and `derive` name it: who, in which order, against what."""

from dataclasses import dataclass, field
from fractions import Fraction

from prophet_exact.analysis.arguments import read_benchmark, read_own_policy, read_policy
from prophet_exact.analysis.results import OnlineResult, PolicyResult
from prophet_exact.analysis.study import Study
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.policies.own import Policy
from prophet_exact.policies.table import POLICIES, PolicyEntry
from prophet_exact.problem.errors import unknown
from prophet_exact.problem.orders import ALMIGHTY, GIVEN, Order, read_order

ONLINE = "online"


@dataclass(frozen=True)
class Seller:
    """The optimal online policy, a bundled one or a user's, under an arrival order."""

    against: str
    order: Order
    benchmark: str = "prophet"
    #: A user's policy. `against` is then the name of its class.
    own: Policy | None = field(default=None, repr=False)

    @property
    def is_online(self) -> bool:
        return self.own is None and self.against == ONLINE

    def evaluate(self, study: Study) -> OnlineResult | PolicyResult:
        """The seller's exact value and ratio."""
        if self.is_online:
            return study.online(self.order, benchmark=self.benchmark)
        return study.policy(self._policy(study), self.order, benchmark=self.benchmark)

    def value(self, study: Study) -> Fraction:
        """The value alone, which saves the work of the benchmark and the guarantee."""
        if self.is_online:
            return study.earnings(ArrivalTask(study.market, self.order))[0].value
        policy = self._policy(study)
        value = study.valuation(policy, self.order, study.thresholds(policy), thorough=False).value
        assert value is not None
        return value.lower

    def _policy(self, study: Study) -> PolicyEntry:
        return read_policy(self.against if self.own is None else self.own, study.market)

    def __str__(self) -> str:
        name = "the optimal online policy" if self.is_online else f"policy {self.against}"
        return f"{name}, order {self.order}"


def read_seller(against: str | Policy, order: str | None, benchmark: str = "prophet") -> Seller:
    """The seller that these arguments name. The order defaults as in `online` and `policy`."""
    own = read_own_policy(against)
    if own is None and against not in (ONLINE, *POLICIES):
        raise unknown("seller", against, [ONLINE, *POLICIES])
    is_online = against == ONLINE
    usual = GIVEN if is_online else ALMIGHTY
    chosen = usual if order is None else read_order(order, online=is_online)
    name = str(against) if own is None else type(own).__name__
    return Seller(name, chosen, read_benchmark(benchmark, chosen), own)
