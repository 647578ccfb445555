#include "base/text/text_encodings.hpp"
#include "formats/suites/suites.hpp"
#include "formats/workbook/references.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

Model tea_model() { return model_of("Cup: 0.5, 1.5, 2.5\nTea: green, black, é"); }

/// Of the columns Cup and Tea and two tests: changes the first, strikes the second, and adds a column and a test.
std::string with_every_edit(const std::string& bytes, const TextEncoding& encoding = {}) {
  const Model model = tea_model();
  const ReadSuite suite = read_suite_bytes(model, "suite", bytes, encoding, SuiteUse::update);
  EXPECT_EQ(apply_edits(model, suite, {}), bytes);
  return apply_edits(model, suite,
                     {.cells = {{suite.line_of[0], 1, "é"}, {suite.line_of[0], 2, "a, b"}},
                      .added_columns = {"Why"},
                      .appended_rows = {{"2.5", "black"}},
                      .struck_lines = {suite.line_of[1]}});
}

TEST(Edits, KeepTheMannerOfCsv) {
  EXPECT_EQ(with_every_edit("sep=;\r\nMenu\r\nCup;Tea\r\n0,5;green\r\n1,5;black\r\nTotal;2"),
            "sep=;\r\nMenu\r\nCup;Tea;Why\r\n0,5;é;a, b\r\n2,5;black;\r\nTotal;2");
  EXPECT_EQ(with_every_edit("\"Cup\",\"Tea\"\n\"0.5\",\"green\"\n\"1.5\",\"black\""),
            "\"Cup\",\"Tea\",\"Why\"\n\"0.5\",\"é\",\"a, b\"\n\"2.5\",\"black\",\"\"");
  EXPECT_EQ(with_every_edit("\"Cup\",\"Tea\"\r0.5,\"green\"\r1.5,\"black\"\r"),
            "\"Cup\",\"Tea\",\"Why\"\r0.5,\"é\",\"a, b\"\r2.5,\"black\",\r");
}

TEST(Edits, KeepTheEncoding) {
  const std::string before = "Cup\tTea\r\n0.5\tgreen\r\n1.5\tblack\r\n";
  const std::string after = "Cup\tTea\tWhy\r\n0.5\té\ta, b\r\n2.5\tblack\t\r\n";
  for (const char* name : {"UTF-8", "UTF-16LE", "UTF-16BE"})
    EXPECT_EQ(with_every_edit(from_utf8("\ufeff" + before, name).value_or("")), from_utf8("\ufeff" + after, name));
  EXPECT_EQ(with_every_edit(before, {"WINDOWS-1252"}), replace_all(after, "é", "\xe9"));
  EXPECT_THAT(error_of([&] { with_every_edit(before, {"KOI8-R"}); }), HasSubstr("cannot write \"é\" in KOI8-R"));
}

TEST(Edits, KeepTheTextAroundMarkdown) {
  EXPECT_EQ(with_every_edit("# Menu\n\n| Cup | Tea   |\n|----:|-------|\n| 0.5 | green |\n| 1.5 | black |\n\nEnjoy.\n"),
            "# Menu\n\n| Cup | Tea   | Why |\n|----:|-------| --- |\n| 0.5 | é     | a, b |\n| 2.5 | black |     "
            "|\n\nEnjoy.\n");
}

TEST(Edits, KeepTheLayoutOfJson) {
  EXPECT_EQ(with_every_edit("[\n  {\"Tea\": \"green\", \"Cup\": 0.5},\n  {\"Tea\": \"black\", \"Cup\": 1.5}\n]\n"),
            "[\n  {\"Tea\": \"é\", \"Cup\": 0.5, \"Why\": \"a, b\"},\n  {\"Tea\": \"black\", \"Cup\": 2.5, \"Why\": "
            "\"\"}\n]\n");
  EXPECT_EQ(with_every_edit(R"({"os":[1],"include":[{"Cup":"0.5","Tea":"green"},{"Cup":"1.5","Tea":"black"}]})"),
            R"({"os":[1],"include":[{"Cup":"0.5","Tea":"é","Why":"a, b"},{"Cup":"2.5","Tea":"black"}]})");
}

TEST(Edits, KeepTheCommentsOfYaml) {
  EXPECT_EQ(with_every_edit(
                "include:\n  # light\n  - Cup: 0.5\n    Tea: 'green' # new\n  - Cup: 1.5\n    Tea: 'black'\n# end\n"),
            "include:\n  # light\n  - Cup: 0.5\n    Tea: 'é' # new\n    Why: \"a, b\"\n  - Cup: 2.5\n    Tea: "
            "'black'\n# end\n");
  EXPECT_EQ(with_every_edit("- { Cup: 0.5, Tea: green }\n- { Cup: 1.5, Tea: black }\n"),
            "- { Cup: 0.5, Tea: \"é\", Why: \"a, b\" }\n- { Cup: 2.5, Tea: black, Why: \"\" }\n");
  EXPECT_THAT(error_of([] { with_every_edit("- &first {Cup: 0.5, Tea: green}\n- {<<: *first, Cup: 1.5}\n"); }),
              HasSubstr("no anchor"));
}

TEST(Edits, OtherContentIsAllThatAPlainSuiteLacks) {
  const auto other = [](const std::string& text) { return find_other_content(tea_model(), "suite", text, {}); };
  const OtherContent rich = other("Menu\nCup,Tea,Taste,Spare\n0.5,green,good,\nTotal,1\n");
  EXPECT_THAT(rich.columns, ElementsAre(ElementsAre("Taste", "good")));
  EXPECT_THAT(rich.parts, ElementsAre("lines above the header", "a footer"));
  EXPECT_THAT(other("- Cup: 0.5 # small\n").parts, ElementsAre("comments"));
  EXPECT_TRUE(other("Cup,Tea\n0.5,white\n").parts.empty());
  EXPECT_FALSE(other("Dear Kim\n").is_table);
}

TEST(Edits, OnlyReferencesMoveInAFormula) {
  EXPECT_EQ(moved_formula("LOG10(A1)&\"B2\"&'It''s A1'!$C3+SUM(D:D,E$1:F2,T1[[#This Row],[G4]])*1E5", 1, 0),
            "LOG10(A2)&\"B2\"&'It''s A1'!$C4+SUM(D:D,E$1:F3,T1[[#This Row],[G4]])*1E5");
  EXPECT_EQ(moved_formula("Run!A1", -1, 0), "Run!#REF!");
}

}  // namespace
}  // namespace covsat::internal::tests
