#include "formats/suites/column_kinds.hpp"

#include <map>

#include "formats/suites/verdicts.hpp"
#include "formats/suites/word_lists.hpp"

namespace covsat::internal {
namespace {

constexpr std::string_view kResultStems =
    "result résultat risultat rezultat ergebnis wynik výsled eredmény sonuç результат αποτέλεσμα outcome verdict "
    "veredicto passed failed bestanden retest 結果 结果 判定 合否 결과 판정 نتيجة תוצאה परिणाम ผลลัพธ์ teststatus";
constexpr std::string_view kResultWords = "esito uitkomst uitslag utfall tulos hasil quả итог вердикт";
/// A test has a status, but so has an account.
constexpr std::string_view kStatusWords =
    "status statut статус estado stato état statu stav durum 状态 狀態 ステータス 상태 pass fail ok success successful "
    "done executed tested verified";
constexpr std::string_view kStatusStems = "status статус 状态 狀態 ステータス 상태";
constexpr std::string_view kTestingWords = "test tests run execution exec qa uat final overall last тест";
/// Over ticks, or yes and no, these head results.
constexpr std::string_view kRunWords = "run ran rerun lauf testlauf attempt round cycle sprint checked";
constexpr std::string_view kWorkingWords = "works worked working funktioniert";
constexpr std::string_view kActualWords =
    "actual observed got ist obtenu obtenido obtido ottenuto фактический 実際 实际";
constexpr std::string_view kExpectedStems =
    "expect should erwart soll attendu esperad atteso attesa verwacht oczekiwan očekáv förvänt forvent odotettu "
    "beklenen "
    "elvárt ожида очікув 期待 想定 预期 預期 期望 예상 기대 متوقع";
constexpr std::string_view kExpectedWords = "exp expd want wanted desired predicted";
/// With one of these, a heading tells about a result and holds none: "Result date".
constexpr std::string_view kCircumstanceWords = "date datum fecha дата time";
/// The headings and the cells beside which "OK" is no verdict.
constexpr std::string_view kDataHeadingWords = "button http account";
constexpr std::string_view kDataWords =
    "cancel apply abort close abbrechen annuler cancelar active inactive enabled disabled locked suspended expired "
    "deleted archived draft published";

constexpr std::string_view kIdWords =
    "id ids no nr num n nº n° № # number nummer numéro número numero номер ид key ref test tests case testcase tc tcid "
    "testid caseid testfall cas caso тест 番号 項番 编号 序号 編號 번호";
constexpr std::string_view kAnnotationStems =
    "note comment remark descri title step tester owner assign author priorit bug defect issue ticket requirement "
    "evidence kommentar bemerkung notiz remarque comentario observa opmerking uwagi коммент примечан 備考 备注 担当 "
    "비고";

bool names_expectation(std::string_view heading) {
  const Phrase words(heading);
  const bool expects =
      words.has_stem(kExpectedStems) || words.subject().has_word(kExpectedWords) || words.has_only("oracle", "test");
  return expects && !words.has_word(kActualWords) && !words.has_word("as wie match matches met vs unexpected") &&
         !contains(heading, "?");
}

/// How much a heading says that its column has results.
enum class Promise {
  none,
  if_marked,    // if its cells are ticks or the like: "Run 1", "Chrome status"
  unless_data,  // "Status"
  sure,
};

Promise promise_of(std::string_view heading) {
  const Phrase whole(heading);
  const Phrase subject = whole.subject();
  // "Tested by" is over names, but "Tested by Ann" and "Result on 3/1" are not.
  const bool is_open_ended = whole.ends_in_preposition() && std::ranges::none_of(heading, is_digit);
  if (is_open_ended || subject.has_word(kCircumstanceWords)) return Promise::none;
  // What is left of the headings that speak of expecting are such as "As expected?".
  if (subject.has_stem(kResultStems) || subject.has_word(kResultWords) || subject.has_word(kActualWords) ||
      subject.has_stem(kExpectedStems))
    return Promise::sure;
  if (whole.has_preposition() && subject.has_only("done executed tested verified")) return Promise::if_marked;
  if (subject.has_only(kStatusWords, kTestingWords))
    return subject.has_word(kTestingWords) ? Promise::sure : Promise::unless_data;
  const bool may_be = whole.has_word(kStatusWords) || whole.has_stem(kStatusStems) || whole.has_stem(kResultStems) ||
                      whole.has_word(kWorkingWords) || subject.has_only(kRunWords, "test first second third last #");
  return may_be ? Promise::if_marked : Promise::none;
}

/// How many of a column's cells say what.
struct WordCounts {
  explicit WordCounts(const std::vector<std::string_view>& cells) {
    std::map<std::string_view, std::size_t> uses;
    for (const std::string_view cell : cells) ++uses[cell];
    for (const auto& [cell, count] : uses) add(cell, count);
    const auto [rarest, commonest] =
        std::ranges::minmax_element(uses, {}, [](const auto& entry) { return entry.second; });
    is_dealt_out = uses.size() > 1 && rarest->second > 1 && commonest->second <= 2 * rarest->second;
  }

  void add(std::string_view cell, std::size_t count) {
    const std::string word = fold_case(trim(cell));
    const Ending ending = ending_of(cell);
    if (is_verdict(cell)) {
      verdicts += count;
      if (word == "ok") oks += count;
    } else if (ending == Ending::not_run || word.starts_with("not ")) {
      not_run += count;
    } else if (ending != Ending::unknown) {
      weak += count;
      if (word == "x") crosses += count;
      suggests_run = suggests_run || suggests_verdict(cell);
    } else {
      others += count;
      if (is_yes_or_no(cell)) answers += count;
      has_data = has_data || is_listed(word, kDataWords);
    }
  }

