#include "model/values/decimal.hpp"

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

/// `digits` times ten to the `exponent`. The digits neither start nor end with 0, so zero has none.
struct Decimal {
  bool is_negative = false;
  bool is_infinite = false;
  std::string digits;
  std::int64_t exponent = 0;
};

bool read_hexadecimal(std::string_view text, Decimal& number) {
  std::uint64_t whole = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), whole, 16);
  number.digits = std::to_string(whole);
  return error == std::errc{} && end == text.data() + text.size();
}

bool read_digits(std::string_view text, Decimal& number) {
  constexpr int kLargestExponent = 324;  // of a double; a commit's hash such as 12e45678 is no number
  const std::size_t mark = text.find_first_of("eE");
  if (mark != std::string_view::npos) {
    number.exponent = parse_integer<int>(text.substr(mark + 1)).value_or(kLargestExponent + 1);
    if (number.exponent > kLargestExponent || number.exponent < -kLargestExponent) return false;
  }
  number.digits = text.substr(0, mark);
  if (const std::size_t point = number.digits.find('.'); point != std::string::npos) {
    number.digits.erase(point, 1);
    number.exponent -= static_cast<std::int64_t>(number.digits.size() - point);
  }
  return !number.digits.empty() && std::ranges::all_of(number.digits, is_digit);
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  constexpr std::string_view kMinusSign = "−";
  Decimal number;
  number.is_negative = text.starts_with('-') || text.starts_with(kMinusSign);
  if (number.is_negative || text.starts_with('+')) text.remove_prefix(is_ascii(text[0]) ? 1 : kMinusSign.size());
  if (text.empty()) return std::nullopt;
  if (!is_digit(text[0]) && text[0] != '.') {
    number.is_infinite = (text[0] | ' ') == 'i' && (fold_case(text) == "inf" || fold_case(text) == "infinity");
    return number.is_infinite ? std::optional(number) : std::nullopt;
  }
  const bool is_hexadecimal = text.starts_with("0x") || text.starts_with("0X");
  if (!(is_hexadecimal ? read_hexadecimal(text.substr(2), number) : read_digits(text, number))) return std::nullopt;
  number.digits.erase(0, number.digits.find_first_not_of('0'));
  for (; number.digits.ends_with('0'); number.digits.pop_back()) ++number.exponent;
  return number;
}

}  // namespace

std::optional<std::string> decimal_key(std::string_view text) {
  const std::optional<Decimal> number = parse_decimal(text);
  if (!number) return std::nullopt;
  if (number->is_infinite) return number->is_negative ? "0" : "4";
  if (number->digits.empty()) return "2";
  const auto size = static_cast<std::uint32_t>((1LL << 31) + number->exponent + std::ssize(number->digits));
  std::string key = "3";
  for (int shift = 24; shift >= 0; shift -= 8) key += static_cast<char>(size >> shift);
  key += number->digits;
  if (!number->is_negative) return key;
  for (char& byte : key) byte = static_cast<char>(~byte);
  key[0] = '1';
  return key + '\xff';  // so that -1.5 is below -1
}

Number exact_number(std::string_view text) {
  if (const auto whole = parse_integer(text)) return *whole;
  const std::optional<Decimal> spelt = parse_decimal(text);
  if (!spelt) return {};
  if (spelt->is_infinite) throw NumberOverflow();
  Number number = 0;
  for (const char digit : spelt->digits) number = number * 10 + (digit - '0');
  for (std::int64_t step = 0; step < std::abs(spelt->exponent) && number != 0; ++step)
    number = spelt->exponent > 0 ? number * 10 : number / 10;
  return spelt->is_negative ? number * -1 : number;
}

bool is_whole_spelling(std::string_view text) {
  const std::optional<Decimal> number = parse_decimal(text);
  return number && !contains(text, ".") && (number->exponent >= 0 || number->digits.empty());
}

}  // namespace covsat::internal
