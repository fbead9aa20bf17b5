"""The table of arrival orders: who picks the order, what they see, and what the seller is told.

No other module names an order to decide how to compute. It asks these three facts, or the
`evaluation` that follows from them.
"""

from dataclasses import dataclass
from enum import Enum, auto

from prophet_exact.problem.errors import InputError, unknown


class Picker(Enum):
    """Who decides in which order the items arrive."""

    #: Nobody: they arrive as they are listed.
    LISTING = auto()
    #: Every order is equally likely.
    CHANCE = auto()
    #: Someone who wants the seller to earn the least.
    ADVERSARY = auto()
    #: Someone who wants the seller to earn the most.
    ALLY = auto()


class Sight(Enum):
    """What the picker has seen when it picks the next item."""

    #: No outcome and no coin, so the whole order could be fixed in advance.
    NOTHING = auto()
    #: The outcomes and the seller's decisions so far, and a coin tossed before the first item.
    PAST = auto()
    #: Every outcome and every coin, those still to come included.
    EVERYTHING = auto()


class Evaluation(Enum):
    """How a seller's expected revenue is computed."""

    #: Along one sequence of the items.
    ONE_SEQUENCE = auto()
    #: The least or the greatest such value over all sequences.
    EXTREME_SEQUENCE = auto()
    #: By backward induction, in which the picker or chance chooses each next item.
    STEP_BY_STEP = auto()
    #: For each realisation the least revenue over all sequences, and then the mean.
    HINDSIGHT = auto()


#: By the picker, its sight, and whether the seller is told the order. The engines know no other
#: combination.
_EVALUATIONS = {
    (Picker.LISTING, Sight.NOTHING, True): Evaluation.ONE_SEQUENCE,
    (Picker.ADVERSARY, Sight.NOTHING, True): Evaluation.EXTREME_SEQUENCE,
    (Picker.ALLY, Sight.NOTHING, True): Evaluation.EXTREME_SEQUENCE,
    (Picker.CHANCE, Sight.NOTHING, False): Evaluation.STEP_BY_STEP,
    (Picker.ADVERSARY, Sight.PAST, False): Evaluation.STEP_BY_STEP,
    (Picker.ALLY, Sight.PAST, False): Evaluation.STEP_BY_STEP,
    (Picker.ADVERSARY, Sight.EVERYTHING, False): Evaluation.HINDSIGHT,
}


@dataclass(frozen=True)
class Order:
    """One way for the order of arrival to come about."""

    #: In flags, arguments, results and certificates.
    name: str
    picker: Picker
    sees: Sight
    #: Whether the seller is told the whole order before the first item.
    announced: bool
    #: For a report.
    description: str

    def __post_init__(self) -> None:
        if (self.picker, self.sees, self.announced) not in _EVALUATIONS:
            raise NotImplementedError(f"no engine evaluates an order such as {self.name!r}")

    def __str__(self) -> str:
        return self.name

    @property
    def evaluation(self) -> Evaluation:
        """How a seller's expected revenue is computed under this order."""
        return _EVALUATIONS[self.picker, self.sees, self.announced]

    @property
    def is_oblivious(self) -> bool:
        """Whether the order is independent of the outcomes: it is fixed or drawn in advance."""
        return self.sees is Sight.NOTHING

    @property
    def has_online_optimum(self) -> bool:
        """Whether the optimal online policy is computed under it.

        An order that depends on outcomes still to come tells the seller something about them,
        which backward induction does not capture.
        """
        return self.sees is not Sight.EVERYTHING


GIVEN = Order("given", Picker.LISTING, Sight.NOTHING, True, "the items arrive as listed")
WORST = Order("worst", Picker.ADVERSARY, Sight.NOTHING, True, "the fixed order that earns least")
BEST = Order("best", Picker.ALLY, Sight.NOTHING, True, "the fixed order that earns most")
RANDOM = Order("random", Picker.CHANCE, Sight.NOTHING, False, "every order is equally likely")
ADAPTIVE = Order(
    "adaptive",
    Picker.ADVERSARY,
    Sight.PAST,
    False,
    "an adversary picks each next item from what has happened so far",
)
ALMIGHTY = Order(
    "almighty",
    Picker.ADVERSARY,
    Sight.EVERYTHING,
    False,
    "an adversary sees every outcome, then picks the order",
)

#: By name.
ORDERS = {order.name: order for order in (GIVEN, WORST, BEST, RANDOM, ADAPTIVE, ALMIGHTY)}


def order_names(*, online: bool = False) -> list[str]:
    """The names of all orders, or of those under which the online optimum is computed."""
    return [name for name, order in ORDERS.items() if order.has_online_optimum or not online]


def read_order(name: object, *, online: bool = False) -> Order:
    """The order that a user names: for a policy, or with `online` for the online optimum."""
    if not isinstance(name, str) or name not in ORDERS:
        raise unknown("order", name, order_names(online=online))
    order = ORDERS[name]
    if online and not order.has_online_optimum:
        raise InputError(f"order: '{order}' is offered for policies only")
    return order
