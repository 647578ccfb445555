#include "generator/encoding/options.hpp"

#include "generator/encoding/sink.hpp"

namespace covsat::internal {
namespace {

void refuse_if(bool unsound, const std::string& reason) {
  if (unsound) throw Error(Fault::usage, reason);
}

}  // namespace

Ratio Ratio::parse(std::string_view text) {
  const bool is_percentage = text.ends_with('%');
  const auto parts = split(text.substr(0, text.size() - (is_percentage ? 1 : 0)), ".");
  const std::size_t places = is_percentage ? 7 : 9;
  std::string decimals(parts.size() > 1 ? parts[1] : "");
  decimals.erase(decimals.find_last_not_of('0') + 1);
  const bool well_formed = parts.size() <= 2 && decimals.size() <= places;
  decimals.resize(places, '0');
  Ratio ratio;
  ratio.parts_ = parse_integer(std::string(parts[0]) + decimals).value_or(0);
  refuse_if(!well_formed || ratio.parts_ <= 0 || ratio.parts_ > kWhole,
            quote(text) + " is not a share above 0 and up to 1, such as 0.95 or 95%, with at most nine decimals");
  return ratio;
}

std::int64_t Ratio::of(std::int64_t count) const {
  return count / kWhole * parts_ + (count % kWhole * parts_ + kWhole - 1) / kWhole;
}

std::string Ratio::text() const {
  if (parts_ == kWhole) return "1";
  const std::string text = fmt::format("0.{:09}", parts_);
  return text.substr(0, text.find_last_not_of('0') + 1);
}

void EncodingOptions::check() const {
  const std::string name = "--problem " + kProblems.name(problem);
  refuse_if(problem == Problem::ratio && !ratio, name + " needs --ratio, the share of tuples to cover");
  refuse_if(problem != Problem::ratio && ratio, "--ratio has no meaning for " + name);
  refuse_if(all_tuples && problem != Problem::tn,
            "--all-tuples is only for --problem tn; " + name + " must know which tuples are allowed");
  refuse_if(encoding == Encoding::cx && (variant != Variant::a0 || base_case != BaseCase::unit),
            "--variant and --base-case are forms of ccx, and have no meaning for --encoding cx");
  refuse_if(!counts_rows() &&
                (weights != Weights::unit || link || unused_rows.value_or(UnusedRows::free) != UnusedRows::free),
            name + " uses all its rows, so --weights, --link and --unused-rows have no meaning");
  refuse_if(link == Link::cu && encoding == Encoding::ccx,
            "--link cu needs --encoding cx: in ccx, c means covered by this row or an earlier one. Use --link ccu");
  refuse_if(link == Link::ccu && encoding == Encoding::cx, "--link ccu needs --encoding ccx. Use --link cu");
  refuse_if(link == Link::xu && unused_rows.value_or(UnusedRows::switched_off) != UnusedRows::switched_off,
            "--link xu leaves unused rows without values, so it needs --unused-rows switched-off");
  refuse_if(fixes_tuples() && is_partial(),
            "fixed-tuple symmetry breaking is unsound for " + name +
                ": the best suite may leave those tuples out. Use --symmetry none or row-order");
  refuse_if(
      is_partial() && base_case == BaseCase::equivalence && variant != Variant::a0,
      "--base-case equivalence is unsound for " + name + " with a.1 or a.2: it would force every tuple to be covered");
  refuse_if(problem == Problem::ratio && variant == Variant::a2 && unused_rows == UnusedRows::dummy,
            "--unused-rows dummy is unsound for a ratio with a.2: the dummy may cover a new tuple and count as used");
}

EncodingOptions EncodingOptions::resolved(int lower_bound) const {
  check();
  check_variables(tests.value_or(0));
  const bool has_rows_to_fix = tests >= lower_bound;
  refuse_if(fixes_tuples() && !has_rows_to_fix,
            fmt::format("fixed-tuple symmetry breaking needs {}, the lower bound. Use more tests or --symmetry none",
                        counted(lower_bound, "row")));
  EncodingOptions full = *this;
  full.symmetry = symmetry.value_or(!is_partial() && has_rows_to_fix ? Symmetry::fixed_tuples : Symmetry::none);
  if (counts_rows()) {
    full.link = link.value_or(encoding == Encoding::ccx ? Link::ccu : Link::cu);
    full.unused_rows = unused_rows.value_or(link == Link::xu ? UnusedRows::switched_off : UnusedRows::free);
  }
  return full;
}

std::vector<std::pair<std::string, std::string>> EncodingOptions::describe() const {
  std::vector<std::pair<std::string, std::string>> words{{"problem", kProblems.name(problem)}};
  if (tests) words.emplace_back("tests", std::to_string(*tests));
  if (ratio) words.emplace_back("ratio", ratio->text());
  words.emplace_back("encoding", kEncodings.name(encoding));
  if (encoding == Encoding::ccx) {
    words.emplace_back("variant", kVariants.name(variant));
    words.emplace_back("base-case", kBaseCases.name(base_case));
  }
  if (counts_rows()) words.emplace_back("weights", kWeights.name(weights));
  if (link) words.emplace_back("link", kLinks.name(*link));
  if (symmetry) words.emplace_back("symmetry", kSymmetries.name(*symmetry));
  if (unused_rows) words.emplace_back("unused-rows", kUnusedRows.name(*unused_rows));
  words.emplace_back("exactly-one", kExactlyOnes.name(exactly_one));
  if (all_tuples) words.emplace_back("all-tuples", "true");
  return words;
}

}  // namespace covsat::internal
