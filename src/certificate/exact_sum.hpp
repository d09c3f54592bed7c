// A sum of products without rounding error, so that a total that is zero comes out as zero.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

namespace teak::certificate {

// Keeps the sum as doubles whose bits do not overlap, smallest first: Shewchuk's expansion.
class ExactSum {
 public:
  void clear() { parts_.clear(); }

  void add_product(double a, double b) {
    const double rounded = a * b;
    add(std::fma(a, b, -rounded));
    add(rounded);
  }

  // Right to the last few bits, and of the right sign.
  double value() const {
    double total = 0;
    for (const double part : parts_) total += part;
    return total;
  }

 private:
  void add(double value) {
    if (value == 0) return;
    std::size_t kept = 0;
    for (const double part : parts_) {
      const double sum = value + part;
      const double part_in_sum = sum - value;
      const double error = (value - (sum - part_in_sum)) + (part - part_in_sum);
      if (error != 0) parts_[kept++] = error;
      value = sum;
    }
    parts_.resize(kept);
    if (value != 0) parts_.push_back(value);
  }

  std::vector<double> parts_;
};

}  // namespace teak::certificate
