// The wording that all errors share.
#include <algorithm>
#include <numeric>
#include <tuple>

#include "teak/error.hpp"
#include "text/text.hpp"

namespace teak::text {
namespace {

constexpr std::size_t max_word_bytes = 60;
constexpr std::size_t max_suggestions = 3;

// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before_last(b.size() + 1), last(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
}

struct Candidate {
  std::size_t distance;
  std::size_t unshared;  // letters of the word after the start that it shares with the name
  std::size_t length_difference;
  const std::string* name;
};

}  // namespace

void fail(std::string_view file, std::size_t line, std::string_view message) {
  std::string place(file);
  if (line > 0) place += (file.empty() ? "line " : ":") + std::to_string(line);
  if (!place.empty()) place += ": ";
  throw Error(place.append(message));
}

std::string quote(std::string_view word) {
  std::size_t length = std::min(word.size(), max_word_bytes);
  while (length > 0 && length < word.size() && (word[length] & 0xC0) == 0x80) --length;  // keep UTF-8 whole
  std::string quoted = "'";
  for (const char byte : word.substr(0, length)) {
    quoted += static_cast<unsigned char>(byte) < ' ' || byte == '\x7F' ? ' ' : byte;
  }
  return quoted + (length < word.size() ? "...'" : "'");
}

std::string suggest(std::string_view word, const std::vector<std::string>& names) {
  if (word.empty() || word.size() > max_word_bytes) return {};
  const std::string lower_word = lower_case(word);
  const std::size_t max_distance = 1 + word.size() / 5;

  std::vector<Candidate> near;
  for (const std::string& name : names) {
    if (name.size() > max_word_bytes) continue;
    const std::string lower_name = lower_case(name);
    const std::size_t shorter = std::min(word.size(), name.size());
    std::size_t shared = 0;
    while (shared < shorter && lower_word[shared] == lower_name[shared]) ++shared;
    std::size_t distance = edit_distance(lower_word, lower_name);
    // An abbreviation, or a name with something added, is as near as may be.
    if (shared == shorter && shared >= 3) distance = std::min(distance, max_distance);
    if (distance > max_distance) continue;
    near.push_back({distance, word.size() - shared, std::max(word.size(), name.size()) - shorter, &name});
  }
  std::stable_sort(near.begin(), near.end(), [](const Candidate& a, const Candidate& b) {
    return std::tie(a.distance, a.unshared, a.length_difference) <
           std::tie(b.distance, b.unshared, b.length_difference);
  });

  std::vector<std::string> best;
  for (const Candidate& candidate : near) {
    if (best.size() == max_suggestions || candidate.distance > near.front().distance) break;
    if (std::find(best.begin(), best.end(), *candidate.name) == best.end()) best.push_back(*candidate.name);
  }
  if (best.empty()) return {};
  std::string question = "; did you mean " + best.front();
  for (std::size_t i = 1; i < best.size(); ++i) question += (i + 1 == best.size() ? " or " : ", ") + best[i];
  return question + "?";
}

}  // namespace teak::text
