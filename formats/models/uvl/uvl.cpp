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
      : options_(options), builder_(source, options.reading), tree_(builder_, options.all_features) {
    load(source, "", nullptr);
  }

  Model read() {
    Module& main = modules_.front();
    if (!main.file.name_space.empty()) builder_.model().name = main.file.name_space;
    main.is_used = true;
    place(main.file.root, main, {});
    for (const Module& module : modules_) {
      for (const UvlRule& rule : module.is_used ? std::span(module.file.rules) : std::span<const UvlRule>()) {
        add_uvl_rule(builder_, rule.tree, module.prefix, placed_);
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

  /// Where a feature goes.
  struct Site {
    int parent = FeatureTree::kNoParent;
    bool is_in_every_product = true;
    std::string path = {};  // what the names of parameters start with, such as "Wheel[2]."
    std::vector<FeatureCopy> copies = {};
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
      load(imported_.emplace_back(Source::load(path, options_.text_encoding)), prefix + import.alias + ".", &module);
    }
  }

  /// Returns the parameter that selects it.
  int place(const UvlFeature& feature, const Module& module, const Site& site) {
    if (contains(feature.name, ".")) return place_import(feature, module, site);
    const std::string name = site.path + module.prefix + feature.name;
    if (feature.most_copies > 1) return place_copies(feature, module, site, name);
    const int selection = place_one(feature, module, site, name);
    if (feature.most_copies == 0) tree_.add_group(selection, {selection}, 0, 0, feature.where);
    return selection;
  }

  /// The feature is selected where it has a copy. The copies are taken in order, and each has a subtree of its own.
  int place_copies(const UvlFeature& feature, const Module& module, const Site& site, const std::string& name) {
    const int least = std::max(1, feature.least_copies);
    const bool is_endless = feature.most_copies == FeatureTree::kAny;
    const int most = is_endless ? std::min(least, FeatureTree::kAny - 1) + 1 : feature.most_copies;
    if (is_endless && std::ranges::count(site.copies, 1, &FeatureCopy::number) == std::ssize(site.copies)) {
      builder_.warn(feature.where, fmt::format("{} may have any number of copies; the tests have up to {}, so write a "
                                               "number in place of * for more",
                                               quote(feature.name), most));
    }
    const int container = tree_.add(name, site.parent, feature.is_abstract, feature.where);
    for (int number = 1, previous = container; number <= most; ++number) {
      const std::string own_name = fmt::format("{}[{}]", name, number);
      Site inner{previous, site.is_in_every_product && number <= least, own_name + ".", site.copies};
      inner.copies.push_back({container, number, builder_.model().size()});
      const int copy = place_one(feature, module, inner, own_name);
      if (number <= least) tree_.add_group(previous, {copy}, 1, 1, feature.where);
      previous = copy;
    }
    return container;
  }

  int place_one(const UvlFeature& feature, const Module& module, const Site& site, const std::string& name) {
    PlacedFeature placed{&feature, site.copies};
    placed.selection = feature.type.empty() ? tree_.add(name, site.parent, feature.is_abstract, feature.where)
                                            : tree_.add_hidden(name, site.parent, feature.where);
    if (!feature.type.empty()) add_value(name, module.prefix + feature.name, placed, site.is_in_every_product);
    for (const UvlGroup& group : feature.groups) {
      std::vector<int> children;
      for (const UvlFeature& child : group.children) {
        const bool is_needed = group.is_mandatory && child.least_copies > 0;
        children.push_back(
            place(child, module, {placed.selection, site.is_in_every_product && is_needed, site.path, site.copies}));
        if (is_needed) tree_.add_group(placed.selection, {children.back()}, 1, 1, child.where);
      }
      tree_.add_group(placed.selection, children, group.least, group.most, group.where);
    }
    placed.end_of_subtree = builder_.model().size();
    std::vector<PlacedFeature>& placements = placed_[module.prefix + feature.name];
    if (!placements.empty() && placements[0].written != &feature) {
      throw Error(Fault::model, feature.where,
                  fmt::format("the feature {} is already declared on line {}", quote(feature.name),
                              placements[0].written->where.line));
    }
    return placements.emplace_back(std::move(placed)).selection;
  }

  int place_import(const UvlFeature& reference, const Module& importer, const Site& site) {
    const auto module = std::ranges::find_if(modules_, [&](const Module& one) {
      return (!one.is_used || !site.copies.empty()) &&
             one.prefix + one.file.root.name == importer.prefix + reference.name;
    });
    if (module == modules_.end())
      throw Error(Fault::model, reference.where,
                  quote(reference.name) + " is not the root of an import, or is used twice");
    if (!reference.groups.empty() || !reference.attributes.empty() || reference.most_copies != 1)
      throw Error(Fault::model, reference.where,
                  "an imported feature gets its children, attributes and cardinality in its own file");
    module->is_used = true;
    return place(module->file.root, *module, site);
  }

  /// Rules see a value whether or not the feature is selected. The suite shows it where it is, and else "none".
  void add_value(const std::string& name, const std::string& written, PlacedFeature& placed, bool is_in_every_product) {
    const UvlFeature& feature = *placed.written;
    std::vector<std::pair<const SyntaxTree*, std::string>> rules;
    for (const Module& module : modules_) {
      if (!written.starts_with(module.prefix)) continue;
      for (const UvlRule& rule : module.file.rules)
        rules.emplace_back(&rule.tree, written.substr(module.prefix.size()));
    }
    const std::vector<std::string> texts = values_of_typed_feature(feature, rules);
    const Role role = feature.is_abstract && !options_.all_features ? Role::auxiliary : Role::input;
    const Type type = feature.type == "String" ? Type::text : Type::decimal;
    Parameter shown{.name = name, .type = type, .role = role, .where = feature.where, .is_declared = true};
    for (const std::string& text : texts) shown.values.push_back({text});
    Parameter seen_by_rules = shown;
    seen_by_rules.name += ".value";
    seen_by_rules.role = Role::auxiliary;
    std::string none = "none";
    while (std::ranges::count(texts, none) > 0) none = "(" + none + ")";
    if (!is_in_every_product) shown.values.push_back({none});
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
  std::deque<Source> imported_;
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
