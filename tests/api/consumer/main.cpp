#include <covsat/covsat.hpp>
#include <iostream>

namespace {

bool library_works() {
  const covsat::Model model = covsat::Model::build(
      {{"os", {"linux", "mac"}}, {"bits", {"32", "64"}}, {"debug", {"true", "false"}}}, {"os == mac => bits == 64"});
  int reports = 0;
  const covsat::Result result =
      covsat::generate(model, {{"strength", "2"}}, {nullptr, [&](const covsat::Progress& /*progress*/) { ++reports; }});
  std::cout << covsat::format_suite(result.suite);
  const std::atomic<bool> cancel{true};
  try {
    covsat::generate(model, {}, {&cancel});
    return false;
  } catch (const covsat::Error& error) {
    return error.kind() == covsat::Error::Kind::no_answer && result.optimal && reports > 0 &&
           covsat::verify(model, result.suite).ok && !covsat::verify(model, result.suite, {{"index", "2"}}).ok &&
           covsat::generate(model, {{"index", "2"}}).suite.rows.size() == 6 &&
           covsat::encode(model, "", {{"tests", "7"}}).soft_clauses == 3;
  }
}

bool types_work() {
  const covsat::Model model =
      covsat::Model::build({{"sdk", {"9.5", "10"}}}, {"sdk > 9.6"}, {{}, {}, {}, {{"sdk", "version"}}});
  return covsat::format_suite(model, covsat::generate(model).suite, "typed-json") == "[\n  {\"sdk\": \"10\"}\n]\n";
}

}  // namespace

int main() { return library_works() && types_work() ? 0 : 1; }
