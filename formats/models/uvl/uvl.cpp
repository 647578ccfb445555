// Feature models in UVL: a file and those it imports become one tree.
#include <deque>

#include "formats/building/feature_tree.hpp"
#include "formats/format/model_format.hpp"
#include "formats/models/uvl/uvl_rules.hpp"

namespace covsat::internal {
namespace {

class UvlReader {
 public:
  UvlReader(const Source& source, const ReadOptions& options)
      : options_(options), builder_(source), tree_(builder_, options.all_features) {
    load(source, "", nullptr);
  }

  Model read() {
    Module& main = modules_.front();
    if (!main.file.name_space.empty()) builder_.model().name = main.file.name_space;
    main.is_used = true;
    place(main.file.root, main, FeatureTree::kNoParent, true);
    for (const Module& module : modules_) {
      for (const UvlRule& rule : module.is_used ? std::span(module.file.rules) : std::span<const UvlRule>()) {
        Expression expression = translate_uvl_rule(rule.term, module.prefix, placed_, builder_.model());
        builder_.model().constraints.push_back({std::move(expression), rule.text, rule.where});
      }
    }
    return tree_.finish();
  }

 private:
  /// A file under one alias.
  struct Module {
    UvlFile file;
    std::string prefix;
    Path path;
    const Module* importer;
    bool is_used = false;
  };

  void load(const Source& source, const std::string& prefix, const Module* importer) {
    constexpr std::size_t kMostModules = 2000;
    const Module& module = modules_.emplace_back(Module{parse_uvl(source), prefix, source.name(), importer});
    for (const UvlImport& import : module.file.imports) {
      if (import.name.find_first_of("/\\") != std::string::npos)
        throw Error(Fault::model, import.where, "an import names its folders with dots, as in parts.engine");
      const Path path = module.path.parent_path() / (replace_all(import.name, ".", "/") + ".uvl");
      std::error_code ignored;
      if (!std::filesystem::is_regular_file(path, ignored))
        throw Error(Fault::file, import.where,
                    "cannot import " + quote(import.name) + ": there is no " + path.string());
      for (const Module* above = &module; above != nullptr; above = above->importer) {
        if (std::filesystem::equivalent(path, above->path, ignored))
          throw Error(Fault::model, import.where, quote(import.name) + " imports itself");
      }
      if (modules_.size() == kMostModules) throw Error(Fault::limit, import.where, "there are too many imports");
      load(Source::load(path, options_.text_encoding), prefix + import.alias + ".", &module);
    }
  }

  /// Returns the parameter that selects it.
  int place(const UvlFeature& feature, const Module& module, int parent, bool is_in_every_product) {
    const std::string name = module.prefix + feature.name;
    if (contains(feature.name, ".")) return place_import(feature, name, parent, is_in_every_product);
    PlacedFeature placed{&feature, feature.type.empty() ? tree_.add(name, parent, feature.is_abstract, feature.where)
                                                        : tree_.add_hidden(name, parent, feature.where)};
    if (!feature.type.empty()) add_value(name, placed, is_in_every_product);
    for (const UvlGroup& group : feature.groups) {
      std::vector<int> children;
      for (const UvlFeature& child : group.children) {
        children.push_back(place(child, module, placed.selection, is_in_every_product && group.is_mandatory));
        if (group.is_mandatory) tree_.add_group(placed.selection, {children.back()}, 1, 1, child.where);
      }
      tree_.add_group(placed.selection, children, group.least, group.most, group.where);
    }
    placed.end_of_subtree = builder_.model().size();
    placed_.emplace(name, placed);
    return placed.selection;
  }

  int place_import(const UvlFeature& reference, const std::string& name, int parent, bool is_in_every_product) {
    const auto module = std::ranges::find_if(
        modules_, [&](const Module& one) { return !one.is_used && one.prefix + one.file.root.name == name; });
    if (module == modules_.end())
      throw Error(Fault::model, reference.where,
                  quote(reference.name) + " is not the root of an import, or is used twice");
    if (!reference.groups.empty() || !reference.attributes.empty())
      throw Error(Fault::model, reference.where,
                  "an imported feature gets its children and attributes in its own file");
    module->is_used = true;
    return place(module->file.root, *module, parent, is_in_every_product);
  }

