#include "solvers/maxsat/answer.hpp"

#include "formats/tables/table.hpp"
#include "formats/tables/text_document.hpp"
#include "solvers/external/catalog.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

std::string bits_in(const std::string& output, int variables, bool ended_by_itself = true) {
  AnswerParser parser(variables);
  for (const char& c : output) parser.feed({&c, 1});
  const Answer answer = parser.finish(ended_by_itself);
  std::string bits;
  for (int variable = 1; answer.model && variable <= variables; ++variable)
    bits += answer.model->is_true(variable) ? '1' : '0';
  return bits;
}

TEST(Answer, ReadsEveryShapeOfModel) {
  for (const char* output : {"v 1011\n", "v 1011", "v 10\nv 11 \r\n", "v 1 -2 3 4\n", "v 1 -2\nv 3 4 0\n",
                             "v 4 3 1\nv 0\n", "v 0000\nv 1011\n", "v 00\no 1\nv 1011\n", "v -1 2 0\nv 1 3 4 0\n",
                             "v -1 2 -3 -4\nv 1 -2 3 4\n", "v 101101\n", "v 1 3 4 5 0\n"}) {
    EXPECT_EQ(bits_in(output, 4), "1011") << output;
  }
  EXPECT_EQ(bits_in("v 1\n", 4), "1000");
  EXPECT_EQ(bits_in("v -1 -2 -3 -4 -5 -6 -7 -8 -9\nv 10\n", 10), "0000000001");
}

TEST(Answer, ReadsBitsWithBlanksBetween) {
  for (const char* output : {"v 0 1 1 0\n", "v 0 1\nv 1 0\n", "v 01 10\n", "v 1 1 1 1\no 2\nv 0\t1 1 0 \n"})
    EXPECT_EQ(bits_in(output, 4), "0110") << output;
  EXPECT_EQ(bits_in("v 1 10 11 0\n", 11), "10000000011");
  EXPECT_EQ(bits_in("v 2 3\nv 1 0\n", 4), "1110");
}

TEST(Answer, JoinsValuesAcrossOtherLines) {
  for (const char* output :
       {"v 10\ns OPTIMUM FOUND\nv 11\n", "v 1\no 3\nv 01\no 3\nv 1\n", "v 1 -2\no 3\nv 3 4 0\n", "v 1 0\no 3\nv 1 1\n",
        "v 010\no 3\nv 1011\n", "v 2 3\no 3\nv 1 3 4\n", "v -1 2 -3 -4\ns SATISFIABLE\nv 1011\n"}) {
    EXPECT_EQ(bits_in(output, 4), "1011") << output;
  }
}

TEST(Answer, KeepsTheLastWholeModel) {
  EXPECT_EQ(bits_in("v 0000\no 2\nv 101\no 1\nv 01", 4, false), "1010");
  EXPECT_EQ(bits_in("v 1011\nv 01", 4, false), "1011");
  EXPECT_EQ(bits_in("v 1 -2 3 4 0\nv -1 2\nv -3", 4, false), "1011");
  EXPECT_EQ(bits_in("v 1 -2 3", 4, false), "");
}

TEST(Answer, FindsTheCostThatLoandraPrintsInsideAComment) {
  AnswerParser parser(1);
  parser.feed("o 3\nc error, solution got worseo 5\nv 1\n");
  EXPECT_EQ(parser.finish(true).cost, 5U);
}

Outcome expected_outcome(const std::string& solver, const std::string& name) {
  using enum Outcome;
  const bool stops_silently = solver.starts_with("rc2") || solver == "z3";
  if (name == "unsat") return unsatisfiable;
  if (name == "nomodel" || name == "sigterm-without-i" || (name == "sigterm" && stops_silently)) return timeout;
  if (name.starts_with("sig") || name == "timelimit" || name == "every-model") return feasible;
  if (name == "nosoft") return solver == "rc2-b" ? crashed : optimal;
  if (solver == "tt-open-wbo-inc") return name == "unweighted" ? optimal : feasible;
  return name == "newformat" && !solver.starts_with("rc2") ? crashed : optimal;
}

TEST(Answer, EveryRealTranscriptHasTheRightOutcome) {
  REQUIRE_CORPUS();
  const Path folder = corpus / "solver-transcripts";
  const Catalog catalog;
  int judged = 0;
  for (const TableLine& line : read_delimited(Source::load(folder / "INDEX.tsv"), {'\t', false}, 1000)) {
    const std::vector<std::string_view> parts = split(line.cells[0], ".");
    if (catalog.find(parts[0]) == nullptr) continue;
    const std::string name(parts[1]);
    const std::string input = std::filesystem::exists(folder / (name + ".wcnf")) ? name
                              : name == "vnew"                                   ? "optimum"
                                                                                 : "sigterm";
    const ClauseSource source = [&](ClauseSink& sink) { read_wcnf(folder / (input + ".wcnf"), PlainCnf::hard, sink); };
    const std::optional<int> status = parse_integer<int>(line.cells[3]);
    const ProcessEnd end{status.value_or(0), status ? 0 : SIGTERM, line.cells[2] != "-"};
    AnswerParser parser(measure(source).variables);
    parser.feed(read_file(folder / line.cells[0]));
    const MaxSatResult result = judge(parser.finish(end.left_whole_output()), source, end, "");
    EXPECT_EQ(kOutcomes.name(result.outcome), kOutcomes.name(expected_outcome(std::string(parts[0]), name)))
        << line.cells[0] << result.detail;
    EXPECT_TRUE(input != "optimum" || result.cost == 6) << line.cells[0];
    ++judged;
  }
  EXPECT_EQ(judged, 62);
}

}  // namespace
}  // namespace covsat::internal::tests
