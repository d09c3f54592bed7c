// Seeded draws that are the same with every standard library.
#pragma once

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace teak::soak {

class Random {
 public:
  Random(const std::string& name, std::uint32_t seed, std::uint32_t batch) {
    std::vector<std::uint32_t> words(name.begin(), name.end());
    words.insert(words.end(), {seed, batch});
    std::seed_seq sequence(words.begin(), words.end());
    engine_.seed(sequence);
  }

  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11U), -53);
  }
  double log_uniform(double low, double high) { return std::exp(uniform(std::log(low), std::log(high))); }
  int integer(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool chance(double probability) { return uniform() < probability; }

  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[integer(0, static_cast<int>(choices.size()) - 1)];
  }

  template <class T>
  std::vector<T> sample(std::vector<T> items, int count) {
    const int size = static_cast<int>(items.size());
    for (int i = 0; i < count && i < size; ++i) std::swap(items[i], items[integer(i, size - 1)]);
    if (count < size) items.resize(count);
    return items;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace teak::soak
