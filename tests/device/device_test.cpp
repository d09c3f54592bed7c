// The three ways onto the default execution space. That is a GPU only in a build for one.
#include <gtest/gtest.h>

#include <cmath>
#include <teak/kokkos.hpp>
#include <teak/verify.hpp>
#include <vector>

namespace {

constexpr int columns = 70, levels = 12, cells = columns * levels;  // the last team is not full
const char* const gas = "elements: [H, He, C, N, O, S, K]\nions: true\n";
const char* const cloud = "elements: [H, He, C, O, Mg, Si, Fe]\ncondensation: equilibrium\n";
const char* const rain = "elements: [H, He, C, O, Mg, Si, Fe]\ncondensation: rainout\n";
const char* const cold_water = "elements: [H, O]\nabundances: {mixture: {H2O: 1}}\n";  // for the robust path

template <class Data>
using Left = Kokkos::View<Data, Kokkos::LayoutLeft>;

template <class View>
std::vector<double> download(const View& view) {
  const auto copy = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), view);
  return {copy.data(), copy.data() + copy.size()};
}

Left<double**> upload(const std::vector<double>& values) {
  Left<double**> view("field", columns, levels);
  const Kokkos::View<const double**, Kokkos::LayoutLeft, Kokkos::HostSpace> host(values.data(), columns, levels);
  Kokkos::deep_copy(view, host);
  return view;
}

struct Problem {
  teak::Solver solver;
  std::vector<double> temperature, pressure;

  explicit Problem(const char* config) : solver(teak::Solver::from_yaml(config)) {
    for (int k = 0; k < levels; ++k) {
      for (int c = 0; c < columns; ++c) {
        temperature.push_back((2400 + 10 * c) * std::pow(0.82, k));
        pressure.push_back(1e7 * std::pow(0.3, k));
      }
    }
  }

  teak::Request request(std::vector<double>& x) const {
    teak::Request request(columns, levels);
    request.temperature = request.input(temperature.data());
    request.pressure = request.input(pressure.data());
    request.mole_fractions = request.output(x.data());
    return request;
  }

  void expect_equilibrium(std::vector<double> x) const {
    const teak::Verdict verdict = teak::verify(solver, request(x));
    EXPECT_EQ(verdict.wrong_cells, 0) << verdict.message;
    EXPECT_EQ(verdict.proven_cells, cells);
  }
};

std::vector<double> solve_views(const Problem& problem) {
  const Left<double**> temperature = upload(problem.temperature), pressure = upload(problem.pressure);
  const Left<double***> x("x", columns, levels, problem.solver.species().size());
  teak::Request request(columns, levels);
  request.temperature = teak::input(temperature);
  request.pressure = teak::input(pressure);
  request.mole_fractions = teak::output(x);
  teak::solve(Kokkos::DefaultExecutionSpace(), problem.solver, request);
  return download(x);
}

}  // namespace

// Outside the unnamed namespace, and outside a test's body, as nvcc wants of a function with a device lambda.
std::vector<double> solve_cells(const teak::Solver& solver, const Left<double**>& temperature,
                                const Left<double**>& pressure, bool with_elements) {
  const Left<double***> x("x", columns, levels, solver.species().size());
  const teak::CellSolver<columns> cell(solver);
  const Left<double**> scratch("scratch", columns, cell.scratch_size());
  const std::vector<double> amounts = solver.element_amounts();
  const Kokkos::View<double*> elements("elements", amounts.size());
  Kokkos::deep_copy(elements, Kokkos::View<const double*, Kokkos::HostSpace>(amounts.data(), amounts.size()));
  Kokkos::parallel_for(
      columns, KOKKOS_LAMBDA(int c) {
        for (int k = 0; k < levels; ++k) {
          const auto fractions = Kokkos::subview(x, c, k, Kokkos::ALL);
          with_elements ? cell.solve(temperature(c, k), pressure(c, k), elements, fractions, &scratch(c, 0))
                        : cell.solve(temperature(c, k), pressure(c, k), fractions, &scratch(c, 0));
        }
      });
  return download(x);
}

TEST(Views, GetTheEquilibrium) {
  for (const char* config : {gas, cloud, rain, cold_water}) {
    SCOPED_TRACE(config);
    const Problem problem(config);
    problem.expect_equilibrium(solve_views(problem));
  }
}

TEST(CellFunction, GetsTheEquilibrium) {
  for (const char* config : {gas, cloud, cold_water}) {
    SCOPED_TRACE(config);
    const Problem problem(config);
    for (const bool with_elements : {false, true}) {
      problem.expect_equilibrium(
          solve_cells(problem.solver, upload(problem.temperature), upload(problem.pressure), with_elements));
    }
  }
}

TEST(Staging, GivesTheBitsOfViewsAndTouchesNothingElse) {
  const Problem problem(rain);
  const std::vector<double> expected = solve_views(problem);
  const std::int32_t chosen[] = {problem.solver.species_index("H2O"), problem.solver.species_index("SiO")};
  std::vector<double> x(3 * cells, -1.0);  // species fastest, and one place of padding after them
  teak::Request request = problem.request(x);
  request.species = chosen;
  request.species_count = 2;
  request.mole_fractions = teak::output(x.data(), {3, 3 * columns, 1});
  request.execution = TEAK_RUN_STAGED;
  EXPECT_EQ(problem.solver.solve(request).failed_cells, 0);
  for (int cell = 0; cell < cells; ++cell) {
    ASSERT_EQ(x[3 * cell], expected[cell + cells * chosen[0]]);
    ASSERT_EQ(x[3 * cell + 1], expected[cell + cells * chosen[1]]);
    ASSERT_EQ(x[3 * cell + 2], -1.0);
  }
}

TEST(Staging, NamesTheFirstFailedCell) {
  Problem problem(gas);
  problem.temperature[3 * columns + 41] = problem.temperature[2 * columns + 66] = NAN;
  std::vector<double> x(cells * problem.solver.species().size());
  teak::Request request = problem.request(x);
  request.execution = TEAK_RUN_STAGED;
  const teak::Summary summary = problem.solver.solve(request);
  EXPECT_EQ(summary.failed_cells, 2);
  EXPECT_EQ(summary.first_failed_column, 41);
  EXPECT_EQ(summary.first_failed_level, 3);
  EXPECT_EQ(summary.first_failed_status, TEAK_BAD_INPUT);
}

// A solver that has used the device outlives Kokkos here, as a host's global one would.
int main(int argc, char** argv) try {
  testing::InitGoogleTest(&argc, argv);
  const Problem outliving(gas);
  const Kokkos::ScopeGuard kokkos(argc, argv);
  solve_views(outliving);
  return RUN_ALL_TESTS();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
