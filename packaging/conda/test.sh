#!/usr/bin/env bash
# Builds val3dity with conda-forge's libraries and its Clang, in build-conda/, and runs the tests. The browsers and the
# database that some tests need are the system's, which ./test.sh installs.
# Usage: packaging/conda/test.sh [OPTION FOR PYTEST...]
set -euo pipefail
cd "$(dirname "$0")/../.."

if [ "${CONDA_PREFIX:-}" != "$PWD/build-conda/environment" ]; then
  tools="clangxx_linux-64 gtest pybind11 libgdal-pg gdal pytest jsonschema numpy pandas psutil selenium pillow distributed"
  exec packaging/conda/in_environment.sh build-conda/environment "$(cat packaging/conda/libraries.txt) $tools" \
    packaging/conda/test.sh "$@"
fi
cmake -B build-conda/val3dity -G Ninja -DVAL3DITY_TESTS=ON -DVAL3DITY_STRICT=ON -DVAL3DITY_PYTHON=ON \
  -DCMAKE_C_COMPILER="$HOST-clang" -DCMAKE_CXX_COMPILER="$HOST-clang++"
cmake --build build-conda/val3dity -j "$(tools/build_jobs.sh)"
build-conda/val3dity/unit_tests --gtest_brief=1
VAL3DITY_BUILD=build-conda/val3dity python -m pytest -q "$@"
