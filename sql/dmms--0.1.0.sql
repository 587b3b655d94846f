\echo Use "CREATE EXTENSION dmms" to load this file. \quit
-- DEMATEL: which factors drive which. See docs/dematel.md.

CREATE FUNCTION dematel_total(matrix float8[], labels text[] DEFAULT NULL,
                              normalization text DEFAULT 'row', threshold float8 DEFAULT NULL)
RETURNS TABLE (i integer, j integer, from_factor text, to_factor text,
               direct float8, indirect float8, total float8, significant boolean)
AS 'MODULE_PATHNAME', 'dmms_dematel_total_array' LANGUAGE C IMMUTABLE PARALLEL SAFE ROWS 100;
COMMENT ON FUNCTION dematel_total(float8[], text[], text, float8) IS
'direct, indirect and total influence for each pair of factors, from a square matrix of ratings';

CREATE FUNCTION dematel_total(source text,
                              normalization text DEFAULT 'row', threshold float8 DEFAULT NULL)
RETURNS TABLE (i integer, j integer, from_factor text, to_factor text,
               direct float8, indirect float8, total float8, significant boolean)
AS 'MODULE_PATHNAME', 'dmms_dematel_total' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 100;
COMMENT ON FUNCTION dematel_total(text, text, float8) IS
'direct, indirect and total influence for each pair of factors, from a long or wide table of ratings';

CREATE FUNCTION dematel_factors(matrix float8[], labels text[] DEFAULT NULL,
                                normalization text DEFAULT 'row', threshold float8 DEFAULT NULL)
RETURNS TABLE (i integer, factor text, given float8, received float8, prominence float8,
               relation float8, weight float8, nature text, connections text, quadrant text,
               level integer)
AS 'MODULE_PATHNAME', 'dmms_dematel_factors_array' LANGUAGE C IMMUTABLE PARALLEL SAFE ROWS 10;
COMMENT ON FUNCTION dematel_factors(float8[], text[], text, float8) IS
'each factor as cause or effect, with its prominence and level, from a square matrix of ratings';

CREATE FUNCTION dematel_factors(source text,
                                normalization text DEFAULT 'row', threshold float8 DEFAULT NULL)
RETURNS TABLE (i integer, factor text, given float8, received float8, prominence float8,
               relation float8, weight float8, nature text, connections text, quadrant text,
               level integer)
AS 'MODULE_PATHNAME', 'dmms_dematel_factors' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 10;
COMMENT ON FUNCTION dematel_factors(text, text, float8) IS
'each factor as cause or effect, with its prominence and level, from a long or wide table of ratings';

-- Without these two, a call with three untyped arguments, such as ('survey', 'row', NULL) from a
-- driver, would fit the array form and the source form equally well, and be refused.
CREATE FUNCTION dematel_total(source text, normalization text, threshold text)
RETURNS TABLE (i integer, j integer, from_factor text, to_factor text,
               direct float8, indirect float8, total float8, significant boolean)
LANGUAGE sql STABLE PARALLEL UNSAFE ROWS 100
BEGIN ATOMIC
    SELECT * FROM dematel_total(source, normalization, threshold::float8);
END;
COMMENT ON FUNCTION dematel_total(text, text, text) IS
'dematel_total for a threshold that is given as text or without a type';

CREATE FUNCTION dematel_factors(source text, normalization text, threshold text)
RETURNS TABLE (i integer, factor text, given float8, received float8, prominence float8,
               relation float8, weight float8, nature text, connections text, quadrant text,
               level integer)
LANGUAGE sql STABLE PARALLEL UNSAFE ROWS 10
BEGIN ATOMIC
    SELECT * FROM dematel_factors(source, normalization, threshold::float8);
END;
COMMENT ON FUNCTION dematel_factors(text, text, text) IS
'dematel_factors for a threshold that is given as text or without a type';

CREATE FUNCTION dematel_defuzzify(source text)
RETURNS TABLE (from_factor text, to_factor text, influence float8)
AS 'MODULE_PATHNAME', 'dmms_dematel_defuzzify' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 100;
COMMENT ON FUNCTION dematel_defuzzify(text) IS
'ratings in words or triangular fuzzy numbers as plain numbers, averaged over the experts';

CREATE FUNCTION dematel_stability(source text, samples integer DEFAULT 1000, seed bigint DEFAULT 0,
                                  normalization text DEFAULT 'row', step float8 DEFAULT NULL)
