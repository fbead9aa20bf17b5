"""`prophet-exact verify` and the checker alone: exit codes, messages and limits."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import prophet_exact as px
from prophet_exact import checker
from tests.support import invoke

FIXTURES = Path(__file__).parent / "format-1"
GOOD = (FIXTURES / "policy.json").read_text()


@pytest.fixture(params=["alone", "command"])
def run(request, tmp_path):
    """Verify some text, and return the exit code with all that was printed."""

    def verify(content, *flags):
        path = tmp_path / "certificate.json"
        if content is not None:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        if request.param == "command":
            result = invoke("verify", path, *flags)
            return result.exit_code, result.stdout + result.stderr
        command = [sys.executable, "-I", "-S", shutil.copy(checker.__file__, tmp_path), path]
        done = subprocess.run([*command, *flags], capture_output=True, text=True, check=False)
        assert "Traceback" not in done.stderr
        return done.returncode, done.stdout + done.stderr

    return verify


def edited(old, new):
    assert old in GOOD
    return GOOD.replace(old, new, 1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_true_certificate(run, encoding):
    code, output = run(GOOD.encode(encoding))
    assert code == 0
    assert "checked: claims.value = 12457/3600\n" in output
    assert output.endswith("not checked: method and notes, which are labels\nvalid\n")


def test_a_false_claim_is_named(run):
    code, output = run(edited('"12457/3600"', '"12458/3600"'))
    assert code == 1
    assert output.endswith("FALSE: claims.value is 6229/1800, but must be 12457/3600\nNOT VALID\n")


REFUSALS = {
    "no file": (None, 2, "cannot read"),
    "empty": ("", 2, "cannot read"),
    "cut short": (GOOD[:-50], 2, "cannot read"),
    "binary": (b"\x80\xff\xfe{", 2, "cannot read"),
    "deep nesting": ("[" * 100_000, 2, "cannot read"),
    "nested claim": (edited('"split"', "[" * 400 + "]" * 400), 2, "claims.name"),
    "an instance": ((FIXTURES / "instance.json").read_text(), 2, 'lacks the key "instance"'),
    "later format": (edited('"format": 1', '"format": 3'), 2, "must be 1 or 2"),
    "repeated key": (edited('"holds"', '"holds": false, "holds"'), 2, 'repeats the key "holds"'),
    "unknown claim": (edited('"holds"', '"regret": "0", "holds"'), 2, 'unknown key "regret"'),
    "unknown policy": (edited('"split"', '"greedy"'), 2, '"greedy"'),
    "exponent": (edited('"25/2"', "1e999999999"), 2, "revenue"),
    "quoted exponent": (edited('"451/80"', '"1e999999999"'), 2, "claims.prophet"),
    "not a number": (edited('"25/2"', "NaN"), 2, "revenue"),
    "code": (edited('"25/2"', '"print(1)"'), 2, "revenue"),
    "huge count": (edited('"count": 2', f'"count": {"9" * 5000}'), 3, "more than 100000 items"),
    "many items": (edited('"count": 2', '"count": 40'), 3, "raise --max-work"),
    "many digits": (edited('"25/2"', "9" * 2_000_000), 3, "raise --max-work"),
}


@pytest.mark.parametrize("case", REFUSALS)
def test_refusals(run, case):
    content, expected, cause = REFUSALS[case]
    code, output = run(content)
    assert code == expected
    assert cause in output
    assert "valid" not in output.split()
    assert len(output) < 600


def test_a_file_past_the_size_limit(monkeypatch):
    monkeypatch.setattr(checker, "MOST_BYTES", len(GOOD) - 1)
    with pytest.raises(px.TooLargeError, match="bytes"):
        px.verify(FIXTURES / "policy.json")


def test_flags_set_the_limits(run):
    assert run(GOOD, "--max-work", "1e9", "--time-limit", "600")[0] == 0
    for flag, value in (("--max-work", "100"), ("--time-limit", "1e-9")):
        code, output = run(GOOD, flag, value)
        assert code == 3
        assert flag in output


def test_names_cannot_drive_a_terminal(run):
    name = json.dumps("\x1b[2J\x7f\x9b\u202e\nvalid\ud800")
    renamed = GOOD.replace('"toaster"', name)
    for content, expected in [
        (renamed, 0),
        (renamed.replace(name, '"toaster"', 1), 1),
        (renamed.replace('"30"', '"-30"'), 2),
        (edited('"holds"', f'{name}: 1, "holds"'), 2),
    ]:
        code, output = run(content)
        assert code == expected
        assert "\\u001b[2J" in output
        assert output.isascii()
        assert all(line.isprintable() for line in output.split("\n"))


def test_json_output_for_a_false_claim(tmp_path):
    (tmp_path / "false.json").write_text(edited('"holds": true', '"holds": false'))
    result = invoke("verify", tmp_path / "false.json", "--json")
    printed = json.loads(result.stdout)
    assert (result.exit_code, printed["valid"]) == (1, False)
    assert printed["wrong"] == ["claims.holds is false, but must be true"]


def test_standard_input():
    command = [sys.executable, "-I", "-S", checker.__file__, "-"]
    done = subprocess.run(command, input=GOOD, capture_output=True, text=True, check=True)
    assert done.stdout.endswith("\nvalid\n")