  /// Rules see a value whether or not the feature is selected. The suite shows it where it is, and else "none".
  void add_value(const std::string& name, PlacedFeature& placed, bool is_in_every_product) {
    const UvlFeature& feature = *placed.written;
    std::vector<std::pair<const UvlTerm*, std::string>> rules;
    for (const Module& module : modules_) {
      if (!name.starts_with(module.prefix)) continue;
      for (const UvlRule& rule : module.file.rules) rules.emplace_back(&rule.term, name.substr(module.prefix.size()));
    }
    const std::vector<std::string> texts = values_of_typed_feature(feature, rules);
    const bool is_number = feature.type != "String";
    const Role role = feature.is_abstract && !options_.all_features ? Role::auxiliary : Role::input;
    Parameter shown{.name = name, .role = role, .where = feature.where};
    Parameter seen_by_rules{.name = name + ".value", .role = Role::auxiliary, .where = feature.where};
    for (const std::string& text : texts) {
      if (is_number) placed.scale = std::max(placed.scale, decimal_fraction(text, feature.where).second);
    }
    for (const std::string& text : texts) {
      shown.values.push_back({text});
      const auto [top, scale] =
          is_number ? decimal_fraction(text, feature.where) : std::pair<std::int64_t, std::int64_t>(0, 1);
      const std::int64_t factor = placed.scale / scale;
      seen_by_rules.values.push_back({is_number ? fmt::format("{:.0f}", 1.0L * top * factor) : text});
    }
    std::string none = "none";
    while (std::ranges::count(texts, none) > 0) none = "(" + none + ")";
    if (!is_in_every_product) shown.values.push_back({none});
    if (is_number) try_numbers(seen_by_rules);
    if (is_number) try_numbers(shown);
    placed.value = builder_.add(std::move(seen_by_rules));
    link(builder_.add(std::move(shown)), placed, count_of(texts));
  }

  void link(int shown, const PlacedFeature& placed, int values) {
    const Parameter& parameter = builder_.model().parameters[shown];
    Constraint rule{.text = parameter.name + " has a value where it is selected", .where = parameter.where};
    Expression& out = rule.expression;
    std::vector<int> links;
    if (parameter.size() > values) {
      const int is_none = out.has_value(shown, parameter.size(), values);
      links.push_back(out.combine(Op::same, {is_none, is_selected(out, placed.selection, false)}));
    }
    for (int value = 0; value < values; ++value) {
      links.push_back(out.combine(
          Op::any, {out.has_value(shown, parameter.size(), value, false), out.has_value(placed.value, values, value)}));
    }
    out.combine(Op::all, std::move(links));
    builder_.model().constraints.push_back(std::move(rule));
  }

  const ReadOptions& options_;
  ModelBuilder builder_;
  FeatureTree tree_;
  std::deque<Module> modules_;
  PlacedFeatures placed_;
};

/// By its name, or it opens with one of its headings, which stand without a colon, and "features" is one of them.
bool is_uvl(const Source& source) {
  if (fold_case(source.name()).ends_with(".uvl")) return true;
  const auto without_comment = [](std::string_view line) { return trim(line.substr(0, line.find_first_of("/\n"))); };
  const std::string_view first = without_comment(skip_c_comments(source.text()));
  const bool is_heading = first == "features" || first == "include" || first == "imports" ||
                          (first.starts_with("namespace ") && !contains(first, ":"));
  return is_heading &&
         std::ranges::any_of(source.lines(), [&](auto line) { return without_comment(line) == "features"; });
}

}  // namespace

ModelFormat uvl_format() {
  return {.name = "uvl", .title = "UVL", .recognises = is_uvl, .read = [](const ModelInput& input) {
            return UvlReader(input.source, input.options).read();
          }};
}

}  // namespace covsat::internal
