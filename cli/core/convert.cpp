#include "console.hpp"
#include "formats/writers.hpp"
#include "outputs.hpp"

namespace covsat::cli {
namespace {

model::Format target_format(const Arguments& arguments) {
  using enum model::Format;
  const std::map<std::string, model::Format> by_ending{
      {".pict", pict},     {".acts", acts},  {".xml", acts_xml},  {".ctw", ctwedge}, {".model", casa},
      {".citmodel", casa}, {".cnf", dimacs}, {".dimacs", dimacs}, {".yaml", yaml},   {".yml", yaml}};
  if (arguments.has("to")) return model::kWrittenFormats.parse(arguments.get("to"));
  const auto found = by_ending.find(model::Path(arguments.get("output")).extension().string());
  if (found == by_ending.end())
    throw Error(Error::Kind::usage, "name the target with --to: " + model::join(model::kWrittenFormats.names(), ", "));
  return found->second;
}

int run_convert(const Arguments& arguments) {
  const model::Format format = target_format(arguments);
  const model::Path path = arguments.get("output", "-");
  refuse_overwriting_input(path, arguments);
  model::Model model = load_model(arguments, {{"stored-tests", "valid"}}).data().model;
  if (const auto strength = orc::parse_settings(arguments.job_options()).strength)
    model.strength = model::resolve_strength(model, strength);
  const model::WrittenModel written = model::write_model(model, format);
  if (written.constraints && (path == "-" || path.extension() == ".constraints")) {
    throw Error(Error::Kind::usage, "a CASA model is two files, so it needs -o NAME.model");
  }
  model::OutputFile file(path);
  file.write(written.text);
  if (written.constraints) {
    const model::Path beside = model::Path(path).replace_extension(".constraints");
    refuse_overwriting_input(beside, arguments);
    model::write_file(beside, *written.constraints);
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
       {"to", "WORD", "The target (default: by the file's ending)", 0, false, model::kWrittenFormats.names()}},
      {"covsat convert shop.pict --to acts", "covsat convert shop.ctw -o shop.model"},
      run_convert}
      .with({orc::OptionGroup::coverage, orc::OptionGroup::reading});
}

}  // namespace covsat::cli
