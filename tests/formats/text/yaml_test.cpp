#include "formats/text/yaml.hpp"

#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

Yaml yaml_of(const std::string& text) { return read_yaml(Source("c.yaml", text)); }

std::string entries_of(const Yaml& map) {
  std::vector<std::string> entries;
  for (const Yaml& entry : map.entries()) entries.push_back(entry.key + "=" + entry.text());
  return join(entries, " ");
}

TEST(Yaml, TakesTabsThatAreText) {
  EXPECT_EQ(yaml_of("a: |\n  one\n  \ttwo\nb: 1\n").require("a").text(), "one\n\ttwo\n");
  EXPECT_EQ(yaml_of("a:\n  - >-\n    one\n    \ttwo: 2\n").require("a").texts()[0], "one\n\ttwo: 2");
  EXPECT_EQ(yaml_of("a: \"one\n \ttwo\"\n").require("a").text(), "one two");
  EXPECT_EQ(yaml_of("a: [1,\n \t2]\n").require("a").texts().size(), 2U);
}

TEST(Yaml, RefusesTabsThatIndent) {
  for (const char* text : {"a:\n\tb: 1\n", "a:\n\t- 1\n", "a:\n  \tb: 1\n", "a: |\n\tone\n", "a: 1\n\tb: 2\n"}) {
    EXPECT_EQ(error_of([&] { yaml_of(text); }), "c.yaml:2:1: YAML is indented with spaces, and this line has a tab")
        << text;
  }
  for (const char* text : {"a:\n  - 1\n\t- 2\n", "a:\n  - [1]\n\t- 2\n", "a:\n  b: [1]\n\tc: 2\n"})
    EXPECT_THAT(error_of([&] { yaml_of(text); }), testing::StartsWith("c.yaml:3:1: YAML is indented")) << text;
}

TEST(Yaml, EscapesGiveUtf8) { EXPECT_EQ(yaml_of(R"("é\_a\N")").text(), "é\u00a0a\xc2\x85"); }

TEST(Yaml, MergesMaps) {
  const Yaml root = yaml_of(
      "one: &one {a: 1, b: 1}\ntwo: &two {<<: *one, b: 2, c: 2}\nthree: {d: 3, <<: [*two, {a: 4, e: 4}], c: 3}\n"
      "plain: {\"<<\": {a: 1}, b: {<<: x}}\n");
  EXPECT_EQ(entries_of(root.require("two")), "a=1 b=2 c=2");
  EXPECT_EQ(entries_of(root.require("three")), "d=3 a=1 b=2 e=4 c=3");
  EXPECT_EQ(entries_of(root.require("plain").require("<<")), "a=1");
  EXPECT_EQ(entries_of(root.require("plain").require("b")), "<<=x");
}

TEST(Yaml, TakesNullForANameAndExplainsNothing) {
  const Yaml root = yaml_of("é: Null # a name\nempty:\nNULL: [NULL, Null]\nnothing: null\n");
  EXPECT_EQ(root.require("é").text(), "Null");
  EXPECT_EQ(join(root.require("NULL").texts(), " "), "NULL Null");
  EXPECT_EQ(error_of([&] { static_cast<void>(root.text_or("empty", "")); }), "c.yaml:2:1: empty: a value is missing");
  EXPECT_EQ(error_of([&] { static_cast<void>(root.text_or("nothing", "")); }),
            "c.yaml:4:1: nothing: YAML reads null as nothing; put it in quotes");
}

TEST(Yaml, RefusesWhatYamlCppLetsThrough) {
  const auto refusal = [](const std::string& text) { return error_of([&] { read_yaml(Source("config", text)); }); };
  EXPECT_THAT(refusal("a: 1\nb: 2\na: 3"), HasSubstr("config:3:1: the key \"a\" is already given on line 1"));
  EXPECT_THAT(refusal("a: 1\n---\nb: 2"), HasSubstr("config:2:1: a file holds one YAML document"));
  EXPECT_THAT(refusal("a: &loop [*loop]"), HasSubstr("nested too deeply"));
  EXPECT_EQ(refusal("---\na: 1"), "no error");
}

}  // namespace
}  // namespace covsat::internal::tests
