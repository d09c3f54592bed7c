// The formulas are those of the CF conventions, appendix D.
#include "io/netcdf/pressure.hpp"

#include <algorithm>
#include <cmath>

#include "text/text.hpp"

namespace teak::io::netcdf {
namespace {

using Terms = std::map<std::string, std::string>;
using Variables = std::vector<const Variable*>;

template <class Operation>
Source combine(Source left, Source right, Operation operation) {
  return [left = std::move(left), right = std::move(right), operation](const Slab& slab) {
    std::vector<double> values = left(slab);
    const std::vector<double> others = right(slab);
    std::transform(values.begin(), values.end(), others.begin(), values.begin(), operation);
    return values;
  };
}

Source sum(Source a, Source b) { return combine(std::move(a), std::move(b), std::plus<>()); }
Source product(Source a, Source b) { return combine(std::move(a), std::move(b), std::multiplies<>()); }
Source constant(double value) {
  return [value](const Slab& slab) { return std::vector<double>(size_of(slab.count), value); };
}

class Finder {
 public:
  Finder(const Grid& grid, const ReadOptions& options) : grid_(grid), file_(grid.file()), options_(options) {}

  // The levels of a model often carry a nominal pressure too, so a coordinate is the last resort.
  Pressure find() const {
    if (!options_.pressure.empty()) {
      const Variable& chosen = variable_named(file_, options_.pressure);
      const auto formula = from_formula_terms(chosen);
      return formula ? *formula : from_variable(chosen);
    }
    const Variables candidates = best_candidates();
    if (!candidates.empty() && candidates.front()->dimensions.size() > 1) return from_only(candidates);
    for (const Variable& variable : file_.variables()) {
      if (variable.dimensions.size() > 1 || !grid_.covers(variable) || is_ignored(variable)) continue;
      if (const auto formula = from_formula_terms(variable)) return *formula;
    }
    if (const auto hybrid = from_usual_coefficients()) return *hybrid;
    if (candidates.empty()) {
      file_.fail("found no pressure on the dimensions of " + text::quote(grid_.variable().name) +
                 "; name its variable with --pressure, or in the configuration as netcdf: {pressure: NAME}");
    }
    Pressure pressure = from_only(candidates);
    if (const Variable* coefficient = first_of("bk hybi hybm")) {
      pressure.warnings.push_back(file_.path() + ": the pressure is taken from " + text::quote(pressure.description) +
                                  ", but beside " + text::quote(coefficient->name) +
                                  " that may be only nominal; give --pressure to confirm it, or to name another");
    }
    return pressure;
  }

 private:
  bool is_ignored(const Variable& variable) const {
    return std::count(options_.ignored.begin(), options_.ignored.end(), variable.name) > 0;
  }

  bool has_pressure_units(const Variable& variable) const {
    return find_unit(Measure::pressure, file_.words(variable.id, "units")).has_value();
  }

  // In any case.
  const Variable* first_of(std::string_view names) const {
    for (const std::string_view name : text::split_words(names)) {
      for (const Variable& variable : file_.variables()) {
        if (text::lower_case(variable.name) == name && !is_ignored(variable)) return &variable;
      }
    }
    return nullptr;
  }

  // 0 for a variable that is not the air's pressure.
  int likelihood(const Variable& variable) const {
    if (&variable == &grid_.variable() || !grid_.covers(variable) || is_ignored(variable)) return 0;
    const std::string standard_name = file_.words(variable.id, "standard_name");
    const std::string long_name =
        text::lower_case(file_.words(variable.id, "long_name") + file_.words(variable.id, "description"));
    for (const char* other : {"perturbation", "anomaly", "surface pressure", "sea level"}) {
      if (standard_name != "air_pressure" && long_name.find(other) != std::string::npos) return 0;
    }
    if (standard_name == "air_pressure") return 3;
    const bool is_coordinate = variable.dimensions.size() == 1 && grid_.axis_of(variable.dimensions[0]) &&
                               file_.dimension_name(variable.dimensions[0]) == variable.name;
    if (is_coordinate && has_pressure_units(variable)) return 2;
    if (!standard_name.empty() && text::lower_case(standard_name) != "pressure") return 0;
    if (!has_usual_name(variable, Measure::pressure, "plev pfull pmid play pres_full prs")) return 0;
    return variable.name.size() > 1 || has_pressure_units(variable) ? 2 : 1;  // P may be phosphorus
  }

  // The likeliest, and of those the ones that vary along the most axes.
  Variables best_candidates() const {
    Variables best;
    std::tuple<bool, std::size_t, int> best_score{false, 0, 1};
    for (const Variable& variable : file_.variables()) {
      const int likely = likelihood(variable);
      const std::tuple<bool, std::size_t, int> score{likely > 1, grid_.axes_of(variable).size(), likely};
      if (likely == 0 || score < best_score) continue;
      if (score > best_score) best.clear();
      best_score = score;
      best.push_back(&variable);
    }
    return best;
  }

