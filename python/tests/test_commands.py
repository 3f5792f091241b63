import json
import pathlib
import signal
import subprocess
import sysconfig
from subprocess import PIPE

import pytest
from support import DERIVATION, EXERCISE, HARBOUR, HOLES, PIGEONS, pdf

import warrant_rdf

SCRIPTS = pathlib.Path(sysconfig.get_path("scripts"))
GRAPHS = [HARBOUR / "premise.ttl", HARBOUR / "goal.ttl"]


def run(name, *arguments, **options):
    return subprocess.run([SCRIPTS / name, *arguments], capture_output=True, text=True, timeout=60, **options)


@pytest.mark.parametrize("name", ["prove", "check", "grade"])
def test_version_and_usage(name):
    version, usage = run(name, "--version"), run(name, "--no-such-flag")
    assert (version.returncode, version.stdout.split()[:2]) == (0, [name, warrant_rdf.__version__])
    assert usage.returncode == 2
    assert f"Usage: {name}" in usage.stderr


def test_prove_pipes_into_check():
    proof = run("prove", *GRAPHS)
    assert proof.returncode == 0
    assert run("check", "-", *GRAPHS, input=proof.stdout).returncode == 0
    assert run("check", "-", "--expect", "not-entailed", input=proof.stdout).returncode == 1
    assert run("check", "-", input="{}").returncode == 2


def test_the_exit_codes_of_prove():
    assert run("prove", GRAPHS[0], "-e", ":aurora a :Sailor").returncode == 1
    assert run("prove", b"absent-\xff.ttl", GRAPHS[1]).returncode == 2
    assert run("prove", "-", "--regime", "simple", "--timeout", "0.2", "-e", PIGEONS, input=HOLES).returncode == 3


def test_a_closed_pipe_is_no_error():
    with subprocess.Popen([SCRIPTS / "prove", "-", GRAPHS[1]], stdin=PIPE, stdout=PIPE, stderr=PIPE) as process:
        process.stdout.close()
        process.stdin.write(GRAPHS[0].read_bytes())
        process.stdin.close()
        assert process.wait(60) == 0
        assert process.stderr.read().startswith(b"entailed")


def test_ctrl_c_ends_a_command_without_a_traceback():
    command = [SCRIPTS / "prove", "--regime", "simple", "--timeout", "60", "--lenient", "-", "-e", PIGEONS]
    with subprocess.Popen(command, stdin=PIPE, stderr=PIPE, text=True) as process:
        # The warning about the bad line shows that the command is under way.
        process.stdin.write(HOLES + "?bad line .\n")
        process.stdin.close()
        assert process.stderr.readline().startswith("warning")
        process.send_signal(signal.SIGINT)
        assert process.wait(10) == -signal.SIGINT
        assert "Traceback" not in process.stderr.read()


def test_grade_reads_a_pdf_without_importing_from_the_working_folder(tmp_path):
    (tmp_path / "exercise.toml").write_text(EXERCISE)
    (tmp_path / "ann.pdf").write_bytes(pdf(DERIVATION))
    (tmp_path / "warrant_rdf.py").write_text("raise SystemExit(1)")
    graded = run("grade", "exercise.toml", "ann.pdf", "--format", "json", cwd=tmp_path)
    assert (graded.returncode, json.loads(graded.stdout)["score"]) == (0, 2)
