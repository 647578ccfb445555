#include "orchestrator/package/description.hpp"

#include "base/embedded.hpp"
#include "orchestrator/report/escape.hpp"
#include "solvers/external/process/supervisor.hpp"

namespace covsat::internal {

std::vector<EmbeddedFile> description_template();

namespace {

std::string listed(const std::set<std::string>& items, std::string_view separator) {
  std::vector<std::string> sorted(items.begin(), items.end());
  std::ranges::stable_sort(sorted, {}, [](const std::string& item) { return parse_number(item).value_or(0); });
  return escape_latex(join(sorted, separator));
}

}  // namespace

Description::Description(const Yaml& section) {
  section.allow_keys({"title", "authors", "domain", "references"});
  title_ = escape_latex(section.require("title").text());
  domain_ = escape_latex(section.text_or("domain", ""));
  std::vector<std::string> blocks;
  for (const Yaml& author : section.require("authors").items()) {
    author.allow_keys({"name", "affiliation", "email"});
    const std::string email = author.text_or("email", "");
    blocks.push_back(fmt::format(
        "\\IEEEauthorblockN{{{}}}\\IEEEauthorblockA{{\\mbox{{}}{}{}}}", escape_latex(author.require("name").text()),
        escape_latex(author.require("affiliation").text()), email.empty() ? "" : "\\\\ " + escape_latex(email)));
  }
  if (blocks.empty()) section.require("authors").fail("the list is empty");
  authors_ = join(blocks, "\n\\and\n");
  const Yaml* references = section.find("references");
  for (const std::string& reference : references == nullptr ? std::vector<std::string>{} : references->texts()) {
    references_ += fmt::format("\\bibitem{{own{}}} {}\n", references_.size(), escape_latex(reference));
  }
}

std::string Description::latex(const Contents& contents) const {
  std::string parameters;
  for (const auto& [option, values] : contents.parameters)
    parameters += fmt::format("\\item {}: {}\n", escape_latex(option), listed(values, ", "));
  const std::map<std::string_view, std::string> fields{
      {"title", title_},
      {"authors", authors_},
      {"domain", domain_},
      {"references", references_},
      {"weighted", std::to_string(contents.weighted)},
      {"unweighted", std::to_string(contents.unweighted)},
      {"models", listed(contents.models, ", ")},
      {"credits",
       contents.credits.empty() ? "" : "They are drawn from " + listed(contents.credits, "; and from ") + "."},
      {"parameters", parameters},
      {"example", replace_all(escape_latex(contents.example_name), "-", "-\\allowbreak{}")}};
  // One pass, so that a user's text is never taken for a field.
  std::string text;
  bool is_field = false;
  for (const std::string_view part : split(description_template()[0].text, "@@"))
    text += std::exchange(is_field, !is_field) ? fields.at(part) : std::string(part);
  return text;
}

std::optional<std::string> compile_latex(const std::string& latex, const Stop& stop, std::string& failure) {
  const std::optional<Path> program = find_program("pdflatex");
  failure = "pdflatex is not on PATH";
  if (!program) return std::nullopt;
  const ScratchFolder scratch;
  write_file(scratch.path() / "description.tex", latex);
  const Command command{*program,
                        {"-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "description.tex"},
                        scratch.path(),
                        {{"SOURCE_DATE_EPOCH", "0"}}};
  for (int pass = 0; pass < 2; ++pass) {  // the second fills in the citations
    BoundedOutput output;
    if (run_process(command, {}, stop, output.sinks()).succeeded()) continue;
    const std::string& log = output.text;
    stop.throw_if_cancelled();
    const std::size_t fault = log.find("\n!");
    failure =
        "pdflatex failed" +
        (fault == std::string::npos ? "" : ": " + std::string(split(std::string_view(log).substr(fault + 3), "\n")[0]));
    return std::nullopt;
  }
  return read_file(scratch.path() / "description.pdf");
}

}  // namespace covsat::internal
