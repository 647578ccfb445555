#include "formats/rules/lexer.hpp"

#include <algorithm>
#include <array>

#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"

namespace covsat::internal {
namespace {

bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_' || !is_ascii(c); }

/// What to say of a sign from a word processor, or from another language, at which reading has failed.
std::optional<std::string> borrowed_sign(std::string_view text, Language language) {
  if (has_curly_quote(text.substr(0, 3))) return std::string(kCurlyQuotes);
  const bool is_pict = language == Language::pict;
  using Signs = std::array<std::string_view, 3>;  // as found, in PICT, and elsewhere
  for (const auto& [found, in_pict, elsewhere] :
       {Signs{"!=", "<>", ""}, Signs{"==", "=", ""}, Signs{"&&", "AND", ""}, Signs{"||", "OR", ""},
        Signs{"<>", "", "!="}, Signs{"≠", "<>", "!="}, Signs{"≤", "<=", "<="}, Signs{"≥", ">=", ">="},
        Signs{"＝", "=", "="}, Signs{"；", ";", ";"}, Signs{"，", ",", ","}, Signs{"（", "(", "("},
        Signs{"）", ")", ")"}}) {
    if (const std::string_view meant = is_pict ? in_pict : elsewhere; text.starts_with(found) && !meant.empty())
      return fmt::format("{} is no sign of this format; write {}", found, meant);
  }
  return std::nullopt;
}

}  // namespace

std::string_view skip_c_comments(std::string_view text) {
  for (text = trim(text); text.starts_with("//") || text.starts_with("/*"); text = trim(text)) {
    const std::string_view closing = text.starts_with("//") ? "\n" : "*/";
    const std::size_t end = text.find(closing, 2);
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + closing.size());
  }
  return text;
}

void Excerpt::append(std::string_view part, std::string_view ending) {
  starts_.emplace_back(text_.size(), source_.offset_of(part));
  text_.append(part).append(ending);
}

Position Excerpt::position(std::size_t offset) const {
  if (starts_.empty()) return where_.file ? where_ : source_.whole();
  const auto [here, there] = std::ranges::upper_bound(starts_, offset, {}, [](auto start) { return start.first; })[-1];
  return source_.position(there + offset - here);
}

Lexer::Lexer(const Excerpt& excerpt, Language language)
    : excerpt_(excerpt), language_(language), text_(excerpt.text()) {
  advance();
}

char Lexer::following() const {
  const std::size_t next = text_.find_first_not_of(" \t\n", place_);
  return next == std::string_view::npos ? '\0' : text_[next];
}

Token Lexer::take() {
  Token taken = std::exchange(token_, {});
  advance();
  return taken;
}

bool Lexer::accept(std::string_view sign) {
  if (!token_.is(sign)) return false;
  take();
  return true;
}

void Lexer::expect(std::string_view sign) {
  if (!accept(sign)) expected(quote(sign));
}

std::string Lexer::take_argument() {
  const std::size_t closing = text_.find(')', place_);
  if (!token_.is("(") || closing == std::string_view::npos) expected("a parameter's name in parentheses");
  std::string argument(trim(text_.substr(place_, closing - place_)));
  place_ = closing + 1;
  advance();
  return argument;
}

std::string Lexer::text_since(const Token& first) const {
  return shorten(text_.substr(first.offset, taken_end_ - first.offset), kLongestRuleText);
}

void Lexer::fail(const Token& token, const std::string& message) const {
  const std::string_view there = text_.substr(std::min(token.offset, text_.size()));
  throw Error(Fault::constraints, position(token), borrowed_sign(there, language_).value_or(message));
}

void Lexer::refuse_borrowed_sign() const {
  if (token_.kind == Token::Kind::sign && borrowed_sign(token_.text, language_)) fail(token_, "");
}

void Lexer::expected(const std::string& what) const {
  fail(token_, "expected " + what + ", but found " + (at_end() ? "the end" : quote(token_.text)));
}

void Lexer::skip_blanks() {
  const bool has_comments = language_ == Language::ctwedge;
  while (place_ < text_.size()) {
    const std::string_view rest = text_.substr(place_);
    if (is_space(rest[0])) {
      token_.starts_line |= rest[0] == '\n';
      ++place_;
    } else if (const std::size_t blank = leading_blank(rest)) {
      place_ += blank;
    } else if (has_comments && rest.starts_with("//")) {
      place_ += std::min(rest.find('\n'), rest.size());
    } else if (has_comments && rest.starts_with("/*")) {
      const std::size_t end = rest.find("*/", 2);
      if (end == std::string_view::npos) fail({.offset = place_}, "this comment is never closed");
      place_ += end + 2;
    } else {
      return;
    }
  }
}

