#include "formats/text/source.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

using namespace std::string_literals;

std::string decoded(const std::string& bytes, const std::string& encoding = "") {
  return Source("file", bytes, {encoding, "--option"}).text();
}

TEST(Text, IsUtf8OrWhatItsMarkSays) {
  EXPECT_EQ(decoded("é😀\r"), "é😀\n");
  for (const std::string& bytes : {"\ufeffé😀\r\n"s, "\xff\xfe\xe9\0\x3d\xd8\0\xde"s, "\xfe\xff\0\xe9\xd8\x3d\xde\0"s,
                                   "\xff\xfe\0\0\xe9\0\0\0\0\xf6\1\0"s, "\0\0\xfe\xff\0\0\0\xe9\0\1\xf6\0"s}) {
    EXPECT_EQ(decoded(bytes), "é😀\n");
    EXPECT_EQ(decoded(bytes, "KOI8-R"), "é😀\n");
  }
}

TEST(Text, InAnyOtherEncodingNeedsItsName) {
  const std::vector<std::array<std::string, 3>> cases{
      {"ISO-8859-1", "th\xe9", "thé"}, {"WINDOWS-1252", "5 \x80", "5 €"}, {"WINDOWS-1251", "a \xff", "a я"},
      {"KOI8-R", "a \xd1", "a я"},     {"EUC-JP", "\xc6\xfc", "日"},      {"WINDOWS-1258", "\xe0 a", "à a"}};
  for (const auto& [encoding, bytes, text] : cases) {
    const std::string file = "1\r\n2\r3\n" + bytes;
    EXPECT_EQ(decoded(file, encoding), "1\n2\n3\n" + text + "\n");
    EXPECT_THAT(error_of([&] { decoded(file); }),
                ::testing::ContainsRegex("^file:4: this is not valid UTF-8.*--option"));
  }
  EXPECT_EQ(decoded("a\0\xe9\0"s, "UTF-16LE"), "aé\n");
  EXPECT_EQ(decoded("~\x95\x89\\", "Shift_JIS"), "~負\\\n");
  EXPECT_EQ(decoded("groß", "utf8"), "groß\n");
  EXPECT_THAT(error_of([] { decoded("groß", "WINDOWS-1252"); }), HasSubstr("reads as UTF-8 too"));
  EXPECT_THAT(error_of([] { decoded("a\0\xe9\0"s); }), HasSubstr("--option, such as UTF-16LE"));
  EXPECT_THAT(error_of([] { decoded("\n\xc6", "EUC-JP"); }), HasSubstr("file:2: this is not valid EUC-JP"));
  EXPECT_THAT(error_of([] { decoded("a", "Klingon"); }), HasSubstr("unknown text encoding"));
}

TEST(Text, NoOptionIsAdvisedThatWouldNotHelp) {
  EXPECT_THAT(error_of([] { const Source source("file", "\xe9"); }), ::testing::EndsWith("save it as UTF-8"));
  EXPECT_THAT(error_of([] { decoded("\xff\xfe\x3d\xd8"); }), ::testing::EndsWith("save it as UTF-8"));
}

}  // namespace
}  // namespace covsat::internal::tests
