"""The exact distribution of the revenue behind a result's value."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from prophet_exact.analysis.enclosures import (
    EnclosedCertification,
    EnclosedOnline,
    EnclosedPolicy,
    EnclosedProphet,
)
from prophet_exact.analysis.estimates import (
    EstimatedCertification,
    EstimatedPolicy,
    EstimatedProphet,
)
from prophet_exact.analysis.own_strategy import OwnStrategy, recorded_answers
from prophet_exact.analysis.results import (
    Certification,
    OnlineResult,
    PolicyResult,
    ProphetResult,
    Result,
)
from prophet_exact.analysis.study import TRUSTS_ANONYMITY
from prophet_exact.engines.basics.arithmetic import FractionSum, Rational, fraction, rational
from prophet_exact.engines.distribution.hindsight import prophet_law, prophet_set
from prophet_exact.engines.distribution.law import Law, by_position
from prophet_exact.engines.distribution.rules import rule_law
from prophet_exact.engines.distribution.sellers import seller_law
from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number

_APPROXIMATE = (
    EnclosedProphet,
    EnclosedPolicy,
    EnclosedOnline,
    EnclosedCertification,
    EstimatedProphet,
    EstimatedPolicy,
    EstimatedCertification,
)


@dataclass(frozen=True, repr=False)
class Distribution(Result):
    """The exact distribution of the revenue f(S) of the final set S.

    f(S) is already the expectation over the customer's choice. What varies is S, with the items'
    outcomes, a random order and the policy's coins.

    Attributes
    ----------
    outcomes : tuple of pairs of Fraction
        Each possible revenue with its positive probability, by rising revenue.
    mean, variance : Fraction
        The mean is the result's value.
    kept : mapping
        Each item's chance of being in S, by name, with copies apart.
    result : ProphetResult, PolicyResult or OnlineResult
        The result that it belongs to.
    notes : tuple of str
        What it takes on trust, if anything.

    Examples
    --------
    >>> import prophet_exact as px
    >>> coin = px.Item("coin", [px.Outcome("1/2", 0), px.Outcome("1/2", 4)], count=2)
    >>> px.distribution(px.prophet(px.Instance(px.Additive(), [coin], px.Cardinality(1))))
    Distribution(outcomes=((0, 1/4), (4, 3/4)), mean=3, variance=3,
                 kept={'coin#1': 1/2, 'coin#2': 1/4})
    """

    outcomes: tuple[tuple[Fraction, Fraction], ...]
    mean: Fraction
    variance: Fraction
    kept: Mapping[str, Fraction]
    result: ProphetResult | PolicyResult | OnlineResult = field(repr=False, compare=False)
    notes: tuple[str, ...] = field(default=(), repr=False)

    def quantile(self, q: NumberLike) -> Fraction:
        """The least possible revenue whose cumulative probability reaches q.

        Parameters
        ----------
        q : number
            From 0 to 1, such as "1/2" or "95%". 0 gives the least revenue, and 1 the greatest.

        Returns
        -------
        Fraction

        Examples
        --------
        >>> import prophet_exact as px
        >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)])
        >>> px.distribution(px.prophet(px.Instance(px.Additive(), [die]))).quantile("1/2")
        Fraction(3, 1)
        """
        with located("q"):
            level = read_number(q)
            if not 0 <= level <= 1:
                raise InputError(f"expected a probability from 0 to 1, not {brief_text(level)}")
        missing = rational(level)
        for revenue, probability in self.outcomes:
            missing -= rational(probability)
            if missing <= 0:
                return revenue
        raise InputError("the probabilities of the outcomes sum to less than 1")


def distribution(
    result: ProphetResult | PolicyResult | OnlineResult, *, limits: Limits | None = None
) -> Distribution:
    """The exact distribution of the revenue whose mean is the result's value.

    The revenue is f(S) of the final set S, which is already the expectation over the customer's
    choice. Where several sets or orders give the same value, these rules pick one:

    - The prophet takes the most revenue, then the least sales, then the fewest items, then the
      first in the order of the file.
    - The online optimum keeps an item only if that is strictly better.
    - Under "worst" and "best", the items come as in the result's `arrival`.
    - The "adaptive" adversary sends the first item in the file that attains the value.
    - The "almighty" adversary forces the least revenue in each realisation, then the fewest items,
      then the first in the order of the file.

    Parameters
    ----------
    result : ProphetResult, PolicyResult or OnlineResult
        An exact result of `prophet`, `policy` or `online`.
    limits : Limits, optional
        When to give up with TooLargeError. A distribution can cost far more than its mean.

    Returns
    -------
    Distribution

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> law = px.distribution(px.online(px.Instance(px.Additive(), [die], px.Cardinality(1))))
    >>> law.mean, dict(law.outcomes)[6], law.kept["roll#1"]
    (Fraction(14, 3), Fraction(1, 3), Fraction(1, 3))
    """
    _require_exact(result)
    meter = Meter(limits)
    try:
        return _checked(result, _law(result, meter), meter)
    except MemoryError:
        pass  # Leaving the handler first frees the tables.
    raise meter.out_of_memory()


def random_item(instance: Instance) -> str | None:
    """The name of the first item with several possible outcomes, or None if nothing is random."""
    for item in instance.items:
        if sum(outcome.probability > 0 for outcome in item.outcomes) > 1:
            return item.name
    return None


def set_to_stock(instance: Instance, meter: Meter) -> tuple[str, ...]:
    """The names in the prophet's set, in the order of the file, where nothing is random."""
    market = Market(instance)
    realisation = tuple(product for [product] in market.outcomes)
    return tuple(product.name for product in prophet_set(market, realisation, meter).offered)


