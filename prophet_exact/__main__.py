"""`python -m prophet_exact` is the command `prophet-exact`."""

from prophet_exact.cli.app import main

if __name__ == "__main__":
    main()
