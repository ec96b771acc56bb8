"""What counts as a fixed platform that stands."""

import numpy as np
import pytest

import portfolio
from portfolio.register.structure_types import first_edition_exclusions
from tests.support import GENERIC, by_id, frame

FIXED_STEEL = (
    *(
        "FIXED",
        "CAIS",
        "WP",
        "Fixed steel",
        "JACKET 8 LEGS",
        "JACKET TRIPOD",
        "MONOTOWER",
        "4-pile",
        "8-P SK",
    ),
    *("Float-over jacket", "Jacket (floatover)", "Self-floating jacket", "Fixed (not floating)"),
    *("Jacket with subsea tieback", "Fixed platform, barge launched", "Fixed platform; pipeline junction"),
)
NOT_FIXED_STEEL = (
    *("SPAR", "MTLP", "CT", "FSU", "MOPUStor", "SEMISUB STEEL", "JACK-UP 3 LEGS", "Floating steel"),
    *("Storage ship", "SSTMP", "MULTI WELL TEMPLATE", "Subsea steel", "Manifold", "LOADING SYSTEM"),
    *("ONSHORE FACILITY", "Gas plant", "CONDEEP 4 SHAFTS", "Gravity based concrete", "Fixed concrete"),
)
UNKNOWN = ("Others", "Platform", "Sparrow", "Subsea caisson", "Manifold platform", "Not fixed")


def assess(field, cells, as_of="2026-01-01", **same):
    rows = [{**GENERIC, **same, "platform_id": f"P{n}", field: cell} for n, cell in enumerate(cells)]
    return by_id(portfolio.assess(frame(*rows), as_of=as_of))


def flagged(table, flag):
    return sorted(id_ for id_, flags in table["flags"].items() if flag in flags)


def test_fixed_steel_types_are_assessed_without_a_flag():
    table = assess("structure_type", FIXED_STEEL)
    assert table["pf"].notna().all() and flagged(table, "unknown_type") == []


def test_other_known_types_are_listed_with_the_reason():
    table = assess("structure_type", NOT_FIXED_STEEL)
    assert table["reason"].str.contains("fixed platform", na=False).tolist() == [True] * len(NOT_FIXED_STEEL)


def test_a_type_on_neither_list_is_assessed_and_flagged():
    table = assess("structure_type", UNKNOWN)
    assert table["pf"].notna().all() and len(flagged(table, "unknown_type")) == len(UNKNOWN)


@pytest.mark.parametrize(
    ("field", "usual", "flag"), [("structure_type", "FIXED", "unknown_type"), ("installed", 1990, "undated")]
)
def test_a_blank_is_flagged_only_where_nearly_every_row_has_a_value(field, usual, flag):
    rare = assess(field, [None, *[usual] * 9])
    assert flagged(rare, flag) == ["P0"] and rare["pf"].notna().all()
    assert flagged(assess(field, [None, usual] * 5), flag) == []


def test_depth_rules_out_only_a_structure_with_no_type():
    assert assess("water_depth_ft", [1500, 1501])["pf"].notna().to_dict() == {"P0": True, "P1": False}
    assert assess("water_depth_ft", [1501], structure_type="FIXED")["pf"].notna().all()


def test_a_status_that_plainly_means_gone_or_not_yet_built_leaves_a_platform_out():
    absent = ["REMOVED", "Decommissioned", "Removed in 2004", "Derogation", "FUTURE", "Under construction"]
    assert assess("status", [*absent, "In service"]).index.tolist() == ["P6"]


def test_any_other_status_stands():
    standing = [
        *("SHUT DOWN", "Closed down", "Idle", "Abandoned in place", "To be removed", "Removal planned"),
        *("Not removed", "Removed from service", "Topsides removed", "Decommissioning", "Removed?"),
        *("Removed 2030", "Planned shutdown"),
    ]
    assert assess("status", standing)["pf"].notna().sum() == len(standing)


def test_a_date_says_when_a_status_came_to_hold():
    counts = [
        len(assess("status", ["Removed"], day, removed="2015-06-30")) for day in ("2010-01-01", "2020-01-01")
    ]
    assert counts == [1, 0]


def test_an_assumed_gulf_region_needs_a_position_in_the_gulf_or_none():
    site = {"water_depth_ft": 400, "rsr": 1.2}
    fleet = frame({**site, "latitude": 60, "longitude": 2}, {**site, "latitude": 4, "longitude": -90}, site)
    table = by_id(portfolio.assess(fleet, assume={"region": "Central"}))
    assert table["pf"].notna().to_dict() == {"A": False, "B": False, "C": True}


def test_old_runs_keep_the_first_editions_rule_for_types():
    kinds = np.array(["Float-over jacket", "SPAR", "MULTI WELL TEMPLATE", "FSU", "FIXED", ""], dtype=object)
    assert (first_edition_exclusions(kinds) != "").tolist() == [True, True, False, False, False, False]