def _require_exact(result: object) -> None:
    if isinstance(result, ProphetResult | PolicyResult | OnlineResult):
        return
    if isinstance(result, Certification):
        cause = "a certification has several sellers; pass its .prophet, .online or .policies[i]"
    elif isinstance(result, _APPROXIMATE):
        cause = (
            f"an {type(result).__name__} is not exact, and a distribution is; call prophet, "
            "policy or online without tolerance= and samples=, on fewer items if need be"
        )
    else:
        cause = (
            f"expected the result of prophet, policy or online, not {type(result).__name__}; "
            "for example, call distribution(prophet(instance))"
        )
    raise InputError(f"distribution: {cause}")


def _law(result: ProphetResult | PolicyResult | OnlineResult, meter: Meter) -> Law[int]:
    if isinstance(result, ProphetResult):
        return by_position(prophet_law(Market(result.instance), meter))
    # The strategy's rules speak of the products of its own market, so no new market will do.
    task = result.strategy._task
    arrival = list(map(task.market.position, result.arrival or task.market.names))
    if isinstance(result.strategy, OwnStrategy):
        return rule_law(task.market, recorded_answers(result.strategy), task.order, arrival, meter)
    return seller_law(task, arrival, meter)


def _checked(
    result: ProphetResult | PolicyResult | OnlineResult, law: Law[int], meter: Meter
) -> Distribution:
    """The public form of a law, which must have the mass 1 and the result's value as its mean."""
    outcomes = sorted(law.masses.items())
    meter.begin(f"the mean and the variance of {len(outcomes):,} revenues", 0)

    def moment(power: int) -> Rational:
        total = FractionSum()
        for revenue, probability in outcomes:
            term = probability * revenue**power
            total.add(term.numerator, term.denominator)
        return total.total(meter.spend)

    mass, mean = fraction(moment(0)), moment(1)
    if mass != 1 or fraction(mean) != result.value:
        raise RuntimeError(
            f"the distribution has the mass {brief_text(mass)} and the mean "
            f"{brief_text(fraction(mean))}, but the result's value is {brief_text(result.value)}"
        )
    names = result.instance.names
    return Distribution(
        outcomes=tuple((fraction(revenue), fraction(chance)) for revenue, chance in outcomes),
        mean=fraction(mean),
        variance=fraction(moment(2) - mean * mean),
        kept={name: fraction(law.kept[position]) for position, name in enumerate(names)},
        result=result,
        notes=tuple(note for note in result.notes if note == TRUSTS_ANONYMITY),
    )
