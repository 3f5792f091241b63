import signal

import pytest


@pytest.fixture(autouse=True)
def ctrl_c_as_in_a_terminal():
    # A script's background jobs start with SIGINT ignored, and the commands that they run inherit that.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)
