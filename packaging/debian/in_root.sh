#!/usr/bin/env bash
# Runs a command in a bare Debian, which debootstrap makes the first time. It needs root.
# Usage: in_root.sh FOLDER RELEASE COMMAND...    RELEASE is a name such as trixie.
set -euo pipefail
project=$(cd "$(dirname "$0")/../.." && pwd)
[ "$(id -u)" -eq 0 ] || exec sudo "$0" "$@"
root=$(realpath -m "$1")

if [ ! -f "$root/.made" ]; then
  "$project/thirdparty/install_packages.sh" roots
  mkdir -p "$root"
  debootstrap --variant=minbase "$2" "$root" >&2
  touch "$root/.made"
fi
# No package may start its server, and the network is this machine's, with the authorities that it trusts.
printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$root/usr/sbin/policy-rc.d"
cp -L /etc/resolv.conf /etc/hosts "$root/etc"
[ ! -d /usr/local/share/ca-certificates ] || cp -rL /usr/local/share/ca-certificates "$root/usr/local/share"

# In namespaces of its own, the mounts and the processes end with the command.
# shellcheck disable=SC2016 # for the inner shell
exec unshare --mount --pid --fork --kill-child bash -ec '
  mount --bind "$0" "$0"
  mount -t proc proc "$0/proc"
  mount --rbind /dev "$0/dev"
  mount --rbind /sys "$0/sys"
  chroot "$0" env PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 "$@"
  exit' "$root" "${@:3}"
