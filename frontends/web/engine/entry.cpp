// The one function that the worker calls.
#include "frontends/web/engine/requests.hpp"

extern "C" {
void page_show_bound(int tests);
void page_keep_suite(const int* cells, int tests, int columns);
}

namespace covsat::web {
namespace {

/// The page can stop a busy worker only by ending it, so it needs each suite as it is found.
void send_suite(const api::NumberedRows& suite) {
  std::vector<int> cells;
  for (const std::vector<int>& row : suite) cells.insert(cells.end(), row.begin(), row.end());
  if (!suite.empty()) page_keep_suite(cells.data(), api::count_of(suite), api::count_of(suite[0]));
}

}  // namespace
}  // namespace covsat::web

extern "C" void covsat_answer() {
  using namespace covsat;
  const auto show_bound = [](const Progress& point) { page_show_bound(point.lower_bound); };
  const web::Request request{
      api::Json::parse(api::read_file("/request.json")), {.on_progress = show_bound}, web::send_suite};
  api::write_file("/reply.json", api::format_json(web::answer(request), -1));
}
