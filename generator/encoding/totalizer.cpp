#include "generator/encoding/totalizer.hpp"

namespace covsat::internal {
namespace {

constexpr int kBase = 8;
constexpr Weight kLongestSingleDigit = 40;  // a single digit propagates best, and is cheap up to here

}  // namespace

Totalizer::Totalizer(std::span<const Weighted> terms, Weight largest_bound, ClauseSink& sink) {
  Weight highest = largest_bound;
  for (; highest >= (digits_ == 1 ? kLongestSingleDigit : 2 * kBase); highest /= kBase) ++digits_;
  overflow_ = static_cast<int>(highest) + 1;
  total_ = terms.empty() ? Numeral(digits_, Digit(1)) : sum(terms, sink);
}

std::vector<int> Totalizer::digits_of(Weight weight) const {
  std::vector<int> digits;
  for (; count_of(digits) + 1 < digits_; weight /= kBase) digits.push_back(static_cast<int>(weight % kBase));
  digits.push_back(static_cast<int>(std::min(weight, static_cast<Weight>(overflow_))));
  return digits;
}

Totalizer::Numeral Totalizer::sum(std::span<const Weighted> terms, ClauseSink& sink) const {
  Numeral numeral;
  if (terms.size() == 1) {
    for (const int digit : digits_of(terms[0].weight))
      numeral.emplace_back(digit + 1).back() = digit > 0 ? terms[0].literal : 0;
    return numeral;
  }
  const Numeral left = sum(terms.first(terms.size() / 2), sink);
  const Numeral right = sum(terms.subspan(terms.size() / 2), sink);
  Lit carry = 0;
  for (int place = 0; place < digits_; ++place) {
    numeral.push_back(add_digits(left[place], right[place], place + 1 == digits_, carry, sink));
  }
  return numeral;
}

Totalizer::Digit Totalizer::add_digits(const Digit& left, const Digit& right, bool is_highest, Lit& carry,
                                       ClauseSink& sink) const {
  const Digit carried = carry == 0 ? Digit{0} : Digit{0, carry};
  const int most = count_of(left) + count_of(right) + count_of(carried) - 3;
  carry = !is_highest && most >= kBase ? sink.new_variable() : 0;
  Digit result(std::min(most, is_highest ? overflow_ : kBase - 1) + 1);
  Clause clause;
  const auto imply = [&](int total) {
    const int digit = is_highest ? std::min(total, overflow_) : total % kBase;
    const bool carries = !is_highest && total >= kBase;
    if (carries) {
      clause.push_back(carry);
      sink.hard(clause);
      clause.pop_back();
    }
    if (digit == 0) return;
    if (result[digit] == 0) result[digit] = sink.new_variable();
    clause.push_back(result[digit]);
    if (!carries && carry != 0) clause.push_back(carry);
    sink.hard(clause);
  };
  for (int first = 0; first < count_of(left); ++first) {
    for (int second = 0; second < count_of(right); ++second) {
      for (int third = 0; third < count_of(carried); ++third) {
        if ((first > 0 && left[first] == 0) || (second > 0 && right[second] == 0)) continue;
        clause = {-left[first], -right[second], -carried[third]};
        std::erase(clause, 0);
        imply(first + second + third);
      }
    }
  }
  return result;
}

void Totalizer::at_most(Weight bound, ClauseSink& sink) const {
  const std::vector<int> limit = digits_of(bound);
  Clause unless_lower_before;
  for (int place = digits_ - 1; place >= 0; --place) {
    const Digit& digit = total_[place];
    for (int value = limit[place] + 1; value < count_of(digit); ++value) {
      if (digit[value] == 0) continue;
      unless_lower_before.push_back(-digit[value]);
      sink.hard(unless_lower_before);
      unless_lower_before.pop_back();
    }
    if (limit[place] == 0) continue;
    if (limit[place] >= count_of(digit) || digit[limit[place]] == 0) return;  // this digit is always lower
    unless_lower_before.push_back(-digit[limit[place]]);
  }
}

std::vector<Lit> Totalizer::outputs() const {
  std::vector<Lit> literals;
  for (const Digit& digit : total_) literals.insert(literals.end(), digit.begin(), digit.end());
  std::erase(literals, 0);
  return literals;
}

}  // namespace covsat::internal
