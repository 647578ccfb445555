#include "orchestrator/package/statistics.hpp"

#include <cmath>
#include <set>

#include "base/streams/checksum.hpp"

namespace covsat::internal {
namespace {

class Spread {
 public:
  void add(std::uint64_t value) {
    least_ = count_++ == 0 ? value : std::min(least_, value);
    most_ = std::max(most_, value);
    sum_ += value;
    squares_ += static_cast<double>(value) * static_cast<double>(value);
  }

  [[nodiscard]] std::uint64_t sum() const { return sum_; }

  [[nodiscard]] std::string json() const {
    const auto count = static_cast<double>(std::max<std::uint64_t>(1, count_));
    const double mean = static_cast<double>(sum_) / count;
    return fmt::format(R"({{"min": {}, "max": {}, "ave": {:.4f}, "stddev": {:.4f}}})", least_, most_, mean,
                       std::sqrt(std::max(0.0, squares_ / count - mean * mean)));
  }

 private:
  std::uint64_t count_ = 0;
  std::uint64_t least_ = 0;
  std::uint64_t most_ = 0;
  std::uint64_t sum_ = 0;
  double squares_ = 0;
};

class StatisticsSink final : public ClauseSink {
 public:
  using ClauseSink::ClauseSink;
  Spread hard_lengths;
  Spread soft_lengths;
  Spread weights;
  std::set<Weight> distinct_weights;

 private:
  void take_hard(Lits clauses) override {
    for_each_clause(clauses, [&](Lits clause) { hard_lengths.add(clause.size()); });
  }
  void take_soft(Weight weight, Lits clause) override {
    soft_lengths.add(clause.size());
    weights.add(weight);
    distinct_weights.insert(weight);
  }
};

}  // namespace

std::string statistics_comments(const FormulaText& text, const Stop& stop) {
  StatisticsSink sink(stop);
  pour(text.source, sink);
  Checksum clauses(Checksum::Kind::sha1);
  FormulaText{text.source, text.size, text.dialect}.print([&](std::string_view piece) { clauses.add(piece); }, stop);
  const FormulaSize& size = text.size;
  return fmt::format(R"(c{{
c "sha1sum": "{}",
c "nvars": {},
c "ncls": {},
c "total_lits": {},
c "nhards": {},
c "nhard_nlits": {},
c "nhard_len_stats": {},
c "nsofts": {},
c "nsoft_nlits": {},
c "nsoft_len_stats": {},
c "nsoft_wts": {},
c "soft_wt_stats": {}
c}}
)",
                     clauses.finish(), size.variables, size.clauses(), size.literals, size.hard_clauses,
                     sink.hard_lengths.sum(), sink.hard_lengths.json(), size.soft_clauses, sink.soft_lengths.sum(),
                     sink.soft_lengths.json(), sink.distinct_weights.size(), sink.weights.json());
}

}  // namespace covsat::internal
