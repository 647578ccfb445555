// Tokens of the languages of rules.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/text/source.hpp"

namespace covsat::internal {

class ModelBuilder;

/// `yaml` is that of covsat's own models. It is CTWedge's, but that it divides whole numbers as ACTS does.
enum class Language { acts, ctwedge, pict, uvl, yaml };

struct Token {
  enum class Kind {
    word,    // a parameter, a value or a keyword
    name,    // a parameter for certain
    string,  // was in quotes
    number,
    sign,  // an operator or punctuation; a keyword that is an operator counts as one
    end,
  };

  Kind kind = Kind::end;
  std::string text = {};
  std::size_t offset = 0;
  bool starts_line = false;

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::sign && text == sign; }
};

/// Lines of a source put end to end, each still able to name its place.
class Excerpt {
 public:
  explicit Excerpt(const Source& source) : source_(source) {}
  /// Text that is not in the source as it stands, such as an XML attribute.
  Excerpt(const Source& source, std::string text, Position where)
      : source_(source), text_(std::move(text)), where_(std::move(where)) {}

  void append(std::string_view part, std::string_view ending);
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] Position position(std::size_t offset) const;

 private:
  const Source& source_;
  std::string text_;
  std::vector<std::pair<std::size_t, std::size_t>> starts_;  // here and in the source
  Position where_;
};

/// Drops blanks and comments in the style of C from the front.
std::string_view skip_c_comments(std::string_view text);

class Lexer {
 public:
  /// The names and values of `model` are single words, even with hyphens in them. It may still be growing.
  Lexer(const Excerpt& excerpt, Language language, const ModelBuilder* model = nullptr);

  [[nodiscard]] Language language() const { return language_; }
  [[nodiscard]] const Excerpt& excerpt() const { return excerpt_; }
  [[nodiscard]] const Token& peek() const { return token_; }
  [[nodiscard]] bool at_end() const { return token_.kind == Token::Kind::end; }
  /// The first character after the next token.
  [[nodiscard]] char following() const;
  Token take();
  bool accept(std::string_view sign);
  void expect(std::string_view sign);
  /// With `(` as the next token: the raw text up to the closing one.
  std::string take_argument();

  [[nodiscard]] Position position(const Token& token) const { return excerpt_.position(token.offset); }
  /// What has been taken since `first`, shortened for a message.
  [[nodiscard]] std::string text_since(const Token& first) const;
  [[noreturn]] void fail(const Token& token, const std::string& message) const;
  /// Fails if the next token is a sign of another language, which would else end a condition without a word.
  void refuse_borrowed_sign() const;
  [[noreturn]] void expected(const std::string& what) const;

 private:
  void advance();
  void skip_blanks();
  [[nodiscard]] bool is_strict() const;
  bool read_quoted();
  void read_enclosed(std::size_t opening, std::span<const std::string_view> closings, Token::Kind kind);
  bool read_pict_token();
  void read_uvl_reference();
  [[nodiscard]] std::string_view joined_word(std::string_view rest, std::size_t plain) const;
  void read_word();
  void read_sign();

  const Excerpt& excerpt_;
  Language language_;
  const ModelBuilder* model_;
  std::string_view text_;
  std::size_t place_ = 0;
  std::size_t taken_end_ = 0;
  Token token_;
};

}  // namespace covsat::internal
