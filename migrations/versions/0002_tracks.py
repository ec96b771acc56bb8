"""Storm tracks."""

import sqlalchemy as sa
from alembic import op

revision = "portfolio_0002"
down_revision = "portfolio_0001"


def upgrade() -> None:
    op.create_table(
        "track",
        sa.Column("storm_id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("year", sa.Integer(), nullable=False),
        sa.Column("file_name", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("storm_id", name=op.f("pk_track")),
    )
    op.create_table(
        "track_point",
        sa.Column("storm_id", sa.Text(), nullable=False),
        sa.Column("time", sa.DateTime(), nullable=False),
        sa.Column("latitude", sa.Double(), nullable=False),
        sa.Column("longitude", sa.Double(), nullable=False),
        sa.Column("wind_kn", sa.Double()),
        sa.Column("r34_ne_nmi", sa.Double()),
        sa.Column("r34_se_nmi", sa.Double()),
        sa.Column("r34_sw_nmi", sa.Double()),
        sa.Column("r34_nw_nmi", sa.Double()),
        sa.Column("r50_ne_nmi", sa.Double()),
        sa.Column("r50_se_nmi", sa.Double()),
        sa.Column("r50_sw_nmi", sa.Double()),
        sa.Column("r50_nw_nmi", sa.Double()),
        sa.Column("r64_ne_nmi", sa.Double()),
        sa.Column("r64_se_nmi", sa.Double()),
        sa.Column("r64_sw_nmi", sa.Double()),
        sa.Column("r64_nw_nmi", sa.Double()),
        sa.CheckConstraint(
            "latitude BETWEEN -90 AND 90 AND longitude BETWEEN -180 AND 180",
            name=op.f("ck_track_point_position"),
        ),
        sa.ForeignKeyConstraint(["storm_id"], ["track.storm_id"], name=op.f("fk_track_point_track")),
        sa.PrimaryKeyConstraint("storm_id", "time", name=op.f("pk_track_point")),
    )
