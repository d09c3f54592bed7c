#include "thermo/spline.hpp"

namespace teak::thermo {
namespace {

// The second derivative at each knot, from the widths of the intervals and the slopes of their chords.
std::vector<double> curvatures(const std::vector<double>& width, const std::vector<double>& chord) {
  const std::size_t last = width.size();
  std::vector<double> curvature(last + 1, 0.0);
  if (last == 2) curvature.assign(3, 2 * (chord[1] - chord[0]) / (width[0] + width[1]));
  if (last <= 2) return curvature;

  // One tridiagonal equation for each inner knot.
  std::vector<double> lower(last), diagonal(last), upper(last);
  for (std::size_t i = 1; i < last; ++i) {
    lower[i] = width[i - 1];
    diagonal[i] = 2 * (width[i - 1] + width[i]);
    upper[i] = width[i];
    curvature[i] = 6 * (chord[i] - chord[i - 1]);
  }
  // At each end the curvature continues the line of the two knots beside it.
  const double first_ratio = width[0] / width[1];
  const double last_ratio = width[last - 1] / width[last - 2];
  diagonal[1] += width[0] * (1 + first_ratio);
  upper[1] -= width[0] * first_ratio;
  diagonal[last - 1] += width[last - 1] * (1 + last_ratio);
  lower[last - 1] -= width[last - 1] * last_ratio;

  for (std::size_t i = 2; i < last; ++i) {
    const double factor = lower[i] / diagonal[i - 1];
    diagonal[i] -= factor * upper[i - 1];
    curvature[i] -= factor * curvature[i - 1];
  }
  for (std::size_t i = last - 1; i > 0; --i) curvature[i] = (curvature[i] - upper[i] * curvature[i + 1]) / diagonal[i];
  curvature[0] = curvature[1] + first_ratio * (curvature[1] - curvature[2]);
  curvature[last] = curvature[last - 1] + last_ratio * (curvature[last - 1] - curvature[last - 2]);
  return curvature;
}

}  // namespace

std::vector<Interval> interpolate_gibbs(const std::vector<Knot>& knots) {
  const auto energy = [&knots](std::size_t i) { return knots[i].gibbs * knots[i].temperature; };  // G/R
  std::vector<double> width, chord;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    width.push_back(knots[i + 1].temperature - knots[i].temperature);
    chord.push_back((energy(i + 1) - energy(i)) / width[i]);
  }
  const std::vector<double> curvature = curvatures(width, chord);

  std::vector<Interval> intervals;
  intervals.reserve(width.size());
  for (std::size_t i = 0; i < width.size(); ++i) {
    // G/R = a + b x + c x^2 + d x^3, with x = T - t
    const double t = knots[i].temperature;
    const double a = energy(i);
    const double b = chord[i] - width[i] * (2 * curvature[i] + curvature[i + 1]) / 6;
    const double c = curvature[i] / 2;
    const double d = (curvature[i + 1] - curvature[i]) / (6 * width[i]);
    intervals.push_back(
        {t,
         knots[i + 1].temperature,
         {0, a - t * (b - t * (c - t * d)), 0, 0, b - t * (2 * c - 3 * t * d), c - 3 * t * d, d, 0, 0}});
  }
  return intervals;
}

}  // namespace teak::thermo
