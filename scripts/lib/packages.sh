# shellcheck shell=bash
# Installs Debian packages, or says what to install elsewhere.

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

has_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# install_packages NAME...: installs those that are missing. Does nothing without apt.
install_packages() {
  has_apt || return 0
  local name missing=()
  for name in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null)" = installed ] || missing+=("$name")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "== Installing ${missing[*]}"
  if ! as_root true 2>/dev/null; then
    echo "That needs root. Ask for: apt-get install ${missing[*]}" >&2
    return 1
  fi
  # An unrelated source that cannot be reached must not stop the install.
  as_root apt-get update -qq 2>/dev/null || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

explain_requirements() {
  cat >&2 <<'TEXT'

teak needs a C++17 compiler with OpenMP, a Fortran 2008 compiler, CMake 3.21, Ninja, Kokkos (3.4 or later),
Eigen 3, yaml-cpp, xsimd (8 or later), CLI11 and GoogleTest. For example:

  conda:  conda install -c conda-forge compilers cmake ninja kokkos eigen yaml-cpp xsimd cli11 gtest gmock
  Spack:  spack install cmake ninja kokkos+openmp+shared eigen yaml-cpp xsimd cli11 googletest
  macOS:  brew install gcc cmake ninja kokkos eigen yaml-cpp xsimd cli11 googletest

Name their prefixes in CMAKE_PREFIX_PATH (or Kokkos_ROOT), and run this command again.
TEXT
}
