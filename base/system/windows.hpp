// Windows speaks UTF-16, and the rest of covsat UTF-8.
#pragma once

#include <windows.h>

#include <string>
#include <string_view>

namespace covsat::internal {

/// What is not valid text becomes U+FFFD.
std::string narrow(std::wstring_view text);
std::wstring widen(std::string_view text);

}  // namespace covsat::internal
