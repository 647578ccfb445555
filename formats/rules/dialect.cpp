#include "formats/rules/dialect.hpp"

#include <array>

namespace covsat::internal {
namespace {

RuleDialect make_dialect(Language language) {
  using enum Operator;
  constexpr int kEquality = RuleDialect::kComparison;
  const bool is_like_ctwedge = language == Language::ctwedge || language == Language::yaml;
  const int order = is_like_ctwedge ? kEquality + 1 : kEquality;
  RuleDialect dialect{{{{"<"}, order, less},
                       {{"<="}, order, at_most},
                       {{">"}, order, greater},
                       {{">="}, order, at_least},
                       {{"+"}, 7, sum},
                       {{"-"}, 7, difference},
                       {{"*"}, 8, product},
                       {{"/"}, 8, division},
                       {{"%"}, 8, remainder},
                       {{"-"}, 9, minus},
                       {{"+"}, 9, plus}}};
  const auto add = [&](std::initializer_list<RuleDialect::Entry> more) {
    dialect.operators.insert(dialect.operators.end(), more);
  };
  if (language == Language::pict) {
    add({{{"OR"}, 2, any}, {{"AND"}, 3, all}, {{"NOT"}, 4, negation}, {{"="}, kEquality, equal}});
    add({{{"<>"}, kEquality, unequal}});
  } else if (language == Language::uvl) {
    add({{{"<=>"}, 0, same}, {{"=>"}, 1, implies}, {{"|"}, 2, any}, {{"&"}, 3, all}, {{"!"}, 4, negation}});
    add({{{"=="}, kEquality, equal}, {{"!="}, kEquality, unequal}});
    dialect.depth_that_merges = 400;
  } else {
    add({{{"=>", "->"}, 1, implies},
         {{"<=>", "<->"}, 1, same},
         {{"||", "|", "or", "OR"}, 2, any},
         {{"&&", "&", "and", "AND"}, 3, all},
         {{"=", "=="}, kEquality, equal},
         {{"!="}, kEquality, unequal},
         {{"!", "~", "not", "NOT"}, 9, negation}});
  }
  dialect.divides_exactly = language == Language::ctwedge || language == Language::uvl;
  return dialect;
}

}  // namespace

const RuleDialect& dialect_of(Language language) {
  static const std::array kDialects{make_dialect(Language::acts), make_dialect(Language::ctwedge),
                                    make_dialect(Language::pict), make_dialect(Language::uvl),
                                    make_dialect(Language::yaml)};
  return kDialects[static_cast<std::size_t>(language)];
}

}  // namespace covsat::internal
