"""What a new database starts with, and what an upgrade adds to that."""

from sqlalchemy import Connection

from portfolio.assessment.hazard_catalogue import built_in
from portfolio.assessment.loss_history import study_history
from portfolio.assessment.thresholds import published_targets
from portfolio.logs import log
from portfolio.store import hazard_store, history_store
from portfolio.store.bulk_rows import insert_frame
from portfolio.store.models import RELIABILITY_TARGET


def seed(connection: Connection) -> None:
    for name in built_in().versions:
        hazard_store.save(connection, name, built_in().load(name, 1).curves, indicative=True)
    history_store.save(connection, study_history())
    insert_frame(connection, RELIABILITY_TARGET, published_targets().assign(published=True))


def add_shallow_curves(connection: Connection, announce: bool) -> None:
    """Version 2 of the built-in sets. Where the user has taken over a name, it gets a name of its own."""
    stored = hazard_store.catalogue(connection)
    for name in built_in().versions:
        under = name
        while under in stored.versions and (under != name or stored.versions[name] > 1):
            under += " built-in"
        version = hazard_store.save(connection, under, built_in().load(name, 2).curves, indicative=True)
        if not announce:
            continue
        log.info("Added %s version %d, which goes down to 10 ft of water.", under, version)
        if under != name:
            log.info("Your own %s stays the one that is used under that name.", name)
    if announce:
        log.info("Earlier runs keep their curves and figures. Run `portfolio assess` to screen the fleet.")
