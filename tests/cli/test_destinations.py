"""Outputs that are streams or devices, and outputs that are the input under another name."""

import json
import os
import subprocess
import sys

import pytest

import prophet_exact as px
from tests.support import invoke

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs /dev and links")


@pytest.fixture
def source(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "in.json"
    path.write_text(px.to_json(px.example("mnl")))
    return path


def shell(line):
    command = f"'{sys.executable}' -m prophet_exact {line}"
    return subprocess.run(["bash", "-c", command], capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    "destination",
    ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "link >> log", "log >> log"],
)
def test_a_stream_is_added_to(source, destination):
    log = source.with_name("log")
    log.write_text("earlier\n")
    source.with_name("link").symlink_to("/dev/stdout")
    assert shell(f"export in.json --output {destination}").returncode == 0
    assert log.read_text() == "earlier\n" + px.to_prism(px.load(source))


def test_a_certificate_on_standard_output_stands_before_the_table(source):
    assert shell("prophet in.json --certificate /dev/stdout > both").returncode == 0
    both = source.with_name("both").read_text()
    certificate, end = json.JSONDecoder().raw_decode(both)
    assert px.verify(certificate).valid
    assert both[end:].strip() == invoke("prophet", source).stdout.strip()


def test_one_device_takes_two_outputs(source):
    done = invoke("online", source, "--certificate", os.devnull, "--decisions", os.devnull)
    assert done.exit_code == 0


@pytest.mark.parametrize(
    "line",
    [
        "in.json --output hard",
        "- --output in.json < in.json",
        "in.json --output /dev/stdout >> in.json",
    ],
)
def test_the_input_is_known_under_any_name(source, line):
    before = source.read_text()
    os.link(source, "hard")
    done = shell(f"export {line}")
    assert (done.returncode, source.read_text()) == (2, before)
    assert "would overwrite" in done.stderr


def test_two_spellings_of_a_new_file_are_one_output(source):
    done = invoke("online", source, "--certificate", "new", "--decisions", "./new")
    assert (done.exit_code, source.with_name("new").exists()) == (2, False)


RULES = """
import json, pathlib
import prophet_exact as px
from {helper} import BAR

class Keep(px.Policy):
    def accept(self, product, held, time):
        import {helper}_late
        return product.revenue >= BAR + json.loads(pathlib.Path("bars.json").read_text())

class Few(px.Constraint):
    def allows(self, offered):
        return len(offered) <= BAR
"""


@pytest.fixture
def helper(source, tmp_path):
    """The name of a module that the user's rules import. Python imports each name only once."""
    name = "helper_" + "".join(filter(str.isalnum, tmp_path.name))
    files = {"rules.py": RULES.format(helper=name), "bars.json": "1"}
    for path, text in (files | {f"{name}.py": "BAR = 1", f"{name}_late.py": "# mine"}).items():
        source.with_name(path).write_text(text)
    source.with_name("link.json").symlink_to("rules.py")
    return name


@pytest.mark.parametrize("output", ["rules.py", "link.json", "{}.py", "{}_late.py", "bars.json"])
def test_no_file_that_a_policy_reads_is_replaced(source, helper, output):
    target = source.with_name(output.format(helper))
    before = target.read_text()
    done = invoke("policy", source, "--name", "rules.py:Keep", "--certificate", target.name)
    assert (done.exit_code, target.read_text()) == (2, before)
    assert "would overwrite" in done.stderr


def test_a_constraints_file_is_not_replaced_and_an_earlier_output_is(source, helper):
    command = ("online", source, "--constraint", "rules.py:Few", "--decisions")
    assert invoke(*command, "rules.py").exit_code == 2
    assert source.with_name("rules.py").read_text() == RULES.format(helper=helper)
    assert invoke(*command, "bars.json").exit_code == 0  # The constraint does not open it.
    assert json.loads(source.with_name("bars.json").read_text())[0]["item"]


@pytest.mark.parametrize("command", ["prophet", "certify", "online", "policy --name cardinality"])
def test_a_dash_prints_the_certificate_alone(source, command):
    done = invoke(*command.split(), source, "--certificate", "-")
    assert px.verify(json.loads(done.stdout)).valid
    assert "prophet" in done.stderr.lower()
    assert os.listdir() == [source.name]


def test_a_dash_prints_any_one_file(source):
    table = px.online(px.load(source)).strategy.table()
    assert invoke("online", source, "--decisions", "-").stdout == px.to_json(table)
    assert invoke("export", source, "--output", "-").stdout == px.to_prism(px.load(source))
    assert invoke("online", source, "--decisions", "-", "--certificate", "-").exit_code == 2
    assert invoke("prove", "two-reward", "--export", "-").exit_code == 2
    assert os.listdir() == [source.name]
