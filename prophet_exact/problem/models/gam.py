"""The generalised attraction model."""

from collections.abc import Sequence
from operator import attrgetter

from prophet_exact.problem.conditions import WEAK
from prophet_exact.problem.models.base import ChoiceModel
from prophet_exact.problem.models.declaration import ModelDeclaration, declares, never_ties
from prophet_exact.problem.models.structures import AttractionRatio
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product


@declares(
    ModelDeclaration(
        proved_conditions=WEAK,
        structure=AttractionRatio(
            attrgetter("outside"), attrgetter("attraction"), attrgetter("shadow")
        ),
        tie_levels=never_ties,
    )
)
class GAM(ChoiceModel):
    """The generalised attraction model: φ(i,S) = v_i / (v₀ + v(S) + w(N - S)).

    This is MNL in which each item that is not offered adds its `shadow` w to the outside option.
    Each outcome has an `attraction` v_i. The shadow is fixed for the item, is 0 by default, and is
    at most each of the item's attractions. Where the denominator is 0, nothing sells.

    Parameters
    ----------
    outside : number
        v₀, the attraction of buying nothing. At least 0.

    Examples
    --------
    >>> import prophet_exact as px
    >>> mug = px.Item("mug", [px.Outcome(1, 10, attraction=3)])
    >>> cup = px.Item("cup", [px.Outcome(1, 0, attraction=2)], shadow=1)
    >>> px.prophet(px.Instance(px.GAM(outside=1), [mug, cup])).value
    Fraction(6, 1)
    """

    model_parameters = (Parameter("outside"),)
    item_parameters = (Parameter("shadow", default=0),)
    outcome_parameters = (Parameter("attraction"),)
    outside: Number

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        total = (
            self.outside
            + sum(other.attraction for other in offered)
            + sum(other.shadow for other in unoffered)
        )
        return 0 if total == 0 else product.attraction / total

    def violation(self, product: Product) -> str | None:
        if product.shadow > product.attraction:
            return "shadow: the item's shadow is above this outcome's attraction"
        return None
