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
    """Each product is considered by chance, and the cheapest considered one sells.

    Equal fares go to the item listed first.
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
