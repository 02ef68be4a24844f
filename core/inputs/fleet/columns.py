"""The columns of the satellite table, and the headers that they go by."""

from __future__ import annotations

from ...common.i18n import mark
from ...common.specs import Spec, specs
from ...satellite import REPEAT_DAYS, Satellite
from ..parsing.headers import Column, Headers
from ..parsing.units import MONEY, MONEY_PER_KM2

_FIELDS = list(specs(Satellite).items())
_BEFORE_ORBIT = [name for name, _ in _FIELDS].index("max_imaging_s_per_day")
_AFTER_REPEAT = [name for name, _ in _FIELDS].index("max_swath_km")

# In the order of a written table. Programs may go by position, so new columns go last.
COLUMNS: dict[str, Spec] = {
    "name": Spec(str, mark("Name"), mark("Shown on the satellite's strips. No two may be the same.")),
    "norad_id": Spec(
        int, mark("NORAD id"), mark("Catalogue number, by which its orbit is looked up."), low=0, high=999_999_999
    ),
    **dict(_FIELDS[:_BEFORE_ORBIT]),
    "ltdn": Spec(
        str,
        mark("Local time"),
        mark("For a design orbit: local time at which it crosses the equator southwards, such as 10:30."),
    ),
    "phase_deg": Spec(
        float,
        mark("Phase"),
        mark("For a design orbit: its place round the orbit. Give satellites that share an orbit different phases."),
        default=0.0,
        unit="°",
        low=-360,
        high=360,
    ),
    "tle_line1": Spec(str, mark("TLE line 1"), mark("First line of the orbit as a two-line element set.")),
    "tle_line2": Spec(str, mark("TLE line 2"), mark("Second line of the orbit as a two-line element set.")),
    "omm": Spec(str, mark("OMM"), mark("The orbit as an orbit mean-elements message in JSON.")),
    "notes": Spec(str, mark("Notes"), mark("Your own remarks. They do not affect the plan.")),
    **dict(_FIELDS[_BEFORE_ORBIT:_AFTER_REPEAT]),
    "design_altitude_km": Spec(
        float,
        mark("Design altitude"),
        mark("For a design orbit: its height, if that is not the altitude at which the swath and resolution hold."),
        unit="km",
        low=100,
        high=50_000,
    ),
    "repeat_days": REPEAT_DAYS,
    **dict(_FIELDS[_AFTER_REPEAT:]),
}
PRICES = ("price_per_km2", "price_per_strip")
ORDER_RULES = ("billing", "min_order_km2", "max_order_km2")
DESIGN_COLUMNS = ("ltdn", "phase_deg", "design_altitude_km", "repeat_days")
# Columns that are read but never written: each gives its value to another, in the rows where that is empty.
STAND_INS = {
    "ltan": ("ltdn", mark("Local time, ascending node")),
    "crossing_time": ("ltdn", mark("Local time, either node")),
    "half_fov_deg": ("fov_deg", mark("Half field of view")),
    "half_swath_km": ("swath_km", mark("Half swath")),
    "multispectral_resolution_m": ("resolution_m", mark("Multispectral resolution")),
    "short_name": ("name", mark("Short name")),
    "max_incidence_deg": ("max_roll_deg", mark("Max incidence angle")),
    "min_incidence_deg": ("min_roll_deg", mark("Min incidence angle")),
    "incidence_range_deg": ("max_roll_deg", mark("Range of incidence angles")),
}


def _each(names: str, *forms: str) -> str:
    return ",".join(form.format(name) for name in names.split(",") for form in forms)


_SWATH = "swath,swath width,imaging swath,imaging width,幅宽"
_FOV = "fov,field of view,视场角"
_RESOLUTION = "resolution,gsd,spatial resolution,ground resolution,ground sample distance,分辨率,空间分辨率"
_ROLL = "roll,roll angle,swing,swing angle,side swing,side swing angle,off nadir,off nadir angle,off nadir pointing"
_CROSSING = (
    "local time,crossing time,equator crossing,equator crossing time,equatorial crossing time,local solar time,"
    "mlst,lst,orbit lst,ect,地方时"
)
_INCIDENCE = "incidence,incidence angle,incidence angles,angle of incidence,入射角"
_ORDER = "order,order size,order area,aoi,aoi size,aoi area"
_LIMIT = "max {}", "{} max", "{} limit", "{} range"

