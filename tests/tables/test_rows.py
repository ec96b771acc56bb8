"""No row vanishes, shifts or passes for a platform without a word."""

import pytest

from portfolio import PortfolioError
from tests.support import write, write_xlsx
from tests.tables.clean import read

HEADER = "Name,Operator,Region,WD (ft),RSR,Remark\n"
TWO = "Name,Region,WD (ft),RSR\nA,Central,210,1.2\nB,Central,180,1.6\n"


def names(text):
    return read(write("fleet.csv", text)).platforms["name"].tolist()


def shifted(text):
    return read(write("fleet.csv", text)).problems.query("kind == 'shifted row'")["platform_id"].tolist()


@pytest.mark.parametrize("delimiter", [",", ";", "\t", ", "])
@pytest.mark.parametrize(
    "rows",
    [
        'B,",West,180,0.8,\nC,",West,330,2.1,\n',
        'B,",West,,,\nC,",West,,,\n',
        'B,X,West,180,0.8,"\nC,X,West,330,2.1,"\n',
        'B,X,West,180,0.8,"36 pile\nC,X,West,330,2.1,\nD,X,West,300,1.1,leg 42"\n',
    ],
)
def test_stray_quotation_marks_never_swallow_rows(rows, delimiter):
    with pytest.raises(PortfolioError, match="quotation mark in row 3"):
        names(f"{HEADER}A,X,West,210,1.9,\n{rows}".replace(",", delimiter))


@pytest.mark.parametrize(
    "remark",
    ['"two\nlines"', '"Seen 2019, 2020, 2021\nlegs 1, 2, 3, 4, 5, 6 sound"', '36" pile', '"36"" pile"'],
)
def test_a_true_remark_is_read(remark):
    assert names(f"{HEADER}A,X,West,210,1.9,{remark}\nB,X,West,180,0.8,{remark}\n") == ["A", "B"]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("A,210,4,old\nB,180,1.6,4,x\nC,180,1.6,8,y\n", ["A"]),
        ("A,210,4\nB,200,4\nC,180,1.6,4,x\n", ["A", "B"]),
        ("A,210,4,old\nB,180,1.6,4,x\nC,180,1.6,8\nD,180,1.6,8\nE,180,1.6,8\n", ["A"]),
        ("A,210,1.2,4\nB,200,1.3\nC,180,1.6,4,x\n", []),
    ],
)
def test_a_short_row_is_not_trusted_where_its_values_may_have_moved(rows, expected):
    assert shifted(f"Name,WD (ft),RSR,Legs,Remark\n{rows}") == expected


@pytest.mark.parametrize("name", ["Max", "Min", "Mean", "Total", "Average", "Overall", "Total E&P 1"])
def test_a_label_alone_makes_no_total(name):
    assert names(f"{TWO}{name},Central,250,0.8\n") == ["A", "B", name]


def test_a_platform_named_min_that_ties_for_the_lowest_is_kept_and_mentioned():
    register = read(write("fleet.csv", f"{TWO}Min,Central,180,1.2\n"))
    assert len(register.platforms) == 3 and register.problems["kind"].tolist() == ["like a total"]


@pytest.mark.parametrize(
    "row",
    [
        *("Central Total,Central,390,2.8", "Avg. (Central),Central,195,1.4", "Overall,Central,195,1.4"),
        *("Max,,210,1.6", "Min,,180,1.2", "Std dev,,21.2,0.28", "Count,,2,2"),
        *("(2 rows)", "2 rows selected.", "Elapsed: 00:00:00.01"),
    ],
)
def test_a_total_that_the_numbers_bear_out_or_a_consoles_last_words_are_set_aside_and_said(row):
    register = read(write("fleet.csv", f"{TWO}{row}\n"))
    assert register.platforms["name"].tolist() == ["A", "B"]
    assert "skipped row" in register.problems["kind"].tolist()


@pytest.mark.parametrize("row", ["[Alder],,,", "Alder,,pending,pending", "(Alder),,TBD,n/a"])
def test_a_first_row_without_figures_is_no_row_of_units(row):
    assert len(names(TWO.replace("A,Central,210,1.2", row))) == 2


def test_only_a_lone_cell_far_below_the_table_is_a_stray():
    def last_name(row):
        rows = [["Name", "RSR"], ["A", 1.2], *[[]] * 100, row]
        return read(write_xlsx("fleet.xlsx", rows)).platforms["name"].iloc[-1]

    assert [last_name(["x"]), last_name(["B", 0.8])] == ["A", "B"]
