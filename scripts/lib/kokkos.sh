# shellcheck shell=bash
# Finds a usable Kokkos, or builds the one in Debian's Trilinos source package.
# (Debian 12's binary package is Serial only, and its CMake target is broken.)

: "${root:?}" "${dependencies:?}" # from build.sh

# kokkos_is_usable [PREFIX]: whether a program configures and links against the Kokkos that CMake finds.
kokkos_is_usable() {
  local probe status=0
  probe=$(mktemp -d)
  { cmake -S "$root/cmake/kokkos_probe" -B "$probe" -G Ninja ${1:+"-DKokkos_ROOT=$1"} && cmake --build "$probe"; } \
    >/dev/null 2>&1 || status=1
  rm -rf "$probe"
  return $status
}

# unpack_debian_kokkos FOLDER. apt gets a private source list and state, so the machine's own stay as they are.
unpack_debian_kokkos() {
  local work=$1.download
  rm -rf "$work" && mkdir -p "$work"/{lists/partial,sources,cache}
  local file
  for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.list; do
    [ ! -f "$file" ] || sed -n 's/^deb\s/deb-src /p' "$file"
  done >"$work/sources.list"
  for file in /etc/apt/sources.list.d/*.sources; do
    [ ! -f "$file" ] || sed 's/^Types:.*/Types: deb-src/' "$file" >"$work/sources/${file##*/}"
  done
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/sources"
    -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
  # Third-party sources often carry no source packages; only Debian's own has to answer.
  "${apt[@]}" update >"$work/update.log" 2>&1 || true
  (cd "$work" && "${apt[@]}" source --download-only trilinos >/dev/null) || {
    cat "$work/update.log" >&2
    return 1
  }
  mkdir "$work/kokkos"
  tar -xf "$work"/trilinos_*.orig.tar.* -C "$work/kokkos" --strip-components=3 \
    --wildcards --no-wildcards-match-slash '*/packages/kokkos'
  mv "$work/kokkos" "$1"
  rm -rf "$work"
}

# Kokkos is built shared, so that a process has one Kokkos even where the host links it too.
# build_debian_kokkos PREFIX [CMAKE_OPTION...]
build_debian_kokkos() {
  local prefix=$1 source=$dependencies/kokkos-source log=$dependencies/kokkos.log
  echo "== Building Kokkos with OpenMP from Debian's source package (once; a 170 MB download)"
  mkdir -p "$dependencies"
  [ -d "$source" ] || unpack_debian_kokkos "$source" || return 1
  {
    cmake -S "$source" -B "$prefix-build" -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_STANDARD=17 \
      -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_INSTALL_RPATH=\$ORIGIN \
      -DBUILD_SHARED_LIBS=ON -DKokkos_ENABLE_OPENMP=ON -DKokkos_ENABLE_SERIAL=ON "${@:2}" &&
      cmake --build "$prefix-build" --target install
  } >"$log" 2>&1 || {
    tail -n 30 "$log" >&2
    return 1
  }
  rm -rf "$prefix-build"
  # It is installed along with teak, so it must not remember this folder. It also looks beside itself.
  sed -i "/_HINTS/s| \"$prefix\"||" "$prefix/lib/cmake/Kokkos/KokkosConfigCommon.cmake"
}

# Leaves Kokkos_ROOT exported, unless CMake finds a usable Kokkos without it.
provide_kokkos() {
  local own=$dependencies/kokkos
  if [ -n "${Kokkos_ROOT:-}" ]; then
    kokkos_is_usable "$Kokkos_ROOT" && return 0
    echo "No program links against the Kokkos in Kokkos_ROOT=$Kokkos_ROOT." >&2
    return 1
  fi
  if [ ! -d "$own/lib/cmake" ]; then
    kokkos_is_usable && return 0
    has_apt && build_debian_kokkos "$own" || return 1
  fi
  export Kokkos_ROOT=$own
}
