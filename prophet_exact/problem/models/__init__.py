"""The bundled models, a file each, and their registry."""

from prophet_exact.problem.models.additive import Additive
from prophet_exact.problem.models.base import ChoiceModel
from prophet_exact.problem.models.declaration import declared_model, model_summary
from prophet_exact.problem.models.gam import GAM
from prophet_exact.problem.models.lcf import LCF
from prophet_exact.problem.models.mnl import MNL
from prophet_exact.problem.models.rum import RUM

__all__ = [
    "GAM",
    "LCF",
    "MNL",
    "MODELS",
    "RUM",
    "Additive",
    "ChoiceModel",
    "declared_model",
    "model_kind",
    "model_summary",
]

#: By kind, which is the name in a file.
MODELS: dict[str, type[ChoiceModel]] = {
    "mnl": MNL,
    "gam": GAM,
    "lcf": LCF,
    "rum": RUM,
    "additive": Additive,
}


def model_kind(model: ChoiceModel) -> str | None:
    """The name for a file or a message, or None for a user's class, even a subclass of ours."""
    return next((kind for kind, known in MODELS.items() if type(model) is known), None)
