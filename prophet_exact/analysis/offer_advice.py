"""What a strategy says about one offer."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from prophet_exact.policies.bars import Bar
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.problem.numbers import brief_text


@dataclass(frozen=True, repr=False)
class Advice(Abridged):
    """Whether to keep an offer, and the revenue at which that answer turns.

    `Run.consider` gives it. As a truth value it is `keep`. The bar is computed when it is first
    read, for the run as it stood when the advice was given.

    Attributes
    ----------
    item : str
    revenue : Fraction
        That of the offer.
    keep : bool
        Whether the strategy keeps the offer.
    chance : Fraction
        The chance of keeping it before any draw. Only a `Policy` of your own gives one other than
        0 or 1.
    bar : Fraction or None
        With its other numbers and its draw unchanged, the offer is kept at every revenue above the
        bar and dropped at every revenue below it. None if no revenue would do.
    keeps_at_bar : bool
        Whether an offer of exactly the bar is kept.

    Raises
    ------
    InputError
        On reading `bar` or `keeps_at_bar`, if a class of your own reads the revenue so that there
        is no single bar, or so that it cannot be found exactly. The message says why.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> run = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1))).strategy.start()
    >>> advice = run.consider("roll#1", revenue="4.50")
    >>> advice.keep, advice.bar, advice.keeps_at_bar
    (True, Fraction(17, 4), False)
    """

    item: str
    revenue: Fraction
    keep: bool
    chance: Fraction
    _find_bar: Callable[[], Bar] = field(repr=False, compare=False)

    @cached_property
    def _bar(self) -> Bar:
        return self._find_bar()

    @property
    def bar(self) -> Fraction | None:
        """The revenue at which the answer turns, or None if no revenue would do."""
        return self._bar.revenue

    @property
    def keeps_at_bar(self) -> bool:
        """Whether an offer of exactly the bar is kept."""
        return self._bar.inclusive

    def __bool__(self) -> bool:
        return self.keep

    def __repr__(self) -> str:
        try:
            bar = "None" if self.bar is None else brief_text(self.bar)
        except (InputError, TooLargeError):
            bar = "<unknown>"
        return f"{super().__repr__().removesuffix(')')}, bar={bar})"
