#!/usr/bin/env bash
# Tests of the example host, run in examples/. Usage: host_tests.sh HOST_FOLDER TEST [ARGUMENT]
set -euo pipefail
host=$1/host
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1 \
  OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1

# The table of steps, each with its checksum.
steps() {
  "$@" solar_gas.yaml --steps 2 | grep -E ' [0-9A-F]{14}$'
}

# fails_with PATTERN COMMAND...: the command fails, and exactly one line of its output matches.
fails_with() {
  local output
  if output=$("${@:2}" 2>&1); then return 1; fi
  echo "$output"
  [ "$(grep -cE "$1" <<<"$output")" -eq 1 ]
}

real_field() {
  [ -n "${TEAK_REFERENCE_DATA:-}" ] || exit 77
  "$host" "$TEAK_REFERENCE_DATA/cases/$1.yaml" --field "$TEAK_REFERENCE_DATA/data/hd209458b" --steps 1 |
    grep '^0 of 288768 cells failed'
}

same_bits_on_threads() {
  local one three
  one=$(OMP_NUM_THREADS=1 steps "$host")
  three=$(OMP_NUM_THREADS=3 steps "$host")
  diff <(echo "$one") <(echo "$three")
  # The steps differ, so the checksum does depend on the results.
  [ "$(grep -oE '[0-9A-F]{14}$' <<<"$one" | sort -u | wc -l)" -eq 2 ]
}

# Five ranks cut the columns in the middle of a block, and of a SIMD pack.
same_bits_on_ranks() {
  local serial parallel ranks
  serial=$(OMP_NUM_THREADS=1 steps "$host")
  for ranks in 2 5; do
    parallel=$(OMP_NUM_THREADS=2 steps "$1" -n $ranks "${host}_mpi")
    diff <(echo "$serial") <(echo "$parallel")
  done
}

one_message() {
  fails_with 'absent\.yaml' "$1" -n 3 "${host}_mpi" absent.yaml
}

failures() {
  config=$(mktemp)
  trap 'rm -f "$config"' EXIT
  echo '{species: [H2O], abundances: {moles: {H: 3, O: 1}}}' >"$config"
  fails_with '^230400 of 230400 cells failed' "$host" "$config" --steps 1
  fails_with 'absent/XC\.data' "$host" solar_gas.yaml --field absent
  fails_with usage "$host" solar_gas.yaml --steps many
}

"${@:2}"
