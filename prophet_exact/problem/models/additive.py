"""Additive rewards, as in the classical prophet inequalities."""

from collections.abc import Sequence
from fractions import Fraction

from prophet_exact.problem.conditions import STRONG
from prophet_exact.problem.models.base import ChoiceModel
from prophet_exact.problem.models.declaration import ModelDeclaration, declares, never_ties
from prophet_exact.problem.models.structures import SumOfRevenues
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product


@declares(
    ModelDeclaration(
        no_sale=lambda shares: Fraction(1),
        proved_conditions=STRONG,
        structure=SumOfRevenues(),
        ignores_unoffered=True,
        tie_levels=never_ties,
        summary="additive rewards",
    )
)
class Additive(ChoiceModel):
    """Additive rewards, as in the classical prophet inequalities: every kept item pays its revenue.

    This is MNL in the limit of tiny attractions, with revenues scaled to match. So φ is a weight
    and no probability, the chance of no sale counts as 1, and γ is 0. The model has no parameters.

    Examples
    --------
    >>> import prophet_exact as px
    >>> mugs = px.Item("mug", [px.Outcome(1, 3)], count=2)
    >>> px.prophet(px.Instance(px.Additive(), [mugs])).value
    Fraction(6, 1)
    """

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number:
        return Fraction(1)
