CREATE TABLE alembic_version (
    version_num character varying(32) NOT NULL
);

CREATE TABLE exposure_period (
    first_year integer NOT NULL,
    last_year integer NOT NULL,
    platform_years double precision NOT NULL,
    CONSTRAINT ck_exposure_period_range CHECK (((last_year >= first_year) AND (platform_years > (0)::double precision)))
);

CREATE TABLE hazard_point (
    hazard_set_id integer NOT NULL,
    "position" integer NOT NULL,
    region text,
    platform_id text,
    water_depth_ft double precision,
    return_period_yr double precision NOT NULL,
    hmax_ft double precision NOT NULL,
    crest_ft double precision,
    current_kn double precision,
    CONSTRAINT ck_hazard_point_range CHECK (((return_period_yr > (1)::double precision) AND (hmax_ft > (0)::double precision) AND (current_kn >= (0)::double precision)))
);

CREATE TABLE hazard_set (
    id integer NOT NULL,
    name text NOT NULL,
    version integer NOT NULL,
    indicative boolean NOT NULL,
    file_name text,
    checksum text,
    created_at timestamp without time zone NOT NULL
);

CREATE TABLE header_mapping (
    portfolio_id integer NOT NULL,
    header_key text NOT NULL,
    field text NOT NULL
);

CREATE TABLE hurricane (
    name text NOT NULL,
    year integer NOT NULL,
    platforms_destroyed integer NOT NULL,
    count_is_lower_bound boolean NOT NULL,
    CONSTRAINT ck_hurricane_losses CHECK ((platforms_destroyed >= 0))
);

CREATE TABLE input_problem (
    snapshot_id integer NOT NULL,
    "position" integer NOT NULL,
    severity text NOT NULL,
    kind text NOT NULL,
    cell text NOT NULL,
    message text NOT NULL,
    field text,
    value text,
    record integer,
    CONSTRAINT ck_input_problem_severity CHECK ((severity = ANY (ARRAY['error'::text, 'warning'::text, 'note'::text])))
);

CREATE TABLE platform (
    id integer NOT NULL,
    portfolio_id integer NOT NULL,
    identifier text NOT NULL
);

CREATE TABLE platform_record (
    snapshot_id integer NOT NULL,
    record integer NOT NULL,
    platform_key integer NOT NULL,
    name text,
    operator text,
    area text,
    block text,
    structure_type text,
    exposure_category text,
    region text,
    latitude double precision,
    longitude double precision,
    water_depth_ft double precision,
    deck_height_ft double precision,
    rsr double precision,
    consequence double precision,
    rsr_return_period_yr double precision,
    rsr_criteria text,
    rsr_basis text,
    capacity_kips double precision,
    c1 double precision,
    c2 double precision,
    c3 double precision,
    c4 double precision,
    installed date,
    removed date,
    source integer NOT NULL,
    "row" integer NOT NULL,
    extras json,
    CONSTRAINT ck_platform_record_lengths CHECK (((water_depth_ft > (0)::double precision) AND (deck_height_ft > (0)::double precision))),
    CONSTRAINT ck_platform_record_position CHECK ((((latitude >= ('-90'::integer)::double precision) AND (latitude <= (90)::double precision)) AND ((longitude >= ('-180'::integer)::double precision) AND (longitude <= (180)::double precision)))),
    CONSTRAINT ck_platform_record_strength CHECK (((rsr > (0)::double precision) AND (capacity_kips > (0)::double precision)))
);

CREATE TABLE portfolio (
    id integer NOT NULL,
    name text NOT NULL
);

CREATE TABLE reliability_target (
    name text NOT NULL,
    source text NOT NULL,
    applies_to text NOT NULL,
    annual_pf double precision NOT NULL,
    published boolean NOT NULL,
    CONSTRAINT ck_reliability_target_probability CHECK (((annual_pf > (0)::double precision) AND (annual_pf < (1)::double precision)))
);

CREATE TABLE result (
    run_id integer NOT NULL,
    record integer NOT NULL,
    snapshot_id integer NOT NULL,
    rsr double precision,
    threshold double precision NOT NULL,
    pf double precision,
    pf_study double precision,
    collapse_wave_return_period_yr double precision,
    air_gap_ft double precision,
    deck_wave_return_period_yr double precision,
    equivalent_rsr double precision,
    region text,
    method text,
    verdict text NOT NULL,
    reason text,
    flags text,
    assumed text,
    required_rsr double precision,
    required_deck_ft double precision,
    rsr_with_required_deck double precision,
    CONSTRAINT ck_result_probability CHECK ((((pf >= (0)::double precision) AND (pf <= (1)::double precision)) AND ((pf_study >= (0)::double precision) AND (pf_study <= (1)::double precision)))),
    CONSTRAINT ck_result_reason CHECK ((((pf IS NULL) = (verdict = 'not assessed'::text)) AND ((pf IS NULL) = (reason IS NOT NULL)))),
    CONSTRAINT ck_result_verdict CHECK ((verdict = ANY (ARRAY['above'::text, 'borderline'::text, 'below'::text, 'not assessed'::text])))
);

CREATE TABLE run (
    id integer NOT NULL,
    snapshot_id integer NOT NULL,
    hazard_set_id integer NOT NULL,
    as_of date NOT NULL,
    settings json NOT NULL,
    indicative boolean NOT NULL,
    program_version text NOT NULL,
    created_at timestamp without time zone NOT NULL,
    standing integer NOT NULL,
    assessed integer NOT NULL,
    above integer NOT NULL,
    borderline integer NOT NULL,
    expected_losses double precision
);

CREATE TABLE snapshot (
    id integer NOT NULL,
    portfolio_id integer NOT NULL,
    as_of date NOT NULL,
    file_name text NOT NULL,
    checksum text NOT NULL,
    options text NOT NULL,
    merged_over_id integer,
    program_version text NOT NULL,
    created_at timestamp without time zone NOT NULL
);

CREATE TABLE snapshot_column (
    snapshot_id integer NOT NULL,
    "position" integer NOT NULL,
    source integer NOT NULL,
    file_name text NOT NULL,
    sheet text NOT NULL,
    letter text NOT NULL,
    header text NOT NULL,
    field text,
    unit text
);

CREATE TABLE track (
    storm_id text NOT NULL,
    name text NOT NULL,
    year integer NOT NULL,
    file_name text NOT NULL
);

CREATE TABLE track_point (
    storm_id text NOT NULL,
    "time" timestamp without time zone NOT NULL,
    latitude double precision NOT NULL,
    longitude double precision NOT NULL,
    wind_kn double precision,
    r34_ne_nmi double precision,
    r34_se_nmi double precision,
    r34_sw_nmi double precision,
    r34_nw_nmi double precision,
    r50_ne_nmi double precision,
    r50_se_nmi double precision,
    r50_sw_nmi double precision,
    r50_nw_nmi double precision,
    r64_ne_nmi double precision,
    r64_se_nmi double precision,
    r64_sw_nmi double precision,
    r64_nw_nmi double precision,
    CONSTRAINT ck_track_point_position CHECK ((((latitude >= ('-90'::integer)::double precision) AND (latitude <= (90)::double precision)) AND ((longitude >= ('-180'::integer)::double precision) AND (longitude <= (180)::double precision))))
);

CREATE TABLE value_origin (
    snapshot_id integer NOT NULL,
    record integer NOT NULL,
    field text NOT NULL,
    source integer NOT NULL,
    "row" integer NOT NULL
);

INSERT INTO alembic_version VALUES
	('portfolio_0002');

INSERT INTO exposure_period VALUES
	(1979, 1989, 25000),
	(1990, 1999, 32500),
	(2000, 2008, 32000);

