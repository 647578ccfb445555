#include "model/tuples/allowed.hpp"
#include "tests/formats/reading.hpp"

namespace covsat::internal::tests {
namespace {

TEST(Rules, AQuotedValueIsThatValueAlone) {
  const std::string head = "[Parameter]\nv (int) : 1, 01, 2\n[Constraint]\n";
  EXPECT_EQ(count_valid(head + "v = \"01\""), 1);
  EXPECT_EQ(count_valid(head + "v = \"2.0\""), 1);
  EXPECT_EQ(count_valid(head + "v = 01"), 2);
  EXPECT_THAT(model_of("v: 3.1, 3.10\n[v] = 3.10;").warnings, ElementsAre(HasSubstr("equals 2 values of \"v\"")));
}

TEST(Rules, NumbersAreNeverOrderedAsText) {
  const std::string head = "Model m Parameters: x : {0.5, 2.5, 10.5} y : {9, none} w : {a, b} Constraints: # w = a # ";
  EXPECT_EQ(count_valid(head + "# x < 5 #"), 2 * 2);
  EXPECT_EQ(count_valid(head + "# x < y #"), 2);
  EXPECT_EQ(count_valid(head + "# 10 > y #"), 3);
  EXPECT_EQ(count_valid(head + "# w < b #"), 6);
  EXPECT_EQ(count_valid("[Parameter]\nv (enum) : 2, 10\n[Constraint]\nv > 5"), 1);
  EXPECT_THAT(model_of(head + "# y > 1 #").warnings, ElementsAre(HasSubstr("false where \"y\" is \"none\"")));
}

TEST(Errors, AnUnknownValueIsNeverPassedOver) {
  EXPECT_THAT(
      model_of("a: red, blue\nb: 1, 2\n[a] <> \"rde\";").warnings,
      ElementsAre(HasSubstr(R"(model:3:8: this matches nothing: "a" has no value "rde"; did you mean "red"?)")));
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
  std::string text = "p0: 0, 1, 2, 3, 4, 5, 6, 7, 8, 9\n";
  std::string sum = "[p0]";
  for (int column = 1; column < 14; ++column) {
    text += fmt::format("p{}: <p0>\n", column);
    sum += fmt::format(" + [p{}]", column);
  }
  EXPECT_EQ(count_allowed(Instance(model_of(text + sum + " <= 9;"), 2)).allowed, 91 * 55);
}

}  // namespace
}  // namespace covsat::internal::tests
