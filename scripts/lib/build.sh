# shellcheck shell=bash
# What every script starts with: the dependencies, and a build of a CMake preset.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
dependencies=${TEAK_DEPENDENCIES:-$root/.deps}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
cd "$root" || exit

source "$root/scripts/lib/packages.sh"
source "$root/scripts/lib/kokkos.sh"

provide_dependencies() {
  install_packages g++ gfortran cmake ninja-build xz-utils \
    libeigen3-dev libyaml-cpp-dev libxsimd-dev libcli11-dev libgtest-dev libgmock-dev \
    libnetcdf-dev netcdf-bin libopenmpi-dev openmpi-bin
  provide_kokkos || {
    explain_requirements
    return 1
  }
}

# build_preset PRESET [TARGET...]
build_preset() {
  local preset=$1
  shift
  echo "== Building teak ($preset)"
  cmake --preset "$preset" --log-level=WARNING \
    ${TEAK_WARNINGS_AS_ERRORS:+"-DTEAK_WARNINGS_AS_ERRORS=$TEAK_WARNINGS_AS_ERRORS"} >/dev/null || {
    explain_requirements
    return 1
  }
  cmake --build --preset "$preset" --parallel "$jobs" ${1:+--target "$@"}
}
