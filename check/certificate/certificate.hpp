// Evidence for a lower bound, in terms of the model alone. docs/certificates.md gives the format and the reasoning.
#pragma once

#include "base/text/choices.hpp"
#include "model/model.hpp"

namespace covsat::internal {

struct ParameterValue {
  int parameter;
  int value;
};
using Combination = std::vector<ParameterValue>;

struct ColumnValues {
  int parameter;
  std::vector<int> values;
};

enum class Theorem { kleitman_spencer, sperner, orthogonal_array };
inline const Choices<Theorem> kTheorems{{"kleitman-spencer", Theorem::kleitman_spencer},
                                        {"sperner", Theorem::sperner},
                                        {"orthogonal-array", Theorem::orthogonal_array}};

/// The rows that the theorem shows columns of these sizes to need; 0 if it does not apply to them.
int rows_by_theorem(Theorem theorem, const std::vector<int>& sizes);

/// v^2 rows would be an orthogonal array. That has at most v+1 columns, and for v = 6 at most 3 (Tarry, 1900).
constexpr int most_orthogonal_columns(int values) { return values == 6 ? 3 : values + 1; }

/// The claim that every complete suite has `tests` tests within a scope. The scopes of two parts share no test, so
/// their claims add up.
struct BoundPart {
  enum class Kind { block, clique, refutation, theorem };

  Kind kind = Kind::block;
  int tests = 0;

  Combination given = {};          // the scope is the tests that hold these values,
  bool is_positive = false;        // and, if this is set, no negative value
  std::vector<int> for_each = {};  // parameters in no rule: the claim holds beside each combination of their values

  std::vector<int> block = {};
  std::vector<Combination> clique = {};
  bool counts_required_rows = false;  // those within the scope join the clique
  std::vector<Combination> selection = {};
  std::string proof = {};  // DRAT: one test fewer cannot hold the clique and cover the selection
  Theorem theorem = Theorem::kleitman_spencer;
  std::vector<ColumnValues> columns = {};
};

struct Certificate {
  std::string fingerprint;
  int strength = 0;
  int lower_bound = 0;
  std::vector<BoundPart> parts = {};
  std::string lemmas = {};  // DRAT: clauses that follow from the rules, and let propagation show each exclusion
};

/// Stands for all that decides which suites are complete, but for the strength and the index.
std::string fingerprint_of(const Model& model);

std::string write_certificate(const Model& model, const Certificate& certificate);

/// Why a certificate proves nothing.
class FalseCertificate : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws `FalseCertificate` if the text is none, or is for another model.
Certificate read_certificate(const Model& model, std::string_view text);

}  // namespace covsat::internal
