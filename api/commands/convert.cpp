#include "api/bridge.hpp"
#include "formats/models/formats.hpp"

namespace covsat::api {

void convert(const Model& model, const Options& options, const Outputs& outputs) {
  const auto& formats = internal::written_formats();
  const auto* format =
      outputs.format.empty() ? internal::format_for_ending(outputs.main) : formats.parse(outputs.format);
  if (format == nullptr) throw Error(Error::Kind::usage, "name the target with --to: " + join(formats.names(), ", "));
  const Path& path = outputs.main;
  refuse_overwriting(path, outputs.inputs);
  protect_work(model, outputs, Written::other);
  internal::Model converted = model.data().model;
  if (const auto strength = internal::parse_settings(options).strength)
    converted.strength = internal::resolve_strength(converted, strength);
  const internal::WrittenModel written = internal::write_model(converted, *format);
  if (written.constraints && (path == "-" || path.extension() == ".constraints")) {
    throw Error(Error::Kind::usage, "a CASA model is two files, so it needs -o NAME.model");
  }
  protect_comments(outputs, written.text);
  internal::OutputFile file(path);
  file.write(written.text);
  if (written.constraints) {
    const internal::Path beside = internal::Path(path).replace_extension(".constraints");
    refuse_overwriting(beside, outputs.inputs);
    internal::write_file(beside, *written.constraints);
  }
  file.commit();
  for (const std::string& warning : written.warnings) warn(warning);
}

}  // namespace covsat::api
