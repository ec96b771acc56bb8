"""Alembic runs inside the caller's transaction, so that a migration lands whole or not at all."""

from alembic import context

from portfolio.store.models import METADATA

context.configure(
    connection=context.config.attributes["connection"], target_metadata=METADATA, transactional_ddl=True
)
context.run_migrations()
