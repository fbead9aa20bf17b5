from hypothesis import HealthCheck, settings

# Seeded and quick. `pytest --hypothesis-profile thorough` draws many fresh examples instead.
_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=25, derandomize=True, **_COMMON)
settings.register_profile("thorough", max_examples=400, **_COMMON)
settings.load_profile("quick")
