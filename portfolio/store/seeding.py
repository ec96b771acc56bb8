"""What a new database starts with."""

from sqlalchemy import Connection

from portfolio.assessment.criteria import built_in
from portfolio.assessment.history import study_history
from portfolio.assessment.thresholds import published_targets
from portfolio.store import hazards, history
from portfolio.store.bulk import insert_frame
from portfolio.store.models import ReliabilityTarget


def seed(connection: Connection) -> None:
    for name in built_in().versions:
        hazards.save(connection, name, built_in().get(name).curves, indicative=True)
    history.save(connection, study_history())
    insert_frame(connection, ReliabilityTarget, published_targets().assign(published=True))
