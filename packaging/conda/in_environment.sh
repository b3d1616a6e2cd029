#!/usr/bin/env bash
# Runs a command in an environment of conda-forge's packages, which is made the first time. It needs micromamba, mamba
# or conda. Usage: in_environment.sh FOLDER 'PACKAGE...' COMMAND...
set -euo pipefail
folder=$(realpath -m "$1")
read -rd '' -a packages <<<"$2" || true

conda=$(type -P micromamba mamba conda | head -n 1 || true)
[ -n "$conda" ] || { echo "This needs micromamba, mamba or conda on PATH." >&2; exit 1; }
if [ "$(cat "$folder/.packages" 2>/dev/null)" != "${packages[*]}" ]; then
  rm -rf "$folder"
  # As for the oldest system that the archive runs on.
  CONDA_OVERRIDE_GLIBC=2.28 "$conda" create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge \
    "${packages[@]}" >&2
  echo "${packages[*]}" >"$folder/.packages"
fi
exec "$conda" run --prefix "$folder" "${@:3}"
