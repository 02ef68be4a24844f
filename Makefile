# PyQGIS belongs to the system's Python, whatever comes first on PATH.
SYSTEM_PYTHON ?= /usr/bin/python3
PYTHON := .venv/bin/python
LATEST := .venv-latest/bin/python
# The long-term release that most users run, which Debian does not carry.
LTR_VERSION := 3.44.7
LTR := build/qgis-$(LTR_VERSION)
LTR_TESTS ?= tests/ui tests/desktop
MICROMAMBA ?= micromamba
# One process for each core. A file's tests stay together, because they share slow fixtures.
PYTEST := -m pytest -q --numprocesses auto --maxprocesses 4 --dist loadfile
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)
DEBIAN := qgis python3-qgis qgis-providers python3-gdal python3-numpy python3-shapely python3-pyproj python3-venv \
	xvfb xauth fonts-dejavu-core fonts-wqy-microhei qttools5-dev-tools

.PHONY: setup debian zip demo screenshots translations test lint types test-qgis test-qgis-ltr test-latest bench clean

setup: .venv/ready

debian:
	@test "$$(dpkg-query -W -f='$${db:Status-Status}\n' $(DEBIAN) 2>&1 | sort -u)" = installed || { \
		$(SUDO) apt-get update && \
		$(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $(DEBIAN); }

# QGIS is built against the system's NumPy, so pip may not replace it.
# pyproj 3.7.2 is the release known to crash repeated QGIS tasks: the tests run with it.
.venv/ready: requirements-dev.txt | debian
	$(SYSTEM_PYTHON) -m venv --system-site-packages .venv
	$(PYTHON) -m pip install -q -r requirements-dev.txt \
		"numpy==$$($(SYSTEM_PYTHON) -c 'import numpy; print(numpy.__version__)')"
	$(PYTHON) -m pip install -q --no-deps pyproj==3.7.2
	touch $@

# No QGIS here, and the newest NumPy and shapely.
.venv-latest/ready: requirements-latest.txt | debian
	$(SYSTEM_PYTHON) -m venv .venv-latest
	$(LATEST) -m pip install -q --upgrade -r requirements-latest.txt
	touch $@

# The test tools go into a venv, as on Debian, so that the desktop has no more packages than a user's.
$(LTR)/ready: requirements-dev.txt | debian
	@command -v $(MICROMAMBA) >/dev/null || { echo "QGIS $(LTR_VERSION) needs micromamba: see docs/install.md."; exit 1; }
	rm -rf $(LTR)
	$(MICROMAMBA) create -q -y -p $(CURDIR)/$(LTR)/conda --override-channels -c conda-forge qgis=$(LTR_VERSION) shapely pyproj=3.7.2
	$(LTR)/conda/bin/python -m venv --system-site-packages $(LTR)/venv
	$(LTR)/venv/bin/python -m pip install -q -r requirements-dev.txt
	touch $@

# The tests install the command from these, so that they need no network.
build/wheels/ready: pyproject.toml | .venv-latest/ready
	rm -rf $(@D)
	$(LATEST) -m pip download -q --dest $(@D) . setuptools
	touch $@

# The repository root is the package, so tools reach it through a link with the package's name.
build/import/strip_planner:
	mkdir -p $(@D)
	ln -s ../.. $@

# NumPy's type hints change with each release, so mypy reads those of one release on every system.
build/stubs/numpy: | .venv/ready
	$(PYTHON) -m pip install -q --target $(@D) --python-version 3.11 --only-binary=:all: --no-deps numpy==1.24.2

zip: setup
	$(PYTHON) -m scripts.package --repository "$(REPOSITORY)" --email "$(CONTACT)"

demo: zip
	$(PYTHON) -m scripts.demo

screenshots: zip
	$(PYTHON) -m scripts.screenshots

translations: setup
	$(PYTHON) -m scripts.translations

test: lint types test-latest test-qgis
	@if command -v $(MICROMAMBA) >/dev/null; then $(MAKE) test-qgis-ltr; \
	else echo "The tests were NOT run on QGIS $(LTR_VERSION), because micromamba is not installed: see docs/install.md."; fi

lint: setup build/import/strip_planner
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m bandit -q -r __init__.py plugin.py core ui
	cd build/import && ../../.venv/bin/lint-imports ../../pyproject.toml --no-cache --no-logo

types: setup build/import/strip_planner build/stubs/numpy
	cd build/import && PYTHONPATH=../stubs ../../$(PYTHON) -m mypy --config-file ../../pyproject.toml -p strip_planner

test-latest: .venv-latest/ready build/wheels/ready
	$(LATEST) $(PYTEST) tests/core

test-qgis: setup
	QT_QPA_PLATFORM=offscreen $(PYTHON) $(PYTEST)

# Some tests have their plans judged in .venv-latest.
test-qgis-ltr: $(LTR)/ready .venv-latest/ready
	QT_QPA_PLATFORM=offscreen STRIP_PLANNER_QGIS_VERSION=$(LTR_VERSION) \
		$(MICROMAMBA) run -p $(CURDIR)/$(LTR)/conda $(LTR)/venv/bin/python $(PYTEST) $(LTR_TESTS)

bench: zip .venv-latest/ready build/import/strip_planner
	$(LATEST) -m pip install -q -r tests/benchmarks/requirements.txt
	$(LATEST) tests/benchmarks/run.py
	$(PYTHON) -m tests.benchmarks.ui_response
	$(PYTHON) -m tests.benchmarks.editing

clean:
	rm -rf build dist
