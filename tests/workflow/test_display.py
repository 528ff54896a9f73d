"""What a run prints."""

import os
import pty
import subprocess
from contextlib import suppress

HEADLINE = """
    headline: gamma_min
    model: min_rigidity
    fixed: {stiffeners: 1}
    sweep: {panel_aspect: [0.8, 1]}
    charts:
      gamma_min: {x: panel_aspect, y: gamma_min}
"""
OTHER = "{model: ellipse, sweep: {aspect: [1, 2]}, charts: {w: {x: aspect, y: w_centre}}}"


def test_a_log_has_the_headline_first_a_line_a_study_and_what_to_open(validated):
    for name in ("a", "z"):
        validated.study(name, OTHER)
    validated.study("min_rigidity", HEADLINE)
    done = validated.snakemake("--cores", 1)
    lines = (done.stdout + done.stderr).splitlines()
    own = [line for line in lines if not line.startswith("Using") and "% done" not in line]
    assert own[0] == "The headline chart is ready: results/min_rigidity/gamma_min.png"
    assert sorted(line.split(":")[0] for line in own[1:-2]) == ["a", "min_rigidity", "z"]
    assert "a: 2 points, all ok; 1 chart drawn" in own
    assert own[-1].startswith("Open results/index.html")


def test_a_terminal_has_a_bar_with_the_time_left(folder):
    folder.study("s", OTHER)
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        folder.command("results/s/w.png"),
        cwd=folder.path,
        env=folder.env | {"TERM": "xterm"},
        stdout=terminal,
        stderr=terminal,
    )
    os.close(terminal)
    shown = b""
    with suppress(OSError):  # reading fails once the run has closed the terminal
        while part := os.read(screen, 4096):
            shown += part
    os.close(screen)
    assert process.wait() == 0
    assert "━" in shown.decode()
    assert b" left" in shown
    assert b"Open results/s/w.png" in shown
