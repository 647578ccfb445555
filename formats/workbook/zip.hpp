#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace covsat::internal {

/// Passes each wanted file of a zip archive to `consume`, piece by piece. False if the archive is damaged.
bool read_zip(std::string_view bytes, const std::function<bool(const std::string& path)>& is_wanted,
              const std::function<void(const std::string& path, std::string_view piece)>& consume);

}  // namespace covsat::internal
