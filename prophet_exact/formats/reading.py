"""Reading instance files."""

import json
import os
import sys
import tomllib
from pathlib import Path

from prophet_exact.formats.documents import instance_from_document
from prophet_exact.problem.errors import InputError, located, printable
from prophet_exact.problem.instance import Instance


def load(path: str | os.PathLike[str]) -> Instance:
    """Read a JSON or TOML file, or standard input for "-"."""
    with located("standard input" if path == "-" else printable(os.fspath(path))):
        try:
            data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
            return loads(data.decode())
        except (OSError, UnicodeError) as error:
            raise InputError(f"cannot be read: {error}") from None


def loads(text: str) -> Instance:
    """Read an instance from JSON or TOML text."""
    try:
        if text.lstrip().startswith("{"):
            document = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
        else:
            document = tomllib.loads(text, parse_float=lambda number: number.replace("_", ""))
    except ValueError as error:
        raise InputError(str(error)) from None
    return instance_from_document(document)
