#include "describe.hpp"

#include <algorithm>
#include <iomanip>

namespace teak::benchmark {
namespace {

template <class Items, class Write>
void write_list(std::ostream& out, const Items& items, Write write) {
  const char* separator = "";
  out << '[';
  for (const auto& item : items) {
    out << separator;
    write(item);
    separator = ",";
  }
  out << ']';
}

template <class Numbers>
void write_numbers(std::ostream& out, const Numbers& numbers) {
  write_list(out, numbers, [&](double number) { out << number; });
}

void write_species(std::ostream& out, const Species& species) {
  out << R"({"name":)" << std::quoted(species.source_name) << R"(,"atoms":)";
  write_list(out, species.atoms,
             [&](const auto& atom) { out << '[' << std::quoted(atom.first) << ',' << atom.second << ']'; });
  out << R"(,"upper_bounds":)";
  write_list(out, species.intervals, [&](const Interval& one) { out << std::min(one.t_max, TEAK_MAX_TEMPERATURE); });
  out << R"(,"gibbs":)";
  write_list(out, species.intervals, [&](const Interval& one) { write_numbers(out, one.gibbs); });
  out << '}';
}

}  // namespace

void describe(const testing::Cells& cells, std::ostream& out) {
  out << std::setprecision(17) << R"({"levels":)" << cells.field.levels << R"(,"temperature":)";
  write_numbers(out, cells.field.temperature);
  out << R"(,"pressure":)";
  write_numbers(out, cells.field.pressure);
  out << R"(,"species":)";
  write_list(out, cells.solver.species(), [&](const Species& species) { write_species(out, species); });
  out << "}\n";
}

}  // namespace teak::benchmark
