"""The family that `derive` is asked about, whether bundled, in a file or in a dictionary."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

import sympy

from prophet_exact.analysis.sellers import ONLINE
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.families.constructions import RECIPES
from prophet_exact.families.family import Family
from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.numbers import Number, NumberLike
from prophet_exact.reading.loading import file_place, read_template
from prophet_exact.reading.ranges import ParameterRange, parameter_name
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.templates import setting_advice

FamilyLike: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]


@dataclass(frozen=True)
class ParametricInstance:
    """A family in which some parameters are set, and the others are free within their ranges."""

    #: How a message names the family.
    place: str
    free: Mapping[str, ParameterRange]
    settings: Mapping[str, Fraction]
    #: From a fraction or a symbol for each free parameter to the instance there.
    build: Callable[[Mapping[str, Number]], Instance]
    #: The seller and the order that a bundled family is about.
    against: str = ONLINE
    order: str | None = None
    #: The caller's own sympy symbols, by name.
    symbols: Mapping[str, sympy.Symbol] = field(default_factory=dict)


def read_family(family: FamilyLike, keywords: Mapping[str, Any]) -> ParametricInstance:
    """A bundled family by its name, a file, or a dictionary. `keywords` are those of `load`."""
    options = ReadOptions(**keywords)
    if isinstance(family, str) and family in FAMILIES:
        if any(value for key, value in keywords.items() if key != "settings"):
            raise InputError("what overrides a file does not apply to a bundled family")
        return _bundled(FAMILIES[family], options.settings)
    if not isinstance(family, str | os.PathLike | Mapping):
        raise InputError("expected a family: a file, a dictionary with its keys, or a bundled name")
    if isinstance(family, str) and family != "-" and not os.path.lexists(family):
        raise unknown("family or file", family, FAMILIES)
    place = "the family" if isinstance(family, Mapping) else file_place(family)
    with located(place):
        template = read_template(family, options)
        settings = template.read_settings(options.settings)
        for name in sorted(template.whole - settings.keys()):
            cause = "counts items or stands in an exponent, so it cannot stay free"
            raise InputError(f"the parameter {name} {cause}; {setting_advice(name)}")
    free = {name: allowed for name, allowed in template.ranges.items() if name not in settings}
    return ParametricInstance(
        place,
        free,
        settings,
        lambda values: template.instance({**settings, **values}),
        symbols=template.symbols,
    )


def _bundled(family: Family, settings: Mapping[Any, NumberLike]) -> ParametricInstance:
    """A rational parameter that is not set stays free, and a whole one takes its default."""
    given = {parameter_name(key): value for key, value in settings.items()}
    free = {
        rational.name: ParameterRange(
            rational.name,
            rational.low,
            rational.high,
            rational.low_included,
            rational.high_included,
        )
        for rational in family.ranges
        if rational.name not in given
    }
    with_defaults = RECIPES[family.name].read(given)
    fixed = {name: value for name, value in with_defaults.items() if name not in free}
    return ParametricInstance(
        family.name,
        free,
        {name: Fraction(value) for name, value in fixed.items()},
        lambda values: family.build(**fixed, **values),
        family.against,
        family.order,
    )
