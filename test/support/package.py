"""The Python package of the build under test."""

import os
import sys

import pytest

from .program import BUILD

FOLDER = BUILD / "python"
if not FOLDER.exists():
    pytest.skip("needs a build with -DVAL3DITY_PYTHON=ON", allow_module_level=True)
sys.path.insert(0, str(FOLDER))
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(FOLDER)}
val3dity = __import__("val3dity")
val3ditypy = __import__("val3ditypy")
