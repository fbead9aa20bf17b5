"""Four well-known choice models that each break one of the paper's conditions."""

from collections.abc import Sequence

from prophet_exact.problem.models import GAM, ChoiceModel
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.irrational import sqrt


class NestedLogit(ChoiceModel):
    """One nest with dissimilarity 1/2, which together attracts √v(S). It breaks Condition 2."""

    model_parameters = (Parameter("outside"),)
    outcome_parameters = (Parameter("attraction"),)
    outside: Number

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        nest = sqrt(sum(other.attraction for other in offered))
        return 0 if nest == 0 else product.attraction / (nest * (self.outside + nest))


class MixedMNL(ChoiceModel):
    """Two equally large MNL segments, each with outside attraction 1. It breaks Condition 2."""

    outcome_parameters = (Parameter("first_attraction"), Parameter("second_attraction"))

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        first = product.first_attraction / (1 + sum(other.first_attraction for other in offered))
        second = product.second_attraction / (1 + sum(other.second_attraction for other in offered))
        mean: Number = (first + second) / 2
        return mean


class LowestOpenFare(ChoiceModel):
    """Only the cheapest product can sell, and does so by chance. It is not substitutable.

    Equal fares go to the item listed first.
    """

    outcome_parameters = (Parameter("fare"), Parameter("consideration", high=1))

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        cheapest = min(offered, key=lambda other: other.fare)
        return product.consideration if cheapest.position == product.position else 0


class GAMRandomShadow(GAM):
    """GAM in which the shadow is part of the outcome. It breaks Condition 1."""

    item_parameters = ()  # type: ignore[assignment]
    outcome_parameters = (Parameter("attraction"), Parameter("shadow"))  # type: ignore[assignment]
    reads_unoffered = True


FAILING_MODELS: dict[str, type[ChoiceModel]] = {
    "nested-logit": NestedLogit,
    "mixed-mnl": MixedMNL,
    "lowest-open-fare": LowestOpenFare,
    "gam-random-shadow": GAMRandomShadow,
}
