// One target for each parser. Bad input may end in an Error, and in nothing else.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace covsat::internal::tests {

using FuzzTarget = std::function<void(std::string_view bytes)>;

const std::map<std::string, FuzzTarget>& fuzz_targets();
void run_fuzz_target(const FuzzTarget& target, std::string_view bytes);

}  // namespace covsat::internal::tests
