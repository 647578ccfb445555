#include "jobs/update/headings.hpp"

#include <map>

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

// Each list is in lower case, with spaces between. A word matches a whole word, and a stem any part of a heading.

constexpr std::string_view kResultStems =
    "result résultat risultat rezultat ergebnis wynik výsled eredmény sonuç результат статус αποτέλεσμα status statut "
    "outcome verdict veredicto passed failed bestanden 結果 结果 判定 合否 状态 狀態 ステータス 결과 판정 상태 نتيجة "
    "תוצאה परिणाम ผลลัพธ์";
constexpr std::string_view kResultWords =
    "pass fail ok success successful done executed tested verified estado stato esito état statu uitkomst uitslag "
    "utfall tulos stav durum hasil quả итог вердикт";
constexpr std::string_view kActualWords =
    "actual observed got ist obtenu obtenido obtido ottenuto фактический 実際 实际";
constexpr std::string_view kExpectedStems =
    "expect should erwart soll attendu esperad atteso attesa verwacht oczekiwan očekáv förvänt forvent odotettu "
    "beklenen "
    "elvárt ожида очікув 期待 想定 预期 預期 期望 예상 기대 متوقع";
/// With one of these, a heading tells about a result and holds none: "Result date", "Tested by".
constexpr std::string_view kCircumstanceWords = "date datum fecha дата time by on at";

constexpr std::string_view kIdWords =
    "id ids no nr num n nº n° № # number nummer numéro número numero номер ид key ref test tests case testcase tc tcid "
    "testid caseid testfall cas caso тест 番号 項番 编号 序号 編號 번호";
constexpr std::string_view kAnnotationStems =
    "note comment remark descri title step tester owner assign author priorit bug defect issue ticket requirement "
    "evidence kommentar bemerkung notiz remarque comentario observa opmerking uwagi коммент примечан 備考 备注 担当 "
    "비고";

constexpr std::string_view kVerdictWords =
    "pass passed passes fail failed fails failure ok okay nok ko ng xfail xpass bestanden fehlgeschlagen erfolgreich "
    "i.o. n.i.o. io nio réussi réussie succès échec échoué aprobado correcto fallido fallo falla pasa pasó éxito "
    "passou "
    "falhou aprovado reprovado superato fallito geslaagd gefaald mislukt godkänd underkänd bestått zaliczony "
    "niezaliczony prošel selhal geçti başarılı başarısız пройден пройдено прошел прошёл успешно провален провал ок "
    "合格 不合格 成功 失敗 失败 通过 通過 不通过 未通过 통과 실패 성공 합격 불합격 ناجح فشل";
constexpr std::string_view kVerdictSigns = "✓ ✔ ✅ ☑ ✗ ✘ ❌ ✖ 🟢 🔴 👍 👎";
/// These end a run too, but a column may have them for other reasons.
constexpr std::string_view kWeakVerdictWords =
    "p f success succeeded successful error crash crashed timeout broken works good bad green red ○ 〇 × x fehler "
    "erreur "
    "ошибка";
constexpr std::string_view kNotRunWords = "- ? n/a na skip skipped blocked pending todo open untested retest flaky";

template <class Test>
bool any_entry(std::string_view list, Test test) {
  bool is_found = false;
  for_each_word(list, [&](std::string_view entry) { is_found = is_found || test(entry); });
  return is_found;
}

bool is_listed(std::string_view word, std::string_view list) {
  return any_entry(list, [&](std::string_view entry) { return entry == word; });
}

class Heading {
 public:
  explicit Heading(std::string_view heading) {
    for (std::size_t place = 0; place < heading.size(); ++place) {
      const char c = heading[place];
      const bool starts_hump = place > 0 && c >= 'A' && c <= 'Z' && heading[place - 1] >= 'a';
      if (starts_hump) words_ += ' ';
      words_ += is_letter(c) || !is_ascii(c) || c == '#' ? c : ' ';
    }
    words_ = fold_case(with_plain_spaces(words_));
  }

