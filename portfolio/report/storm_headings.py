"""The columns of storms and seasons."""

from portfolio.report.number_formats import ONE, PERIOD, PF, TEXT, TIME, TWO, WHOLE, Heading

STORM_COLUMNS = {
    "storm_id": Heading("Storm"),
    "peak_wind_kn": Heading("Peak wind (kn)", WHOLE, 10, "Peak (kn)"),
    **{f"exposed_{band}_kn": Heading(f"In {band} kn", WHOLE) for band in (34, 50, 64)},
    "wind_band_kn": Heading("Wind band (kn)", WHOLE, 10, "Band (kn)"),
    "closest_approach_nmi": Heading("Closest approach (nmi)", ONE, 11, "Closest (nmi)"),
    "closest_approach_time": Heading("Time of it (UTC)", TIME, 17, "Time (UTC)"),
    "side": Heading("Side of track", TEXT, 9, "Side"),
    "storm_wind_kn": Heading("Storm's wind then (kn)", WHOLE, 12, "Wind (kn)"),
    "wave_return_period_yr": Heading("Wave's return period (yr)", PERIOD, 12, "Return (yr)"),
    "crest_reached_deck": Heading("Crest reached deck", TEXT, 10, "In deck"),
    "load_over_capacity": Heading("Load over capacity", TWO, 11, "Load ratio"),
    "p_collapse": Heading("Chance of collapse", PF, 11, "Collapse"),
    "pf_if_undamaged": Heading("Pf if undamaged (per year)", PF, 13, "Pf if intact"),
}
