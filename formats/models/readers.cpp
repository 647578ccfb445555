#include "formats/models/readers.hpp"

#include <algorithm>
#include <cassert>

#include "base/text/text.hpp"
#include "model/oracle/diagnosis.hpp"

namespace covsat::internal {

const ModelFormat& detect_format(const Source& source) {
  if (trim(source.text()).empty()) throw Error(Fault::model, source.whole(), "the file is empty");
  const auto found = std::ranges::find_if(all_formats(), [&](const auto& format) { return format.recognises(source); });
  assert(found != all_formats().end());
  return *found;
}

Model read_model(const Source& source, const ReadOptions& options) {
  const ModelFormat& format = options.format != nullptr ? *options.format : detect_format(source);
  ModelInput input{source, options};
  if (!options.constraints.empty()) {
    if (format.find_constraints == nullptr)
      throw Error(Fault::usage, source.whole(), "--constraints is for CASA models, and this is " + format.name);
    input.constraints = Source::load(options.constraints, options.text_encoding);
  }
  Model model = format.read(input);
  if (options.stored_tests == StoredTests::valid) drop_stale_tests(model);
  return model;
}

Model load_model(const Path& path, const ReadOptions& options) {
  const Source source = Source::load(path, options.text_encoding);
  ReadOptions found = options;
  if (found.format == nullptr) found.format = &detect_format(source);
  if (found.format->find_constraints != nullptr && found.constraints.empty() && path != "-")
    found.constraints = found.format->find_constraints(path).value_or(Path());
  return read_model(source, found);
}

std::vector<Path> further_input_files(const Path& model, const ReadOptions& options) {
  if (!options.constraints.empty()) return {options.constraints};
  std::vector<Path> files;
  for (const ModelFormat& format : all_formats()) {
    if (format.find_constraints == nullptr) continue;
    if (const std::optional<Path> file = format.find_constraints(model)) files.push_back(*file);
  }
  return files;
}

}  // namespace covsat::internal
