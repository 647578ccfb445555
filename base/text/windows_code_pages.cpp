#include <windows.h>

#include <map>

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

UINT code_page_of(const std::string& encoding) {
  const std::string name = replace_all(replace_all(fold_case(encoding), "-", ""), "_", "");
  const std::map<std::string, UINT> named{{"shiftjis", 932},  {"sjis", 932},    {"eucjp", 20932}, {"gbk", 936},
                                          {"gb2312", 936},    {"euckr", 949},   {"big5", 950},    {"koi8r", 20866},
                                          {"gb18030", 54936}, {"koi8u", 21866}, {"ascii", 20127}, {"macintosh", 10000}};
  UINT page = named.contains(name) ? named.at(name) : 0;
  for (const auto& [prefix, offset] : std::map<std::string, UINT>{{"cp", 0}, {"windows", 0}, {"iso8859", 28590}}) {
    const auto number = name.starts_with(prefix) ? parse_integer<UINT>(name.substr(prefix.size())) : std::nullopt;
    if (number) page = offset + *number;
  }
  return page;
}

}  // namespace

std::optional<Converted> code_page_to_utf16(std::string_view bytes, const std::string& encoding) {
  const UINT page = code_page_of(encoding);
  if (page == 0 || IsValidCodePage(page) == 0) return std::nullopt;
  Converted converted;
  // Line by line, since Windows does not say where a fault is.
  while (!bytes.empty()) {
    const std::string_view line = bytes.substr(0, std::min(bytes.find('\n'), bytes.size() - 1) + 1);
    std::wstring units(line.size(), L'\0');
    units.resize(MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, line.data(), static_cast<int>(line.size()),
                                     units.data(), static_cast<int>(units.size())));
    if (units.empty()) return converted;
    converted.text.append(reinterpret_cast<const char*>(units.data()), units.size() * sizeof(wchar_t));
    bytes.remove_prefix(line.size());
  }
  converted.complete = true;
  return converted;
}

}  // namespace covsat::internal
