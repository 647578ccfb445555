// For any system that has no file of its own.
#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <cwctype>
#include <thread>

#include "system/system.hpp"

namespace covsat::model {
namespace {

locale_t utf8_or_plain_locale() {
  static const locale_t locale = [] {
    for (const char* name : {"C.UTF-8", "en_US.UTF-8"}) {
      if (const locale_t found = newlocale(LC_ALL_MASK, name, nullptr); found != nullptr) return found;
    }
    return newlocale(LC_ALL_MASK, "C", nullptr);
  }();
  return locale;
}

}  // namespace

int available_cores() { return std::max(1, static_cast<int>(std::thread::hardware_concurrency())); }
std::int64_t resident_memory() { return 0; }
Path own_program() { return {}; }
Descriptor open_nameless_file(const Path& /*folder*/, int /*permissions*/) { return {}; }
bool name_file(const Descriptor& /*nameless*/, const Path& /*name*/) { return false; }
std::uint32_t lower_case(std::uint32_t code_point) { return towlower_l(code_point, utf8_or_plain_locale()); }

long double read_long_double(const char* text, char** end) {
  const locale_t before = uselocale(utf8_or_plain_locale());
  const long double number = std::strtold(text, end);
  uselocale(before);
  return number;
}

}  // namespace covsat::model
