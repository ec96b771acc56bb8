"""Sharing a PostgreSQL record, whatever the server's defaults and however each user spells its address."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from pandas.testing import assert_frame_equal

from portfolio import Database, PortfolioError
from portfolio.store import upgrades
from portfolio.store.database_location import Location
from portfolio.store.transactions import engine_for, transaction
from tests.releases.frozen import RELEASES, restore
from tests.store.servers import schema_of, with_settings
from tests.support import STUDY, count, postgres_schema, sql


@pytest.fixture
def other(postgres):
    """The URL of a second empty schema."""
    with postgres_schema() as url:
        yield url


def tables_in(url):
    return sql(url, f"SELECT count(*) FROM pg_tables WHERE schemaname = '{schema_of(url)}'")[0][0]


def until_it_waits(writer, url):
    """Returns when the writer is queued for the lock of this URL's schema."""
    queued = (
        "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted "
        "AND objid = hashtext(current_schema())::oid"
    )
    while not sql(url, queued)[0][0]:
        assert not writer.done(), f"it did not wait its turn: {writer.exception()}"
        time.sleep(0.02)


@pytest.mark.parametrize("isolation", ["repeatable read", "serializable"])
def test_a_writer_sees_what_was_stored_while_it_waited(postgres, isolation):
    db = Database(with_settings(postgres, default_transaction_isolation=isolation))
    db.upgrade()
    with ThreadPoolExecutor() as pool:
        with db._transaction(write=True) as first:
            first.exec_driver_sql("INSERT INTO portfolio (id, name) VALUES (1, 'first')")
            second = pool.submit(db.import_register, STUDY, portfolio="second")
            until_it_waits(second, postgres)
        second.result()
    assert sql(postgres, "SELECT id, name FROM portfolio ORDER BY id") == [(1, "first"), (2, "second")]


@pytest.mark.parametrize(
    "path", ["{other},{ours}", "{ours},{other}", "nowhere, {ours}", '"{ours}"', "{OURS}"]
)
def test_writers_take_turns_however_they_spell_the_search_path(postgres, other, path, monkeypatch):
    ours = schema_of(postgres)
    spelt = with_settings(
        postgres, search_path=path.format(ours=ours, OURS=ours.upper(), other=schema_of(other))
    )
    Database(postgres).upgrade()
    monkeypatch.setenv("PORTFOLIO_LOCK_WAIT", "0.05")
    for first, second in ((postgres, spelt), (spelt, postgres)):
        with Database(first)._transaction(write=True), pytest.raises(PortfolioError, match="is locked"):
            Database(second).import_register(STUDY)
    Database(spelt).import_register(STUDY)
    assert (count(postgres, "snapshot"), tables_in(other)) == (1, 0)


def test_two_first_uses_under_different_search_paths_make_one_record(postgres, other):
    longer = Database(with_settings(postgres, search_path=f"{schema_of(other)},{schema_of(postgres)}"))
    place = Location.of(postgres)
    with ThreadPoolExecutor() as pool:
        with transaction(engine_for(place), place, write=True) as first:
            second = pool.submit(longer.import_register, STUDY)
            until_it_waits(second, postgres)
            upgrades.bring_up_to_date(first, place)
        second.result()
    assert (count(postgres, "snapshot"), tables_in(other)) == (1, 0)


def test_an_upgrade_puts_its_new_tables_beside_the_old_ones(postgres, other):
    with engine_for(Location.of(postgres)).begin() as connection:
        upgrades.migrate(connection, upgrades.REVISIONS[0])
    Database(with_settings(postgres, search_path=f"{schema_of(other)},{schema_of(postgres)}")).upgrade()
    assert (count(postgres, "track"), tables_in(other)) == (0, 0)


def test_records_in_two_schemas_do_not_wait_for_each_other(postgres, other, monkeypatch):
    monkeypatch.setenv("PORTFOLIO_LOCK_WAIT", "0")
    Database(other).upgrade()
    with Database(postgres)._transaction(write=True):
        Database(
            with_settings(other, search_path=f"{schema_of(other)},{schema_of(postgres)}")
        ).import_register(STUDY)
    assert (count(other, "snapshot"), count(postgres, "snapshot")) == (1, 0)


def test_an_upgrade_waits_for_a_writer_of_the_first_release(postgres, monkeypatch):
    restore(RELEASES[0], postgres)
    monkeypatch.setenv("PORTFOLIO_LOCK_WAIT", "0.05")
    with engine_for(Location.of(postgres)).begin() as released:
        released.exec_driver_sql("SELECT pg_advisory_xact_lock(1886351988, hashtext(current_schema()))")
        with pytest.raises(PortfolioError, match="is locked"):
            Database(postgres).upgrade()


def test_a_reader_sees_one_state_while_others_write(postgres):
    db = Database(postgres)
    db.upgrade()
    with db._transaction() as reader:
        db.import_register(STUDY)
        assert reader.exec_driver_sql("SELECT count(*) FROM snapshot").scalar() == 0


def test_a_schema_that_does_not_exist_is_a_clear_error(postgres):
    with pytest.raises(PortfolioError, match="no schema on its search path"):
        Database(with_settings(postgres, search_path="nowhere")).status()


def test_nothing_is_left_on_a_connection_for_a_poolers_next_client(postgres):
    with Database(postgres)._transaction(write=True) as connection:
        for year in range(20):
            connection.exec_driver_sql("SELECT count(*) FROM hurricane WHERE year > %s", (year,))
        assert connection.exec_driver_sql("SELECT count(*) FROM pg_prepared_statements").scalar() == 0
        connection.commit()
        locks = "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()"
        assert connection.exec_driver_sql(locks).scalar() == 0
        changed = "SELECT name FROM pg_settings WHERE source = 'session' AND setting <> reset_val"
        assert connection.exec_driver_sql(changed).all() == []


def test_a_server_that_rounds_numbers_or_puts_the_day_first_changes_no_figure(postgres):
    ranking = Database(postgres).review(STUDY, as_of="2024-02-03")
    odd = Database(with_settings(postgres, extra_float_digits=-10, datestyle="SQL,DMY"))
    assert_frame_equal(odd.rank(), ranking, check_exact=True)
    assert_frame_equal(odd.runs(), Database(postgres).runs(), check_exact=True)
