#!/usr/bin/env bash
# Prints how many compilers to run at once: one for each core, as far as memory allows 2 GB for each.
fit=$(($(getconf _PHYS_PAGES) * $(getconf PAGESIZE) / 2048000000))
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
echo $((fit < 1 ? 1 : fit < cores ? fit : cores))
