/* A C host of teak 0.1. Frozen: later releases must build and run it as it is. */
#include <stdio.h>
#include <string.h>

#include "teak/teak.h"

enum { columns = 16, levels = 4, cells = columns * levels, species = 5 };

static int fail(const char* what) {
  fprintf(stderr, "%s: %s\n", what, teak_last_error());
  return 1;
}

int main(void) {
  teak_solver* solver = NULL;
  if (teak_create("absent.yaml", &solver) != TEAK_UNUSABLE || solver != NULL) return fail("a missing file");
  if (teak_create_from_yaml("species: [H2, He, H2O, CO, CH4]", &solver) != TEAK_SUCCESS) return fail("create");
  if (teak_species_count(solver) != species || strcmp(teak_species_name(solver, 3), "CO") != 0) return fail("names");

  double temperature[cells], pressure[cells], x[species][cells];
  int32_t status[cells];
  for (int i = 0; i < cells; ++i) {
    temperature[i] = 2000 - 25 * i;
    pressure[i] = 1e5;
  }
  if (teak_solve_columns(solver, columns, levels, temperature, pressure, &x[0][0], status) != 0) return fail("solve");
  if (!(x[3][0] > 100 * x[4][0] && x[4][cells - 1] > 100 * x[3][cells - 1])) return fail("CO hot, and CH4 cold");

  const int32_t methane = teak_species_index(solver, "CH4");
  float again[cells];
  teak_request request;
  memset(&request, 0, sizeof request);
  request.size = sizeof request;
  request.columns = columns;
  request.levels = levels;
  request.temperature = (teak_input){temperature, TEAK_FLOAT64, 1, columns, 0};
  request.pressure = (teak_input){pressure, TEAK_FLOAT64, 0, 0, 0};
  request.species_count = 1;
  request.species = &methane;
  request.mole_fractions = (teak_output){again, TEAK_FLOAT32, 1, columns, 0};
  request.execution = TEAK_RUN_ON_CALLING_THREAD;
  if (teak_solve(solver, &request) != TEAK_SUCCESS) return fail("a request");
  for (int i = 0; i < cells; ++i) {
    if (status[i] < 0 || again[i] != (float)x[methane][i]) return fail("the same methane");
  }
  teak_destroy(solver);
  return 0;
}
