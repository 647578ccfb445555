#include "formats/models/writers.hpp"
#include "frontends/cli/common/console.hpp"
#include "frontends/cli/common/outputs.hpp"

namespace covsat::cli {
namespace {

const internal::ModelFormat& target_format(const Arguments& arguments) {
  if (arguments.has("to")) return *internal::written_formats().parse(arguments.get("to"));
  if (const auto* format = internal::format_for_ending(arguments.get("output"))) return *format;
  throw Error(Error::Kind::usage,
              "name the target with --to: " + internal::join(internal::written_formats().names(), ", "));
}

int run_convert(const Arguments& arguments) {
  const internal::ModelFormat& format = target_format(arguments);
  const internal::Path path = arguments.get("output", "-");
  refuse_overwriting_input(path, arguments);
  internal::Model model = load_model(arguments, {{"stored-tests", "valid"}}).data().model;
  if (const auto strength = internal::parse_settings(arguments.job_options()).strength)
    model.strength = internal::resolve_strength(model, strength);
  const internal::WrittenModel written = internal::write_model(model, format);
  if (written.constraints && (path == "-" || path.extension() == ".constraints")) {
    throw Error(Error::Kind::usage, "a CASA model is two files, so it needs -o NAME.model");
  }
  internal::OutputFile file(path);
  file.write(written.text);
  if (written.constraints) {
    const internal::Path beside = internal::Path(path).replace_extension(".constraints");
    refuse_overwriting_input(beside, arguments);
    internal::write_file(beside, *written.constraints);
  }
  file.commit();
  for (const std::string& warning : written.warnings) warn(warning);
  return kDone;
}

}  // namespace

Command convert_command() {
  return Command{
      "convert",
      "Write a model in another format, or say what that format cannot hold",
      {model_argument(),
       {"output", "FILE", "Where it goes (default: standard output)", 'o'},
       {"to", "WORD", "The target (default: by the file's ending)", 0, false, internal::written_formats().names()}},
      {"covsat convert shop.pict --to acts", "covsat convert shop.ctw -o shop.model"},
      run_convert}
      .with({internal::OptionGroup::coverage, internal::OptionGroup::reading});
}

}  // namespace covsat::cli
