"""Where a command's files go: a path, or "-" for standard output."""

from prophet_exact.cli.console import emit_in_place_of_report
from prophet_exact.problem.errors import InputError

STANDARD_STREAM = "-"
_STANDARD_INPUT, _STANDARD_OUTPUT = 0, 1


def check_destinations(source: str, *destinations: str | None) -> None:
    """Before the work starts, refuse a file that cannot be written or that is already in use.

    Call it once users' classes are loaded, so that their files are known too.
    """
    from prophet_exact.reports.files import check_writable, file_identity, open_descriptor

    if destinations.count(STANDARD_STREAM) > 1:
        raise InputError("only one output can go to standard output; give the other a file name")
    taken = {file_identity(_STANDARD_INPUT if source == STANDARD_STREAM else source)}
    for path in destinations:
        if path is None:
            continue
        is_standard = path == STANDARD_STREAM
        if not is_standard:
            check_writable(path)
        identity = file_identity(_STANDARD_OUTPUT if is_standard else path)
        if identity is not None and identity in taken:
            raise InputError(f"{path}: this would overwrite another file of the same command")
        # A stream can take one output after another.
        if not is_standard and open_descriptor(path) is None:
            taken.add(identity)


def write_output(path: str, text: str) -> None:
    """Write one of a command's files."""
    from prophet_exact.reports.files import write_atomically

    if path == STANDARD_STREAM:
        emit_in_place_of_report(text)
    else:
        write_atomically(path, text)
