"""The figures of the presets. docs/satellites.md gives the source of each."""

from __future__ import annotations

from ...common.i18n import mark
from .preset import Figures, Member, Preset

_AGILE_STRIPS = 30  # in one pass


def _camera(altitude_km: float, swath_km: float, resolution_m: float, max_roll_deg: float, **more: float) -> Figures:
    sizes = {"altitude_km": altitude_km, "swath_km": swath_km, "resolution_m": resolution_m}
    return {**sizes, "max_roll_deg": max_roll_deg, **more}


def _radar(
    altitude_km: float,
    swath_km: float,
    fov_deg: float,
    resolution_m: float,
    roll_deg: tuple[float, float],
    **more: float | str,
) -> Figures:
    """The field of view spans the product's swath at the least roll, and narrows to it at any other."""
    beam = {"fov_deg": fov_deg, "max_swath_km": swath_km, "min_roll_deg": roll_deg[0], "max_roll_deg": roll_deg[1]}
    kind = {"sensor": "sar", "look_side": "right"}
    return {"altitude_km": altitude_km, "resolution_m": resolution_m, **beam, **kind, **more}


def _agile(scan: str, speed_km_s: float, rate_deg_s: float, accel_deg_s2: float, settle_s: float) -> Figures:
    turning = {"roll_rate_deg_s": rate_deg_s, "roll_accel_deg_s2": accel_deg_s2, "settle_s": settle_s}
    return {
        "steering": "agile",
        "scan": scan,
        "scan_speed_km_s": speed_km_s,
        "max_strips_per_pass": _AGILE_STRIPS,
        **turning,
    }


_AIRBUS: Figures = {"billing": "ordered", "min_order_km2": 100}
_MAXAR: Figures = {"billing": "ordered", "min_order_km2": 50, "max_order_km2": 1000}
_PLANET: Figures = {"billing": "ordered", "min_order_km2": 25}
_SKYSAT = _camera(475, 6, 0.5, 30, max_length_km=200) | _PLANET
_STRIPMAP = _radar(514, 30, 3, 3, (19.7, 40.4), max_length_km=1650, repeat_days=11)
_EARLIER_STRIPMAP: Figures = {"fov_deg": 2.3, "min_roll_deg": 19.4, "max_roll_deg": 40.1}
_ROLL = ("max_roll_deg",)
_LIMITS = (*_ROLL, "max_length_km")
_AGILITY = ("max_strips_per_pass", "roll_rate_deg_s", "roll_accel_deg_s2", "settle_s", "scan_speed_km_s", "scan")

