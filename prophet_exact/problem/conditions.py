"""The paper's conditions on a choice model, written once over any number type."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from prophet_exact.problem.numbers import Number

SUBSTITUTABLE = "substitutable"
INDEPENDENT_EVALUATION = "independent-evaluation"
NEGATIVE_CORRELATION = "negative-correlation"
IIA = "iia"
WEAK_IIA = "weak-iia"
CONDITIONS = (SUBSTITUTABLE, INDEPENDENT_EVALUATION, NEGATIVE_CORRELATION, IIA, WEAK_IIA)

#: The sets of conditions that the theorems ask for.
BASIC = frozenset({SUBSTITUTABLE, INDEPENDENT_EVALUATION, NEGATIVE_CORRELATION})
WEAK = BASIC | {WEAK_IIA}
STRONG = WEAK | {IIA}
#: A property of an instance: every non-empty set sells for certain.
ALWAYS_SELLS = "always-sells"

#: φ(i, S) by positions, where None stands for the outside option.
Phi = Callable[[int | None, tuple[int, ...]], Number]


@dataclass(frozen=True)
class Requirement:
    """What a condition asks of one item in one set: left = right if `equal`, else left ≥ right."""

    condition: str
    item: int | None
    offered: tuple[int, ...]
    #: For substitutability, the item whose removal from `offered` gives the left side.
    removed: int | None
    left: Number
    right: Number
    equal: bool = False

    def holds(self) -> bool:
        return bool(self.left == self.right if self.equal else self.left >= self.right)


def requirements(phi: Phi, offered: tuple[int, ...]) -> Iterator[Requirement]:
    """Every condition except Condition 1 at one non-empty set.

    Substitutability is asked one item at a time, which gives it for all nested sets.
    Condition 3 is cross-multiplied, so that it has a meaning where a probability is 0.
    """
    for item in offered:
        rest = tuple(other for other in offered if other != item)
        for stays in (None, *rest):
            yield Requirement(
                SUBSTITUTABLE, stays, offered, item, phi(stays, rest), phi(stays, offered)
            )
        share, alone = phi(item, offered), phi(item, (item,))
        yield Requirement(NEGATIVE_CORRELATION, item, offered, None, share, alone * phi(None, rest))
        left, right = phi(None, (item,)) * share, phi(None, offered) * alone
        yield Requirement(IIA, item, offered, None, left, right, equal=True)
        yield Requirement(WEAK_IIA, item, offered, None, left, right)
