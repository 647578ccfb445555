// The tokens of UVL, a line at a time.
#include "base/text/text.hpp"
#include "formats/models/uvl/uvl_syntax.hpp"

namespace covsat::internal {
namespace {

class UvlSplitter {
 public:
  explicit UvlSplitter(const Source& source) : source_(source), text_(source.text()) {}

  std::vector<UvlLine> run() {
    while (place_ < text_.size()) {
      const std::string_view rest = text_.substr(place_);
      if (rest[0] == '\n' && open_brackets_.empty()) {
        end_line();
      } else if (const std::size_t blank = leading_blank(rest)) {
        constexpr int kTab = 8;
        if (line_.tokens.empty() && !is_indent_over_) line_.indent += rest[0] == '\t' ? kTab - line_.indent % kTab : 1;
        place_ += blank;
      } else if (rest.starts_with("//")) {
        place_ += rest.find('\n');
      } else if (rest.starts_with("/*")) {
        if (rest.find("*/", 2) == std::string_view::npos) fail(place_, "this comment is never closed");
        place_ += rest.find("*/", 2) + 2;
        is_indent_over_ = line_.indent > 0;
      } else {
        read_token(rest);
      }
    }
    if (!open_brackets_.empty()) fail(open_brackets_.back(), "this bracket is never closed");
    return std::move(lines_);
  }

 private:
  using Kind = UvlToken::Kind;

  [[noreturn]] void fail(std::size_t offset, const std::string& message) const {
    throw Error(Fault::model, source_.position(offset), message);
  }

  static bool is_in_name(char c) {
    return is_letter(c) || is_digit(c) || !is_ascii(c) || contains("_#%?\\';", {&c, 1});
  }

  void end_line() {
    if (!line_.tokens.empty()) {
      line_.tokens.push_back({Kind::end_of_line, "", end_of_token_});
      lines_.push_back(std::move(line_));
    }
    line_ = {};
    is_indent_over_ = false;
    ++place_;
  }

  void add(Kind kind, std::string_view text, std::size_t length) {
    line_.tokens.push_back({kind, std::string(text), place_});
    end_of_token_ = place_ += length;
  }

  void read_token(std::string_view rest) {
    std::size_t length = 1;
    if (rest[0] == '"' || rest[0] == '\'') {
      length = rest.find_first_of(std::string{rest[0], '\n'}, 1);
      if (rest[length] == '\n') fail(place_, fmt::format("the closing {} is missing", rest[0]));
      return add(rest[0] == '"' ? Kind::quoted_name : Kind::string, rest.substr(1, length - 1), length + 1);
    }
    if (is_digit(rest[0]) || (rest[0] == '.' && is_digit(rest[1]))) {
      while (is_digit(rest[length])) ++length;
      if (rest[length] == '.' && is_digit(rest[length + 1])) length = rest.find_first_not_of("0123456789", length + 1);
      if (is_letter(rest[length])) fail(place_, "a name that starts with a digit needs double quotes");
      return add(Kind::number, rest.substr(0, length), length);
    }
    if (is_in_name(rest[0])) {
      while (is_in_name(rest[length]) && leading_blank(rest.substr(length)) == 0) ++length;
      return add(Kind::word, rest.substr(0, length), length);
    }
    for (const std::string_view sign : {"=>", "==", "!=", "<=", ">=", "..", "<=>"}) {
      if (rest.starts_with(sign)) length = sign.size();
    }
    if (contains("([{", rest.substr(0, 1))) open_brackets_.push_back(place_);
    if (contains(")]}", rest.substr(0, 1)) && !open_brackets_.empty()) open_brackets_.pop_back();
    add(Kind::sign, rest.substr(0, length), length);
  }

  const Source& source_;
  std::string_view text_;  // ends in a line feed, which stops every scan
  std::size_t place_ = 0;
  std::size_t end_of_token_ = 0;
  std::vector<std::size_t> open_brackets_;
  UvlLine line_;
  bool is_indent_over_ = false;  // since a comment stands where the line starts
  std::vector<UvlLine> lines_;
};

}  // namespace

std::vector<UvlLine> split_uvl(const Source& source) { return UvlSplitter(source).run(); }

}  // namespace covsat::internal
