"""The entry points of `prove`, `check` and `grade`."""

import os
import signal
import sys

from . import _native

_GRADE = "import sys; sys.path.append(sys.argv.pop(1)); from warrant_rdf._commands import grade; sys.exit(grade())"


def prove() -> int:
    return _run("prove")


def check() -> int:
    return _run("check")


def grade() -> int:
    prepare_pdf_reader()
    return _run("grade")


def prepare_pdf_reader() -> None:
    # -I keeps the working folder, which may hold students' Python files, off the child's path. With -S, the only
    # copy of the package that it can find is this one.
    folder = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    _native.set_grade_launcher(sys.executable, ["-I", "-S", "-c", _GRADE, folder])


def _run(name: str) -> int:
    # Python's handler would only take note of Ctrl-C until the command returns. An ignored signal stays ignored.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(name, sys.argv[1:])
