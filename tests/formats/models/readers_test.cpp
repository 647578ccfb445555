#include "formats/tables/table.hpp"
#include "model/tuples/allowed.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

int count_valid(const std::string& text) { return count_of(valid_rows(model_of(text))); }
std::string reading_error(const std::string& text) {
  return error_of([&] { const Instance instance(model_of(text), std::nullopt); });
}
std::string acts(const std::string& rules) {
  return "[Parameter]\na (boolean) : true, false\nb (boolean) : true, false\nc (boolean) : true, false\nn (int) : -2, "
         "0, 3\n[Constraint]\n" +
         rules;
}

TEST(Pict, ReadsEveryKindOfValue) {
  const Model model = model_of("# note\nOS @ 1: Win 10 (3), ~ bad | worse, f(x)\nCopy,<os>, <none>\n$Result: a, b\n");
  const std::vector<Value>& values = model.parameters[1].values;
  EXPECT_EQ(model.parameters[0].strength, 1);
  EXPECT_EQ(values[0].text, "Win 10");
  EXPECT_EQ(values[0].weight, 3);
  EXPECT_EQ(model.shown(1, 1), "~bad");
  EXPECT_THAT(values[1].aliases, ElementsAre("worse"));
  EXPECT_EQ(values[2].text, "f(x)");
  EXPECT_EQ(values[3].text, "<none>");
  EXPECT_EQ(model.parameters[2].role, Role::result);
}

TEST(Pict, RulesMeanWhatPictSays) {
  const std::string head = "a: 1, 2, 3\nb: Été, ab, ~x\n";
  EXPECT_EQ(count_valid(head + R"(NOT [a] = 1 AND [b] = "AB";)"), 2);
  EXPECT_EQ(count_valid(head + R"([a] = 1 OR [a] = 2 AND [b] = "ab";)"), 4);
  EXPECT_EQ(count_valid(head + R"(if [a] in {1, 2.0} then [b] like "?t?" else [b] not like "*b";)"), 4);
  EXPECT_EQ(count_valid(head + R"([b] = "éTÉ";)"), 3);
  EXPECT_EQ(count_valid(head + "IF IsNegative(b) THEN [a] >= 3;"), 7);
  EXPECT_EQ(count_valid(head + "IF\nNOT IsPositive()\nTHEN [a] > -1e1 AND [a] < 0x2;"), 7);
  EXPECT_EQ(count_valid("a: 1, 2, 3\nb: <a>\n2 * [a] - [b] = 1;"), 2);
}

TEST(Acts, OperatorsBindAsInActs) {
  EXPECT_EQ(count_valid(acts("a => b => c")), 5 * 3);
  EXPECT_EQ(count_valid(acts("a || b && c")), 5 * 3);
  EXPECT_EQ(count_valid(acts("C1: !a == TRUE  b")), 2 * 3);
  EXPECT_EQ(count_valid(acts("n != 0\n-3 / n = 1")), 8);
  EXPECT_EQ(count_valid(acts("6 % n = 0")), 16);  // a comparison with a division by zero is false
}

TEST(Acts, ReadsRelationsTestSetsAndInvalidValues) {
  const Model model = model_of(
      "[System]\nName: s\n[Parameter]\na (enum) : x, y; bad\nb (int) : 1, 2\nc (int) : 1, 2\n[Auxiliar]\nh (bool) : "
      "true, false\n"
      "[Relation]\nR1 : (a, b, c, 3)\n[Test Set]\nc, a, b\n2, *, 1\n");
  EXPECT_TRUE(model.parameters[0].values[2].negative);
  EXPECT_EQ(model.parameters[3].role, Role::auxiliary);
  EXPECT_EQ(model.groups.at(0).strength, 3);
  EXPECT_THAT(model.required_rows.at(0).cells, ElementsAre(kFree, 0, 1, kFree));
}

TEST(Ctwedge, AWordIsAValueBeforeItIsAParameter) {
  EXPECT_EQ(count_valid("/* c */ Model m Parameters: kind : {belt arm}; belt : {x, y} ^TRUE : Boolean\nConstraints: # "
                        "kind = belt # # ^TRUE <=> belt != 'x' #"),
            2);
  const std::string head = "Model m\nParameters:\n n : [-4 .. 4] step 2\n m : {-1 16MB}\nConstraints:\n";
  EXPECT_EQ(count_valid(head + "# n + 1 > 0 -> m == 16MB #"), 7);
}

TEST(Formats, APictRuleIsNoActsHeading) {
  EXPECT_EQ(count_valid("Parameters: 1, 2\n[Parameters] = 1;"), 1);
  EXPECT_EQ(count_valid("[Parameters] -- all\na (int) : 1, 2"), 2);
}

TEST(Casa, OnlyAModelFromAFileHasASecondFile) {
  const TemporaryFolder folder;
  write_file(folder.path() / "m.model", "2 2 2 2");
  write_file(folder.path() / "m.constraints", "1 1 - 0");
  EXPECT_EQ(load_model(folder.path() / "m.model").constraints.size(), 1U);
  EXPECT_EQ(read_model(Source(folder.path() / "m.model", "2 2 2 2")).constraints.size(), 0U);
}

