#include "formats/models/uvl/uvl_syntax.hpp"

#include <array>

#include "base/text/text.hpp"
#include "formats/building/feature_tree.hpp"
#include "formats/rules/rule_parser.hpp"

namespace covsat::internal {
namespace {

constexpr int kDeepestUvl = 400;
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
    if (accept("cardinality")) std::tie(read.least_copies, read.most_copies) = cardinality();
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
      const UvlToken& first = peek();
      UvlAttribute value = read_value(owner, name, depth + 1);
      const auto [known, is_new] = owner.attributes.emplace(name, value);
      if (!is_new && known->second.text != value.text && !contains(name, "[]"))
        fail(first, "the attribute " + quote(name) + " is given twice");
    });
  }

  UvlAttribute read_value(UvlFeature& owner, const std::string& name, int depth) {
    check_depth(depth);
    UvlAttribute value{.where = here()};
    if (peek().is("{")) {
      read_attributes(owner, name + ".", depth);
      // FeatureIDE writes an attribute with a unit as {unit 'kg', value 2}.
      const auto inner = owner.attributes.find(name + ".value");
      return inner == owner.attributes.end() ? value : inner->second;
    }
    if (peek().is("[")) {
      read_list("[", "]", [&] { read_value(owner, name + "[]", depth + 1); });
    } else if (peek().kind == Kind::string || peek().kind == Kind::quoted_name) {  // as older releases wrote strings
      return {UvlAttribute::Kind::string, take().text, value.where};
    } else if (!peek().is(",") && !peek().is("}") && !accept("true") && !accept("false")) {
      const std::string sign = accept("-") ? "-" : "";
      if (peek().kind != Kind::number) expected("a value");
      return {UvlAttribute::Kind::number, sign + take().text, value.where};
    }
    return value;
  }

  /// It runs to the end of the line, or of the list that it is in.
  void read_rule() {
    const std::size_t start = peek().offset;
    for (int open = 0; peek().kind != Kind::end_of_line; take()) {
      if (open == 0 && (peek().is(",") || peek().is("}") || peek().is("]"))) break;
      open += peek().is("(") ? 1 : peek().is(")") ? -1 : 0;
    }
    auto excerpt = std::make_unique<Excerpt>(source_);
    excerpt->append(std::string_view(source_.text()).substr(start, peek().offset - start), "");
    Lexer lexer(*excerpt, Language::uvl);
    SyntaxTree tree = parse_rule(lexer);
    if (!lexer.at_end()) lexer.expected("the end of the constraint");
    file_.rules.push_back({std::move(excerpt), std::move(tree)});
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
