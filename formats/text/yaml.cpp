#include "formats/text/yaml.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <sstream>

#include "base/bits.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

/// yaml-cpp 0.7 gives the escapes \N and \_ as single bytes, and not as the UTF-8 of U+0085 and U+00A0.
std::string with_escapes_mended(std::string_view scalar) {
  std::string text;
  for (std::size_t valid = 0; (valid = valid_utf8_length(scalar)) < scalar.size(); scalar.remove_prefix(valid + 1))
    append_utf8(text.append(scalar, 0, valid), static_cast<unsigned char>(scalar[valid]));
  return text.append(scalar);
}

class YamlCopier {
 public:
  explicit YamlCopier(const Source& source) : source_(source), lines_(source.lines()) {}

  [[nodiscard]] Position position(const YAML::Mark& mark) const {
    return {source_.whole().file, mark.line + 1, mark.column + 1};
  }

  /// A tab may stand in a line's text, as in a `|` block, but not in the indentation that gives it its place.
  void refuse_tab_before(const Position& where) const {
    if (!has_leading_tab(where.line)) return;
    throw Error(Fault::usage, {where.file, where.line, 1}, "YAML is indented with spaces, and this line has a tab");
  }

  [[noreturn]] void refuse(const YAML::Mark& mark, std::string message) const {
    const Position where = position(mark);
    refuse_tab_before(where);
    for (int line = where.line; line > 0; --line) {
      if (!has_leading_tab(line)) continue;
      message += fmt::format("; YAML is indented with spaces, and line {} has a tab", line);
      break;
    }
    throw Error(Fault::usage, where, message);
  }

  Yaml copy(const YAML::Node& node, int depth, bool is_key = false) {
    Yaml tree{.where = position(node.Mark())};
    // Aliases can make a small file stand for an endless tree.
    if (depth > kDeepest || ++nodes_ > kMostNodes)
      tree.fail("this YAML is nested too deeply or repeats itself too often");
    if (node.IsScalar()) {
      tree.kind = Yaml::Kind::scalar;
      tree.scalar = with_escapes_mended(node.Scalar());
      tree.is_quoted = node.Tag() == "!";
    } else if (node.IsSequence()) {
      tree.kind = Yaml::Kind::list;
      tree.is_flow = node.Style() == YAML::EmitterStyle::Flow;
      for (const YAML::Node& item : node) tree.children.push_back(copy(item, depth + 1));
      if (node.Style() != YAML::EmitterStyle::Flow) refuse_tab_before(tree.where);
    } else if (node.IsMap()) {
      tree.kind = Yaml::Kind::map;
      copy_entries(node, depth, tree);
    } else {
      tree.scalar = word_for_nothing(node.Mark(), is_key);
    }
    return tree;
  }

 private:
  static constexpr int kDeepest = 32;
  static constexpr int kMostNodes = 500'000;

  [[nodiscard]] bool has_leading_tab(int number) const {
    const std::string_view line = number >= 1 && number <= count_of(lines_) ? lines_[number - 1] : "";
    const std::size_t start = line.find_first_not_of(" \t");
    return start != std::string_view::npos && line[start] != '#' && contains(line.substr(0, start), "\t");
  }

  /// yaml-cpp does not keep which word it took for nothing. Where there is none, its mark is at whatever follows.
  [[nodiscard]] std::string word_for_nothing(const YAML::Mark& mark, bool is_key) const {
    const std::string& text = source_.text();
    const std::string_view rest = std::string_view(text).substr(std::min<std::size_t>(mark.pos, text.size()));
    std::string_view word = rest.substr(0, rest.find_first_of(":,]}#\n"));
    if (rest.substr(word.size()).starts_with(':') && !is_key) return "";
    word = trim(word);
    return word == "~" || word == "null" || word == "Null" || word == "NULL" ? std::string(word) : "";
  }

  static bool is_merge(const YAML::Node& key, const Yaml& value) {
    const auto is_map = [](const Yaml& item) { return item.kind == Yaml::Kind::map; };
    return key.IsScalar() && key.Scalar() == "<<" && key.Tag() == "?" && std::ranges::all_of(value.items(), is_map);
  }

  /// What `<<` brings stands in its place, unless the map itself or an earlier source has that key.
  void copy_entries(const YAML::Node& node, int depth, Yaml& map) {
    std::vector<std::pair<std::ptrdiff_t, Yaml>> merges;
    for (const auto& entry : node) {
      const Yaml key = copy(entry.first, depth + 1, true);
      if (node.Style() != YAML::EmitterStyle::Flow) refuse_tab_before(key.where);
      Yaml value = copy(entry.second, depth + 1);
      if (is_merge(entry.first, value)) {
        merges.emplace_back(std::ssize(map.children), std::move(value));
      } else {
        add_entry(map, key, std::move(value));
      }
    }
    std::ptrdiff_t added = 0;
    for (const auto& [place, sources] : merges) {
      for (const Yaml& source : sources.items()) {
        for (const Yaml& entry : source.children) {
          if (map.find(entry.key) == nullptr) map.children.insert(map.children.begin() + place + added++, entry);
        }
      }
    }
  }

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
  std::vector<std::string_view> lines_;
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

}  // namespace

void Yaml::fail(const std::string& message) const {
  throw Error(Fault::usage, where, key.empty() ? message : key + ": " + message);
}

const std::string& Yaml::text() const {
  if (kind == Kind::list || kind == Kind::map) fail("expected a single value");
  if (is_nothing())
    fail(scalar.empty() ? "a value is missing" : "YAML reads " + scalar + " as nothing; put it in quotes");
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
  try {
    // yaml-cpp lets an open quote run to the end of a file, unless that comes in mid-line.
    const std::string text = source.text() + "#";
    if (const std::optional<YAML::Mark> start = second_document(text)) {
      copier.refuse(*start, "a file holds one YAML document, and a second starts here; is the first line indented?");
    }
    const YAML::Node root = YAML::Load(text);
    if (root.IsNull()) throw Error(Fault::usage, source.whole(), "the file is empty");
    return copier.copy(root, 0);
  } catch (const YAML::Exception& error) {
    if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR)
      throw Error(Fault::usage, copier.position(error.mark), "bad YAML: a quote above is never closed");
    copier.refuse(error.mark, "bad YAML: " + error.msg);
  }
}

}  // namespace covsat::internal
