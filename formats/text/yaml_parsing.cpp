#include "formats/text/yaml_parsing.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/parser.h>

#include <istream>
#include <map>

#include "base/bits.hpp"
#include "base/limits.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

/// yaml-cpp holds every token of a list in brackets before it reports the first, at a hundred bytes for a comma. So it
/// gets the text in pieces, and no more once it has taken too many signs without a report.
class RationedText : public std::streambuf {
 public:
  // yaml-cpp lets an open quote run to the end of a file, unless that comes in mid-line.
  explicit RationedText(const Source& source) : source_(source), text_(source.text() + "#") {}

  void note_report() { signs_ = 0; }

 protected:
  int_type underflow() override {
    constexpr std::size_t kPieceBytes = 4096;
    const std::string_view piece = std::string_view(text_).substr(given_, kPieceBytes);
    if (piece.empty()) return traits_type::eof();
    signs_ += std::ranges::count_if(piece, [](char c) { return contains(",:?-[]{}&*!#'\"", {&c, 1}); });
    if (signs_ > limits::kYamlSignsInOnePiece) {
      throw Error(Fault::limit, source_.position(given_),
                  fmt::format("this value or list in brackets is past the limit of {} signs, such as commas",
                              with_commas(limits::kYamlSignsInOnePiece)));
    }
    setg(text_.data(), text_.data() + given_, text_.data() + given_ + piece.size());
    given_ += piece.size();
    return traits_type::to_int_type(piece[0]);
  }

 private:
  const Source& source_;
  std::string text_;
  std::size_t given_ = 0;
  std::int64_t signs_ = 0;
};

class NodeCollector : public YAML::EventHandler {
 public:
  using Mark = YAML::Mark;
  using Anchor = YAML::anchor_t;
  using Style = YAML::EmitterStyle::value;

  NodeCollector(const Source& source, RationedText& text, ParsedYaml& parsed)
      : where_(source.whole()), text_(text), parsed_(parsed) {}

  void OnDocumentStart(const Mark& mark) override {
    if (!parsed_.nodes.empty()) parsed_.second_document = mark;
  }
  void OnDocumentEnd() override {}
  void OnNull(const Mark& mark, Anchor anchor) override { add({Yaml::Kind::null, mark}, anchor); }
  void OnAlias(const Mark& mark, Anchor anchor) override { attach(anchored_.at(anchor), mark); }
  void OnScalar(const Mark& mark, const std::string& tag, Anchor anchor, const std::string& text) override {
    add({Yaml::Kind::scalar, mark, text, checked(tag, mark)}, anchor);
  }
  void OnSequenceStart(const Mark& mark, const std::string& tag, Anchor anchor, Style style) override {
    open_.push_back(add({Yaml::Kind::list, mark, "", checked(tag, mark), style == YAML::EmitterStyle::Flow}, anchor));
  }
  void OnSequenceEnd() override { open_.pop_back(); }
  void OnMapStart(const Mark& mark, const std::string& tag, Anchor anchor, Style style) override {
    open_.push_back(add({Yaml::Kind::map, mark, "", checked(tag, mark), style == YAML::EmitterStyle::Flow}, anchor));
  }
  void OnMapEnd() override { open_.pop_back(); }

 private:
  /// A %TAG line can make every tag long, and yaml-cpp spells each one out.
  [[nodiscard]] std::string checked(const std::string& tag, const Mark& mark) const {
    constexpr std::size_t kLongestTag = 200;
    if (tag.size() > kLongestTag) throw Error(Fault::limit, at(mark), "this tag is too long");
    return tag;
  }

  YamlNode* add(YamlNode node, Anchor anchor) {
    YamlNode* added = &parsed_.nodes.emplace_back(std::move(node));
    if (anchor != YAML::NullAnchor) anchored_[anchor] = added;
    attach(added, added->mark);
    return added;
  }

  void attach(const YamlNode* node, const Mark& mark) {
    text_.note_report();
    check_yaml_size(at(mark), ++uses_, count_of(open_));
    if (!open_.empty()) open_.back()->children.push_back(node);
  }

  [[nodiscard]] Position at(const Mark& mark) const { return {where_.file, mark.line + 1, mark.column + 1}; }

  Position where_;
  RationedText& text_;
  ParsedYaml& parsed_;
  std::vector<YamlNode*> open_;
  std::map<Anchor, const YamlNode*> anchored_;
  int uses_ = 0;
};

}  // namespace

void check_yaml_size(const Position& where, int nodes, int depth) {
  if (depth > limits::kYamlDepth) {
    throw Error(Fault::limit, where,
                fmt::format("this YAML is nested too deeply; the limit is {} levels", limits::kYamlDepth));
  }
  if (nodes > limits::kYamlNodes) {
    throw Error(Fault::limit, where,
                fmt::format("with its aliases written out, this YAML is past the limit of {} keys, values and lists",
                            with_commas(limits::kYamlNodes)));
  }
}

ParsedYaml parse_yaml(const Source& source) {
  if (std::ssize(source.text()) > limits::kExpandedBytes) {
    throw Error(Fault::limit, source.whole(),
                fmt::format("{} is past the limit of {} MiB for a YAML file",
                            describe_bytes(static_cast<double>(source.text().size())), limits::kExpandedBytes >> 20));
  }
  RationedText text(source);
  std::istream stream(&text);
  YAML::Parser parser(stream);
  ParsedYaml parsed;
  NodeCollector collector(source, text, parsed);
  // A line that is indented less than the first starts a second document.
  if (parser.HandleNextDocument(collector)) parser.HandleNextDocument(collector);
  return parsed;
}

}  // namespace covsat::internal
