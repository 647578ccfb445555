#include "solvers/portfolio/set_aside.hpp"

#include "base/combinations.hpp"
#include "base/text/text.hpp"
#include "check/suite/verifier.hpp"
#include "solvers/bounds/evidence.hpp"
#include "solvers/strategy/coverage/needless_rows.hpp"

namespace covsat::internal {
namespace {

/// Fewer rows slow no strategy down.
constexpr int kLeastRowsSetAside = 1000;
/// About a second. The rows that it does not reach stay in the search.
constexpr Work kWorkForSettingAside = 1'500'000'000;

/// The parameters that decide what a row covers.
std::vector<int> deciding_parameters(const Model& model) {
  std::vector<int> parameters = first_combination(model.size());
  std::erase_if(parameters, [&](int parameter) {
    return model.parameters[parameter].role != Role::input && !model.parameters[parameter].has_negative_value();
  });
  return parameters;
}

}  // namespace

std::optional<SetAside> SetAside::of(const Instance& whole, const Stop& stop) {
  const std::vector<RequiredRow>& required = whole.model().required_rows;
  if (count_of(required) < kLeastRowsSetAside) return std::nullopt;
  const std::vector<int> deciding = deciding_parameters(whole.model());
  std::vector<int> places;
  Suite settled;
  for (int place = 0; place < count_of(required); ++place) {
    const Row& cells = required[place].cells;
    if (std::ranges::any_of(deciding, [&](int parameter) { return cells[parameter] == kFree; })) continue;
    places.push_back(place);
    settled.push_back(cells);
  }
  const NeedlessRows needless = find_needless_rows(whole, settled, first_combination(count_of(settled)),
                                                   stop.within(stop.seconds_left() / 2), kWorkForSettingAside);
  if (count_of(needless.rows) < kLeastRowsSetAside) return std::nullopt;
  std::vector<char> is_aside(required.size());
  for (const int row : needless.rows) is_aside[places[row]] = 1;
  return SetAside(whole, std::move(is_aside), stop);
}

SetAside::SetAside(const Instance& whole, std::vector<char> is_aside, const Stop& stop)
    : is_aside_(std::move(is_aside)) {
  Model model = whole.model();
  std::vector<RequiredRow> required = std::exchange(model.required_rows, {});
  for (std::size_t place = 0; place < required.size(); ++place) {
    if (is_aside_[place] == 0) {
      model.required_rows.push_back(std::move(required[place]));
      continue;
    }
    Row& cells = rows_.emplace_back(std::move(required[place].cells));
    if (std::ranges::count(cells, kFree) == 0) continue;
    const std::optional<Row> filled =
        whole.oracle().witness(whole.network().symbols_of(cells), whole.oracle().any_row());
    if (!filled) throw Error(Fault::internal, "a required row breaks a constraint");
    std::copy_n(filled->begin(), cells.size(), cells.begin());
  }
  instance_ = std::make_unique<Instance>(std::move(model), whole.relations(), stop);
}

Suite SetAside::restore(Suite rest) const {
  rest = with_required_rows_first(instance_->model(), std::move(rest));
  Suite all;
  auto next = rest.begin();
  auto next_aside = rows_.begin();
  for (const char is_aside : is_aside_) all.push_back(is_aside != 0 ? Row(*next_aside++) : std::move(*next++));
  std::move(next, rest.end(), std::back_inserter(all));
  return all;
}

Bound SetAside::restore(const Bound& bound) const {
  const std::string argument =
      fmt::format("{}, beside {} that others make needless", bound.argument, counted(rows(), "required row"));
  // Evidence that counts the required rows holds for more of them too. Any other speaks of the smaller problem alone.
  if (!bound.evidence || bound.evidence->size() != 1 || !bound.evidence->front().counts_required_rows ||
      instance_->model().has_negative_values())
    return {bound.tests + rows(), argument};
  BoundPart part = bound.evidence->front();
  part.tests += rows();
  return bound_of(std::move(part), argument);
}

}  // namespace covsat::internal
