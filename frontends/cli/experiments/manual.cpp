// The man page, the shell completion and the reference in docs/, all from the commands' own descriptions.
#include "frontends/cli/experiments/experiments.hpp"

namespace covsat::cli {
namespace {

using Commands = std::vector<Command>;

std::string spelling(const Argument& argument) {
  if (argument.is_positional()) return argument.name;
  const std::string value = argument.choices.empty() ? argument.value : api::join(argument.choices, "|");
  return (argument.letter != 0 ? fmt::format("-{}, ", argument.letter) : "") + "--" + argument.name +
         (value.empty() ? "" : " " + value);
}

std::string man_page(const Commands& commands) {
  const auto escaped = [](const std::string& text) {
    return "\\&" + api::replace_all(api::replace_all(text, "\\", "\\e"), "-", "\\-") + '\n';
  };
  std::string page = R"(.TH COVSAT 1
.SH NAME
covsat \- find the smallest test suite that covers every allowed combination of t values
.SH SYNOPSIS
.B covsat
.I COMMAND
[options]
.SH DESCRIPTION
Results go to standard output, and progress to standard error. Files are written whole or not at all.
.SH COMMANDS
)";
  for (const Command& command : commands) {
    page += ".SS " + command.name + "\n" + escaped(command.summary + ".");
    for (const Argument& argument : command.arguments)
      page += ".TP\n.B " + escaped(spelling(argument)) + escaped(argument.help);
    page += ".PP\n.nf\n";
    for (const std::string& example : command.examples) page += escaped(example);
    page += ".fi\n";
  }
  return page + R"(.SH EXIT STATUS
0 done; 1 verify found a fault; 2 bad usage or input, or a limit passed; 3 no answer.
maxsat and pict use the codes of the protocols they speak.
)";
}

std::string bash_completion(const Commands& commands) {
  std::vector<std::string> names;
  std::map<std::string, std::string> choices;
  std::string flag_cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    std::string flags = "--help";
    for (const Argument& argument : command.arguments) {
      if (!argument.is_positional()) flags += " --" + argument.name;
      if (!argument.choices.empty()) choices.emplace("--" + argument.name, api::join(argument.choices, " "));
    }
    flag_cases += fmt::format("      {}) words='{}' ;;\n", command.name, flags);
  }
  choices["--solver"] = api::join(api::solver_names(), " ");
  std::string choice_cases;
  for (const auto& [flag, words] : choices) choice_cases += fmt::format("      {}) words='{}' ;;\n", flag, words);
  return fmt::format(R"(# shellcheck shell=bash
_covsat() {{
  local words=''
  if ((COMP_CWORD == 1)); then
    words='{} --help --version'
  elif [[ $2 == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  else
    case $3 in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _covsat covsat
)",
                     api::join(names, " "), flag_cases, choice_cases);
}

using ArgumentsByHeading = std::map<std::string, std::vector<Argument>>;

ArgumentsByHeading by_heading(const Commands& commands) {
  ArgumentsByHeading grouped;
  for (const Command& command : commands) {
    for (const Argument& argument : command.arguments) {
      std::vector<Argument>& group = grouped[argument.heading];
      if (std::ranges::count(group, argument.name, &Argument::name) == 0) group.push_back(argument);
    }
  }
  return grouped;
}

std::string markdown_table(const std::vector<Argument>& arguments) {
  std::string table = "\n| Argument | Meaning |\n| --- | --- |\n";
  for (const Argument& argument : arguments)
    table += "| `" + api::replace_all(spelling(argument), "|", "\\|") + "` | " + argument.help + " |\n";
  return table;
}

/// Names the options of a command that takes only some of those under the heading.
std::string link_to_shared(const std::string& heading, const std::vector<Argument>& taken, std::size_t all) {
  const std::string link = fmt::format("[{}](#{})", heading, api::replace_all(api::fold_case(heading), " ", "-"));
  std::vector<std::string> flags;
  for (const Argument& argument : taken) flags.push_back("`--" + argument.name + "`");
  return link + (taken.size() == all ? "" : " (only " + api::join(flags, ", ") + ")");
}

/// Options that several commands share are explained once, under their heading.
std::string markdown_reference(const Commands& commands) {
  ArgumentsByHeading shared = by_heading(commands);
  shared.erase(kOwnHeading);
  std::string text;
  for (const Command& command : commands) {
    text += "\n## " + command.name + "\n\n" + command.summary + ".\n\n```sh\n" + api::join(command.examples, "\n") +
            "\n```\n";
    ArgumentsByHeading taken = by_heading({command});
    text += markdown_table(taken[kOwnHeading]);
    taken.erase(kOwnHeading);
    std::vector<std::string> links;
    for (const auto& [heading, arguments] : taken)
      links.push_back(link_to_shared(heading, arguments, shared.at(heading).size()));
    if (!links.empty()) text += "\nMore options: " + api::join(links, ", ") + ".\n";
  }
  for (const auto& [heading, arguments] : shared) text += "\n## " + heading + "\n" + markdown_table(arguments);
  return text;
}

}  // namespace

Command manual_command(const Commands& commands) {
  Commands shown = commands;
  std::erase_if(shown, [](const Command& command) { return command.summary.empty(); });
  for (Command& command : shown) command.with(log_arguments());
  return {
      "manual", "", {{"FORM", "WORD", "", 0, true}}, {}, [shown](const Arguments& arguments) {
        using Form = std::string (*)(const Commands&);
        print(api::Choices<Form>{{"man", man_page}, {"bash", bash_completion}, {"markdown", markdown_reference}}.parse(
            arguments.get("FORM"))(shown));
        return kDone;
      }};
}

}  // namespace covsat::cli