# Other headers that mean a column, besides its label.
ALIASES = {
    "name": "satellite,satellites,satellite name,sat,sat name,satellite id,satellite ids,satellites ids,object name,"
    "名称,卫星,卫星名称",
    "norad_id": "norad,norad cat id,norad number,norad no,catalog number,catalogue number,catnr,satcat,norad 编号",
    "altitude_km": "orbit altitude,orbital altitude,orbit height,orbital height,height,alt,高度,轨道高度",
    "swath_km": f"{_SWATH},成像幅宽",
    "max_swath_km": "max swath width,swath max,swath limit,product width,product swath,最大幅宽,产品幅宽",
    "half_swath_km": _each(_SWATH, "half {}", "{} half", "{} half width") + ",半幅宽",
    "fov_deg": _FOV,
    "half_fov_deg": _each(_FOV, "half {}", "{} half", "{} half angle") + ",half angle,半视场角",
    "resolution_m": f"{_RESOLUTION},全色分辨率",
    "multispectral_resolution_m": _each(_RESOLUTION, "{} ms", "ms {}", "{} multispectral", "multispectral {}")
    + ",多光谱分辨率,分辨率 多光谱",
    "max_roll_deg": _each(_ROLL, "{}", *_LIMIT)
    + ",max viewing angle,max look angle,"
    + _each("侧摆,侧摆角,侧摆角度,侧摆能力,侧摆范围", "{}", "最大{}"),
    "min_roll_deg": _each(f"{_ROLL},look angle", "min {}", "{} min") + ",最小侧摆,最小侧摆角",
    "look_side": "side,look direction,looking direction,侧视方向",
    "sensor": "sensor type,传感器,传感器类型",
    "min_length_km": "min imaging length,min strip length,最小成像长度",
    "max_length_km": "max imaging length,max strip length,最大成像长度",
    "min_duration_s": "min imaging duration,min strip duration",
    "max_duration_s": "max imaging duration,max strip duration",
    "roll_rate_deg_s": "slew rate,max roll rate,max slew rate",
    "roll_accel_deg_s2": "slew accel,max roll accel,max slew accel",
    "settle_s": _each("settle,settling,stabilization,stabilisation", "{}", "{} time") + ",稳定时间",
    "max_imaging_s_per_orbit": _each("imaging,imaging time,duty cycle", "{} per orbit", "max {} per orbit")
    + ",每轨成像时间,单轨成像时间",
    "max_imaging_s_per_day": _each("imaging,imaging time,duty cycle", "{} per day", "max {} per day", "daily {}")
    + ",每日成像时间,每天成像时间",
    "steering": "agile,机动方式",
    "max_pitch_deg": _each("pitch,pitch angle", "{}", *_LIMIT) + ",俯仰角,最大俯仰角",
    "scan_speed_km_s": "scan rate,max scan speed,扫描速度",
    "scan": "扫描方向",
    "price_per_km2": _each("price,cost,tasking price", "{} per km2") + ",每平方公里价格,每平方千米价格",
    "price_per_strip": _each("strip,take,acquisition", "price per {}", "cost per {}", "fee per {}") + ",每条带价格",
    "billing": "billed by,billing basis,计费,计费方式",
    "min_order_km2": _each(_ORDER, "min {}", "{} min") + ",最小订单面积,起订面积",
    "max_order_km2": _each(_ORDER, "max {}", "{} max") + ",最大订单面积",
    "ltdn": _each(_CROSSING, "{} descending", "descending {}", "{} desc", "desc {}")
    + ",descending,descending time,降交点地方时",
    "ltan": _each(_CROSSING, "{} ascending", "ascending {}", "{} asc", "asc {}")
    + ",ascending,ascending time,升交点地方时",
    "crossing_time": _CROSSING,
    "short_name": "acronym,mission,mission name,mission name short",
    "max_incidence_deg": _each(_INCIDENCE, "max {}", "{} max", "{} limit") + ",最大入射角",
    "min_incidence_deg": _each(_INCIDENCE, "min {}", "{} min") + ",最小入射角",
    "incidence_range_deg": _each(_INCIDENCE, "{}", "{} range") + ",入射角范围",
    "repeat_days": "repeat,repeat cycle,repeat period,orbit repeat cycle,回归周期",
    "tle_line1": "tle1,line1",
    "tle_line2": "tle2,line2",
    "notes": "note,comment,comments,remark,remarks,description,备注",
}

