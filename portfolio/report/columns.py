"""How each output column is headed and formatted, in a workbook and in the terminal."""

from typing import NamedTuple

TEXT, WHOLE, DATE, TIME = "@", "#,##0", "yyyy-mm-dd", "yyyy-mm-dd hh:mm"
PF, ONE, TWO, THREE, GENERAL, YEAR = "0.00E+00", "#,##0.0", "0.00", "0.000", "General", "0"
PERIOD, LOSSES = "[<1000000]#,##0;0.0E+00", "[<0.001]0.00E+00;0.0000"


class Column(NamedTuple):
    header: str
    format: str = TEXT
    width: float = 12
    brief: str = ""
    """A shorter header for the terminal."""


COLUMNS = {
    # A register
    "platform_id": Column("Platform ID", TEXT, 14, "Platform"),
    "name": Column("Name", TEXT, 16),
    "operator": Column("Operator", TEXT, 24),
    "area": Column("Area", TEXT, 8),
    "block": Column("Block", TEXT, 8),
    "structure_type": Column("Structure type"),
    "exposure_category": Column("Exposure category"),
    "region": Column("Region", TEXT, 29),
    "latitude": Column("Latitude (°N)", "0.0000"),
    "longitude": Column("Longitude (°E)", "0.0000"),
    "water_depth_ft": Column("Water depth (ft)", WHOLE, 10, "Depth (ft)"),
    "deck_height_ft": Column("Deck height (ft)", ONE, 10, "Deck (ft)"),
    "rsr": Column("RSR", TWO, 8),
    "consequence": Column("Consequence (register's currency)", WHOLE, 16),
    "rsr_return_period_yr": Column("RSR return period (yr)", WHOLE),
    "rsr_criteria": Column("RSR criteria"),
    "rsr_basis": Column("RSR basis"),
    "capacity_kips": Column("Capacity (kips)", WHOLE),
    **{name: Column(name.upper(), "0.0###", 8) for name in ("c1", "c2", "c3", "c4")},
    "installed": Column("Installed", DATE),
    "removed": Column("Removed", DATE),
    "manned": Column("Manned", TEXT, 10),
    "source_row": Column("Source row", TEXT, 30),
    # Results
    "rank": Column("Rank", WHOLE, 7),
    "method": Column("Method", TEXT, 10),
    "pf": Column("Pf (per year)", PF, 11, "Pf"),
    "pf_study": Column("Study's Pf (per year)", PF, 11, "Study Pf"),
    "return_period_yr": Column("Return period (yr)", PERIOD, 11, "Return (yr)"),
    "collapse_wave_return_period_yr": Column("Collapse wave period (yr)", PERIOD, 13),
    "beta": Column("Reliability index β", TWO, 11, "Beta"),
    "threshold": Column("Threshold (per year)", PF, 12, "Threshold"),
    "ratio_to_threshold": Column("Pf over threshold", TWO, 11),
    "air_gap_ft": Column("Air gap (ft)", ONE, 9),
    "deck_wave_return_period_yr": Column("Deck wave period (yr)", PERIOD, 12),
    "verdict": Column("Verdict", TEXT, 13),
    "reason": Column("Reason", TEXT, 80),
    "flags": Column("Flags", TEXT, 30),
    "assumed": Column("Assumed inputs", TEXT, 16),
    "expected_annual_loss": Column("Expected annual loss (register's currency)", WHOLE, 16, "Loss a year"),
    "note": Column("Note", TEXT, 40),
    "status": Column("Left out as", TEXT, 18),
    "pf_with_deck_load": Column("Pf with a typical deck load", PF, 13, "Pf with deck load"),
    # Screening
    "screening_rank": Column("Screening rank", WHOLE, 11, "Rank"),
    "screening_class": Column("Class: installed", TEXT, 14, "Class"),
    "class_rsr": Column("Class's mean RSR", TWO, 10),
    "screening_pf": Column("Screening figure (per year)", PF, 12, "Screening figure"),
    "screening_pf_low": Column("Range: low", PF, 10),
    "screening_pf_high": Column("Range: high", PF, 10),
    "chance_above": Column("Chance that a pushover finds it over", "0%", 14, "Chance over"),
    "rests_on": Column("Not an assessment: it rests on", TEXT, 27),
    "screened": Column("Screened", WHOLE, 11),
    "screened_over_threshold": Column("Screened over threshold", WHOLE, 12),
    "screening_losses": Column("Screened losses (platforms a year)", LOSSES, 16, "Screened losses"),
    "screened_to_assessed": Column("From screened to assessed", WHOLE, 13),
    "screening_pf_a": Column("Screening figure in A", PF, 12),
    "screening_pf_b": Column("Screening figure in B", PF, 12),
    "change_in_screening_pf": Column("Change in screening figure", PF, 12),
    "screening_from_basis": Column("Of that, from basis", PF, 12),
    # Actions
    "target": Column("Target Pf (per year)", PF, 12, "Target"),
    "equivalent_rsr": Column("RSR on the run's 100-year load", TWO, 13),
    "required_rsr": Column("Required RSR", THREE, 11),
    "strength_gain": Column("Gain in strength", "0.0%", 10, "Gain"),
    "required_deck_ft": Column("Or deck at (ft)", ONE, 10),
    "deck_raise_ft": Column("Deck raise (ft)", ONE, 10),
    "rsr_with_required_deck": Column("RSR with that deck", THREE, 11),
    "fall_in_expected_losses": Column("Fall in expected losses (per year)", PF, 15),
    "fall_in_expected_annual_loss": Column("Fall in expected annual loss", WHOLE, 15),
    "under_minimum": Column("High consequence, RSR under 1.2", TEXT, 14),
    # Problems and columns
    "severity": Column("Severity", TEXT, 10),
    "kind": Column("Kind", TEXT, 18),
    "cell": Column("Cell", TEXT, 32),
    "value": Column("Value", TEXT, 16),
    "message": Column("What and why", TEXT, 80),
    "file_name": Column("File", TEXT, 28),
    "header": Column("Header", TEXT, 28),
    "field": Column("Read as", TEXT, 22),
    # Over time
    "run": Column("Run", YEAR, 7),
    "as_of": Column("As of", DATE),
    "snapshot_as_of": Column("Snapshot as of", DATE),
    "created_at": Column("Made (UTC)", TIME, 17),
    "standing": Column("Standing", WHOLE, 11),
    "assessed": Column("Assessed", WHOLE, 11),
    "above": Column("Above", WHOLE, 9),
    "borderline": Column("Borderline", WHOLE, 12),
    "fleet_rate": Column("Fleet's rate (per year)", PF, 12, "Fleet rate"),
    "expected_losses": Column("Expected losses (per year)", PF, 12, "Expected losses"),
    "basis": Column("Basis", TEXT, 52),
    "basis_changed": Column("Basis changed", TEXT, 10),
    "change": Column("Change", TEXT, 10),
    "pf_a": Column("Pf in A (per year)", PF, 11, "Pf in A"),
    "pf_b": Column("Pf in B (per year)", PF, 11, "Pf in B"),
    "verdict_a": Column("Verdict in A", TEXT, 13),
    "verdict_b": Column("Verdict in B", TEXT, 13),
    "inputs": Column("Inputs that differ", TEXT, 36),
    "change_in_pf": Column("Change in Pf", PF, 11),
    **{
        f"from_{part}": Column(f"From {part.replace('_', ' ')}", PF, 11)
        for part in ("added", "removed", "newly_assessed", "no_longer_assessed", "inputs", "basis")
    },
    "part": Column("Part", TEXT, 30),
    "platforms": Column("Platforms", WHOLE),
    "year": Column("Year", YEAR),
    "first_year": Column("From", YEAR),
    "last_year": Column("To", YEAR),
    "platforms_destroyed": Column("Platforms destroyed", WHOLE, 12, "Destroyed"),
    "count_is_lower_bound": Column("Count is a lower bound", TEXT, 12, "Lower bound"),
    "platform_years": Column("Platform-years", WHOLE),
    "rate": Column("Rate (per year)", PF, 12, "Rate"),
    "rate_low": Column("95% low", PF),
    "rate_high": Column("95% high", PF),
    "annual_pf": Column("Pf (per year)", PF, 12, "Pf"),
    # Curves, grids and decks
    "criteria": Column("Criteria"),
    "hmax_ft": Column("Hmax (ft)", ONE, 10),
    "crest_ft": Column("Crest (ft)", ONE, 10),
    "current_kn": Column("Current (kn)", TWO, 10),
    "reference_return_period_yr": Column("Reference period (yr)", WHOLE, 12, "Ref. (yr)"),
    "pf_constant_rsr": Column("Pf at constant RSR", PF, 12, "Pf, same RSR"),
    "pf_constant_capacity": Column("Pf at constant capacity", PF, 12, "Pf, same capacity"),
    "rsr_constant_capacity": Column("RSR at constant capacity", THREE, 12, "New RSR"),
    # Calibration
    "load_factor": Column("Load factor", THREE),
    "beta_20": Column("20-year beta", THREE),
    "usage_factor": Column("Usage factor", THREE),
    "safety_factor": Column("Safety factor", THREE),
    "beta_fosm": Column("Beta, FOSM", THREE),
    "beta_form": Column("Beta, FORM", THREE),
    "pf_form": Column("Pf, FORM", PF),
    "pf_mc": Column("Pf, sampled", PF),
    "pf_mc_standard_error": Column("Standard error", PF),
    "beta_sized": Column("Beta if sized", THREE),
    "r1_for_target": Column("R1 for target", THREE),
    "r2_for_target": Column("R2 for target", THREE),
    "expected_cost": Column("Expected cost", GENERAL),
    # Storms
    "storm_id": Column("Storm"),
    "peak_wind_kn": Column("Peak wind (kn)", WHOLE, 10, "Peak (kn)"),
    **{f"exposed_{band}_kn": Column(f"In {band} kn", WHOLE) for band in (34, 50, 64)},
    "wind_band_kn": Column("Wind band (kn)", WHOLE, 10, "Band (kn)"),
    "closest_approach_nmi": Column("Closest approach (nmi)", ONE, 11, "Closest (nmi)"),
    "closest_approach_time": Column("Time of it (UTC)", TIME, 17, "Time (UTC)"),
    "side": Column("Side of track", TEXT, 9, "Side"),
    "storm_wind_kn": Column("Storm's wind then (kn)", WHOLE, 12, "Wind (kn)"),
    "wave_return_period_yr": Column("Wave's return period (yr)", PERIOD, 12, "Return (yr)"),
    "crest_reached_deck": Column("Crest reached deck", TEXT, 10, "In deck"),
    "load_over_capacity": Column("Load over capacity", TWO, 11, "Load ratio"),
    "p_collapse": Column("Chance of collapse", PF, 11, "Collapse"),
    "pf_if_undamaged": Column("Pf if undamaged (per year)", PF, 13, "Pf if intact"),
}


def column(name: str) -> Column:
    return COLUMNS.get(name) or Column(name[:1].upper() + name[1:].replace("_", " "), GENERAL)