  [[nodiscard]] bool has_stem(std::string_view stems) const {
    return any_entry(stems, [&](std::string_view stem) { return contains(words_, stem); });
  }
  [[nodiscard]] bool has_word(std::string_view list) const {
    return any_entry(words_, [&](std::string_view word) { return is_listed(word, list); });
  }
  [[nodiscard]] bool has_only(std::string_view list) const {
    return has_word(list) && !any_entry(words_, [&](std::string_view word) { return !is_listed(word, list); });
  }

 private:
  std::string words_;
};

bool names_result(std::string_view text) {
  const Heading heading(text);
  if (heading.has_word(kCircumstanceWords)) return false;
  // What is left of the headings that speak of expecting are such as "As expected?".
  return heading.has_stem(kResultStems) || heading.has_word(kResultWords) || heading.has_word(kActualWords) ||
         heading.has_stem(kExpectedStems);
}

}  // namespace

bool names_expectation(std::string_view heading) {
  const Heading words(heading);
  return words.has_stem(kExpectedStems) && !words.has_word(kActualWords) &&
         !words.has_word("as wie match matches met") && !contains(heading, "?");
}

bool names_id(std::string_view heading) { return Heading(heading).has_only(kIdWords); }

bool names_annotation(std::string_view heading) { return Heading(heading).has_stem(kAnnotationStems); }

bool is_verdict(std::string_view cell) {
  const std::string folded = fold_case(trim(cell));
  std::string_view text = folded;
  if (any_entry(kVerdictSigns, [&](std::string_view sign) { return text.starts_with(sign); })) return true;
  text.remove_prefix(std::min(text.find_first_not_of("*_[('"), text.size()));
  if (text.starts_with("not ") || text.starts_with("nicht ") || text.starts_with("не "))
    text.remove_prefix(text.find(' ') + 1);
  return any_entry(kVerdictWords, [&](std::string_view word) {
    if (!text.starts_with(word)) return false;
    const std::string_view rest = text.substr(word.size());
    if (rest.empty()) return true;
    const auto starts_word = [](std::string_view part) {
      const bool is_sign = part.starts_with("\xe2") || part.starts_with("\xef\xbc");  // dashes, ticks, wide brackets
      return !part.empty() && (is_letter(part[0]) || (!is_ascii(part[0]) && !is_sign));
    };
    const bool is_joined = is_digit(rest[0]) || (contains("-_.@", rest.substr(0, 1)) && starts_word(rest.substr(1)));
    return !is_joined && !starts_word(trim(rest));
  });
}

bool is_result_column(std::string_view heading, const std::vector<std::string_view>& cells) {
  if (names_expectation(heading)) return false;
  if (names_result(heading)) return true;
  std::map<std::string_view, std::size_t> uses;
  for (const std::string_view cell : cells) ++uses[cell];
  std::size_t verdicts = 0;
  std::size_t not_run = 0;
  std::vector<std::string> weak;
  bool has_other_words = false;
  for (const auto& [cell, count] : uses) {
    const std::string word = fold_case(trim(cell));
    if (is_verdict(cell)) {
      verdicts += count;
    } else if (is_listed(word, kNotRunWords) || word.starts_with("not ")) {
      not_run += count;
    } else if (is_listed(word, kWeakVerdictWords)) {
      weak.push_back(word);
    } else {
      has_other_words = true;
    }
  }
  constexpr std::size_t kCellsForEachVerdict = 3;  // a column of notes has a few
  if (verdicts > 0) return verdicts * kCellsForEachVerdict >= cells.size() - not_run;
  const auto is_plainly_a_run = [](const std::string& word) { return !is_listed(word, "good bad green red x"); };
  return !has_other_words && std::ranges::any_of(weak, is_plainly_a_run);
}

}  // namespace covsat::internal
