// The TEA paper's tables of free energies and mole fractions, and its comparison with analytic formulas.
#include <gtest/gtest.h>

#include <cmath>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>

#include "support/cell.hpp"
#include "support/files.hpp"

namespace teak::testing {
namespace {

std::vector<std::string> split_csv(const std::string& line) {
  std::vector<std::string> cells;
  std::istringstream stream(line);
  for (std::string cell; std::getline(stream, cell, ',');) cells.push_back(cell);
  return cells;
}

// Every figure of the rows for this quantity: G/RT to an absolute limit, mole fractions to a relative one.
void expect_rows(const std::string& quantity, const std::string& thermo, double limit) {
  const std::map<std::string, Solver> solvers = {
      {"isobar", Solver::from_yaml(thermo + "\nspecies: [H, C, N, O, H2, CO, CH4, H2O, N2, NH3]")},
      {"wasp43b",
       Solver::from_yaml(thermo + "\nspecies: [H, He, C, N, O, S, H2, CO, CO2, CH4, H2O, HCN, C2H4, N2, NH3, H2S]")}};
  std::ifstream file(TEAK_PAPER_TABLES);
  std::string line;
  std::getline(std::getline(file, line), line);
  const std::vector<std::string> columns = split_csv(line);
  int rows = 0;
  double largest = 0;
  while (std::getline(file, line)) {
    const std::vector<std::string> row = split_csv(line);
    if (row[1] != quantity) continue;
    ++rows;
    const double temperature = std::stod(row[3]);
    const Cell cell = solve_cell(solvers.at(row[0]), temperature, std::stod(row[2]));
    for (std::size_t k = 4; k < row.size(); ++k) {
      if (row[k].empty()) continue;
      const double stated = std::stod(row[k]);
      const double difference = quantity[0] == 'x' ? cell[columns[k]] / stated - 1
                                                   : species_of(cell.solver, columns[k]).gibbs(temperature) - stated;
      EXPECT_LE(std::abs(difference), limit) << columns[k] << " in " << line;
      largest = std::max(largest, std::abs(difference));
    }
  }
  EXPECT_EQ(rows, 6);
  std::cout << quantity << ": largest difference " << largest << "\n";
}

TEST(PaperTables, FreeEnergiesFromNasaDataAgree) { expect_rows("gibbs_nasa", "thermo: nasa", 5e-8); }

TEST(PaperTables, MoleFractionsFromNasaDataAgreeWithCeaAndTea) {
  for (const char* method : {"method: newton", "method: white"}) {
    expect_rows("x_cea", method, 1e-4);
    expect_rows("x_tea_nasa", method, 1e-4);
  }
}

// The limits are those of TEA's smoothing spline, which misses the tabulated values.
TEST(PaperTables, JanafRowsAgreeAsCloselyAsTeasSplineAllows) {
  TEAK_SKIP_WITHOUT_REFERENCE_DATA();
  const std::string thermo = "thermo: '" + reference_path("data/janaf") + "'";
  expect_rows("gibbs_janaf", thermo, 5.4e-3);
  // The worst, CH4 at 2500 K, is at a row of the tables, so every interpolation gets 1.307e-2.
  expect_rows("x_tea_janaf", thermo, 1.31e-2);
}

// Burrows and Sharp (1999), for a gas that is nearly all H2. The coefficients are as E. K. H. Lee gives them in
// CE_mod.f90 of Exo-FMS. They fit -Delta G in cal/mol of CH4 + H2O = CO + 3 H2, and of 2 NH3 = N2 + 3 H2.
std::map<std::string, double> burrows_sharp(double t, double hydrogen_atm, double carbon, double nitrogen,
                                            double oxygen) {
  const auto constant = [t](double a, double b, double c, double d, double e) {
    return std::exp((a / t + b + t * (c + t * (d + t * e))) / (1.98720425864083 * t));
  };
  const double k1 = constant(1.106131e6, -5.6895e4, 62.565, -5.81396e-4, 2.346515e-8);
  const double k2 = constant(8.16413e5, -2.9109e4, 58.5878, -7.8284e-4, 4.729048e-8);
  // p - sqrt(p^2 - q), without its cancellation
  const auto smaller_root = [](double p, double q) { return q / (p + std::sqrt(p * p - q)); };
  const double co = smaller_root(carbon + oxygen + hydrogen_atm * hydrogen_atm / (2 * k1), 4 * carbon * oxygen);
  const double n2 = smaller_root(nitrogen + hydrogen_atm * hydrogen_atm / (8 * k2), nitrogen * nitrogen);
  return {{"CO", co}, {"CH4", 2 * carbon - co}, {"H2O", 2 * oxygen - co}, {"N2", n2}, {"NH3", 2 * (nitrogen - n2)}};
}

TEST(BurrowsAndSharp, FormulasFollowTheNumericalCurvesAtOneBar) {
  const Solver solver = Solver::from_yaml("species: [H, C, N, O, H2, CO, CH4, H2O, N2, NH3]");
  const std::vector<double> b = solver.element_amounts();
  std::map<std::string, double> largest;
  for (int temperature = 600; temperature <= 3000; temperature += 100) {
    const Cell cell = solve_cell(solver, temperature, 1);
    // The formulas know no atomic hydrogen, so they count all of it as H2.
    const double hydrogen = cell["H2"] + cell["H"] / 2;
    for (const auto& [name, per_h2] : burrows_sharp(temperature, 1 / 1.01325, b[1] / b[0], b[2] / b[0], b[3] / b[0])) {
      largest[name] = std::max(largest[name], std::abs(std::log10(cell[name] / hydrogen / per_h2)));
    }
  }
  for (const auto& [name, dex] : largest) {
    // On curves that span up to seven decades, a factor of two is about the width of a plotted line.
    EXPECT_LT(dex, std::log10(2.0)) << name;
    std::cout << name << ": largest difference " << dex << " dex\n";
  }
}

}  // namespace
}  // namespace teak::testing
