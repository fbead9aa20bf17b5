"""The public interface as facts: for each subject, such as an argument or a flag, its traits.

The JSON files beside this one pin the facts of each release, and are never edited. To pin what
has been added since: python -m tests.released.interface tests/released/NUMBER.json
"""

import ast
import contextlib
import dataclasses
import inspect
import json
import re
import sys
import tempfile
import textwrap
from collections import defaultdict
from pathlib import Path

from typer.main import get_command
from typer.testing import CliRunner

import prophet_exact as px
from prophet_exact.cli.app import app
from prophet_exact.symbolic.catalogue.proving import catalogue

FOLDER = Path(__file__).parent

#: The one trait that binds the caller. It may go, and may not appear on what is released.
REQUIRED = "required"

#: Methods that Python calls for a user, as in `len(result)` or in a notebook.
PROTOCOLS = {"__bool__", "__call__", "__getitem__", "__iter__", "__len__", "_repr_html_"}

#: Users get these from a result. Their constructors take objects of private modules.
BUILT_FROM_PRIVATE_PARTS = {"OnlineStrategy", "ThresholdStrategy", "Run"}

#: Each prints JSON, which is saved if a name follows. They run in turn, in one empty folder.
RUNS = [
    ("example mnl", "wines.json"),
    ("example two-item", "free.json"),
    ("example retail", None),
    ("example gam", None),
    ("example lcf", None),
    ("example rum", None),
    ("example --json", None),
    ("example two-item --describe --json", None),
    ("certify wines.json --json", None),
    ("certify free.json --tolerance 1% --json", None),
    ("prophet wines.json --json --certificate proof.json", None),
    ("prophet free.json --tolerance 1% --json", None),
    ("prophet wines.json --samples 50 --json", None),
    ("policy wines.json --name cardinality --order worst --json", None),
    ("policy wines.json --name cardinality --best-threshold --json", None),
    ("policy wines.json --name cardinality --explain --json", None),
    ("policy free.json --name half --tolerance 1% --json", None),
    ("policy wines.json --name cardinality --samples 50 --json", None),
    ("online wines.json --order best --json --decisions decisions.json", None),
    ("verify proof.json --json", None),
    ("conditions wines.json --json", None),
    ("conditions lowest-open-fare --items 2 --json", None),
    ("prove two-reward --json", None),
    ("search --constraint none --items 2 --evaluations 100 --workers 1 --json", None),
    ("sweep two-item --set delta=1/2 --workers 1 --json", None),
    ("derive two-reward --limit delta=0 --json", None),
    ("online wines.json --tolerance 1% --json", None),
    ("certify wines.json --samples 50 --json", None),
]
WRITTEN_FILES = ["proof.json", "decisions.json"]


def is_ours(value):
    return getattr(value, "__module__", "").startswith("prophet_exact")


def default_trait(default):
    """Only a plain default is pinned by value, since the text of an object may change."""
    plain = isinstance(default, str | int | float | tuple | None)
    return f"default {default!r}" if plain else "has a default"


def argument_facts(subject, function, skip=0):
    yield subject, "callable"
    parameters = list(inspect.signature(function).parameters.values())[skip:]
    for position, parameter in enumerate(parameters):
        argument = f"{subject} > {parameter.name}"
        if parameter.kind is parameter.VAR_POSITIONAL:
            yield subject, "any further positions"
        elif parameter.kind is parameter.VAR_KEYWORD:
            yield subject, "any further keywords"
        else:
            if parameter.kind is not parameter.KEYWORD_ONLY:
                yield argument, f"position {position}"
            if parameter.kind is not parameter.POSITIONAL_ONLY:
                yield argument, "keyword"
            required = parameter.default is parameter.empty
            yield argument, REQUIRED if required else default_trait(parameter.default)


def assigned_attributes(cls):
    """The names in every `self.name = ...` of a class, which only its instances show."""
    for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(cls)))):
        match node:
            case ast.Attribute(value=ast.Name(id="self"), ctx=ast.Store()):
                yield node.attr


