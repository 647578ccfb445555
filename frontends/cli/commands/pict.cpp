// PICT's command line, output and exit codes.
#include "frontends/cli/commands/commands.hpp"
#include "frontends/cli/system/terminal.hpp"

namespace covsat::cli {
namespace {

enum PictStatus {
  kSuccess = 0,
  kGenerationFailure = 2,
  kBadOption = 3,
  kBadModel = 4,
  kBadConstraints = 5,
  kBadSeedFile = 6
};

constexpr std::string_view kPictOptions = R"(  /o:N, /o:max   strength (default: 2)
  /d:C           between values (default: ,)
  /a:C           between aliases (default: |)
  /n:C           before a negative value (default: ~)
  /e:FILE        rows to keep
  /r, /r:N       another suite, by the clock or by the seed N
  /f:text|json   the form of the output
  /c             tell upper from lower case
  /s             give statistics, not the suite)";

struct PictCall {
  Options options{{"drop-unknown-rules", "true"}};
  std::string seed_file;
  bool wants_json = false;
  bool wants_statistics = false;
};

/// False if PICT would refuse the option.
bool read_pict_option(char letter, const std::optional<std::string>& value, PictCall& call) {
  constexpr std::int64_t kSeedMask = 0xffff;
  const std::string text = value.value_or("");
  const auto number = static_cast<std::int64_t>(std::clamp(api::parse_number(text).value_or(0), -1e9L, 1e9L));
  const std::map<char, std::string> marks{{'d', "value-separator"}, {'a', "alias-separator"}, {'n', "negative-mark"}};
  if (value && text.empty()) return false;
  if (const auto mark = marks.find(letter); mark != marks.end()) {
    call.options[mark->second] = text.size() > 2 && letter != 'n' ? api::fold_case(text) : text;
    return letter != 'n' || (text != "space" && text != "tab");
  }
  switch (letter) {
    case 'o':
      call.options["strength"] = api::fold_case(text) == "max" ? "max" : std::to_string(number);
      return true;
    case 'e':
      call.seed_file = text;
      return value.has_value();
    case 'r':
      call.options["seed"] = std::to_string((value ? number : time(nullptr)) & kSeedMask);
      return true;
    case 'f':
      call.wants_json = api::fold_case(text) == "json";
      return call.wants_json || api::fold_case(text) == "text";
    case 'c':
      call.options["case-sensitive"] = "true";
      return !value;
    case 's':
      call.wants_statistics = true;
      return !value;
    case 'x':
    case 'p':
      call.options["quick"] = "true";
      return letter == 'x' || !value;
    case 'v':
      return !value;
    default:
      return false;
  }
}

PictCall read_pict_options(const std::vector<std::string>& words) {
  PictCall call;
  std::string seen;
  for (const std::string& word : words) {
    const bool is_option =
        word.size() >= 2 && (word[0] == '/' || word[0] == '-') && (word.size() == 2 || word[2] == ':');
    const std::string letter = is_option ? api::fold_case(word.substr(1, 1)) : "?";
    if (api::contains(seen, letter))
      throw Error(Error::Kind::usage, "the option " + api::quote(word) + " is given twice");
    if (!is_option ||
        !read_pict_option(letter[0], word.size() > 2 ? std::optional(word.substr(3)) : std::nullopt, call)) {
      throw Error(Error::Kind::usage, "bad option " + api::quote(word) + "; `covsat pict /?` lists them");
    }
    seen += letter;
  }
  api::check_options(call.options);
  return call;
}

std::string pict_output(const PictCall& call, const Result& result, const std::string& negative_mark) {
  if (call.wants_statistics) {
    const auto seconds = static_cast<int>(result.seconds);
    return fmt::format("Combinations:   {}\nGenerated tests:{}\nGeneration time:{}:{:02}:{:02}\n",
                       result.allowed_tuples, result.suite.rows.size(), seconds / 3600, seconds / 60 % 60,
                       seconds % 60);
  }
  std::string text = api::join(result.suite.parameters, "\t") + '\n';
  api::Json rows = api::Json::array();
  for (const auto& row : result.suite.rows) {
    text += api::join(row, "\t") + '\n';
    if (!call.wants_json) continue;
    api::Json& cells = rows.emplace_back();
    for (std::size_t column = 0; column < row.size(); ++column) {
      cells.push_back(
          {{"key", result.suite.parameters[column]},
           {"value", row[column].substr(row[column].starts_with(negative_mark) ? negative_mark.size() : 0)}});
    }
  }
  return call.wants_json ? api::format_json(rows) : text;
}

/// `file_status` says which file is being read, should that fail.
void generate_as_pict(const std::vector<std::string>& words, int& file_status, api::PictModel& model) {
  PictCall call = read_pict_options({words.begin() + 1, words.end()});
  model.load(words[0], call.options);
  file_status = kBadSeedFile;
  if (!call.seed_file.empty()) model.keep_seeds(call.seed_file);
  file_status = kGenerationFailure;
  if (call.options.contains("seed")) api::say("Used seed: " + call.options["seed"]);
  const std::string output = pict_output(call, model.generate(interruptible()), model.negative_mark());
  print(api::replace_all(model.restore(output), "\n", pict_line_end()));
}

}  // namespace

int run_as_pict(const std::vector<std::string>& words, const Arguments& for_log) {
  int file_status = kBadModel;
  api::PictModel model;
  try {
    return api::guarded([&] {
      start_log_as_asked(for_log);
      if (words.empty() || words[0] == "/?" || words[0] == "-?") {
        print(fmt::format("Usage: covsat pict MODEL [options]\n\n{}\n", kPictOptions));
        return kBadOption;
      }
      generate_as_pict(words, file_status, model);
      return kSuccess;
    });
  } catch (const Error& error) {
    api::complain(model.restore(error.what()));
    const std::map<Error::Kind, int> status_of{{Error::Kind::usage, kBadOption},
                                               {Error::Kind::model, kBadModel},
                                               {Error::Kind::constraints, kBadConstraints},
                                               {Error::Kind::suite, kBadSeedFile},
                                               {Error::Kind::file, file_status}};
    return status_of.contains(error.kind()) ? status_of.at(error.kind()) : kGenerationFailure;
  }
}

Command pict_command() {
  return {"pict",
          "Take PICT's options, and give its output and exit codes",
          {{"MODEL", "FILE", "A PICT model, followed by PICT's options; /? lists them", 0, true}},
          {"covsat pict shop.pict", "covsat pict shop.pict /o:3 /e:seeds.tsv"},
          [](const Arguments& arguments) { return run_as_pict({arguments.get("MODEL")}, arguments); }};
}

}  // namespace covsat::cli
