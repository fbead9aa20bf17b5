"""The multinomial logit model."""

from collections.abc import Sequence
from operator import attrgetter

from prophet_exact.problem.conditions import STRONG
from prophet_exact.problem.models.base import ChoiceModel
from prophet_exact.problem.models.declaration import ModelDeclaration, declares, never_ties
from prophet_exact.problem.models.structures import AttractionRatio
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product


@declares(
    ModelDeclaration(
        proved_conditions=STRONG,
        structure=AttractionRatio(attrgetter("outside"), attrgetter("attraction")),
        ignores_unoffered=True,
        tie_levels=never_ties,
    )
)
class MNL(ChoiceModel):
    """φ(i,S) = v_i / (v₀ + v(S)), and 0 where the denominator is 0."""

    model_parameters = (Parameter("outside"),)
    outcome_parameters = (Parameter("attraction"),)
    outside: Number

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        total = self.outside + sum(other.attraction for other in offered)
        return 0 if total == 0 else product.attraction / total
