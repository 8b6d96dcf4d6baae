# shellcheck shell=bash
# Sourced by the other scripts: installs packages that are missing, and says so.

# provide PATH-OR-PROGRAM PACKAGE...: true if the first is there, or is once the packages are installed.
provide() {
  local sign=$1
  shift
  present "$sign" || install_packages "$@"
  if present "$sign"; then return 0; fi
  echo "$sign is missing and could not be installed. Install the Debian or Ubuntu package: $*" >&2
  return 1
}

# provide_together 'PATH-OR-PROGRAM PACKAGE...'...: installs all that is missing in one call, which is
# quicker. One unknown package stops that call, so each is then tried alone.
# shellcheck disable=SC2086 # Each need is a list of words.
provide_together() {
  local need missing=
  for need; do
    present "${need%% *}" || missing+=" ${need#* }"
  done
  if [ -n "$missing" ]; then install_packages $missing; fi
  for need; do provide $need || true; done
}

install_packages() {
  local as_root=()
  present apt-get || return 0
  if [ "$(id -u)" != 0 ]; then
    as_root=(sudo)
    if [ ! -t 0 ]; then as_root+=(-n); fi
  fi
  echo "Installing the missing $* ..." >&2
  if [ -z "${lists_updated:-}" ]; then
    "${as_root[@]}" apt-get update -qq >&2 || true
    lists_updated=1
  fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "$@" >/dev/null || true
}

present() {
  case $1 in
    /*) [ -e "$1" ] ;;
    *) command -v "$1" >/dev/null ;;
  esac
}

# provide_solvers: installs conda-forge's CalculiX and OpenSees in a cache folder, once, and exports
# where the tests find them. False if micromamba is missing or fails.
provide_solvers() {
  local packages=(calculix=2.23 opensees=3.8.0)
  local prefix=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/limen/calculix-2.23-opensees-3.8.0
  # This folder is made last, so an installation that was interrupted is done again.
  local links=$prefix/on-path
  if [ ! -x "$links/OpenSees" ]; then
    present micromamba || return 1
    echo "Installing ${packages[*]} from conda-forge in $prefix ..." >&2
    rm -rf "$prefix"
    micromamba create -q -y -p "$prefix" --override-channels -c conda-forge "${packages[@]}" >&2 || return 1
    # The rest of its bin folder would hide the system's ccx and python3.
    mkdir "$links" && ln -s ../bin/OpenSees "$links/OpenSees" || return 1
  fi
  export PATH=$links:$PATH
  export LIMEN_TEST_CCX_223=$prefix/bin/ccx
  export LIMEN_TEST_OPENSEES_PYTHON=$prefix/bin/python
}
