// The one function that the worker calls.
#include "frontends/web/engine/requests.hpp"

extern "C" {
void page_show_bound(int tests);
void page_keep_suite(const int* cells, int tests, int columns);
}

namespace covsat::web {
namespace {

/// The page can stop a busy worker only by ending it, so it needs each suite as it is found.
void send_suite(const internal::Suite& suite) {
  std::vector<int> cells;
  for (const internal::Row& row : suite) cells.insert(cells.end(), row.begin(), row.end());
  if (!suite.empty()) page_keep_suite(cells.data(), internal::count_of(suite), internal::count_of(suite[0]));
}

Json answer(const Request& request) {
  const internal::Choices<Json (*)(const Request&)> handlers{
      {"decode", decode_text},      {"check", check_model},    {"pairs", find_forbidden_pairs},
      {"readForm", read_form},      {"writeForm", write_form}, {"generate", generate_suite},
      {"adopt", adopt_suite},       {"verify", verify_suite},  {"update", update_suite},
      {"coverage", trace_coverage}, {"export", export_suite}};
  try {
    return {{"answer", api::guarded([&] { return handlers.parse(request.text("kind"))(request); })}};
  } catch (const Error& error) {
    const bool is_bug = error.kind() == Error::Kind::internal;
    return {{"error", (is_bug ? "a bug in covsat: " : "") + std::string(error.what())},
            {"isTooLarge", error.kind() == Error::Kind::limit}};
  } catch (const std::exception& error) {
    return {{"error", std::string("unexpected failure: ") + error.what()}, {"isTooLarge", false}};
  }
}

}  // namespace
}  // namespace covsat::web

extern "C" void covsat_answer() {
  using namespace covsat;
  const auto show_bound = [](const internal::TracePoint& point) { page_show_bound(point.lower_bound); };
  const web::Request request{web::Json::parse(internal::read_file("/request.json")),
                             {.on_progress = show_bound, .on_unverified_suite = web::send_suite}};
  internal::write_file("/reply.json", internal::format_json(web::answer(request), -1));
}
