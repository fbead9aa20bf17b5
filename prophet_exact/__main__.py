"""`python -m prophet_exact` is the command `prophet-exact`."""

import sys

from prophet_exact.problem.address_space import is_nearly_exhausted


def main() -> None:
    """Python ends with code 1 if an import fails, and scripts would read that as "false"."""
    try:
        from prophet_exact.cli import app

        app.main()
    except Exception:
        if not is_nearly_exhausted():
            raise
        print("prophet-exact: too little memory to start; raise the cap", file=sys.stderr)
        sys.exit(3)


if __name__ == "__main__":
    main()
