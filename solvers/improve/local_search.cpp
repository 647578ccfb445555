#include "improve/local_search.hpp"

#include <numeric>

#include "tuples/sweep.hpp"

namespace covsat::solvers {
namespace {

constexpr int kTabuSteps = 3;
constexpr int kStepsPerForcing = 16;
constexpr int kCheapestRowsForced = 4;
constexpr int kBlockedRowsForced = 2;
/// A losing change of many cells uncovers too much to mend, so it is rarely made. Weights soon make it a gain.
constexpr int kOddsOfWideLoss = 200;
/// Weights grow at one step in so many. Large domains do best with almost none, tight constraints with a lot.
constexpr std::array kPaces{300, 1, 1, 20, 20};

/// Those of `rows` that hold all of the tuple but the symbol at one position.
inline Word holders_but(const Word* line, Symbols tuple, int position, Word rows) {
  if (tuple.size() == 2) return rows & line[tuple[1 - position]];
  for (int other = 0; other < count_of(tuple); ++other) rows &= line[tuple[other]] | (other == position ? ~Word{0} : 0);
  return rows;
}

}  // namespace

LocalSearch::LocalSearch(const Instance& instance, std::vector<Family> families, Oracle& oracle, std::uint64_t seed)
    : instance_(instance),
      network_(instance.network()),
      oracle_(oracle),
      random_(seed),
      coverage_(network_, std::move(families)),
      repairer_(network_),
      domains_(instance, oracle),
      place_in_target_(network_.symbols(), -1),
      excluded_(network_.symbols()),
      counted_at_(network_.symbols()) {}

bool LocalSearch::load(Suite rows, const Stop& stop) {
  rows_ = with_helpers(network_, oracle_, std::move(rows));
  changed_at_.assign(at(count_of(rows_), network_.parameters()), -kTabuSteps - 1);
  gains_.assign(rows_.size(), 0);
  const Work before = work();
  if (!coverage_.load(rows_, stop)) rows_.clear();
  load_work_ = work() - before;
  if (epoch_end_ == 0) begin_epoch();
  return !rows_.empty();
}

void LocalSearch::begin_epoch() {
  constexpr Work kLoadsPerEpoch = 12;
  constexpr Work kShortest = 1'000'000;
  epoch_end_ = work() + std::max({kShortest, kLoadsPerEpoch * load_work_, work() / 4});
  rows_at_epoch_ = count_of(rows_);
}

/// After an epoch without a smaller suite, takes the next pace, and after the last starts afresh.
void LocalSearch::end_epoch(const Stop& stop) {
  const bool has_gained = count_of(rows_) < rows_at_epoch_;
  if (!has_gained) pace_ = (pace_ + 1) % kPaces.size();
  if (((!has_gained && pace_ == 0) || coverage_.is_bloated()) && !coverage_.forget_weights(rows_, stop)) rows_.clear();
  begin_epoch();
}

void LocalSearch::start_from(Suite rows, const std::vector<int>& settled, const Stop& stop) {
  constexpr int kStepsPerTuple = 4;
  if (!load(std::move(rows), stop)) return;
  pace_ = 1;
  for (const Family& family : coverage_.bits().families()) {
    Sweep(instance_, family, coverage_.bits().index(), stop, [&](Symbols tuple, int row) {
      if (row < 0 && oracle_.allows(tuple)) coverage_.open(tuple);
      work_ += row < 0 ? 40 : 3;
    }).all();
  }
  thaw_ = steps_ + kStepsPerTuple * (std::int64_t{coverage_.uncovered()} + 100);
  for (int row = 0; row < count_of(rows_); ++row) {
    for (const int column : settled) changed_at(row, column) = thaw_;
  }
}

void LocalSearch::complete(Work amount, Incumbent& incumbent, const Stop& stop) {
  constexpr Work kWorkBetweenChecks = 200'000;
  const Work end = work() + amount;
  work_ += 1000;
  while (!rows_.empty() && coverage_.uncovered() > 0 && work() < end && count_of(rows_) < incumbent.size() &&
         !incumbent.is_settled() && !stop.due()) {
    for (const Work check = std::min(end, work() + kWorkBetweenChecks); coverage_.uncovered() > 0 && work() < check;)
      step();
  }
  if (!rows_.empty() && coverage_.uncovered() == 0 && count_of(rows_) < incumbent.size())
    incumbent.offer(without_helpers(network_, rows_));
}

void LocalSearch::run(Work amount, Incumbent& incumbent, const Stop& stop) {
  for (const Work end = work() + amount; work() < end && !incumbent.is_settled() && !stop.due();) {
    if (!rows_.empty() && (work() >= epoch_end_ || coverage_.is_bloated())) end_epoch(stop);
    const bool is_behind =
        count_of(rows_) > incumbent.size() || (count_of(rows_) == incumbent.size() && coverage_.uncovered() > 0);
    if ((rows_.empty() || is_behind) && !load(incumbent.suite(), stop)) return;
    if (coverage_.uncovered() == 0 && !drop_row()) work_ += amount;  // only required rows are left
    complete(std::min(end, epoch_end_) - work(), incumbent, stop);
  }
}

bool LocalSearch::drop_row() {
  const int last = count_of(rows_) - 1;
  if (last < std::max(1, domains_.required_rows())) return false;
  int dropped = last;
  Score least = std::numeric_limits<Score>::max();
  for (int row = last; row >= domains_.required_rows() && least > 0; --row) {
    const std::span<const Score> losses = coverage_.losses(row);
    const Score loss = std::accumulate(losses.begin(), losses.end(), Score{0});
    if (loss < least) dropped = row;
    least = std::min(least, loss);
  }
  coverage_.remove_row(dropped, rows_[dropped], rows_[last]);
  for (int column = 0; column < network_.parameters(); ++column) changed_at(dropped, column) = changed_at(last, column);
  std::swap(rows_[dropped], rows_[last]);
  rows_.pop_back();
  work_ += Work{last} * (network_.columns() + 50);
  return true;
}

void LocalSearch::step() {
  ++steps_;
  const Symbols target = coverage_.uncovered(random_.below(coverage_.uncovered()));
  target_.assign(target.begin(), target.end());
  best_.row = -1;
  find_near_rows();
  consider_single_cells();

  const bool is_stuck = best_.row < 0 || best_.is_wide;
  if (best_.row < 0 || random_.one_in(kStepsPerForcing)) consider_cheapest_rows();
  if (best_.row < 0) consider_forcing(random_.below(count_of(rows_)));
  if (best_.row < 0 && steps_ > thaw_ && 4 * solver_work_ < work()) consider_solving(random_.below(count_of(rows_)));
  const bool moves = best_.row >= 0 && (best_.score >= 0 || !best_.is_wide || random_.one_in(kOddsOfWideLoss));
  if (moves) make_move();
  if ((!moves && is_stuck) || (best_.score <= 0 && random_.one_in(kPaces[pace_]))) coverage_.raise_uncovered_weights();
  work_ += 200 + 4 * Work{coverage_.uncovered()};
}

/// Finds the rows that differ from the target in one cell, and the weight that each would gain by that change.
void LocalSearch::find_near_rows() {
  const RowIndex& index = coverage_.bits().index();
  const int words = index.words();
  const int length = count_of(target_);
  near_rows_.resize(at(length, words));
  for (int place = 0; place < length; ++place) {
    place_in_target_[target_[place]] = place;
    for (int word = 0; word < words; ++word)
      near_rows_[at(place, words, word)] = holders_but(index.line(word), target_, place, index.holders(word, {}));
  }
  // Gathered without a branch first, since which tuples share a symbol with the target is anyone's guess.
  const int uncovered = coverage_.uncovered();
  if (sharing_.size() <= at(uncovered, length)) sharing_.resize(at(2 * uncovered, length));
  const int* place_in_target = place_in_target_.data();
  std::pair<int, int>* end = sharing_.data();
  for (int open = 0; open < uncovered; ++open) {
    const Symbols tuple = coverage_.uncovered(open);
    for (int position = 0; position < count_of(tuple); ++position) {
      *end = {open, position};
      end += place_in_target[tuple[position]] >= 0 ? 1 : 0;
    }
  }
  for (const auto& [open, position] : std::span(sharing_.data(), end)) {
    const Symbols tuple = coverage_.uncovered(open);
    const Word* near = &near_rows_[at(place_in_target[tuple[position]], words)];
    const Score weight = coverage_.weight(open);
    for (int word = 0; word < words; ++word) {
      for_each_bit(holders_but(index.line(word), tuple, position, near[word]), word,
                   [&](int row) { gains_[row] += weight; });
    }
  }
  work_ += (end - sharing_.data()) * (14 + 8 * Work{words});
  for (const Symbol symbol : target_) place_in_target_[symbol] = -1;
}

void LocalSearch::consider_single_cells() {
  const auto words = static_cast<std::size_t>(coverage_.bits().index().words());
  constexpr Score kNoMove = std::numeric_limits<Score>::min();
  constexpr Score kAges = 1 << 20;
  // Score and age make one rank, so that the best is found without branches. Only that one is tested for validity.
  candidates_.resize(rows_.size() + 1);
  Candidate* end = candidates_.data();
  for (std::size_t place = 0; place < target_.size(); ++place) {
    const int column = network_.column_of(target_[place]);
    for_each_bit(std::span<const Word>(near_rows_).subspan(place * words, words), [&](int row) {
      const Score score = std::exchange(gains_[row], 0) - coverage_.losses(row)[column];
      const std::int64_t rest = steps_ - changed_at(row, column);
      *end = {score * kAges + std::min(rest, kAges - 1), row, target_[place]};
      end += rest > kTabuSteps ? 1 : 0;
    });
  }
  work_ += 8 * (end - candidates_.data());
  for (int blocked = 0; end != candidates_.data(); ++blocked) {
    Candidate* chosen = candidates_.data();
    Score highest = kNoMove;
    for (Candidate* next = chosen; next != end; ++next) {
      chosen = next->rank > highest ? next : chosen;
      highest = std::max(highest, next->rank);
    }
    const auto [rank, row, symbol] = std::exchange(*chosen, *--end);
    const int column = network_.column_of(symbol);
    const Score score = rank >> std::countr_zero(static_cast<Word>(kAges));
    if (!best_.loses_to(score, changed_at(row, column))) return;
    if (!network_.is_possible(domains_[row], symbol)) continue;
    if (repairer_.stays_valid(rows_[row], column, network_.value_of(symbol))) {
      best_.score = score;
      best_.age = changed_at(row, column);
      best_.row = row;
      best_.is_wide = false;
      best_.cells.assign(1, {column, network_.value_of(symbol)});
      return;
    }
    if (blocked < kBlockedRowsForced) consider_forcing(row);
  }
}

const Tuple& LocalSearch::excluded_by(Symbol symbol) {
  Tuple& excluded = excluded_[symbol];
  if (!excluded.empty()) return excluded;
  for_each_bit(oracle_.excluded_by(symbol), [&](Symbol other) {
    if (coverage_.bits().has_column(network_.column_of(other))) excluded.push_back(other);
  });
  return excluded;
}

/// Forces the target into the rows that lose least by giving up the symbols it is known to exclude.
void LocalSearch::consider_cheapest_rows() {
  constexpr Score kBarred = std::numeric_limits<Score>::max() / 2;
  const RowIndex& index = coverage_.bits().index();
  costs_.assign(rows_.size(), 0);
  for (const Symbol symbol : target_) {
    for (const Symbol other : excluded_by(symbol)) {
      if (std::exchange(counted_at_[other], steps_) == steps_) continue;
      const int column = network_.column_of(other);
      for (int word = 0; word < index.words(); ++word) {
        for_each_bit(index.line(word)[other], word, [&](int row) {
          const bool is_tabu = steps_ - changed_at(row, column) <= kTabuSteps;
          costs_[row] = is_tabu ? kBarred : costs_[row] + coverage_.losses(row)[column];
          work_ += 3;
        });
      }
    }
  }
  for (int tried = 0; tried < kCheapestRowsForced; ++tried) {
    const auto cheapest = std::ranges::min_element(costs_);
    if (*cheapest >= kBarred) return;
    *cheapest = kBarred;
    consider_forcing(static_cast<int>(cheapest - costs_.begin()));
  }
}

void LocalSearch::consider_forcing(int row) {
  work_ += 150;
  if (!repairer_.force(rows_[row], domains_[row], target_, random_, coverage_.losses(row))) return;
  consider_changes(row, repairer_.changes());
  repairer_.undo(rows_[row]);
}

void LocalSearch::consider_solving(int row) {
  constexpr int kConflicts = 200;
  Tuple symbols =
      row < domains_.required_rows() ? network_.symbols_of(instance_.model().required_rows[row].cells) : Tuple{};
  symbols.insert(symbols.end(), target_.begin(), target_.end());
  const Work before = oracle_.work();
  std::optional<Row> other = oracle_.solve(symbols, rows_[row], kConflicts);
  solver_work_ += oracle_.work() - before;
  work_ += oracle_.work() - before;
  if (!other) return;
  std::vector<Repairer::Change> changes;
  for (int column = 0; column < network_.columns(); ++column) {
    if ((*other)[column] != rows_[row][column]) changes.push_back({column, rows_[row][column]});
  }
  std::swap(rows_[row], *other);
  consider_changes(row, changes);
  std::swap(rows_[row], *other);
}

/// Scores a row that has been changed in `rows_` but not in `coverage_`.
void LocalSearch::consider_changes(int row, const std::vector<Repairer::Change>& changes) {
  const Row& cells = rows_[row];
  Score summed_loss = 0;
  Score greatest_loss = 0;
  std::int64_t age = std::numeric_limits<std::int64_t>::min();
  leaving_.clear();
  work_ += 40 * std::ssize(changes);
  for (const Repairer::Change& change : changes) {
    if (change.column >= network_.parameters() || !coverage_.bits().has_column(change.column)) continue;
    leaving_.push_back(network_.symbol(change.column, change.before));
    summed_loss += coverage_.losses(row)[change.column];
    greatest_loss = std::max(greatest_loss, coverage_.losses(row)[change.column]);
    age = std::max(age, changed_at(row, change.column));
  }
  if (steps_ - age <= kTabuSteps) return;
  Score gain = 0;
  const auto is_held = [&](Symbol symbol) { return cells[network_.column_of(symbol)] == network_.value_of(symbol); };
  for (int open = 0; open < coverage_.uncovered(); ++open) {
    if (std::ranges::all_of(coverage_.uncovered(open), is_held)) gain += coverage_.weight(open);
  }
  work_ += 7 * Work{coverage_.uncovered()};
  // The sum counts a tuple once for each of its cells that changes, so the true loss lies between these two.
  const int strength = coverage_.bits().families()[0].strength;
  if (!best_.loses_to(gain - std::max(greatest_loss, summed_loss / strength), age)) return;
  const Score loss = summed_loss > greatest_loss && strength <= 2 ? coverage_.joint_loss(row, leaving_) : summed_loss;
  if (!best_.loses_to(gain - loss, age)) return;
  best_.score = gain - loss;
  best_.age = age;
  best_.row = row;
  best_.is_wide = leaving_.size() > 1;
  best_.cells.clear();
  for (const Repairer::Change& change : changes) best_.cells.emplace_back(change.column, cells[change.column]);
}

void LocalSearch::make_move() {
  Row& cells = rows_[best_.row];
  const auto counts = [&](int column) { return column < network_.parameters() && coverage_.bits().has_column(column); };
  for (const auto& [column, value] : best_.cells) {
    if (counts(column)) coverage_.clear(best_.row, network_.symbol(column, cells[column]));
    cells[column] = value;
  }
  for (const auto& [column, value] : best_.cells) {
    if (!counts(column)) continue;
    coverage_.set(best_.row, network_.symbol(column, value));
    changed_at(best_.row, column) = steps_;
  }
}

}  // namespace covsat::solvers
