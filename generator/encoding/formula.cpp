#include "generator/encoding/formula.hpp"

#include "generator/encoding/equations.hpp"
#include "model/tuples/bound.hpp"

namespace covsat::internal {
namespace {

/// The rows that every solution uses, and that therefore have no u.
int count_mandatory_rows(const Instance& instance, const EncodingOptions& options, const std::vector<Tuple>& block) {
  const int rows = options.tests.value_or(0);
  const int required = count_of(instance.model().required_rows);
  if (rows < std::max(1, required)) {
    throw Error(Fault::usage, fmt::format("--tests {} is too few: there must be room for {}", rows,
                                          counted(std::max(1, required), "row")));
  }
  if (!options.counts_rows()) return rows;
  return std::min(rows, options.problem == Problem::ratio ? std::max(1, required) : lower_bound_from(instance, block));
}

Tuple any_test(const Instance& instance) {
  Row row = instance.oracle().any_row();
  row.resize(instance.model().size());
  return instance.network().symbols_of(row);
}

}  // namespace

Formula::Formula(const Instance& instance, const EncodingOptions& options, const Stop& stop)
    : Formula(instance, options, largest_block(instance, stop), stop) {}

Formula::Formula(const Instance& instance, const EncodingOptions& options, const std::vector<Tuple>& block,
                 const Stop& stop)
    : instance_(instance),
      options_(options.resolved(lower_bound_from(instance, block))),
      pinned_(pinned_rows(instance, options_.fixes_tuples() ? block : std::vector<Tuple>{})),
      tuples_(list_tuples(instance, options_.all_tuples, stop)),
      dummy_(any_test(instance)),
      row_cnf_(instance.network(), options_.exactly_one, RowCnf::Binary::two_variables),
      variables_(row_cnf_, options_, count_mandatory_rows(instance, options_, block), tuples_.size()) {
  check_weights();
}

Formula::Formula(const Instance& instance, const EncodingOptions& options, TupleList tuples)
    : instance_(instance),
      options_(options.resolved(0)),
      tuples_(std::move(tuples)),
      row_cnf_(instance.network(), options_.exactly_one, RowCnf::Binary::two_variables),
      variables_(row_cnf_, options_, options_.tests.value_or(0), tuples_.size()) {}

/// Some solvers refuse a top weight of 2^31, and one wraps it round in silence.
void Formula::check_weights() const {
  constexpr int kWeightBits = 31;
  if (options_.weights != Weights::exponential) return;
  if (variables_.optional_rows() < kWeightBits && cost(variables_.rows, 0) + 1 < Weight{1} << kWeightBits) return;
  throw Error(
      Fault::usage,
      fmt::format("exponential weights on {} outgrow the 31 bits that every solver accepts; use --weights linear",
                  counted(variables_.optional_rows(), "optional row")));
}

/// In can+tn one more tuple outweighs all the rows.
Weight Formula::tuple_weight() const { return cost_of_rows(options_.weights, variables_.optional_rows()) + 1; }

Weight Formula::cost(int tests, std::int64_t covered) const {
  return cost_of_rows(options_.weights, std::min(tests, variables_.rows) - variables_.mandatory_rows) +
         (options_.counts_tuples() ? static_cast<Weight>(tuples_.size() - covered) * tuple_weight() : 0);
}

std::optional<int> Formula::tests_at(Weight cost) const {
  if (options_.problem != Problem::can && options_.problem != Problem::ratio) return std::nullopt;
  int used = 0;
  for (; used < variables_.optional_rows() && row_weight(options_.weights, used) <= cost; ++used)
    cost -= row_weight(options_.weights, used);
  return variables_.mandatory_rows + used;
}

void Formula::emit(ClauseSink& sink) const {
  sink.use_variables(variables_.count());
  emit_frame(sink);
  emit_tuples(variables_, tuples_, sink);
  if (options_.ratio) cover_share(variables_, *options_.ratio, sink);
  if (options_.counts_tuples()) prefer_covered_tuples(variables_, tuple_weight(), sink);
}

void Formula::emit_frame(ClauseSink& sink) const {
  sink.use_variables(variables_.used(variables_.rows) - 1);
  give_each_cell_one_value(variables_, options_.link == Link::xu, sink);
  make_rows_valid(variables_, options_.unused_rows == UnusedRows::switched_off, sink);
  pin_rows(variables_, pinned_, sink);
  if (options_.orders_rows()) order_rows(variables_, instance_.network(), count_of(pinned_), sink);
  if (!options_.counts_rows()) return;
  order_used_rows(variables_, sink);
  if (options_.link == Link::xu) use_rows_with_values(variables_, instance_.network(), sink);
  if (options_.unused_rows == UnusedRows::dummy) fill_unused_rows(variables_, dummy_, sink);
  prefer_unused_rows(variables_, options_.weights, sink);
}

void Formula::emit_tuples(const Variables& vars, const TupleList& tuples, ClauseSink& sink) const {
  sink.use_variables(vars.count());
  if (options_.encoding == Encoding::cx) {
    tie_cover_to_row(vars, tuples, sink);
    (options_.is_partial() ? reify_cover : cover_in_some_row)(vars, sink);
    if (options_.link == Link::cu) use_covering_rows(vars, sink);
    return;
  }
  chain_cover(vars, tuples, sink);
  if (options_.variant != Variant::a0) keep_cover(vars, sink);
  if (options_.variant == Variant::a2) notice_cover(vars, tuples, sink);
  if (!options_.is_partial()) cover_by_last_row(vars, sink);
  start_uncovered(vars, options_.base_case, sink);
  // Only a.0 with a free c^0 lets an uncovered tuple pass for covered in the rows before the last.
  const bool needs_guard = options_.is_partial() && (options_.variant != Variant::a0 || !vars.has_base());
  if (options_.link == Link::ccu) use_rows_until_covered(vars, needs_guard, sink);
}

}  // namespace covsat::internal
