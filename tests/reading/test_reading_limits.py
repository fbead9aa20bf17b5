"""Files past the limits are refused in a process with little memory and time."""

import json
import re
import sys

import pytest

from prophet_exact import InputError, loads
from tests.support import spawn

HEADER = "item,probability,revenue,attraction\n"


def document(items=1, revenue=1, **keys):
    item = {"outcomes": [{"probability": 1, "revenue": revenue, "attraction": 1}], **keys}
    return json.dumps({"items": [item] * items})


FILES = {
    "large.json": (lambda: " " * (32 * 2**20 + 1), "limit of 32 MiB"),
    "large.toml": (lambda: "#" * (4 * 2**20 + 1), "at most 4 MiB"),
    "deep.json": (lambda: '{"items":' + "[" * 10**6, "32 levels deep"),
    "deep.toml": (lambda: "items = " + "[" * 10**6, "32 levels deep"),
    "dotted.toml": (lambda: '"a".' * 10**5 + "a = 1", "32 levels deep"),
    "values.json": (lambda: '{"items": [' + "{}," * 10**7, "3,000,000 values"),
    "cells.csv": (lambda: HEADER + "a,1,1,1\n" * 10**6, "3,000,000 values"),
    "items.json": (lambda: document(100_001), "at most 100,000 items"),
    "count.json": (lambda: document(count="1e99999"), "count: an instance holds at most"),
    "names.json": (lambda: document(count=10**5, name="n" * 10**6), "20,000,000 characters"),
    "digits.json": (lambda: document(revenue="9" * 10**7), "more than 100,000 digits"),
    "many-digits.json": (lambda: document(1000, "1e99999"), "20,000,000 digits together"),
    "copied-digits.json": (lambda: document(1, "1e99999", count=1000), "count: .* digits together"),
    "many-digits.csv": (lambda: HEADER + "a,1,1e99999,1\n" * 1000, "20,000,000 digits together"),
}


def cap():
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on the address space")
@pytest.mark.parametrize("name", FILES)
@pytest.mark.slow
def test_a_file_past_a_limit_is_refused(name, tmp_path):
    make, cause = FILES[name]
    path = tmp_path / name
    path.write_text(make())
    answer = spawn("prophet", path, "--model", "mnl", "--outside", 1, preexec_fn=cap)
    path.unlink()
    assert answer.returncode == 2
    assert re.search(cause, answer.stderr)
    assert answer.stderr.count("\n") == 1


def test_the_limit_on_items_counts_copies_and_is_not_off_by_one():
    assert len(loads(document(2, count=50_000), model="mnl", outside=1).names) == 100_000
    with pytest.raises(InputError, match="item 2: count"):
        loads(document(2, count=50_001), model="mnl", outside=1)


def test_brackets_in_a_name_are_not_nesting():
    name = '\\"' + "[{" * 50 + "\\"
    assert loads(document(name=name), model="mnl", outside=1).names == (name,)


def test_rescaling_cannot_multiply_a_long_number_past_the_limit():
    text = f"{HEADER}a,1e-99000,1,1\n" + "a,1,1,1\n" * 1000
    with pytest.raises(InputError, match="digits together"):
        loads(text, model="mnl", outside=1, normalize=True)
