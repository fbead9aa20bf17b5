"""Ways to alter a certificate, and to see what the checker makes of it."""

from copy import deepcopy
from functools import reduce
from operator import getitem

import prophet_exact as px

NUMBERS = {"value", "gamma", "prophet", "ratio", "guarantee", "thresholds"}
LABELS = {"method", "notes"}
JUNK = (None, True, 0.5, -1, 10**5000, "", "1e3", "1/0", "inf", "٣", "1\n", [], [[]], [1], {})


def walk(node, path):
    yield path, node
    if isinstance(node, dict | list):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield from walk(node[key], (*path, key))


def changed(document, path, value):
    document = deepcopy(document)
    reduce(getitem, path[:-1], document)[path[-1]] = value
    return document


def place(path):
    return "".join(f".{key}" if isinstance(key, str) else f"[{key}]" for key in path)[1:]


def exit_code(document):
    try:
        return 0 if px.verify(document) else 1
    except px.InputError:
        return 2
    except px.TooLargeError:
        return 3


def faults(document):
    return [message.split(" is ")[0] for message in px.verify(document).wrong]
