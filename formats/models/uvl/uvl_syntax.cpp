#include "formats/models/uvl/uvl_syntax.hpp"

#include <array>

#include "base/text/text.hpp"
#include "formats/building/feature_tree.hpp"

namespace covsat::internal {
namespace {

constexpr int kDeepestUvl = 400;
/// From the loosest to the tightest. The empty level is that of `!`.
const std::array<std::vector<std::string_view>, 8> kUvlOperators{
    {{"<=>"}, {"=>"}, {"|"}, {"&"}, {}, {"==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/"}}};

class UvlParser {
 public:
  explicit UvlParser(const Source& source) : source_(source), lines_(split_uvl(source)) {}

  UvlFile run() {
    while (line_ < lines_.size()) {
      const UvlToken heading = take();
      if (heading.is("namespace")) file_.name_space = reference();
      const int indent = end_line();
      if (heading.is("include")) {
        for_each_child(indent, [&] { ++line_; });  // which levels of the language it uses shows anyway
      } else if (heading.is("imports")) {
        for_each_child(indent, [&] { read_import(); });
      } else if (heading.is("features")) {
        for_each_child(indent, [&] { read_root(); });
      } else if (heading.is("constraints")) {
        while (line_ < lines_.size() && lines_[line_].indent > indent) {
          read_rule();
          end_line();
        }
      } else if (!heading.is("namespace")) {
        fail(heading,
             "expected namespace, include, imports, features or constraints, but found " + quote(heading.text));
      }
    }
    if (file_.root.name.empty()) throw Error(Fault::model, source_.whole(), "the model has no features");
    return std::move(file_);
  }

 private:
  using Kind = UvlToken::Kind;

  [[nodiscard]] const UvlToken& peek(std::size_t ahead = 0) const {
    return lines_[line_].tokens[std::min(token_ + ahead, lines_[line_].tokens.size() - 1)];
  }
  const UvlToken& take() { return peek().kind == Kind::end_of_line ? peek() : lines_[line_].tokens[token_++]; }
  bool accept(std::string_view plain) {
    if (!peek().is(plain)) return false;
    ++token_;
    return true;
  }
  [[nodiscard]] Position here() const { return source_.position(peek().offset); }

  [[noreturn]] void fail(const UvlToken& token, const std::string& message) const {
    throw Error(Fault::model, source_.position(token.offset), message);
  }
  [[noreturn]] void expected(const std::string& what) const {
    fail(peek(), "expected " + what + ", but found " +
                     (peek().kind == Kind::end_of_line ? "the end of the line" : quote(peek().text)));
  }
  void expect(std::string_view plain) {
    if (!accept(plain)) expected(quote(plain));
  }
  void check_depth(int depth) const {
    if (depth > kDeepestUvl) throw Error(Fault::limit, here(), "this is nested too deeply");
  }

  /// Returns the line's indent.
  int end_line() {
    if (peek().kind != Kind::end_of_line) expected("the end of the line");
    token_ = 0;
    return lines_[line_++].indent;
  }

  template <class Read>
  void for_each_child(int parent_indent, Read read) {
    for (const std::size_t first = line_; line_ < lines_.size() && lines_[line_].indent > parent_indent; read()) {
      if (lines_[line_].indent != lines_[first].indent)
        fail(peek(), "this line is not indented like the one beside it");
    }
  }

  [[nodiscard]] bool is_name(std::size_t ahead = 0) const {
    return peek(ahead).kind == Kind::word || peek(ahead).kind == Kind::quoted_name;
  }

  std::string reference() {
    std::string name;
    do {
      if (!is_name() || peek().text.empty()) expected("a name");
      if (contains(peek().text, ".")) fail(peek(), "a name may not hold a dot, even in quotes");
      name += (name.empty() ? "" : ".") + take().text;
    } while (accept("."));
    return name;
  }

  void read_import() {
    UvlImport import{.where = here()};
    import.name = reference();
    import.alias = accept("as") ? reference() : import.name;
    file_.imports.push_back(std::move(import));
    end_line();
  }

  void read_root() {
    if (!file_.root.name.empty()) fail(peek(), "a model has one root feature; is this line indented too little?");
    file_.root = feature(0);
  }

  std::pair<int, int> cardinality() {
    const auto count = [&] {
      const std::optional<int> number = peek().kind == Kind::number ? parse_integer<int>(peek().text) : std::nullopt;
      if (!number) expected("a whole number");
      take();
      return *number;
    };
    const UvlToken& opening = peek();
    expect("[");
    const int least = count();
    const int most = !accept("..") ? least : accept("*") ? FeatureTree::kAny : count();
    expect("]");
    if (most < least) fail(opening, "this cardinality ends below its start");
    return {least, most};
  }

  UvlGroup group(int depth) {
    UvlGroup read{.most = FeatureTree::kAny, .where = here()};
    if (peek().is("[")) {
      std::tie(read.least, read.most) = cardinality();
    } else if (accept("alternative")) {
      read.least = read.most = 1;
    } else if (accept("or")) {
      read.least = 1;
    } else if (accept("mandatory")) {
      read.is_mandatory = true;
    } else if (!accept("optional")) {
      expected("mandatory, optional, or, alternative or a cardinality such as [1..2]");
    }
    for_each_child(end_line(), [&] { read.children.push_back(feature(depth + 1)); });
    if (read.children.empty()) throw Error(Fault::model, read.where, "this group has no features indented under it");
    return read;
  }

