#include "fuzz/targets.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "system/chemistry.hpp"
#include "teak/data.hpp"
#include "text/text.hpp"

namespace teak::fuzz {
namespace {

namespace fs = std::filesystem;

void require(bool condition, const char* claim) {
  if (!condition) throw std::logic_error(claim);
}

// Configurations and some formats name further files. Only those in the scratch folder may be opened.
bool stays_in_folder(std::string_view content) {
  if (content.find('\\') != std::string_view::npos || content.find("..") != std::string_view::npos) return false;
  for (std::size_t at = content.find('/'); at != std::string_view::npos; at = content.find('/', at + 1)) {
    if (at == 0 || (std::isalnum(static_cast<unsigned char>(content[at - 1])) == 0 && content[at - 1] != ']'))
      return false;
  }
  return true;
}

// Input that starts with a line "=== NAME" is a folder, in which each such line starts a file.
std::string write_source(std::string_view input, const std::string& folder) {
  constexpr std::string_view mark = "=== ";
  std::string path = folder + "/source";
  if (!text::starts_with(input, mark)) {
    std::ofstream(path, std::ios::binary) << input;
    return path;
  }
  fs::create_directory(path);
  std::ofstream file;
  while (!input.empty()) {
    const std::string_view line = text::take_line(input);
    if (text::starts_with(line, mark)) {
      std::string name(line.substr(mark.size()));
      std::replace(name.begin(), name.end(), '/', '_');
      file = std::ofstream(fs::path(path) / name, std::ios::binary);
    } else {
      file << line << '\n';
    }
  }
  return path;
}

// What the solver takes on trust.
void check(const system::Chemistry& chemistry) {
  require(!chemistry.gases.empty() && !chemistry.elements.empty(), "a system has a gas and an element");
  require(chemistry.abundances.amounts.size() == chemistry.elements.size(), "each element has an amount");
  for (const double amount : chemistry.abundances.amounts)
    require(amount >= 0 && std::isfinite(amount), "amounts are finite");
  for (const auto* group : {&chemistry.gases, &chemistry.condensates}) {
    for (const Species& species : *group) {
      require(&(*group)[system::find_species(*group, species.name)] == &species, "a name finds its own species");
      require(species.molar_mass > 0 && species.t_min < species.t_max, "a species has a mass and a range");
      double reached = 0;
      for (const Interval& interval : species.intervals) {
        require(interval.t_min == reached && interval.t_max > reached, "intervals rise without gaps");
        for (const double c : interval.gibbs) require(std::isfinite(c), "coefficients are finite");
        reached = interval.t_max;
      }
      require(std::isinf(reached), "intervals reach infinity");
      for (const auto& atom : species.atoms) {
        require(
            atom.first == electron || std::count(chemistry.elements.begin(), chemistry.elements.end(), atom.first) == 1,
            "species hold only the system's elements");
      }
    }
  }
}

// A few dozen species, since indexing all of NASA's for each input would take most of the time.
const std::vector<Species>& few_species() {
  static const std::vector<Species> few =
      system::chemistry_from_yaml(
          "{species: [H, H2, He, H2O, CO, NO, N2, SH, 'C2H2,acetylene', 'C2H2,vinylidene', Fe, Na, Na+, e-]}", "")
          .gases;
  return few;
}

void run_config(const std::string& input, const std::string& folder) {
  const bool names_data = input.find("thermo") != std::string::npos || input.find('(') != std::string::npos;
  const bool names_file = input.find("file") != std::string::npos;
  check(names_data || names_file ? system::chemistry_from_yaml(input, folder)
                                 : system::chemistry_from_species(few_species(), input));
}

void run_data(std::string_view target, const std::string& input, const std::string& folder) {
  const std::string path = write_source(input, folder);
  if (target == "abundances") {
    for (const auto& row : read_abundances(path))
      require(row.second > 0 && std::isfinite(row.second), "amounts are finite");
    return;
  }
  // The length chooses among the options, so that no byte of a real file has to.
  const bool other_way = input.size() % 4 == 0;
  std::string config = "ions: true\ncondensates: all\n";
  config += other_way ? "thermo: [source, source]\nextrapolation: polynomial\n" : "thermo: source\n";
  if (other_way && target == "janaf") config += "janaf: log_kf\n";
  check(system::chemistry_from_yaml(config, folder));
}

}  // namespace

void run(std::string_view target, const std::string& input, const std::string& folder) {
  try {
    if (!stays_in_folder(input) || !stays_in_folder(text::decode(input, "input"))) return;
    target == "config" ? run_config(input, folder) : run_data(target, input, folder);
  } catch (const Error& error) {
    require(*error.what() != '\0', "an error has a message");
  }
  fs::remove_all(folder + "/source");
}

}  // namespace teak::fuzz
