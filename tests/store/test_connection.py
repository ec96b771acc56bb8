import socket
from pathlib import Path

import pytest
from sqlalchemy import make_url

from portfolio import Database, PortfolioError
from tests.support import STUDY, cli, count, text_of


@pytest.fixture
def closed_port():
    """A port that this test holds and nobody listens on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


@pytest.mark.parametrize(
    "form",
    [
        "postgresql://me:s3cret@127.0.0.1:{}/fleet",
        "postgres://me@127.0.0.1:{}/fleet?password=s3cret",
        "postgresql://me:pass@s3cret@127.0.0.1:{}/fleet",
        "postgresql://me:s3cret@127.0.0.1:{}x/fleet",
        "postgresql:/me:s3cret@127.0.0.1:{}/fleet",
        "mysql://me:s3cret@127.0.0.1:{}/fleet",
        "host=127.0.0.1 port={} password=s3cret",
    ],
)
def test_an_unreachable_database_gets_one_message_without_its_password(form, closed_port):
    result = cli("--db", form.format(closed_port), "rank", status=1)
    assert "s3cret" not in result.output and len(result.output.splitlines()) == 1
    assert not list(Path().iterdir())


def test_a_working_password_is_neither_printed_nor_reported(postgres):
    url = make_url(postgres)
    password = url.password or "s3cret"
    given = url.set(password=password).render_as_string(hide_password=False)
    printed = (
        cli("--db", given, "review", STUDY, "-o", "r.xlsx").output + cli("--db", given, "db", "status").output
    )
    assert f":{password}" not in printed + text_of("r.xlsx", "Basis") + repr(Database(given))


def test_a_locked_database_is_named_and_nothing_is_stored(db, location, monkeypatch):
    db.upgrade()
    monkeypatch.setenv("PORTFOLIO_LOCK_WAIT", "0.1")
    with db._transaction(write=True), pytest.raises(PortfolioError, match="locked by another program"):
        Database(location).review(STUDY)
    assert count(location, "snapshot") == 0 and not Path("reports").exists()


def test_the_option_outranks_the_environment_which_outranks_the_default(monkeypatch):
    monkeypatch.setenv("PORTFOLIO_DB", "from env.db")
    cli("--db", "given%20.db", "db", "upgrade")
    cli("db", "upgrade")
    assert sorted(path.name for path in Path().iterdir()) == ["from env.db", "given%20.db"]


def test_a_missing_folder_is_a_clear_error():
    assert "Cannot open the database" in cli("--db", "nowhere/fleet.db", "db", "status", status=1).output
