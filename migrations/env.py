"""Alembic runs inside the caller's transaction, so that a migration lands whole or not at all."""

from alembic import context

from portfolio.store.models import Base

context.configure(
    connection=context.config.attributes["connection"], target_metadata=Base.metadata, transactional_ddl=True
)
context.run_migrations()