TEST(ActsXml, RefusesAHeaderThatItCannotFollow) {
  const std::string message = reading_error(
      "<System><Parameters><Parameter name='a'><values><value>x</value></values></Parameter></Parameters>"
      "<Testset><Testcase><Value>x</Value></Testcase></Testset><Header><Value>b</Value></Header></System>");
  EXPECT_THAT(message, HasSubstr("names an unknown parameter"));
}

TEST(Dimacs, WarnsOfAWrongHeaderAndReadsAll) {
  const Model model = model_of("c 1 root\nc 2$ helper\np cnf 2 1\n1 0\n-1\n2 0", {.dimacs_auxiliary = true});
  EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("promises 1 clause, but the file has 2")));
  EXPECT_THAT(valid_rows(model), ElementsAre(ElementsAre(1, 1)));
  EXPECT_EQ(model.parameters[1].role, Role::auxiliary);
}

TEST(Rules, AQuotedValueIsThatValueAlone) {
  const std::string head = "[Parameter]\nv (int) : 1, 01, 2\n[Constraint]\n";
  EXPECT_EQ(count_valid(head + "v = \"01\""), 1);
  EXPECT_EQ(count_valid(head + "v = \"2.0\""), 1);
  EXPECT_THAT(reading_error(head + "v = 01"), HasSubstr("or also 1, which equals it"));
}

TEST(Rules, NumbersAreNeverOrderedAsText) {
  const std::string head = "Model m Parameters: x : {0.5, 2.5, 10.5} y : {9, none} w : {a, b} Constraints: # w = a # ";
  EXPECT_EQ(count_valid(head + "# x < 5 #"), 2 * 2);
  EXPECT_EQ(count_valid(head + "# x < y #"), 2);
  EXPECT_EQ(count_valid(head + "# 10 > y #"), 3);
  EXPECT_EQ(count_valid(head + "# w < b #"), 6);
  EXPECT_EQ(count_valid("[Parameter]\nv (enum) : 2, 10\n[Constraint]\nv > 5"), 1);
}

TEST(Errors, AContradictionNamesAMinimalSet) {
  const std::string message = reading_error(acts("a\nn > -2\na => b\nc || a\n!b"));
  EXPECT_THAT(message, ::testing::EndsWith("together:\n  model:7:1: a\n  model:9:1: a => b\n  model:11:1: !b"));
}

TEST(Limits, AHugeRuleIsOrdinary) {
  std::string rule = std::string(40'000, '(') + "n = 0";
  for (int term = 0; term < 40'000; ++term) rule += " || (a && n = 3))";
  ASSERT_GT(rule.size(), 550'000U);
  EXPECT_EQ(count_allowed(Instance(model_of(acts(rule)), 1)).forbidden, 1);
}

TEST(Limits, ArithmeticDoesNotEnumerateAllDomains) {
  std::string sum = "[p0]";
  for (int column = 1; column < 14; ++column) sum += fmt::format(" + [p{}]", column);
  EXPECT_EQ(count_allowed(Instance(model_of(numbered_parameters(14, 10) + sum + " <= 9;"), 2)).allowed, 91 * 55);
}

TEST(Errors, SayWhereAndWhy) {
  const std::map<std::string, std::string> cases{
      {"Browser: a, b\nOS: c, d\nIF [Broswer] = \"a\" THEN [OS] = \"c\";",
       R"(model:3:4: unknown parameter "Broswer"; did you mean "Browser"?)"},
      {"a: 1, 2\na: 3", "model:2:1: parameter \"a\" is already declared on line 1"},
      {"a: red, blue\n[a] <> \"rde\";", R"(model:2:8: "a" has no value "rde"; did you mean "red"?)"},
      {"a: 1, 2\n[a] = 1", "model:2:8: expected \";\", but found the end"},
      {"a: 1, 2\n([a] = 1;", "model:2:9: expected an operator or \")\""},
      {"a: ~1", "only negative values"},
      {acts("a &&"), "model:7:5: expected a parameter"},
      {acts("d"), "model:7:1: unknown parameter \"d\""},
      {"[Parameter]\na (int) : 1, x", "model:2:1: \"a\" has the value \"x\", which is no number"},
      {"2\n3\n2 2", "expected a domain size"},
      {"p cnf 2 1\n1 x 0", "model:2:3: expected a literal"},
      {"<System><Parameters>\n</System>", "model:2:"},
      {"Model m Parameters: n : [1 .. 99999999999]", "the limit is 65,536"},
      {acts(std::string(3000, '!') + "a"), "nested too deeply"},
      {" \n", "the file is empty"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(reading_error(text), HasSubstr(message));
}

TEST(Limits, ASmallFileCannotClaimAllMemory) {
  EXPECT_THAT(reading_error("Model m Parameters: a : [1 .. 30000] b : [1 .. 12] Constraints: # a + b > 5 #"),
              HasSubstr("model:1:67: as clauses, the rules up to here take"));
  std::string reuse = "a: " + std::string(1 << 20, 'x') + "\nb: y";
  for (int copy = 0; copy < 300; ++copy) reuse += ", <a>";
  EXPECT_THAT(reading_error(reuse), HasSubstr("model:2:1: the values that are reused"));
  std::string sparse = "[{}";
  for (int key = 0; key < 100'000; ++key) sparse += fmt::format(",{{\"{}\":0}}", key);
  EXPECT_THAT(error_of([&] { read_json_table(Source("suite", sparse + "]")); }), HasSubstr("too many keys"));
}

}  // namespace
}  // namespace covsat::internal::tests