# Saved Processing models know a preset by its place here, so new ones go last.
PRESETS = (
    Preset(
        "Sentinel-2",
        _camera(786, 290, 10, 0, repeat_days=10),
        (
            Member("Sentinel-2A", 40697, "10:30", 144),
            Member("Sentinel-2B", 42063, "10:30", 180),
            Member("Sentinel-2C", 60989, "10:30", 0),
        ),
        _ROLL,
    ),
    Preset(
        "Landsat",
        _camera(705, 185, 15, 0, repeat_days=16),
        (Member("Landsat 8", 39084, "10:12", 0), Member("Landsat 9", 49260, "10:12", 180)),
        _ROLL,
    ),
    Preset(
        "SPOT 6",
        _camera(694, 60, 1.5, 30, max_length_km=600, repeat_days=26)
        | _agile("forward", 6.8, 3.4, 1, 2)
        | _AIRBUS
        | {"min_order_km2": 500},
        (Member("SPOT 6", 38755, "10:00", 278),),
        _AGILITY,
    ),
    Preset(
        "Pléiades",
        _camera(694, 20, 0.7, 30, repeat_days=26) | _agile("forward", 6.8, 3.4, 1, 3) | _AIRBUS,
        (Member("Pléiades 1A", 38012, "10:30", 0), Member("Pléiades 1B", 39019, "10:30", 180)),
        _AGILITY,
    ),
    Preset(
        "Pléiades Neo",
        _camera(620, 14, 0.3, 30, repeat_days=26) | _agile("forward", 7.4, 3.4, 1, 3) | _AIRBUS,
        (Member("Pléiades Neo 3", 48268, "10:30", 0), Member("Pléiades Neo 4", 49070, "10:30", 180)),
        (*_ROLL, *_AGILITY),
    ),
    Preset(
        "WorldView-1",
        _camera(496, 17.6, 0.5, 30) | _agile("both", 15, 4.5, 2.5, 3) | _MAXAR,
        (Member("WorldView-1", 32060, "13:30", 0, 490),),
        (*_ROLL, *_AGILITY),
        corrected={"swath_km": 17.9},
    ),
    Preset(
        "WorldView-2",
        _camera(770, 16.4, 0.46, 30) | _agile("both", 10.7, 3.86, 1.43, 3) | _MAXAR,
        (Member("WorldView-2", 35946, "10:24", 0, 763),),
        (*_ROLL, *_AGILITY),
    ),
    Preset(
        "WorldView-3",
        _camera(617, 13.1, 0.31, 30) | _agile("both", 7, 3.86, 1.43, 3) | _MAXAR,
        (Member("WorldView-3", 40115, "10:30", 0, 610),),
        (*_ROLL, *_AGILITY),
    ),
    Preset(
        "GeoEye-1",
        _camera(681, 15.3, 0.41, 30) | _agile("both", 4.7, 2.4, 0.2, 2) | _MAXAR,
        (Member("GeoEye-1", 33331, "10:30", 0, 675),),
        (*_ROLL, *_AGILITY),
    ),
    Preset(
        "SkySat",
        _SKYSAT,
        (
            Member("SkySat-C1", 41601, "07:27", 0, 451),
            Member("SkySat-C5", 41772, "08:05", 180, 460),
            Member("SkySat-C6", 42992, "14:47", 0, 461),
            Member("SkySat-C7", 42991, "14:49", 90, 449),
            Member("SkySat-C8", 42990, "14:45", 180, 449),
            Member("SkySat-C10", 42988, "14:45", 270, 456),
        ),
        _LIMITS,
    ),
    Preset(
        "Jilin-1 KF01A",
        _camera(481, 135, 0.75, 3, max_length_km=1400),
        (Member("Jilin-1 KF01A", 45016, "10:25", 0, 530),),
        _LIMITS,
        mark("It flies near 530 km, above the 481 km of its published figures, so its strips are wider and coarser."),
    ),
    Preset(
        "Jilin-1 KF01B/C",
        _camera(535, 150, 0.5, 3, max_length_km=1400),
        (Member("Jilin-1 KF01B", 49003, "10:34", 0), Member("Jilin-1 KF01C", 52443, "10:38", 180)),
        _LIMITS,
    ),
    Preset(
        "Jilin-1 KF02B",
        _camera(535, 150, 0.5, 3, max_length_km=1400),
        tuple(Member(f"Jilin-1 KF02B0{place + 1}", 61189 + place, "11:28", 60 * place) for place in range(6)),
        ("altitude_km", "swath_km", "resolution_m", *_LIMITS),
    ),
    Preset(
        "Jilin-1 GF02",
        _camera(535, 40, 0.75, 15, max_length_km=1190),
        (
            Member("Jilin-1 GF02A", 44777, "11:16", 0, 440),
            Member("Jilin-1 GF02B", 44836, "10:21", 180, 499),
            Member("Jilin-1 GF02D", 49256, "13:45", 90, 530),
            Member("Jilin-1 GF02F", 49338, "13:59", 270, 539),
        ),
        _LIMITS,
        mark("GF02A has sunk to 440 km and GF02B to 499 km, so their strips are narrower than published."),
    ),
    Preset(
        "Jilin-1 GF03B",
        _camera(535, 17, 1, 15, max_length_km=615),
        tuple(Member(f"Jilin-1 GF03B0{place + 1}", 46454 + place, "09:15", 60 * place) for place in range(6)),
        ("norad_id", *_LIMITS),
        mark(
            "Gone or falling: in August 2026, three were no longer listed as active and three were below 370 km."
            " The design orbits keep the published 535 km."
        ),
    ),
    Preset(
        mark("Sentinel-1 (radar)"),
        _radar(693, 250, 12.9, 20, (33.7, 33.7), repeat_days=12),
        (Member("Sentinel-1C", 62261, "06:00", 0), Member("Sentinel-1D", 66315, "06:00", 180)),
        corrected={"fov_deg": 13.2, "min_roll_deg": 33.2, "max_roll_deg": 33.2},
    ),
    Preset(
        mark("TerraSAR-X (radar)"), _STRIPMAP, (Member("TerraSAR-X", 31698, "06:00", 0),), corrected=_EARLIER_STRIPMAP
    ),
    Preset(
        mark("PAZ (radar)"),
        _STRIPMAP,
        (Member("PAZ", 43215, "06:00", 98),),
        ("min_roll_deg", *_LIMITS),
        corrected=_EARLIER_STRIPMAP,
    ),
    Preset(
        "KOMPSAT-3",
        _camera(685, 15, 0.7, 30, max_length_km=4000),
        (Member("KOMPSAT-3", 38338, "02:40", 0, 683),),
        _ROLL,
        corrected={"max_length_km": ""},
    ),
    Preset("Gaofen-1", _camera(645, 60, 2, 35), (Member("Gaofen-1", 39150, "10:18", 0, 637),)),
    Preset(
        "EnMAP",
        _camera(653, 30, 30, 30, min_length_km=30, max_length_km=1000, repeat_days=27, max_imaging_s_per_day=730),
        (Member("EnMAP", 52159, "11:00", 0, 642),),
    ),
    Preset("PRISMA", _camera(615, 30, 5, 15, repeat_days=29), (Member("PRISMA", 44072, "10:30", 0),), _ROLL),
    Preset(
        "WorldView Legion",
        _camera(512, 9, 0.29, 30) | _agile("both", 7, 3.86, 1.43, 3) | _MAXAR,
        (Member("Legion 1", 59625, "10:43", 0), Member("Legion 2", 59626, "10:43", 180)),
        ("altitude_km", *_ROLL, *_AGILITY),
        mark(
            "The height at which the published figures hold is not known."
            " If it is below 512 km, real strips are wider and coarser."
        ),
    ),
    Preset(
        mark("SkySat (low orbits)"),
        _SKYSAT,
        (
            Member("SkySat-C2", 41773, "06:53", 0, 433),
            Member("SkySat-C3", 41774, "07:28", 90, 399),
            Member("SkySat-C4", 41771, "06:51", 180, 412),
            Member("SkySat-C9", 42989, "14:51", 45, 434),
            Member("SkySat-C11", 42987, "15:42", 225, 381),
            Member("SkySat-C12", 43797, "06:57", 270, 411),
        ),
        _LIMITS,
        mark(
            "In August 2026 these flew at 381 to 434 km, well below the operator's 475 km."
            " Ask whether they still take orders."
        ),
    ),
    Preset(
        "Pelican",
        _camera(440, 8, 0.5, 30, max_length_km=200),
        (
            Member("Pelican-3", 65315, "10:35", 0),
            Member("Pelican-4", 65316, "10:35", 180),
            Member("Pelican-5", 66667, "10:35", 90, 459),
            Member("Pelican-6", 66703, "10:33", 270, 463),
        ),
        ("altitude_km", *_LIMITS),
    ),
    Preset(
        "NewSat",
        _camera(475, 5, 1, 30, max_length_km=2100),
        (
            Member("NewSat-26", 52184, "10:49", 45, 430),
            Member("NewSat-33", 55047, "09:33", 0),
            Member("NewSat-41", 56944, "14:46", 0, 473),
            Member("NewSat-44", 59122, "14:59", 180, 473),
            Member("NewSat-48", 60498, "10:59", 0, 472),
            Member("NewSat-49", 60500, "10:58", 120, 472),
            Member("NewSat-50", 60493, "10:58", 240, 470),
        ),
        ("swath_km", "resolution_m", *_ROLL),
        mark("All have the figures of Mark IV. A Mark V has a swath of 6.7 km at 0.7 m."),
    ),
    Preset("Cartosat-3", _camera(509, 16, 0.25, 30), (Member("Cartosat-3", 44804, "09:37", 0, 505),), _ROLL),
    Preset("CBERS-4A", _camera(628.6, 92, 2, 0, repeat_days=31), (Member("CBERS-4A", 44883, "10:04", 0, 622),), _ROLL),
    Preset(mark("TanDEM-X (radar)"), _STRIPMAP, (Member("TanDEM-X", 36605, "06:00", 0),), corrected=_EARLIER_STRIPMAP),
    Preset(
        mark("COSMO-SkyMed (radar)"),
        _radar(619.6, 40, 3.3, 3, (19.8, 43.4), repeat_days=16, look_side="both"),
        (
            Member("COSMO-SkyMed 2", 32376, "17:45", 0),
            Member("COSMO-SkyMed 4", 37216, "17:45", 180),
            Member("CSG-1", 44873, "17:45", 90),
            Member("CSG-2", 51444, "17:45", 270),
            Member("CSG-3", 67304, "17:45", 135),
        ),
    ),
    Preset(
        mark("RADARSAT-2 (radar)"),
        _radar(798, 100, 6.3, 25, (20.8, 42.8), repeat_days=24),
        (Member("RADARSAT-2", 32382, "06:00", 0),),
    ),
    Preset(
        mark("ICEYE (radar)"),
        _radar(570, 30, 2.9, 3, (15.2, 30.7), max_length_km=840, look_side="both"),
        (
            Member("ICEYE-X33", 60548, "10:50", 0, 561),
            Member("ICEYE-X39", 60546, "10:39", 45, 563),
            Member("ICEYE-X40", 60549, "10:36", 90, 569),
            Member("ICEYE-X41", 62700, "10:49", 135, 573),
            Member("ICEYE-X43", 60539, "10:38", 180, 564),
            Member("ICEYE-X44", 62707, "10:47", 225, 575),
            Member("ICEYE-X45", 62705, "11:23", 270, 561),
            Member("ICEYE-X46", 63258, "22:17", 0, 578),
            Member("ICEYE-X48", 63253, "22:19", 90, 569),
            Member("ICEYE-X50", 63255, "22:17", 180, 578),
            Member("ICEYE-X51", 63257, "22:34", 270, 561),
            Member("ICEYE-X53", 64584, "13:20", 0, 561),
            Member("ICEYE-X54", 64570, "13:09", 72, 580),
            Member("ICEYE-X55", 64581, "13:11", 144, 578),
            Member("ICEYE-X56", 64574, "13:12", 216, 576),
            Member("ICEYE-X57", 64578, "13:21", 288, 561),
            Member("ICEYE-X59", 66752, "10:08", 315, 561),
            Member("ICEYE-X72", 68504, "02:45", 0, 569),
        ),
        caveat=mark("Ask ICEYE which of these take orders."),
    ),
    Preset(
        mark("ALOS-2 (radar)"),
        _radar(628, 50, 3.4, 3, (29.1, 48), repeat_days=14),
        (Member("ALOS-2", 39766, "12:00", 0),),
    ),
    Preset(
        mark("ALOS-4 (radar)"),
        _radar(628, 200, 11.4, 3, (34.8, 44), repeat_days=14, look_side="both"),
        (Member("ALOS-4", 60182, "12:00", 180),),
    ),
    Preset(
        mark("NISAR (radar)"),
        _radar(747, 242, 11.1, 10, (35, 35), repeat_days=12, look_side="left"),
        (Member("NISAR", 65053, "18:00", 0),),
        ("fov_deg", "min_roll_deg", *_ROLL),
    ),
)
