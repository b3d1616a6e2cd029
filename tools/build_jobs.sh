#!/usr/bin/env bash
# Prints how many compilers to run at once: one for each core, as far as memory allows 2 GB for each.
awk -v cores="$(nproc)" '/^MemTotal/ { fit = int($2 / 2e6); print (fit < 1 ? 1 : fit < cores ? fit : cores) }' /proc/meminfo