RETURNS TABLE (i integer, factor text, nature text, cause_share float8,
               prominence float8, prominence_low float8, prominence_high float8,
               relation float8, relation_low float8, relation_high float8,
               rank integer, rank_low integer, rank_high integer)
AS 'MODULE_PATHNAME', 'dmms_dematel_stability' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 10;
COMMENT ON FUNCTION dematel_stability(text, integer, bigint, text, float8) IS
'how often each factor is a cause when the experts are resampled or the ratings move by a step';
-- Fish allocation

CREATE FUNCTION allocate_fish(
    orders text, supply text, eps float8 DEFAULT 0, plants text DEFAULT NULL,
    days integer DEFAULT NULL, direct_weight float8 DEFAULT 1, dc_weight float8 DEFAULT 0.99,
    time_limit float8 DEFAULT 10, gap float8 DEFAULT 0.0001)
RETURNS TABLE (
    order_id text, route text, day integer, date date, farm text, plant text, species text,
    quality text, size_class text, boxes integer, plan_volume float8, plan_priority float8,
    plan_bound float8, status text, certificates text, diseases text)
AS 'MODULE_PATHNAME', 'dmms_allocate_fish' LANGUAGE C VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION allocate_fish IS
    'The deliveries that give the most volume among plans whose priority is at least eps';

CREATE FUNCTION fish_front(
    orders text, supply text, points integer DEFAULT NULL, plants text DEFAULT NULL,
    days integer DEFAULT NULL, direct_weight float8 DEFAULT 1, dc_weight float8 DEFAULT 0.99,
    time_limit float8 DEFAULT 60, gap float8 DEFAULT 0.0001)
RETURNS TABLE (
    point integer, volume float8, priority float8, boxes bigint, orders_served integer,
    bound float8, status text, complete boolean)
AS 'MODULE_PATHNAME', 'dmms_fish_front' LANGUAGE C VOLATILE PARALLEL UNSAFE ROWS 100;
COMMENT ON FUNCTION fish_front IS
    'The trade-off between volume and priority; a point''s priority is the eps that gives its plan';

CREATE FUNCTION fish_orders(
    plan text, orders text, supply text, plants text DEFAULT NULL, days integer DEFAULT NULL)
RETURNS TABLE (order_id text, served boolean, boxes bigint, fill float8, reason text, detail text)
AS 'MODULE_PATHNAME', 'dmms_fish_orders' LANGUAGE C STABLE PARALLEL UNSAFE;
COMMENT ON FUNCTION fish_orders IS 'What each order gets from a plan, or why it gets nothing';

CREATE FUNCTION fish_stock(
    plan text, orders text, supply text, plants text DEFAULT NULL, days integer DEFAULT NULL)
RETURNS TABLE (
    farm text, plant text, species text, quality text, size_class text, day integer, date date,
    arrivals bigint, deliveries bigint, transfers bigint, plant_stock bigint, dc_stock bigint,
    in_transit bigint, certificates text, diseases text)
AS 'MODULE_PATHNAME', 'dmms_fish_stock' LANGUAGE C STABLE PARALLEL UNSAFE;
COMMENT ON FUNCTION fish_stock IS 'The movements and stock of each lot on each day under a plan';

CREATE FUNCTION fish_check(
    plan text, orders text, supply text, plants text DEFAULT NULL, days integer DEFAULT NULL)
RETURNS TABLE (
    rule text, order_id text, day integer, date date, farm text, plant text, species text,
    quality text, size_class text, detail text)
AS 'MODULE_PATHNAME', 'dmms_fish_check' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 10;
COMMENT ON FUNCTION fish_check IS 'Each rule that a plan breaks; no rows for a valid plan';
-- Lot sizing and scheduling on identical parallel machines.

CREATE FUNCTION baplsp_schedule(
    demand text,
    products text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    whole_units boolean DEFAULT false,
    runs integer DEFAULT 10000,
    effort float8 DEFAULT 1,
    seed bigint DEFAULT 0,
    time_limit float8 DEFAULT 60)
RETURNS TABLE (
    machine integer, period integer, date date, seq integer, product text, changeover boolean,
    setup_time float8, quantity float8, start_time float8, end_time float8, setup_cost float8,
    plan_cost float8, plan_bound float8, status text)
