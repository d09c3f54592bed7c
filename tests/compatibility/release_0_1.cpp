// A C++ host of teak 0.1. Frozen: later releases must build and run it as it is.
#include <cstdio>
#include <exception>
#include <vector>

#include "teak/teak.hpp"
#include "teak/verify.hpp"

namespace {

bool finds_the_equilibrium() {
  const teak::Solver solver = teak::Solver::from_yaml("species: [H2, He, H2O, CO, CH4]");
  const std::vector<double> temperature{2000, 1200, 500};
  const double pressure = 1e5;
  std::vector<double> x(3 * solver.species().size());

  teak::Request request(3, 1);
  request.temperature = request.input(temperature.data());
  request.pressure = teak::input(&pressure, {});
  request.mole_fractions = request.output(x.data());
  const teak::Summary summary = solver.solve(request);

  const double* co = &x[3 * solver.species_index("CO")];
  const double* methane = &x[3 * solver.species_index("CH4")];
  return summary.failed_cells == 0 && co[0] > 100 * methane[0] && methane[2] > 100 * co[2] &&
         teak::verify(solver, request).passed();
}

bool throws_its_own_error() {
  try {
    teak::Solver::from_file("absent.yaml");
  } catch (const teak::Error&) {
    return true;
  }
  return false;
}

}  // namespace

int main() try {
  return finds_the_equilibrium() && throws_its_own_error() ? 0 : 1;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