_ABOUT = "nominal|mean|average|typical|approx|approximately|about|circa|ca|约"
_AT_NADIR = f"{_ABOUT}|(?:at |@ ?)?nadir|native|星下点"
_WIDTH = f"{_AT_NADIR}|full(?: angle| width)?|total|(?:across|cross)[ -]track"
_TIME = f"{_ABOUT}|at|on|node|(?:hh|h)[ :]?mm(?:[ :]?ss)?|hours?|hrs|h|24 ?h"
_HEIGHT = f"{_ABOUT}|sso|sun[ -]?synchronous|circular"
_ANGLE = f"{_ABOUT}|standard|capability|(?:either|each) side|both sides"
# Words that data sheets put beside a header or a value, and that change nothing.
REMARKS = {
    "altitude_km": _HEIGHT,
    "design_altitude_km": _HEIGHT,
    "swath_km": _WIDTH,
    "fov_deg": _WIDTH,
    "resolution_m": f"{_AT_NADIR}|pan|panchromatic|best|全色",
    "max_roll_deg": f"{_ANGLE}|(?:across|cross)[ -]track",
    "max_pitch_deg": f"{_ANGLE}|along[ -]track",
    "ltdn": _TIME,
    "repeat_days": "in days|days?|d|天",
}
UNITS = {name: spec.unit for name, spec in COLUMNS.items()} | {"price_per_km2": MONEY_PER_KM2, "price_per_strip": MONEY}
# Tables often have columns of their own with names like these, which must not pass for typing mistakes.
_NO_LIMITS = ("omm", "notes", "scan", "steering", "repeat_days", *PRICES)


# A column that is not understood and has one of these words may bear on the orbit or the pointing.
_TELLING_WORDS = (
    r"orbit\w*|node|nodal|(?:asc|desc)(?:ending)?|inc|incl(?:ination)?|ecc\w*|raan|(?:peri|apo)(?:gee|apsis)|anomaly"
    r"|epoch|semi\w*|sma|period|alt|altitude|height|local|m?lst|ect|crossing|lt[ad]n|tle|omm|norad|phase|phasing"
    r"|roll|pitch|yaw|nadir|incidence|grazing|look\w*|angles?|tilt|swing|squint|pointing|slew\w*|steer\w*|agil\w*"
    r"|swath|fov|regard|side|settl\w*|stabili[sz]\w*|轨道|交点|倾角|高度|侧摆|侧视|俯仰|入射|视场|幅宽|机动"
)
_TELLING_CELLS = r"(?:asc|desc)(?:ending|\.)?|left|right|\d\d?:\d\d.*|[12] [ \w]{5}.{50,}|.*\d ?(?:°|deg\w*)|sar|radar"
NODE = "node"  # says which node the row's local time is for


def meant_column(name: str) -> str:
    """The column that a stand-in gives its value to. Any other column means itself."""
    return STAND_INS[name][0] if name in STAND_INS else name


def _column(name: str) -> Column:
    meant, label = STAND_INS.get(name) or (name, COLUMNS[name].label)
    # A local time that names no node is not simply the descending one: another column may name it.
    aliases = ALIASES.get(name, "") if name in (*STAND_INS, "ltdn") else f"{label},{ALIASES.get(name, '')}"
    return Column(
        mark("Local time, descending node") if name == "ltdn" else label,
        UNITS[meant],
        aliases,
        required=name == "name",
        limit=name not in (*_NO_LIMITS, *STAND_INS),
        remarks=REMARKS.get(meant, ""),
        stands_for=meant if name in STAND_INS else "",
        free_text=meant in ("name", "notes"),
        repeats=name == "notes",
    )


HEADERS = Headers(
    {
        **{name: _column(name) for name in (*COLUMNS, *STAND_INS)},
        NODE: Column(
            mark("Node of the local time"),
            aliases="orbit sense,sense,orbit node,crossing node,crossing direction,orbit direction,升降轨",
        ),
    },
    _TELLING_WORDS,
    _TELLING_CELLS,
)