AS 'MODULE_PATHNAME', 'dmms_baplsp_schedule' LANGUAGE C VOLATILE PARALLEL UNSAFE;

COMMENT ON FUNCTION baplsp_schedule IS
    'What each machine makes in each period: a low-cost schedule by BAPLSP/F and local search';

CREATE FUNCTION plsp_schedule(
    demand text,
    products text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    whole_units boolean DEFAULT false,
    seed bigint DEFAULT 0,
    time_limit float8 DEFAULT 60,
    gap float8 DEFAULT 0.0001)
RETURNS TABLE (
    machine integer, period integer, date date, seq integer, product text, changeover boolean,
    setup_time float8, quantity float8, start_time float8, end_time float8, setup_cost float8,
    plan_cost float8, plan_bound float8, status text)
AS 'MODULE_PATHNAME', 'dmms_plsp_schedule' LANGUAGE C VOLATILE PARALLEL UNSAFE;

COMMENT ON FUNCTION plsp_schedule IS
    'The schedule of baplsp_schedule, improved or proven optimal by solving the PLSP/F model';

CREATE FUNCTION plsp_stock(
    plan text,
    demand text,
    products text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    whole_units boolean DEFAULT false)
RETURNS TABLE (
    product text, period integer, date date, demand float8, produced float8, stock float8,
    backlog float8, holding_cost float8, backlog_cost float8)
AS 'MODULE_PATHNAME', 'dmms_plsp_stock' LANGUAGE C STABLE PARALLEL UNSAFE;

COMMENT ON FUNCTION plsp_stock IS
    'Stock, backlog and their costs under a stored schedule, for each product and period';

CREATE FUNCTION plsp_check(
    plan text,
    demand text,
    products text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    whole_units boolean DEFAULT false)
RETURNS TABLE (
    rule text, machine integer, period integer, date date, product text, amount float8,
    detail text)
AS 'MODULE_PATHNAME', 'dmms_plsp_check' LANGUAGE C STABLE PARALLEL UNSAFE;

COMMENT ON FUNCTION plsp_check IS
    'The rules that a stored or edited schedule breaks; no rows if it is valid';
-- Numbers as people type them. See docs/spreadsheets.md.

CREATE FUNCTION dmms_number(value text, decimal_mark text DEFAULT NULL) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_number' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_number(text, text) IS
    'a number from text as a spreadsheet saves it, such as 1 200,5 or 90%';
-- Pictures. Each function returns one SVG document.

