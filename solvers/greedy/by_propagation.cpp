// Each row takes the value of the new column that covers most, and what is still uncovered goes into the first row with
// room for it.
#include "model/tuples/sweep.hpp"
#include "solvers/greedy/builders.hpp"
#include "solvers/strategy/coverage/bit_suite.hpp"
#include "solvers/strategy/coverage/rows.hpp"

namespace covsat::internal {
namespace {

/// The work for choosing values, over all columns. Past it only the largest columns steer, which costs few rows.
constexpr Work kWorkForChoices = 6'000'000'000;
/// The share of the time left that choosing values may take. Covering what it leaves takes the rest.
constexpr double kShareOfTimeForChoices = 0.25;
/// Limits on each try to fit a tuple into a row by SAT, and on all such tries. Giving up only costs a row.
constexpr int kConflictsToFitTuple = 100;
constexpr Work kWorkToFitTuples = 200'000'000;
/// With more parameters, making each new row random would take most of the time.
constexpr int kMostParametersForRandomRows = 200;

class Greedy {
 public:
  explicit Greedy(const BuildJob& job)
      : instance_(job.instance), stop_(job.stop), random_(job.seed), bits_(network_, job.relations) {
    for (Symbol symbol = 0; symbol < network_.symbols(); ++symbol) {
      if (oracle_.is_live(symbol)) live_.push_back(symbol);
    }
    for (const Relation& relation : job.relations) columns_left_ += count_of(relation.columns);
  }

  Suite build(const Suite& start) {
    for (const RequiredRow& required : instance_.model().required_rows) add_row(network_.symbols_of(required.cells));
    for (const Row& row : start) add_what_fits(network_.symbols_of(row));
    for (const Relation& relation : bits_.relations()) {
      Sweep sweep(instance_, relation, bits_.index(), stop_, [&](Symbols tuple, int row) {
        if (row < 0) cover(tuple);
      });
      for (int place = relation.strength - 1; place < count_of(relation.columns); ++place) {
        extend_rows(relation.columns[place]);
        sweep.column(place);
      }
    }
    if (rows_.empty()) add_row({});
    Suite suite;
    for (PartialRow& row : rows_) suite.push_back(std::move(row.witness));
    return without_helpers(network_, std::move(suite));
  }

  [[nodiscard]] Work work() const {
    return bits_.work() + 16 * repairer_.work() + as_work(3 * instance_.count_live_tuples(bits_.relations())) +
           Work{bits_.rows()} * 150 * network_.columns();
  }

 private:
  struct PartialRow {
    Domains domains;
    Row witness;  // a valid row within the domains
    Tuple chosen = {};
  };

  void hold_if_settled(int row, int column) {
    if (column >= network_.parameters() || !bits_.has_column(column)) return;
    const int value = fixed_value(network_, rows_[row].domains, column);
    if (value != kFree) bits_.put(row, network_.symbol(column, value));
  }

  /// A random row takes a repair for each parameter, so on a large model the last row stands in for it.
  Row varied_row() {
    if (rows_.empty() || network_.parameters() <= kMostParametersForRandomRows) return oracle_.random_row(random_);
    Row row = rows_.back().witness;
    for (int column = 0; column < network_.parameters(); ++column) {
      if (!network_.is_constrained(column)) row[column] = random_.below(network_.size(column));
    }
    return row;
  }

  void add_row(Symbols symbols) {
    const std::optional<Row> witness = oracle_.witness(symbols, varied_row());
    if (!witness) throw Error(Fault::internal, "an allowed tuple has no row");
    rows_.push_back({oracle_.domains(), *witness});
    possible_.add(live_);
    const int row = bits_.add_row();
    for (const int column : bits_.columns()) hold_if_settled(row, column);
    place(row, symbols);
  }

  void add_what_fits(const Tuple& symbols) {
    if (symbols.empty()) return;
    add_row({});
    for (const Symbol& symbol : symbols) place(bits_.rows() - 1, {&symbol, 1});
  }

  /// Moves the witness to one that holds the symbols, which the domains already do.
  bool find_witness(PartialRow& row, Symbols symbols) {
    if (repairer_.force(row.witness, row.domains, symbols, random_)) return true;
    if (sat_credit_ <= 0) return false;
    Tuple all = row.chosen;
    all.insert(all.end(), symbols.begin(), symbols.end());
    const Work before = oracle_.work();
    std::optional<Row> solved = oracle_.solve(all, row.witness, kConflictsToFitTuple);
    sat_credit_ -= oracle_.work() - before;
    if (solved) row.witness = std::move(*solved);
    return solved.has_value();
  }

