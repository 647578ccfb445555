// A suite as FeatureIDE's configuration files.
#include <map>
#include <set>
#include <sstream>

#include "base/text/text.hpp"
#include "formats/suites/suites.hpp"
#include "formats/text/xml.hpp"

namespace covsat::internal {
namespace {

std::set<Path> files_in(const Path& folder) {
  return {std::filesystem::directory_iterator(folder), std::filesystem::directory_iterator()};
}

std::string configuration_text(const Model& model, const Row& row) {
  pugi::xml_document document;
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
  pugi::xml_node configuration = document.append_child("configuration");
  for (const Feature& feature : model.features) {
    pugi::xml_node node = configuration.append_child("feature");
    node.append_attribute("automatic") = "undefined";
    node.append_attribute("manual") = row[feature.parameter] == 1 ? "selected" : "unselected";
    node.append_attribute("name") = feature.name.c_str();
  }
  std::ostringstream text;
  document.save(text);
  return text.str();
}

struct Mention {
  std::string name;  // of a feature
  bool is_selected;
  Position where;
};

std::vector<Mention> features_in_xml(const Source& source) {
  const XmlFile xml(source, Fault::suite);
  if (!is_named(xml.root(), "configuration"))
    throw Error(Fault::suite, source.whole(), "this is no FeatureIDE configuration");
  std::vector<Mention> mentions;
  for (const pugi::xml_node node : xml.root().children("feature")) {
    const auto selects = [&](const char* how) { return std::string_view(node.attribute(how).value()) == "selected"; };
    mentions.push_back({node.attribute("name").value(), selects("manual") || selects("automatic"), xml.position(node)});
  }
  return mentions;
}

/// A .config file has a line for each selected feature, in quotes if its name has a space.
std::vector<Mention> features_in_list(const Source& source) {
  std::vector<Mention> mentions;
  for (const std::string_view line : source.lines()) {
    std::string_view name = trim(line);
    if (name.empty() || name.starts_with('#')) continue;
    if (name.size() > 1 && name.starts_with('"') && name.ends_with('"')) name = name.substr(1, name.size() - 2);
    mentions.push_back({std::string(name), true, source.position(line)});
  }
  return mentions;
}

}  // namespace

void check_configurations_folder(const Model& model, const Path& folder) {
  if (model.features.empty())
    throw Error(Fault::usage, "FeatureIDE configurations are for feature models: UVL, FeatureIDE's XML or DIMACS");
  for (const Feature& feature : model.features) {
    if (const Parameter& parameter = model.parameters[feature.parameter]; parameter.name != feature.name)
      throw Error(Fault::usage, parameter.where,
                  "a FeatureIDE configuration cannot hold the value of " + quote(feature.name));
  }
  if (folder == "-")
    throw Error(Fault::usage, "FeatureIDE configurations are a file for each test, so they need -o FOLDER");
  if (!std::filesystem::exists(folder)) return;
  for (const Path& file : files_in(folder)) {
    const std::string name = file.stem().string();
    if (file.extension() != ".xml" || !name.starts_with("test-") || !parse_integer(name.substr(name.find('-') + 1)))
      throw Error(Fault::file, folder.string() + ": this folder holds other files, such as " +
                                   quote(file.filename().string()) + "; name a new one");
  }
}

void write_configurations(const Model& model, const Suite& suite, const Path& folder) {
  check_configurations_folder(model, folder);
  Path target = weakly_canonical(absolute(folder));
  if (!target.has_filename()) target = target.parent_path();
  const TemporaryFolder drafts(target.parent_path());
  make_folder(drafts.path() / "new");
  const std::size_t digits = std::to_string(suite.size()).size();
  for (std::size_t row = 0; row < suite.size(); ++row) {
    OutputFile file(drafts.path() / "new" / fmt::format("test-{:0{}}.xml", row + 1, digits));
    file.write(configuration_text(model, suite[row]));
    file.commit(false);
  }
  if (exists(target)) rename(target, drafts.path() / "old");
  rename(drafts.path() / "new", target);
}

ReadSuite read_configurations(const Model& model, const Path& folder, const TextEncoding& encoding) {
  std::map<std::string, int> parameter_of;
  Row nothing_selected(model.size(), kFree);
  for (const Feature& feature : model.features) {
    parameter_of[feature.name] = feature.parameter;
    nothing_selected[feature.parameter] = 0;
  }
  ReadSuite suite;
  for (const Path& path : files_in(folder)) {
    const std::string ending = fold_case(path.extension().string());
    if ((ending != ".xml" && ending != ".config") || is_directory(path)) {
      suite.warnings.push_back(Position::in(path.string()).describe("not read: only .xml and .config files are"));
      continue;
    }
    const Source source = Source::load(path, encoding);
    Row& row = suite.rows.emplace_back(RequiredRow{nothing_selected, source.whole()}).cells;
    const bool is_xml = ending == ".xml" || trim(source.text()).starts_with('<');
    for (const Mention& mention : is_xml ? features_in_xml(source) : features_in_list(source)) {
      const auto found = parameter_of.find(mention.name);
      if (found == parameter_of.end())
        throw Error(Fault::suite, mention.where, "unknown feature " + quote(mention.name));
      if (mention.is_selected) row[found->second] = 1;
    }
  }
  if (suite.rows.empty())
    throw Error(Fault::suite, Position::in(folder.string()), "this folder holds no .xml or .config configuration");
  return suite;
}

}  // namespace covsat::internal