CREATE FUNCTION dematel_plot(
    matrix float8[],
    labels text[] DEFAULT NULL,
    normalization text DEFAULT 'row',
    threshold float8 DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_dematel_plot_array' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION dematel_plot(float8[], text[], text, float8, text) IS
    'SVG map of the factors of a matrix by prominence and relation, with the significant links';

CREATE FUNCTION dematel_plot(
    source text,
    normalization text DEFAULT 'row',
    threshold float8 DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_dematel_plot_source' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION dematel_plot(text, text, float8, text) IS
    'SVG map of the factors of a table by prominence and relation, with the significant links';

-- For untyped arguments, as with dematel_total.
CREATE FUNCTION dematel_plot(
    source text,
    normalization text,
    threshold text,
    title text DEFAULT NULL) RETURNS text
LANGUAGE sql STABLE PARALLEL UNSAFE COST 10000
RETURN dematel_plot(source, normalization, threshold::float8, title);
COMMENT ON FUNCTION dematel_plot(text, text, text, text) IS
    'dematel_plot for a threshold that is given as text or without a type';

CREATE FUNCTION risk_plot(
    risks text,
    links text DEFAULT NULL,
    scale integer DEFAULT 3,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_risk_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION risk_plot(text, text, integer, text) IS
    'SVG map of risks by probability and exposure, showing control and duration';

CREATE FUNCTION plsp_plot(
    plan text,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_plsp_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION plsp_plot(text, integer, float8, text, text) IS
    'SVG Gantt chart of a stored result of plsp_schedule or baplsp_schedule';

CREATE FUNCTION fish_front_plot(
    front text,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_fish_front_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION fish_front_plot(text, text) IS
    'SVG chart of a stored result of fish_front, with the eps that gives each plan';

CREATE FUNCTION vibration_plot(
    samples float8[],
    sample_rate float8,
    kind text DEFAULT NULL,
    marks float8[] DEFAULT NULL,
    mark_labels text[] DEFAULT NULL,
    max_frequency float8 DEFAULT NULL,
    segment integer DEFAULT NULL,
    low float8 DEFAULT NULL,
    high float8 DEFAULT NULL,
    unit text DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_vibration_plot' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION vibration_plot(float8[], float8, text, float8[], text[], float8, integer,
                                   float8, float8, text, text) IS
    'SVG chart of a waveform, a spectrum or an envelope spectrum, with marked frequencies';

CREATE FUNCTION orbit_plot(
    x float8[],
    y float8[],
    unit text DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_orbit_plot' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION orbit_plot(float8[], float8[], text, text) IS
    'SVG chart of a shaft''s orbit and its largest radius, on equal axes';
-- Risk maps and PEST. See docs/risk.md.

CREATE FUNCTION risk_map(risks text, links text DEFAULT NULL, scale integer DEFAULT 3)
RETURNS TABLE (risk text, category text, duration float8, probability float8, exposure float8,
               control float8, score float8, residual float8, rank integer, response text,
               worst_on text, drives float8, driven float8)
AS 'MODULE_PATHNAME', 'dmms_risk_map' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 50;
COMMENT ON FUNCTION risk_map(text, text, integer) IS
'a risk register ranked by what is left of each risk after control, with a response for each';

CREATE FUNCTION risk_consequences(risks text, links text, scale integer DEFAULT 3)
RETURNS TABLE (consequence text, direct_causes integer, pressure float8, rank integer,
               all_causes integer, main_cause text)
AS 'MODULE_PATHNAME', 'dmms_risk_consequences' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 50;
COMMENT ON FUNCTION risk_consequences(text, text, integer) IS
'what the risks of a register lead to, directly and through chains, ranked by pressure';

CREATE FUNCTION pest_assess(source text)
RETURNS TABLE (area text, factors integer, mean float8, verdict text)
AS 'MODULE_PATHNAME', 'dmms_pest_assess' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 4;
COMMENT ON FUNCTION pest_assess(text) IS
'the weighted mean score of each PEST area, from highly unfavorable to very favorable';
-- Vibration: spectra, and the verdict on a machine or a bearing.

CREATE FUNCTION vibration_spectrum(
    samples float8[],
    sample_rate float8,
    segment integer DEFAULT NULL)
RETURNS TABLE (frequency float8, amplitude float8, psd float8,
               peak_frequency float8, peak_amplitude float8)
AS 'MODULE_PATHNAME', 'dmms_vibration_spectrum' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION vibration_spectrum(float8[], float8, integer) IS
    'one-sided spectrum under a Hann window, averaged over segments that overlap by half';

CREATE FUNCTION vibration_envelope(
    samples float8[],
    sample_rate float8,
    low float8 DEFAULT NULL,
    high float8 DEFAULT NULL)
RETURNS TABLE (frequency float8, amplitude float8, peak_frequency float8, peak_amplitude float8)
AS 'MODULE_PATHNAME', 'dmms_vibration_envelope' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION vibration_envelope(float8[], float8, float8, float8) IS
    'spectrum of the envelope of a band, in which the knocks of a damaged bearing show';

CREATE FUNCTION vibration_velocity(
    samples float8[],
    sample_rate float8,
    unit text,
    low float8 DEFAULT 10,
    high float8 DEFAULT 1000) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_vibration_velocity' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION vibration_velocity(float8[], float8, text, float8, float8) IS
    'RMS velocity in mm/s within a band, from acceleration in g or m/s2';

CREATE FUNCTION vibration_zone(velocity float8, machine_group integer, support text) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_vibration_zone' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vibration_zone(float8, integer, text) IS
    'ISO 10816-3 zone, A to D, of an RMS velocity in mm/s';

CREATE FUNCTION bearing_frequencies(
    rpm float8,
    balls integer,
    ball_diameter float8,
    pitch_diameter float8,
    contact_angle float8 DEFAULT 0) RETURNS TABLE (fault text, frequency float8)
AS 'MODULE_PATHNAME', 'dmms_bearing_frequencies' LANGUAGE C IMMUTABLE PARALLEL SAFE ROWS 4;
COMMENT ON FUNCTION bearing_frequencies(float8, integer, float8, float8, float8) IS
    'the four fault frequencies of a rolling bearing, in Hz';

-- Not VARIADIC float8[]: PostgreSQL dumps a view on such a window function in a form that it cannot
-- restore.
CREATE FUNCTION pareto_rank(VARIADIC criteria "any") RETURNS integer
AS 'MODULE_PATHNAME', 'dmms_pareto_rank' LANGUAGE C WINDOW IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION pareto_rank("any") IS
    'rank of a row by dominance in its partition: 1 is non-dominated, lower values are better';
-- Vibration: orbits and waveforms, whose aggregates keep their rows.

CREATE TYPE orbit_summary AS (
    n bigint, radius float8, centre_x float8, centre_y float8, mean_radius float8,
    peak_to_peak_x float8, peak_to_peak_y float8, semi_major float8, semi_minor float8,
    angle float8);
COMMENT ON TYPE orbit_summary IS 'the result of orbit_stats';

CREATE TYPE vibration_record AS (samples float8[], sample_rate float8);
COMMENT ON TYPE vibration_record IS 'the result of vibration_waveform';

CREATE FUNCTION dmms_pairs_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_pairs_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_pairs_combine(internal, internal) IS 'step of an orbit or a waveform';

CREATE FUNCTION dmms_pairs_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME', 'dmms_pairs_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_pairs_serialize(internal) IS 'step of an orbit or a waveform';

CREATE FUNCTION dmms_pairs_deserialize(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_pairs_deserialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_pairs_deserialize(bytea, internal) IS 'step of an orbit or a waveform';

CREATE FUNCTION dmms_orbit_add(internal, float8, float8) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_orbit_add' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_orbit_add(internal, float8, float8) IS
    'step of orbit_radius and orbit_stats';

CREATE FUNCTION orbit_radius(x float8[], y float8[]) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_orbit_radius' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION orbit_radius(float8[], float8[]) IS
    'largest distance of a shaft from its mean position (S_max), from two probes';

CREATE FUNCTION dmms_orbit_radius_final(internal) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_orbit_radius_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_orbit_radius_final(internal) IS 'step of orbit_radius';

CREATE AGGREGATE orbit_radius(x float8, y float8) (
    STYPE = internal, SFUNC = dmms_orbit_add, FINALFUNC = dmms_orbit_radius_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
    SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
COMMENT ON AGGREGATE orbit_radius(float8, float8) IS
    'largest distance of a shaft from its mean position (S_max), from two probes';

CREATE FUNCTION orbit_stats(x float8[], y float8[]) RETURNS orbit_summary
AS 'MODULE_PATHNAME', 'dmms_orbit_stats' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION orbit_stats(float8[], float8[]) IS
    'radius, centre, peak to peak and axes of the orbit of a shaft, from two probes';

CREATE FUNCTION dmms_orbit_stats_final(internal) RETURNS orbit_summary
AS 'MODULE_PATHNAME', 'dmms_orbit_stats_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_orbit_stats_final(internal) IS 'step of orbit_stats';

CREATE AGGREGATE orbit_stats(x float8, y float8) (
    STYPE = internal, SFUNC = dmms_orbit_add, FINALFUNC = dmms_orbit_stats_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
    SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
COMMENT ON AGGREGATE orbit_stats(float8, float8) IS
    'radius, centre, peak to peak and axes of the orbit of a shaft, from two probes';

CREATE FUNCTION dmms_waveform_add(internal, float8, float8) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_waveform_add_seconds' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_waveform_add(internal, float8, float8) IS 'step of vibration_waveform';

CREATE FUNCTION dmms_waveform_final_seconds(internal) RETURNS vibration_record
AS 'MODULE_PATHNAME', 'dmms_waveform_final_seconds' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_waveform_final_seconds(internal) IS 'step of vibration_waveform';

CREATE AGGREGATE vibration_waveform("time" float8, sample float8) (
    STYPE = internal, SFUNC = dmms_waveform_add, FINALFUNC = dmms_waveform_final_seconds,
    PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
    SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
COMMENT ON AGGREGATE vibration_waveform(float8, float8) IS
    'evenly spaced samples in the order of their times, and their rate in Hz';

CREATE FUNCTION dmms_waveform_add(internal, timestamp, float8) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_waveform_add_timestamp' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_waveform_add(internal, timestamp, float8) IS 'step of vibration_waveform';

CREATE FUNCTION dmms_waveform_final_timestamp(internal) RETURNS vibration_record
AS 'MODULE_PATHNAME', 'dmms_waveform_final_timestamp' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_waveform_final_timestamp(internal) IS 'step of vibration_waveform';

CREATE AGGREGATE vibration_waveform("time" timestamp, sample float8) (
    STYPE = internal, SFUNC = dmms_waveform_add, FINALFUNC = dmms_waveform_final_timestamp,
    PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
    SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
COMMENT ON AGGREGATE vibration_waveform(timestamp, float8) IS
    'evenly spaced samples in the order of their times, and their rate in Hz';

CREATE FUNCTION dmms_waveform_add(internal, timestamptz, float8) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_waveform_add_timestamp' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_waveform_add(internal, timestamptz, float8) IS
    'step of vibration_waveform';

CREATE FUNCTION dmms_waveform_final_timestamptz(internal) RETURNS vibration_record
AS 'MODULE_PATHNAME', 'dmms_waveform_final_timestamptz' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_waveform_final_timestamptz(internal) IS 'step of vibration_waveform';

CREATE AGGREGATE vibration_waveform("time" timestamptz, sample float8) (
    STYPE = internal, SFUNC = dmms_waveform_add, FINALFUNC = dmms_waveform_final_timestamptz,
    PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
    SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
COMMENT ON AGGREGATE vibration_waveform(timestamptz, float8) IS
    'evenly spaced samples in the order of their times, and their rate in Hz';
-- Vibration: the statistics of samples, in rows or in arrays.

CREATE TYPE vibration_summary AS (
    n bigint, mean float8, rms float8, ac_rms float8, peak float8, peak_to_peak float8,
    crest float8, skewness float8, kurtosis float8);
COMMENT ON TYPE vibration_summary IS 'the result of vibration_stats';

CREATE FUNCTION vibration_rms(samples anyarray) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_vibration_rms' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION vibration_rms(anyarray) IS
    'root mean square of the samples, their mean included';

CREATE FUNCTION vibration_stats(samples anyarray) RETURNS vibration_summary
AS 'MODULE_PATHNAME', 'dmms_vibration_stats' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION vibration_stats(anyarray) IS
    'mean, RMS, peaks, crest factor, skewness and kurtosis of the samples';

CREATE FUNCTION dmms_rms_add(internal, anyelement) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_rms_add' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_rms_add(internal, anyelement) IS 'step of vibration_rms';

CREATE FUNCTION dmms_rms_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_rms_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_rms_combine(internal, internal) IS 'step of vibration_rms';

CREATE FUNCTION dmms_rms_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME', 'dmms_rms_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_rms_serialize(internal) IS 'step of vibration_rms';

CREATE FUNCTION dmms_rms_final(internal) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_rms_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_rms_final(internal) IS 'step of vibration_rms';

CREATE FUNCTION dmms_frame_rms(internal) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_frame_rms' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_frame_rms(internal) IS 'step of vibration_rms over a moving frame';

CREATE FUNCTION dmms_stats_add(internal, anyelement) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_stats_add' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_stats_add(internal, anyelement) IS 'step of vibration_stats';

CREATE FUNCTION dmms_stats_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_stats_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_stats_combine(internal, internal) IS 'step of vibration_stats';

CREATE FUNCTION dmms_stats_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME', 'dmms_stats_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_stats_serialize(internal) IS 'step of vibration_stats';

CREATE FUNCTION dmms_stats_final(internal) RETURNS vibration_summary
AS 'MODULE_PATHNAME', 'dmms_stats_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_stats_final(internal) IS 'step of vibration_stats';

CREATE FUNCTION dmms_frame_stats(internal) RETURNS vibration_summary
AS 'MODULE_PATHNAME', 'dmms_frame_stats' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_frame_stats(internal) IS 'step of vibration_stats over a moving frame';

CREATE FUNCTION dmms_summary_deserialize(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_summary_deserialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_summary_deserialize(bytea, internal) IS
    'step of vibration_rms and vibration_stats';

CREATE FUNCTION dmms_frame_add(internal, anyelement) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_frame_add' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_frame_add(internal, anyelement) IS 'step of a moving frame';

CREATE FUNCTION dmms_frame_remove(internal, anyelement) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_frame_remove' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_frame_remove(internal, anyelement) IS 'step of a moving frame';

-- A type has an aggregate of its own where its cast to float8 would show in the time of a scan.

CREATE AGGREGATE vibration_rms(sample float8) (
    STYPE = internal, SSPACE = 64, SFUNC = dmms_rms_add, FINALFUNC = dmms_rms_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_rms_combine,
    SERIALFUNC = dmms_rms_serialize, DESERIALFUNC = dmms_summary_deserialize,
    MSTYPE = internal, MSFUNC = dmms_frame_add, MINVFUNC = dmms_frame_remove,
    MFINALFUNC = dmms_frame_rms);
COMMENT ON AGGREGATE vibration_rms(float8) IS
    'root mean square of the samples, their mean included';

CREATE AGGREGATE vibration_rms(sample real) (
    STYPE = internal, SSPACE = 64, SFUNC = dmms_rms_add, FINALFUNC = dmms_rms_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_rms_combine,
    SERIALFUNC = dmms_rms_serialize, DESERIALFUNC = dmms_summary_deserialize,
    MSTYPE = internal, MSFUNC = dmms_frame_add, MINVFUNC = dmms_frame_remove,
    MFINALFUNC = dmms_frame_rms);
COMMENT ON AGGREGATE vibration_rms(real) IS 'root mean square of the samples, their mean included';

CREATE AGGREGATE vibration_rms(sample integer) (
    STYPE = internal, SSPACE = 64, SFUNC = dmms_rms_add, FINALFUNC = dmms_rms_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_rms_combine,
    SERIALFUNC = dmms_rms_serialize, DESERIALFUNC = dmms_summary_deserialize,
    MSTYPE = internal, MSFUNC = dmms_frame_add, MINVFUNC = dmms_frame_remove,
    MFINALFUNC = dmms_frame_rms);
COMMENT ON AGGREGATE vibration_rms(integer) IS
    'root mean square of the samples, their mean included';

CREATE AGGREGATE vibration_rms(sample smallint) (
    STYPE = internal, SSPACE = 64, SFUNC = dmms_rms_add, FINALFUNC = dmms_rms_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_rms_combine,
    SERIALFUNC = dmms_rms_serialize, DESERIALFUNC = dmms_summary_deserialize,
    MSTYPE = internal, MSFUNC = dmms_frame_add, MINVFUNC = dmms_frame_remove,
    MFINALFUNC = dmms_frame_rms);
COMMENT ON AGGREGATE vibration_rms(smallint) IS
    'root mean square of the samples, their mean included';

CREATE AGGREGATE vibration_rms(sample numeric) (
    STYPE = internal, SSPACE = 64, SFUNC = dmms_rms_add, FINALFUNC = dmms_rms_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_rms_combine,
    SERIALFUNC = dmms_rms_serialize, DESERIALFUNC = dmms_summary_deserialize,
    MSTYPE = internal, MSFUNC = dmms_frame_add, MINVFUNC = dmms_frame_remove,
    MFINALFUNC = dmms_frame_rms);
COMMENT ON AGGREGATE vibration_rms(numeric) IS
    'root mean square of the samples, their mean included';

CREATE AGGREGATE vibration_stats(sample float8) (
    STYPE = internal, SSPACE = 1024, SFUNC = dmms_stats_add, FINALFUNC = dmms_stats_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_stats_combine,
    SERIALFUNC = dmms_stats_serialize, DESERIALFUNC = dmms_summary_deserialize,
    MSTYPE = internal, MSFUNC = dmms_frame_add, MINVFUNC = dmms_frame_remove,
    MFINALFUNC = dmms_frame_stats);
COMMENT ON AGGREGATE vibration_stats(float8) IS
    'mean, RMS, peaks, crest factor, skewness and kurtosis of the samples';

CREATE AGGREGATE vibration_stats(sample numeric) (
    STYPE = internal, SSPACE = 1024, SFUNC = dmms_stats_add, FINALFUNC = dmms_stats_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_stats_combine,
    SERIALFUNC = dmms_stats_serialize, DESERIALFUNC = dmms_summary_deserialize,
    MSTYPE = internal, MSFUNC = dmms_frame_add, MINVFUNC = dmms_frame_remove,
    MFINALFUNC = dmms_frame_stats);
COMMENT ON AGGREGATE vibration_stats(numeric) IS
    'mean, RMS, peaks, crest factor, skewness and kurtosis of the samples';
