"""Seeded fuzzing. Set PROPHET_EXACT_FUZZ to a factor, such as 50, for a longer run."""

import csv
import io
import json
import os
import random
from fractions import Fraction

import pytest

from prophet_exact import InputError, example, loads
from prophet_exact.reading.documents import instance_to_document
from tests.reading.test_reading import JSON, TOML
from tests.reading.test_reading_tables import CSV, EUROPEAN

FACTOR = int(os.environ.get("PROPHET_EXACT_FUZZ", "1"))
UTILITIES = 'item,probability,revenue,utility,count\n"a",1,2,1/2: 0 | 1/2: 1 to 4,2\n'
SPLINTERS = [
    *(bytes([code]) for code in b"\"',;\t\n\r\\[]{}:=#|./%-e019 \0\xff\xe9"),
    *(b'"""', b"'''", b"\xef\xbb\xbf", b"\xff\xfe", b"null", b"1e99999", b"9" * 4400, b" to "),
]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("sample", [JSON, TOML, CSV, EUROPEAN, UTILITIES], ids=range(5))
def test_a_damaged_file_is_read_or_refused_in_one_clean_line(sample):
    generator, refusals, rounds = random.Random(2), [], 800 * FACTOR
    model = "rum" if sample is UTILITIES else "mnl"
    for _ in range(rounds):
        data = bytearray(sample.encode())
        for _ in range(generator.randint(1, 3)):
            start = generator.randrange(len(data))
            copied = data[generator.randrange(len(data)) :][:20]
            splinter = generator.choice([b"", copied, *generator.sample(SPLINTERS, 4)])
            data[start : start + generator.choice([0, 0, 1, 5])] = splinter
        try:
            instance = loads(
                bytes(data), model=model, outside=1, normalize=generator.random() < 0.3
            )
        except InputError as error:
            refusals.append(str(error))
        else:
            assert loads(json.dumps(instance_to_document(instance))) == instance
    assert 0 < len(refusals) < rounds
    assert [text for text in refusals if not text.isprintable() or len(text) > 500] == []


@pytest.mark.filterwarnings("ignore")
def test_a_dictionary_with_any_value_anywhere_is_read_or_refused():
    generator, refused, rounds = random.Random(3), 0, 1000 * FACTOR
    strangers = [None, True, -1, 0, 2, 0.5, "", "x", [], [[]], [{}], {}, {1: 2}, (1, 2, 3), b"1"]
    samples = [json.dumps(instance_to_document(example(name))) for name in ("gam", "lcf", "rum")]
    for _ in range(rounds):
        document = inner = json.loads(generator.choice(samples))
        while isinstance(inner, dict | list):
            outer = inner
            key = generator.choice(list(outer) if isinstance(outer, dict) else range(len(outer)))
            inner = outer[key] if generator.random() < 0.75 else None
        outer[key] = generator.choice(strangers)
        try:
            loads(document, normalize=generator.random() < 0.5)
        except InputError:
            refused += 1
    assert rounds / 2 < refused < rounds


@pytest.mark.filterwarnings("ignore:.* as the decimal mark")
def test_tables_that_the_csv_module_writes_keep_their_names_and_numbers():
    generator = random.Random(4)
    for _ in range(400 * FACTOR):
        mark, gap = generator.choice([".,", ",.", ", ", ".'"])
        rows, expected = [["item", "probability", "revenue", "attraction"]], {}
        for number in range(3):
            middle = "".join(generator.choices("a é,;|\t\n\"'#=\\", k=generator.randint(0, 5)))
            name = f"{generator.choice('#=x')}{middle}{number}"
            whole, places = (
                generator.randrange(10 ** generator.randint(1, 8)),
                generator.randint(0, 4),
            )
            decimals = "".join(generator.choices("0159", k=places))
            cell = f"{whole:,}".replace(",", generator.choice([gap, ""]))
            rows.append([name, "100%", cell + (mark + decimals if places else ""), "1"])
            expected[name] = Fraction(f"{whole}.{decimals}")
        text, delimiter = io.StringIO(), generator.choice(",;\t")
        quoting = generator.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        csv.writer(text, delimiter=delimiter, quoting=quoting).writerows(rows)
        for decimal in ("point" if mark == "." else "comma", None):
            if decimal is None and mark == "," and delimiter != ";":
                continue  # Here 1.234 alone would rightly be read with a decimal point.
            try:
                instance = loads(text.getvalue(), model="mnl", outside=1, decimal=decimal)
            except InputError as error:
                if decimal is None and "is ambiguous" in str(error):
                    continue
                raise
            assert {item.name: item.outcomes[0].revenue for item in instance.items} == expected
