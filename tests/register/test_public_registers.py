"""The regulators' own files. The counts were made from their columns of type and status."""

import csv
import json

import portfolio
from portfolio import ReadOptions, read_register
from tests.support import public_file


def assessed_in_the_north_sea(path):
    """The ids of those that are assessed with no doubt about their type."""
    assume = {"rsr": 1.8, "region": "Northern North Sea"}
    table = portfolio.assess(path, as_of="2026-01-01", assume=assume, reading=ReadOptions(units="m"))
    sure = table["pf"].notna() & table["flags"].map(lambda flags: "unknown_type" not in flags)
    return set(table["platform_id"][sure])


def test_norways_standing_steel_jackets():
    path = public_file("norway_fixed_facilities.csv")
    rows = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
    jackets = {
        row["fclName"]
        for row in rows
        if row["fclKind"].startswith("JACKET") and row["fclPhase"] in ("IN SERVICE", "SHUT DOWN")
    }
    assert len(jackets) == 71 and assessed_in_the_north_sea(path) == jackets


def test_ospars_fixed_steel_installations():
    path = public_file("ospar_inventory.geojson")
    rows = [feature["properties"] for feature in json.loads(path.read_bytes())["features"]]
    fixed = [
        row["ID"] or row["Name"]
        for row in rows
        if (row["Category"] or "").lower() == "fixed steel"
        and row["Current_St"] not in ("Decommissioned", "Derogation")
    ]
    assert len(fixed) == 474 and assessed_in_the_north_sea(path) == set(fixed)


def test_the_us_shapefile_has_the_ids_of_the_us_export():
    new, old = (
        set(read_register(public_file(name)).platforms["platform_id"])
        for name in ("bsee_platforms_2026.zip", "bsee_platform_structures.csv")
    )
    assert (len(new), len(new & old)) == (7317, 7143)
