"""Screening, the typical deck load, and whether a platform is manned. All are null in earlier rows."""

import sqlalchemy as sa
from alembic import op

revision = "portfolio_0003"
down_revision = "portfolio_0002"


def upgrade() -> None:
    op.add_column("platform_record", sa.Column("manned", sa.Text()))
    op.add_column("run", sa.Column("screened", sa.Integer()))
    op.add_column("run", sa.Column("screened_over_threshold", sa.Integer()))
    op.add_column("run", sa.Column("screening_losses", sa.Double()))
    op.add_column("result", sa.Column("screening_class", sa.Text()))
    for name in (
        "pf_with_deck_load",
        "class_rsr",
        "screening_pf",
        "screening_pf_low",
        "screening_pf_high",
        "chance_above",
        "class_pf",
        "strength_over_class",
    ):
        op.add_column("result", sa.Column(name, sa.Double()))
