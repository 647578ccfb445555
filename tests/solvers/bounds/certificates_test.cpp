#include "check/certificate/checker.hpp"
#include "solvers/bounds/certify.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

bool is_accepted(const Model& model, int strength, const Certificate& certificate) {
  try {
    check_certificate(model, strength, read_certificate(model, write_certificate(model, certificate)), {});
    return true;
  } catch (const FalseCertificate&) {
    return false;
  }
}

/// One of the ways to claim more than the evidence shows.
void inflate(const Model& model, Certificate& certificate, Random& random) {
  const auto any_value = [&] {
    const int parameter = random.below(model.size());
    return ParameterValue{parameter, random.below(model.parameters[parameter].size())};
  };
  BoundPart& part = certificate.parts[random.below(count_of(certificate.parts))];
  const ParameterValue value = any_value();
  switch (random.below(5)) {
    case 0:
      part.clique.push_back({value, any_value()});
      ++part.tests;
      break;
    case 1:
      part.block.push_back(value.parameter);
      ++part.tests;
      break;
    case 2:
      part.for_each.push_back(value.parameter);
      break;
    case 3:
      part.counts_required_rows = true;
      ++part.tests;
      break;
    default:
      certificate.parts.push_back({.tests = 1, .given = {value}, .is_positive = random.one_in(2)});
  }
}

TEST(Certificates, EveryBoundHasOneAndNoneExceedsTheOptimum) {
  Random random(71);
  std::set<BoundPart::Kind> kinds;
  for (int round = 0; round < 300; ++round) {
    const RandomModel drawn = random_model(random, 16);
    const int strength = 1 + round % 3;
    const JobResult result = solved(drawn.model, {{"strength", std::to_string(strength)}}, {.certifies = true});
    const Certificate& certificate = result.certificate.value();
    ASSERT_EQ(certificate.lower_bound, result.bound.tests) << drawn.text << strength;
    ASSERT_TRUE(is_accepted(drawn.model, strength, certificate)) << drawn.text << strength;
    for (const BoundPart& part : certificate.parts) kinds.insert(part.kind);
    const int optimum = Exhaustive(drawn.model, strength).optimum();
    for (int forgery = 0; forgery < 20 && !certificate.parts.empty(); ++forgery) {
      Certificate forged = certificate;
      inflate(drawn.model, forged, random);
      forged.lower_bound = optimum + 1;
      ASSERT_FALSE(is_accepted(drawn.model, strength, forged)) << drawn.text << write_certificate(drawn.model, forged);
    }
  }
  EXPECT_GE(kinds.size(), 3U);
}

TEST(Certificates, LemmasShowWhatPropagationCannot) {
  // With a = 1 and b = 1, no values of x and y do.
  std::string text = "a: 0, 1\nb: <a>\nx: <a>\ny: <a>\n";
  for (int signs = 0; signs < 4; ++signs)
    text += fmt::format("[a] = 0 OR [b] = 0 OR [x] = {} OR [y] = {};\n", signs / 2, signs % 2);
  const Model model = model_of(text);
  const BoundPart part{.kind = BoundPart::Kind::clique, .tests = 2, .clique = {{{0, 1}}, {{1, 1}}}};
  Certificate certificate = certify(model, 1, {2, "", std::make_shared<const std::vector<BoundPart>>(1, part)}, {});
  EXPECT_TRUE(is_accepted(model, 1, certificate));
  certificate.lemmas.clear();
  EXPECT_FALSE(is_accepted(model, 1, certificate));
}

}  // namespace
}  // namespace covsat::internal::tests
