import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import HOLES, PIGEONS, PREFIXES

from warrant_rdf import Premise, check


def test_threads_share_a_premise():
    # Large enough for the goals to share its indexes.
    dogs = PREFIXES + ":Dog rdfs:subClassOf :Animal ." + "".join(f":d{n} a :Dog ." for n in range(0, 4000, 2))
    premise = Premise(dogs)

    def verdict(number):
        goal = f":d{number} a :Animal"
        return check(premise.ask(goal).certificate, dogs, goal=goal).verdict

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(verdict, range(40))) == ["entailed", "not-entailed"] * 20


# The same pigeons, in few enough bytes to be tried on the caller's thread first.
PIGEONS_IN_BRIEF = "".join(
    f"_:{a} :differs {','.join(f'_:{b}' for b in 'abcdefghijklmnopqrst' if b != a)}.\n" for a in "abcdefghijklmnopqrst"
)


@pytest.mark.parametrize("goal", [PIGEONS, PIGEONS_IN_BRIEF], ids=["long", "short"])
def test_ctrl_c_stops_a_hard_goal_and_leaves_the_premise_usable(goal):
    premise = Premise(HOLES, regime="simple")
    assert all(premise.ask(f":hole0 :differs :hole{n}") for n in range(1, 4))
    # The timer is Python code, so it fires only if the search has released the GIL.
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    start = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        premise.ask(goal, timeout=60)
    assert time.monotonic() - start < 5
    assert premise.ask(":hole1 :differs :hole2")
    time.sleep(0.5)
    used = time.process_time()
    time.sleep(0.5)
    assert time.process_time() - used < 0.05, "the search goes on"
