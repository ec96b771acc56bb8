import pytest

from portfolio import PortfolioError, read_register
from tests.support import csv_text, write, write_xlsx
from tests.tables.clean import HEADER, ROWS, TABLE, assert_clean, changed, read

BARE = [*HEADER[:5], "Water depth", "Deck height", *HEADER[7:]]
METRIC = [[*row[:5], row[5] * 0.3048, row[6] * 0.3048, *row[7:]] for row in ROWS]
UNITS = ["", "", "", "deg", "deg", "m", "(m)", "-", ""]
LAYOUTS = {
    "titles": [["Fleet register"], ["Operator", "Société Exemple"], [], ["Prepared", "2024"], *TABLE],
    "title touching the header": [["Operator"], *changed("platform_id", header="ID")],
    "starts at C5": [[], [], [], [], *(["", "", *row] for row in TABLE)],
    "units row": [BARE, UNITS, *METRIC],
    "groups": [["Platform", "", "", "Position", "", "Elevations (m)", "", "Strength", ""], BARE, *METRIC],
    "split header": [
        ["Platform", "Name", "Operator", "Lat", "Long", "Water", "Deck", "RSR", "Install"],
        ["ID", "", "", "", "", "depth (ft)", "height (ft)", "", "date"],
        *ROWS,
    ],
    "groups and units": [["Who", "", "", "Where", "", "", "", "", ""], BARE, UNITS, *METRIC],
    "units above": [UNITS, BARE, *METRIC],
    "counted total": [*TABLE, ["TOTAL PLATFORMS: 3"]],
    "blank rows": [HEADER, [], ROWS[0], [" "], [], *ROWS[1:]],
    "repeated header": [HEADER, ROWS[0], HEADER, *ROWS[1:]],
    "repeated two-row header": [BARE, UNITS, METRIC[0], BARE, UNITS, *METRIC[1:]],
    "totals and footnotes": [
        *TABLE,
        ["Total", 3, 1363, "", "", 1525],
        ["", "Average:", "", "", "", 508, 47, 1.3],
        [],
        ["* RSR from the 2019 pushover"],
        ["Source:", "our files"],
        ["This list is kept by the structures group and is confidential"],
    ],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_read_as_the_clean_table(layout):
    rows = LAYOUTS[layout]
    assert_clean(write_xlsx("fleet.xlsx", rows))
    assert_clean(
        write("fleet.csv", csv_text([row + [""] * (max(map(len, rows)) - len(row)) for row in rows]))
    )


def test_every_row_left_out_is_reported_and_addresses_are_the_sheets_own():
    assert assert_clean(write_xlsx("a.xlsx", LAYOUTS["totals and footnotes"])).count("left out as") == 5
    moved = [[], [], [], [], *(["", "", *row] for row in changed("rsr", ["x"]))]
    assert read(write_xlsx("b.xlsx", {"My fleet": moved})).problems["cell"].item() == "'My fleet'!J6"


def test_merged_groups_and_cells_merged_down_a_column():
    def merge(sheet):
        for cells in ("F1:G1", "C3:C4", *(f"{letter}1:{letter}2" for letter in "ABCDEHI")):
            sheet.merge_cells(cells)

    top = [*HEADER[:5], "Elevations (m)", "", *HEADER[7:]]
    assert_clean(write_xlsx("fleet.xlsx", [top, [""] * 5 + BARE[5:7], *METRIC], merge))


def test_hidden_rows_are_read_and_mentioned():
    def hide(sheet):
        sheet.row_dimensions[3].hidden = True

    assert "1 hidden or filtered row" in assert_clean(write_xlsx("fleet.xlsx", TABLE, hide))


@pytest.mark.parametrize(
    "row",
    [
        ["Lonely"],
        ["Total", "Total", "Société Exemple", 28, -90],
        ["Max", "", "Someone", "", "", 100],
        ["Key West 2"],
    ],
)
def test_a_row_that_could_be_a_platform_stays(row):
    assert read(write_xlsx("fleet.xlsx", [*TABLE, row])).platforms["platform_id"].tolist()[3:] == row[:1]


def test_a_row_with_no_name_stays_under_an_id_that_is_not_its_position():
    nameless = ["", "", "", 28, -90, 100, 40, 1.1]
    last, first = (
        read(write_xlsx("a.xlsx", rows)) for rows in ([*TABLE, nameless], [HEADER, nameless, *ROWS])
    )
    assert last.platforms["platform_id"][3] == first.platforms["platform_id"][0]
    assert last.problems["kind"].tolist() == ["no id"]


def test_a_cover_sheet_is_passed_over():
    cover = [["Asset register"], ["Name", "Operator"], ["Structures group", "Société Exemple"]]
    assert 'Sheets not read: "Cover"' in assert_clean(
        write_xlsx("fleet.xlsx", {"Cover": cover, "Fleet": TABLE})
    )


def test_several_registers_need_sheet_and_can_be_read_together():
    path = write_xlsx("fleet.xlsx", {"West": TABLE[:2], "East": [BARE, UNITS, *METRIC[1:]]})
    with pytest.raises(PortfolioError, match=r'sheets=\["West", "East"\]'):
        read(path)
    assert_clean(path, sheets=["west", "East"])
    assert_clean(path, ROWS[:1], sheets=["West"])
    with pytest.raises(PortfolioError, match='no sheet "North"'):
        read(path, sheets=["North"])


@pytest.mark.parametrize(
    "second",
    [[changed("water_depth_ft", header="Water depth (m)")[0]], [HEADER[::-1]], [HEADER, UNITS], [UNITS]],
)
def test_a_second_table_with_other_columns_or_units_is_not_misread(second):
    with pytest.raises(PortfolioError, match="Fleet!3:3: a second header"):
        read(write_xlsx("fleet.xlsx", [*TABLE[:2], *second, *METRIC[1:]]))


def test_a_short_table_above_a_fuller_one_is_not_lost_as_titles():
    with pytest.raises(PortfolioError, match="a second header"):
        read(write_xlsx("fleet.xlsx", [["Name", "RSR"], ["Early", 1.1], [], *TABLE]))


def test_every_doubt_is_listed_at_once():
    rows = [[*HEADER, "WD"], *([*row, 1] for row in ROWS), [*changed("rsr", [2])[1], 1]]
    with pytest.raises(PortfolioError) as refusal:
        read(write_xlsx("fleet.xlsx", rows))
    assert "are each water_depth_ft" in str(refusal.value)
    assert 'Fleet!H2 and Fleet!H5 give platform "007" different values of rsr' in str(refusal.value)


def test_rows_that_repeat_a_platform_and_agree_become_one():
    assert 'Fleet!5:5: repeats platform "007"' in assert_clean(write_xlsx("fleet.xlsx", [*TABLE, ROWS[0]]))


def test_strict_refuses_a_bad_cell():
    with pytest.raises(PortfolioError, match='Fleet!H2: RSR "UR<1"'):
        read_register(write_xlsx("fleet.xlsx", changed("rsr", ["UR<1"])), strict=True)


def test_a_platform_named_like_a_total_stays_when_its_row_is_like_the_others():
    text = (
        "Name,WD (ft),RSR\nAda,200,1.2\nMax,250,1.3\nZoe,300,1.4\nMax,300,1.4\nNote: depths are rounded, "
        "as usual, to the foot\n"
    )
    assert read(write("fleet.csv", text)).platforms["name"].tolist() == ["Ada", "Max", "Zoe"]


def test_a_side_table_and_rows_of_bare_separators_are_no_platforms():
    rows = [*([*row, "", "x"] for row in TABLE), [""] * 10 + [12]]
    assert "left out as a note" in assert_clean(
        write("fleet.csv", csv_text(rows) + ",,,,,,,,,,\r\n" * 300_000)
    )


def test_one_header_over_two_labels_is_two_columns_for_one_field():
    path = write_xlsx("fleet.xlsx", [["Name", "RSR", ""], ["", "Old", "New"], ["A", 1.2, 1.5]])
    with pytest.raises(PortfolioError, match=r'"RSR \(Old\)" .* and "RSR \(New\)" .* are each rsr'):
        read(path)
    for header, rsr in (("RSR (Old)", 1.2), ("RSR (New)", 1.5), ("column B", 1.2), ("column C", 1.5)):
        assert read(path, mapping={header: "rsr"}).platforms["rsr"].item() == rsr
