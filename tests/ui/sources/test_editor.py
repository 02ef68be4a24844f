import json
import threading
from datetime import datetime, timedelta, timezone

import pytest
from qgis.core import Qgis
from qgis.PyQt.QtCore import QLocale, QObject, Qt, QTimer
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QMainWindow, QShortcut

from strip_planner.core.errors import InputError
from strip_planner.core.inputs.satellites import COLUMNS, build_satellites, read_rows
from strip_planner.core.satellite import DesignOrbit
from strip_planner.ui.satellites.editor import SatelliteEditor
from strip_planner.ui.satellites.model import TABLE_COLUMNS

START = datetime(2027, 5, 1, tzinfo=timezone.utc)
TLE = (
    "1 99001U 27001A   27120.00000000  .00000000  00000-0  10000-3 0  999",
    "2 99001  97.5000 100.0000 0010000  90.0000 270.0000 15.10000000    1",
)


def design(name, **cells):
    return {"name": name, "altitude_km": "535", "ltdn": "10:30", "swath_km": "40", **cells}


class User:
    """Works the editor through its widgets."""

    def __init__(self, editor, monkeypatch, wait):
        self.editor, self._monkeypatch, self._wait = editor, monkeypatch, wait
        self.table = self.find("satelliteTable")
        self.messages = []
        editor.message.connect(lambda text, level: self.messages.append((text, level)))

    def find(self, name, within=None):
        return (within or self.editor).findChild(QObject, name)

    def index(self, place, column):
        return self.table.model().index(place, TABLE_COLUMNS.index(column))

    def cell(self, place, column, role=Qt.ItemDataRole.DisplayRole):
        return self.index(place, column).data(role)

    def type(self, place, column, text):
        self.table.setCurrentIndex(self.index(place, column))
        QTest.keyClick(self.table, Qt.Key.Key_F2)
        field = self.table.indexWidget(self.table.currentIndex())
        QTest.keyClicks(field, text)
        QTest.keyClick(field, Qt.Key.Key_Return)
        QApplication.processEvents()

    def do(self, action, file=None, dialog=None):
        """Trigger an action, answer its file chooser and its dialog, and wait for its task."""
        for chooser in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, chooser, lambda *_: (str(file or ""), ""))
        outcome = []

        def answer():
            if shown := QApplication.activeModalWidget():
                timer.stop()
                try:
                    outcome.append(dialog(shown))
                    shown.accept()
                except BaseException as error:
                    outcome.append(error)
                    shown.reject()

        timer = QTimer(timeout=answer)
        timer.start(5)
        self.find(action).trigger() if isinstance(action, str) else action()
        self._wait(lambda: "Cancel" not in self.advice and (outcome or not dialog))
        timer.stop()
        if outcome and isinstance(outcome[0], BaseException):
            raise outcome[0]

    def fill(self, dialog, **texts):
        for name, text in texts.items():
            self.find(name, dialog).selectAll()
            QTest.keyClicks(self.find(name, dialog), text)

    def pick(self, text):
        return lambda dialog: (self.fill(dialog, search=text), self.find("choices", dialog).selectAll())

    def follow(self, label):
        number = self.advice[: self.advice.index(f">{label}")].count("<a ") - 1
        return lambda: self.find("satelliteAdvice").linkActivated.emit(str(number))

    @property
    def advice(self):
        return self.find("satelliteAdvice").text()

    @property
    def names(self):
        return [satellite.name for satellite in self.editor.satellites()]


@pytest.fixture
def user(monkeypatch, wait):
    window, editor = QMainWindow(), SatelliteEditor()
    window.setCentralWidget(editor)
    window.resize(380, 220)
    window.show()
    QTest.qWaitForWindowActive(window)
    editor.set_window(START, START + timedelta(days=3))
    yield User(editor, monkeypatch, wait)
    editor.shutdown()
    window.close()


def test_a_preset_plans_at_once_and_says_it_is_a_design_orbit(user, server):
    with pytest.raises(InputError, match="Add at least one"):
        user.editor.satellites()
    user.do(user.find("choosePresets").click, dialog=user.pick("pleiades neo"))
    assert user.names == ["Pléiades Neo 3", "Pléiades Neo 4"]
    assert isinstance(user.editor.satellites()[0].orbit, DesignOrbit)
    assert (user.cell(0, "orbit"), user.cell(0, "swath_km"), user.cell(0, "norad_id")) == ("Design", "14 km", "48268")
    assert "Design orbits" in user.advice and not server.queries


