# shellcheck shell=bash
# Sourced by the other scripts: installs Debian packages that are missing, and says so.

# provide PATH-OR-PROGRAM PACKAGE...: true if the first is there, or is once the packages are installed.
provide() {
  local sign=$1 as_root=()
  shift
  if present "$sign"; then return 0; fi
  if [ "$(id -u)" != 0 ]; then
    as_root=(sudo)
    if [ ! -t 0 ]; then as_root+=(-n); fi
  fi
  if command -v apt-get >/dev/null; then
    echo "$sign is missing: installing $* ..." >&2
    if [ -z "${lists_updated:-}" ]; then
      "${as_root[@]}" apt-get update -qq >&2 || true
      lists_updated=1
    fi
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "$@" >/dev/null || true
  fi
  if present "$sign"; then return 0; fi
  echo "$sign is missing and could not be installed. Install the Debian or Ubuntu package: $*" >&2
  return 1
}

present() {
  case $1 in
    /*) [ -e "$1" ] ;;
    *) command -v "$1" >/dev/null ;;
  esac
}
