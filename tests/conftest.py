import gc
import os
import random

import pytest

from tests.sweeps import EVERY_CASE, left_to_ci
from tests.workspace import Workspace


@pytest.fixture
def work(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("secrets.randbelow", random.Random(1).randrange)  # the seeds that `init` writes
    return Workspace(tmp_path, monkeypatch, capsys)


def pytest_collection_modifyitems(config, items):
    left = set() if EVERY_CASE else set(left_to_ci(items))
    config.hook.pytest_deselected(items=list(left))
    items[:] = [item for item in items if item not in left]


def pytest_sessionfinish():
    gc.freeze()  # pytest's last search for garbage takes so long that xdist would interrupt it


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _without_skips((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _without_skips((yield))


def _without_skips(report):
    """CI installs every tool, so a skip there hides a test that should have run."""
    if report.skipped and os.environ.get("MECHEXAM_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"skipped where every test must run: {report.longrepr}"
    return report
