#include "solvers/local/move_finder.hpp"

namespace covsat::internal {
namespace {

/// Moves of many cells cost ten times more, so where one of a single cell exists they are tried at one step in so many.
/// On feature models they do most of the work.
constexpr int kStepsPerForcing = 16;
constexpr int kStepsPerForcingUnderManyRules = 2;
/// A tuple is forced into so many of the rows that lose least, and of those where a rule blocks the single cell. Each
/// costs a repair, and the best move is nearly always among the first.
constexpr int kCheapestRowsForced = 4;
constexpr int kBlockedRowsForced = 2;
/// A move by SAT is given up after so many conflicts, since the next step may have an easier row.
constexpr int kConflictsPerMove = 200;

/// Those of `rows` that hold all of the tuple but the symbol at one position.
inline Word holders_but(const Word* line, Symbols tuple, int position, Word rows) {
  if (tuple.size() == 2) return rows & line[tuple[1 - position]];
  for (int other = 0; other < count_of(tuple); ++other) rows &= line[tuple[other]] | (other == position ? ~Word{0} : 0);
  return rows;
}

}  // namespace

MoveFinder::MoveFinder(const Instance& instance, WorkingSuite& suite, Random& random, SearchStyle style)
    : instance_(instance),
      network_(instance.network()),
      oracle_(instance.oracle()),
      suite_(suite),
      coverage_(suite.coverage),
      random_(random),
      steps_per_forcing_(style == SearchStyle::few_rules ? kStepsPerForcing : kStepsPerForcingUnderManyRules),
      repairer_(network_),
      domains_(instance),
      place_in_target_(network_.symbols(), -1),
      excluded_(network_.symbols()),
      counted_at_(network_.symbols()) {}

const Move& MoveFinder::best_move_covering(Symbols tuple, bool may_solve) {
  target_.assign(tuple.begin(), tuple.end());
  gains_.resize(suite_.rows.size());
  best_.row = -1;
  best_.gain = 0;
  find_near_rows();
  consider_single_cells();
  was_blocked_ = !best_.exists() || best_.is_wide;
  if (!best_.exists() || random_.one_in(steps_per_forcing_)) consider_cheapest_rows();
  if (!best_.exists()) consider_forcing(random_.below(suite_.size()));
  if (!best_.exists() && may_solve) consider_solving(random_.below(suite_.size()));
  return best_;
}

/// Finds the rows that differ from the target in one cell, and the weight that each would gain by that change.
void MoveFinder::find_near_rows() {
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

void MoveFinder::consider_single_cells() {
  const auto words = static_cast<std::size_t>(coverage_.bits().index().words());
  constexpr Score kNoMove = std::numeric_limits<Score>::min();
  constexpr Score kAges = 1 << 20;
  // Score and age make one rank, so that the best is found without branches. Only that one is tested for validity.
  candidates_.resize(suite_.rows.size() + 1);
  Candidate* end = candidates_.data();
  for (std::size_t place = 0; place < target_.size(); ++place) {
    const int column = network_.column_of(target_[place]);
    for_each_bit(std::span<const Word>(near_rows_).subspan(place * words, words), [&](int row) {
      const Score score = std::exchange(gains_[row], 0) - coverage_.losses(row)[column];
      const std::int64_t rest = suite_.step - suite_.changed_at(row, column);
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
    if (!best_.loses_to(score, suite_.changed_at(row, column))) return;
    if (!network_.is_possible(domains_[row], symbol)) continue;
    if (repairer_.stays_valid(suite_.rows[row], column, network_.value_of(symbol))) {
      best_.gain = score;
      best_.changed_at = suite_.changed_at(row, column);
      best_.row = row;
      best_.is_wide = false;
      best_.cells.assign(1, {column, network_.value_of(symbol)});
      return;
    }
    if (blocked < kBlockedRowsForced) consider_forcing(row);
  }
}

const Tuple& MoveFinder::excluded_by(Symbol symbol) {
  Tuple& excluded = excluded_[symbol];
  if (!excluded.empty()) return excluded;
  for_each_bit(oracle_.excluded_by(symbol), [&](Symbol other) {
    if (coverage_.bits().has_column(network_.column_of(other))) excluded.push_back(other);
  });
  return excluded;
}

/// Forces the target into the rows that lose least by giving up the symbols it is known to exclude.
void MoveFinder::consider_cheapest_rows() {
  constexpr Score kBarred = std::numeric_limits<Score>::max() / 2;
  const RowIndex& index = coverage_.bits().index();
  const Work work_per_cell = at(suite_.size(), network_.parameters()) > 100'000 ? 12 : 3;  // past the cache
  costs_.assign(suite_.rows.size(), 0);
  for (const Symbol symbol : target_) {
    for (const Symbol other : excluded_by(symbol)) {
      if (std::exchange(counted_at_[other], suite_.step) == suite_.step) continue;
      const int column = network_.column_of(other);
      work_ += 3 * Work{index.words() - 1};
      for (int word = 0; word < index.words(); ++word) {
        for_each_bit(index.line(word)[other], word, [&](int row) {
          const bool is_tabu = suite_.step - suite_.changed_at(row, column) <= kTabuSteps;
          costs_[row] = is_tabu ? kBarred : costs_[row] + coverage_.losses(row)[column];
          work_ += work_per_cell;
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

void MoveFinder::consider_forcing(int row) {
  work_ += 150;
  if (!repairer_.force(suite_.rows[row], domains_[row], target_, random_, coverage_.losses(row))) return;
  consider_changes(row, repairer_.changes());
  repairer_.undo(suite_.rows[row]);
}

void MoveFinder::consider_solving(int row) {
  Tuple symbols =
      row < domains_.required_rows() ? network_.symbols_of(instance_.model().required_rows[row].cells) : Tuple{};
  symbols.insert(symbols.end(), target_.begin(), target_.end());
  const Work before = oracle_.work();
  std::optional<Row> other = oracle_.solve(symbols, suite_.rows[row], kConflictsPerMove);
  solver_work_ += oracle_.work() - before;
  if (!other) return;
  std::vector<Repairer::Change> changes;
  for (int column = 0; column < network_.columns(); ++column) {
    if ((*other)[column] != suite_.rows[row][column]) changes.push_back({column, suite_.rows[row][column]});
  }
  std::swap(suite_.rows[row], *other);
  consider_changes(row, changes);
  std::swap(suite_.rows[row], *other);
}

/// Scores a row that has been changed in `suite_.rows` but not in `coverage_`.
void MoveFinder::consider_changes(int row, const std::vector<Repairer::Change>& changes) {
  const Row& cells = suite_.rows[row];
  Score summed_loss = 0;
  Score greatest_loss = 0;
  std::int64_t changed_at = std::numeric_limits<std::int64_t>::min();
  leaving_.clear();
  work_ += 40 * std::ssize(changes);
  for (const Repairer::Change& change : changes) {
    if (!suite_.is_in_tuples(change.column)) continue;
    leaving_.push_back(network_.symbol(change.column, change.before));
    summed_loss += coverage_.losses(row)[change.column];
    greatest_loss = std::max(greatest_loss, coverage_.losses(row)[change.column]);
    changed_at = std::max(changed_at, suite_.changed_at(row, change.column));
  }
  if (suite_.step - changed_at <= kTabuSteps) return;
  Score gain = 0;
  const auto is_held = [&](Symbol symbol) { return cells[network_.column_of(symbol)] == network_.value_of(symbol); };
  for (int open = 0; open < coverage_.uncovered(); ++open) {
    if (std::ranges::all_of(coverage_.uncovered(open), is_held)) gain += coverage_.weight(open);
  }
  work_ += 7 * Work{coverage_.uncovered()};
  // The sum counts a tuple once for each of its cells that changes, so the true loss lies between these two.
  const int strength = coverage_.bits().relations()[0].strength;
  if (!best_.loses_to(gain - std::max(greatest_loss, summed_loss / strength), changed_at)) return;
  const Score loss = summed_loss > greatest_loss && strength <= 2 ? coverage_.joint_loss(row, leaving_) : summed_loss;
  if (!best_.loses_to(gain - loss, changed_at)) return;
  best_.gain = gain - loss;
  best_.changed_at = changed_at;
  best_.row = row;
  best_.is_wide = leaving_.size() > 1;
  best_.cells.clear();
  for (const Repairer::Change& change : changes) best_.cells.emplace_back(change.column, cells[change.column]);
}

}  // namespace covsat::internal
