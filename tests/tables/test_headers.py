import pytest

from portfolio import PortfolioError
from portfolio.names import key
from portfolio.register.register_fields import REGISTER
from tests.support import csv_text, write, write_xlsx
from tests.tables.clean import HEADER, ROWS, assert_clean, changed, read


@pytest.mark.parametrize(
    ("field", "header"),
    [
        *(
            ("water_depth_ft", text)
            for text in (
                "WATER_DEPTH",
                "WD (ft)",
                " water\ndepth [feet] ",
                "WaterDepthFt",
                "Water Depth, in ft",
                "Depth (')",
                "wdft",
            )
        ),
        *(
            ("deck_height_ft", text)
            for text in ("DECK HT (ft)", "Cellar deck elev. (ft above MSL)", "Deck height¹")
        ),
        *(("rsr", text) for text in ("R.S.R.", "Reserve Strength Ratio (RSR)", "RSR*", "RSR (-)", "RSR (1)")),
        *(("platform_id", text) for text in ("id", "Asset No.", "Asset #")),
        ("name", "Structure Name"),
        ("operator", "BUS_ASC_NAME"),
        ("latitude", "Lat (°N)"),
        ("longitude", "Long. (decimal degrees)"),
        ("installed", "INSTALL_DATE"),
        ("installed", "Install date (yyyy-mm-dd)"),
    ],
)
def test_the_trades_spellings(field, header):
    assert_clean(write_xlsx("fleet.xlsx", changed(field, header=header)))


def test_no_spelling_serves_two_fields():
    owners = {}
    for field in REGISTER.fields:
        for spelling in filter(None, (field.name, field.label, *field.spellings.split(","))):
            assert owners.setdefault(key(spelling), field.name) == field.name


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        (
            "COMPLEX_ID_NUM,STRUCTURE_NUMBER,STRUCTURE_NAME,STRUC_TYPE_CODE\n835,1,A,FIXED\n835,2,A,WP",
            ["835-1", "835-2"],
        ),
        ("Area Code,Block Number,Name,RSR\nMP,  41,A,1\nMP,42,A,1\nMP,,B,1", ["MP 41 A", "MP 42 A", "B"]),
        ("ID,Name,RSR\n007,A,1\n7,B,1\nNA,C,1\nTBD,D,1\n1E5,E,1", ["007", "7", "NA", "D", "1E5"]),
        ("ID,RSR\n1001.0,1\n1002.0,1", ["1001", "1002"]),
        ("ID,RSR\n1.0,1\n1.1,1\n1.10,1", ["1.0", "1.1", "1.10"]),
    ],
)
def test_ids(text, ids):
    assert read(write("fleet.csv", text)).platforms["platform_id"].tolist() == ids


def test_numeric_ids_stay_as_shown():
    def formats(sheet):
        sheet["A2"].number_format, sheet["A4"].number_format = "000", '"P-"0'

    assert_clean(write_xlsx("fleet.xlsx", changed("platform_id", [7, 1001.0, 3]), formats))


@pytest.mark.parametrize("header", ["Watr Depth", "Design water depth", "Water depth (leagues)"])
def test_a_near_miss_gets_a_suggestion_and_no_guess(header):
    path = write_xlsx("fleet.xlsx", changed("water_depth_ft", header=header))
    register = read(path)
    assert register.platforms["water_depth_ft"].isna().all()
    assert f'mapping={{"{header}": "water_depth_ft"}}' in register.problems["message"].item()
    assert_clean(path, mapping={header: "water_depth_ft"})


def test_map_chooses_between_two_columns_and_keeps_the_other():
    path = write(
        "fleet.csv", csv_text([[*HEADER, "RSR 2019"], *([*row[:7], 9, row[8], row[7]] for row in ROWS)])
    )
    assert_clean(path, mapping={"rsr 2019": "rsr"})
    assert_clean(path, mapping={"column J": "rsr", "RSR": "ignore"})
    assert read(path, mapping={"RSR 2019": "rsr"}).extras["RSR"].tolist() == [9, 9, 9]


def test_a_mapped_column_keeps_its_own_unit():
    table = changed("water_depth_ft", [row[5] * 0.3048 for row in ROWS], "Sounding (m)")
    assert_clean(write_xlsx("fleet.xlsx", table), mapping={"Sounding (m)": "water_depth_ft"})


@pytest.mark.parametrize(
    ("mapping", "message"),
    [({"Nowhere": "rsr"}, 'no column is headed "Nowhere"'), ({"RSR": "rrs"}, "not a field")],
)
def test_a_map_that_would_do_nothing_is_refused(mapping, message):
    with pytest.raises(PortfolioError, match=message):
        read(write_xlsx("fleet.xlsx", changed("rsr")), mapping=mapping)


def test_a_vague_header_gives_way_to_a_clear_one():
    register = read(
        write("fleet.csv", "Name,Basin,Region,Company,RSR\nA,Gulf of Mexico,West,Example Oil,1.2\n")
    )
    assert register.columns["field"].tolist() == ["name", None, "region", "operator", "rsr"]