  std::size_t verdicts = 0;
  std::size_t oks = 0;  // of the verdicts
  std::size_t not_run = 0;
  std::size_t weak = 0;     // endings that a column may have for other reasons
  std::size_t crosses = 0;  // of those
  std::size_t others = 0;
  std::size_t answers = 0;  // of those, yes and no
  bool suggests_run = false;
  bool has_data = false;
  bool is_dealt_out = false;  // evenly, as a parameter's values are
};

/// The first and the last column of the merged cell that a column is in.
std::pair<std::size_t, std::size_t> merged_span(const TableLine& line, std::size_t column) {
  std::pair span(column, column);
  while (span.first > 0 && std::ranges::binary_search(line.merged_from_left, span.first)) --span.first;
  while (std::ranges::binary_search(line.merged_from_left, span.second + 1)) ++span.second;
  return span;
}

bool spans_parameter(const ReadSuite& suite, std::pair<std::size_t, std::size_t> span) {
  for (std::size_t column = span.first; column <= span.second && column < suite.columns.size(); ++column) {
    if (suite.columns[column] >= 0) return true;
  }
  return false;
}

/// A title is no part of a heading. It spans parameters too, or has more words than "Run 1" or "Expected result".
std::string_view label_above(const ReadSuite& suite, std::size_t column) {
  if (suite.header == 0) return "";
  const TableLine& line = suite.lines[suite.header - 1];
  const auto span = merged_span(line, column);
  const std::string_view label = trim(cell_at(line.cells, span.first));
  const auto spaces = std::ranges::count(label, ' ');
  const bool is_short =
      spaces == 0 || (spaces == 1 && (is_digit(label.back()) || Phrase(label).has_stem(kResultStems)));
  const bool is_label = !contains(label, ":") && (is_short || (span.first < span.second && spaces < 3));
  return is_label && !spans_parameter(suite, span) ? label : "";
}

}  // namespace

bool names_id(std::string_view heading) { return Phrase(heading).has_only(kIdWords); }

bool names_annotation(std::string_view heading) { return Phrase(heading).has_stem(kAnnotationStems); }

bool names_result(std::string_view heading) {
  return !names_expectation(heading) &&
         (promise_of(heading) >= Promise::unless_data || meaning_of_yes(heading) != Ending::unknown);
}

bool names_observation(std::string_view heading) { return Phrase(heading).has_word(kActualWords); }

ColumnKind kind_of_column(std::string_view heading, const std::vector<std::string_view>& cells) {
  if (names_expectation(heading)) return ColumnKind::expectations;
  const Promise promise = promise_of(heading);
  if (promise == Promise::sure) return ColumnKind::results;
  const WordCounts counts(cells);
  const bool has_data = counts.has_data || Phrase(heading).has_word(kDataHeadingWords);
  if (has_data && counts.verdicts == counts.oks && counts.weak + counts.answers == 0 && counts.others > 0)
    return ColumnKind::data;
  const std::size_t marks = counts.verdicts + counts.weak + counts.answers;
  if (promise == Promise::unless_data) {
    const bool is_parameter =
        marks == 0 && counts.others > 0 && counts.is_dealt_out && std::ranges::none_of(cells, mentions_verdict);
    return is_parameter ? ColumnKind::data : ColumnKind::results;
  }
  constexpr std::size_t kCellsForEachVerdict = 3;  // a column of notes has a few
  const std::size_t signs = promise == Promise::if_marked ? marks : counts.verdicts;
  if (signs > 0)
    return signs * kCellsForEachVerdict >= cells.size() - counts.not_run ? ColumnKind::results : ColumnKind::notes;
  // As under "v2" or a date.
  const bool is_ticked_off =
      counts.crosses > 0 && counts.crosses == counts.weak && std::ranges::any_of(heading, is_digit);
  return counts.others == 0 && (counts.suggests_run || is_ticked_off) ? ColumnKind::results : ColumnKind::notes;
}

std::string ColumnHeading::in_full() const {
  Cells parts{above, own, below};
  std::erase(parts, "");
  return join(parts, " ");
}

std::string ColumnHeading::telling() const {
  const bool above_tells = names_expectation(above) || promise_of(above) == Promise::sure;
  return ColumnHeading{above_tells ? above : "", own, below}.in_full();
}

ColumnHeading heading_of(const ReadSuite& suite, std::size_t column) {
  const TableLine& header = suite.lines[suite.header];
  auto span = merged_span(header, column);
  if (spans_parameter(suite, span)) span = {column, column};
  ColumnHeading heading{std::string(label_above(suite, column)), std::string(trim(cell_at(header.cells, span.first))),
                        ""};
  const bool has_second_line = !suite.line_of.empty() && suite.line_of[0] > suite.header + 1;
  if (has_second_line && (span.first < span.second || heading.own.empty()))
    heading.below = trim(cell_at(suite.lines[suite.header + 1].cells, column));
  if (heading.above == heading.own) heading.above.clear();
  if (heading.below == heading.own) heading.below.clear();
  return heading;
}

std::vector<std::string_view> filled_cells_of(const ReadSuite& suite, std::size_t column) {
  std::vector<std::string_view> cells;
  for (const std::size_t line : suite.line_of) {
    const std::string_view cell = trim(cell_at(suite.lines[line].cells, column));
    if (!cell.empty()) cells.push_back(cell);
  }
  return cells;
}

}  // namespace covsat::internal
