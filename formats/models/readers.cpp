#include "formats/models/readers.hpp"

#include <algorithm>

#include "base/text/text.hpp"
#include "model/oracle/diagnosis.hpp"

namespace covsat::internal {
namespace {

/// Drops blanks and comments in the style of C from the front.
std::string_view skip_c_comments(std::string_view text) {
  for (text = trim(text); text.starts_with("//") || text.starts_with("/*"); text = trim(text)) {
    const std::string_view closing = text.starts_with("//") ? "\n" : "*/";
    const std::size_t end = text.find(closing, 2);
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + closing.size());
  }
  return text;
}

/// "Model NAME Parameters:", where a PICT parameter called "Model year" has a colon after its name.
bool opens_as_ctwedge(std::string_view text) {
  text = skip_c_comments(text);
  constexpr std::string_view kKeyword = "Model";
  if (!text.starts_with(kKeyword) || text.size() == kKeyword.size() || !is_space(text[kKeyword.size()])) return false;
  text = skip_c_comments(text.substr(kKeyword.size()));
  text.remove_prefix(std::min(text.find_first_of(" \t\n:,/"), text.size()));
  return skip_c_comments(text).starts_with("Parameters");
}

std::optional<Source> casa_constraints(const ReadOptions& options) {
  if (options.constraints.empty()) return std::nullopt;
  return Source::load(options.constraints, options.text_encoding);
}

/// A PICT rule may also start with [Parameters], but then a comparison follows.
bool is_acts_heading(std::string_view line) {
  constexpr std::string_view kLongest = "[parameters]";
  line = trim(line);
  const std::string opening = fold_case(line.substr(0, kLongest.size()));
  if (opening != kLongest) return opening == "[system]" || opening == "[parameter]";
  const std::string_view rest = trim(line.substr(std::min(line.size(), kLongest.size())));
  return rest.empty() || rest.starts_with("--");
}

/// The key "parameters" with a map under it, or beside it. In PICT, values would stand there.
bool has_yaml_parameters(const std::vector<std::string_view>& lines) {
  constexpr std::string_view kKey = "parameters:";
  const auto without_comment = [](std::string_view text) { return trim(text.substr(0, text.find('#'))); };
  auto line = std::ranges::find_if(lines, [&](std::string_view one) { return one.starts_with(kKey); });
  if (line == lines.end()) return false;
  const std::string_view beside = without_comment(line->substr(kKey.size()));
  if (!beside.empty()) return beside.starts_with('{') && contains(beside, ": [");
  line = std::find_if(line + 1, lines.end(), [&](std::string_view one) { return !without_comment(one).empty(); });
  return line != lines.end() && is_space(line->front());
}

/// It opens with one of its headings, which stand without a colon, and "features" is one of them.
bool opens_as_uvl(std::string_view text, const std::vector<std::string_view>& lines) {
  const auto without_comment = [](std::string_view line) { return trim(line.substr(0, line.find_first_of("/\n"))); };
  const std::string_view first = without_comment(skip_c_comments(text));
  const bool is_heading = first == "features" || first == "include" || first == "imports" ||
                          (first.starts_with("namespace ") && !contains(first, ":"));
  return is_heading && std::ranges::any_of(lines, [&](auto line) { return without_comment(line) == "features"; });
}

Model read_format(const Source& source, const ReadOptions& options) {
  const Format format = options.format ? *options.format : detect_format(source);
  if (format != Format::casa && !options.constraints.empty()) {
    throw Error(Fault::usage, source.whole(), "--constraints is for CASA models, and this is " + kFormats.name(format));
  }
  switch (format) {
    case Format::pict:
      return read_pict(source, options.pict);
    case Format::acts:
      return read_acts(source, options.stored_tests);
    case Format::acts_xml:
      return read_acts_xml(source, options.stored_tests);
    case Format::ctwedge:
      return read_ctwedge(source);
    case Format::casa:
      return read_casa(source, casa_constraints(options));
    case Format::yaml:
      return read_yaml_model(source);
    case Format::cit:
      return read_cit(source);
    case Format::uvl:
      return read_uvl(source, options);
    case Format::featureide:
      return read_featureide(source, options.all_features);
    default:
      return read_dimacs(source, options.dimacs_auxiliary);
  }
}

}  // namespace

Format detect_format(const Source& source) {
  const std::string_view text = trim(source.text());
  if (text.empty()) throw Error(Fault::model, source.whole(), "the file is empty");
  if (text.starts_with('<') && (contains(text, "<featureModel") || contains(text, "<extendedFeatureModel")))
    return Format::featureide;
  if (text.starts_with("<?xml") || text.starts_with("<System") || text.starts_with("<!--")) return Format::acts_xml;
  if (opens_as_ctwedge(text)) return Format::ctwedge;
  const std::vector<std::string_view> lines = source.lines();
  if (opens_as_uvl(text, lines) || fold_case(source.name()).ends_with(".uvl")) return Format::uvl;
  const auto is_content = [](std::string_view line) { return !trim(line).empty() && !trim(line).starts_with('#'); };
  if (const auto first = std::ranges::find_if(lines, is_content); first != lines.end() && trim(*first) == "PARAMETERS")
    return Format::cit;
  if (has_yaml_parameters(lines)) return Format::yaml;
  for (const std::string_view line : lines) {
    if (is_acts_heading(line)) return Format::acts;
    if (trim(line).starts_with('p')) {
      const auto words = split_words(line);
      if (words.size() > 1 && words[0] == "p" && words[1] == "cnf") return Format::dimacs;
    }
  }
  // No PICT model opens with a line of bare numbers, so a fault further on is a fault in a CASA model.
  return text.substr(0, text.find('\n')).find_first_not_of("0123456789 \t") == std::string_view::npos ? Format::casa
                                                                                                      : Format::pict;
}

Model read_model(const Source& source, const ReadOptions& options) {
  Model model = read_format(source, options);
  if (options.stored_tests == StoredTests::valid) drop_stale_tests(model);
  return model;
}

Model load_model(const Path& path, const ReadOptions& options) {
  const Source source = Source::load(path, options.text_encoding);
  ReadOptions found = options;
  if (!found.format) found.format = detect_format(source);
  if (found.format == Format::casa && found.constraints.empty() && path != "-")
    found.constraints = find_casa_constraints(path).value_or(Path());
  return read_model(source, found);
}

}  // namespace covsat::internal
