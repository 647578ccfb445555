#include "formats/suites/test_ids.hpp"

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

bool is_capital_letter(char c) { return c >= 'A' && c <= 'Z'; }
bool is_small_letter(char c) { return c >= 'a' && c <= 'z'; }
bool is_letter_of_any_script(char c) { return is_letter(c) || !is_ascii(c); }

/// A word or a number in a name.
struct NamePart {
  std::string text;  // in lower case
  std::size_t start;
  std::size_t end;
};

/// `testTC1_login` has the parts test, tc, 1 and login.
std::vector<NamePart> parts_of_name(std::string_view name) {
  std::vector<NamePart> parts;
  const auto goes_on = [&](std::size_t next) {
    if (is_digit(name[next - 1])) return is_digit(name[next]);
    return is_letter_of_any_script(name[next]) && is_ascii(name[next]) == is_ascii(name[next - 1]) &&
           !(is_small_letter(name[next - 1]) && is_capital_letter(name[next]));
  };
  for (std::size_t start = 0, end = 0; start < name.size(); start = end) {
    end = start + 1;
    if (!is_digit(name[start]) && !is_letter_of_any_script(name[start])) continue;
    while (end < name.size() && goes_on(end)) ++end;
    parts.push_back({fold_case(name.substr(start, end - start)), start, end});
  }
  return parts;
}

/// Whether a number goes on as another ID would: `1a`, `1B` or `1.2`, but not `1Login`.
bool number_goes_on(std::string_view name, const NamePart& part) {
  const std::string_view rest = name.substr(part.end);
  if (!is_digit(part.text[0]) || rest.empty()) return false;
  const char second = rest.size() > 1 ? rest[1] : ' ';
  return is_small_letter(rest[0]) || (is_capital_letter(rest[0]) && !is_letter(second)) ||
         (rest[0] == '.' && is_digit(second));
}

/// Names hold many numbers that are no IDs: values, versions, and the `[1]` with which JUnit 5 starts a name.
bool stands_as_id(std::string_view name, const std::vector<NamePart>& parts, std::size_t place) {
  constexpr std::array<std::string_view, 5> kWordsBefore{"test", "case", "testcase", "tc", "id"};
  const std::size_t start = parts[place].start;
  if (start == 0 || (start > 1 && contains("[/", name.substr(start - 1, 1))) || name[start - 1] == '#') return true;
  return place > 0 && std::ranges::count(kWordsBefore, parts[place - 1].text) > 0;
}

std::vector<std::string> words_of_id(std::string_view id) {
  std::vector<std::string> words;
  for (NamePart& part : parts_of_name(id)) words.push_back(std::move(part.text));
  return words;
}

bool is_bare_number(const std::vector<std::string>& words) { return words.size() == 1 && is_digit(words[0][0]); }

}  // namespace

std::optional<NumberedId> split_id(std::string_view id) {
  constexpr const char* kDigits = "0123456789";
  constexpr std::size_t kMostDigits = 15;
  id = trim(id);
  const std::size_t end = id.find_last_of(kDigits) + 1;
  const std::size_t start = id.substr(0, end).find_last_not_of(kDigits) + 1;
  if (start == end || end - start > kMostDigits) return std::nullopt;
  const std::string_view digits = id.substr(start, end - start);
  return NumberedId{id.substr(0, start), digits, id.substr(end), parse_integer(digits).value_or(0)};
}

IdSequence::IdSequence(const std::vector<std::string_view>& ids) {
  std::vector<NumberedId> numbered;
  for (const std::string_view text : ids) {
    if (const std::optional<NumberedId> id = split_id(text)) numbered.push_back(*id);
  }
  if (numbered.empty()) return;
  // The last test may be a variant, as TC-7b is. The pattern is that of the last one that ends as most do.
  std::map<std::string_view, int> uses_of_suffix;
  for (const NumberedId& id : numbered) ++uses_of_suffix[id.after];
  NumberedId pattern = numbered.back();
  for (const NumberedId& id : numbered) {
    if (uses_of_suffix[id.after] >= uses_of_suffix[pattern.after]) pattern = id;
  }
  before_ = pattern.before;
  after_ = pattern.after;
  for (const NumberedId& id : numbered) {
    if (id.before != pattern.before) continue;
    last_ = std::max(last_, id.number);
    if (id.digits[0] == '0') width_ = id.digits.size();
  }
}

std::string IdSequence::next() { return fmt::format("{}{:0{}}{}", before_, ++last_, width_, after_); }

void TestIds::add(Test test) {
  const std::vector<std::string> words = words_of_id(test.id);
  if (words.empty()) return;
  const auto [entry, is_new] = by_words_.emplace(words, tests_.size());
  if (!is_new) {
    const Test& other = tests_[entry->second];
    // One suite may have a column of expected results that another lacks.
    const auto agree = [](int first, int second) { return first == second || first == kFree || second == kFree; };
    if (std::ranges::equal(other.cells, test.cells, agree)) return;
    throw Error(Fault::suite, test.where,
                fmt::format("the ID {} is also that of another test ({}); give each test its own", quote(test.id),
                            other.where.describe(other.id)));
  }
  most_words_ = std::max(most_words_, words.size());
  has_bare_numbers_ = has_bare_numbers_ || is_bare_number(words);
  tests_.push_back(std::move(test));
}

std::vector<const TestIds::Test*> TestIds::named_in(std::string_view name) const {
  const std::vector<NamePart> parts = parts_of_name(name);
  std::vector<const Test*> named;
  for (std::size_t first = 0; first < parts.size();) {
    const Test* longest = nullptr;
    std::size_t next = first + 1;
    std::vector<std::string> words;
    for (std::size_t last = first; last < std::min(parts.size(), first + most_words_); ++last) {
      words.push_back(parts[last].text);
      const auto found = by_words_.find(words);
      if (found == by_words_.end() || number_goes_on(name, parts[last])) continue;
      if (is_bare_number(words) && !stands_as_id(name, parts, first)) continue;
      longest = &tests_[found->second];
      next = last + 1;
    }
    if (longest != nullptr && std::ranges::count(named, longest) == 0) named.push_back(longest);
    first = next;
  }
  return named;
}

bool TestIds::counts_from_zero(std::string_view name) const {
  if (!has_bare_numbers_ || by_words_.contains({"0"})) return false;
  const std::vector<NamePart> parts = parts_of_name(name);
  for (std::size_t place = 0; place < parts.size(); ++place) {
    if (parts[place].text == "0" && stands_as_id(name, parts, place)) return true;
  }
  return false;
}

std::vector<std::string> TestIds::ids_for(const Model& model, const Suite& rows) const {
  const std::vector<int> inputs = model.inputs();
  std::vector<std::string_view> taken;
  taken.reserve(tests_.size());
  for (const Test& test : tests_) taken.emplace_back(test.id);
  IdSequence sequence(taken);
  std::vector<std::string> ids;
  for (const Row& row : rows) {
    const auto same = std::ranges::find_if(tests_, [&](const Test& test) {
      return std::ranges::all_of(inputs, [&](int input) { return test.cells[input] == row[input]; });
    });
    std::string id = same == tests_.end() ? "" : same->id;
    while (same == tests_.end() && (id.empty() || by_words_.contains(words_of_id(id)))) id = sequence.next();
    ids.push_back(std::move(id));
  }
  return ids;
}

}  // namespace covsat::internal
