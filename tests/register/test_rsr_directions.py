"""Of several pushovers, the weakest governs."""

import pytest

import portfolio
from portfolio import ReadOptions, read_register
from tests.support import by_id, csv_text, write, write_xlsx

SITE = ["Name", "Region", "Water depth (ft)"]


def register(headers, *rows, name="fleet.csv"):
    body = [[chr(65 + n), "Central", 400, *row] for n, row in enumerate(rows)]
    return write(name, csv_text([[*SITE, *headers], *body]))


def governing(table):
    return by_id(table).sort_index()[["rsr", "governing_rsr"]].astype(object).fillna("").to_numpy().tolist()


def assess(path, mapping=None):
    return portfolio.assess(path, reading=ReadOptions(mapping=mapping or {}))


@pytest.mark.parametrize(
    "header", ["RSR End-on", "Broadside RSR", "rsr_diag", "RSR (NE)", "RSR 45°", "RSR 270", "RSR -X"]
)
def test_the_lowest_of_the_directions_and_the_plain_column_governs(header):
    table = assess(register(["RSR", header], [1.9, 1.1], [1.2, 1.6], ["", 1.4]))
    assert governing(table) == [[1.1, header], [1.2, "RSR"], [1.4, header]]


@pytest.mark.parametrize(
    "header",
    [
        "Target RSR",
        "Previous RSR",
        "RSR 2019",
        "RSR 100",
        "RSR Broadside 2019",
        "Target RSR End-on",
        "RSR Y/N",
    ],
)
def test_other_figures_are_never_taken_unasked(header):
    assert governing(assess(register(["RSR", header], [1.9, 1.1]))) == [[1.9, ""]]
    assert governing(assess(register([header], [1.1]))) == [["", ""]]


@pytest.mark.parametrize("cell", ["see report", "#REF!", 0])
def test_a_bad_cell_among_them_leaves_the_platform_not_assessed(cell):
    row = assess(register(["RSR", "RSR Broadside", "RSR End-on"], [1.9, cell, 2.0])).iloc[0]
    assert row["verdict"] == "not assessed" and row["reason"].startswith("fleet.csv!E2")


def test_a_blank_direction_is_mentioned():
    problems = read_register(register(["RSR Broadside", "RSR End-on"], [1.9, ""])).problems
    assert problems[["cell", "kind"]].to_numpy().tolist() == [["fleet.csv!E2", "missing case"]]


def test_a_column_that_may_be_a_weaker_direction_is_mentioned():
    for lowest, kinds in ((1.0, ["direction not used"]), (2.5, [])):
        assert (
            read_register(register(["RSR", "RSR Corner"], [1.9, lowest])).problems["kind"].tolist() == kinds
        )


def test_directions_under_one_heading():
    rows = [["", "", "", "RSR"], [*SITE, "Broadside", "End-on"], ["A", "Central", 400, 1.9, 1.1]]
    path = write_xlsx("fleet.xlsx", rows, lambda sheet: sheet.merge_cells("D1:E1"))
    assert governing(assess(path)) == [[1.1, "RSR End-on"]]


def test_mapping_one_direction_does_not_lose_the_others():
    path = register(["RSR Broadside", "RSR End-on", "RSR 2019"], [1.9, 1.1, 1.5])
    assert governing(assess(path, {"RSR Broadside": "rsr"})) == [[1.1, "RSR End-on"]]
    assert governing(assess(path, {"RSR End-on": "ignore"})) == [[1.9, ""]]
    assert governing(assess(path, {"RSR 2019": "rsr"})) == [[1.5, ""]]


def test_columns_mapped_one_by_one_count_together():
    path = register(["Broadside", "End-on"], [1.9, 1.1])
    assert governing(assess(path, {"Broadside": "rsr", "End-on": "rsr"})) == [[1.1, "End-on"]]


def test_the_governing_column_follows_its_rsr_through_merges_and_later_files(db):
    db.import_register(register(["RSR X", "RSR Y"], [1.9, 1.1], [1.2, 1.6], [1.3, 1.4]), as_of="2020-01-01")
    db.import_register(write("one.csv", "Name,RSR\nA,1.5\nB,\n"), as_of="2021-01-01", merge=True)
    db.import_register(write("two.csv", "Name,RSR N,RSR E\nC,2,1.7\n"), as_of="2022-01-01", merge=True)
    db.import_register(register([], [], [], [], name="bare.csv"), as_of="2023-01-01", carry_forward=True)
    db.assess()
    assert governing(db.rank()) == [[1.5, ""], [1.2, "RSR X"], [1.7, "RSR E"]]