def class_facts(name, cls):
    names = set()
    for base in cls.__mro__[:-1]:
        if base is not cls and (base.__name__ in px.__all__ or base.__module__ == "builtins"):
            yield name, f"extends {base.__name__}"
        if is_ours(base):
            names |= {*vars(base), *inspect.get_annotations(base), *assigned_attributes(base)}
    if not issubclass(cls, Exception) and name not in BUILT_FROM_PRIVATE_PARTS:
        yield from argument_facts(name, cls)
    if dataclasses.is_dataclass(cls):
        for field in dataclasses.fields(cls):
            if field.repr:
                yield f"{name}.{field.name}", "shown field"
    for member in names:
        if not member.startswith("_") or member in PROTOCOLS:
            if inspect.isfunction(inspect.getattr_static(cls, member, None)):
                yield from argument_facts(f"{name}.{member}", getattr(cls, member), skip=1)
            elif isinstance(inspect.getattr_static(cls, member, None), classmethod | staticmethod):
                yield from argument_facts(f"{name}.{member}", getattr(cls, member))
            else:
                yield f"{name}.{member}", "attribute"
    for member in getattr(cls, "__abstractmethods__", ()):
        yield f"{name} > an override of {member}", REQUIRED


def python_facts():
    for name in px.__all__:
        value = getattr(px, name)
        if inspect.isclass(value):
            yield name, "class"
            yield from class_facts(name, value)
        else:
            yield from argument_facts(name, value)


def flag_default(parameter):
    """A flag that must notice being left out declares None, and gives its default in its help."""
    in_help = re.search(r"\[default: (\S+?)(?:, or [^]]*)?\]", parameter.help or "")
    return in_help[1] if in_help else parameter.default


def command_facts():
    root = get_command(app)
    commands = {f"prophet-exact {name}": command for name, command in root.commands.items()}
    for subject, command in {"prophet-exact": root, **commands}.items():
        yield subject, "command"
        position = 0
        for parameter in command.params:
            spellings = [*parameter.opts, *parameter.secondary_opts]
            if parameter.param_type_name == "argument":
                spellings, position = [f"argument {position}"], position + 1
            traits = ["switch" if getattr(parameter, "is_flag", False) else "takes a value"]
            if parameter.required:
                traits.append(REQUIRED)
            elif (default := flag_default(parameter)) is not None:
                traits.append(default_trait(default))
            if parameter.multiple or parameter.nargs == -1:
                traits.append("repeats")
            for spelling in spellings:
                yield from ((f"{subject} > {spelling}", trait) for trait in traits)


def key_paths(value, prefix=""):
    if isinstance(value, dict):
        for key, member in value.items():
            yield f"{prefix}.{key}"
            yield from key_paths(member, f"{prefix}.{key}")
    elif isinstance(value, list):
        for entry in value:
            yield from key_paths(entry, f"{prefix}[]")


def json_facts():
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for command, saved_as in RUNS:
            result = CliRunner().invoke(app, command.split(), catch_exceptions=False)
            assert result.exit_code == 0, f"{command}: {result.stderr}"
            if saved_as:
                Path(saved_as).write_text(result.stdout)
            for path in key_paths(json.loads(result.stdout)):
                yield f"keys of {command}", path
        for name in WRITTEN_FILES:
            for path in key_paths(json.loads(Path(name).read_text())):
                yield f"keys of {name}", path


def name_facts():
    """The names that a script passes as text."""
    yield from (("names of results to prove", name) for name in catalogue())
    for example in json.loads(px.to_json(px.list_examples()))["examples"]:
        yield f"example {example['name']}", "exists"
        for name, parameter in example["parameters"].items():
            yield f"example {example['name']} > {name}", default_trait(parameter["default"])


def gather(facts):
    traits = defaultdict(set)
    for subject, trait in facts:
        traits[subject].add(trait)
    return dict(traits)


def current():
    return gather([*python_facts(), *command_facts(), *json_facts(), *name_facts()])


def pinned():
    releases = [json.loads(path.read_text()) for path in FOLDER.glob("*.json")]
    return gather(
        (subject, trait) for facts in releases for subject in facts for trait in facts[subject]
    )


def breaks(released, present):
    """What would stop a script that was written for the released interface."""
    for subject, traits in released.items():
        for trait in sorted(traits - {REQUIRED} - present.get(subject, set())):
            yield f"{subject}: lost '{trait}'"
    for subject, traits in present.items():
        owner = subject.partition(" > ")[0]
        if REQUIRED in traits and owner in released and REQUIRED not in released.get(subject, ()):
            yield f"{subject}: is newly required"


def pin_additions(path):
    released, lines = pinned(), []
    for subject, traits in sorted(current().items()):
        if added := sorted(traits - released.get(subject, set())):
            lines.append(f"{json.dumps(subject)}: {json.dumps(added)}")
    with open(path, "x") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    pin_additions(sys.argv[1])
