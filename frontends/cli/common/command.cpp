#include "frontends/cli/common/command.hpp"

#include "frontends/cli/common/console.hpp"

namespace covsat::cli {

Options Arguments::job_options() const {
  Options options;
  for (const internal::Option& option : internal::option_table()) {
    if (has(option.name) && option.name != "extend") options[option.name] = get(option.name);
  }
  return options;
}

Argument job_argument(const std::string& name) {
  constexpr std::array kHeadings{"Reading the model", kOwnHeading, "Problem", "Formula", "Formula", "Solver", "Effort"};
  const internal::Option& option = internal::find_option(name);
  return {name,
          option.value,
          option.help,
          name == "strength" ? 't' : '\0',
          false,
          option.choices,
          kHeadings[static_cast<std::size_t>(option.group)]};
}

Command& Command::with(std::initializer_list<internal::OptionGroup> groups) {
  for (const internal::OptionGroup group : groups) {
    for (const internal::Option& option : internal::option_table()) {
      if (option.group == group) arguments.push_back(job_argument(option.name));
    }
  }
  return *this;
}

Command& Command::with(const std::vector<Argument>& more) {
  arguments.insert(arguments.end(), more.begin(), more.end());
  return *this;
}

Model load_model(const Arguments& arguments, const Options& defaults) {
  Options options = arguments.job_options();
  options.insert(defaults.begin(), defaults.end());
  if (arguments.has("extend")) options["extend"] = arguments.get("extend");
  Model model = Model::load(arguments.get("MODEL"), options);
  for (const std::string& warning : model.warnings()) warn(warning);
  return model;
}

}  // namespace covsat::cli
