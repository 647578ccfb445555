#include "orchestrator/report/escape.hpp"

#include <map>

namespace covsat::internal {
namespace {

std::string latex_of_wide(std::string_view character) {
  constexpr std::u32string_view kLatinWithoutGlyph = U"Ð×Þð÷þ";
  char32_t code = static_cast<unsigned char>(character[0]) & (0xffU >> (character.size() + 1));
  for (const char c : character.substr(1)) code = code << 6 | (static_cast<unsigned char>(c) & 0x3fU);
  const bool has_glyph = code >= 0xc0 && code <= 0xff && kLatinWithoutGlyph.find(code) == std::u32string_view::npos;
  return has_glyph ? std::string(character)
                   : fmt::format("\\textless{{}}U+{:04X}\\textgreater{{}}", static_cast<unsigned>(code));
}

}  // namespace

std::string escape_html(std::string_view text) {
  static const std::map<char, std::string_view> kEntities{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
  std::string escaped;
  for (const char c : text) {
    const auto entity = kEntities.find(c);
    escaped +=
        entity != kEntities.end() ? std::string(entity->second) : std::string(1, is_ascii(c) && c < ' ' ? ' ' : c);
  }
  return escaped;
}

std::string escape_latex(std::string_view text) {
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
  for (std::size_t place = 0; place < text.size(); ++place) {
    const char c = text[place];
    if (!is_ascii(c)) {
      const std::size_t first = place;
      while (place + 1 < text.size() && place < first + 3 && continues_character(text[place + 1])) ++place;
      escaped += latex_of_wide(text.substr(first, place + 1 - first));
    } else if (kCommands.contains(c)) {
      escaped += kCommands.at(c);
    } else {
      if (contains("#$%&_{}", {&c, 1})) escaped += '\\';
      escaped += c < ' ' || c == '\x7f' ? ' ' : c;
      if (c == '-' && text.substr(place).starts_with("--")) escaped += "{}";
    }
  }
  return escaped;
}

}  // namespace covsat::internal
