"""JSON and TOML text as plain dictionaries, with each number kept as it was written."""

import json
import re
import tomllib
from typing import Any

from prophet_exact.problem.errors import InputError, quoted

MAX_DEPTH = 32
MAX_VALUES = 5_000_000
#: tomllib is written in Python, and takes about ten times as long as json.
MAX_TOML_CHARACTERS = 8 * 2**20

# Each pattern also matches a string that is never closed, which keeps every scan linear.
_STRING = r'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"?'
_TOML_TEXT = (
    r'"""[^"\\]*+(?:(?:\\[\s\S]|"(?!""))[^"\\]*+)*+(?:"{3,5})?'
    r"|'''[^']*+(?:'(?!'')[^']*+)*+(?:'{3,5})?"
    rf"|{_STRING}|'[^'\n]*'?|#.*"
)
_DECIMAL = r"[0-9.]++(?:[eE][+-]?[0-9]++)?"
# Numbers that the parsers refuse without quotes: 1/3, 25%, and integers too long for int().
_BARE_NUMBER = (
    rf"(?<![\w.+-])[+-]?(?:{_DECIMAL} *+(?:/ *+{_DECIMAL}|%)"
    r"|[0-9][0-9a-fA-Fox_]{100,}+(?![\w.+-]))"
)
_DOTTED_KEY = re.compile(rf"\.(?:[\w \t-]*+\.){{{MAX_DEPTH}}}")
_JSON_HINTS = {
    r",\s*[\]}]": "JSON allows no comma before a closing bracket",
    r"(?:^|\s)(?://|/\*|#)": "JSON has no comments (TOML has)",
    r"[“”„‘’']": 'JSON needs straight double quotes (")',
    r"\d,\d": "write decimals with a point, and no thousands separator",
}


class _RepeatedKeyError(Exception):
    pass


def parse_json(text: str) -> Any:
    """Like json.loads, with numbers as text and duplicate keys refused."""
    _check_shape(re.sub(_STRING, "", text))
    try:
        return _load_json(text)
    except json.JSONDecodeError:
        text = _quote_bare_numbers(text, _STRING)
    try:
        return _load_json(text)
    except json.JSONDecodeError as error:
        raise InputError(_json_failure(error)) from None


def parse_toml(text: str) -> Any:
    """Like tomllib.loads, with decimals and long integers as text."""
    if len(text) > MAX_TOML_CHARACTERS:
        raise InputError(
            f"a TOML file holds at most {MAX_TOML_CHARACTERS >> 20} MiB; use JSON or CSV"
        )
    skeleton = re.sub(_TOML_TEXT, "", text)
    _check_shape(skeleton)
    if _DOTTED_KEY.search(skeleton):
        raise _too_deep()
    try:
        return tomllib.loads(
            _quote_bare_numbers(text, _TOML_TEXT), parse_float=lambda found: found.replace("_", "")
        )
    except ValueError as error:
        raise InputError(_toml_failure(str(error), text)) from None


def check_value_count(count: int) -> None:
    """Refuse a file whose values alone would fill the memory."""
    if count > MAX_VALUES:
        raise InputError(f"a file holds at most {MAX_VALUES:,} values or cells")


def _check_shape(skeleton: str) -> None:
    """Apply the limits to text without its strings, before a parser builds anything."""
    check_value_count(sum(map(skeleton.count, ",[{")))
    depth = 0
    for bracket in re.finditer(r"[][{}]", skeleton):
        depth += 1 if bracket[0] in "[{" else -1
        if depth > MAX_DEPTH:
            raise _too_deep()
        if depth < 0:
            return  # The parser stops here too.


def _too_deep() -> InputError:
    return InputError(f"it is nested more than {MAX_DEPTH} levels deep; an instance needs 7")


def _quote_bare_numbers(text: str, skipped: str) -> str:
    def quote(match: re.Match[str]) -> str:
        return match[0] if match[1] is None else f'"{match[1].replace("_", "")}"'

    return re.sub(f"{skipped}|({_BARE_NUMBER})", quote, text)


def _load_json(text: str) -> Any:
    try:
        return json.loads(
            text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_unique
        )
    except _RepeatedKeyError:
        raise _repeated_key(text) from None


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        raise _RepeatedKeyError
    return mapping


def _repeated_key(text: str) -> InputError:
    """Find the place, which json does not tell its hooks."""
    open_objects: list[set[str]] = []
    for match in re.finditer(rf"[{{}}]|({_STRING})(\s*:)?", text):
        if match[0] == "{":
            open_objects.append(set())
        elif match[0] == "}":
            open_objects.pop()
        elif match[2]:
            key = json.loads(match[1])
            if key in open_objects[-1]:
                break
            open_objects[-1].add(key)
    line = text.count("\n", 0, match.start()) + 1
    return InputError(f"line {line}: duplicate key {quoted(key)}; give each key once")


def _json_failure(error: json.JSONDecodeError) -> str:
    text, place = error.doc, error.pos
    if not text[place:].strip():
        return f"line {error.lineno}: not valid JSON: it ends too soon; is the file cut short?"
    around = text[:place].rstrip()[-2:] + text[place : place + 2]
    hints = (
        hint for sign, hint in _JSON_HINTS.items() if re.search(sign, f"{around} {around[-2:]}")
    )
    cause = next(hints, error.msg.removesuffix(" at").removesuffix(" starting").lower())
    shown = text[max(place - 25, place - error.colno + 1) : place + 25].partition("\n")[0]
    return f"line {error.lineno}: not valid JSON near {quoted(shown.strip())}: {cause}"


def _toml_failure(message: str, text: str) -> str:
    cause, _, place = message.rpartition(" (at ")
    if cause.startswith(("Cannot overwrite", "Cannot declare", "Cannot redefine")):
        cause = "duplicate key; give each key once"
    cause = cause[:1].lower() + cause[1:100]
    lines = text.rstrip().split("\n")
    found = re.match(r"line (\d+)", place)
    line = min(int(found[1]), len(lines)) if found else len(lines)
    return f"line {line}: not valid TOML in {quoted(lines[line - 1].strip())}: {cause}"
