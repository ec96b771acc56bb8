"""A merge that has nothing to lie over is refused, and stores nothing."""

import pytest

from tests.support import GENERIC, cli, frame, write

pytestmark = pytest.mark.parametrize("trial", [[], ["--dry-run"]], ids=["stored", "dry run"])


def refusal(*options):
    return cli("import", write("rsrs.csv", "ID,RSR\nZ,1.5\n"), "--merge", *options, status=1).stderr


def test_a_merge_needs_a_snapshot(lite, trial):
    assert "has no snapshot" in refusal(*trial)
    assert lite.portfolios().empty


def test_a_merge_needs_a_snapshot_that_is_no_later_than_itself(lite, trial):
    lite.import_register(frame(GENERIC | {"platform_id": "Z"}), as_of="2024-01-01")
    assert "no snapshot on or before 2023-12-31" in refusal("--as-of", "2023-12-31", *trial)
    assert len(lite.snapshots()) == 1


def test_a_merge_that_matches_no_platform_is_refused_with_an_id_from_each_side(lite, trial):
    lite.import_register(frame(GENERIC))
    assert 'nothing was merged. Its first is "Z", and the snapshot\'s is "A"' in refusal(*trial)
    assert len(lite.snapshots()) == 1
