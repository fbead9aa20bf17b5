"""The lowest-considered-fare model."""

from collections.abc import Sequence
from operator import attrgetter

from prophet_exact.problem.conditions import WEAK
from prophet_exact.problem.models.base import ChoiceModel
from prophet_exact.problem.models.declaration import ModelDeclaration, declares
from prophet_exact.problem.models.structures import FareQueue
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product


@declares(
    ModelDeclaration(
        proved_conditions=WEAK,
        structure=FareQueue(attrgetter("fare"), attrgetter("consideration")),
        ignores_unoffered=True,
        tie_levels=lambda product: [product.fare],
    )
)
class LCF(ChoiceModel):
    """The lowest-considered-fare model: the cheapest product that is considered sells.

    Each outcome has a `fare`, and an independent chance q of being considered, its
    `consideration`. So φ(i,S) is q_i times the product of 1 - q_j over the j in S with a lower
    fare. Of equal fares, the item listed first counts as the lower. The model has no parameters.

    Examples
    --------
    >>> import prophet_exact as px
    >>> saver = px.Item("saver", [px.Outcome(1, 4, fare=4, consideration="1/2")])
    >>> flex = px.Item("flex", [px.Outcome(1, 6, fare=6, consideration="1/2")])
    >>> px.prophet(px.Instance(px.LCF(), [saver, flex])).value
    Fraction(7, 2)
    """

    outcome_parameters = (Parameter("fare"), Parameter("consideration", high=1))

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        chance: Number = product.consideration
        for other in offered:
            if _comes_before(other, product):
                chance = chance * (1 - other.consideration)
        return chance


def _comes_before(first: Product, second: Product) -> bool:
    if first.position < second.position:
        return bool(first.fare <= second.fare)
    return first.position > second.position and bool(first.fare < second.fare)
