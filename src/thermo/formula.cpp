#include <algorithm>

#include "teak/species.hpp"
#include "text/text.hpp"
#include "thermo/elements.hpp"
#include "thermo/limits.hpp"

namespace teak::thermo {
namespace {

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_element(std::string_view symbol) { return symbol != electron && atomic_weight(symbol).has_value(); }

// Each take_ function removes what it reads from the front of `rest`.
std::optional<std::string> take_symbol(std::string_view& rest) {
  if (!is_upper(rest[0])) return std::nullopt;
  const auto is_element_at = [rest](std::size_t i) {
    return is_element(rest.substr(i, i + 1 < rest.size() && is_lower(rest[i + 1]) ? 2 : 1));
  };
  const bool two_capitals = rest.size() > 1 && is_upper(rest[1]) && !(is_element_at(0) && is_element_at(1));
  std::optional<std::string> symbol;
  if (two_capitals || (rest.size() > 1 && is_lower(rest[1]))) symbol = element_symbol(rest.substr(0, 2));
  if (!symbol && is_element_at(0)) symbol = std::string(1, rest[0]);
  if (symbol) rest.remove_prefix(symbol->size());
  return symbol;
}

std::optional<double> take_count(std::string_view& rest) {
  const std::size_t length = std::min(rest.find_first_not_of("0123456789."), rest.size());
  if (length == 0) return 1;
  // A leading zero is a mistyped O (H20 is as well, but cannot be told), and no formula has a count of nothing.
  if (rest[0] == '0' && (length == 1 || rest[1] != '.')) return std::nullopt;
  const std::optional<double> count = text::parse_number(rest.substr(0, length));
  rest.remove_prefix(length);
  return count && *count > 0 ? count : std::nullopt;
}

std::optional<Atoms> parse_neutral(std::string_view rest) {
  std::vector<Atoms> groups(1);  // the formula, and each bracket that is open
  while (!rest.empty()) {
    if (rest[0] == '(') {
      rest.remove_prefix(1);
      groups.emplace_back();
      continue;
    }
    Atoms unit;
    if (rest[0] == ')' && groups.size() > 1) {
      rest.remove_prefix(1);
      unit = std::move(groups.back());
      groups.pop_back();
    } else if (const auto symbol = take_symbol(rest)) {
      unit[*symbol] = 1;
    }
    const std::optional<double> count = take_count(rest);
    if (unit.empty() || !count) return std::nullopt;
    for (const auto& [symbol, each] : unit) groups.back()[symbol] += each * *count;
  }
  if (groups.size() > 1 || groups[0].empty()) return std::nullopt;
  for (const auto& atom : groups[0]) {
    if (atom.second > max_atom_count) return std::nullopt;
  }
  return groups[0];
}

}  // namespace

std::optional<Atoms> parse_formula(std::string_view formula) {
  if (formula.empty() || formula.size() > max_name_length) return std::nullopt;
  if (formula == "e-" || formula == "E-" || formula == "e" || formula == electron) return Atoms{{electron, 1}};
  const char sign = formula.back();
  if (sign != '+' && sign != '-') return parse_neutral(formula);
  const std::size_t length = formula.find_last_not_of(sign) + 1;
  std::optional<Atoms> atoms = parse_neutral(formula.substr(0, length));
  if (atoms) (*atoms)[electron] = static_cast<double>(formula.size() - length) * (sign == '+' ? -1 : 1);
  return atoms;
}

}  // namespace teak::thermo
