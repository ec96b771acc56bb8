"""Portfolios, snapshots, hazard sets, runs, hurricane losses and targets."""

import sqlalchemy as sa
from alembic import op

revision = "portfolio_0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "exposure_period",
        sa.Column("first_year", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("last_year", sa.Integer(), nullable=False),
        sa.Column("platform_years", sa.Double(), nullable=False),
        sa.CheckConstraint(
            "last_year >= first_year AND platform_years > 0", name=op.f("ck_exposure_period_range")
        ),
        sa.PrimaryKeyConstraint("first_year", name=op.f("pk_exposure_period")),
    )
    op.create_table(
        "hazard_set",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("indicative", sa.Boolean(), nullable=False),
        sa.Column("file_name", sa.Text()),
        sa.Column("checksum", sa.Text()),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_hazard_set")),
        sa.UniqueConstraint("name", "version", name=op.f("uq_hazard_set_name_version")),
    )
    op.create_table(
        "hurricane",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("year", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("platforms_destroyed", sa.Integer(), nullable=False),
        sa.Column("count_is_lower_bound", sa.Boolean(), nullable=False),
        sa.CheckConstraint("platforms_destroyed >= 0", name=op.f("ck_hurricane_losses")),
        sa.PrimaryKeyConstraint("name", "year", name=op.f("pk_hurricane")),
    )
    op.create_table(
        "portfolio",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_portfolio")),
        sa.UniqueConstraint("name", name=op.f("uq_portfolio_name")),
    )
    op.create_table(
        "reliability_target",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("applies_to", sa.Text(), nullable=False),
        sa.Column("annual_pf", sa.Double(), nullable=False),
        sa.Column("published", sa.Boolean(), nullable=False),
        sa.CheckConstraint("annual_pf > 0 AND annual_pf < 1", name=op.f("ck_reliability_target_probability")),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_reliability_target")),
    )
    op.create_table(
        "hazard_point",
        sa.Column("hazard_set_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("region", sa.Text()),
        sa.Column("platform_id", sa.Text()),
        sa.Column("water_depth_ft", sa.Double()),
        sa.Column("return_period_yr", sa.Double(), nullable=False),
        sa.Column("hmax_ft", sa.Double(), nullable=False),
        sa.Column("crest_ft", sa.Double()),
        sa.Column("current_kn", sa.Double()),
        sa.CheckConstraint(
            "return_period_yr > 1 AND hmax_ft > 0 AND current_kn >= 0", name=op.f("ck_hazard_point_range")
        ),
        sa.ForeignKeyConstraint(
            ["hazard_set_id"], ["hazard_set.id"], name=op.f("fk_hazard_point_hazard_set")
        ),
        sa.PrimaryKeyConstraint("hazard_set_id", "position", name=op.f("pk_hazard_point")),
    )
    op.create_table(
        "header_mapping",
        sa.Column("portfolio_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("header_key", sa.Text(), nullable=False),
        sa.Column("field", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["portfolio_id"], ["portfolio.id"], name=op.f("fk_header_mapping_portfolio")),
        sa.PrimaryKeyConstraint("portfolio_id", "header_key", name=op.f("pk_header_mapping")),
    )
    op.create_table(
        "platform",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("portfolio_id", sa.Integer(), nullable=False),
        sa.Column("identifier", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["portfolio_id"], ["portfolio.id"], name=op.f("fk_platform_portfolio")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_platform")),
        sa.UniqueConstraint("portfolio_id", "identifier", name=op.f("uq_platform_portfolio_id_identifier")),
    )
    op.create_table(
        "snapshot",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("portfolio_id", sa.Integer(), nullable=False),
        sa.Column("as_of", sa.Date(), nullable=False),
        sa.Column("file_name", sa.Text(), nullable=False),
        sa.Column("checksum", sa.Text(), nullable=False),
        sa.Column("options", sa.Text(), nullable=False),
        sa.Column("merged_over_id", sa.Integer()),
        sa.Column("program_version", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["merged_over_id"], ["snapshot.id"], name=op.f("fk_snapshot_snapshot")),
        sa.ForeignKeyConstraint(["portfolio_id"], ["portfolio.id"], name=op.f("fk_snapshot_portfolio")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_snapshot")),
    )
    op.create_index(op.f("ix_snapshot_portfolio_id"), "snapshot", ["portfolio_id"], unique=False)
    op.create_table(
        "platform_record",
        sa.Column("snapshot_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("record", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("platform_key", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text()),
        sa.Column("operator", sa.Text()),
        sa.Column("area", sa.Text()),
        sa.Column("block", sa.Text()),
        sa.Column("structure_type", sa.Text()),
        sa.Column("exposure_category", sa.Text()),
        sa.Column("region", sa.Text()),
        sa.Column("latitude", sa.Double()),
        sa.Column("longitude", sa.Double()),
        sa.Column("water_depth_ft", sa.Double()),
        sa.Column("deck_height_ft", sa.Double()),
        sa.Column("rsr", sa.Double()),
        sa.Column("consequence", sa.Double()),
        sa.Column("rsr_return_period_yr", sa.Double()),
        sa.Column("rsr_criteria", sa.Text()),
        sa.Column("rsr_basis", sa.Text()),
        sa.Column("capacity_kips", sa.Double()),
        sa.Column("c1", sa.Double()),
        sa.Column("c2", sa.Double()),
        sa.Column("c3", sa.Double()),
        sa.Column("c4", sa.Double()),
        sa.Column("installed", sa.Date()),
        sa.Column("removed", sa.Date()),
        sa.Column("source", sa.Integer(), nullable=False),
        sa.Column("row", sa.Integer(), nullable=False),
        sa.Column("extras", sa.JSON(none_as_null=True)),
        sa.CheckConstraint(
            "latitude BETWEEN -90 AND 90 AND longitude BETWEEN -180 AND 180",
            name=op.f("ck_platform_record_position"),
        ),
        sa.CheckConstraint("rsr > 0 AND capacity_kips > 0", name=op.f("ck_platform_record_strength")),
        sa.CheckConstraint(
            "water_depth_ft > 0 AND deck_height_ft > 0", name=op.f("ck_platform_record_lengths")
        ),
        sa.ForeignKeyConstraint(["platform_key"], ["platform.id"], name=op.f("fk_platform_record_platform")),
        sa.ForeignKeyConstraint(["snapshot_id"], ["snapshot.id"], name=op.f("fk_platform_record_snapshot")),
        sa.PrimaryKeyConstraint("snapshot_id", "record", name=op.f("pk_platform_record")),
        sa.UniqueConstraint(
            "snapshot_id", "platform_key", name=op.f("uq_platform_record_snapshot_id_platform_key")
        ),
    )
    op.create_table(
        "run",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("snapshot_id", sa.Integer(), nullable=False),
        sa.Column("hazard_set_id", sa.Integer(), nullable=False),
        sa.Column("as_of", sa.Date(), nullable=False),
        sa.Column("settings", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("indicative", sa.Boolean(), nullable=False),
        sa.Column("program_version", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("standing", sa.Integer(), nullable=False),
        sa.Column("assessed", sa.Integer(), nullable=False),
        sa.Column("above", sa.Integer(), nullable=False),
        sa.Column("borderline", sa.Integer(), nullable=False),
        sa.Column("expected_losses", sa.Double()),
        sa.ForeignKeyConstraint(["hazard_set_id"], ["hazard_set.id"], name=op.f("fk_run_hazard_set")),
        sa.ForeignKeyConstraint(["snapshot_id"], ["snapshot.id"], name=op.f("fk_run_snapshot")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_run")),
    )
    op.create_index(op.f("ix_run_snapshot_id"), "run", ["snapshot_id"], unique=False)
    op.create_table(
        "snapshot_column",
        sa.Column("snapshot_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("source", sa.Integer(), nullable=False),
        sa.Column("file_name", sa.Text(), nullable=False),
        sa.Column("sheet", sa.Text(), nullable=False),
        sa.Column("letter", sa.Text(), nullable=False),
        sa.Column("header", sa.Text(), nullable=False),
        sa.Column("field", sa.Text()),
        sa.Column("unit", sa.Text()),
        sa.ForeignKeyConstraint(["snapshot_id"], ["snapshot.id"], name=op.f("fk_snapshot_column_snapshot")),
        sa.PrimaryKeyConstraint("snapshot_id", "position", name=op.f("pk_snapshot_column")),
    )
    op.create_table(
        "input_problem",
        sa.Column("snapshot_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("severity", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("cell", sa.Text(), nullable=False),
        sa.Column("message", sa.Text(), nullable=False),
        sa.Column("field", sa.Text()),
        sa.Column("value", sa.Text()),
        sa.Column("record", sa.Integer()),
        sa.CheckConstraint(
            "severity IN ('error', 'warning', 'note')", name=op.f("ck_input_problem_severity")
        ),
        sa.ForeignKeyConstraint(
            ["snapshot_id", "record"],
            ["platform_record.snapshot_id", "platform_record.record"],
            name=op.f("fk_input_problem_platform_record"),
        ),
        sa.ForeignKeyConstraint(["snapshot_id"], ["snapshot.id"], name=op.f("fk_input_problem_snapshot")),
        sa.PrimaryKeyConstraint("snapshot_id", "position", name=op.f("pk_input_problem")),
    )
    op.create_table(
        "result",
        sa.Column("run_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("record", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("snapshot_id", sa.Integer(), nullable=False),
        sa.Column("rsr", sa.Double()),
        sa.Column("threshold", sa.Double(), nullable=False),
        sa.Column("pf", sa.Double()),
        sa.Column("pf_study", sa.Double()),
        sa.Column("collapse_wave_return_period_yr", sa.Double()),
        sa.Column("air_gap_ft", sa.Double()),
        sa.Column("deck_wave_return_period_yr", sa.Double()),
        sa.Column("equivalent_rsr", sa.Double()),
        sa.Column("region", sa.Text()),
        sa.Column("method", sa.Text()),
        sa.Column("verdict", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text()),
        sa.Column("flags", sa.Text()),
        sa.Column("assumed", sa.Text()),
        sa.Column("required_rsr", sa.Double()),
        sa.Column("required_deck_ft", sa.Double()),
        sa.Column("rsr_with_required_deck", sa.Double()),
        sa.CheckConstraint(
            "(pf IS NULL) = (verdict = 'not assessed') AND (pf IS NULL) = (reason IS NOT NULL)",
            name=op.f("ck_result_reason"),
        ),
        sa.CheckConstraint(
            "verdict IN ('above', 'borderline', 'below', 'not assessed')", name=op.f("ck_result_verdict")
        ),
        sa.CheckConstraint(
            "pf BETWEEN 0 AND 1 AND pf_study BETWEEN 0 AND 1", name=op.f("ck_result_probability")
        ),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name=op.f("fk_result_run")),
        sa.ForeignKeyConstraint(
            ["snapshot_id", "record"],
            ["platform_record.snapshot_id", "platform_record.record"],
            name=op.f("fk_result_platform_record"),
        ),
        sa.PrimaryKeyConstraint("run_id", "record", name=op.f("pk_result")),
    )
    op.create_table(
        "value_origin",
        sa.Column("snapshot_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("record", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("field", sa.Text(), nullable=False),
        sa.Column("source", sa.Integer(), nullable=False),
        sa.Column("row", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["snapshot_id", "record"],
            ["platform_record.snapshot_id", "platform_record.record"],
            name=op.f("fk_value_origin_platform_record"),
        ),
        sa.PrimaryKeyConstraint("snapshot_id", "record", "field", name=op.f("pk_value_origin")),
    )
