"""A platform's status and governing RSR, the RSR to design to, and withdrawals. Null in earlier rows."""

import sqlalchemy as sa
from alembic import op

revision = "portfolio_0004"
down_revision = "portfolio_0003"


def upgrade() -> None:
    op.add_column("platform_record", sa.Column("status", sa.Text()))
    op.add_column("platform_record", sa.Column("governing_rsr", sa.Text()))
    op.add_column("header_mapping", sa.Column("header", sa.Text()))
    op.add_column("result", sa.Column("rsr_to_clear", sa.Double()))
    op.add_column("snapshot", sa.Column("withdrawn_at", sa.DateTime()))
    op.add_column("run", sa.Column("withdrawn_at", sa.DateTime()))
