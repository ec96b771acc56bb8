"""Base shear in a wave: F = [C1 + C4·max(H − hd, 0)]·(H + C2·u)^C3 (Energo 2009, the Detailed method).

The Generic method, F = c·H^α, is the case C1 = 1, C2 = C4 = 0 and C3 = α: c cancels out of every result.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from portfolio.arrays import Floats, Ints, Rows
from portfolio.reliability.normal import Z_LIMIT
from portfolio.reliability.roots import solve
from portfolio.reliability.site_curves import SiteCurves, along, ends, grown, segment_of, z_reaching

TYPICAL_DECK_LOAD_PER_FT = 0.03
"""The geometric mean of C4/C1 over the four platforms of Energo (2009), Table 5.2."""


def base_shear(
    wave_ft: Floats, current_kn: Floats, c1: Floats, c2: Floats, c3: Floats, c4: Floats, deck_wave_ft: Floats
) -> Floats:
    """The load in kips. `deck_wave_ft` is hd, the wave whose crest reaches the deck, or infinity."""
    return (c1 + c4 * np.maximum(wave_ft - deck_wave_ft, 0)) * (wave_ft + c2 * current_kn) ** c3


def _factors(terms: Floats, z: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """H, the exponential part of C2·u, H + C2·u, and C1 + C4·max(H − hd, 0), within their pieces."""
    z0, h0, h_rate, u0, u_rate, u_ramp, c1, _, c4, hd = terms
    step = z - z0
    wave = h0 * grown(h_rate * step)
    drift = u0 * grown(u_rate * step)
    height = wave + drift + u_ramp * step if u_ramp.any() else wave + drift
    return wave, drift, height, c1 + c4 * np.maximum(wave - hd, 0)


def _ln_load(terms: Floats, z: Floats) -> Floats:
    _, _, height, drag = _factors(terms, z)
    return np.log(drag) + terms[7] * np.log(height)


@dataclass(frozen=True)
class Pieces:
    """ln F(z) cut at its kinks into smooth pieces. Piece j of platform i is number `i * per_row + j`."""

    edges: Floats
    """(platforms, pieces + 1): the z at which pieces meet."""
    terms: Floats
    """(10, every piece): the constants that `_factors` unpacks."""

    @property
    def per_row(self) -> int:
        return self.edges.shape[1] - 1

    @cached_property
    def at_edges(self) -> Floats:
        terms = self.terms.reshape(len(self.terms), len(self.edges), self.per_row)
        starts, end = _ln_load(terms, self.edges[:, :-1]), _ln_load(terms[:, :, -1:], self.edges[:, -1:])
        return np.hstack([starts, end])

    def ln_load(self, piece: Ints, z: Floats) -> Floats:
        return _ln_load(self.terms.take(piece, axis=1), z)

    def ln_load_and_slope(self, piece: Ints, z: Floats) -> tuple[Floats, Floats]:
        terms = self.terms.take(piece, axis=1)
        _, _, h_rate, _, u_rate, u_ramp, _, c3, c4, _ = terms
        wave, drift, height, drag = _factors(terms, z)
        rise = wave * h_rate
        return np.log(drag) + c3 * np.log(height), c4 * rise / drag + c3 * (
            rise + drift * u_rate + u_ramp
        ) / height

    def z_reaching(self, ln_load: Floats) -> Floats:
        """The z at which each platform's load first reaches a value: ±infinity if it never or always does."""
        passed = (self.at_edges < ln_load[:, None]).sum(axis=1)
        z = np.where(passed == 0, -np.inf, np.inf)
        row = np.flatnonzero((passed > 0) & (passed <= self.per_row))
        column = passed[row] - 1
        piece, level = row * self.per_row + column, ln_load[row]
        low, high = self.edges[row, column], self.edges[row, column + 1]
        found = solve(lambda x, i: self.ln_load(piece[i], x) - level[i], low, high, "the collapse wave")
        # Rounding can hide the change of sign when the load is reached exactly at a kink.
        at_low = level - self.at_edges[row, column] < self.at_edges[row, column + 1] - level
        z[row] = np.where(np.isnan(found), np.where(at_low, low, high), found)
        return z


