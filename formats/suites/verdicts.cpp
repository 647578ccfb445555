#include "formats/suites/verdicts.hpp"

#include <algorithm>
#include <array>

#include "formats/suites/word_lists.hpp"

namespace covsat::internal {
namespace {

struct Vocabulary {
  Ending ending;
  std::string_view signs;
  std::string_view verdicts;  // results wherever they stand
  std::string_view likely;    // a column may have these for other reasons
  std::string_view possible;  // and these more often than not
};

constexpr Vocabulary kPasses{
    Ending::passed, "✓ ✔ ✅ ☑ 🟢 👍",
    "pass passed passes ok okay bestanden erfolgreich i.o. io réussi réussie succès aprobado correcto pasa pasó éxito "
    "passou aprovado superato geslaagd godkänd bestått zaliczony prošel geçti başarılı пройден пройдено прошел прошёл "
    "успешно ок 合格 成功 通过 通過 통과 성공 합격 ناجح",
    "p success succeeded successful works worked ○ 〇", "good green fine working"};
constexpr Vocabulary kFailures{
    Ending::failed, "✗ ✘ ❌ ✖ 🔴 👎",
    "fail failed fails failure nok ko ng fehlgeschlagen n.i.o. nio échec échoué fallido fallo falla falhou reprovado "
    "fallito gefaald mislukt underkänd niezaliczony selhal başarısız провален провал 不合格 失敗 失败 不通过 未通过 "
    "실패 불합격 فشل",
    "f error crash crashed timeout broken × fehler erreur ошибка", "bad red"};
constexpr Vocabulary kUnclearEndings{
    Ending::unclear, "", "xfail xpass", "",
    "x flaky done complete completed finished executed tested partial partly erledigt"};
constexpr std::array kVocabularies{kPasses, kFailures, kUnclearEndings};

/// An underscore stands for a space.
constexpr std::string_view kNotRunWords =
    "n/a na skip skipped blocked pending todo to_do tbd open untested retest in_progress wip no_run not_run not_tested "
    "not_executed not_started not_applicable not_yet not_yet_run not_yet_tested deferred postponed offen blockiert "
    "übersprungen nicht_getestet nicht_ausgeführt non_testé bloqué pendiente bloqueado пропущен заблокирован 未実施 "
    "未実行 保留 未执行 未测试 미실행";
constexpr std::string_view kNotRunSigns = "- – — ?";
constexpr std::string_view kNegations = "not nicht не non no pas niet";
constexpr std::string_view kYesWords = "true yes y 1 ja oui sí да はい";
constexpr std::string_view kNoWords = "false no n 0 nein non нет いいえ";

Ending opposite_of(Ending ending) {
  return ending == Ending::passed ? Ending::failed : ending == Ending::failed ? Ending::passed : ending;
}

/// In lower case, without what sets it off: **PASS**, [ok].
std::string bare_text(std::string_view cell) {
  std::string text = fold_case(trim(cell));
  return text.erase(0, text.find_first_not_of("*_[('"));
}

/// Whether the text is the word, alone or with a remark that is set apart from it.
bool leads_with(std::string_view text, std::string_view word) {
  if (!text.starts_with(word)) return false;
  const std::string_view rest = text.substr(word.size());
  if (rest.empty()) return true;
  const auto starts_word = [](std::string_view part) {
    const bool is_sign = part.starts_with("\xe2") || part.starts_with("\xef\xbc");  // dashes, ticks, wide brackets
    return !part.empty() && (is_letter(part[0]) || (!is_ascii(part[0]) && !is_sign));
  };
  const bool is_joined = is_digit(rest[0]) || (contains("-_.@", rest.substr(0, 1)) && starts_word(rest.substr(1)));
  return !is_joined && !starts_word(trim(rest));
}

/// Takes a leading "not" off the text.
bool take_negation(std::string_view& text) {
  const std::size_t space = text.find(' ');
  if (space == std::string_view::npos || !is_listed(text.substr(0, space), kNegations)) return false;
  text.remove_prefix(space + 1);
  return true;
}

bool starts_with_sign(std::string_view text, const Vocabulary& words) {
  return any_entry(words.signs, [&](std::string_view sign) { return text.starts_with(sign); });
}

bool leads_with_verdict(std::string_view text, const Vocabulary& words) {
  return starts_with_sign(text, words) ||
         any_entry(words.verdicts, [&](std::string_view word) { return leads_with(text, word); });
}

bool mentions(std::string_view text, const Vocabulary& words) {
  const Phrase phrase(text);
  return phrase.has_word(words.verdicts) || phrase.has_stem(words.signs);
}

Ending ending_in_words(std::string_view text) {
  const bool is_negated = take_negation(text);
  for (const Vocabulary& words : kVocabularies) {
    // A single letter takes no remark, since "P/F" and "p. 12" are no passes.
    const auto leads = [&](std::string_view word) { return word.size() > 1 ? leads_with(text, word) : text == word; };
    if (!leads_with_verdict(text, words) && !any_entry(words.likely, leads) && !is_listed(text, words.possible))
      continue;
    const bool is_doubted = words.ending == Ending::passed && text.ends_with('?');
    if (is_doubted || mentions(text, words.ending == Ending::passed ? kFailures : kPasses)) return Ending::unclear;
    return is_negated ? opposite_of(words.ending) : words.ending;
  }
  return Ending::unknown;
}

}  // namespace

Ending ending_of(std::string_view cell, Ending yes) {
  if (trim(cell).empty()) return Ending::not_run;
  std::string text = bare_text(cell);
  if (is_listed(text, kNotRunSigns)) return Ending::not_run;
  if (text.size() > 1 && (text.ends_with('.') || text.ends_with('!')) && text.find('.') >= text.size() - 1)
    text.pop_back();
  if (is_listed(text, kYesWords)) return yes;
  if (is_listed(text, kNoWords)) return opposite_of(yes);
  // Under "Failed", a tick says that it did, and a cross may say either.
  if (yes == Ending::failed && (starts_with_sign(text, kPasses) || starts_with_sign(text, kFailures)))
    return starts_with_sign(text, kPasses) ? Ending::failed : Ending::unclear;
  if (any_entry(kNotRunWords, [&](std::string_view word) { return leads_with(text, replace_all(word, "_", " ")); }))
    return mentions_verdict(text) ? Ending::unclear : Ending::not_run;
  return ending_in_words(text);
}

Ending meaning_of_yes(std::string_view heading) {
  constexpr std::string_view kFillers = "test tests tested run result is was has did it all not as y n yes no";
  const Phrase subject = Phrase(heading).subject();
  for (const Vocabulary& words : {kPasses, kFailures}) {
    if (subject.has_only(words.verdicts, kFillers) || (heading.size() > 2 && subject.has_only(words.likely, kFillers)))
      return subject.has_word("not") ? opposite_of(words.ending) : words.ending;
  }
  return Ending::unknown;
}

bool is_verdict(std::string_view cell) {
  const std::string bare = bare_text(cell);
  std::string_view text = bare;
  constexpr std::string_view kPassword = "pass:";
  if (text.starts_with(kPassword) && !contains(trim(text.substr(kPassword.size())), " ")) return false;
  take_negation(text);
  return std::ranges::any_of(kVocabularies, [&](const Vocabulary& words) { return leads_with_verdict(text, words); });
}

bool mentions_verdict(std::string_view cell) { return mentions(cell, kPasses) || mentions(cell, kFailures); }

bool suggests_verdict(std::string_view cell) {
  const std::string text = bare_text(cell);
  return is_listed(text, kPasses.likely) || is_listed(text, kFailures.likely);
}

bool is_yes_or_no(std::string_view cell) {
  const std::string text = bare_text(cell);
  return is_listed(text, kYesWords) || is_listed(text, kNoWords);
}

}  // namespace covsat::internal
