"""The generalised attraction model."""

from collections.abc import Sequence

from prophet_exact.problem.models.base import ChoiceModel
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product


class GAM(ChoiceModel):
    """MNL in which each item that is not offered adds its fixed shadow to the outside option."""

    model_parameters = (Parameter("outside"),)
    item_parameters = (Parameter("shadow", default=0),)
    outcome_parameters = (Parameter("attraction"),)
    outside: Number

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number:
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
