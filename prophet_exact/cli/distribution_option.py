"""The flag `--distribution`, and the seller whose distribution `plot` draws."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from prophet_exact.cli.console import emit
from prophet_exact.cli.options import OutputOptions
from prophet_exact.cli.seller_options import named_seller
from prophet_exact.problem.errors import InputError, unknown

if TYPE_CHECKING:
    from prophet_exact.analysis.results import OnlineResult, PolicyResult, ProphetResult
    from prophet_exact.problem.instance import Instance
    from prophet_exact.problem.limits import Limits

_PROPHET = "prophet"
#: Why each of these flags cannot go with it.
_CONFLICTS = {
    "tolerance": "the distribution is exact, and an enclosure bounds only its mean",
    "samples": "the distribution is exact, and needs an exact result and not an estimate",
    "explain": "each prints a table of its own",
    "stock": "each prints a table of its own",
}


@dataclass(frozen=True)
class DistributionOption:
    distribution: Annotated[
        bool,
        Option(
            "--distribution",
            help="Give the exact law of the revenue, and each item's chance of being kept.",
        ),
    ] = False

    def refuse_beside(self, **flags: object) -> None:
        """Refuse the flag together with any of these, before anything is computed."""
        for name, value in flags.items():
            if self.distribution and (value or value == ""):
                raise InputError(
                    f"--distribution and --{name} cannot be used together: {_CONFLICTS[name]}; "
                    "leave one of them out"
                )

    def show(self, result: Any, output: OutputOptions, limits: "Limits") -> None:
        """Print the result, with its distribution if that was asked for.

        Text has both tables, and JSON one more key. The other formats hold one table, which is
        then the distribution's.
        """
        if not self.distribution:
            output.show(result)
            return
        from prophet_exact.analysis.distributions import distribution
        from prophet_exact.reports.records import to_record

        law = distribution(result, limits=limits)
        if output.kind == "text":
            output.show(result)
            emit("\n", for_people=True)
        output.show({**to_record(result), "distribution": law} if output.kind == "json" else law)


def named_result(
    instance: "Instance", name: str | None, order: str | None, limits: "Limits"
) -> "ProphetResult | PolicyResult | OnlineResult":
    """The exact result of the seller that `plot distribution` names with `--name`."""
    from prophet_exact.analysis.computations import online, policy, prophet
    from prophet_exact.analysis.sellers import ONLINE, read_seller
    from prophet_exact.policies.table import POLICIES

    if name is None or name == _PROPHET:
        if order is not None:
            raise InputError(
                "--order: the prophet's set depends on no order; leave it out, or give "
                "--name online or a policy"
            )
        return prophet(instance, limits=limits)
    named = named_seller("--name", name)
    if isinstance(named, str) and named not in (ONLINE, *POLICIES):
        raise unknown("seller", named, [_PROPHET, ONLINE, *POLICIES])
    seller = read_seller(named, order)
    if seller.is_online:
        return online(instance, order=seller.order.name, with_prophet=False, limits=limits)
    # A bundled policy takes its threshold from the prophet's value.
    is_bundled = seller.own is None
    return policy(instance, named, order=seller.order.name, with_prophet=is_bundled, limits=limits)
