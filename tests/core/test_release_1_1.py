"""What release 1.1 promised to scripts. These lists are never to be edited."""

import pytest

from strip_planner.core.outputs.columns import STRIP_COLUMNS

COLUMNS = """number satellite start_utc end_utc duration_s roll_deg side direction
    length_km width_km sun_elevation_deg resolution_m area_km2 gained_km2
    gained_cells cloud_pct locked off_nadir_deg incidence_deg local_solar_h cost
    pitch_deg azimuth_deg order_in_pass start_lon start_lat end_lon end_lat
    centre_lon centre_lat from_lon from_lat to_lon to_lat design_orbit caveat"""
ARGUMENTS = {
    "planner.plan": """region satellites settings clouds locked excluded progress cancelled terrain""",
    "passes.survey.find_passes": """region satellites settings clouds locked excluded progress cancelled terrain""",
    "forecast.forecaster.forecast": """region satellites settings simulation clouds locked excluded terrain progress
        cancelled""",
    "settings.Settings": """start_utc end_utc target_pct max_strips method time_limit_s seed generated_km
        calculation_km refined_divisions refinements min_sun_deg direction
        max_resolution_m sidelap_km time_step_s goal max_off_nadir_deg
        max_incidence_deg strip_azimuth_deg ground_height_m cloud_pct""",
    "satellite.Satellite": """name orbit altitude_km swath_km fov_deg resolution_m max_roll_deg min_roll_deg
        look_side sensor min_length_km max_length_km min_duration_s max_duration_s
        max_strips_per_pass roll_rate_deg_s roll_accel_deg_s2 settle_s
        max_imaging_s_per_orbit max_imaging_s_per_day steering max_pitch_deg
        scan_speed_km_s scan price_per_km2 price_per_strip""",
    "model.Terrain": "lats_deg lons_deg heights_m source warnings",
    "model.Take": """satellite start_utc end_utc roll_deg start_lon start_lat end_lon end_lat
        centre_lon centre_lat""",
    "model.Strip": """number satellite start_utc end_utc roll_deg side direction length_km width_km
        sun_elevation_deg resolution_m area_km2 gained_km2 gained_cells cloud_pct
        locked geometry off_nadir_deg incidence_deg local_solar_h cost pitch_deg
        azimuth_deg order_in_pass start_lon start_lat end_lon end_lat centre_lon
        centre_lat from_lon from_lat to_lon to_lat""",
    "model.Rates": """area_coverage reachable_coverage grid_coverage overlap_rate effective_coverage
        priority_coverage expected_clear_coverage total_coverage""",
    "model.Plan": """region satellites settings strips passes gaps areas rates grids region_km2
        target_met seconds warnings excluded cloud_source strips_lower_bound
        coverage_upper_bound lock_faults terrain clouds edited""",
    "model.LockFault": "take reason message",
    "passes.survey.Survey": "passes warnings design_orbits",
    "passes.opportunity.Opportunity": """satellite start_utc end_utc direction local_solar_time min_off_nadir_deg
        sun_elevation_deg resolution_m cloud_pct reachable_coverage geometry
        gap_coverage""",
    "forecast.settings.ForecastSettings": "runs feedback_h persistence_h bank_km broken_pct broken_km",
    "forecast.model.Forecast": """start_utc end_utc target_pct seed simulation cloud_pct cloud_source
        chance_by_end days fan strips imagery_km2 cost late_day late constraints
        warnings seconds""",
    "inputs.terrain.read_terrain": "path region satellites unit",
    "inputs.region.read_region": "path priority_field acquired_path crs buffer_km",
}


@pytest.mark.parametrize("name", ARGUMENTS)
def test_arguments_keep_their_names_and_order_and_new_ones_are_optional(check_arguments, name):
    check_arguments(name, ARGUMENTS[name].split())


def test_new_columns_go_last():
    assert list(STRIP_COLUMNS)[: len(COLUMNS.split())] == COLUMNS.split()
