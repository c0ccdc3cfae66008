"""The app in a real terminal: signals, typing ahead, pipes."""

import os
import shlex
import signal
import subprocess
import termios

import pytest

from tavt_tui import open_corpus
from tests import making
from tests.terminal import TAVT, Terminal

APP = [*TAVT, "alignments.xml"]


def make_a_link(terminal):
    terminal.wait_for("1/13")
    terminal.type("g13\r \t\r")
    terminal.wait_for("Linked My")


def saved_links():
    return making.ends_of(open_corpus("alignments.xml")[12])


def test_a_killed_app_has_its_edit_back(samples):
    with Terminal(APP) as terminal:
        make_a_link(terminal)
    assert saved_links() == set()
    with Terminal(APP) as terminal:
        terminal.wait_for("Recovered 1 unsaved edit")
        terminal.type("q")
        assert terminal.wait_for_exit() == 0
    assert saved_links() == {(0, 0)}


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_saves_and_restores_the_terminal(samples, number):
    with Terminal(APP) as terminal:
        make_a_link(terminal)
        terminal.process.send_signal(number)
        assert terminal.wait_for_exit() == 128 + number
        assert termios.tcgetattr(terminal.slave) == terminal.modes
    assert terminal.received.rindex(b"\x1b[?1049l") > terminal.received.rindex(b"\x1b[?1049h")
    assert saved_links() == {(0, 0)}


def test_quitting_during_a_save_keeps_the_undo_after_it(samples):
    before = (samples / "alignments.xml").read_bytes()
    with Terminal(APP) as terminal:
        terminal.wait_for("1/13")
        terminal.type("Xnuq")
        assert terminal.wait_for_exit() == 0
    assert (samples / "alignments.xml").read_bytes() == before


def test_a_write_that_fails_is_a_message_and_a_signal_still_ends_the_app(samples):
    with Terminal(["bash", "-c", f"ulimit -f 8; exec {shlex.join(APP)}"]) as terminal:
        make_a_link(terminal)
        terminal.type("w")
        terminal.wait_for("Save as:")
        assert "file too large" in " ".join(terminal.text.split())
        terminal.process.terminate()
        assert terminal.wait_for_exit() == 143
    with Terminal(APP) as terminal:
        terminal.wait_for("Recovered 1 unsaved edit")


def test_a_dropped_connection_saves_and_ends(samples):
    with Terminal(APP) as terminal:
        make_a_link(terminal)
        terminal.hang_up()
        terminal.wait_for_exit()
    assert saved_links() == {(0, 0)}


def test_looking_writes_nothing_and_comes_back_to_its_pair(samples):
    before = {name: os.stat(name).st_mtime_ns for name in [".", *os.listdir()]}
    with Terminal(APP) as terminal:
        terminal.wait_for("1/13")
        terminal.type("nnvrq")
        assert terminal.wait_for_exit() == 0
    with Terminal(APP) as terminal:
        terminal.wait_for("3/13")
        terminal.resize(120, 40)
        terminal.wait_for(lambda: "? help" in terminal.text.split("\n")[39])
    assert {name: os.stat(name).st_mtime_ns for name in [".", *os.listdir()]} == before


def test_a_piped_corpus_is_text_and_the_keys_still_work(here):
    with subprocess.Popen(
        ["printf", r"[NP] [/] <b> & \033[2J ||| x\nsecond ||| y\n"], stdout=subprocess.PIPE
    ) as feeder:
        terminal = Terminal([*TAVT, "-"], stdin=feeder.stdout, env={"NO_COLOR": "1"})
    with terminal:
        terminal.wait_for("S [NP] [/] <b> & ␛[2J")
        terminal.type("L")
        terminal.wait_for(lambda: "Pairs" in terminal.text and "[NP] [/] <b> & ␛[2J" in terminal.text)
        terminal.type("j\r")
        terminal.wait_for("S second")
    assert b"38;" not in terminal.received


def test_a_broken_file_is_an_error_and_no_traceback(samples):
    path = samples / "alignments.xml"
    path.write_text(path.read_text().replace("</align>", "</algin>", 1))
    with Terminal(APP) as terminal:
        assert terminal.wait_for_exit() == 2
    assert b"alignments.xml:39: broken XML" in terminal.received and b"Traceback" not in terminal.received