def test_a_preset_is_not_added_twice(user):
    user.do("addPresets", dialog=user.pick("landsat"))
    user.type(0, "name", "Mine")
    user.do("untickAll")
    user.do("addPresets", dialog=user.pick("landsat"))
    assert user.names == ["Mine", "Landsat 9"]


def test_a_radar_shows_its_ground_swath(user):
    user.do("addPresets", dialog=user.pick("sentinel-1"))
    assert user.cell(0, "swath_km") == "≈248 km"
    user.type(0, "swath_km", "80")
    assert (user.editor.satellites()[0].swath_km, user.editor.satellites()[0].fov_deg) == (80, None)


def test_a_max_swath_shows_where_it_sets_the_width(user):
    user.do("addPresets", dialog=user.pick("terrasar"))
    assert user.cell(0, "swath_km") == "30 km" and user.editor.satellites()[0].max_swath_km == 30
    user.type(0, "swath_km", "80")
    assert user.cell(0, "swath_km") == "30 km"
    assert "Max swath" in user.cell(0, "swath_km", Qt.ItemDataRole.ToolTipRole)
    user.type(0, "swath_km", "20")
    assert user.cell(0, "swath_km") == "20 km"


def test_a_bad_cell_is_kept_marked_and_selected(user):
    user.editor.set_rows([design("A"), design("B")])
    user.type(1, "max_roll_deg", "95")
    user.type(1, "swath_km", "wide")
    assert "0 to 80" in user.cell(1, "max_roll_deg", Qt.ItemDataRole.ToolTipRole)
    assert "not a number" in user.cell(1, "swath_km", Qt.ItemDataRole.ToolTipRole)
    user.table.setCurrentIndex(user.index(0, "name"))
    with pytest.raises(InputError, match="B: Swath"):
        user.editor.satellites()
    assert user.table.currentIndex() == user.index(1, "swath_km")
    QTest.keyClick(user.table, Qt.Key.Key_Space)
    assert user.names == ["A"]


def test_two_ticked_satellites_need_two_names(user):
    user.editor.set_rows([design("A"), design("A")])
    with pytest.raises(InputError, match="has this name"):
        user.editor.satellites()


def test_what_is_being_typed_counts(user):
    user.editor.set_rows([design("A")])
    user.table.setCurrentIndex(user.index(0, "swath_km"))
    user.table.edit(user.table.currentIndex())
    QTest.keyClicks(user.table.indexWidget(user.table.currentIndex()), "12")
    assert user.editor.satellites()[0].swath_km == 12


@pytest.mark.parametrize(("typed", "swath_km"), [("17,125", 17.125), ("17.5", 17.5), ("1.400", None)])
def test_decimal_comma(user, typed, swath_km):
    usual = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    try:
        user.editor.set_rows([design("A")])
        user.type(0, "swath_km", typed)
        if swath_km:
            assert user.editor.satellites()[0].swath_km == swath_km
            assert user.cell(0, "swath_km") == f"{swath_km} km".replace(".", ",")
        else:
            with pytest.raises(InputError, match="could be"):
                user.editor.satellites()
    finally:
        QLocale.setDefault(usual)