  Pressure from_only(const Variables& candidates) const {
    if (candidates.size() == 1) return from_variable(*candidates.front());
    std::vector<std::string> names;
    for (const Variable* variable : candidates) names.push_back(variable->name);
    file_.fail("several variables may be the pressure (" + listed(names) + "); name one with --pressure");
  }

  // An option's unit is for the terms of a formula that state none, since these may well differ from each other.
  Source in_pascals(const Variable& variable, std::optional<std::size_t> vertical = {}) const {
    const std::string option = vertical && has_pressure_units(variable) ? "" : options_.pressure_unit;
    const Unit unit = unit_of(file_, variable, Measure::pressure, option);
    return product(grid_.spread(variable, vertical), constant(pascals_per_bar / unit.per_base));
  }

  Pressure from_variable(const Variable& variable) const {
    const bool is_coordinate = variable.dimensions.size() == 1 && grid_.axis_of(variable.dimensions[0]);
    return {in_pascals(variable), variable.name, grid_.axes_of(variable), is_coordinate ? &variable : nullptr, {}};
  }

  std::optional<Pressure> from_formula_terms(const Variable& coordinate) const {
    const std::vector<std::size_t> axes = grid_.axes_of(coordinate);
    const Terms terms = formula_terms(file_, coordinate);
    const bool is_logarithmic = file_.words(coordinate.id, "standard_name") == "atmosphere_ln_pressure_coordinate";
    if (terms.count("ps") == 0 && !is_logarithmic) return {};
    return from_terms(terms, axes.size() == 1 ? std::optional(axes[0]) : std::nullopt, coordinate.name);
  }

  Pressure from_terms(const Terms& terms, std::optional<std::size_t> vertical, const std::string& owner) const {
    const auto name = [&](const std::string& term) {
      if (terms.count(term) == 0) file_.fail("the formula of " + text::quote(owner) + " lacks the term " + term);
      if (file_.find(terms.at(term)) == nullptr) {
        file_.fail("the pressure needs " + text::quote(terms.at(term)) + ", which the formula of " +
                   text::quote(owner) + " names, but the file lacks; add it, or give --ignore " + owner);
      }
      return terms.at(term);
    };
    const auto number = [&](const std::string& term) { return grid_.spread(*file_.find(name(term)), vertical); };
    const auto pascals = [&](const std::string& term) { return in_pascals(*file_.find(name(term)), vertical); };

    Pressure pressure;
    if (vertical) pressure.axes = {*vertical};
    if (terms.count("lev") > 0) {
      pressure.pascals =
          combine(pascals("p0"), number("lev"), [](double p0, double lev) { return p0 * std::exp(-lev); });
      pressure.description = name("p0") + " * exp(-" + name("lev") + ")";
    } else if (terms.count("sigma") > 0) {
      const Source top = terms.count("ptop") > 0 ? pascals("ptop") : constant(0);
      pressure.pascals = sum(top, product(number("sigma"), combine(pascals("ps"), top, std::minus<>())));
      pressure.description = name("sigma") + " * " + name("ps");
      if (terms.count("ptop") > 0) pressure.description += " + (1 - " + name("sigma") + ") * " + name("ptop");
    } else {
      const bool is_absolute = terms.count("ap") > 0;
      const Source fixed = is_absolute ? pascals("ap") : product(number("a"), pascals("p0"));
      pressure.pascals = sum(fixed, product(number("b"), pascals("ps")));
      pressure.description =
          (is_absolute ? name("ap") : name("a") + " * " + name("p0")) + " + " + name("b") + " * " + name("ps");
    }
    return pressure;
  }

  // Hybrid levels without formula_terms, which xarray and other tools often drop.
  std::optional<Pressure> from_usual_coefficients() const {
    const Variable* a = first_of("hyam ap aps a");
    const Variable* b = first_of("hybm b bps");
    const Variable* surface = first_of("ps sp psurf surface_pressure");
    if (a == nullptr || b == nullptr || surface == nullptr) return {};
    if (b->dimensions.size() != 1 || a->dimensions != b->dimensions || !grid_.axis_of(b->dimensions[0])) return {};
    Terms terms{{"b", b->name}, {"ps", surface->name}};
    const Variable* reference = first_of("p0");
    if (reference != nullptr && !has_pressure_units(*a)) {
      terms.insert({{"a", a->name}, {"p0", reference->name}});
    } else {
      terms.insert({"ap", a->name});
    }
    return from_terms(terms, grid_.axis_of(b->dimensions[0]), b->name);
  }

  const Grid& grid_;
  const Input& file_;
  const ReadOptions& options_;
};

}  // namespace

Pressure find_pressure(const Grid& grid, const ReadOptions& options) { return Finder(grid, options).find(); }

std::map<std::string, std::string> formula_terms(const Input& file, const Variable& variable) {
  std::string formula = file.words(variable.id, "formula_terms");
  std::replace(formula.begin(), formula.end(), ':', ' ');
  const std::vector<std::string_view> words = text::split_words(formula);
  Terms terms;
  for (std::size_t i = 0; i + 1 < words.size(); i += 2) terms[text::lower_case(words[i])] = words[i + 1];
  return terms;
}

}  // namespace teak::io::netcdf
