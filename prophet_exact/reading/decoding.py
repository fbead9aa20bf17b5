"""From the bytes of a file to its text, however it was saved."""

import codecs
import re

from prophet_exact.problem.errors import InputError, quoted
from prophet_exact.problem.option_names import option
from prophet_exact.reading.read_options import ReadOptions

WORKBOOK = "such a workbook cannot be read; save the sheet as CSV, or as .xlsx with no password"

_SIGNATURES = {
    b"\xd0\xcf\x11\xe0": WORKBOOK,
    b"\x1f\x8b": "this file is compressed with gzip; unpack it first",
    b"%PDF-": "this is a PDF; save the data as CSV",
    b"{\\rtf": "this is rich text (RTF); save it as plain text",
}
# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_MARK = "\N{ZERO WIDTH NO-BREAK SPACE}"
_SAMPLE = 4096
# Western languages put accents among plain letters; other scripts fill whole words with them.
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\x9f\xa1-\xff]{3}")


def decode(data: bytes, options: ReadOptions) -> str:
    """The text of a file. A byte-order mark decides, then `options.encoding`, then the bytes."""
    for signature, cause in _SIGNATURES.items():
        if data.startswith(signature):
            raise InputError(cause)
    marked = next((name for name in _MARKED if data.startswith(_MARK.encode(name))), None)
    encoding = marked or options.encoding or _wide_encoding(data[:_SAMPLE])
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None:
            return _decode_code_page(data, error.start, options)
        line = codecs.decode(data[: error.start], encoding, "replace").count("\n") + 1
        raise InputError(
            f"line {line}: the text is not valid {encoding}; save it again as UTF-8"
        ) from None
    except UnicodeError:
        raise InputError(f"the text is not valid {encoding}") from None


def tidy(text: str) -> str:
    """The text with Unix line ends, and without the marks that editors put around it."""
    text = text.rstrip("\0\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise InputError("this is not a text file: it holds NUL bytes; save it as UTF-8")
    # Joining files leaves a mark at the start of each.
    return text.lstrip(_MARK).replace(f"\n{_MARK}", "\n")


def _wide_encoding(sample: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark, told from where the zero bytes of plain letters fall."""
    sample = sample.rstrip(b"\0")
    # For each of the four bytes of a group: whether it is 0 in more than a third of the groups.
    zeros = tuple(4 * sample[place::4].count(0) > len(sample) / 3 for place in range(4))
    layouts: dict[tuple[int, ...], str] = {
        (0, 1, 0, 1): "utf-16-le",
        (1, 0, 1, 0): "utf-16-be",
        (0, 1, 1, 1): "utf-32-le",
        (1, 1, 1, 0): "utf-32-be",
    }
    return layouts.get(zeros)


def _decode_code_page(data: bytes, first: int, options: ReadOptions) -> str:
    """Text that stops being UTF-8 at the byte `first`, read as Windows-1252 if it looks Western.

    A wrong code page changes names but no number, so a notice is enough.
    """
    if b"\0" in data.rstrip(b"\0"):
        raise InputError("this is not a text file; give JSON, TOML, CSV or TSV, saved as UTF-8")
    line = tidy(data[:first].decode()).count("\n") + 1
    if _NOT_WESTERN.search(data):
        raise InputError(
            f"line {line}: the text is not UTF-8, and its code page cannot be told from the "
            f"bytes; name it with {option('--encoding')} (such as cp1251, gbk or shift_jis), "
            "or save as UTF-8"
        )
    if not data.decode(errors="ignore").isascii():
        raise InputError(
            f"line {line}: a byte is not UTF-8, though other text in the file is; retype that "
            f"line, or name the file's code page with {option('--encoding')}"
        )
    text = data.decode("cp1252")
    before = re.split(r"\W", text[max(first - 20, 0) : first])[-1]
    after = re.split(r"\W", text[first + 1 : first + 20])[0]
    options.notices.append(
        f"the text is not UTF-8 and was read as Windows-1252, so line {line} has "
        f"{quoted(before + text[first] + after)}; if that is wrong, name the code page "
        f"with {option('--encoding')}"
    )
    return text
