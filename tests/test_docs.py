"""Runs the examples in the README and the manual, each page in an empty folder.

A `console` block holds commands after "$ " and their output, a `pycon` block is a doctest, and a
block with title="NAME" is first written to that file. "..." matches any output.
"""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import prophet_exact as px
from prophet_exact.cli.app import app
from prophet_exact.symbolic.catalogue.proving import catalogue
from tests.support import ROOT, invoke

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    pattern = r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$'
    return re.findall(pattern, page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def run_console(body):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "COLUMNS": "100", "PYTHONUTF8": "1"}
    for step in re.split(r"^\$ ", body.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, _, expected = step.partition("\n")
        done = subprocess.run(
            ["bash", "-c", command],
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            check=False,
        )
        assert doctest.OutputChecker().check_output(expected, done.stdout, FLAGS), (
            f"$ {command}\n{done.stdout}"
        )
        # A lone "..." must not hide a failure.
        assert done.returncode == 0 or expected.strip() not in ("", "..."), done.stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if {"console", "pycon"} & {block[0] for block in blocks(page)}],
    ids=lambda page: page.name,
)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "proofs").symlink_to(ROOT / "proofs")
    names = {"__name__": "example"}
    for language, title, body in blocks(page):
        if title:
            Path(title).write_text(body, encoding="utf-8")
        elif language == "console":
            run_console(body)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(body, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(optionflags=FLAGS)
            assert runner.run(example, clear_globs=False).failed == 0
            names = example.globs


@pytest.mark.slow
def test_each_command_in_the_table_of_the_papers_results_runs(tmp_path, monkeypatch):
    page = ROOT / "docs" / "paper.md"
    monkeypatch.chdir(tmp_path)
    run_console(blocks(page)[0][2])
    commands = re.findall(
        r"`((?:conditions|policy|certify|example|prove) [^`]+)`", page.read_text(encoding="utf-8")
    )
    assert len(commands) > 30
    for command, *arguments in map(str.split, dict.fromkeys(commands)):
        # The catalogue has its own tests, so here it need only know the names.
        if command == "prove":
            assert set(arguments) <= catalogue().keys()
        else:
            assert invoke(command, *arguments).exit_code == 0


@every_page
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    for target, anchor in links:
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            anchors = {re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings}
            assert anchor in anchors, f"{target}#{anchor}"


@pytest.mark.parametrize("name", px.__all__)
def test_the_examples_in_docstrings_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    docstring = getattr(px, name).__doc__
    assert docstring
    example = doctest.DocTestParser().get_doctest(docstring, {"__name__": "example"}, name, name, 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(example).failed == 0


def test_the_reference_names_everything_public():
    python = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in px.__all__ if not re.search(rf"`{name}\b", python)] == []
    commands = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    assert all(f"`{command.name}" in commands for command in app.registered_commands)
