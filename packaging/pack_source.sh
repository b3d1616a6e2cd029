#!/usr/bin/env bash
# Writes the project's files, committed or not, to standard output as a tar archive of the folder val3dity/.
set -euo pipefail
tar -C "$(dirname "$0")/.." --exclude=.git --exclude=__pycache__ --exclude='.*_cache' \
  --anchored --exclude='./build*' --exclude=./dist \
  --sort=name --owner=0 --group=0 --numeric-owner --transform='s,^\.,val3dity,S' -cf - .
