"""p, r, v and R against tabulated coefficients, numerical integration and random damages."""

import itertools

import numpy as np
import pytest
from scipy.integrate import quad

from hullwright_damage.index.attained import greatest_rise
from hullwright_damage.index.chances import Chances, no_higher_than, required_of_cargo_ship, required_of_passenger_ship


@pytest.mark.parametrize(
    ("length", "coefficients"),
    [
        (150, (0.30303, 0.15152, -65.340, 11, -7.260, 2.2)),
        (230, (0.26087, 0.14708, -64.830, 11, -12.872, 3.35801)),
        (260, (0.23077, 0.14230, -64.064, 11, -21.293, 4.91377)),
        (330, (0.18182, 0.11211, -103.204, 13.96154, -34.302, 6.23670)),
    ],
)
def test_the_coefficients_are_the_tabulated_ones(length, coefficients):
    odds = Chances(0, length, 30)
    assert (odds.jm, odds.jk, odds.b11, odds.b12, odds.b21, odds.b22) == pytest.approx(coefficients, rel=5e-5)


@pytest.mark.parametrize("share", [0.05, 0.2, 0.6])
def test_p_is_the_integral_of_the_density(share):
    odds = Chances(-5, 225, 30)

    def fitting(j):
        return (share - j) * (odds.b11 * j + odds.b12 if j < odds.jk else odds.b21 * j + odds.b22)

    expected = quad(fitting, 0, min(share, odds.jm), points=[min(odds.jk, share)])[0]
    assert odds.within(20, 20 + 230 * share) == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize("length", [90, 330])
def test_random_damages_give_p_r_and_v(length):
    odds, limits = Chances(0, length, 20), length * np.array([0, 0.04, 0.2, 0.27, 0.6, 0.93, 1])
    draws, depths = odds.draw(np.random.default_rng(1), 200_000), np.array([0.5, 3, 10])
    first, last = (np.searchsorted(limits[1:-1], ends) for ends in (draws.aft, draws.forward))
    total = 0
    for group in itertools.combinations_with_replacement(range(6), 2):
        expected = odds.opening_just(limits, *group, depths)
        counted = (draws.depth[(first == group[0]) & (last == group[1]), None] <= depths).sum(axis=0) / 200_000
        assert counted == pytest.approx(expected, abs=0.003)
        assert (np.diff([0, *expected]) > -1e-12).all()
        total += expected[-1]
    assert total == pytest.approx(1, abs=1e-12)
    assert no_higher_than([-1, 3.9, 10.15, 20]) == pytest.approx([0, 0.4, 0.9, 1])
    assert [(draws.top < height).mean() for height in (3.9, 10.15)] == pytest.approx([0.4, 0.9], abs=0.003)


def test_the_required_index_is_continuous_but_for_its_one_step():
    assert required_of_cargo_ship(104) == 0.5
    assert required_of_cargo_ship(100) == pytest.approx(required_of_cargo_ship(100.0001), abs=1e-6)
    assert required_of_cargo_ship(80) == pytest.approx(0.8 * 104 / (128 + 0.8 * 104))
    found = [required_of_passenger_ship(persons) for persons in (399, 400, 1350, 1351, 6000, 6001)]
    assert found == pytest.approx([0.722, 0.722, 0.8473, 0.8473, 0.9006, 0.9014], abs=1e-4)


def test_the_limit_is_the_first_change_of_verdict():
    assert greatest_rise(lambda rise: not 0.4 < rise < 0.7, True, -5, 2) == pytest.approx(0.3975, abs=0.0026)
    assert greatest_rise(lambda rise: -3 < rise < -1, False, -5, 2) == pytest.approx(-1.0025, abs=0.0026)
    assert greatest_rise(lambda _: False, False, -5, 2) is None
