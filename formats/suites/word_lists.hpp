// Lists of words, each in lower case with spaces between, and the texts in which they are looked for.
#pragma once

#include "base/text/text.hpp"

namespace covsat::internal {

template <class Test>
bool any_entry(std::string_view list, Test test) {
  bool is_found = false;
  for_each_word(list, [&](std::string_view entry) { is_found = is_found || test(entry); });
  return is_found;
}

inline bool is_listed(std::string_view word, std::string_view list) {
  return any_entry(list, [&](std::string_view entry) { return entry == word; });
}

/// The words of a heading or a remark, without digits and punctuation.
class Phrase {
 public:
  explicit Phrase(std::string_view text) {
    for (std::size_t place = 0; place < text.size(); ++place) {
      const char c = text[place];
      const char before = place > 0 ? text[place - 1] : ' ';
      if (c >= 'A' && c <= 'Z' && before >= 'a' && before <= 'z') words_ += ' ';
      words_ += is_letter(c) || !is_ascii(c) || c == '#' ? c : ' ';
    }
    words_ = fold_case(with_plain_spaces(words_));
  }

  /// "Result" of "Result on staging".
  [[nodiscard]] Phrase subject() const {
    Phrase subject("");
    any_entry(words_, [&](std::string_view word) {
      if (!subject.words_.empty() && is_listed(word, kPrepositions)) return true;
      subject.words_.append(word).push_back(' ');
      return false;
    });
    return subject;
  }
  [[nodiscard]] bool has_preposition() const { return has_word(kPrepositions); }
  [[nodiscard]] bool ends_in_preposition() const {
    const std::string_view words = trim(words_);
    return is_listed(words.substr(words.rfind(' ') + 1), kPrepositions);
  }

  /// A stem matches any part of the text, and a word only a whole word.
  [[nodiscard]] bool has_stem(std::string_view stems) const {
    return any_entry(stems, [&](std::string_view stem) { return contains(words_, stem); });
  }
  [[nodiscard]] bool has_word(std::string_view list) const {
    return any_entry(words_, [&](std::string_view word) { return is_listed(word, list); });
  }
  /// Whether it has a word of `list`, and beside those only words of `fillers`.
  [[nodiscard]] bool has_only(std::string_view list, std::string_view fillers = "") const {
    return has_word(list) && !any_entry(words_, [&](std::string_view word) {
             return !is_listed(word, list) && !is_listed(word, fillers);
           });
  }

 private:
  static constexpr std::string_view kPrepositions = "on at by in for with after";

  std::string words_;
};

}  // namespace covsat::internal
