# shellcheck shell=bash
# Sourced by the other scripts. Chooses a Python, builds its environment under
# .venv/ if that is missing or out of date, and sets $python and $uv.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# Compiling Home Assistant afresh takes longer than starting it, so bytecode is kept
# even where the machine says not to. It goes under .venv/, out of the way.
unset PYTHONDONTWRITEBYTECODE
export PYTHONPYCACHEPREFIX=$PWD/.venv/pycache

# Prints 3.14 or 3.13 for a Python that a supported Home Assistant runs on.
python_series() {
  "$1" -c '
import sys
found = sys.version_info
assert (3, 14, 2) <= found < (3, 15) or (3, 13) <= found < (3, 14)
print("%d.%d" % found[:2])' 2>/dev/null
}

# Prints the path of an installed Python of one series. A pyenv shim may be on the
# PATH and yet fail, so each candidate is run.
find_python() {
  local candidate
  for candidate in "python$1" python3 "${PYENV_ROOT:-$HOME/.pyenv}/versions/$1"*/bin/python; do
    if [[ $(python_series "$candidate") == "$1" ]]; then
      "$candidate" -c 'import os, sys; print(os.path.realpath(sys.executable))'
      return
    fi
  done
  return 1
}

has_chromium() {
  [[ $(command -v chromium-headless-shell chromium chromium-browser) ]]
}

ensure_uv() {
  uv=$(command -v uv) && "$uv" --version >/dev/null 2>&1 && return
  uv=$PWD/.venv/uv/bin/uv
  [[ -x $uv ]] && return
  python3 -m pip install --quiet --target .venv/uv uv 2>/dev/null ||
    { python3 -m venv .venv/uv && .venv/uv/bin/pip install --quiet uv; }
}

# Prints the path of a Python that uv downloads.
fetch_python() {
  UV_PYTHON_INSTALL_DIR=$PWD/.venv/pythons "$uv" python install --no-bin "$1" >&2 &&
    UV_PYTHON_INSTALL_DIR=$PWD/.venv/pythons "$uv" python find --managed-python --no-project "$1"
}

ensure_environment() {
  local base why series venv stamp
  ensure_uv
  if [[ -n ${PYTHON:-} ]]; then
    base=$(command -v "$PYTHON" || echo "$PYTHON") why="from \$PYTHON"
  elif base=$(find_python 3.14); then
    why="installed"
  elif base=$(find_python 3.13); then
    why="installed; no 3.14 was found"
  else
    base=$(fetch_python 3.14) why="fetched by uv"
  fi
  series=$(python_series "$base") || {
    echo "$base is not Python 3.13, or 3.14.2 or a later 3.14." >&2
    exit 1
  }

  venv=$PWD/.venv/$series
  python=$venv/bin/python
  stamp=$({ echo "$base"; cat requirements_test.txt script/core_requirements.py; } | cksum)
  if [[ ! -x $python || $(cat "$venv/stamp" 2>/dev/null) != "$stamp" ]]; then
    echo "Installing into .venv/$series, which takes a few minutes the first time." >&2
    "$uv" venv --quiet --clear --no-project --python "$base" "$venv"
    "$uv" pip install --quiet --python "$python" -r requirements_test.txt
    "$python" script/core_requirements.py >"$venv/core.txt"
    "$uv" pip install --quiet --python "$python" -r requirements_test.txt -r "$venv/core.txt"
    echo "$stamp" >"$venv/stamp"
  fi
  echo "Using Python $series ($base, $why) with Home Assistant $(
    "$python" -c 'from importlib.metadata import version; print(version("homeassistant"))'
  )." >&2
}