INSERT INTO hazard_point VALUES
	(1, 0, 'West', NULL, 100, 10, 31.47, 23.92, 1.18),
	(1, 1, 'West', NULL, 100, 25, 45.36, 34.47, 1.701),
	(1, 2, 'West', NULL, 100, 50, 52.33, 39.77, 1.962),
	(1, 3, 'West', NULL, 100, 100, 60.64, 46.09, 2.274),
	(1, 4, 'West', NULL, 100, 200, 63.43, 48.21, 2.379),
	(1, 5, 'West', NULL, 100, 1000, 75.8, 57.61, 2.842),
	(1, 6, 'West', NULL, 100, 2000, 78.83, 59.91, 2.956),
	(1, 7, 'West', NULL, 100, 10000, 87.93, 66.83, 3.297),
	(1, 8, 'West', NULL, 200, 10, 36.19, 24.97, 1.18),
	(1, 9, 'West', NULL, 200, 25, 52.16, 35.99, 1.701),
	(1, 10, 'West', NULL, 200, 50, 60.18, 41.53, 1.962),
	(1, 11, 'West', NULL, 200, 100, 69.74, 48.12, 2.274),
	(1, 12, 'West', NULL, 200, 200, 72.94, 50.33, 2.379),
	(1, 13, 'West', NULL, 200, 1000, 87.17, 60.15, 2.842),
	(1, 14, 'West', NULL, 200, 2000, 90.66, 62.55, 2.956),
	(1, 15, 'West', NULL, 200, 10000, 101.12, 69.77, 3.297),
	(1, 16, 'West', NULL, 300, 10, 37.37, 25.23, 1.18),
	(1, 17, 'West', NULL, 300, 25, 53.86, 36.36, 1.701),
	(1, 18, 'West', NULL, 300, 50, 62.14, 41.95, 1.962),
	(1, 19, 'West', NULL, 300, 100, 72.01, 48.61, 2.274),
	(1, 20, 'West', NULL, 300, 200, 75.32, 50.84, 2.379),
	(1, 21, 'West', NULL, 300, 1000, 90.01, 60.76, 2.842),
	(1, 22, 'West', NULL, 300, 2000, 93.61, 63.19, 2.956),
	(1, 23, 'West', NULL, 300, 10000, 104.41, 70.48, 3.297),
	(1, 24, 'West', NULL, 400, 10, 37.96, 25.44, 1.18),
	(1, 25, 'West', NULL, 400, 25, 54.71, 36.66, 1.701),
	(1, 26, 'West', NULL, 400, 50, 63.13, 42.29, 1.962),
	(1, 27, 'West', NULL, 400, 100, 73.15, 49.01, 2.274),
	(1, 28, 'West', NULL, 400, 200, 76.51, 51.26, 2.379),
	(1, 29, 'West', NULL, 400, 1000, 91.43, 61.26, 2.842),
	(1, 30, 'West', NULL, 400, 2000, 95.09, 63.71, 2.956),
	(1, 31, 'West', NULL, 400, 10000, 106.06, 71.06, 3.297),
	(1, 32, 'West', NULL, 1000, 10, 39.34, 26.24, 1.18),
	(1, 33, 'West', NULL, 1000, 25, 56.7, 37.82, 1.701),
	(1, 34, 'West', NULL, 1000, 50, 65.42, 43.63, 1.962),
	(1, 35, 'West', NULL, 1000, 100, 75.8, 50.56, 2.274),
	(1, 36, 'West', NULL, 1000, 200, 79.29, 52.88, 2.379),
	(1, 37, 'West', NULL, 1000, 1000, 94.75, 63.2, 2.842),
	(1, 38, 'West', NULL, 1000, 2000, 98.54, 65.73, 2.956),
	(1, 39, 'West', NULL, 1000, 10000, 109.91, 73.31, 3.297),
	(1, 40, 'West Central', NULL, 100, 10, 37.54, 28.53, 1.408),
	(1, 41, 'West Central', NULL, 100, 25, 47.22, 35.89, 1.771),
	(1, 42, 'West Central', NULL, 100, 50, 53.26, 40.48, 1.997),
	(1, 43, 'West Central', NULL, 100, 100, 56.96, 43.29, 2.136),
	(1, 44, 'West Central', NULL, 100, 200, 62.54, 47.53, 2.345),
	(1, 45, 'West Central', NULL, 100, 1000, 71.2, 54.11, 2.67),
	(1, 46, 'West Central', NULL, 100, 2000, 74.05, 56.28, 2.777),
	(1, 47, 'West Central', NULL, 100, 10000, 82.59, 62.77, 3.097),
	(1, 48, 'West Central', NULL, 200, 10, 43.17, 29.79, 1.408),
	(1, 49, 'West Central', NULL, 200, 25, 54.3, 37.47, 1.771),
	(1, 50, 'West Central', NULL, 200, 50, 61.25, 42.26, 1.997),
	(1, 51, 'West Central', NULL, 200, 100, 65.5, 45.2, 2.136),
	(1, 52, 'West Central', NULL, 200, 200, 71.92, 49.63, 2.345),
	(1, 53, 'West Central', NULL, 200, 1000, 81.88, 56.5, 2.67),
	(1, 54, 'West Central', NULL, 200, 2000, 85.16, 58.76, 2.777),
	(1, 55, 'West Central', NULL, 200, 10000, 94.98, 65.54, 3.097),
	(1, 56, 'West Central', NULL, 300, 10, 44.57, 30.09, 1.408),
	(1, 57, 'West Central', NULL, 300, 25, 56.07, 37.85, 1.771),
	(1, 58, 'West Central', NULL, 300, 50, 63.24, 42.69, 1.997),
	(1, 59, 'West Central', NULL, 300, 100, 67.64, 45.66, 2.136),
	(1, 60, 'West Central', NULL, 300, 200, 74.27, 50.13, 2.345),
	(1, 61, 'West Central', NULL, 300, 1000, 84.55, 57.07, 2.67),
	(1, 62, 'West Central', NULL, 300, 2000, 87.93, 59.35, 2.777),
	(1, 63, 'West Central', NULL, 300, 10000, 98.08, 66.2, 3.097),
	(1, 64, 'West Central', NULL, 400, 10, 45.28, 30.34, 1.408),
	(1, 65, 'West Central', NULL, 400, 25, 56.96, 38.16, 1.771),
	(1, 66, 'West Central', NULL, 400, 50, 64.24, 43.04, 1.997),
	(1, 67, 'West Central', NULL, 400, 100, 68.71, 46.03, 2.136),
	(1, 68, 'West Central', NULL, 400, 200, 75.44, 50.55, 2.345),
	(1, 69, 'West Central', NULL, 400, 1000, 85.88, 57.54, 2.67),
	(1, 70, 'West Central', NULL, 400, 2000, 89.32, 59.84, 2.777),
	(1, 71, 'West Central', NULL, 400, 10000, 99.63, 66.75, 3.097),
	(1, 72, 'West Central', NULL, 1000, 10, 46.92, 31.3, 1.408),
	(1, 73, 'West Central', NULL, 1000, 25, 59.02, 39.37, 1.771),
	(1, 74, 'West Central', NULL, 1000, 50, 66.57, 44.4, 1.997),
	(1, 75, 'West Central', NULL, 1000, 100, 71.2, 47.49, 2.136),
	(1, 76, 'West Central', NULL, 1000, 200, 78.18, 52.14, 2.345),
	(1, 77, 'West Central', NULL, 1000, 1000, 89, 59.36, 2.67),
	(1, 78, 'West Central', NULL, 1000, 2000, 92.56, 61.74, 2.777),
	(1, 79, 'West Central', NULL, 1000, 10000, 103.24, 68.86, 3.097),
	(1, 80, 'Central', NULL, 100, 10, 46.34, 35.22, 1.738),
	(1, 81, 'Central', NULL, 100, 25, 61.63, 46.84, 2.311),
	(1, 82, 'Central', NULL, 100, 50, 68.59, 52.13, 2.572),
	(1, 83, 'Central', NULL, 100, 100, 73.2, 55.63, 2.745),
	(1, 84, 'Central', NULL, 100, 200, 76.42, 58.08, 2.866),
	(1, 85, 'Central', NULL, 100, 1000, 91.5, 69.54, 3.431),
	(1, 86, 'Central', NULL, 100, 2000, 95.16, 72.32, 3.568),
	(1, 87, 'Central', NULL, 100, 10000, 102.48, 77.88, 3.843),
	(1, 88, 'Central', NULL, 200, 10, 53.29, 36.77, 1.738),
	(1, 89, 'Central', NULL, 200, 25, 70.88, 48.91, 2.311),
	(1, 90, 'Central', NULL, 200, 50, 78.88, 54.42, 2.572),
	(1, 91, 'Central', NULL, 200, 100, 84.18, 58.08, 2.745),
	(1, 92, 'Central', NULL, 200, 200, 87.88, 60.64, 2.866),
	(1, 93, 'Central', NULL, 200, 1000, 105.23, 72.61, 3.431),
	(1, 94, 'Central', NULL, 200, 2000, 109.43, 75.51, 3.568),
	(1, 95, 'Central', NULL, 200, 10000, 117.85, 81.32, 3.843),
	(1, 96, 'Central', NULL, 300, 10, 55.02, 37.14, 1.738),
	(1, 97, 'Central', NULL, 300, 25, 73.19, 49.4, 2.311),
	(1, 98, 'Central', NULL, 300, 50, 81.45, 54.98, 2.572),
	(1, 99, 'Central', NULL, 300, 100, 86.92, 58.67, 2.745),
	(1, 100, 'Central', NULL, 300, 200, 90.75, 61.26, 2.866),
	(1, 101, 'Central', NULL, 300, 1000, 108.66, 73.34, 3.431),
	(1, 102, 'Central', NULL, 300, 2000, 113, 76.28, 3.568),
	(1, 103, 'Central', NULL, 300, 10000, 121.69, 82.14, 3.843),
	(1, 104, 'Central', NULL, 400, 10, 55.89, 37.45, 1.738),
	(1, 105, 'Central', NULL, 400, 25, 74.35, 49.81, 2.311),
	(1, 106, 'Central', NULL, 400, 50, 82.73, 55.43, 2.572),
	(1, 107, 'Central', NULL, 400, 100, 88.3, 59.16, 2.745),
	(1, 108, 'Central', NULL, 400, 200, 92.18, 61.76, 2.866),
	(1, 109, 'Central', NULL, 400, 1000, 110.37, 73.95, 3.431),
	(1, 110, 'Central', NULL, 400, 2000, 114.79, 76.91, 3.568),
	(1, 111, 'Central', NULL, 400, 10000, 123.62, 82.82, 3.843),
	(1, 112, 'Central', NULL, 1000, 10, 57.92, 38.63, 1.738),
	(1, 113, 'Central', NULL, 1000, 25, 77.04, 51.39, 2.311),
	(1, 114, 'Central', NULL, 1000, 50, 85.74, 57.19, 2.572),
	(1, 115, 'Central', NULL, 1000, 100, 91.5, 61.03, 2.745),
	(1, 116, 'Central', NULL, 1000, 200, 95.53, 63.72, 2.866),
	(1, 117, 'Central', NULL, 1000, 1000, 114.38, 76.29, 3.431),
	(1, 118, 'Central', NULL, 1000, 2000, 118.95, 79.34, 3.568),
	(1, 119, 'Central', NULL, 1000, 10000, 128.1, 85.44, 3.843),
	(1, 120, 'East', NULL, 100, 10, 37.9, 28.8, 1.421),
	(1, 121, 'East', NULL, 100, 25, 46.7, 35.49, 1.751),
	(1, 122, 'East', NULL, 100, 50, 51.32, 39.01, 1.925),
	(1, 123, 'East', NULL, 100, 100, 56.4, 42.86, 2.115),
	(1, 124, 'East', NULL, 100, 200, 59.61, 45.31, 2.236),
	(1, 125, 'East', NULL, 100, 1000, 70.5, 53.58, 2.644),
	(1, 126, 'East', NULL, 100, 2000, 73.32, 55.72, 2.75),
	(1, 127, 'East', NULL, 100, 10000, 81.78, 62.15, 3.067),
	(1, 128, 'East', NULL, 200, 10, 43.59, 30.07, 1.421),
	(1, 129, 'East', NULL, 200, 25, 53.7, 37.06, 1.751),
	(1, 130, 'East', NULL, 200, 50, 59.02, 40.73, 1.925),
	(1, 131, 'East', NULL, 200, 100, 64.86, 44.75, 2.115),
	(1, 132, 'East', NULL, 200, 200, 68.56, 47.3, 2.236),
	(1, 133, 'East', NULL, 200, 1000, 81.08, 55.94, 2.644),
	(1, 134, 'East', NULL, 200, 2000, 84.32, 58.18, 2.75),
	(1, 135, 'East', NULL, 200, 10000, 94.05, 64.89, 3.067),
	(1, 136, 'East', NULL, 300, 10, 45.01, 30.38, 1.421),
	(1, 137, 'East', NULL, 300, 25, 55.46, 37.43, 1.751),
	(1, 138, 'East', NULL, 300, 50, 60.95, 41.14, 1.925),
	(1, 139, 'East', NULL, 300, 100, 66.97, 45.21, 2.115),
	(1, 140, 'East', NULL, 300, 200, 70.79, 47.78, 2.236),
	(1, 141, 'East', NULL, 300, 1000, 83.72, 56.51, 2.644),
	(1, 142, 'East', NULL, 300, 2000, 87.07, 58.77, 2.75),
	(1, 143, 'East', NULL, 300, 10000, 97.11, 65.55, 3.067),
	(1, 144, 'East', NULL, 400, 10, 45.72, 30.63, 1.421),
	(1, 145, 'East', NULL, 400, 25, 56.33, 37.74, 1.751),
	(1, 146, 'East', NULL, 400, 50, 61.91, 41.48, 1.925),
	(1, 147, 'East', NULL, 400, 100, 68.03, 45.58, 2.115),
	(1, 148, 'East', NULL, 400, 200, 71.91, 48.18, 2.236),
	(1, 149, 'East', NULL, 400, 1000, 85.04, 56.98, 2.644),
	(1, 150, 'East', NULL, 400, 2000, 88.44, 59.26, 2.75),
	(1, 151, 'East', NULL, 400, 10000, 98.65, 66.09, 3.067),
	(1, 152, 'East', NULL, 1000, 10, 47.38, 31.6, 1.421),
	(1, 153, 'East', NULL, 1000, 25, 58.37, 38.94, 1.751),
	(1, 154, 'East', NULL, 1000, 50, 64.16, 42.79, 1.925),
	(1, 155, 'East', NULL, 1000, 100, 70.5, 47.02, 2.115),
	(1, 156, 'East', NULL, 1000, 200, 74.52, 49.7, 2.236),
	(1, 157, 'East', NULL, 1000, 1000, 88.12, 58.78, 2.644),
	(1, 158, 'East', NULL, 1000, 2000, 91.65, 61.13, 2.75),
	(1, 159, 'East', NULL, 1000, 10000, 102.22, 68.18, 3.067),
	(2, 0, 'Gulf', NULL, 100, 10, 37.58, 28.56, 1.409),
	(2, 1, 'Gulf', NULL, 100, 25, 45.58, 34.64, 1.709),
	(2, 2, 'Gulf', NULL, 100, 50, 51.02, 38.77, 1.913),
	(2, 3, 'Gulf', NULL, 100, 100, 56, 42.56, 2.1),
	(2, 4, 'Gulf', NULL, 100, 200, 60.59, 46.05, 2.272),
	(2, 5, 'Gulf', NULL, 100, 1000, 70.84, 53.84, 2.656),
	(2, 6, 'Gulf', NULL, 100, 2000, 74.59, 56.69, 2.797),
	(2, 7, 'Gulf', NULL, 100, 10000, 83.5, 63.46, 3.131),
	(2, 8, 'Gulf', NULL, 200, 10, 43.21, 29.82, 1.409),
	(2, 9, 'Gulf', NULL, 200, 25, 52.42, 36.17, 1.709),
	(2, 10, 'Gulf', NULL, 200, 50, 58.67, 40.48, 1.913),
	(2, 11, 'Gulf', NULL, 200, 100, 64.4, 44.44, 2.1),
	(2, 12, 'Gulf', NULL, 200, 200, 69.68, 48.08, 2.272),
	(2, 13, 'Gulf', NULL, 200, 1000, 81.47, 56.21, 2.656),
	(2, 14, 'Gulf', NULL, 200, 2000, 85.78, 59.19, 2.797),
	(2, 15, 'Gulf', NULL, 200, 10000, 96.02, 66.25, 3.131),
	(2, 16, 'Gulf', NULL, 300, 10, 44.62, 30.12, 1.409),
	(2, 17, 'Gulf', NULL, 300, 25, 54.13, 36.54, 1.709),
	(2, 18, 'Gulf', NULL, 300, 50, 60.58, 40.89, 1.913),
	(2, 19, 'Gulf', NULL, 300, 100, 66.5, 44.89, 2.1),
	(2, 20, 'Gulf', NULL, 300, 200, 71.95, 48.57, 2.272),
	(2, 21, 'Gulf', NULL, 300, 1000, 84.12, 56.78, 2.656),
	(2, 22, 'Gulf', NULL, 300, 2000, 88.58, 59.79, 2.797),
	(2, 23, 'Gulf', NULL, 300, 10000, 99.15, 66.93, 3.131),
	(2, 24, 'Gulf', NULL, 400, 10, 45.33, 30.37, 1.409),
	(2, 25, 'Gulf', NULL, 400, 25, 54.99, 36.84, 1.709),
	(2, 26, 'Gulf', NULL, 400, 50, 61.54, 41.23, 1.913),
	(2, 27, 'Gulf', NULL, 400, 100, 67.55, 45.26, 2.1),
	(2, 28, 'Gulf', NULL, 400, 200, 73.09, 48.97, 2.272),
	(2, 29, 'Gulf', NULL, 400, 1000, 85.45, 57.25, 2.656),
	(2, 30, 'Gulf', NULL, 400, 2000, 89.98, 60.28, 2.797),
	(2, 31, 'Gulf', NULL, 400, 10000, 100.72, 67.48, 3.131),
	(2, 32, 'Gulf', NULL, 1000, 10, 46.97, 31.33, 1.409),
	(2, 33, 'Gulf', NULL, 1000, 25, 56.98, 38.01, 1.709),
	(2, 34, 'Gulf', NULL, 1000, 50, 63.77, 42.53, 1.913),
	(2, 35, 'Gulf', NULL, 1000, 100, 70, 46.69, 2.1),
	(2, 36, 'Gulf', NULL, 1000, 200, 75.74, 50.52, 2.272),
	(2, 37, 'Gulf', NULL, 1000, 1000, 88.55, 59.06, 2.656),
	(2, 38, 'Gulf', NULL, 1000, 2000, 93.24, 62.19, 2.797),
	(2, 39, 'Gulf', NULL, 1000, 10000, 104.37, 69.61, 3.131),
	(3, 0, 'Central', NULL, 100, 10, 41, 30, 1.5),
	(3, 1, 'Central', NULL, 100, 100, 71, 52, 2.9),
	(3, 2, 'Central', NULL, 100, 1000, 86, 65, 3.6),
	(3, 3, 'Central', NULL, 400, 10, 52, 33, 1.5),
	(3, 4, 'Central', NULL, 400, 100, 95, 61, 2.9),
	(3, 5, 'Central', NULL, 400, 1000, 118, 77, 3.6),
	(3, 6, 'West', NULL, 100, 10, 31.47, 23.92, 1.18),
	(3, 7, 'West', NULL, 100, 25, 45.36, 34.47, 1.701),
	(3, 8, 'West', NULL, 100, 50, 52.33, 39.77, 1.962),
	(3, 9, 'West', NULL, 100, 100, 60.64, 46.09, 2.274),
	(3, 10, 'West', NULL, 100, 200, 63.43, 48.21, 2.379),
	(3, 11, 'West', NULL, 100, 1000, 75.8, 57.61, 2.842),
	(3, 12, 'West', NULL, 100, 2000, 78.83, 59.91, 2.956),
	(3, 13, 'West', NULL, 100, 10000, 87.93, 66.83, 3.297),
	(3, 14, 'West', NULL, 200, 10, 36.19, 24.97, 1.18),
	(3, 15, 'West', NULL, 200, 25, 52.16, 35.99, 1.701),
	(3, 16, 'West', NULL, 200, 50, 60.18, 41.53, 1.962),
	(3, 17, 'West', NULL, 200, 100, 69.74, 48.12, 2.274),
	(3, 18, 'West', NULL, 200, 200, 72.94, 50.33, 2.379),
	(3, 19, 'West', NULL, 200, 1000, 87.17, 60.15, 2.842),
	(3, 20, 'West', NULL, 200, 2000, 90.66, 62.55, 2.956),
	(3, 21, 'West', NULL, 200, 10000, 101.12, 69.77, 3.297),
	(3, 22, 'West', NULL, 300, 10, 37.37, 25.23, 1.18),
	(3, 23, 'West', NULL, 300, 25, 53.86, 36.36, 1.701),
	(3, 24, 'West', NULL, 300, 50, 62.14, 41.95, 1.962),
	(3, 25, 'West', NULL, 300, 100, 72.01, 48.61, 2.274),
	(3, 26, 'West', NULL, 300, 200, 75.32, 50.84, 2.379),
	(3, 27, 'West', NULL, 300, 1000, 90.01, 60.76, 2.842),
	(3, 28, 'West', NULL, 300, 2000, 93.61, 63.19, 2.956),
	(3, 29, 'West', NULL, 300, 10000, 104.41, 70.48, 3.297),
	(3, 30, 'West', NULL, 400, 10, 37.96, 25.44, 1.18),
	(3, 31, 'West', NULL, 400, 25, 54.71, 36.66, 1.701),
	(3, 32, 'West', NULL, 400, 50, 63.13, 42.29, 1.962),
	(3, 33, 'West', NULL, 400, 100, 73.15, 49.01, 2.274),
	(3, 34, 'West', NULL, 400, 200, 76.51, 51.26, 2.379),
	(3, 35, 'West', NULL, 400, 1000, 91.43, 61.26, 2.842),
	(3, 36, 'West', NULL, 400, 2000, 95.09, 63.71, 2.956),
	(3, 37, 'West', NULL, 400, 10000, 106.06, 71.06, 3.297),
	(3, 38, 'West', NULL, 1000, 10, 39.34, 26.24, 1.18),
	(3, 39, 'West', NULL, 1000, 25, 56.7, 37.82, 1.701),
	(3, 40, 'West', NULL, 1000, 50, 65.42, 43.63, 1.962),
	(3, 41, 'West', NULL, 1000, 100, 75.8, 50.56, 2.274),
	(3, 42, 'West', NULL, 1000, 200, 79.29, 52.88, 2.379),
	(3, 43, 'West', NULL, 1000, 1000, 94.75, 63.2, 2.842),
	(3, 44, 'West', NULL, 1000, 2000, 98.54, 65.73, 2.956),
	(3, 45, 'West', NULL, 1000, 10000, 109.91, 73.31, 3.297),
	(3, 46, 'West Central', NULL, 100, 10, 37.54, 28.53, 1.408),
	(3, 47, 'West Central', NULL, 100, 25, 47.22, 35.89, 1.771),
	(3, 48, 'West Central', NULL, 100, 50, 53.26, 40.48, 1.997),
	(3, 49, 'West Central', NULL, 100, 100, 56.96, 43.29, 2.136),
	(3, 50, 'West Central', NULL, 100, 200, 62.54, 47.53, 2.345),
	(3, 51, 'West Central', NULL, 100, 1000, 71.2, 54.11, 2.67),
	(3, 52, 'West Central', NULL, 100, 2000, 74.05, 56.28, 2.777),
	(3, 53, 'West Central', NULL, 100, 10000, 82.59, 62.77, 3.097),
	(3, 54, 'West Central', NULL, 200, 10, 43.17, 29.79, 1.408),
	(3, 55, 'West Central', NULL, 200, 25, 54.3, 37.47, 1.771),
	(3, 56, 'West Central', NULL, 200, 50, 61.25, 42.26, 1.997),
	(3, 57, 'West Central', NULL, 200, 100, 65.5, 45.2, 2.136),
	(3, 58, 'West Central', NULL, 200, 200, 71.92, 49.63, 2.345),
	(3, 59, 'West Central', NULL, 200, 1000, 81.88, 56.5, 2.67),
	(3, 60, 'West Central', NULL, 200, 2000, 85.16, 58.76, 2.777),
	(3, 61, 'West Central', NULL, 200, 10000, 94.98, 65.54, 3.097),
	(3, 62, 'West Central', NULL, 300, 10, 44.57, 30.09, 1.408),
	(3, 63, 'West Central', NULL, 300, 25, 56.07, 37.85, 1.771),
	(3, 64, 'West Central', NULL, 300, 50, 63.24, 42.69, 1.997),
	(3, 65, 'West Central', NULL, 300, 100, 67.64, 45.66, 2.136),
	(3, 66, 'West Central', NULL, 300, 200, 74.27, 50.13, 2.345),
	(3, 67, 'West Central', NULL, 300, 1000, 84.55, 57.07, 2.67),
	(3, 68, 'West Central', NULL, 300, 2000, 87.93, 59.35, 2.777),
	(3, 69, 'West Central', NULL, 300, 10000, 98.08, 66.2, 3.097),
	(3, 70, 'West Central', NULL, 400, 10, 45.28, 30.34, 1.408),
	(3, 71, 'West Central', NULL, 400, 25, 56.96, 38.16, 1.771),
	(3, 72, 'West Central', NULL, 400, 50, 64.24, 43.04, 1.997),
	(3, 73, 'West Central', NULL, 400, 100, 68.71, 46.03, 2.136),
	(3, 74, 'West Central', NULL, 400, 200, 75.44, 50.55, 2.345),
	(3, 75, 'West Central', NULL, 400, 1000, 85.88, 57.54, 2.67),
	(3, 76, 'West Central', NULL, 400, 2000, 89.32, 59.84, 2.777),
	(3, 77, 'West Central', NULL, 400, 10000, 99.63, 66.75, 3.097),
	(3, 78, 'West Central', NULL, 1000, 10, 46.92, 31.3, 1.408),
	(3, 79, 'West Central', NULL, 1000, 25, 59.02, 39.37, 1.771),
	(3, 80, 'West Central', NULL, 1000, 50, 66.57, 44.4, 1.997),
	(3, 81, 'West Central', NULL, 1000, 100, 71.2, 47.49, 2.136),
	(3, 82, 'West Central', NULL, 1000, 200, 78.18, 52.14, 2.345),
	(3, 83, 'West Central', NULL, 1000, 1000, 89, 59.36, 2.67),
	(3, 84, 'West Central', NULL, 1000, 2000, 92.56, 61.74, 2.777),
	(3, 85, 'West Central', NULL, 1000, 10000, 103.24, 68.86, 3.097),
	(3, 86, 'East', NULL, 100, 10, 37.9, 28.8, 1.421),
	(3, 87, 'East', NULL, 100, 25, 46.7, 35.49, 1.751),
	(3, 88, 'East', NULL, 100, 50, 51.32, 39.01, 1.925),
	(3, 89, 'East', NULL, 100, 100, 56.4, 42.86, 2.115),
	(3, 90, 'East', NULL, 100, 200, 59.61, 45.31, 2.236),
	(3, 91, 'East', NULL, 100, 1000, 70.5, 53.58, 2.644),
	(3, 92, 'East', NULL, 100, 2000, 73.32, 55.72, 2.75),
	(3, 93, 'East', NULL, 100, 10000, 81.78, 62.15, 3.067),
	(3, 94, 'East', NULL, 200, 10, 43.59, 30.07, 1.421),
	(3, 95, 'East', NULL, 200, 25, 53.7, 37.06, 1.751),
	(3, 96, 'East', NULL, 200, 50, 59.02, 40.73, 1.925),
	(3, 97, 'East', NULL, 200, 100, 64.86, 44.75, 2.115),
	(3, 98, 'East', NULL, 200, 200, 68.56, 47.3, 2.236),
	(3, 99, 'East', NULL, 200, 1000, 81.08, 55.94, 2.644),
	(3, 100, 'East', NULL, 200, 2000, 84.32, 58.18, 2.75),
	(3, 101, 'East', NULL, 200, 10000, 94.05, 64.89, 3.067),
	(3, 102, 'East', NULL, 300, 10, 45.01, 30.38, 1.421),
	(3, 103, 'East', NULL, 300, 25, 55.46, 37.43, 1.751),
	(3, 104, 'East', NULL, 300, 50, 60.95, 41.14, 1.925),
	(3, 105, 'East', NULL, 300, 100, 66.97, 45.21, 2.115),
	(3, 106, 'East', NULL, 300, 200, 70.79, 47.78, 2.236),
	(3, 107, 'East', NULL, 300, 1000, 83.72, 56.51, 2.644),
	(3, 108, 'East', NULL, 300, 2000, 87.07, 58.77, 2.75),
	(3, 109, 'East', NULL, 300, 10000, 97.11, 65.55, 3.067),
	(3, 110, 'East', NULL, 400, 10, 45.72, 30.63, 1.421),
	(3, 111, 'East', NULL, 400, 25, 56.33, 37.74, 1.751),
	(3, 112, 'East', NULL, 400, 50, 61.91, 41.48, 1.925),
	(3, 113, 'East', NULL, 400, 100, 68.03, 45.58, 2.115),
	(3, 114, 'East', NULL, 400, 200, 71.91, 48.18, 2.236),
	(3, 115, 'East', NULL, 400, 1000, 85.04, 56.98, 2.644),
	(3, 116, 'East', NULL, 400, 2000, 88.44, 59.26, 2.75),
	(3, 117, 'East', NULL, 400, 10000, 98.65, 66.09, 3.067),
	(3, 118, 'East', NULL, 1000, 10, 47.38, 31.6, 1.421),
	(3, 119, 'East', NULL, 1000, 25, 58.37, 38.94, 1.751),
	(3, 120, 'East', NULL, 1000, 50, 64.16, 42.79, 1.925),
	(3, 121, 'East', NULL, 1000, 100, 70.5, 47.02, 2.115),
	(3, 122, 'East', NULL, 1000, 200, 74.52, 49.7, 2.236),
	(3, 123, 'East', NULL, 1000, 1000, 88.12, 58.78, 2.644),
	(3, 124, 'East', NULL, 1000, 2000, 91.65, 61.13, 2.75),
	(3, 125, 'East', NULL, 1000, 10000, 102.22, 68.18, 3.067);

