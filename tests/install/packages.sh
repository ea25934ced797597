#!/bin/bash
# Builds the committed sources in each way that users do, and runs the paper's example from each.
# It compiles the library several times, so it is no part of the test suite.
#
#   packages.sh [deb] [verifier] [fetch] [wheel] [git]     all five by default
#
# CMAKE_ARGS adds CMake options.
#
# The Debian package is only unpacked, unless KNAPHULL_REALLY_INSTALL=1 lets it be installed with
# dpkg, as root, and removed again.
set -euo pipefail

root=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
commit=$(git -C "$root" rev-parse HEAD)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
git clone --quiet "$root" source
consumer=$work/source/tests/install/consumer
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export CCACHE_BASEDIR=$work
read -ra options <<<"${CMAKE_ARGS:-}"
unset PYTHONPATH

quietly() {
  "$@" >log 2>&1 || { cat log; return 1; }
}

expect_paper() {
  local way=$1
  shift
  diff <("$@") source/tests/cases/knapsack/paper-example.vertices
  echo "ok: $way"
}

expect_consumer() {
  local way=$1 folder=$2
  shift 2
  quietly cmake -S "$consumer" -B "$folder" -DEXAMPLES="$consumer" "$@"
  quietly cmake --build "$folder"
  expect_paper "$way" "$folder/paper"
}

expect_python() {
  expect_paper "$1" "$2/bin/python" -c \
    'import knaphull; [print(*vertex) for vertex in knaphull.vertices([4, 5], 47)]'
  test -f "$2"/lib/python3*/site-packages/knaphull/py.typed
}

try_deb() {
  quietly cmake -S source -B source/build "${options[@]}" -DCMAKE_INSTALL_PREFIX=/usr \
    -DKNAPHULL_WITH_CGAL=ON
  quietly cmake --build source/build --target package
  local prefix=$work/unpacked/usr
  if [[ ${KNAPHULL_REALLY_INSTALL:-} == 1 ]]; then
    prefix=/usr
    trap 'dpkg --purge knaphull >/dev/null; rm -rf "$work"' EXIT
    quietly dpkg --install source/build/knaphull_*.deb
  else
    dpkg --extract source/build/knaphull_*.deb unpacked
  fi
  for package in source/build/*.deb; do dpkg --field "$package" Package Depends; done
  expect_paper "the Debian package" "$prefix/bin/knaphull" vertices --weights 4,5 --capacity 47
  expect_consumer "find_package on the Debian package" found -DCMAKE_PREFIX_PATH="$prefix"
  if [[ $prefix == /usr ]]; then quietly dpkg --purge knaphull; fi
}

try_verifier() {
  local program=source/build/bin/knaphull
  quietly cmake -S source -B source/build "${options[@]}" -DKNAPHULL_WITH_CGAL=OFF
  quietly cmake --build source/build --target knaphull-cli
  expect_paper "a build without CGAL" \
    "$program" vertices --weights 4,5 --capacity 47 --certificate proof
  { "$program" facets --weights 4,5 --capacity 47 2>&1 || true; } | grep -q "need CGAL"
  quietly cmake -S source/certs -B alone "${options[@]}"
  quietly cmake --build alone
  quietly cmake --install alone --prefix verifier
  expect_paper "the verifier alone" verifier/bin/knaphull-check proof --print-result
}

try_fetch() {
  expect_consumer FetchContent fetched -DGIT_URL="file://$root" -DGIT_TAG="$commit"
  test ! -e fetched/_deps/knaphull-build/tests
}

try_wheel() {
  quietly /usr/bin/python3 -m build --no-isolation --outdir dist source
  /usr/bin/python3 -m venv from-wheel
  quietly from-wheel/bin/pip install --no-index dist/knaphull-*.whl
  expect_python "the wheel" from-wheel
}

try_git() {
  /usr/bin/python3 -m venv from-git
  quietly from-git/bin/pip install --no-index --no-build-isolation "git+file://$root@$commit"
  expect_python "pip with a git URL" from-git
}

if (($# == 0)); then set -- deb verifier fetch wheel git; fi
for way in "$@"; do "try_$way"; done
