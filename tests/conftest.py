from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val):
    """Packed samples hold the time, and every test process must arrive at the same names."""
    if isinstance(val, bytes):
        return "bytes"
    return ascii(val[:40])[1:-1] if isinstance(val, str) else None
