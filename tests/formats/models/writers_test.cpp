#include "formats/models/formats.hpp"
#include "model/tuples/allowed.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

TEST(Convert, KeepsTheValidRowsOrSaysWhyNot) {
  Random random(10);
  std::set<std::string> converted;
  for (int round = 0; round < 200; ++round) {
    const RandomModel drawn = random_model(random, 60);
    for (const std::string& name : written_formats().names()) {
      const ModelFormat& format = format_named(name);
      WrittenModel written;
      const std::string refusal = error_of([&] { written = write_model(drawn.model, format); });
      if (refusal != "no error") {
        ASSERT_THAT(refusal, HasSubstr(name + " cannot hold"));
        ASSERT_THAT(refusal, ::testing::Not(HasSubstr("this model")));
        continue;
      }
      const Source source("converted", written.text);
      ASSERT_EQ(detect_format(source).name, name);
      const Model back = written.constraints ? format.read({source, {}, Source("constraints", *written.constraints)})
                                             : read_model(source);
      ASSERT_EQ(valid_rows(back), valid_rows(drawn.model)) << drawn.text << written.text;
      ASSERT_EQ(count_allowed(Instance(back, 2)).allowed, count_allowed(Instance(drawn.model, 2)).allowed);
      ASSERT_EQ(back.required_rows.size(), drawn.model.required_rows.size());
      converted.insert(name);
    }
  }
  EXPECT_EQ(converted.size(), written_formats().names().size());
}

TEST(Convert, RefusesANameThatWouldChange) {
  EXPECT_THAT(error_of([] { write_model(model_of("two words: a, b"), format_named("acts")); }),
              HasSubstr("\"two words\""));
  EXPECT_THAT(error_of([] { write_model(model_of("Model m Parameters: p : {\"a,b\", c}"), format_named("pict")); }),
              HasSubstr("\"p\""));
}

TEST(Convert, YamlHasQuotesWhereAnyReaderWouldChangeAValue) {
  const Model model = model_of("parameters:\n  on: [no, 3.10, 007, 7, 'null', ok, \"a\\u2028b\", \"\\x85\"]");
  const std::string text = write_model_with_rules(model, format_named("yaml"), {R"([on] <> "it's")"});
  EXPECT_EQ(text, R"(version: 1
parameters:
  "on": ["no", "3.10", "007", "7", "null", ok, "a\u2028b", "\x85"]
constraints:
  - '[on] <> "it''s"'
)");
}

}  // namespace
}  // namespace covsat::internal::tests