  UvlFeature feature(int depth) {
    check_depth(depth);
    UvlFeature read{.where = here()};
    for (const char* keyword : {"mandatory", "optional", "or", "alternative"}) {
      if (peek().is(keyword)) fail(peek(), "expected a feature, but found a group; is this line indented too little?");
    }
    for (const char* type : {"Boolean", "Integer", "Real", "String"}) {
      if (token_ == 0 && is_name(1) && !peek(1).is("cardinality") && accept(type)) read.type = type;
    }
    if (read.type == "Boolean") read.type.clear();
    read.name = reference();
    if (const UvlToken& keyword = peek(); accept("cardinality") && cardinality() != std::pair(1, 1))
      fail(keyword, "feature cardinality is not supported; declare each copy of " + quote(read.name) + " as a feature");
    if (peek().is("{")) read_attributes(read, "", 0);
    for_each_child(end_line(), [&] { read.groups.push_back(group(depth)); });
    return read;
  }

  template <class Read>
  void read_list(std::string_view opening, std::string_view closing, Read read) {
    expect(opening);
    while (!accept(closing)) {
      read();
      if (!peek().is(closing)) expect(",");
    }
  }

  void read_attributes(UvlFeature& owner, const std::string& prefix, int depth) {
    read_list("{", "}", [&] {
      if (accept("constraint")) return read_rule();
      if (accept("constraints")) return read_list("[", "]", [&] { read_rule(); });
      const std::string name = prefix + reference();
      if (name == "abstract") owner.is_abstract = !peek().is("false");
      if (!peek().is(",") && !peek().is("}")) read_value(owner, name, depth + 1);
    });
  }

  void read_value(UvlFeature& owner, const std::string& name, int depth) {
    check_depth(depth);
    if (peek().is("{")) return read_attributes(owner, name + ".", depth);
    if (peek().is("[")) return read_list("[", "]", [&] { read_value(owner, name + "[]", depth + 1); });
    if (accept("true") || accept("false")) return;
    if (peek().kind == Kind::quoted_name) {  // as older releases of the language wrote strings
      owner.attributes[name] = {UvlTerm::Kind::string, take().text, here()};
      return;
    }
    if (is_name() || peek().is("(")) expected("a value");
    owner.attributes[name] = primary(depth);
  }

  void read_rule() {
    const std::size_t start = peek().offset;
    UvlTerm read = term(0, 0);
    const std::string_view text = std::string_view(source_.text()).substr(start, peek().offset - start);
    file_.rules.push_back({std::move(read), shorten(trim(text), kLongestRuleText), source_.position(start)});
  }

  void add_operand(UvlTerm& operation, UvlTerm operand) const {
    operation.depth = std::max(operation.depth, operand.depth + 1);
    check_depth(operation.depth);
    operation.operands.push_back(std::move(operand));
  }

  UvlTerm operation_at_next_token() {
    const Position where = here();
    return {UvlTerm::Kind::operation, take().text, where};
  }

  UvlTerm term(std::size_t level, int depth) {
    check_depth(depth);
    if (level == kUvlOperators.size()) return primary(depth);
    if (kUvlOperators[level].empty() && peek().is("!")) {
      UvlTerm denial = operation_at_next_token();
      add_operand(denial, term(level, depth + 1));
      return denial;
    }
    UvlTerm left = term(level + 1, depth);
    while (std::ranges::any_of(kUvlOperators[level], [&](std::string_view sign) { return peek().is(sign); })) {
      UvlTerm next = operation_at_next_token();
      const bool goes_on = (next.is("&") || next.is("|")) && left.is(next.text);  // a long chain stays flat
      if (!goes_on) {
        add_operand(next, std::move(left));
        left = std::move(next);
      }
      add_operand(left, term(level + 1, depth));
    }
    return left;
  }

  UvlTerm primary(int depth) {
    const Position where = here();
    if (accept("(")) {
      UvlTerm inner = term(0, depth + 1);
      expect(")");
      return inner;
    }
    if (peek(1).kind == Kind::number && accept("-")) return {UvlTerm::Kind::number, "-" + take().text, where};
    if (peek().kind == Kind::number) return {UvlTerm::Kind::number, take().text, where};
    if (peek().kind == Kind::string) return {UvlTerm::Kind::string, take().text, where};
    if (!is_name()) expected("a feature, a number or a string");
    if (peek().kind != Kind::word || !peek(1).is("(")) return {UvlTerm::Kind::name, reference(), where};
    UvlTerm call = operation_at_next_token();
    read_list("(", ")", [&] { add_operand(call, term(0, depth + 1)); });
    return call;
  }

  const Source& source_;
  std::vector<UvlLine> lines_;
  std::size_t line_ = 0;
  std::size_t token_ = 0;
  UvlFile file_;
};

}  // namespace

UvlFile parse_uvl(const Source& source) { return UvlParser(source).run(); }

}  // namespace covsat::internal
