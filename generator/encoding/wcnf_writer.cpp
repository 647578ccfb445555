#include <array>
#include <cstring>

#include "base/streams/compression.hpp"
#include "generator/encoding/wcnf.hpp"

namespace covsat::internal {
namespace {

/// Four digits at a time, from tables. Printing numbers is nearly all the time that writing a formula takes.
class NumberPrinter {
 public:
  NumberPrinter() {
    for (unsigned number = 0; number < kGroup; ++number) {
      fmt::format_to(padded_[number].data(), "{:04}", number);
      const char* end = fmt::format_to(leading_[number].digits.data(), "{}", number);
      leading_[number].length = static_cast<std::uint8_t>(end - leading_[number].digits.data());
    }
  }

  /// Writes the literal and a blank. It may scribble on a few bytes after them.
  char* print(char* out, Lit literal) const {
    *out = '-';
    out += literal < 0 ? 1 : 0;
    const auto number = static_cast<unsigned>(std::abs(literal));
    if (number < kGroup) {
      out = lead(out, number);
    } else if (number < kGroup * kGroup) {
      out = pad(lead(out, number / kGroup), number % kGroup);
    } else {
      out = pad(pad(lead(out, number / kGroup / kGroup), number / kGroup % kGroup), number % kGroup);
    }
    *out = ' ';
    return out + 1;
  }

 private:
  static constexpr unsigned kGroup = 10'000;
  using Digits = std::array<char, 4>;
  struct Leading {
    Digits digits;
    std::uint8_t length;
  };

  char* lead(char* out, unsigned number) const {
    std::memcpy(out, leading_[number].digits.data(), sizeof(Digits));
    return out + leading_[number].length;
  }
  char* pad(char* out, unsigned number) const {
    std::memcpy(out, padded_[number].data(), sizeof(Digits));
    return out + sizeof(Digits);
  }

  std::array<Digits, kGroup> padded_{};
  std::array<Leading, kGroup> leading_{};
};

std::string hard_mark(Dialect dialect, const FormulaSize& size) {
  if (dialect == Dialect::cnf) return "";
  return dialect == Dialect::classic ? fmt::format("{} ", size.top()) : "h ";
}

class PrintingSink final : public ClauseSink {
 public:
  PrintingSink(const std::string& hard_mark, const ByteSink& output, const Stop& stop)
      : ClauseSink(stop), output_(output), mark_length_(hard_mark.size()) {
    hard_mark.copy(mark_.data(), mark_.size());
  }

  void drain() { output_({text_.data(), std::exchange(length_, 0)}); }

 private:
  static constexpr std::size_t kDrainAt = 1 << 18;
  static constexpr std::size_t kWidestItem = 32;

  char* room_for(std::size_t items) {
    if (length_ >= kDrainAt) drain();
    text_.resize(std::max(text_.size(), length_ + (items + 2) * kWidestItem));
    return &text_[length_];
  }

  void take_hard(Lits clauses) override {
    char* out = room_for(clauses.size());
    const auto mark = mark_;  // local copies, which writing through `out` cannot change
    const std::size_t mark_length = mark_length_;
    const NumberPrinter& numbers = *numbers_;
    for (const Lit* next = clauses.data(); next != clauses.data() + clauses.size(); ++next) {
      std::memcpy(out, mark.data(), mark.size());
      out += mark_length;
      for (; *next != 0; ++next) out = numbers.print(out, *next);
      *out++ = '0';
      *out++ = '\n';
    }
    length_ = static_cast<std::size_t>(out - text_.data());
  }

  void take_soft(Weight weight, Lits clause) override {
    char* out = fmt::format_to(room_for(clause.size()), "{} ", weight);
    for (const Lit literal : clause) out = numbers_->print(out, literal);
    length_ = static_cast<std::size_t>(fmt::format_to(out, "0\n") - text_.data());
  }

  const ByteSink& output_;
  std::unique_ptr<const NumberPrinter> numbers_ = std::make_unique<NumberPrinter>();
  std::array<char, 24> mark_{};
  std::size_t mark_length_;
  std::vector<char> text_;
  std::size_t length_ = 0;
};

}  // namespace

void FormulaText::print(const ByteSink& output, const Stop& stop) const {
  output(comments);
  if (dialect == Dialect::cnf) output(fmt::format("p cnf {} {}\n", size.variables, size.clauses()));
  if (dialect == Dialect::classic) output(fmt::format("p wcnf {} {} {}\n", size.variables, size.clauses(), size.top()));
  PrintingSink sink(hard_mark(dialect, size), output, stop);
  pour(source, sink);
  sink.drain();
}

std::int64_t FormulaText::bytes(const Stop& stop) const {
  std::int64_t count = 0;
  print([&](std::string_view piece) { count += std::ssize(piece); }, stop);
  return count;
}

std::int64_t FormulaText::write(const Path& path, const Stop& stop) const {
  constexpr int kBestCompression = 25;  // xz reaches about this on these formulas
  const auto width = [](auto number) { return std::ssize(std::to_string(number)); };
  const std::int64_t at_most = size.literals * (width(size.variables) + 2) + size.clauses() * (width(size.top()) + 3);
  try {
    require_free_space(path, at_most + std::ssize(comments));
  } catch (const Error&) {
    // Only now is the exact size worth a pass.
    require_free_space(path, bytes(stop) / (is_compressed(path) ? kBestCompression : 1));
  }
  std::int64_t count = 0;
  write_stream(path, [&](const ByteSink& output) {
    print(
        [&](std::string_view piece) {
          count += std::ssize(piece);
          output(piece);
        },
        stop);
  });
  return count;
}

}  // namespace covsat::internal
