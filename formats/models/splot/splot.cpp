// Feature models in SXFM, the format of the SPLOT repository: an indented tree and a list of clauses, within XML tags.
// The text between the tags is often no valid XML, so it is read as text.
#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "formats/building/feature_tree.hpp"
#include "formats/format/model_format.hpp"

namespace covsat::internal {
namespace {

class SplotReader {
 public:
  SplotReader(const Source& source, const ReadOptions& options)
      : source_(source), builder_(source, options.reading), tree_(builder_, options.all_features) {}

  Model read() {
    for (const std::string_view line : lines_within("feature_tree")) nodes_.push_back(parse_node(line));
    if (nodes_.empty() || nodes_[0].kind != 'r')
      throw Error(Fault::model, source_.whole(),
                  "an SXFM model has a <feature_tree> that starts with its root, as :r Name");
    for (const TreeLine& node : nodes_) ++uses_[node.name];
    read_feature(FeatureTree::kNoParent, 0);
    if (next_ < nodes_.size()) fail(nodes_[next_].line, "a model has one root; is this line indented too little?");
    for (const std::string_view line : lines_within("constraints")) read_clause(line);
    return tree_.finish();
  }

 private:
  struct TreeLine {
    std::string_view line;
    int indent;
    char kind;  // r, m, o or g; a blank for a member of a group
    std::string name = {};
    std::string id = {};
  };

  [[noreturn]] void fail(std::string_view part, const std::string& message) const {
    throw Error(Fault::model, source_.position(part), message);
  }

  /// Of every element of this name.
  [[nodiscard]] std::vector<std::string_view> lines_within(const std::string& tag) const {
    const std::string_view text = source_.text();
    const std::string opening = "<" + tag + ">";
    std::vector<std::string_view> lines;
    for (std::size_t start = text.find(opening); start != std::string_view::npos; start = text.find(opening, start)) {
      start += opening.size();
      const std::size_t end = text.find("</" + tag + ">", start);
      if (end == std::string_view::npos) fail(text.substr(start), opening + " is never closed");
      std::ranges::copy_if(split(text.substr(start, end - start), "\n"), std::back_inserter(lines),
                           [](std::string_view line) { return !trim(line).empty(); });
    }
    return lines;
  }

  static std::string unescaped(std::string_view text) {
    std::string plain = replace_all(replace_all(trim(text), "&lt;", "<"), "&gt;", ">");
    return replace_all(replace_all(replace_all(plain, "&quot;", "\""), "&apos;", "'"), "&amp;", "&");
  }

  [[nodiscard]] TreeLine parse_node(std::string_view whole_line) const {
    const std::string_view line = trim(whole_line);
    if (line.size() < 3 || line[0] != ':' || !contains("rmog \t", line.substr(1, 1)) ||
        (is_letter(line[1]) && !contains(" \t([", line.substr(2, 1))))
      fail(line, "expected :r, :m, :o, :g or \": \" at the start of this line");
    TreeLine node{line, static_cast<int>(line.data() - whole_line.data()), is_space(line[1]) ? ' ' : line[1]};
    if (node.kind == 'g') return node;
    const std::string_view rest = trim(line.substr(2));
    const std::size_t opening = rest.ends_with(')') ? rest.rfind('(') : std::string_view::npos;
    node.name = unescaped(rest.substr(0, opening));
    node.id =
        opening == std::string_view::npos ? node.name : unescaped(rest.substr(opening + 1, rest.size() - opening - 2));
    if (node.name.empty()) node.name = node.id;
    return node;
  }

  template <class Read>
  void for_each_child(const TreeLine& parent, Read read) {
    for (const std::size_t first = next_; next_ < nodes_.size() && nodes_[next_].indent > parent.indent;) {
      if (nodes_[next_].indent != nodes_[first].indent)
        fail(nodes_[next_].line, "this line is not indented like the one beside it");
      read(nodes_[next_]);
    }
  }

  int read_feature(int parent, int depth) {
    const TreeLine& node = nodes_[next_++];
    if (2 * depth > limits::kExpressionDepth)
      throw Error(Fault::limit, source_.position(node.line), "this is nested too deeply");
    // Features may share a name, but not an id.
    const std::string name = uses_[node.name] > 1 ? fmt::format("{} ({})", node.name, node.id) : node.name;
    const int feature = tree_.add(name, parent, false, source_.position(node.line));
    if (!feature_of_.emplace(node.id, feature).second) fail(node.line, "two features have the id " + quote(node.id));
    for_each_child(node, [&](const TreeLine& child) {
      if (child.kind == 'g') return read_group(feature, depth);
      if (child.kind != 'm' && child.kind != 'o') fail(child.line, "expected :m, :o or :g under a feature");
      const int added = read_feature(feature, depth + 1);
      if (child.kind == 'm') tree_.add_group(feature, {added}, 1, 1, source_.position(child.line));
    });
    return feature;
  }

  void read_group(int parent, int depth) {
    const TreeLine& group = nodes_[next_++];
    const std::string_view inside = group.line.substr(0, group.line.size() - 1).substr(group.line.rfind('[') + 1);
    const std::vector<std::string_view> ends = split(inside, ",");
    const int least = parse_integer<int>(trim(ends[0])).value_or(-1);
    const int most = trim(ends.back()) == "*" ? FeatureTree::kAny : parse_integer<int>(trim(ends.back())).value_or(-1);
    if (!group.line.ends_with(']') || ends.size() != 2 || least < 0 || most < least)
      fail(group.line, "a group ends in how many of it are chosen, as [1,1] or [1,*]");
    std::vector<int> members;
    for_each_child(group, [&](const TreeLine& child) {
      if (child.kind != ' ') fail(child.line, "a member of a group starts with \": \"");
      members.push_back(read_feature(parent, depth + 1));
    });
    if (members.empty()) fail(group.line, "this group has no features indented under it");
    tree_.add_group(parent, members, least, most, source_.position(group.line));
  }

  /// "label: ~a or b".
  void read_clause(std::string_view line) {
    Constraint clause{.text = shorten(trim(line), kLongestRuleText), .where = source_.position(trim(line))};
    const std::string literals = replace_all(replace_all(line.substr(line.find(':') + 1), "\t", " "), " OR ", " or ");
    std::vector<int> alternatives;
    for (const std::string_view part : split(literals, " or ")) {
      const bool is_denied = trim(part).starts_with('~');
      const std::string id = unescaped(trim(part).substr(is_denied ? 1 : 0));
      const auto found = feature_of_.find(id);
      if (found == feature_of_.end())
        throw Error(Fault::constraints, clause.where, "no feature has the id " + quote(id));
      alternatives.push_back(is_selected(clause.expression, found->second, !is_denied));
    }
    clause.expression.combine(Op::any, std::move(alternatives));
    builder_.model().constraints.push_back(std::move(clause));
  }

  const Source& source_;
  ModelBuilder builder_;
  FeatureTree tree_;
  std::vector<TreeLine> nodes_;
  std::size_t next_ = 0;
  std::map<std::string, int> uses_;        // by name
  std::map<std::string, int> feature_of_;  // by id
};

bool is_splot(const Source& source) {
  return trim(source.text()).starts_with('<') && contains(source.text(), "<feature_model");
}

}  // namespace

ModelFormat splot_format() {
  return {.name = "sxfm", .title = "SXFM", .recognises = is_splot, .read = [](const ModelInput& input) {
            return SplotReader(input.source, input.options).read();
          }};
}

}  // namespace covsat::internal
