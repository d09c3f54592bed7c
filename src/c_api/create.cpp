// Making and destroying solvers.
#include <algorithm>
#include <cmath>

#include "c_api/barrier.hpp"
#include "driver/floating_point.hpp"
#include "text/text.hpp"

namespace {

using namespace teak;
using namespace teak::c_api;

template <class MakeSolver>
int create(teak_solver** handle, MakeSolver make) {
  return guarded([&] {
    required(handle, "the place for the solver") = nullptr;
    *handle = new teak_solver{make()};
    return TEAK_SUCCESS;
  });
}

template <std::size_t Count>
std::array<double, Count> coefficients_of(const teak_species_data& data, std::int64_t interval) {
  std::array<double, Count> values{};
  std::copy_n(data.coefficients + interval * Count, Count, values.begin());
  return values;
}

GibbsCoefficients fit_of(const teak_species_data& data, std::int64_t interval) {
  const double pressure = data.condensed != 0 ? standard_pressure : data.reference_pressure;
  if (!(pressure > 0 && std::isfinite(pressure))) throw Error("its reference_pressure must be given, in Pa");
  switch (data.fit) {
    case TEAK_FIT_NASA7: return from_nasa7(coefficients_of<7>(data, interval), pressure);
    case TEAK_FIT_NASA9: return from_nasa9(coefficients_of<9>(data, interval), pressure);
    case TEAK_FIT_SHOMATE: return from_shomate(coefficients_of<7>(data, interval), pressure);
    case TEAK_FIT_GIBBS: {
      GibbsCoefficients fit = coefficients_of<9>(data, interval);
      fit[4] += std::log(standard_pressure / pressure);
      return fit;
    }
    default: throw Error("its fit is " + std::to_string(data.fit) + ", which is no teak_fit");
  }
}

std::map<std::string, double> atoms_of(std::string composition) {
  std::replace(composition.begin(), composition.end(), ',', ' ');
  std::map<std::string, double> atoms;
  for (const std::string_view word : text::split_words(composition)) {
    const std::size_t colon = word.find(':');
    const auto count = colon == std::string_view::npos ? std::nullopt : text::parse_number(word.substr(colon + 1));
    if (!count) throw Error("its composition must read like \"C:1 O:2\", but has '" + std::string(word) + "'");
    atoms[std::string(word.substr(0, colon))] += *count;
  }
  return atoms;
}

Species species_of(const teak_species_data& data) {
  Species species;
  species.name = &required(data.name, "its name");
  species.atoms = atoms_of(&required(data.composition, "its composition"));
  species.condensed = data.condensed != 0;
  species.molar_mass = data.molar_mass;
  const double* bounds = &required(data.temperatures, "its list of temperatures");
  required(data.coefficients, "its list of coefficients");
  for (std::int64_t k = 0; k < data.interval_count; ++k) {
    species.intervals.push_back({bounds[k], bounds[k + 1], fit_of(data, k)});
  }
  return species;
}

// The structs lie `size` apart, which is larger in a program that was built against a later header.
std::vector<Species> all_species_of(const teak_species_data& first, std::int64_t count) {
  const driver::FloatingPointMode mode(driver::FloatingPointMode::gradual);
  std::vector<Species> species;
  for (std::int64_t k = 0; k < count; ++k) {
    const auto& data =
        *reinterpret_cast<const teak_species_data*>(reinterpret_cast<const char*>(&first) + k * first.size);
    const std::string which = "the host's species " + std::to_string(k);
    if (data.size != first.size || data.size < static_cast<std::int64_t>(sizeof data)) {
      throw Error(which + ": set its size to sizeof(teak_species_data)");
    }
    try {
      species.push_back(species_of(data));
    } catch (const Error& error) {
      throw Error(which + (data.name != nullptr ? " ('" + std::string(data.name) + "'): " : ": ") + error.what());
    }
  }
  return species;
}

}  // namespace

int teak_create(const char* config_path, teak_solver** solver) {
  return create(solver, [&] { return Solver::from_file(&required(config_path, "the configuration's path")); });
}

int teak_create_from_yaml(const char* config_text, teak_solver** solver) {
  return create(solver, [&] { return Solver::from_yaml(&required(config_text, "the configuration's text")); });
}

int teak_create_from_species(const teak_species_data* species, int64_t count, const char* config_text,
                             teak_solver** solver) {
  return create(solver, [&] {
    return Solver::from_species(all_species_of(required(species, "the list of species"), count),
                                config_text != nullptr ? config_text : "");
  });
}

void teak_destroy(teak_solver* solver) { delete solver; }
