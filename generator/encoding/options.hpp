// Which formula to write. docs/encodings.md maps each choice to its equation.
#pragma once

#include <optional>

#include "base/text/choices.hpp"
#include "model/clauses/row_cnf.hpp"

namespace covsat::internal {

enum class Problem { can, sat, tn, can_tn, ratio };
enum class Encoding { ccx, cx };
enum class Variant { a0, a1, a2 };
enum class BaseCase { unit, implication, equivalence };
enum class Weights { unit, linear, exponential };
enum class Link { ccu, cu, xu };
enum class Symmetry { none, fixed_tuples, row_order, both };
enum class UnusedRows { free, dummy, switched_off };

inline const Choices<Problem> kProblems{{"can", Problem::can},
                                        {"sat", Problem::sat},
                                        {"tn", Problem::tn},
                                        {"can+tn", Problem::can_tn},
                                        {"ratio", Problem::ratio}};
inline const Choices<Encoding> kEncodings{{"ccx", Encoding::ccx}, {"cx", Encoding::cx}};
inline const Choices<Variant> kVariants{{"a.0", Variant::a0}, {"a.1", Variant::a1}, {"a.2", Variant::a2}};
inline const Choices<BaseCase> kBaseCases{
    {"unit", BaseCase::unit}, {"implication", BaseCase::implication}, {"equivalence", BaseCase::equivalence}};
inline const Choices<Weights> kWeights{
    {"unit", Weights::unit}, {"linear", Weights::linear}, {"exponential", Weights::exponential}};
inline const Choices<Link> kLinks{{"ccu", Link::ccu}, {"cu", Link::cu}, {"xu", Link::xu}};
inline const Choices<Symmetry> kSymmetries{{"fixed-tuples", Symmetry::fixed_tuples},
                                           {"none", Symmetry::none},
                                           {"row-order", Symmetry::row_order},
                                           {"both", Symmetry::both}};
inline const Choices<UnusedRows> kUnusedRows{
    {"free", UnusedRows::free}, {"dummy", UnusedRows::dummy}, {"switched-off", UnusedRows::switched_off}};
inline const Choices<ExactlyOne> kExactlyOnes{{"regular", ExactlyOne::regular}, {"pairwise", ExactlyOne::pairwise}};

/// A share of the tuples, kept exact, since 0.83 of 33 must round the same way everywhere.
class Ratio {
 public:
  /// "0.95" or "95%", above 0 and at most 1.
  static Ratio parse(std::string_view text);

  /// The fewest of `count` things that make up this share.
  [[nodiscard]] std::int64_t of(std::int64_t count) const;
  [[nodiscard]] std::string text() const;

 private:
  static constexpr std::int64_t kWhole = 1'000'000'000;
  std::int64_t parts_ = kWhole;
};

/// What is left open gets a default that is sound for the problem.
struct EncodingOptions {
  Problem problem = Problem::can;
  std::optional<int> tests = {};
  std::optional<Ratio> ratio = {};
  Encoding encoding = Encoding::ccx;
  Variant variant = Variant::a0;
  BaseCase base_case = BaseCase::unit;
  Weights weights = Weights::unit;
  std::optional<Link> link = {};
  std::optional<Symmetry> symmetry = {};
  std::optional<UnusedRows> unused_rows = {};
  ExactlyOne exactly_one = ExactlyOne::regular;
  bool all_tuples = false;  // skip the detection of forbidden tuples

  /// Whether some tuples may stay uncovered.
  [[nodiscard]] bool is_partial() const { return problem != Problem::can && problem != Problem::sat; }
  /// Whether the formula has variables u for the rows in use.
  [[nodiscard]] bool counts_rows() const { return problem != Problem::sat && problem != Problem::tn; }
  /// Whether the aim is to cover as many tuples as the rows allow.
  [[nodiscard]] bool counts_tuples() const { return problem == Problem::tn || problem == Problem::can_tn; }
  [[nodiscard]] bool fixes_tuples() const { return symmetry == Symmetry::fixed_tuples || symmetry == Symmetry::both; }
  [[nodiscard]] bool orders_rows() const { return symmetry == Symmetry::row_order || symmetry == Symmetry::both; }

  /// Refuses, with the reason, a combination that is unsound or meaningless whatever the model.
  void check() const;
  /// With the defaults filled in. Also refuses what is unsound for this number of rows.
  [[nodiscard]] EncodingOptions resolved(int lower_bound) const;
  /// The choices that have an effect, spelled as on the command line.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> describe() const;
};

}  // namespace covsat::internal
