"""What a search or a sweep asks: which seller, under which order, on which kind of instance."""

from dataclasses import dataclass
from fractions import Fraction

from prophet_exact.analysis.arguments import read_count, read_order, read_policy
from prophet_exact.analysis.results import OnlineResult, PolicyResult
from prophet_exact.analysis.study import Study
from prophet_exact.engines.arrival.task import ONLINE_ORDERS, POLICY_ORDERS
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.constraints import CONSTRAINTS
from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.numbers import NumberLike, brief_text
from prophet_exact.problem.parameters import Parameter

ONLINE = "online"

# Sizes are whole numbers that floats must hold exactly.
_LARGEST_BETA_DENOMINATOR = 10**9


@dataclass(frozen=True)
class Seller:
    """The optimal online policy or a named one, under an arrival order."""

    against: str
    order: str

    def evaluate(self, study: Study) -> OnlineResult | PolicyResult:
        """The seller's exact value and ratio."""
        if self.against == ONLINE:
            return study.online(self.order)
        return study.policy(read_policy(self.against, study.market), self.order)

    def __str__(self) -> str:
        name = "the optimal online policy" if self.against == ONLINE else f"policy {self.against}"
        return f"{name}, order {self.order}"


def read_seller(against: str, order: str | None) -> Seller:
    """The order defaults as it does in `online` and `policy`."""
    _one_of("seller", against, [ONLINE, *POLICIES])
    usual, offered = ("given", ONLINE_ORDERS) if against == ONLINE else ("almighty", POLICY_ORDERS)
    return Seller(against, usual if order is None else read_order(order, offered))


@dataclass(frozen=True)
class Setting:
    """The instances that a search ranges over, and the seller that it plays against."""

    model: str
    constraint: str
    seller: Seller
    items: int
    outcomes: int
    identical: bool
    #: The next three are None where they have no meaning.
    cardinality: int | None
    beta: Fraction | None
    outside: Fraction | None


def read_setting(
    model: str,
    constraint: str,
    seller: Seller,
    items: NumberLike,
    outcomes: NumberLike = None,
    identical: bool = False,
    cardinality: NumberLike = None,
    beta: NumberLike = None,
    outside: NumberLike = None,
) -> Setting:
    """Check the arguments of `search`, and fill in their defaults."""
    _one_of("model", model, list(MODELS))
    _one_of("constraint", constraint, list(CONSTRAINTS))
    fitting = [name for name, one in POLICIES.items() if one.constraint is CONSTRAINTS[constraint]]
    if seller.against not in (ONLINE, *fitting):
        raise InputError(
            f"policy '{seller.against}' does not fit the constraint '{constraint}'; "
            f"use one of: {', '.join([ONLINE, *fitting])}"
        )
    for name, value, applies, needed in (
        ("cardinality", cardinality, constraint == "cardinality", "the constraint cardinality"),
        ("beta", beta, constraint == "knapsack", "the constraint knapsack"),
        ("outside", outside, model in ("mnl", "gam"), "the model mnl or gam"),
    ):
        if value is not None and not applies:
            raise InputError(f"{name}: it applies only with {needed}")
    items = read_count("items", items)
    # On identical items with two outcomes, waiting for the better one is as good as foresight.
    outcomes = read_count("outcomes", (3 if identical else 2) if outcomes is None else outcomes)
    if constraint == "cardinality":
        usual = 2 if items > 2 else 1
        cardinality = read_count("cardinality", usual if cardinality is None else cardinality)
    if constraint == "knapsack":
        beta = _read_beta(1 if beta is None else beta)
    if model in ("mnl", "gam"):
        with located("outside"):
            outside = Parameter("outside").read(1 if outside is None else outside)
    return Setting(
        model, constraint, seller, items, outcomes, bool(identical), cardinality, beta, outside
    )


def _read_beta(value: NumberLike) -> Fraction:
    with located("beta"):
        beta: Fraction = Parameter("beta", high=1).read(value)
        if beta == 0:
            raise InputError("0 leaves no room for any size")
        if beta.denominator > _LARGEST_BETA_DENOMINATOR:
            raise InputError(f"{brief_text(beta)} has too many digits; give at most nine")
    return beta


def _one_of(what: str, name: str, known: list[str]) -> None:
    if not isinstance(name, str) or name not in known:
        raise unknown(what, name, known)
