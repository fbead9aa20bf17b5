"""The flag `--set KEY=VALUE`."""

from prophet_exact.problem.errors import InputError, quoted


def read_assignments(
    assignments: list[str] | None, flag: str = "--set", example: str = "delta=1/100"
) -> dict[str, str]:
    """Each key's text."""
    settings: dict[str, str] = {}
    for assignment in assignments or ():
        key, equals, value = (part.strip() for part in assignment.partition("="))
        if not (key and equals):
            raise InputError(f"{flag} {quoted(assignment)}: expected KEY=VALUE, such as {example}")
        if key in settings:
            raise InputError(f"{flag}: {quoted(key)} is given twice")
        settings[key] = value
    return settings
