"""The command `prophet-exact`: its subcommands, and how each kind of failure ends."""

import inspect
import io
import os
import sys
import traceback
import warnings
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import partial
from importlib import import_module
from typing import Annotated, Any

import typer

from prophet_exact.cli.console import Overdue, reserved_output
from prophet_exact.cli.progress import clear_progress
from prophet_exact.problem.address_space import is_nearly_exhausted
from prophet_exact.problem.errors import InputError, TooLargeError, printable
from prophet_exact.problem.option_names import naming_flags
from prophet_exact.reading.inputs import watching_reads

#: Each is a module of this package whose function `command` returns the exit code.
_COMMANDS = (
    "certify",
    "prophet",
    "policy",
    "online",
    "decide",
    "example",
    "verify",
    "conditions",
    "prove",
    "search",
    "sweep",
    "derive",
    "plot",
    "export",
)

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"prophet-exact {version('prophet-exact')}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Exact prophet inequalities for sequential assortment selection.

    Try: prophet-exact example retail | prophet-exact certify -

    Exit codes: 0 done; 1 a guarantee, certificate or result is false; 2 bad input; 3 too large,
    out of time or undecided.
    """


def _fail(code: int, message: str) -> int:
    clear_progress()
    print(f"prophet-exact: {printable(message)}", file=sys.stderr)
    return code


def _show_warning(shown: set[str], message: object, *origin: object, **more: object) -> None:
    if str(message) not in shown:
        shown.add(str(message))
        clear_progress()
        print(f"prophet-exact: note: {printable(str(message))}", file=sys.stderr)


def _exit_code(run: Callable[[], int]) -> int:
    try:
        with reserved_output(), naming_flags(), watching_reads(), warnings.catch_warnings():
            warnings.showwarning = partial(_show_warning, set())
            warnings.simplefilter("always", UserWarning)
            code = run()
        clear_progress()
    except InputError as error:
        return _fail(2, str(error))
    except (TooLargeError, Overdue) as error:
        return _fail(3, str(error))
    except MemoryError:
        return _fail(3, "out of memory; use fewer items or outcomes")
    except KeyboardInterrupt:
        return _fail(130, "interrupted")
    except OSError as error:
        # Python flushes standard output again at exit, and would report the same failure.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141 if isinstance(error, BrokenPipeError) else _fail(2, str(error))
    except Exception:
        if is_nearly_exhausted():
            return _fail(3, "out of memory under the cap on this process; raise it (ulimit -v)")
        # Python's own code for this is 1, which scripts would read as a false guarantee.
        traceback.print_exc()
        return _fail(70, "this is a fault in prophet-exact; please report it with the lines above")
    return code


def _as_command(function: Callable[..., int]) -> Callable[..., None]:
    """Spread each dataclass argument into its own flags, and turn failures into exit codes."""
    parameters: list[inspect.Parameter] = []
    groups = {}
    for parameter in inspect.signature(function).parameters.values():
        if is_dataclass(parameter.annotation) and isinstance(parameter.annotation, type):
            groups[parameter.name] = parameter.annotation
            parameters += inspect.signature(parameter.annotation).parameters.values()
        else:
            parameters.append(parameter)

    def command(**values: Any) -> None:
        def run() -> int:
            for name, group in groups.items():
                given = {field.name: values.pop(field.name) for field in fields(group)}
                values[name] = group(**given)
            return function(**values)

        raise typer.Exit(_exit_code(run))

    flags = [parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY) for parameter in parameters]
    command.__doc__ = function.__doc__
    command.__annotations__ = {flag.name: flag.annotation for flag in flags}
    command.__signature__ = inspect.Signature(flags)  # type: ignore[attr-defined]
    return command


for _name in _COMMANDS:
    app.command(_name)(_as_command(import_module(f"{__package__}.{_name}").command))


def main() -> None:
    """The console entry point."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # An item name that the terminal's encoding lacks must not cost the user the result.
        sys.stdout.reconfigure(errors="backslashreplace")
    app(prog_name="prophet-exact")
