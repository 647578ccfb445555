#include "generator/encoding/variables.hpp"

namespace covsat::internal {

Suite RowLayout::decode(const Model& model, const Assignment& assignment) const {
  Suite suite;
  for (int row = 0; row < rows; ++row) {
    if (row >= mandatory_rows && !assignment.is_true(used(row))) continue;
    Row& cells = suite.emplace_back();
    Lit variable = row * row_variables;
    for (const Parameter& parameter : model.parameters) {
      const std::size_t column = cells.size();
      for (int value = 0; value < parameter.size(); ++value) {
        if (assignment.is_true(++variable)) cells.push_back(value);
      }
      if (cells.size() != column + 1) {
        throw Error(Fault::no_answer, fmt::format("the solver's model does not give {} exactly one value in row {}",
                                                  quote(parameter.name), row + 1));
      }
    }
  }
  return suite;
}

Variables::Variables(const RowCnf& row_cnf, const EncodingOptions& options, int mandatory, int tuple_count)
    : RowLayout{options.tests.value_or(0), row_cnf.variables(), mandatory},
      row_cnf_(row_cnf),
      tuples_(tuple_count),
      has_base_(options.base_case != BaseCase::unit),
      per_tuple_(rows + (has_base_ || (options.encoding == Encoding::cx && options.is_partial()) ? 1 : 0)) {
  number_covers(std::int64_t{rows} * row_variables + optional_rows());
}

void Variables::number_covers(std::int64_t taken) {
  check_variables(taken + std::int64_t{tuples_} * per_tuple_);
  first_cover_ = static_cast<int>(taken) + (has_base_ ? 2 : 1);
  count_ = static_cast<int>(taken) + tuples_ * per_tuple_;
}

Variables Variables::for_batch(int tuple_count, std::int64_t taken) const {
  Variables batch = *this;
  batch.tuples_ = tuple_count;
  batch.number_covers(taken);
  return batch;
}

}  // namespace covsat::internal
