#!/usr/bin/env bash
# Builds and tests the conda package, into a folder that is a channel.
# Usage: packaging/conda/build.sh [FOLDER]    The folder is dist/conda unless one is given.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)

"$root/packaging/conda/in_environment.sh" "$root/build-conda/tools" rattler-build \
  rattler-build build --recipe "$root/packaging/conda/recipe.yaml" --channel conda-forge --output-dir "${1:-$root/dist/conda}"
