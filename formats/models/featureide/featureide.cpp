// Feature models in the XML of FeatureIDE.
#include <algorithm>
#include <array>

#include "base/limits.hpp"
#include "formats/building/feature_tree.hpp"
#include "formats/format/model_format.hpp"
#include "formats/text/xml.hpp"

namespace covsat::internal {
namespace {

/// The children that bear on which products there are.
std::vector<pugi::xml_node> meaningful_children(pugi::xml_node node) {
  constexpr std::array<std::string_view, 6> kAnnotations{"description", "graphics", "property",
                                                         "attribute",   "tags",     "calculations"};
  std::vector<pugi::xml_node> children;
  for (const pugi::xml_node child : node.children()) {
    if (child.type() == pugi::node_element && std::ranges::count(kAnnotations, child.name()) == 0)
      children.push_back(child);
  }
  return children;
}

class FeatureIdeReader {
 public:
  FeatureIdeReader(const Source& source, const ReadOptions& options)
      : xml_(source, Fault::model), builder_(source, options.reading), tree_(builder_, options.all_features) {}

  Model read() {
    xml_.refuse_strays(xml_.root(), {"struct", "constraints"}, {"rule", "and", "or", "alt", "feature"});
    const std::vector<pugi::xml_node> roots = children_of_all("struct");
    if (roots.size() != 1) fail(xml_.root(), Fault::model, "a FeatureIDE model has a <struct> with one root feature");
    read_feature(roots[0], FeatureTree::kNoParent, 0);
    for (const pugi::xml_node rule : children_of_all("constraints")) {
      const std::vector<pugi::xml_node> formulas = meaningful_children(rule);
      if (!is_named(rule, "rule") || formulas.size() != 1)
        fail(rule, Fault::constraints, "expected a <rule> with one formula");
      Constraint constraint{.where = xml_.position(rule)};
      read_formula(formulas[0], constraint, 0);
      constraint.text = shorten(constraint.text, kLongestRuleText);
      builder_.model().constraints.push_back(std::move(constraint));
    }
    return tree_.finish();
  }

 private:
  [[noreturn]] void fail(pugi::xml_node node, Fault fault, const std::string& message) const {
    throw Error(fault, xml_.position(node), message);
  }

  [[nodiscard]] std::vector<pugi::xml_node> children_of_all(const char* section) const {
    std::vector<pugi::xml_node> all;
    for (const pugi::xml_node one : xml_.root().children(section))
      std::ranges::copy(meaningful_children(one), std::back_inserter(all));
    return all;
  }

  /// To FeatureIDE only "true" is true, and the products are those that it builds.
  bool is_set(pugi::xml_node node, const char* flag) {
    const pugi::xml_attribute attribute = node.attribute(flag);
    if (attribute.value() == std::string_view("true")) return true;
    if (attribute.as_bool()) {
      builder_.warn(xml_.position(node),
                    fmt::format(R"({0}={1} is false, as it is to FeatureIDE; write {0}="true" for true)", flag,
                                quote(attribute.value())));
    }
    return false;
  }

  void check_depth(pugi::xml_node node, int depth) const {
    if (2 * depth > limits::kExpressionDepth) fail(node, Fault::limit, "this is nested too deeply");
  }

  int read_feature(pugi::xml_node node, int parent, int depth) {
    check_depth(node, depth);
    const bool is_group = is_named(node, "or") || is_named(node, "alt");
    if (!is_group && !is_named(node, "and") && !is_named(node, "feature"))
      fail(node, Fault::model, "expected <and>, <or>, <alt> or <feature>, but found " + quote(node.name()));
    const std::string name = node.attribute("name").value();
    if (name.empty()) fail(node, Fault::model, "this feature has no name");
    const int feature = tree_.add(name, parent, is_set(node, "abstract"), xml_.position(node));
    std::vector<int> children;
    for (const pugi::xml_node child : meaningful_children(node)) {
      children.push_back(read_feature(child, feature, depth + 1));
      if (!is_group && is_set(child, "mandatory"))
        tree_.add_group(feature, {children.back()}, 1, 1, xml_.position(child));
    }
    if (is_group && !children.empty())
      tree_.add_group(feature, children, 1, is_named(node, "alt") ? 1 : FeatureTree::kAny, xml_.position(node));
    return feature;
  }

  /// Also spells it out in the constraint's text.
  int read_formula(pugi::xml_node node, Constraint& constraint, int depth) {
    check_depth(node, depth);
    Expression& expression = constraint.expression;
    const std::string_view kind = node.name();
    if (kind == "var") {
      const std::string_view name =
          builder_.find(node.child_value()) >= 0 ? node.child_value() : trim(node.child_value());
      if (builder_.find(name) < 0) {
        fail(node, Fault::constraints,
             "unknown feature " + quote(name) + suggestion(name, builder_.model().parameter_names()));
      }
      constraint.text += name;
      return is_selected(expression, builder_.find(name));
    }
    const char* sign = kind == "conj"   ? " & "
                       : kind == "disj" ? " | "
                       : kind == "imp"  ? " => "
                       : kind == "eq"   ? " <=> "
                                        : ", ";
    const bool has_brackets = kind == "atmost1" || (depth > 0 && kind != "not");
    if (kind == "not") constraint.text += '!';
    if (kind == "atmost1") constraint.text += kind;
    if (has_brackets) constraint.text += '(';
    std::vector<int> operands;
    for (const pugi::xml_node child : meaningful_children(node)) {
      if (!operands.empty()) constraint.text += sign;
      operands.push_back(read_formula(child, constraint, depth + 1));
    }
    if (has_brackets) constraint.text += ')';
    if (kind == "conj" || kind == "disj") return expression.combine(kind == "conj" ? Op::all : Op::any, operands);
    if (kind == "atmost1") return at_most_one_of(expression, operands);
    if (kind != "not" && kind != "imp" && kind != "eq")
      fail(node, Fault::constraints, "unknown operator " + quote(kind));
    if (const int needed = kind == "not" ? 1 : 2; count_of(operands) != needed)
      fail(node, Fault::constraints, fmt::format("<{}> takes {}", kind, counted(needed, "operand")));
    if (kind == "eq") return expression.combine(Op::same, operands);
    const int denial = expression.negation(operands[0]);
    return kind == "not" ? denial : expression.combine(Op::any, {denial, operands[1]});
  }

  XmlFile xml_;
  ModelBuilder builder_;
  FeatureTree tree_;
};

bool is_featureide(const Source& source) {
  const std::string_view text = trim(source.text());
  return text.starts_with('<') && (contains(text, "<featureModel") || contains(text, "<extendedFeatureModel"));
}

}  // namespace

ModelFormat featureide_format() {
  return {
      .name = "featureide", .title = "FeatureIDE", .recognises = is_featureide, .read = [](const ModelInput& input) {
        return FeatureIdeReader(input.source, input.options).read();
      }};
}

}  // namespace covsat::internal
