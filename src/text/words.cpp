// Lines and words. Nothing here depends on the host's locale.
#include <algorithm>

#include "text/text.hpp"

namespace teak::text {
namespace {

// Text pasted from a page or a spreadsheet brings these: no-break, thin, narrow no-break and zero-width spaces.
constexpr std::string_view unicode_spaces[] = {"\xC2\xA0", "\xE2\x80\x89", "\xE2\x80\xAF", "\xE2\x80\x8B"};

// The bytes of the white-space character at one end of the text; 0 if there is none.
template <bool (*has_at_end)(std::string_view, std::string_view)>
std::size_t space_bytes(std::string_view text, char outermost) {
  if (static_cast<unsigned char>(outermost) < 0x80) {
    return outermost == ' ' || (outermost >= '\t' && outermost <= '\r') ? 1 : 0;
  }
  for (const std::string_view space : unicode_spaces) {
    if (has_at_end(text, space)) return space.size();
  }
  return 0;
}

std::size_t leading_space(std::string_view text) {
  return text.empty() ? 0 : space_bytes<starts_with>(text, text.front());
}

std::size_t trailing_space(std::string_view text) {
  return text.empty() ? 0 : space_bytes<ends_with>(text, text.back());
}

}  // namespace

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) lines.push_back(take_line(text));
  return lines;
}

std::vector<std::string_view> split_words(std::string_view line) {
  constexpr std::size_t usual_word_count = 8;
  std::vector<std::string_view> words;
  words.reserve(usual_word_count);
  while (true) {
    while (const std::size_t bytes = leading_space(line)) line.remove_prefix(bytes);
    if (line.empty()) return words;
    std::size_t length = 1;
    while (length < line.size() && leading_space(line.substr(length)) == 0) ++length;
    words.push_back(line.substr(0, length));
    line.remove_prefix(length);
  }
}

std::string_view trim(std::string_view text) {
  while (const std::size_t bytes = leading_space(text)) text.remove_prefix(bytes);
  while (const std::size_t bytes = trailing_space(text)) text.remove_suffix(bytes);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return lower;
}

bool starts_with(std::string_view text, std::string_view prefix) { return text.substr(0, prefix.size()) == prefix; }

bool ends_with(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

}  // namespace teak::text
