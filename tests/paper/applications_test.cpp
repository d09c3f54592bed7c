// The TEA paper's two planets, on its profiles, abundance tables and JANAF data.
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <iostream>

#include "support/cell.hpp"
#include "support/files.hpp"

namespace teak::testing {
namespace {

// The layers from 1 mbar to 1 bar, which spectra see.
std::vector<Cell> photosphere(const std::string& profile, const std::string& abundances) {
  const Solver solver =
      Solver::from_yaml("thermo: ../janaf\nabundances: {file: " + abundances +
                            "}\nspecies: [H, He, C, N, O, S, H2, CO, CO2, CH4, H2O, HCN, C2H2, C2H4, N2, NH3, HS, H2S]",
                        reference_path("data/tea"));
  std::ifstream file(reference_path("data/tea/" + profile));
  file.ignore(1000, '\n');
  std::vector<Cell> layers;
  for (double bar = 0, kelvin = 0; file >> bar >> kelvin;) {
    if (bar >= 1e-3 && bar <= 1) layers.push_back(solve_cell(solver, kelvin, bar));
  }
  return layers;
}

void expect_ratios(const std::vector<Cell>& changed, const std::vector<Cell>& solar, const char* species, double least,
                   double most) {
  ASSERT_GT(solar.size(), 30U);
  ASSERT_EQ(changed.size(), solar.size());
  std::vector<double> ratios;
  for (std::size_t layer = 0; layer < solar.size(); ++layer) {
    ratios.push_back(changed[layer][species] / solar[layer][species]);
    EXPECT_GT(ratios.back(), least) << species;
    EXPECT_LT(ratios.back(), most) << species;
  }
  std::sort(ratios.begin(), ratios.end());
  std::cout << species << ": " << ratios.front() << " to " << ratios.back() << " times solar\n";
}

TEST(Wasp12b, LosesWaterAndGainsHydrocarbonsWhenCarbonOutnumbersOxygen) {
  TEAK_SKIP_WITHOUT_REFERENCE_DATA();
  const auto oxygen_rich = photosphere("PT-WASP12b-Kevin-tp_orp.dat", "abundances.txt");
  const auto carbon_rich = photosphere("PT-WASP12b-Kevin-tp_crp.dat", "abundances_WASP12b_CO1.2.txt");
  for (const char* species : {"H2O", "CO2"}) expect_ratios(carbon_rich, oxygen_rich, species, 0, 0.1);
  for (const char* species : {"CH4", "C2H2", "C2H4", "HCN"}) expect_ratios(carbon_rich, oxygen_rich, species, 10, 1e99);
  expect_ratios(carbon_rich, oxygen_rich, "CO", 0.5, 2);
}

TEST(Wasp43b, GainsCarbonDioxideAsTheSquareOfMetallicity) {
  TEAK_SKIP_WITHOUT_REFERENCE_DATA();
  const auto solar = photosphere("PT-WASP43b-Kevin.dat", "abundances.txt");
  for (const int factor : {10, 50}) {
    const auto enriched =
        photosphere("PT-WASP43b-Kevin.dat", "abundances_WASP43b_" + std::to_string(factor) + "xsolar.txt");
    expect_ratios(enriched, solar, "CO2", 0.5 * factor * factor, 2 * factor * factor);
    for (const char* species : {"CO", "H2O", "HS", "H2S", "N2"}) {
      expect_ratios(enriched, solar, species, 0.5 * factor, 2 * factor);
    }
  }
}

}  // namespace
}  // namespace teak::testing
