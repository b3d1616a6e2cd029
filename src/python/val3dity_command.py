"""The command val3dity as pip installs it. It imports next to nothing, since that would slow every start."""

import os
import sys


def main() -> None:
    program = os.path.join(os.path.dirname(__file__), "val3dity", "val3dity")
    os.execv(program, [program, *sys.argv[1:]])