  bool place(int index, Symbols symbols) {
    PartialRow& row = rows_[index];
    if (!propagator_.assign(row.domains, symbols) || !find_witness(row, symbols)) {
      propagator_.undo(row.domains);
      return false;
    }
    for (const Symbol symbol : symbols) {
      if (network_.is_constrained(network_.column_of(symbol))) row.chosen.push_back(symbol);
    }
    int last_column = -1;
    for (const Symbol removed : propagator_.removed()) {
      possible_.clear(index, removed);
      if (std::exchange(last_column, network_.column_of(removed)) != network_.column_of(removed))
        hold_if_settled(index, last_column);
    }
    return true;
  }

  void cover(Symbols tuple) {
    if (!oracle_.allows(tuple) || bits_.index().covers(tuple)) return;
    // Rows that already hold part of the tuple give up the least freedom for it.
    for (const bool shares_a_symbol : {true, false}) {
      for (int word = 0; word < possible_.words(); ++word) {
        Word sharing = 0;
        for (const Symbol symbol : tuple) sharing |= bits_.index().line(word)[symbol];
        for (Word rows = possible_.holders(word, tuple) & (shares_a_symbol ? sharing : ~sharing); rows != 0;
             rows &= rows - 1) {
          if (place(word * kWordBits + std::countr_zero(rows), tuple)) return;
        }
      }
    }
    add_row(tuple);
  }

  void extend_row(int row, int column) {
    const int size = network_.size(column);
    const int first = random_.below(size);
    options_.clear();
    for (int tried = 0; tried < size; ++tried) {
      const Symbol symbol = network_.symbol(column, (first + tried) % size);
      if (!network_.is_possible(rows_[row].domains, symbol)) continue;
      const std::int64_t gain = partners_ == 0 ? 1 : bits_.count_new(row, symbol, partners_);
      // An estimate of nothing may miss tuples, so only a full count leaves the cell free.
      if (gain > 0 || partners_ < count_of(bits_.columns())) options_.emplace_back(gain, symbol);
    }
    while (!options_.empty()) {
      const auto best = std::ranges::max_element(options_, {}, &std::pair<std::int64_t, Symbol>::first);
      if (place(row, {&best->second, 1})) return;
      options_.erase(best);
    }
  }

  void extend_rows(int column) {
    const bool may_hurry = bits_.relations()[0].strength > 2;  // below, choosing values is the least of the work
    const Work before = bits_.work();
    for (int row = 0; row < bits_.rows(); ++row) {
      stop_.throw_if_cancelled();
      if (may_hurry && row % kWordBits == 0 && (stop_.due() || bits_.work() > 2 * kWorkForChoices)) partners_ = 0;
      if (fixed_value(network_, rows_[row].domains, column) == kFree) extend_row(row, column);
    }
    if (!may_hurry) return;
    const double allowance = std::min(static_cast<double>(kWorkForChoices - bits_.work()),
                                      stop_.seconds_left() * kWorkPerSecond * kShareOfTimeForChoices);
    const auto spent = static_cast<double>(bits_.work() - before);
    ++columns_done_;
    if (spent * --columns_left_ > allowance && partners_ > 1 && spent > 0) {
      partners_ = std::max(1, static_cast<int>(std::min(partners_, columns_done_) * std::max(0.0, allowance) /
                                               (spent * columns_left_ + 1)));
    }
  }

  const Instance& instance_;
  const Network& network_ = instance_.network();
  Oracle& oracle_ = instance_.oracle();
  const Stop& stop_;
  Random random_;
  BitSuite bits_;
  RowIndex possible_{network_.symbols()};  // the rows that may still take each symbol
  Propagator propagator_{network_};
  Repairer repairer_{network_};
  Tuple live_;
  std::vector<PartialRow> rows_;
  std::vector<std::pair<std::int64_t, Symbol>> options_;
  int partners_ = BitSuite::kAllPartners;
  int columns_done_ = 0;
  int columns_left_ = 0;
  Work sat_credit_ = kWorkToFitTuples;
};

}  // namespace

Built build_by_propagation(const BuildJob& job) {
  const Work oracle_work = job.instance.oracle().work();
  Greedy greedy(job);
  Suite rows = greedy.build(job.start);
  return {std::move(rows), greedy.work() + job.instance.oracle().work() - oracle_work};
}

}  // namespace covsat::internal
