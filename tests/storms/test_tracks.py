import numpy as np
import pytest

from portfolio import PortfolioError
from portfolio.storms.track_file import parse_tracks
from tests.storms.made_up import b_deck, hurdat2
from tests.support import count, write


@pytest.mark.parametrize(
    "text",
    [hurdat2(), hurdat2(last_column=False), hurdat2().replace("\n", "\r\n"), b_deck(), b_deck().rstrip()],
)
def test_both_formats_and_older_releases_give_the_same_track(text):
    (track,) = parse_tracks(text)
    assert (track.label, track.latitude.tolist(), set(track.longitude)) == (
        "Madeup 2005 (AL992005)",
        [26, 27, 28, 28.5, 29],
        {-90},
    )
    assert track.minutes.tolist() == [0, 360, 720, 900, 1080]
    assert track.radii_nmi[2].tolist() == [120, 110, 100, 90, 80, 70, 60, 50, 40, 30, 20, 10]
    assert np.isnan(track.radii_nmi[3]).all()


def test_missing_winds_minutes_full_circles_and_longitudes_past_180():
    (track,) = parse_tracks(hurdat2().replace("N,  90.0W, 100", "S, 359.0W, -99"))
    assert (track.latitude[0], track.longitude[0]) == (-26, 1) and np.isnan(track.wind_kn[0])
    (track,) = parse_tracks(
        b_deck().replace("0115,   ,", "0114, 45,").replace("64, NEQ, 40, 30, 20, 10", "64, AAA, 25, 0, 0, 0")
    )
    assert track.minutes[3] == 885 and track.radii_nmi[0, 8:].tolist() == [25] * 4


def test_importing_again_updates_a_storm_and_a_track_joins_its_losses(db, location):
    db.import_storms(
        write("old.txt", hurdat2("AL992005", "KATRINA") + hurdat2("AL981999", "KATRINA", radii=False))
    )
    db.import_storms(
        write("new.dat", b_deck().replace("MADEUP", "KATRINA").replace("100,  950", "120,  950"))
    )
    assert [count(location, "track"), count(location, "track_point")] == [2, 10]
    listed = db.storms(name="katrina")
    assert listed[["peak_wind_kn", "has_radii"]].to_numpy().tolist() == [[100, False], [120, True]]
    assert listed["platforms_destroyed"].fillna(-1).tolist() == [-1, 47]
    assert db.storms(year=1999)["storm_id"].tolist() == ["AL981999"]
    assert db.history().set_index("hurricane")["storm_id"].dropna().to_dict() == {"Katrina": "AL992005"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (hurdat2("AL982005") + hurdat2()[:-40], "line 12: .*cut off"),
        (
            hurdat2("AL982005") + "\n".join(hurdat2().splitlines()[:4]),
            "line 10: AL992005 ends here after 3 of the 5",
        ),
        (hurdat2().replace("90.0W", "90.0"), 'line 2: "90.0" is not a longitude. Most of the file'),
        (hurdat2() * 2, "line 7: AL992005 is in the file twice"),
        (b_deck()[:-70], "line 13: .*cut off"),
        (b_deck().replace("BEST", "OFCL"), "line 1: .*forecast aid"),
        ("Name,RSR\nA,1.2\n", "line 1: .*neither"),
    ],
)
def test_a_cut_off_or_foreign_file_is_refused_with_its_line(lite, text, message):
    with pytest.raises(PortfolioError, match=message):
        lite.import_storms(write("tracks.txt", text))
    assert lite.storms().empty
