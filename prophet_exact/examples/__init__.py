"""The bundled instances."""

from importlib.resources import files

from prophet_exact.formats.reading import loads
from prophet_exact.problem.errors import unknown
from prophet_exact.problem.instance import Instance

BUNDLED = {
    "retail": "Seven kitchen appliances compete for 200 cm of shelf, under MNL.",
    "mnl": "Three wines under MNL, with room for two.",
    "gam": "Three flights under GAM, where one that is not offered sends travellers elsewhere.",
    "lcf": "Three hotel rooms under LCF, where the cheapest considered room sells.",
    "rum": "Three phone plans with random utilities, with room for two.",
}


def example(name: str) -> Instance:
    """The bundled instance with this name."""
    if name not in BUNDLED:
        raise unknown("example", name, BUNDLED)
    return loads(files(__name__).joinpath(f"{name}.toml").read_text(encoding="utf-8"))
