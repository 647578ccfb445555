// The list of formats. Each is a function in a folder of its own that returns its entry.
#include "formats/models/formats.hpp"

#include <cassert>
#include <map>

// A file belongs to the first that recognises it, so those with the surest signs come first. PICT takes what is left.
#define COVSAT_FORMATS(X) \
  X(featureide_format)    \
  X(acts_xml_format)      \
  X(ctwedge_format)       \
  X(uvl_format)           \
  X(cit_format)           \
  X(yaml_format)          \
  X(acts_format)          \
  X(dimacs_format)        \
  X(casa_format)          \
  X(pict_format)

namespace covsat::internal {

#define COVSAT_DECLARE(entry) ModelFormat entry();
COVSAT_FORMATS(COVSAT_DECLARE)

const std::vector<ModelFormat>& all_formats() {
#define COVSAT_CALL(entry) entry(),
  static const std::vector<ModelFormat> kEntries{COVSAT_FORMATS(COVSAT_CALL)};
  return kEntries;
}

namespace {

Choices<const ModelFormat*> formats_by_name(bool needs_writer) {
  std::map<std::string_view, const ModelFormat*> sorted;
  for (const ModelFormat& format : all_formats()) {
    assert(!sorted.contains(format.name));
    if (format.writer || !needs_writer) sorted[format.name] = &format;
  }
  return {sorted.begin(), sorted.end()};
}

}  // namespace

const Choices<const ModelFormat*>& read_formats() {
  static const auto kChoices = formats_by_name(false);
  return kChoices;
}

const Choices<const ModelFormat*>& written_formats() {
  static const auto kChoices = formats_by_name(true);
  return kChoices;
}

const ModelFormat* format_for_ending(const Path& path) {
  const auto found = std::ranges::find_if(all_formats(), [&](const ModelFormat& format) {
    return std::ranges::count(format.endings, path.extension().string()) > 0;
  });
  return found == all_formats().end() ? nullptr : &*found;
}

std::string describe_formats() {
  std::set<std::string> titles;
  for (const ModelFormat& format : all_formats()) titles.insert(format.title);
  return join({titles.begin(), std::prev(titles.end())}, ", ") + " or " + *titles.rbegin();
}

}  // namespace covsat::internal