@dataclass(frozen=True)
class Load(Rows):
    """Each platform's load along its site's curve. C4 is zero where there is no deck term."""

    curves: SiteCurves
    c1: Floats
    c2: Floats
    c3: Floats
    c4: Floats
    deck_ft: Floats

    @cached_property
    def deck_z(self) -> Floats:
        """The z of the crest that reaches the deck; NaN without a deck height or crests."""
        return z_reaching(self.curves.z, self.curves.crest_ft, self.deck_ft)

    @cached_property
    def deck_wave_ft(self) -> Floats:
        """hd, or infinity where the deck adds no load."""
        loaded = (self.c4 > 0) & (self.deck_z < np.inf)
        # This is 1 unless a level curve keeps every crest above the deck; then the wave is scaled down to it.
        scale = self.deck_ft / along(self.curves.z, self.curves.crest_ft, self.deck_z)
        return np.where(loaded, self.wave_ft(self.deck_z) * scale, np.inf)

    @cached_property
    def _current_kn(self) -> Floats:
        """The curves' currents, which need not be known where C2 is zero."""
        return np.where(self.c2[:, None] > 0, self.curves.current_kn, 0)

    def wave_ft(self, z: Floats) -> Floats:
        return along(self.curves.z, self.curves.hmax_ft, z)

    def at(self, z: Floats, wave_ft: Floats | None = None) -> Floats:
        """F at one z per platform; or F of a given wave, with the current at that z."""
        wave = self.wave_ft(z) if wave_ft is None else wave_ft
        current = along(self.curves.z, self._current_kn, z)
        return base_shear(wave, current, self.c1, self.c2, self.c3, self.c4, self.deck_wave_ft)

    @cached_property
    def pieces(self) -> Pieces:
        knots = self.curves.z
        limit = np.full((len(knots), 1), Z_LIMIT)
        deck = np.where(np.isfinite(self.deck_wave_ft), self.deck_z, Z_LIMIT)[:, None].clip(-limit, limit)
        edges = np.sort(np.hstack([-limit, knots, deck, limit]), axis=1)
        middle = (edges[:, :-1] + edges[:, 1:]) / 2
        segment = segment_of(knots, knots, middle)
        (z0, z1), (h0, h1) = ends(knots, segment), ends(self.curves.hmax_ft, segment)
        u0, u1 = ends(self._current_kn * self.c2[:, None], segment)
        width, flowing = z1 - z0, u0 > 0
        terms = np.broadcast_arrays(
            z0,
            h0,
            np.log(h1 / h0) / width,
            u0,
            np.log(np.divide(u1, u0, out=np.ones_like(u0), where=flowing)) / width,
            np.where(flowing | (middle < z0), 0, u1 / width),
            self.c1[:, None],
            self.c3[:, None],
            np.where(middle > deck, self.c4[:, None], 0),
            self.deck_wave_ft[:, None],
        )
        return Pieces(edges, np.stack(terms).reshape(len(terms), -1))


def power_load(curves: SiteCurves, alpha: float, deck_ft: Floats) -> Load:
    """The Generic method's F = H^α. The deck adds no load."""
    one, zero = np.ones(len(deck_ft)), np.zeros(len(deck_ft))
    return Load(curves, c1=one, c2=zero, c3=alpha * one, c4=zero, deck_ft=deck_ft)


def typical_deck_load(curves: SiteCurves, alpha: float, deck_ft: Floats) -> Load:
    """F = [1 + 0.03·max(H − hd, 0)]·H^α: our extension of the Generic method, and not the study's."""
    return replace(power_load(curves, alpha, deck_ft), c4=np.full(len(deck_ft), TYPICAL_DECK_LOAD_PER_FT))
