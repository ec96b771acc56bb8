"""Re-basing: an RSR multiplies the load on the curves that it was computed under, and not on the run's."""

from collections.abc import Iterator
from dataclasses import dataclass, fields

import numpy as np

from portfolio.arrays import Bools, Floats, Texts
from portfolio.assessment.hazard_catalogue import DEPTH_LIMITED_FT, is_shallow
from portfolio.assessment.platforms import Platforms
from portfolio.assessment.sites import blend_of
from portfolio.reliability.hazard_set import Blend, HazardSet
from portfolio.reliability.site_curves import SiteCurves


@dataclass(frozen=True)
class CurvePair:
    """For each platform, the curve that loads it and the curve of its RSR."""

    blend: Blend
    """What `curves` is made of."""
    curves: SiteCurves
    reference: SiteCurves
    too_shallow: Bools
    """The curve is one for deeper water than the platform stands in."""
    shallow: Bools
    """The flag of that name."""


def other_sets(platforms: Platforms, criteria: Texts) -> Iterator[tuple[HazardSet, Bools]]:
    """Each known set that `criteria` names, but for the run's own, with the rows that name it."""
    for name in sorted(set(criteria) - {""}):
        other = platforms.catalogue.find_version(name)
        if other is not None and other.label != platforms.hazard.label:
            yield other, criteria == name


def _overlaid(curves: SiteCurves, rows: Bools, other: SiteCurves) -> SiteCurves:
    """`curves` with some rows replaced, whatever their numbers of points."""
    points = max(curves.z.shape[1], other.z.shape[1])
    merged = []
    for field in fields(SiteCurves):
        base, new = getattr(curves, field.name), getattr(other, field.name)
        if base.ndim == 2:
            base = np.pad(base, ((0, 0), (0, points - base.shape[1])), mode="edge")
            new = np.pad(new, ((0, 0), (0, points - new.shape[1])), mode="edge")
        base = base.copy()
        base[rows] = new
        merged.append(base)
    return SiteCurves(*merged)


def _shared_depth(platforms: Platforms, criteria: Texts) -> Floats:
    """The depth at which both of a platform's curves are read.

    Where only one of the two tables goes into shallow water, its waves are depth-limited and the other's are
    not. Comparing those would make the platform several times stronger, or weaker, than it is.
    """
    depth_ft = platforms.inputs["water_depth_ft"].copy()
    if platforms.settings.edition == 1:
        return depth_ft
    for other, rows in other_sets(platforms, criteria):
        theirs = blend_of(platforms.inputs, platforms.sites.places, other)
        least_ft = np.fmax(platforms.sites.blend.least_depth_ft, theirs.least_depth_ft).clip(
            max=DEPTH_LIMITED_FT
        )
        depth_ft = np.where(rows & (depth_ft < least_ft), least_ft, depth_ft)
    return depth_ft


def curve_pair(platforms: Platforms, criteria: Texts) -> CurvePair:
    """`criteria` names the curves of each platform's RSR. Blank means the run's own."""
    inputs, hazard, blend = platforms.inputs, platforms.hazard, platforms.sites.blend
    depth_ft = _shared_depth(platforms, criteria)

    def blended(curves: HazardSet) -> Blend:
        return curves.blend(inputs["platform_id"], inputs["region"], platforms.sites.places, depth_ft)

    deepened = depth_ft > inputs["water_depth_ft"]
    too_shallow = blend.shallow | deepened
    if deepened.any():
        blend = blended(hazard)
    shallow = too_shallow | is_shallow(hazard, blend, depth_ft)
    curves = reference = hazard.site_curves(blend)
    for other, rows in other_sets(platforms, criteria):
        theirs = blended(other)[rows]
        reference = _overlaid(reference, rows, other.site_curves(theirs))
        shallow[rows] |= is_shallow(other, theirs, depth_ft[rows])
    return CurvePair(blend, curves, reference, too_shallow, shallow)