def test_delete_and_undo_do_not_reach_the_map(user):
    taken = []
    for keys in ("Del", "Ctrl+Z", "Ctrl+A"):
        QShortcut(QKeySequence(keys), user.editor.window(), lambda: taken.append(1))
    user.editor.set_rows([design("A"), design("B"), design("C")])
    user.table.setFocus()
    user.table.selectRow(0)
    QTest.keyClick(user.table, Qt.Key.Key_Down)
    QTest.keyClick(user.table, Qt.Key.Key_Delete)
    assert user.names == ["A", "C"]
    QTest.keyClick(user.table, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    QTest.keyClick(user.table, Qt.Key.Key_Delete)
    assert user.editor.rows() == []
    for _ in range(2):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert user.names == ["A", "B", "C"] and not taken


def test_details_reach_every_column(user):
    user.editor.set_rows([design("A")])

    def edit(dialog):
        assert {name for name in COLUMNS if not user.find(name, dialog)} == {"tle_line1", "tle_line2", "omm"}
        user.fill(dialog, min_roll_deg="20")
        assert "more than" in user.find("satelliteProblem", dialog).text()
        user.fill(dialog, max_roll_deg="45", max_strips_per_pass="3")
        user.find("sensor", dialog).setCurrentIndex(1)
        assert not user.find("satelliteProblem", dialog).text()

    user.do(user.find("satelliteDetails").click, dialog=edit)
    [radar] = user.editor.satellites()
    assert (radar.sensor, radar.min_roll_deg, radar.max_roll_deg, radar.max_strips_per_pass) == ("sar", 20, 45, 3)


def test_details_of_several_change_only_what_is_typed(user):
    user.editor.set_rows([design("A"), design("B", swath_km="17")])
    user.table.selectAll()
    user.do("editSelected", dialog=lambda dialog: user.fill(dialog, settle_s="4"))
    assert [(each.swath_km, each.settle_s) for each in user.editor.satellites()] == [(40, 4), (17, 4)]


def test_paste_a_tle_and_remove_it_again(user):
    lines = [line + str(sum(int(c) if c.isdigit() else c == "-" for c in line) % 10) for line in TLE]
    user.do("addNew", dialog=lambda dialog: user.find("tle", dialog).setPlainText("\n".join(["NAME", *lines, ""])))
    assert (user.editor.satellites()[0].orbit.norad_id, user.cell(0, "orbit")) == (99001, "TLE 1 d")
    user.do("editSelected", dialog=lambda dialog: user.find("removeRealOrbit", dialog).click())
    assert user.cell(0, "orbit") == "Design"


def test_all_columns_edit_the_same_table(user):
    user.editor.set_rows([design("A")])
    user.do("showAllColumns")
    user.table = user.find("allSatelliteColumns")
    user.type(0, "max_length_km", "600")
    assert user.editor.satellites()[0].max_length_km == 600


def test_numbers_alone_lead_to_an_orbit_file(user, tmp_path, omm):
    (tmp_path / "fleet.csv").write_text("name;norad_id;swath_km\nA;11;17,5\nB;12;40\n")
    sets = [omm(11, epoch=START + timedelta(days=days)) for days in (-30, 1, 30)]
    (tmp_path / "orbits.json").write_text(json.dumps(sets))
    user.do("addTableFile", tmp_path / "fleet.csv")
    assert user.cell(0, "orbit") == "Missing" and "CelesTrak" in user.advice
    with pytest.raises(InputError, match="A: No orbit yet"):
        user.editor.satellites()
    user.do(user.follow("Open an orbit file"), tmp_path / "orbits.json")
    assert "1 of 2" in user.messages[-1][0] and "12" in user.messages[-1][0]
    user.do(user.follow("Untick"))
    [satellite] = user.editor.satellites()
    assert (satellite.swath_km, satellite.orbit.epoch_utc) == (17.5, START + timedelta(days=1))
    assert user.cell(0, "orbit") == "File 0 d"
    user.editor.set_window(START + timedelta(days=20), START + timedelta(days=21))
    assert user.cell(0, "orbit") == "File 19 d" and "over 7 days" in user.advice


def test_a_corrected_file_replaces_its_rows_and_keeps_their_orbits(user, tmp_path, server, omm):
    server.answer = lambda query: (200, [omm(query["CATNR"])])
    for swath in (10, 20):
        (tmp_path / "fleet.csv").write_text(f"name,norad_id,swath_km\nA,11,{swath}\n")
        user.do("addTableFile", tmp_path / "fleet.csv")
        if swath == 10:
            user.do(user.follow("Ask CelesTrak"))
    assert [(each.swath_km, each.orbit.source) for each in user.editor.satellites()] == [(20, "CelesTrak")]


def test_a_bad_file_leaves_the_table(user, tmp_path):
    user.editor.set_rows([design("A")])
    (tmp_path / "junk.csv").write_text("just words\n")
    for action in ("addTableFile", "addOrbitFile", "updateOrbitFile"):
        user.do(action, tmp_path / "junk.csv")
        text, level = user.messages.pop()
        assert "junk.csv" in text and level == Qgis.MessageLevel.Critical
    assert user.editor.rows() == [design("A")]


def test_add_from_a_layer(user, project, make_layer):
    fields = ["name:string", "swath_km:double", "altitude_km:integer", "ltdn:string"]
    project.addMapLayer(make_layer(("", "A", 17.5, 535, "10:30"), kind="None", fields=fields, name="R&D"))
    menu = user.find("addLayer")
    menu.aboutToShow.emit()
    assert [action.text() for action in menu.actions()] == ["R&&D"]
    user.do(menu.actions()[0].trigger)
    assert user.editor.satellites()[0].swath_km == 17.5


def test_add_from_an_orbit_file_takes_figures_from_a_preset(user, tmp_path, omm):
    orbits = [omm(40697, "SENTINEL-2A"), omm(5, "SENTINEL X"), omm(6, "OTHER")]
    (tmp_path / "orbits.json").write_text(json.dumps(orbits))
    user.do("addOrbitFile", tmp_path / "orbits.json", user.pick("sentinel"))
    assert [(row["name"], row.get("swath_km")) for row in user.editor.rows()] == [
        ("SENTINEL X", None),
        ("Sentinel-2A", "290"),
    ]
    assert "SENTINEL X: Give a swath" in user.advice


def test_search_celestrak_only_on_request(user, server, omm, wait):
    server.answer = lambda query: (200, [omm(123456, "<b>NEW</b>")])

    def search(dialog):
        user.fill(dialog, search="new sat")
        QTest.qWait(20)
        assert not server.queries
        QTest.keyClick(user.find("search", dialog), Qt.Key.Key_Return)
        wait(user.find("choices", dialog).topLevelItemCount)

    user.do("addCelesTrak", dialog=search)
    assert "<b>" not in user.advice + user.cell(0, "name", Qt.ItemDataRole.ToolTipRole)
    user.type(0, "swath_km", "9")
    assert user.editor.satellites()[0].orbit.norad_id == 123456
    assert server.queries == [{"NAME": "new sat", "FORMAT": "JSON"}]


def test_update_keeps_what_came_before_a_refusal(user, server, omm):
    server.answer = lambda query: (200, [omm(1)]) if query["CATNR"] == "1" else (403, "")
    user.editor.set_rows([design(name, norad_id=name) for name in "123"] + [design("D")])
    user.do("updateCelesTrak")
    assert [user.cell(place, "orbit").split()[0] for place in range(4)] == ["CelesTrak", *["Design"] * 3]
    text, level = user.messages[-1]
    assert "1 of 4" in text and "403" in text and "NORAD id" in text and level == Qgis.MessageLevel.Warning
    assert len(server.queries) == 2


def test_offline_the_old_orbits_stay(user, tmp_path, omm):
    (tmp_path / "orbits.json").write_text(json.dumps([omm(1)]))
    user.editor.set_rows([design("A", norad_id="1")])
    user.do("updateOrbitFile", tmp_path / "orbits.json")
    before = user.editor.state()
    user.do("updateCelesTrak")
    assert user.editor.state() == before and "No answer" in user.messages[-1][0]


def test_the_table_may_change_during_an_update(user, server, omm, wait):
    release = threading.Event()
    server.answer = lambda query: (release.wait(60), (200, [omm(query["CATNR"])]))[1]
    user.editor.set_rows([design("A", norad_id="1"), design("B", norad_id="2")])
    user.find("updateCelesTrak").trigger()
    user.table.selectRow(0)
    user.find("removeSatellites").click()
    user.type(0, "name", "C")
    release.set()
    wait(lambda: user.messages)
    assert [(each.name, each.orbit.norad_id) for each in user.editor.satellites()] == [("C", 2)]


def test_another_number_drops_the_old_orbit(user, server, omm):
    server.answer = lambda query: (200, [omm(1)])
    user.editor.set_rows([design("A", norad_id="1")])
    user.do("updateCelesTrak")
    user.do(user.find("satelliteDetails").click, dialog=lambda dialog: user.fill(dialog, norad_id="2"))
    assert user.cell(0, "orbit") == "Design"


def test_saved_csv_gives_the_same_satellites(user, server, omm, tmp_path):
    server.answer = lambda query: (200, [omm(query["CATNR"])])
    user.editor.set_rows([design("=吉林, 1", norad_id="123456789"), design("B", sensor="sar")])
    user.do("updateCelesTrak")
    user.do("saveSatellites", tmp_path / "fleet.csv")
    assert build_satellites(read_rows(tmp_path / "fleet.csv")[0], "") == user.editor.satellites()
    user.do("saveSatellites", tmp_path / "fleet.csv" / "nowhere.csv")
    assert user.messages[-1][1] == Qgis.MessageLevel.Critical


def test_state_survives_json_with_its_faults(user):
    user.editor.set_rows([design("A"), design("B", swath_km="wide")])
    user.table.selectRow(1)
    QTest.keyClick(user.table, Qt.Key.Key_Space)
    other = SatelliteEditor()
    other.restore(json.loads(json.dumps(user.editor.state())))
    assert other.rows() == user.editor.rows() and [each.name for each in other.satellites()] == ["A"]


@pytest.mark.parametrize(
    ("state", "cause"),
    [
        ({"version": 3}, "newer"),
        (None, "damaged"),
        ({"version": 1, "rows": [{"name": 5}], "ticked": [True]}, "damaged"),
        ({"version": 1, "rows": [{"colour": "red"}], "ticked": [True]}, "damaged"),
        ({"version": 1, "rows": [{"name": "A"}], "ticked": []}, "damaged"),
    ],
)
def test_a_state_that_cannot_be_read_changes_nothing(user, state, cause):
    user.editor.set_rows([design("A")])
    with pytest.raises(InputError, match=cause):
        user.editor.restore(state)
    assert user.names == ["A"]


def test_the_picker_says_which_satellites_are_gone(user):
    def look(dialog):
        user.pick("landsat")(dialog)
        assert not user.find("caveats", dialog).text()
        user.pick("gf03b")(dialog)
        assert "Gone or falling" in user.find("caveats", dialog).text()

    user.do("addPresets", dialog=look)
    assert "Gone or falling" in user.cell(0, "notes")


RELEASED = {
    "version": 1,
    "rows": [
        design("Pléiades 1A", norad_id="38012", altitude_km="694", swath_km="20", max_roll_deg="30"),
        design("Landsat 8", norad_id="39084", altitude_km="705", swath_km="185"),
    ],
    "ticked": [True, True],
}


def test_rows_from_earlier_presets_change_only_when_asked_and_can_be_put_back(user):
    user.editor.restore(RELEASED)
    assert user.editor.rows() == RELEASED["rows"] and "newer figures for Pléiades 1A, Landsat 8" in user.advice
    user.do(
        user.follow("Review"), dialog=lambda dialog: user.find("choices", dialog).topLevelItem(1).setSelected(False)
    )
    pleiades, landsat = user.editor.satellites()
    assert (pleiades.steering, pleiades.orbit.repeat_days, landsat.orbit.repeat_days) == ("agile", 26, None)
    assert "newer" not in user.advice
    user.do("undoSatellites")
    assert user.editor.rows() == RELEASED["rows"] and "newer" in user.advice


def test_an_update_that_was_turned_down_stays_in_the_menu_only(user):
    user.editor.restore(RELEASED)
    user.do(user.follow("Keep mine"))
    user.editor.restore(json.loads(json.dumps(user.editor.state())))
    assert user.editor.rows() == RELEASED["rows"] and "newer" not in user.advice
    user.do("updatePresets", dialog=lambda dialog: None)
    assert user.editor.satellites()[1].orbit.repeat_days == 16


def test_prices_and_imaging_time_are_typed_as_a_data_sheet_gives_them(user):
    user.editor.set_rows([design("A"), design("B", price_per_strip="300 EUR")])
    texts = {"price_per_km2": "$12.50/km2", "max_imaging_s_per_day": "20 min/day"}
    user.do(user.find("satelliteDetails").click, dialog=lambda dialog: user.fill(dialog, **texts))
    first, second = user.editor.satellites()
    assert (first.price_per_km2, first.max_imaging_s_per_day, second.price_per_strip) == (12.5, 1200, 300)
    assert "several currencies (EUR, USD)" in user.advice


def test_figures_that_do_not_fit_together_are_pointed_out(user):
    user.editor.set_rows([design("A", max_pitch_deg="20")])
    assert "A only rolls" in user.advice and user.names == ["A"]
