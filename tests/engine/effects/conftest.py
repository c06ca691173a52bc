"""Fails a test in which an effect raised, and was replaced by plain light."""

import pytest


@pytest.fixture(autouse=True)
def no_effect_falls_back(request, caplog):
    yield
    if "raises" not in request.node.name:
        assert not [r for r in caplog.get_records("call") if r.levelname == "ERROR"]
