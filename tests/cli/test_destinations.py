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
