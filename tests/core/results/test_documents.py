"""KML and the HTML report."""

import re
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pytest
from shapely.geometry import Polygon, box

from strip_planner.core.common.geometry import wrap
from strip_planner.core.inputs.parsing.text import parse_time
from strip_planner.core.outputs.figures import headline
from strip_planner.core.outputs.kml import plan_kml
from strip_planner.core.outputs.report import report_html
from strip_planner.core.outputs.themes import THEMES

ODD = 'R&D <b>"1"</b>'


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.rows, self.texts = [], [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag == "tr":
            self.rows.append([])

    def handle_data(self, text):
        self.texts.append(text)
        if self.rows and text.strip():
            self.rows[-1].append(text)


@pytest.fixture
def oddly_named(sample):
    return replace(
        sample,
        satellites=(replace(sample.satellites[0], name=ODD),),
        strips=tuple(replace(strip, satellite=ODD) for strip in sample.strips),
        region=replace(sample.region, areas=tuple(replace(area, name=ODD) for area in sample.region.areas)),
        areas=tuple(replace(area, name=ODD) for area in sample.areas),
        warnings=(ODD,),
        cloud_source=ODD,
    )


def test_kml_has_each_strip_with_its_times(sample):
    folders = ElementTree.fromstring(plan_kml(sample)).findall(".//{*}Folder")
    assert [len(folder.findall("{*}Placemark")) for folder in folders] == [3, 2, 1]
    for mark in folders[0].findall("{*}Placemark"):
        data = {item.get("name"): item.findtext("{*}value") for item in mark.findall(".//{*}Data")}
        strip = sample.strips[int(data["number"]) - 1]
        assert (data["satellite"], float(data["roll_deg"])) == (strip.satellite, strip.roll_deg)
        assert [parse_time(end.text) for end in mark.find("{*}TimeSpan")] == [strip.start_utc, strip.end_utc]
        ring = [tuple(map(float, point.split(","))) for point in mark.findtext(".//{*}coordinates").split()]
        assert Polygon(ring).exterior.is_ccw and Polygon(ring).hausdorff_distance(strip.geometry) < 1e-6


def test_the_report_has_figures_and_schedule_and_stands_alone(sample):
    html = report_html(sample)
    page = Page(html)
    assert {"96.23%", "18.6%", "Even cloud", *sample.warnings} <= set(page.texts)
    assert [row[:3] for row in page.rows[1:4]] == [
        ["2", "Wide", "2027-05-01 10:18:01.059"],
        ["3", "雷达 1", "2027-05-01 11:17:15.567"],
        ["1", "Wide", "2027-05-03 10:02:03.549"],
    ]
    assert [tag for tag, _ in page.tags].count("svg") == 3
    assert not re.search(r"src=|href=|url\(|<script", html)


def test_names_stay_text(oddly_named, sample):
    page = Page(report_html(oddly_named))
    assert ODD in page.texts
    assert [tag for tag, _ in page.tags].count("b") == len(headline(oddly_named))
    names = [name.text for name in ElementTree.fromstring(plan_kml(oddly_named)).findall(".//{*}name")]
    assert f"1 {ODD}" in names


@pytest.mark.parametrize("theme", THEMES)
def test_an_empty_plan_has_documents_too(sample, theme):
    empty = replace(sample, strips=())
    assert any("No strips could be planned." in text for text in Page(report_html(empty, theme)).texts)
    assert not ElementTree.fromstring(plan_kml(empty, theme)).findall(".//{*}TimeSpan")


@pytest.mark.parametrize("ground", [wrap(box(178, -19, 182, -15)), box(-180, -90, 180, -70)], ids=["180", "pole"])
def test_the_map_shows_awkward_ground_whole_and_large(drawn, ground):
    page = Page(report_html(drawn(ground, [ground], [1])))
    outline = next(found["d"] for tag, found in page.tags if found.get("stroke-width") == "1.4")
    points = np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", outline), float)
    assert (points >= 0).all() and (points <= (900, 640)).all()
    width, height = np.ptp(points, axis=0)
    assert height > 450 and width == pytest.approx(height, rel=0.06)
