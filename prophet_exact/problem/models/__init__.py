"""The four choice models of the paper, a file each."""

from prophet_exact.problem.models.base import ChoiceModel
from prophet_exact.problem.models.gam import GAM
from prophet_exact.problem.models.lcf import LCF
from prophet_exact.problem.models.mnl import MNL
from prophet_exact.problem.models.rum import RUM

__all__ = ["GAM", "LCF", "MNL", "MODELS", "RUM", "ChoiceModel", "model_kind"]

MODELS: dict[str, type[ChoiceModel]] = {"mnl": MNL, "gam": GAM, "lcf": LCF, "rum": RUM}


def model_kind(model: ChoiceModel) -> str | None:
    """The name in instance files, or None for a user's class.

    A subclass of ours is a user's class: it inherits no theorem and no shortcut.
    """
    return next((kind for kind, known in MODELS.items() if type(model) is known), None)
