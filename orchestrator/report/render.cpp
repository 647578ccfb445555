#include "orchestrator/report/render.hpp"

#include <cassert>
#include <kainjow/mustache.hpp>
#include <map>

#include "base/embedded.hpp"
#include "base/text/text.hpp"
#include "formats/tables/table.hpp"

namespace covsat::internal {

std::vector<EmbeddedFile> template_files();

namespace {

namespace mustache = kainjow::mustache;

/// SVG is XML, which has no way to write a control character.
std::string escape_html(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return is_ascii(c) && c < ' '; }, ' ');
  return mustache::html_escape(text);
}

/// For pdflatex with its default fonts. A character that those lack becomes its code, such as <U+65E5>.
std::string escape_latex(std::string_view text) {
  constexpr std::u32string_view kLatinWithoutGlyph = U"Ð×Þð÷þ";
  constexpr std::int32_t kReplacementCharacter = 0xfffd;
  // A bracket or a star that starts a row would be taken for an argument of the \\ before it.
  static const std::map<char, std::string_view> kCommands{{'\\', "\\textbackslash{}"},
                                                          {'^', "\\textasciicircum{}"},
                                                          {'~', "\\textasciitilde{}"},
                                                          {'<', "\\textless{}"},
                                                          {'>', "\\textgreater{}"},
                                                          {'|', "\\textbar{}"},
                                                          {'[', "{[}"},
                                                          {']', "{]}"},
                                                          {'*', "{*}"},
                                                          {'"', "\\texttt{\"}"},
                                                          {'`', "{`}"}};
  std::string escaped;
  while (!text.empty()) {
    const char c = text[0];
    const std::int32_t code = take_character(text).value_or(-1);
    if (code < 0) text.remove_prefix(1);
    if (code >= 0xc0 && code <= 0xff && kLatinWithoutGlyph.find(code) == std::u32string_view::npos) {
      append_utf8(escaped, code);
    } else if (!is_ascii(c)) {
      escaped += fmt::format("\\textless{{}}U+{:04X}\\textgreater{{}}", code < 0 ? kReplacementCharacter : code);
    } else if (kCommands.contains(c)) {
      escaped += kCommands.at(c);
    } else {
      if (contains("#$%&_{}", {&c, 1})) escaped += '\\';
      escaped += c < ' ' || c == '\x7f' ? ' ' : c;
      if (c == '-' && text.starts_with('-')) escaped += "{}";
    }
  }
  return escaped;
}

mustache::data to_mustache(const Json& json) {
  if (json.is_string()) return json.get<std::string>();
  if (json.is_number()) return json.is_number_float() ? fmt::format("{:.1f}", json.get<double>()) : json.dump();
  if (json.is_array()) {
    mustache::list items;
    items.reserve(json.size());
    for (const Json& item : json) items.emplace_back(to_mustache(item)).set("is_first", &item == &json.front());
    return items;
  }
  if (!json.is_object()) return json == true;
  mustache::data object;
  for (const auto& field : json.items()) object[field.key()] = to_mustache(field.value());
  return object;
}

}  // namespace

std::string render(const std::string& name, const Json& fields) {
  mustache::data data = to_mustache(fields);
  for (const EmbeddedFile& file : template_files()) data.set(std::string(file.name), std::string(file.text));
  assert(data.get(name) != nullptr);
  const bool is_latex = name.ends_with(".tex");
  mustache::mustache form((is_latex ? "{{=<< >>=}}" : "") + data.get(name)->string_value());
  form.set_custom_escape([&](const std::string& text) {
    return is_latex ? escape_latex(text) : name.ends_with(".md") ? escape_markdown(text) : escape_html(text);
  });
  std::string text = form.render(data);
  assert(form.is_valid());
  return text;
}

}  // namespace covsat::internal
