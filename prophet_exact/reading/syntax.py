"""JSON and TOML text as plain dictionaries, with each number kept as it was written."""

import io
import json
import re
import tomllib
from typing import Any

from prophet_exact.problem.errors import InputError, quoted

MAX_DEPTH = 32
MAX_VALUES = 3_000_000
#: tomllib is written in Python, and needs far more time and memory than json.
MAX_TOML_CHARACTERS = 4 * 2**20

# Each pattern also matches a string that is never closed, which keeps every scan linear.
_STRING = r'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"?'
# Python 3.11.2 matches wrongly if these groups, which hold lookaheads, are made possessive.
_TOML_TEXT = (
    r'"""[^"\\]*+(?:(?:\\[\s\S]|"(?!""))[^"\\]*+)*(?:"{3,5})?'
    r"|'''[^']*+(?:'(?!'')[^']*+)*(?:'{3,5})?"
    rf"|{_STRING}|'[^'\n]*'?|#.*"
)
_DECIMAL = r"[0-9.]++(?:[eE][+-]?[0-9]++)?"
# Numbers that the parsers refuse without quotes: 1/3, 25%, and integers too long for int().
_BARE_NUMBER = rf"(?<![\w.+-])[+-]?(?:{_DECIMAL} *+(?:/ *+{_DECIMAL}|%)|[0-9][\w.+-]{{100,}})"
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
    check_value_count(max(sum(map(text.count, ",[{")), sum(map(text.count, "]}"))))
    _check_depth(_json_brackets(text))
    try:
        try:
            return _load_json(text)
        except json.JSONDecodeError as error:
            if not text.startswith(("/", "%"), error.pos):
                raise
        return _load_json(_quote_bare_numbers(text, _STRING))
    except json.JSONDecodeError as error:
        raise InputError(_json_failure(error)) from None


def parse_toml(text: str) -> Any:
    """Like tomllib.loads, with decimals and long integers as text."""
    if len(text) > MAX_TOML_CHARACTERS:
        raise InputError(
            f"a TOML file holds at most {MAX_TOML_CHARACTERS >> 20} MiB; use JSON or CSV"
        )
    skeleton = re.sub(_TOML_TEXT, "", text)
    _check_depth(skeleton)
    if _DOTTED_KEY.search(skeleton):
        raise _too_deep()
    rewritten = _quote_bare_numbers(text, _TOML_TEXT)
    try:
        return tomllib.loads(rewritten, parse_float=lambda found: found.replace("_", ""))
    except ValueError as error:
        raise InputError(_toml_failure(str(error), text)) from None


def check_value_count(count: int) -> None:
    """Refuse a file whose values alone would fill the memory."""
    if count > MAX_VALUES:
        raise InputError(f"a file holds at most {MAX_VALUES:,} values or cells")


def _json_brackets(text: str) -> str:
    """The brackets outside strings, found without a step of Python for each string."""
    unescaped = text.encode("ascii", "ignore").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = unescaped.translate(None, bytes(set(range(128)) - set(b'"[]{}')))
    return b"".join(marks.replace(b'""', b"").split(b'"')[::2]).decode()


def _check_depth(skeleton: str) -> None:
    """Refuse deep nesting in text without its strings, before a parser recurses into it."""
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
    """The text with quotes around 1/3, 25% and long integers, outside what `skipped` matches."""
    rewritten, copied = io.StringIO(), 0
    for count, match in enumerate(re.finditer(f"{skipped}|({_BARE_NUMBER})", text)):
        if match[1] is not None:
            check_value_count(count // 2)  # Keys are matched too.
            rewritten.write(f'{text[copied : match.start()]}"{match[1].replace("_", "")}"')
            copied = match.end()
    return rewritten.getvalue() + text[copied:]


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
    """The error for the first duplicate key. json does not tell its line, so this scans for it."""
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
    """The message for bad JSON: the line, the text nearby and the likely cause."""
    text, place = error.doc, error.pos
    if not text[place:].strip():
        return f"line {error.lineno}: not valid JSON: it ends too soon; is the file cut short?"
    # Python 3.13 points at a trailing comma, and earlier releases at the bracket after it.
    ahead = ",]" if "trailing comma" in error.msg else text[place : place + 2]
    around = text[:place].rstrip()[-2:] + ahead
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
