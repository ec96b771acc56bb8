import os

import pytest
from hypothesis import HealthCheck, Phase, settings

from portfolio import Database

pytest.register_assert_rewrite("tests.support", "tests.tables.clean")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    phases=[Phase.explicit, Phase.generate],  # shrinking a case that runs commands takes minutes
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PORTFOLIO_DB", raising=False)


@pytest.fixture
def postgres():
    """The URL of an empty schema of its own."""
    from tests.support import postgres_schema

    if not os.environ.get("PORTFOLIO_TEST_POSTGRES"):
        pytest.skip("PORTFOLIO_TEST_POSTGRES is not set")
    with postgres_schema() as url:
        yield url


@pytest.fixture(params=["sqlite", "postgres"])
def location(request, tmp_path):
    return str(tmp_path / "test.db") if request.param == "sqlite" else request.getfixturevalue("postgres")


@pytest.fixture
def db(location):
    """An empty database of each kind."""
    return Database(location)


@pytest.fixture
def lite():
    """The SQLite database that commands use by default, for tests that are not about storage."""
    return Database()
