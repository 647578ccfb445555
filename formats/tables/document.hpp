// A tester's file, of which the tests are one region. It is edited and never written anew: whatever no edit names stays
// as it is. Documents know nothing of models; formats/suites/suites.hpp finds the region, and is the way in for a job.
#pragma once

#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>

#include "formats/text/grid.hpp"
#include "formats/text/source.hpp"

namespace covsat::internal {

enum class DocumentKind {
  delimited,  // CSV or TSV
  markdown,
  json,
  yaml,
  ci_matrix,  // JSON or YAML with the tests under `include`. Each key reaches the jobs, so only a parameter may add one
  workbook,
};

/// Where the tests stand. Lines and columns are indices into `Document::lines`, which need not be the file's own
/// numbers: a workbook's empty rows and columns are left out, and the keys of JSON and YAML are line 0.
struct Region {
  std::size_t sheet = 0;
  std::size_t header = 0;
  std::size_t end = 0;    // past the last test, or past the header if there is none. A footer is the lines from here on
  std::size_t width = 0;  // the cells of the header
};

/// All refer to the document as it was read, so their order does not matter.
struct Edits {
  struct SetCell {
    std::size_t line;    // of a test, or the header to rename a column
    std::size_t column;  // `Region::width + i` is the i-th added column
    std::string text;    // empty to clear the cell
  };
  /// A sheet that is made if the workbook has none of that name. Otherwise the rows go below those it has, each cell
  /// under the heading of its name.
  struct FurtherSheet {
    std::string name;
    Table table;
  };

  /// A cell in a merged range leaves it, and the others keep their text. A formula gives way to the text.
  std::vector<SetCell> cells = {};
  Cells added_columns = {};  // their headings
  /// They follow the last test, above any footer, and look like it. Cells are by column, as for `SetCell`, and a row
  /// may end early. In a workbook an empty cell takes the formula that its column has in the rows above.
  std::vector<Cells> appended_rows = {};
  std::vector<std::size_t> struck_lines = {};      // which are removed; the lines below move up
  std::optional<FurtherSheet> further_sheet = {};  // for a workbook alone

  [[nodiscard]] bool empty() const {
    return cells.empty() && added_columns.empty() && appended_rows.empty() && struck_lines.empty() &&
           (!further_sheet || further_sheet->table.rows.empty());
  }
};

/// For each column, the texts that stand for a number, a date or a time. A workbook stores them so if the column does.
using TypedTexts = std::map<std::size_t, std::map<std::string, StoredValue>>;

class Document {
 public:
  struct Sheet {
    std::string name;  // empty for the one sheet of a text file
    bool is_hidden = false;
  };
  static constexpr std::size_t kAllLines = std::numeric_limits<std::size_t>::max();

  Document() = default;
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  virtual ~Document() = default;

  [[nodiscard]] virtual DocumentKind kind() const = 0;
  /// As they were read.
  [[nodiscard]] virtual const std::string& bytes() const = 0;
  [[nodiscard]] virtual std::vector<Sheet> sheets() const { return {Sheet{}}; }
  /// The first `most` lines, with each cell as the tester sees it.
  [[nodiscard]] virtual std::vector<TableLine> lines(std::size_t sheet, std::size_t most) const = 0;
  /// What the file holds that is in none of its lines, in words for a message, such as "comments" or "formulas".
  [[nodiscard]] virtual std::vector<std::string> unseen_content() const { return {}; }
  /// The bytes with the edits made, of which there is at least one. Throws if the file cannot hold them.
  [[nodiscard]] virtual std::string edited(const Region& region, const Edits& edits, const TypedTexts& typed) const = 0;
};

/// What the caller knows of the table, by which text is told to be CSV, TSV or Markdown.
struct TableHints {
  /// How many of the expected headings the best of these lines has.
  std::function<int(const std::vector<TableLine>&)> headings_in;
  /// Whether this tab-separated text holds quotes that are part of its values.
  std::function<bool(std::string_view text)> has_bare_quotes;
};

/// A header is sought in this many lines.
inline constexpr std::size_t kLinesAboveHeader = 40;

/// The content tells the kind. `name` is for messages.
std::shared_ptr<const Document> open_document(const std::string& name, std::string bytes, const TextEncoding& encoding,
                                              const TableHints& hints);

}  // namespace covsat::internal