INSERT INTO hazard_set VALUES
	(1, '2INT-MET', 1, true, NULL, NULL, '2026-12-22 11:12:22'),
	(2, 'RP2A', 1, true, NULL, NULL, '2026-12-22 11:12:22'),
	(3, 'Ours', 1, true, 'curves.csv', '83b314530af309f9cca7cc63f389a94234a2b5b987858519f121c02afb7bbf50', '2026-12-22 11:12:45');

INSERT INTO header_mapping VALUES
	(3, 'strength', 'rsr');

INSERT INTO hurricane VALUES
	('Grand Island', 1948, 2, true),
	('Carla', 1961, 3, true),
	('Hilda', 1964, 14, true),
	('Betsy', 1965, 8, true),
	('Camille', 1969, 3, true),
	('Carmen', 1974, 2, true),
	('Frederic', 1979, 3, false),
	('Juan', 1985, 3, false),
	('Andrew', 1992, 40, false),
	('Lili', 2002, 7, false),
	('Ivan', 2004, 7, false),
	('Katrina', 2005, 47, false),
	('Rita', 2005, 69, false),
	('Gustav', 2008, 2, false),
	('Ike', 2008, 60, false);

INSERT INTO input_problem VALUES
	(3, 0, 'error', 'unreadable', 'study_platforms.csv!B9', 'RSR "UR<1" is not a number. Give a single number.', 'rsr', 'UR<1', 7),
	(3, 1, 'error', 'unreadable', 'study_platforms.csv!B10', 'RSR "UR<1" is not a number. Give a single number.', 'rsr', 'UR<1', 8),
	(3, 2, 'error', 'unreadable', 'study_platforms.csv!B15', 'RSR "UR<1" is not a number. Give a single number.', 'rsr', 'UR<1', 13),
	(3, 3, 'error', 'unreadable', 'study_platforms.csv!B18', 'RSR "UR<1" is not a number. Give a single number.', 'rsr', 'UR<1', 16),
	(4, 0, 'error', 'unreadable', 'messy.csv!J8', 'water depth "deep" is not a number. Give feet, or metres as "61 m".', 'water_depth_ft', 'deep', 5),
	(4, 1, 'error', 'unreadable', 'messy.csv!L6', 'RSR "UR<1" is not a number. Give a single number.', 'rsr', 'UR<1', 3),
	(4, 2, 'warning', 'repeated row', 'messy.csv!14:14', 'repeats platform "017" of messy.csv!13:13, so the two were taken as one.', NULL, NULL, 10),
	(5, 0, 'error', 'unreadable', 'messy.csv!J8', 'water depth "deep" is not a number. Give feet, or metres as "61 m".', 'water_depth_ft', 'deep', 5),
	(5, 1, 'warning', 'repeated row', 'messy.csv!14:14', 'repeats platform "017" of messy.csv!13:13, so the two were taken as one.', NULL, NULL, 10),
	(5, 2, 'error', 'unreadable', 'pushovers.csv!B4', 'RSR "n.b." is not a number. Give a single number.', 'rsr', 'n.b.', 0),
	(5, 3, 'warning', 'unmatched id', 'pushovers.csv!A5', '"099" matches no platform of the snapshot, so its row was not used.', NULL, '099', NULL);

