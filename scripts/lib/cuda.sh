# shellcheck shell=bash
# Builds Debian's Kokkos for CUDA, with the three edits that it needs for nvcc 13.

: "${dependencies:?}" # from build.sh

# provide_cuda_kokkos: leaves Kokkos_ROOT exported.
provide_cuda_kokkos() {
  local prefix=$dependencies/kokkos-cuda source=$dependencies/kokkos-cuda-source log=$dependencies/kokkos-cuda.log
  if [ ! -d "$prefix/lib/cmake" ]; then
    echo "== Building Kokkos for CUDA (once)"
    mkdir -p "$dependencies"
    [ -d "$dependencies/kokkos-source" ] || unpack_debian_kokkos "$dependencies/kokkos-source" || return 1
    rm -rf "$source" "$prefix-build"
    cp -r "$dependencies/kokkos-source" "$source"
    sed -i 's/^default_arch="sm_35"/default_arch="sm_80"/' "$source/bin/nvcc_wrapper"
    sed -i '0,/^#ifdef KOKKOS_ENABLE_CUDA/s//#if 0/' "$source/core/src/Cuda/Kokkos_Cuda_Half.hpp"
    sed -i '/CUDA_SAFE_CALL(cudaMemPrefetchAsync/,+1d' "$source/core/src/Cuda/Kokkos_CudaSpace.cpp"
    {
      cmake -S "$source" -B "$prefix-build" -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_STANDARD=17 \
        -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_INSTALL_RPATH=\$ORIGIN \
        -DBUILD_SHARED_LIBS=ON -DKokkos_ENABLE_OPENMP=ON -DKokkos_ENABLE_CUDA=ON -DKokkos_ENABLE_CUDA_LAMBDA=ON \
        -DKokkos_ARCH_AMPERE80=ON -DCMAKE_CXX_COMPILER_LAUNCHER= &&
        cmake --build "$prefix-build" --target install
    } >"$log" 2>&1 || {
      tail -n 30 "$log" >&2
      return 1
    }
    rm -rf "$source" "$prefix-build"
  fi
  export Kokkos_ROOT=$prefix
}
