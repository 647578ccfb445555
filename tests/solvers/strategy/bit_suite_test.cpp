#include "solvers/strategy/coverage/bit_suite.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

using Reports = std::multimap<std::set<Symbol>, int>;

/// What a scan must report, found by trying every tuple on every row.
Reports scan_slowly(const RowIndex& rows, Symbol symbol, const Tuple& others, int strength) {
  std::vector<Tuple> tuples{{symbol}};
  for (const Symbol other : others) {
    for (std::size_t index = tuples.size(); index-- > 0;) {
      if (count_of(tuples[index]) < strength) tuples.emplace_back(Tuple(tuples[index])).push_back(other);
    }
  }
  Reports findings;
  for (const Tuple& tuple : tuples) {
    int holders = 0;
    for (int word = 0; word < rows.words(); ++word) holders += std::popcount(rows.holders(word, tuple));
    if (count_of(tuple) == strength && holders < 2)
      findings.emplace(std::set(tuple.begin(), tuple.end()), rows.first_holder(tuple));
  }
  return findings;
}

TEST(BitSuite, EveryInstructionSetCountsAlike) {
  for (const auto& [strength, columns, rows] : std::vector<std::array<int, 3>>{
           {1, 9, 5}, {2, 300, 30}, {2, 20, 150}, {3, 150, 70}, {3, 70, 400}, {4, 18, 700}, {6, 9, 200}}) {
    const Instance instance(uniform_model({{7, columns / 3}, {2, columns - columns / 3}}), strength);
    for (const Kernels& kernels : available_kernels()) {
      Random random(5);
      BitSuite bits(instance.network(), instance.relations(), kernels);
      Tuple last;
      while (bits.rows() < rows) {
        last = instance.holdings(instance.oracle().random_row(random));
        const int row = bits.add_row();
        for (const Symbol symbol : last) bits.put(row, symbol);
      }
      for (int round = 0; round < 3; ++round) {
        const Symbol symbol = round % 2 == 0 ? last.back() : last.front();
        std::erase(last, symbol);
        bits.take(rows - 1, symbol);
        Reports found;
        bits.scan<true>(rows - 1, symbol,
                        [&](Symbols tuple, int owner) { found.emplace(std::set(tuple.begin(), tuple.end()), owner); });
        ASSERT_TRUE(found == scan_slowly(bits.index(), symbol, last, strength)) << strength << " " << columns;
        ASSERT_EQ(bits.count_new(rows - 1, symbol), std::ranges::count(found, -1, &Reports::value_type::second));
      }
    }
  }
}

}  // namespace
}  // namespace covsat::internal::tests