INSERT INTO platform VALUES
	(1, 1, 'P-01'),
	(2, 1, 'P-02'),
	(3, 1, 'P-03'),
	(4, 1, 'P-04'),
	(5, 1, 'P-05'),
	(6, 1, 'P-06'),
	(7, 2, 'R1'),
	(8, 2, 'R2'),
	(9, 2, 'R3'),
	(10, 2, 'R4'),
	(11, 2, 'R5'),
	(12, 2, 'R6'),
	(13, 2, 'R7'),
	(14, 2, 'R8'),
	(15, 2, 'R9'),
	(16, 2, 'R10'),
	(17, 2, 'R11'),
	(18, 2, 'R12'),
	(19, 2, 'R13'),
	(20, 2, 'R14'),
	(21, 2, 'R15'),
	(22, 2, 'R16'),
	(23, 2, 'R17'),
	(24, 2, 'R18'),
	(25, 2, 'R19'),
	(26, 3, '007'),
	(27, 3, '008'),
	(28, 3, '009'),
	(29, 3, '010'),
	(30, 3, '011'),
	(31, 3, '012'),
	(32, 3, '013'),
	(33, 3, '014'),
	(34, 3, '015'),
	(35, 3, '016'),
	(36, 3, '017');

INSERT INTO platform_record VALUES
	(1, 0, 1, 'Avocet', 'Example Oil', NULL, NULL, NULL, 'L1', 'Central', 29.1, -88.6, 275, 49, 1.05, 250000000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1974-01-01', NULL, 0, 3, NULL),
	(1, 1, 2, 'Bittern', 'Example Oil', NULL, NULL, NULL, 'L2', 'Central', 29, -88.9, 200, 48, 1.2, 120000000, NULL, NULL, NULL, NULL, 0.59, 5.98, 2.06, 0.013, '1973-01-01', NULL, 0, 4, NULL),
	(1, 2, 3, 'Curlew', 'Example Oil', NULL, NULL, NULL, 'L3', 'West Central', 28.4, -91.5, 150, 44, 1.1, 30000000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1968-01-01', NULL, 0, 5, NULL),
	(1, 3, 4, 'Dunlin', 'Sample Gas', NULL, NULL, NULL, 'L1', 'West', 27.8, -96.2, 300, 58, 1.8, 400000000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1998-01-01', NULL, 0, 6, NULL),
	(1, 4, 5, 'Egret', 'Sample Gas', NULL, NULL, NULL, 'L2', NULL, 28.6, -89.8, 250, 52, 1.5, 90000000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1986-01-01', NULL, 0, 7, NULL),
	(2, 0, 1, 'Avocet', 'Example Oil', NULL, NULL, NULL, 'L1', 'Central', 29.1, -88.6, 275, 49, 1.45, 250000000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1974-01-01', NULL, 0, 3, NULL),
	(2, 1, 2, 'Bittern', 'Example Oil', NULL, NULL, NULL, 'L2', 'Central', 29, -88.9, 200, 48, 1.2, 120000000, NULL, NULL, NULL, NULL, 0.59, 5.98, 2.06, 0.013, '1973-01-01', NULL, 0, 4, NULL),
	(2, 2, 3, 'Curlew', 'Example Oil', NULL, NULL, NULL, 'L3', 'West Central', 28.4, -91.5, 150, 44, 1.1, 30000000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1968-01-01', '2025-06-30', 0, 5, NULL),
	(2, 3, 4, 'Dunlin', 'Sample Gas', NULL, NULL, NULL, 'L1', 'West', 27.8, -96.2, 300, 58, 1.8, 400000000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1998-01-01', NULL, 0, 6, NULL),
	(2, 4, 5, 'Egret North', 'Sample Gas', NULL, NULL, NULL, 'L2', NULL, 28.6, -89.8, 250, 52, 1.5, 90000000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1986-01-01', NULL, 0, 7, NULL),
	(2, 5, 6, 'Fulmar', 'Sample Gas', NULL, NULL, NULL, 'L1', 'Central', 28.9, -88.2, 400, 72, 1.9, 600000000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2025-04-15', NULL, 0, 8, NULL),
	(3, 0, 7, 'R1', NULL, 'MC', NULL, '8-P', NULL, 'West Central-Central Transition', NULL, NULL, 425, 49, 1.42, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1970-01-01', NULL, 0, 2, '{"LONG FRAME": "/", "TRAN FRAME": "/K", "SLOTS": 24.0, "Published pf": 0.0017}'),
	(3, 1, 8, 'R2', NULL, 'MP', NULL, '4-P', NULL, 'Central', NULL, NULL, 125, 48, 3.4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1980-01-01', NULL, 0, 3, '{"LONG FRAME": "X", "TRAN FRAME": "X", "SLOTS": 12.0, "Published pf": 1.8e-18}'),
	(3, 2, 9, 'R3', NULL, 'MP', NULL, '4-P-SK', NULL, 'Central', NULL, NULL, 275, 50, 1.79, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 4, '{"LONG FRAME": "XH", "TRAN FRAME": "XH", "SLOTS": 24.0, "Published pf": 0.0005}'),
	(3, 3, 10, 'R4', NULL, 'MP', NULL, 'OTHER', NULL, 'Central', NULL, NULL, 275, 50, 1.55, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 5, '{"LONG FRAME": "KH", "TRAN FRAME": "/KH", "SLOTS": 0.0, "Published pf": 0.0012}'),
	(3, 4, 11, 'R5', NULL, 'SP', NULL, 'TRI', NULL, 'Central', NULL, NULL, 525, 51.9, 1.31, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 6, '{"LONG FRAME": "/XH", "TRAN FRAME": "/XH", "SLOTS": 6.0, "Published pf": 0.0025}'),
	(3, 5, 12, 'R6', NULL, 'SP', NULL, '8-P', NULL, 'Central', NULL, NULL, 275, 49, 1.05, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1970-01-01', NULL, 0, 7, '{"LONG FRAME": "K", "TRAN FRAME": "K", "SLOTS": 40.0, "Published pf": 0.0034}'),
	(3, 6, 13, 'R7', NULL, 'SP', NULL, '4-P SK', NULL, 'Central', NULL, NULL, 475, NULL, 1.25, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 8, '{"LONG FRAME": "XH", "TRAN FRAME": "XH", "SLOTS": 21.0, "Published pf": 0.0031}'),
	(3, 7, 14, 'R8', NULL, 'SP', NULL, '8P-SK', NULL, 'Central', NULL, NULL, 450, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1970-01-01', NULL, 0, 9, '{"LONG FRAME": "/H,XH,KH", "TRAN FRAME": "XH", "SLOTS": 29.0, "Published pf": "NA"}'),
	(3, 8, 15, 'R9', NULL, 'SP', NULL, '8P-SK', NULL, 'Central', NULL, NULL, 450, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1980-01-01', NULL, 0, 10, '{"LONG FRAME": "/H,XH,KH", "TRAN FRAME": "XH", "SLOTS": 24.0, "Published pf": "NA"}'),
	(3, 9, 16, 'R10', NULL, 'ST', NULL, '4-P', NULL, 'West Central-Central Transition', NULL, NULL, 475, NULL, 2.35, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2000-01-01', NULL, 0, 11, '{"LONG FRAME": "XH", "TRAN FRAME": "KH", "SLOTS": 8.0, "Published pf": 0.0005}'),
	(3, 10, 17, 'R11', NULL, 'VK', NULL, '4-P', NULL, 'Central', NULL, NULL, 125, 52, 1.26, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 12, '{"LONG FRAME": "XH", "TRAN FRAME": "XH", "SLOTS": 6.0, "Published pf": 0.0026}'),
	(3, 11, 18, 'R12', NULL, 'VK', NULL, 'B-CAS', NULL, 'Central', NULL, NULL, 125, 52, 1.26, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2000-01-01', NULL, 0, 13, '{"LONG FRAME": "N", "TRAN FRAME": "N", "SLOTS": 3.0, "Published pf": 0.0026}'),
	(3, 12, 19, 'R13', NULL, 'VK', NULL, '4-P', NULL, 'Central', NULL, NULL, 725, 49, 1.66, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 14, '{"LONG FRAME": "X", "TRAN FRAME": "X", "SLOTS": 10.0, "Published pf": 0.0009}'),
	(3, 13, 20, 'R14', NULL, 'WD', NULL, '4P', NULL, 'West-West Central Transition', NULL, NULL, 125, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2000-01-01', NULL, 0, 15, '{"LONG FRAME": "/H", "TRAN FRAME": "/H", "SLOTS": 0.0, "Published pf": "NA"}'),
	(3, 14, 21, 'R15', NULL, 'WD', NULL, '4-P-SK', NULL, 'West Central-Central Transition', NULL, NULL, 375, 49, 1.53, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 16, '{"LONG FRAME": "XH", "TRAN FRAME": "XH", "SLOTS": 0.0, "Published pf": 0.0012}'),
	(3, 15, 22, 'R16', NULL, 'WD', NULL, '4-P', NULL, 'West Central-Central Transition', NULL, NULL, 375, 49, 1.94, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 17, '{"LONG FRAME": "XH", "TRAN FRAME": "XH", "SLOTS": 0.0, "Published pf": 0.0002}'),
	(3, 16, 23, 'R17', NULL, 'WD', NULL, '6-P', NULL, 'West Central-Central Transition', NULL, NULL, 150, 48, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1970-01-01', NULL, 0, 18, '{"LONG FRAME": "XH, KH", "TRAN FRAME": "XH, KH", "SLOTS": 12.0, "Published pf": "NA"}'),
	(3, 17, 24, 'R18', NULL, 'EC', NULL, '4-P', NULL, 'West Central', NULL, NULL, 200, 40, 1.51, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1970-01-01', NULL, 0, 19, '{"LONG FRAME": "KH", "TRAN FRAME": "KH", "SLOTS": 12.0, "Published pf": 0.0015}'),
	(3, 18, 25, 'R19', NULL, 'SS', NULL, '4-P', NULL, 'West Central', NULL, NULL, 100, 35.2, 1.42, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1970-01-01', NULL, 0, 20, '{"LONG FRAME": "/H", "TRAN FRAME": "/H", "SLOTS": 0.0, "Published pf": 0.0022}'),
	(4, 0, 26, 'Alder', 'Example Oil', 'MP', '41', 'FIXED', NULL, 'Central', 29.2, -88.8, 210, 50, 1.31, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1971-01-01', NULL, 0, 3, '{"Manned 24 Hr": "Y", "Status": "Producing", "Last survey": "2021-05-04", "Slots": 12.0}'),
	(4, 1, 27, 'Birch', 'Example Oil', 'SS', '113', 'CAIS', NULL, 'West Central', 28.8, -90.9, 35, 42, 1.2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1964-01-01', NULL, 0, 4, '{"Manned 24 Hr": "N", "Status": "Shut in", "Last survey": "2019-11-30", "Slots": 1.0}'),
	(4, 2, 28, 'Cedar', 'Example Oil', 'SP', '60', 'FIXED', NULL, 'Central', 29, -88.9, 60, NULL, 1.7, NULL, NULL, 'RP2A', NULL, NULL, NULL, NULL, NULL, NULL, '1982-01-01', NULL, 0, 5, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 18.0}'),
	(4, 3, 29, 'Dogwood', 'Sample Gas', 'EI', '330', 'FIXED', NULL, NULL, 28.2, -91.7, 248, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1969-01-01', NULL, 0, 6, '{"Manned 24 Hr": "N", "Status": "Idle", "Last survey": "2020-02-14", "Slots": 24.0}'),
	(4, 4, 30, 'Elm', 'Sample Gas', 'WC', '45', 'WP', NULL, 'West Central', 29.6, -93.5, 40, 45, 1.7, NULL, NULL, NULL, 'jacket', NULL, 0.96, 3.99, 1.85, 0.054, '1977-01-01', NULL, 0, 7, '{"Manned 24 Hr": "N", "Status": "Producing", "Slots": 2.0}'),
	(4, 5, 31, 'Fir', 'Sample Gas', 'MC', '20', 'FIXED', NULL, 'Central', 28.9, -89, NULL, 52, 1.5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 8, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 8.0}'),
	(4, 6, 32, 'Gum', 'Sample Gas', 'GC', '205', 'SPAR', NULL, 'Central', 27.8, -90.5, 2590, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1998-01-01', NULL, 0, 9, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 20.0}'),
	(4, 7, 33, 'Hazel', 'Sample Gas', 'HI', '22', 'FIXED', NULL, 'West', 29.4, -95.1, 90, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1958-01-01', '2004-01-01', 0, 10, '{"Manned 24 Hr": "N", "Status": "Removed", "Slots": 4.0}'),
	(4, 8, 34, 'Ironwood', 'Example Oil', NULL, NULL, 'FIXED', NULL, 'Northern North Sea', 61, 1.7, 470, NULL, 1.6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1976-01-01', NULL, 0, 11, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 40.0}'),
	(4, 9, 35, 'Juniper', 'Example Oil', 'VK', '900', 'FIXED', NULL, 'Central', 29.1, -88.7, 340, 55, NULL, NULL, NULL, NULL, NULL, 9500, 0.59, 5.98, 2.06, 0.013, '1993-01-01', NULL, 0, 12, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 16.0}'),
	(4, 10, 36, 'Larch', 'Example Oil', 'WD', '73', 'FIXED', NULL, NULL, 28.9, -89.7, 170, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1975-01-01', NULL, 0, 13, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 24.0}'),
	(5, 0, 26, 'Alder', 'Example Oil', 'MP', '41', 'FIXED', NULL, 'Central', 29.2, -88.8, 210, 50, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1971-01-01', NULL, 0, 3, '{"Manned 24 Hr": "Y", "Status": "Producing", "Last survey": "2021-05-04", "Slots": 12.0, "Checked by": "Example Engineering"}'),
	(5, 1, 27, 'Birch', 'Example Oil', 'SS', '113', 'CAIS', NULL, 'West Central', 28.8, -90.9, 35, 42, 1.2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1964-01-01', NULL, 0, 4, '{"Manned 24 Hr": "N", "Status": "Shut in", "Last survey": "2019-11-30", "Slots": 1.0}'),
	(5, 2, 28, 'Cedar', 'Example Oil', 'SP', '60', 'FIXED', NULL, 'Central', 29, -88.9, 60, NULL, 1.7, NULL, NULL, 'RP2A', NULL, NULL, NULL, NULL, NULL, NULL, '1982-01-01', NULL, 0, 5, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 18.0}'),
	(5, 3, 29, 'Dogwood', 'Sample Gas', 'EI', '330', 'FIXED', NULL, NULL, 28.2, -91.7, 248, NULL, 1.45, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1969-01-01', NULL, 0, 6, '{"Manned 24 Hr": "N", "Status": "Idle", "Last survey": "2020-02-14", "Slots": 24.0, "Checked by": "Example Engineering"}'),
	(5, 4, 30, 'Elm', 'Sample Gas', 'WC', '45', 'WP', NULL, 'West Central', 29.6, -93.5, 40, 45, 1.7, NULL, NULL, NULL, 'jacket', NULL, 0.96, 3.99, 1.85, 0.054, '1977-01-01', NULL, 0, 7, '{"Manned 24 Hr": "N", "Status": "Producing", "Slots": 2.0}'),
	(5, 5, 31, 'Fir', 'Sample Gas', 'MC', '20', 'FIXED', NULL, 'Central', 28.9, -89, NULL, 52, 1.5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1990-01-01', NULL, 0, 8, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 8.0}'),
	(5, 6, 32, 'Gum', 'Sample Gas', 'GC', '205', 'SPAR', NULL, 'Central', 27.8, -90.5, 2590, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1998-01-01', NULL, 0, 9, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 20.0}'),
	(5, 7, 33, 'Hazel', 'Sample Gas', 'HI', '22', 'FIXED', NULL, 'West', 29.4, -95.1, 90, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1958-01-01', '2004-01-01', 0, 10, '{"Manned 24 Hr": "N", "Status": "Removed", "Slots": 4.0}'),
	(5, 8, 34, 'Ironwood', 'Example Oil', NULL, NULL, 'FIXED', NULL, 'Northern North Sea', 61, 1.7, 470, NULL, 1.6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1976-01-01', NULL, 0, 11, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 40.0}'),
	(5, 9, 35, 'Juniper', 'Example Oil', 'VK', '900', 'FIXED', NULL, 'Central', 29.1, -88.7, 340, 55, NULL, NULL, NULL, NULL, NULL, 9500, 0.59, 5.98, 2.06, 0.013, '1993-01-01', NULL, 0, 12, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 16.0}'),
	(5, 10, 36, 'Larch', 'Example Oil', 'WD', '73', 'FIXED', NULL, NULL, 28.9, -89.7, 170, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '1975-01-01', NULL, 0, 13, '{"Manned 24 Hr": "Y", "Status": "Producing", "Slots": 24.0}');

INSERT INTO portfolio VALUES
	(1, 'default'),
	(2, 'study'),
	(3, 'messy');

INSERT INTO reliability_target VALUES
	('stiff-low', 'Stiff 2009', 'Gulf of Mexico fixed platforms, low end', 0.0002, true),
	('stiff-high', 'Stiff 2009', 'Gulf of Mexico fixed platforms, high end', 0.001, true),
	('stahl-high-consequence', 'Stahl et al. 2000', 'Gulf of Mexico, high consequence', 0.0005, true),
	('stahl-low-consequence', 'Stahl et al. 2000', 'Gulf of Mexico, low consequence', 0.002, true),
	('thic-california', 'THIC 1992', 'Offshore California, seismic, existing', 0.001, true),
	('stahl-north-sea', 'Stahl 1986', 'North Sea, manned', 0.0005, true),
	('iso-19901-2', 'ISO 19901-2:2004', 'Seismic design', 0.0004, true),
	('iso-19902', 'ISO 19902:2008', 'Metocean, steel structures (as the study quotes it)', 1e-05, true),
	('efthymiou-l1', 'Efthymiou 1997', 'Exposure level L1', 3e-05, true),
	('efthymiou-l2', 'Efthymiou 1997', 'Exposure level L2', 0.0005, true),
	('manned', 'saved by the user', 'life safety, with safety_cost 2200000.0, failure_cost 29000000.0, people 50.0, gdp 14149.0, work 0.1', 0.0009092866687414934, false);

INSERT INTO result VALUES
	(1, 0, 1, 1.05, 0.003, 0.008546954993335461, 0.008956541697907243, 147.0244839681593, -9.522499999999994, 24.505692126805766, 1.05, 'Central', 'generic', 'above', NULL, 'low_deck', NULL, 1.2689597900603202, NULL, NULL),
	(1, 1, 1, 1.2, 0.003, 0.005244062314033088, 0.004824693105502948, 217.01480754882306, -10.080000000000005, 23.400531297711925, 1.2, 'Central', 'detailed', 'above', NULL, NULL, NULL, 1.450490186190698, 56.17564557371925, 1.4956453198801993),
	(1, 2, 1, 1.1, 0.003, 0.007833150593711601, 0.006932244249409729, 141.38006352838178, -0.24500000000000455, 94.19372600453659, 1.1, 'West Central', 'generic', 'above', NULL, 'low_deck', NULL, 1.3498447364257704, NULL, NULL),
	(1, 3, 1, 1.8, 0.003, 0.00043333486883319165, 0.00043583685670778977, 3128.582465685563, 9.39, 641.8799232287972, 1.8000000000000003, 'West', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(1, 4, 1, 1.5, 0.003, 0.0013814111291567982, 0.0014042412653539073, 810.4919569472482, -2.4915000000000234, 60.56547783978186, 1.5, 'West Central-Central Transition', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(2, 0, 2, 1.45, 0.003, 0.0015821776933076016, 0.0015897108443247061, 701.3770493734402, -9.522499999999994, 24.505692126805766, 1.45, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(2, 1, 2, 1.2, 0.003, 0.005244062314033088, 0.004824693105502948, 217.01480754882306, -10.080000000000005, 23.400531297711925, 1.2, 'Central', 'detailed', 'above', NULL, NULL, NULL, 1.450490186190698, 56.17564557371925, 1.4956453198801993),
	(2, 3, 2, 1.8, 0.003, 0.00043333486883319165, 0.00043583685670778977, 3128.582465685563, 9.39, 641.8799232287972, 1.8000000000000003, 'West', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(2, 4, 2, 1.5, 0.003, 0.0013814111291567982, 0.0014042412653539073, 810.4919569472482, -2.4915000000000234, 60.56547783978186, 1.5, 'West Central-Central Transition', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(2, 5, 2, 1.9, 0.003, 0.00024167855487773556, 0.0002661601725250709, 7033.005078632747, 12.84000000000001, 775.5064202658821, 1.9, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(3, 0, 2, 1.45, 0.0005, 0.0015821776933076016, 0.0015897108443247061, 701.3770493734402, -9.522499999999994, 24.505692126805766, 1.45, 'Central', 'generic', 'above', NULL, 'low_deck', NULL, 1.7472041462404597, NULL, NULL),
	(3, 1, 2, 1.2, 0.003, 0.005244062314033088, 0.004824693105502948, 217.01480754882306, -10.080000000000005, 23.400531297711925, 1.2, 'Central', 'detailed', 'above', NULL, NULL, NULL, 1.450490186190698, 56.17564557371925, 1.4956453198801993),
	(3, 3, 2, 1.8, 0.0005, 0.00043333486883319165, 0.00043583685670778977, 3128.582465685563, 9.39, 641.8799232287972, 1.8000000000000003, 'West', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(3, 4, 2, 1.5, 0.003, 0.0013814111291567982, 0.0014042412653539073, 810.4919569472482, -2.4915000000000234, 60.56547783978186, 1.5, 'West Central-Central Transition', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(3, 5, 2, 1.9, 0.0005, 0.00024167855487773556, 0.0002661601725250709, 7033.005078632747, 12.84000000000001, 775.5064202658821, 1.9, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(4, 0, 3, 1.42, 0.003, 0.001924851807536023, 0.0019181366447374125, 598.5507508717504, -3.6643749999999926, 48.05882277393231, 1.4200000000000002, 'West Central-Central Transition', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(4, 1, 3, 3.4, 0.003, 1.7939958399538185e-07, 1.9150457184052384e-07, 18381642.16460516, -8.242500000000007, 27.16111628289987, 3.4, 'Central', 'generic', 'below', NULL, 'extrapolated,breaking,low_deck', NULL, NULL, NULL, NULL),
	(4, 2, 3, 1.79, 0.003, 0.00041119789982278646, 0.0004585740211606615, 3656.5969799558807, -8.522499999999994, 27.34329737065573, 1.79, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(4, 3, 3, 1.55, 0.003, 0.0011130118993291278, 0.001166675479461009, 961.4301525147729, -8.522499999999994, 27.34329737065573, 1.55, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(4, 4, 3, 1.31, 0.003, 0.0025693944456021676, 0.002504360869257811, 441.35753365245426, -7.649583333333332, 30.99536952324368, 1.31, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(4, 5, 3, 1.05, 0.003, 0.008546954993335461, 0.008956541697907243, 147.0244839681593, -9.522499999999994, 24.505692126805766, 1.05, 'Central', 'generic', 'above', NULL, 'low_deck', NULL, 1.2689597900603202, NULL, NULL),
	(4, 6, 3, 1.25, 0.003, 0.00323083179231484, 0.0030703529732305328, 358.5923462762129, NULL, NULL, 1.25, 'Central', 'generic', 'above', NULL, 'no_deck', NULL, 1.268757999197802, NULL, NULL),
	(4, 7, 3, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'study_platforms.csv!B9: RSR "UR<1" is not a number. Give a single number.', NULL, NULL, NULL, NULL, NULL),
	(4, 8, 3, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'study_platforms.csv!B10: RSR "UR<1" is not a number. Give a single number.', NULL, NULL, NULL, NULL, NULL),
	(4, 9, 3, 2.35, 0.003, 3.813531410130313e-05, 3.8418406392464775e-05, 44149.84154142421, NULL, NULL, 2.35, 'West Central-Central Transition', 'generic', 'below', NULL, 'extrapolated,no_deck', NULL, NULL, NULL, NULL),
	(4, 10, 3, 1.26, 0.003, 0.0031054994025167563, 0.0029674328516734383, 371.2625630731535, -4.242500000000007, 45.63148215031439, 1.26, 'Central', 'generic', 'borderline', NULL, 'low_deck', NULL, 1.2688290195891834, NULL, NULL),
	(4, 11, 3, 1.26, 0.003, 0.0031054994025167563, 0.0029674328516734383, 371.2625630731535, -4.242500000000007, 45.63148215031439, 1.26, 'Central', 'generic', 'borderline', NULL, 'low_deck', NULL, 1.2688290195891834, NULL, NULL),
	(4, 12, 3, 1.66, 0.003, 0.0007267773749387945, 0.0008408864270962923, 1701.577065337344, -11.172916666666666, 22.237176093213698, 1.6600000000000001, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(4, 13, 3, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'West-West Central Transition', NULL, 'not assessed', 'study_platforms.csv!B15: RSR "UR<1" is not a number. Give a single number.', NULL, NULL, NULL, NULL, NULL),
	(4, 14, 3, 1.53, 0.003, 0.0012706486859050898, 0.0013001256997274941, 891.8095082671, -3.487499999999997, 49.11415647075549, 1.53, 'West Central-Central Transition', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(4, 15, 3, 1.94, 0.003, 0.00022352597810124534, 0.00022541805646428137, 6797.5055543326935, -3.487499999999997, 49.11415647075549, 1.94, 'West Central-Central Transition', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(4, 16, 3, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'West Central-Central Transition', NULL, 'not assessed', 'study_platforms.csv!B18: RSR "UR<1" is not a number. Give a single number.', NULL, NULL, NULL, NULL, NULL),
	(4, 17, 3, 1.51, 0.003, 0.0015385980340470772, 0.0015550014516912706, 797.0271670175337, -5.200000000000003, 36.06483440333074, 1.51, 'West Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(4, 18, 3, 1.42, 0.003, 0.0022474087888585586, 0.002275280614454274, 536.9401260997327, -8.089999999999996, 22.96728863069034, 1.42, 'West Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(5, 0, 3, 1.42, 0.003, 0.001924851807536023, 0.0019181366447374125, 598.5507508717504, -3.6643749999999926, 48.05882277393231, 1.4200000000000002, 'West Central-Central Transition', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(5, 1, 3, 3.4, 0.003, 1.7939958399538185e-07, 1.9150457184052384e-07, 18381642.16460516, -8.242500000000007, 27.16111628289987, 3.4, 'Central', 'generic', 'below', NULL, 'extrapolated,breaking,low_deck', NULL, NULL, NULL, NULL),
	(5, 2, 3, 1.79, 0.003, 0.00041119789982278646, 0.0004585740211606615, 3656.5969799558807, -8.522499999999994, 27.34329737065573, 1.79, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(5, 3, 3, 1.55, 0.003, 0.0011130118993291278, 0.001166675479461009, 961.4301525147729, -8.522499999999994, 27.34329737065573, 1.55, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(5, 4, 3, 1.31, 0.003, 0.0025693944456021676, 0.002504360869257811, 441.35753365245426, -7.649583333333332, 30.99536952324368, 1.31, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(5, 5, 3, 1.05, 0.003, 0.008546954993335461, 0.008956541697907243, 147.0244839681593, -9.522499999999994, 24.505692126805766, 1.05, 'Central', 'generic', 'above', NULL, 'low_deck', NULL, 1.2689597900603202, NULL, NULL),
	(5, 6, 3, 1.25, 0.003, 0.00323083179231484, 0.0030703529732305328, 358.5923462762129, NULL, NULL, 1.25, 'Central', 'generic', 'above', NULL, 'no_deck', NULL, 1.268757999197802, NULL, NULL),
	(5, 7, 3, 1.2, 0.003, 0.0039922322306354925, 0.0032639521028684023, 300.27711092228367, NULL, NULL, 1.2, 'Central', 'generic', 'above', NULL, 'no_deck,assumed', 'rsr', 1.2687488700765237, NULL, NULL),
	(5, 8, 3, 1.2, 0.003, 0.0039922322306354925, 0.0032639521028684023, 300.27711092228367, NULL, NULL, 1.2, 'Central', 'generic', 'above', NULL, 'no_deck,assumed', 'rsr', 1.2687488700765237, NULL, NULL),
	(5, 9, 3, 2.35, 0.003, 3.813531410130313e-05, 3.8418406392464775e-05, 44149.84154142421, NULL, NULL, 2.35, 'West Central-Central Transition', 'generic', 'below', NULL, 'extrapolated,no_deck', NULL, NULL, NULL, NULL),
	(5, 10, 3, 1.26, 0.003, 0.0031054994025167563, 0.0029674328516734383, 371.2625630731535, -4.242500000000007, 45.63148215031439, 1.26, 'Central', 'generic', 'borderline', NULL, 'low_deck', NULL, 1.2688290195891834, NULL, NULL),
	(5, 11, 3, 1.26, 0.003, 0.0031054994025167563, 0.0029674328516734383, 371.2625630731535, -4.242500000000007, 45.63148215031439, 1.26, 'Central', 'generic', 'borderline', NULL, 'low_deck', NULL, 1.2688290195891834, NULL, NULL),
	(5, 12, 3, 1.66, 0.003, 0.0007267773749387945, 0.0008408864270962923, 1701.577065337344, -11.172916666666666, 22.237176093213698, 1.6600000000000001, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(5, 13, 3, 1.2, 0.003, 0.004626388529736948, 0.004554043456538912, 248.85034399911927, NULL, NULL, 1.2, 'West-West Central Transition', 'generic', 'above', NULL, 'no_deck,assumed', 'rsr', 1.3086647970311807, NULL, NULL),
	(5, 14, 3, 1.53, 0.003, 0.0012706486859050898, 0.0013001256997274941, 891.8095082671, -3.487499999999997, 49.11415647075549, 1.53, 'West Central-Central Transition', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(5, 15, 3, 1.94, 0.003, 0.00022352597810124534, 0.00022541805646428137, 6797.5055543326935, -3.487499999999997, 49.11415647075549, 1.94, 'West Central-Central Transition', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(5, 16, 3, 1.2, 0.003, 0.004575945454598489, 0.004405304064875975, 255.7653694147616, -2.549999999999997, 57.728164080497514, 1.2, 'West Central-Central Transition', 'generic', 'above', NULL, 'low_deck,assumed', 'rsr', 1.3036196141886516, NULL, NULL),
	(5, 17, 3, 1.51, 0.003, 0.0015385980340470772, 0.0015550014516912706, 797.0271670175337, -5.200000000000003, 36.06483440333074, 1.51, 'West Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(5, 18, 3, 1.42, 0.003, 0.0022474087888585586, 0.002275280614454274, 536.9401260997327, -8.089999999999996, 22.96728863069034, 1.42, 'West Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(6, 0, 4, 1.31, 0.003, 0.0025701130622629575, 0.002505044070842554, 441.1965078166156, -8.138999999999989, 28.47650467698576, 1.31, 'Central', 'generic', 'below', NULL, 'low_deck', NULL, NULL, NULL, NULL),
	(6, 1, 4, 1.2, 0.003, 0.005368117312424753, 0.0054813835341082535, 196.48912468944448, -1.2899999999999991, 72.56491560213861, 1.2, 'West Central', 'generic', 'above', NULL, 'shallow,breaking,low_deck', NULL, 1.3497740176428843, NULL, NULL),
	(6, 2, 4, 1.7, 0.003, 0.011505606413486393, 0.012008389699401201, 97.2191329503064, NULL, NULL, 0.9949535668428438, 'Central', 'generic', 'above', NULL, 'shallow,breaking,no_deck', NULL, 2.1679580180767344, NULL, NULL),
	(6, 3, 4, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'West Central', NULL, 'not assessed', 'messy.csv!L6: RSR "UR<1" is not a number. Give a single number.', NULL, NULL, NULL, NULL, NULL),
	(6, 4, 4, 1.7, 0.003, 0.003263595269886321, 0.0032792025236632453, 318.38622423787194, 1.7100000000000009, 132.38215151576136, 1.7, 'West Central', 'detailed', 'above', NULL, 'shallow,breaking', NULL, 1.7566737747055479, 45.58112016416971, 1.7),
	(6, 5, 4, 1.5, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'messy.csv!J8: water depth "deep" is not a number. Give feet, or metres as "61 m".', NULL, NULL, NULL, NULL, NULL),
	(6, 6, 4, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'messy.csv!F9: "SPAR" is a floating or compliant type, and these methods are for fixed platforms.', NULL, NULL, NULL, NULL, NULL),
	(6, 8, 4, 1.6, 0.003, 0.0002378318871099951, 0.00022776926479679209, NULL, NULL, NULL, 1.6, 'Northern North Sea', 'basin', 'below', NULL, NULL, NULL, NULL, NULL, NULL),
	(6, 9, 4, 1.0022343708195673, 0.003, 0.01017425541872073, 0.010466301795477207, 100.91841441981747, -3.8659999999999997, 49.01516685018922, 1.0022343708195673, 'Central', 'detailed', 'above', NULL, NULL, NULL, 1.4908560244611315, NULL, NULL),
	(6, 10, 4, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'West Central-Central Transition', NULL, 'not assessed', 'messy.csv!L13: RSR is missing.', NULL, NULL, NULL, NULL, NULL),
	(7, 0, 5, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'pushovers.csv!B4: RSR "n.b." is not a number. Give a single number.', NULL, NULL, NULL, NULL, NULL),
	(7, 1, 5, 1.2, 0.003, 0.005368117312424753, 0.0054813835341082535, 196.48912468944448, -1.2899999999999991, 72.56491560213861, 1.2, 'West Central', 'generic', 'above', NULL, 'shallow,breaking,low_deck', NULL, 1.3497740176428843, NULL, NULL),
	(7, 2, 5, 1.7, 0.003, 0.011505606413486393, 0.012008389699401201, 97.2191329503064, NULL, NULL, 0.9949535668428438, 'Central', 'generic', 'above', NULL, 'shallow,breaking,no_deck', NULL, 2.1679580180767344, NULL, NULL),
	(7, 3, 5, 1.45, 0.003, 0.0019830448693721873, 0.0020024270290677918, 613.0956890950397, NULL, NULL, 1.45, 'West Central', 'generic', 'below', NULL, 'no_deck', NULL, NULL, NULL, NULL),
	(7, 4, 5, 1.7, 0.003, 0.003263595269886321, 0.0032792025236632453, 318.38622423787194, 1.7100000000000009, 132.38215151576136, 1.7, 'West Central', 'detailed', 'above', NULL, 'shallow,breaking', NULL, 1.7566737747055479, 45.58112016416971, 1.7),
	(7, 5, 5, 1.5, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'messy.csv!J8: water depth "deep" is not a number. Give feet, or metres as "61 m".', NULL, NULL, NULL, NULL, NULL),
	(7, 6, 5, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'messy.csv!F9: "SPAR" is a floating or compliant type, and these methods are for fixed platforms.', NULL, NULL, NULL, NULL, NULL),
	(7, 8, 5, 1.6, 0.003, 0.0002378318871099951, 0.00022776926479679209, NULL, NULL, NULL, 1.6, 'Northern North Sea', 'basin', 'below', NULL, NULL, NULL, NULL, NULL, NULL),
	(7, 9, 5, 1.0022343708195673, 0.003, 0.01017425541872073, 0.010466301795477207, 100.91841441981747, -3.8659999999999997, 49.01516685018922, 1.0022343708195673, 'Central', 'detailed', 'above', NULL, NULL, NULL, 1.4908560244611315, NULL, NULL),
	(7, 10, 5, NULL, 0.003, NULL, NULL, NULL, NULL, NULL, NULL, 'West Central-Central Transition', NULL, 'not assessed', 'messy.csv!L13: RSR is missing.', NULL, NULL, NULL, NULL, NULL),
	(8, 0, 5, NULL, 0.0009092866687414934, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'pushovers.csv!B4: RSR "n.b." is not a number. Give a single number.', NULL, NULL, NULL, NULL, NULL),
	(8, 1, 5, 1.2, 0.0009092866687414934, 0.006103152670999515, 0.006014175219925951, 196.48912468944448, -1.2899999999999991, 72.56491560213861, 1.2, 'West Central', 'generic', 'above', NULL, 'shallow,breaking,low_deck', NULL, 1.70251113063361, NULL, NULL),
	(8, 2, 5, 1.7, 0.0009092866687414934, 0.008313107324506405, 0.009340388767843018, 135.37776192956696, NULL, NULL, 1.0575679428684785, 'Central', 'generic', 'above', NULL, 'shallow,breaking,no_deck', NULL, 2.587449643789048, NULL, NULL),
	(8, 3, 5, 1.45, 0.0009092866687414934, 0.002401968324596858, 0.002587693890090112, 613.0956890950397, NULL, NULL, 1.45, 'West Central', 'generic', 'above', NULL, 'no_deck', NULL, 1.702632167779636, NULL, NULL),
	(8, 4, 5, 1.7, 0.0009092866687414934, 0.0033903859014302214, 0.0034536580412636952, 318.38622423787194, 1.7100000000000009, 132.38215151576136, 1.7, 'West Central', 'detailed', 'above', NULL, 'shallow,breaking', NULL, 2.685136411481058, 54.873595807986376, 1.7),
	(8, 5, 5, 1.5, 0.0009092866687414934, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'messy.csv!J8: water depth "deep" is not a number. Give feet, or metres as "61 m".', NULL, NULL, NULL, NULL, NULL),
	(8, 6, 5, NULL, 0.0009092866687414934, NULL, NULL, NULL, NULL, NULL, NULL, 'Central', NULL, 'not assessed', 'messy.csv!F9: "SPAR" is a floating or compliant type, and these methods are for fixed platforms.', NULL, NULL, NULL, NULL, NULL),
	(8, 8, 5, 1.6, 0.0009092866687414934, 0.0002378318871099951, 0.00022776926479679209, NULL, NULL, NULL, 1.6, 'Northern North Sea', 'basin', 'below', NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 9, 5, 0.9231791094746332, 0.0009092866687414934, 0.01116935010264432, 0.011315429135083259, 90.79205156329408, -4.200000000000003, 71.7036525526248, 0.9231791094746332, 'Central', 'detailed', 'above', NULL, NULL, NULL, 2.3611300812010034, NULL, NULL),
	(8, 10, 5, NULL, 0.0009092866687414934, NULL, NULL, NULL, NULL, NULL, NULL, 'West Central-Central Transition', NULL, 'not assessed', 'messy.csv!L13: RSR is missing.', NULL, NULL, NULL, NULL, NULL);

INSERT INTO run VALUES
	(1, 1, 1, '2023-12-31', '{"criteria": "2INT-MET", "threshold": {"pf": 0.003, "source": "The Gulf of Mexico''s historical rate, as Energo (2009) rounds it: 238 platforms destroyed from 1979 to 2008 over 89,500 platform-years, or 2.66e-3 a year. The losses came in 9 storms, so the 95% interval is wide: 8.13e-4 to 5.58e-3.", "by_exposure": {}}, "alpha": 2.0, "cov": 0.1, "assume": {}, "versions": {"2INT-MET": 1}}', true, '0.1.0', '2026-12-22 11:12:23', 5, 5, 3, 0, 0.02343891389907014),
	(2, 2, 1, '2025-12-31', '{"criteria": "2INT-MET", "threshold": {"pf": 0.003, "source": "The Gulf of Mexico''s historical rate, as Energo (2009) rounds it: 238 platforms destroyed from 1979 to 2008 over 89,500 platform-years, or 2.66e-3 a year. The losses came in 9 storms, so the 95% interval is wide: 8.13e-4 to 5.58e-3.", "by_exposure": {}}, "alpha": 2.0, "cov": 0.1, "assume": {}, "versions": {"2INT-MET": 1}}', true, '0.1.0', '2026-12-22 11:12:27', 5, 5, 1, 0, 0.008882664560208416),
	(3, 2, 1, '2025-12-31', '{"criteria": "2INT-MET", "threshold": {"pf": 0.003, "source": "Each platform is held to its exposure category''s target (elsewhere:L1 3.00e-5, elsewhere:L2 5.00e-4, gulf:A1 5.00e-4, gulf:A3 2.00e-3, gulf:L1 5.00e-4, gulf:L3 2.00e-3), or to 3.00e-3 where none is set. Targets are policy, not measurements, and have no interval.", "by_exposure": {"gulf:L1": 0.0005, "gulf:A1": 0.0005, "gulf:L3": 0.002, "gulf:A3": 0.002, "elsewhere:L1": 3e-05, "elsewhere:L2": 0.0005}}, "alpha": 2.0, "cov": 0.1, "assume": {}, "versions": {"2INT-MET": 1}}', true, '0.1.0', '2026-12-22 11:12:29', 5, 5, 2, 0, 0.008882664560208416),
	(4, 3, 1, '2009-01-01', '{"criteria": "2INT-MET", "threshold": {"pf": 0.003, "source": "The Gulf of Mexico''s historical rate, as Energo (2009) rounds it: 238 platforms destroyed from 1979 to 2008 over 89,500 platform-years, or 2.66e-3 a year. The losses came in 9 storms, so the 95% interval is wide: 8.13e-4 to 5.58e-3.", "by_exposure": {}}, "alpha": 2.0, "cov": 0.1, "assume": {}, "versions": {"2INT-MET": 1}}', true, '0.1.0', '2026-12-22 11:12:33', 19, 15, 2, 2, 0.030052515218509983),
	(5, 3, 1, '2009-01-01', '{"criteria": "2INT-MET", "threshold": {"pf": 0.003, "source": "The Gulf of Mexico''s historical rate, as Energo (2009) rounds it: 238 platforms destroyed from 1979 to 2008 over 89,500 platform-years, or 2.66e-3 a year. The losses came in 9 storms, so the 95% interval is wide: 8.13e-4 to 5.58e-3.", "by_exposure": {}}, "alpha": 2.0, "cov": 0.1, "assume": {"rsr": 1.2}, "versions": {"2INT-MET": 1}}', true, '0.1.0', '2026-12-22 11:12:35', 19, 19, 6, 2, 0.04723931366411641),
	(6, 4, 1, '2024-06-30', '{"criteria": "2INT-MET", "threshold": {"pf": 0.003, "source": "The Gulf of Mexico''s historical rate, as Energo (2009) rounds it: 238 platforms destroyed from 1979 to 2008 over 89,500 platform-years, or 2.66e-3 a year. The losses came in 9 storms, so the 95% interval is wide: 8.13e-4 to 5.58e-3.", "by_exposure": {}}, "alpha": 2.0, "cov": 0.1, "assume": {}, "versions": {"2INT-MET": 1, "RP2A": 1}}', true, '0.1.0', '2026-12-22 11:12:39', 10, 6, 4, 0, 0.033119519363891146),
	(7, 5, 1, '2025-06-30', '{"criteria": "2INT-MET", "threshold": {"pf": 0.003, "source": "The Gulf of Mexico''s historical rate, as Energo (2009) rounds it: 238 platforms destroyed from 1979 to 2008 over 89,500 platform-years, or 2.66e-3 a year. The losses came in 9 storms, so the 95% interval is wide: 8.13e-4 to 5.58e-3.", "by_exposure": {}}, "alpha": 2.0, "cov": 0.1, "assume": {}, "versions": {"2INT-MET": 1, "RP2A": 1}}', true, '0.1.0', '2026-12-22 11:12:43', 10, 6, 4, 0, 0.03253245117100038),
	(8, 5, 3, '2025-06-30', '{"criteria": "Ours", "threshold": {"pf": 0.0009092866687414934, "source": "The target manned (saved by the user: life safety, with safety_cost 2200000.0, failure_cost 29000000.0, people 50.0, gdp 14149.0, work 0.1). A target is policy, not a measurement, and has no interval.", "by_exposure": {}}, "alpha": 2.0, "cov": 0.15, "assume": {}, "versions": {"Ours": 1, "RP2A": 1}}', true, '0.1.0', '2026-12-22 11:12:49', 10, 6, 5, 0, 0.03161579621128731);

INSERT INTO snapshot VALUES
	(1, 1, '2023-12-31', 'fleet_2023.csv', 'ab9286a2d426910123aa6dd9a6415020010228c2614c938c6736d7ba8f323060', '{"merge": false, "decimal": null, "date_order": null, "encoding": null, "columns": [["", "A", "platform_id", null], ["", "B", "name", null], ["", "C", "operator", null], ["", "D", "exposure_category", null], ["", "E", "region", null], ["", "F", "latitude", null], ["", "G", "longitude", null], ["", "H", "water_depth_ft", "ft"], ["", "I", "deck_height_ft", "ft"], ["", "J", "rsr", null], ["", "K", "c1", null], ["", "L", "c2", null], ["", "M", "c3", null], ["", "N", "c4", null], ["", "O", "consequence", null], ["", "P", "installed", null], ["", "Q", "removed", null]]}', NULL, '0.1.0', '2026-12-22 11:12:22'),
	(2, 1, '2025-12-31', 'fleet_2025.csv', '621a806e0e45e18e03bbd31f1409db80e2495faf8598869c060509aadeb788e8', '{"merge": false, "decimal": null, "date_order": null, "encoding": null, "columns": [["", "A", "platform_id", null], ["", "B", "name", null], ["", "C", "operator", null], ["", "D", "exposure_category", null], ["", "E", "region", null], ["", "F", "latitude", null], ["", "G", "longitude", null], ["", "H", "water_depth_ft", "ft"], ["", "I", "deck_height_ft", "ft"], ["", "J", "rsr", null], ["", "K", "c1", null], ["", "L", "c2", null], ["", "M", "c3", null], ["", "N", "c4", null], ["", "O", "consequence", null], ["", "P", "installed", null], ["", "Q", "removed", null]]}', NULL, '0.1.0', '2026-12-22 11:12:25'),
	(3, 2, '2009-01-01', 'study_platforms.csv', 'aee5f8e9a963eece924703457f16a0e5cabdb5b15b6c74cdc0a49fd7f967932d', '{"merge": false, "decimal": null, "date_order": null, "encoding": null, "columns": [["", "A", "name", null], ["", "B", "rsr", null], ["", "C", "area", null], ["", "D", "region", null], ["", "E", "water_depth_ft", "ft"], ["", "F", "structure_type", null], ["", "G", null, null], ["", "H", null, null], ["", "I", "deck_height_ft", "ft"], ["", "J", "installed", null], ["", "K", null, null], ["", "L", null, null]]}', NULL, '0.1.0', '2026-12-22 11:12:31'),
	(4, 3, '2024-06-30', 'messy.csv', 'ef779a128f6fbaa397500e818d0ee2052cef7faf8d68820da540035770562918', '{"merge": false, "decimal": null, "date_order": null, "encoding": null, "columns": [["", "A", "platform_id", null], ["", "B", "name", null], ["", "C", "operator", null], ["", "D", "area", null], ["", "E", "block", null], ["", "F", "structure_type", null], ["", "G", "region", null], ["", "H", "latitude", null], ["", "I", "longitude", null], ["", "J", "water_depth_ft", "ft"], ["", "K", "deck_height_ft", "ft"], ["", "L", "rsr", null], ["", "M", "rsr_criteria", null], ["", "N", "rsr_basis", null], ["", "O", "capacity_kips", "kips"], ["", "P", "c1", null], ["", "Q", "c2", null], ["", "R", "c3", null], ["", "S", "c4", null], ["", "T", "installed", null], ["", "U", "removed", null], ["", "V", null, null], ["", "W", null, null], ["", "X", null, null], ["", "Y", null, null]]}', NULL, '0.1.0', '2026-12-22 11:12:37'),
	(5, 3, '2025-06-30', 'pushovers.csv', '7cd873c37c1f88b437cc3f2a0ab3b04e7adf3866e31186e949b9304076beddbc', '{"merge": true, "decimal": null, "date_order": null, "encoding": null, "columns": [["", "A", "platform_id", null], ["", "B", "rsr", null], ["", "C", null, null]]}', 4, '0.1.0', '2026-12-22 11:12:41');

INSERT INTO snapshot_column VALUES
	(1, 0, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'A', 'Platform ID', 'platform_id', NULL),
	(1, 1, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'B', 'Name', 'name', NULL),
	(1, 2, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'C', 'Operator', 'operator', NULL),
	(1, 3, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'D', 'Exposure category', 'exposure_category', NULL),
	(1, 4, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'E', 'Region', 'region', NULL),
	(1, 5, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'F', 'Latitude', 'latitude', NULL),
	(1, 6, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'G', 'Longitude', 'longitude', NULL),
	(1, 7, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'H', 'Water depth (ft)', 'water_depth_ft', 'ft'),
	(1, 8, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'I', 'Deck height (ft)', 'deck_height_ft', 'ft'),
	(1, 9, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'J', 'RSR', 'rsr', NULL),
	(1, 10, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'K', 'C1', 'c1', NULL),
	(1, 11, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'L', 'C2', 'c2', NULL),
	(1, 12, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'M', 'C3', 'c3', NULL),
	(1, 13, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'N', 'C4', 'c4', NULL),
	(1, 14, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'O', 'Consequence ($)', 'consequence', NULL),
	(1, 15, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'P', 'Installed', 'installed', NULL),
	(1, 16, 0, 'fleet_2023.csv', 'fleet_2023.csv', 'Q', 'Removed', 'removed', NULL),
	(2, 0, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'A', 'Platform ID', 'platform_id', NULL),
	(2, 1, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'B', 'Name', 'name', NULL),
	(2, 2, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'C', 'Operator', 'operator', NULL),
	(2, 3, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'D', 'Exposure category', 'exposure_category', NULL),
	(2, 4, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'E', 'Region', 'region', NULL),
	(2, 5, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'F', 'Latitude', 'latitude', NULL),
	(2, 6, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'G', 'Longitude', 'longitude', NULL),
	(2, 7, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'H', 'Water depth (ft)', 'water_depth_ft', 'ft'),
	(2, 8, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'I', 'Deck height (ft)', 'deck_height_ft', 'ft'),
	(2, 9, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'J', 'RSR', 'rsr', NULL),
	(2, 10, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'K', 'C1', 'c1', NULL),
	(2, 11, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'L', 'C2', 'c2', NULL),
	(2, 12, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'M', 'C3', 'c3', NULL),
	(2, 13, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'N', 'C4', 'c4', NULL),
	(2, 14, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'O', 'Consequence ($)', 'consequence', NULL),
	(2, 15, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'P', 'Installed', 'installed', NULL),
	(2, 16, 0, 'fleet_2025.csv', 'fleet_2025.csv', 'Q', 'Removed', 'removed', NULL),
	(3, 0, 0, 'study_platforms.csv', 'study_platforms.csv', 'A', 'Name', 'name', NULL),
	(3, 1, 0, 'study_platforms.csv', 'study_platforms.csv', 'B', 'RSR', 'rsr', NULL),
	(3, 2, 0, 'study_platforms.csv', 'study_platforms.csv', 'C', 'Area', 'area', NULL),
	(3, 3, 0, 'study_platforms.csv', 'study_platforms.csv', 'D', '2MET Region', 'region', NULL),
	(3, 4, 0, 'study_platforms.csv', 'study_platforms.csv', 'E', 'WD (ft)', 'water_depth_ft', 'ft'),
	(3, 5, 0, 'study_platforms.csv', 'study_platforms.csv', 'F', 'STR TYP', 'structure_type', NULL),
	(3, 6, 0, 'study_platforms.csv', 'study_platforms.csv', 'G', 'LONG FRAME', NULL, NULL),
	(3, 7, 0, 'study_platforms.csv', 'study_platforms.csv', 'H', 'TRAN FRAME', NULL, NULL),
	(3, 8, 0, 'study_platforms.csv', 'study_platforms.csv', 'I', 'DECK HT (ft)', 'deck_height_ft', 'ft'),
	(3, 9, 0, 'study_platforms.csv', 'study_platforms.csv', 'J', 'VINTAGE', 'installed', NULL),
	(3, 10, 0, 'study_platforms.csv', 'study_platforms.csv', 'K', 'SLOTS', NULL, NULL),
	(3, 11, 0, 'study_platforms.csv', 'study_platforms.csv', 'L', 'Published pf', NULL, NULL),
	(4, 0, 0, 'messy.csv', 'messy.csv', 'A', 'Asset No', 'platform_id', NULL),
	(4, 1, 0, 'messy.csv', 'messy.csv', 'B', 'Name', 'name', NULL),
	(4, 2, 0, 'messy.csv', 'messy.csv', 'C', 'Operator', 'operator', NULL),
	(4, 3, 0, 'messy.csv', 'messy.csv', 'D', 'Area', 'area', NULL),
	(4, 4, 0, 'messy.csv', 'messy.csv', 'E', 'Block', 'block', NULL),
	(4, 5, 0, 'messy.csv', 'messy.csv', 'F', 'Type', 'structure_type', NULL),
	(4, 6, 0, 'messy.csv', 'messy.csv', 'G', 'Region', 'region', NULL),
	(4, 7, 0, 'messy.csv', 'messy.csv', 'H', 'Latitude', 'latitude', NULL),
	(4, 8, 0, 'messy.csv', 'messy.csv', 'I', 'Longitude', 'longitude', NULL),
	(4, 9, 0, 'messy.csv', 'messy.csv', 'J', 'WD (ft)', 'water_depth_ft', 'ft'),
	(4, 10, 0, 'messy.csv', 'messy.csv', 'K', 'Deck (ft)', 'deck_height_ft', 'ft'),
	(4, 11, 0, 'messy.csv', 'messy.csv', 'L', 'Strength', 'rsr', NULL),
	(4, 12, 0, 'messy.csv', 'messy.csv', 'M', 'RSR criteria', 'rsr_criteria', NULL),
	(4, 13, 0, 'messy.csv', 'messy.csv', 'N', 'RSR basis', 'rsr_basis', NULL),
	(4, 14, 0, 'messy.csv', 'messy.csv', 'O', 'Capacity (kips)', 'capacity_kips', 'kips'),
	(4, 15, 0, 'messy.csv', 'messy.csv', 'P', 'C1', 'c1', NULL),
	(4, 16, 0, 'messy.csv', 'messy.csv', 'Q', 'C2', 'c2', NULL),
	(4, 17, 0, 'messy.csv', 'messy.csv', 'R', 'C3', 'c3', NULL),
	(4, 18, 0, 'messy.csv', 'messy.csv', 'S', 'C4', 'c4', NULL),
	(4, 19, 0, 'messy.csv', 'messy.csv', 'T', 'Installed', 'installed', NULL),
	(4, 20, 0, 'messy.csv', 'messy.csv', 'U', 'Removed', 'removed', NULL),
	(4, 21, 0, 'messy.csv', 'messy.csv', 'V', 'Manned 24 Hr', NULL, NULL),
	(4, 22, 0, 'messy.csv', 'messy.csv', 'W', 'Status', NULL, NULL),
	(4, 23, 0, 'messy.csv', 'messy.csv', 'X', 'Last survey', NULL, NULL),
	(4, 24, 0, 'messy.csv', 'messy.csv', 'Y', 'Slots', NULL, NULL),
	(5, 0, 0, 'messy.csv', 'messy.csv', 'A', 'Asset No', 'platform_id', NULL),
	(5, 1, 0, 'messy.csv', 'messy.csv', 'B', 'Name', 'name', NULL),
	(5, 2, 0, 'messy.csv', 'messy.csv', 'C', 'Operator', 'operator', NULL),
	(5, 3, 0, 'messy.csv', 'messy.csv', 'D', 'Area', 'area', NULL),
	(5, 4, 0, 'messy.csv', 'messy.csv', 'E', 'Block', 'block', NULL),
	(5, 5, 0, 'messy.csv', 'messy.csv', 'F', 'Type', 'structure_type', NULL),
	(5, 6, 0, 'messy.csv', 'messy.csv', 'G', 'Region', 'region', NULL),
	(5, 7, 0, 'messy.csv', 'messy.csv', 'H', 'Latitude', 'latitude', NULL),
	(5, 8, 0, 'messy.csv', 'messy.csv', 'I', 'Longitude', 'longitude', NULL),
	(5, 9, 0, 'messy.csv', 'messy.csv', 'J', 'WD (ft)', 'water_depth_ft', 'ft'),
	(5, 10, 0, 'messy.csv', 'messy.csv', 'K', 'Deck (ft)', 'deck_height_ft', 'ft'),
	(5, 11, 0, 'messy.csv', 'messy.csv', 'L', 'Strength', 'rsr', NULL),
	(5, 12, 0, 'messy.csv', 'messy.csv', 'M', 'RSR criteria', 'rsr_criteria', NULL),
	(5, 13, 0, 'messy.csv', 'messy.csv', 'N', 'RSR basis', 'rsr_basis', NULL),
	(5, 14, 0, 'messy.csv', 'messy.csv', 'O', 'Capacity (kips)', 'capacity_kips', 'kips'),
	(5, 15, 0, 'messy.csv', 'messy.csv', 'P', 'C1', 'c1', NULL),
	(5, 16, 0, 'messy.csv', 'messy.csv', 'Q', 'C2', 'c2', NULL),
	(5, 17, 0, 'messy.csv', 'messy.csv', 'R', 'C3', 'c3', NULL),
	(5, 18, 0, 'messy.csv', 'messy.csv', 'S', 'C4', 'c4', NULL),
	(5, 19, 0, 'messy.csv', 'messy.csv', 'T', 'Installed', 'installed', NULL),
	(5, 20, 0, 'messy.csv', 'messy.csv', 'U', 'Removed', 'removed', NULL),
	(5, 21, 0, 'messy.csv', 'messy.csv', 'V', 'Manned 24 Hr', NULL, NULL),
	(5, 22, 0, 'messy.csv', 'messy.csv', 'W', 'Status', NULL, NULL),
	(5, 23, 0, 'messy.csv', 'messy.csv', 'X', 'Last survey', NULL, NULL),
	(5, 24, 0, 'messy.csv', 'messy.csv', 'Y', 'Slots', NULL, NULL),
	(5, 25, 1, 'pushovers.csv', 'pushovers.csv', 'A', 'Asset No', 'platform_id', NULL),
	(5, 26, 1, 'pushovers.csv', 'pushovers.csv', 'B', 'RSR', 'rsr', NULL),
	(5, 27, 1, 'pushovers.csv', 'pushovers.csv', 'C', 'Checked by', NULL, NULL);

INSERT INTO track VALUES
	('AL992005', 'Madeup', 2005, 'track.txt');

INSERT INTO track_point VALUES
	('AL992005', '2005-09-01 00:00:00', 26, -90, 100, 120, 110, 100, 90, 80, 70, 60, 50, 40, 30, 20, 10),
	('AL992005', '2005-09-01 06:00:00', 27, -90, 100, 120, 110, 100, 90, 80, 70, 60, 50, 40, 30, 20, 10),
	('AL992005', '2005-09-01 12:00:00', 28, -90, 100, 120, 110, 100, 90, 80, 70, 60, 50, 40, 30, 20, 10),
	('AL992005', '2005-09-01 15:00:00', 28.5, -90, 100, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('AL992005', '2005-09-01 18:00:00', 29, -90, 100, 120, 110, 100, 90, 80, 70, 60, 50, 40, 30, 20, 10);

INSERT INTO value_origin VALUES
	(5, 3, 'rsr', 1, 3),
	(5, 0, 'rsr', 1, 4);

ALTER TABLE ONLY alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);

ALTER TABLE ONLY exposure_period
    ADD CONSTRAINT pk_exposure_period PRIMARY KEY (first_year);

ALTER TABLE ONLY hazard_point
    ADD CONSTRAINT pk_hazard_point PRIMARY KEY (hazard_set_id, "position");

ALTER TABLE ONLY hazard_set
    ADD CONSTRAINT pk_hazard_set PRIMARY KEY (id);

ALTER TABLE ONLY header_mapping
    ADD CONSTRAINT pk_header_mapping PRIMARY KEY (portfolio_id, header_key);

ALTER TABLE ONLY hurricane
    ADD CONSTRAINT pk_hurricane PRIMARY KEY (name, year);

ALTER TABLE ONLY input_problem
    ADD CONSTRAINT pk_input_problem PRIMARY KEY (snapshot_id, "position");

ALTER TABLE ONLY platform
    ADD CONSTRAINT pk_platform PRIMARY KEY (id);

ALTER TABLE ONLY platform_record
    ADD CONSTRAINT pk_platform_record PRIMARY KEY (snapshot_id, record);

ALTER TABLE ONLY portfolio
    ADD CONSTRAINT pk_portfolio PRIMARY KEY (id);

ALTER TABLE ONLY reliability_target
    ADD CONSTRAINT pk_reliability_target PRIMARY KEY (name);

ALTER TABLE ONLY result
    ADD CONSTRAINT pk_result PRIMARY KEY (run_id, record);

ALTER TABLE ONLY run
    ADD CONSTRAINT pk_run PRIMARY KEY (id);

ALTER TABLE ONLY snapshot
    ADD CONSTRAINT pk_snapshot PRIMARY KEY (id);

ALTER TABLE ONLY snapshot_column
    ADD CONSTRAINT pk_snapshot_column PRIMARY KEY (snapshot_id, "position");

ALTER TABLE ONLY track
    ADD CONSTRAINT pk_track PRIMARY KEY (storm_id);

ALTER TABLE ONLY track_point
    ADD CONSTRAINT pk_track_point PRIMARY KEY (storm_id, "time");

ALTER TABLE ONLY value_origin
    ADD CONSTRAINT pk_value_origin PRIMARY KEY (snapshot_id, record, field);

ALTER TABLE ONLY hazard_set
    ADD CONSTRAINT uq_hazard_set_name_version UNIQUE (name, version);

ALTER TABLE ONLY platform
    ADD CONSTRAINT uq_platform_portfolio_id_identifier UNIQUE (portfolio_id, identifier);

ALTER TABLE ONLY platform_record
    ADD CONSTRAINT uq_platform_record_snapshot_id_platform_key UNIQUE (snapshot_id, platform_key);

ALTER TABLE ONLY portfolio
    ADD CONSTRAINT uq_portfolio_name UNIQUE (name);

CREATE INDEX ix_run_snapshot_id ON run USING btree (snapshot_id);

CREATE INDEX ix_snapshot_portfolio_id ON snapshot USING btree (portfolio_id);

ALTER TABLE ONLY hazard_point
    ADD CONSTRAINT fk_hazard_point_hazard_set FOREIGN KEY (hazard_set_id) REFERENCES hazard_set(id);

ALTER TABLE ONLY header_mapping
    ADD CONSTRAINT fk_header_mapping_portfolio FOREIGN KEY (portfolio_id) REFERENCES portfolio(id);

ALTER TABLE ONLY input_problem
    ADD CONSTRAINT fk_input_problem_platform_record FOREIGN KEY (snapshot_id, record) REFERENCES platform_record(snapshot_id, record);

ALTER TABLE ONLY input_problem
    ADD CONSTRAINT fk_input_problem_snapshot FOREIGN KEY (snapshot_id) REFERENCES snapshot(id);

ALTER TABLE ONLY platform
    ADD CONSTRAINT fk_platform_portfolio FOREIGN KEY (portfolio_id) REFERENCES portfolio(id);

ALTER TABLE ONLY platform_record
    ADD CONSTRAINT fk_platform_record_platform FOREIGN KEY (platform_key) REFERENCES platform(id);

ALTER TABLE ONLY platform_record
    ADD CONSTRAINT fk_platform_record_snapshot FOREIGN KEY (snapshot_id) REFERENCES snapshot(id);

ALTER TABLE ONLY result
    ADD CONSTRAINT fk_result_platform_record FOREIGN KEY (snapshot_id, record) REFERENCES platform_record(snapshot_id, record);

ALTER TABLE ONLY result
    ADD CONSTRAINT fk_result_run FOREIGN KEY (run_id) REFERENCES run(id);

ALTER TABLE ONLY run
    ADD CONSTRAINT fk_run_hazard_set FOREIGN KEY (hazard_set_id) REFERENCES hazard_set(id);

ALTER TABLE ONLY run
    ADD CONSTRAINT fk_run_snapshot FOREIGN KEY (snapshot_id) REFERENCES snapshot(id);

ALTER TABLE ONLY snapshot_column
    ADD CONSTRAINT fk_snapshot_column_snapshot FOREIGN KEY (snapshot_id) REFERENCES snapshot(id);

ALTER TABLE ONLY snapshot
    ADD CONSTRAINT fk_snapshot_portfolio FOREIGN KEY (portfolio_id) REFERENCES portfolio(id);

ALTER TABLE ONLY snapshot
    ADD CONSTRAINT fk_snapshot_snapshot FOREIGN KEY (merged_over_id) REFERENCES snapshot(id);

ALTER TABLE ONLY track_point
    ADD CONSTRAINT fk_track_point_track FOREIGN KEY (storm_id) REFERENCES track(storm_id);

ALTER TABLE ONLY value_origin
    ADD CONSTRAINT fk_value_origin_platform_record FOREIGN KEY (snapshot_id, record) REFERENCES platform_record(snapshot_id, record);
