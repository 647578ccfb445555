#include "model/clauses/network.hpp"

#include <cassert>
#include <numeric>

namespace covsat::internal {

int Network::add_column(int size) {
  const int column = columns();
  first_symbol_.push_back(first_symbol_.back() + size);
  first_word_.push_back(first_word_.back() + words_for(size));
  column_of_.insert(column_of_.end(), size, column);
  return column;
}

void Network::add_literal(int column, const Bits& values) {
  assert(count_of(values) == words(column));
  literals_.push_back({column, count_of(sets_)});
  sets_.insert(sets_.end(), values.begin(), values.end());
}

void Network::end_clause(int origin) {
  first_literal_.push_back(count_of(literals_));
  origin_.push_back(origin);
}

void Network::finish(int parameters) {
  assert(first_literal_.back() == count_of(literals_));  // no clause is left open
  parameters_ = parameters;
  on_taking_.resize(symbols());
  on_leaving_.resize(symbols());
  for (int index = 0; index < clauses(); ++index) index_clause(index);
  find_components();
}

void Network::index_clause(int clause) {
  // Each literal is listed under the values it holds or under the others, whichever are fewer. But a column
  // leaves all its values save one at once, so a long list under each of them would make that quadratic.
  constexpr int kMostListedOnLeaving = 32;
  for (const Literal& literal : this->clause(clause)) {
    const Symbol first = symbol(literal.column);
    const int held = count_bits(values(literal));
    if ((held <= kMostListedOnLeaving ? 2 : kMostListedOnLeaving) * held < size(literal.column)) {
      for_each_bit(values(literal), [&](int value) { on_leaving_[first + value].push_back(clause); });
      continue;
    }
    Bits others = first_bits(size(literal.column));
    for (int word = 0; word < count_of(others); ++word) others[word] &= ~values(literal)[word];
    for_each_bit(others, [&](int value) { on_taking_[first + value].push_back(clause); });
  }
}

void Network::find_components() {
  std::vector<int> parent(columns());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int column) {
    while (parent[column] != column) column = parent[column] = parent[parent[column]];
    return column;
  };
  for (int index = 0; index < clauses(); ++index) {
    for (const Literal& literal : clause(index)) parent[root(literal.column)] = root(clause(index)[0].column);
  }
  for (const Inequality& inequality : inequalities) {
    for (const Inequality::Item& item : inequality.items) parent[root(item.column)] = root(inequality.items[0].column);
  }
  component_.assign(columns(), -1);
  for (const Inequality& inequality : inequalities) {
    for (const Inequality::Item& item : inequality.items) component_[item.column] = root(item.column);
  }
  for (const Symbol blank : blanks) component_[column_of(blank)] = root(column_of(blank));
  for (const Literal& literal : literals_) component_[literal.column] = root(literal.column);
}

std::vector<Symbol> Network::symbols_of(const Row& row) const {
  std::vector<Symbol> found;
  for (int column = 0; column < count_of(row); ++column) {
    if (row[column] != kFree) found.push_back(symbol(column, row[column]));
  }
  return found;
}

bool Network::is_satisfied_by(const Row& row) const {
  const auto is_true = [&](const Literal& literal) { return holds(literal, row[literal.column]); };
  for (int index = 0; index < clauses(); ++index) {
    if (std::ranges::none_of(clause(index), is_true)) return false;
  }
  return std::ranges::all_of(inequalities, [&](const Inequality& inequality) { return inequality.excess(row) <= 0; });
}

Domains Network::full_domains() const {
  Domains domains;
  for (int column = 0; column < columns(); ++column) {
    const Bits all = first_bits(size(column));
    domains.insert(domains.end(), all.begin(), all.end());
  }
  return domains;
}

}  // namespace covsat::internal
