from hypothesis import HealthCheck, settings

from prophet_exact.symbolic.catalogue.coq.development import HOW_TO_GET_COQ

# Seeded and quick. `pytest --hypothesis-profile thorough` draws many fresh examples instead.
_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=25, derandomize=True, **_COMMON)
settings.register_profile("thorough", max_examples=400, **_COMMON)
settings.load_profile("quick")


def pytest_terminal_summary(terminalreporter):
    """Say how to get Coq even under -q, which hides the reasons for skips."""
    skipped = terminalreporter.stats.get("skipped", [])
    if count := sum(HOW_TO_GET_COQ in str(report.longrepr) for report in skipped):
        terminalreporter.write_line(f"{count} tests were skipped. {HOW_TO_GET_COQ}")
