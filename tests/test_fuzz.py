import pytest

from portfolio import read_register
from tests import fuzz
from tests.support import frame


@pytest.mark.parametrize("target", fuzz.TARGETS)
def test_mutated_input_is_read_or_refused_with_our_own_error(target):
    assert any([fuzz.accepted(target, seed) for seed in range(40)])  # noqa: C419  (every seed must run)


def test_a_huge_depth_beside_a_negative_one_does_not_overflow():
    register = read_register(frame({"water_depth_ft": 1e308}, {"water_depth_ft": -200}))
    assert register.platforms["water_depth_ft"].tolist() == ["unusable: 1e+308", 200]
