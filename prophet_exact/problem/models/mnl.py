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
    """The multinomial logit model: φ(i,S) = v_i / (v₀ + v(S)), and 0 where the denominator is 0.

    Each outcome has an `attraction` v_i of at least 0, and v(S) is their sum over S.

    Parameters
    ----------
    outside : number
        v₀, the attraction of buying nothing. At least 0.

    Examples
    --------
    >>> import prophet_exact as px
    >>> mug = px.Item("mug", [px.Outcome(1, 8, attraction=3)])
    >>> px.prophet(px.Instance(px.MNL(outside=1), [mug])).value
    Fraction(6, 1)
    """

    model_parameters = (Parameter("outside"),)
    outcome_parameters = (Parameter("attraction"),)
    outside: Number

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        total = self.outside + sum(other.attraction for other in offered)
        return 0 if total == 0 else product.attraction / total
