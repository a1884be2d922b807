"""Runs the command that COTERIE_COMMAND names in a scratch folder."""

import os
import subprocess

import pytest


@pytest.fixture
def coterie(tmp_path):
    def run(*words):
        command = [os.environ["COTERIE_COMMAND"], *map(str, words)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done

    return run