void Lexer::advance() {
  taken_end_ = place_;
  token_ = {};
  skip_blanks();
  token_.offset = place_ < text_.size() ? place_ : taken_end_;
  if (place_ == text_.size()) return;
  const char first = text_[place_];
  if (first == '"' || (first == '\'' && language_ == Language::ctwedge)) {
    read_enclosed(first, Token::Kind::string);
  } else if (language_ == Language::pict) {
    if (!read_pict_token()) read_sign();
  } else if (is_word_character(first) || (first == '^' && language_ == Language::ctwedge)) {
    read_word();
  } else {
    read_sign();
  }
}

void Lexer::read_enclosed(char closing, Token::Kind kind) {
  token_.kind = kind;
  for (++place_; place_ < text_.size() && text_[place_] != '\n'; ++place_) {
    if (text_[place_] == closing) {
      ++place_;
      return;
    }
    if (text_[place_] == '\\' && language_ != Language::acts && place_ + 1 < text_.size()) {
      const bool is_escape = contains(language_ == Language::pict ? "\\\"]" : "\\\"'", text_.substr(place_ + 1, 1));
      if (!is_escape && language_ == Language::pict) {
        fail({.offset = place_}, R"(a backslash escapes only \, " and ]; write \\ for a backslash)");
      }
      if (is_escape) ++place_;
    }
    token_.text += text_[place_];
  }
  fail(token_, fmt::format("the closing {} is missing", closing));
}

/// PICT's keywords need no blanks around them, so they are found by their first letters.
bool Lexer::read_pict_token() {
  constexpr std::array<std::string_view, 10> kKeywords{"IF",  "THEN", "ELSE", "AND",        "OR",
                                                       "NOT", "IN",   "LIKE", "ISNEGATIVE", "ISPOSITIVE"};
  const std::string_view rest = text_.substr(place_);
  if (rest[0] == '[') {
    read_enclosed(']', Token::Kind::name);
    return true;
  }
  if (is_digit(rest[0]) || (rest.size() > 1 && rest[0] == '.' && is_digit(rest[1]))) {
    constexpr std::size_t kLongestNumber = 64;
    const std::size_t end = std::min(rest.find_first_not_of("0123456789abcdefABCDEFxXpP.+-"), kLongestNumber);
    std::string_view number = rest.substr(0, end);
    while (number.size() > 1 && !parse_number(number)) number.remove_suffix(1);
    token_.kind = Token::Kind::number;
    token_.text = number;
    place_ += number.size();
    return true;
  }
  for (const std::string_view keyword : kKeywords) {
    if (std::ranges::equal(rest.substr(0, keyword.size()), keyword,
                           [](char c, char upper) { return (c & ~0x20) == upper; })) {
      token_.kind = Token::Kind::sign;
      token_.text = keyword;
      place_ += keyword.size();
      return true;
    }
  }
  if (!is_word_character(rest[0])) return false;
  const std::string_view word(rest.begin(), std::ranges::find_if_not(rest, is_word_character));
  fail(token_, "unexpected " + quote(word) + "; write a parameter in [brackets] and a text value in \"quotes\"");
}

void Lexer::read_word() {
  const bool escaped = text_[place_] == '^';
  if (escaped) ++place_;
  const std::size_t start = place_;
  const auto is_decimal_point = [&] {
    return text_[place_] == '.' && is_digit(text_[start]) && place_ + 1 < text_.size() && is_digit(text_[place_ + 1]);
  };
  while (place_ < text_.size() && (is_word_character(text_[place_]) || is_decimal_point()) &&
         leading_blank(text_.substr(place_)) == 0) {
    ++place_;
  }
  token_.text = text_.substr(start, place_ - start);
  const bool is_number = token_.text.find_first_not_of("0123456789.") == std::string::npos && parse_number(token_.text);
  token_.kind = is_number ? Token::Kind::number : Token::Kind::word;
  if (language_ != Language::ctwedge || escaped) return;
  for (const std::string_view keyword : {"and", "AND", "or", "OR", "not", "NOT"}) {
    if (token_.text == keyword) token_.kind = Token::Kind::sign;
  }
}

void Lexer::read_sign() {
  const std::string_view rest = text_.substr(place_);
  token_.kind = Token::Kind::sign;
  token_.text = rest.substr(0, 1);
  for (const std::string_view sign : {"<=>", "<->", "=>", "->", "&&", "||", "==", "!=", "<>", "<=", ">=", ".."}) {
    if (rest.starts_with(sign) && sign.size() > token_.text.size()) token_.text = sign;
  }
  place_ += token_.text.size();
}

}  // namespace covsat::internal
