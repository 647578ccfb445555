#include "formats/yaml.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <sstream>

#include "support/text.hpp"

namespace covsat::model {
namespace {

class YamlCopier {
 public:
  explicit YamlCopier(const Source& source) : source_(source) {}

  [[nodiscard]] Position position(const YAML::Mark& mark) const {
    return {source_.whole().file, mark.line + 1, mark.column + 1};
  }

  Yaml copy(const YAML::Node& node, int depth) {
    Yaml tree{.where = position(node.Mark())};
    // Aliases can make a small file stand for an endless tree.
    if (depth > kDeepest || ++nodes_ > kMostNodes)
      tree.fail("this YAML is nested too deeply or repeats itself too often");
    if (node.IsScalar()) {
      tree.kind = Yaml::Kind::scalar;
      tree.scalar = node.Scalar();
    } else if (node.IsSequence()) {
      tree.kind = Yaml::Kind::list;
      for (const YAML::Node& item : node) tree.children.push_back(copy(item, depth + 1));
    } else if (node.IsMap()) {
      tree.kind = Yaml::Kind::map;
      for (const auto& entry : node) add_entry(tree, copy(entry.first, depth + 1), copy(entry.second, depth + 1));
    }
    return tree;
  }

 private:
  static constexpr int kDeepest = 32;
  static constexpr int kMostNodes = 500'000;

  static void add_entry(Yaml& map, const Yaml& key, Yaml value) {
    if (const Yaml* earlier = map.find(key.text())) {
      key.fail(fmt::format("the key {} is already given on line {}", quote(key.text()), earlier->key_where.line));
    }
    value.key = key.text();
    value.key_where = key.where;
    if (value.kind == Yaml::Kind::null) value.where = key.where;
    map.children.push_back(std::move(value));
  }

  const Source& source_;
  int nodes_ = 0;
};

struct DocumentStart : YAML::EventHandler {
  using Mark = YAML::Mark;
  using Anchor = YAML::anchor_t;
  using Style = YAML::EmitterStyle::value;
  Mark mark;

  void OnDocumentStart(const Mark& start) override { mark = start; }
  void OnDocumentEnd() override {}
  void OnNull(const Mark& /*mark*/, Anchor /*anchor*/) override {}
  void OnAlias(const Mark& /*mark*/, Anchor /*anchor*/) override {}
  void OnScalar(const Mark& /*mark*/, const std::string& /*tag*/, Anchor /*anchor*/,
                const std::string& /*text*/) override {}
  void OnSequenceStart(const Mark& /*mark*/, const std::string& /*tag*/, Anchor /*anchor*/, Style /*style*/) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(const Mark& /*mark*/, const std::string& /*tag*/, Anchor /*anchor*/, Style /*style*/) override {}
  void OnMapEnd() override {}
};

/// yaml-cpp loads the first document and passes over the rest, and a line indented less than the first starts one.
std::optional<YAML::Mark> second_document(const std::string& text) {
  std::istringstream stream(text);
  YAML::Parser parser(stream);
  DocumentStart start;
  parser.HandleNextDocument(start);
  return parser.HandleNextDocument(start) ? std::optional(start.mark) : std::nullopt;
}

void refuse_tab_indents(const Source& source) {
  for (const std::string_view line : source.lines()) {
    const std::size_t start = line.find_first_not_of(" \t");
    if (start != std::string_view::npos && line[start] != '#' && contains(line.substr(0, start), "\t")) {
      throw Error(Fault::usage, source.position(line), "YAML is indented with spaces, and this line has a tab");
    }
  }
}

}  // namespace

void Yaml::fail(const std::string& message) const {
  throw Error(Fault::usage, where, key.empty() ? message : key + ": " + message);
}

const std::string& Yaml::text() const {
  if (kind != Kind::scalar) fail(kind == Kind::null ? "a value is missing" : "expected a single value");
  return scalar;
}

std::vector<Yaml> Yaml::items() const {
  std::vector<Yaml> all = kind == Kind::list ? children : std::vector{*this};
  for (Yaml& item : all) item.key = key;
  return all;
}

std::vector<std::string> Yaml::texts() const {
  std::vector<std::string> all;
  for (const Yaml& item : items()) all.push_back(item.text());
  return all;
}

const std::vector<Yaml>& Yaml::entries() const {
  if (kind != Kind::map) fail("expected lines of the form \"key: value\"");
  return children;
}

const Yaml* Yaml::find(std::string_view wanted) const {
  const auto found = std::ranges::find(entries(), wanted, &Yaml::key);
  return found == children.end() ? nullptr : &*found;
}

const Yaml& Yaml::require(std::string_view wanted) const {
  const Yaml* found = find(wanted);
  if (found == nullptr) fail("the key " + quote(wanted) + " is missing");
  return *found;
}

std::string Yaml::text_or(std::string_view wanted, const std::string& fallback) const {
  const Yaml* found = find(wanted);
  return found == nullptr ? fallback : found->text();
}

void Yaml::allow_keys(const std::vector<std::string>& known) const {
  for (const Yaml& entry : entries()) {
    if (std::ranges::count(known, entry.key) > 0) continue;
    const std::string hint = suggestion(entry.key, known);
    throw Error(Fault::usage, entry.key_where,
                "unknown key " + quote(entry.key) + (hint.empty() ? "; the keys here are " + join(known, ", ") : hint));
  }
}

void Yaml::check_version(int newest) const {
  if (text_or("version", "1") != std::to_string(newest)) {
    require("version").fail(fmt::format("this covsat reads version {}; the file needs a newer one", newest));
  }
}

Yaml read_yaml(const Source& source) {
  YamlCopier copier(source);
  refuse_tab_indents(source);
  try {
    // yaml-cpp lets an open quote run to the end of a file, unless that comes in mid-line.
    const std::string text = source.text() + "#";
    if (const std::optional<YAML::Mark> start = second_document(text)) {
      throw Error(Fault::usage, copier.position(*start),
                  "a file holds one YAML document, and a second starts here; is the first line indented?");
    }
    const YAML::Node root = YAML::Load(text);
    if (root.IsNull()) throw Error(Fault::usage, source.whole(), "the file is empty");
    return copier.copy(root, 0);
  } catch (const YAML::Exception& error) {
    if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR)
      throw Error(Fault::usage, copier.position(error.mark), "bad YAML: a quote above is never closed");
    throw Error(Fault::usage, copier.position(error.mark), "bad YAML: " + error.msg);
  }
}

}  // namespace covsat::model
