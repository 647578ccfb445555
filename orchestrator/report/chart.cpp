#include "orchestrator/report/chart.hpp"

#include <cmath>

#include "orchestrator/report/escape.hpp"
#include "orchestrator/report/tables.hpp"

namespace covsat::internal {
namespace {

constexpr double kLeftMargin = 62;
constexpr double kRightMargin = 22;
constexpr double kTopMargin = 34;
constexpr double kBottomMargin = 48;

/// Okabe and Ito's colours, which colour-blind readers can tell apart; dashes go on from there.
std::string stroke_of(const Figure& figure, const std::string& name) {
  const auto series = static_cast<std::size_t>(std::ranges::find(figure.styles, name) - figure.styles.begin());
  constexpr std::array kColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"};
  constexpr std::array kDashes{"none", "6 3", "2 2"};
  return fmt::format(R"(stroke="{}" stroke-dasharray="{}" stroke-width="1.8" fill="none")",
                     kColours[series % kColours.size()], kDashes[series / kColours.size() % kDashes.size()]);
}

std::string label(double x, double y, std::string_view text, std::string_view attributes) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" {}>{}</text>)", x, y, attributes, escape_html(text)) + '\n';
}

std::string rule(double x1, double y1, double x2, double y2, std::string_view attributes) {
  return fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" {}/>)", x1, y1, x2, y2, attributes) + '\n';
}

/// Maps values onto a stretch of pixels, between round numbers.
class Scale {
 public:
  Scale(const Axis& axis, const std::vector<double>& values, double from, double to)
      : is_logarithmic_(axis.is_logarithmic), from_(from), to_(to) {
    constexpr int kMostTicks = 6;
    const auto [least, most] = std::ranges::minmax(values);
    low_ = transform(least);
    high_ = transform(most);
    const double padding = high_ - low_ < 1e-9 ? 1 : 0;
    low_ -= padding;
    high_ += padding;
    step_ = std::pow(10, std::floor(std::log10((high_ - low_) / kMostTicks)));
    if (is_logarithmic_ || axis.is_whole) step_ = std::max(step_, 1.0);
    for (const double factor : {2.0, 2.5, 2.0}) step_ *= (high_ - low_) / step_ > kMostTicks ? factor : 1;
    low_ = std::floor(low_ / step_ + 1e-9) * step_;
    high_ = std::ceil(high_ / step_ - 1e-9) * step_;
  }

  [[nodiscard]] double operator()(double value) const {
    return from_ + (to_ - from_) * (transform(value) - low_) / (high_ - low_);
  }

  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> values;
    for (int tick = 0; low_ + (tick - 0.5) * step_ < high_; ++tick)
      values.push_back(is_logarithmic_ ? std::pow(10, low_ + tick * step_) : low_ + tick * step_);
    return values;
  }

 private:
  [[nodiscard]] double transform(double value) const {
    return is_logarithmic_ ? std::log10(std::max(value, 1e-3)) : value;
  }

  bool is_logarithmic_;
  double from_;
  double to_;
  double low_ = 0;
  double high_ = 0;
  double step_ = 0;
};

std::string tick_text(double value) {
  if (std::abs(value) >= 1e6) return format_number(value / 1e6) + "M";
  return std::abs(value) >= 1e4 ? format_number(value / 1e3) + "k" : format_number(value, 3);
}

std::string draw_series(const Series& series, const std::string& stroke, const Scale& x, const Scale& y) {
  std::string path;
  for (const auto& [across, up] : series.points) {
    path += path.empty()
                ? fmt::format("M{:.1f} {:.1f}", x(across), y(up))
                : fmt::format(fmt::runtime(series.is_steps ? "H{:.1f}V{:.1f}" : "L{:.1f} {:.1f}"), x(across), y(up));
  }
  const std::string tip = "<title>" + escape_html(series.name) + "</title>";
  if (series.points.size() > 1) return fmt::format(R"(<path d="{}" {}>{}</path>)", path, stroke, tip) + '\n';
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4" {}>{}</circle>)", x(series.points[0].first),
                     y(series.points[0].second), stroke, tip) +
         '\n';
}

std::string draw_panel(const Figure& figure, const Panel& panel, double width, double height) {
  std::vector<double> across;
  std::vector<double> up;
  for (const Series& series : panel.series) {
    for (const auto& point : series.points) {
      across.push_back(point.first);
      up.push_back(point.second);
    }
  }
  const double right = width - kRightMargin;
  const double bottom = height - kBottomMargin;
  const Scale x(figure.x, across, kLeftMargin, right);
  const Scale y(figure.y, up, bottom, kTopMargin);
  constexpr std::string_view kGrid = R"(stroke="#e3e6ea")";
  constexpr std::string_view kCentred = R"(text-anchor="middle")";
  std::string svg = label(kLeftMargin, 14, shorten(panel.title, 40), R"(font-weight="bold" font-size="13")");
  for (const double tick : x.ticks())
    svg += rule(x(tick), kTopMargin, x(tick), bottom, kGrid) + label(x(tick), bottom + 15, tick_text(tick), kCentred);
  for (const double tick : y.ticks()) {
    svg += rule(kLeftMargin, y(tick), right, y(tick), tick == 0 ? R"(stroke="#8a919a")" : kGrid) +
           label(kLeftMargin - 6, y(tick) + 4, tick_text(tick), R"(text-anchor="end")");
  }
  svg += label((kLeftMargin + right) / 2, bottom + 33, figure.x.label, kCentred);
  svg += label(-(kTopMargin + bottom) / 2, 16, figure.y.label, R"svg(text-anchor="middle" transform="rotate(-90)")svg");
  for (const auto& [place, text] : panel.marks) {
    svg += rule(x(place), kTopMargin - 2, x(place), bottom, R"(stroke="#555" stroke-dasharray="3 3")") +
           label(x(place), kTopMargin - 5, text,
                 text == panel.marks[0].second ? R"(font-size="10" text-anchor="end")" : R"(font-size="10" dx="-4")");
  }
  for (const Series& series : panel.series) svg += draw_series(series, stroke_of(figure, series.name), x, y);
  return svg;
}

}  // namespace

std::string draw_svg(const Figure& figure) {
  constexpr double kLegendLine = 20;
  constexpr double kCharacterWidth = 6.8;
  const int panels = count_of(figure.panels);
  const int columns = panels == 4 ? 2 : std::min(3, panels);
  const double width = columns == 1 ? 720 : columns == 2 ? 480 : 360;
  const double height = columns == 1 ? 360 : 270;
  std::vector<std::string> legend;
  for (const Panel& panel : figure.panels) {
    for (const Series& series : panel.series) {
      if (std::ranges::count(legend, series.name) == 0) legend.push_back(series.name);
    }
  }
  std::string body;
  double left = kLeftMargin;
  double top = kLegendLine;
  for (const std::string& series : legend) {
    const std::string name = shorten(series, 60);
    const double needed = 58 + kCharacterWidth * static_cast<double>(name.size());
    if (left + needed > columns * width && std::exchange(left, kLeftMargin) > kLeftMargin) top += kLegendLine;
    body += rule(left, top - 4, left + 24, top - 4, stroke_of(figure, series)) + label(left + 30, top, name, "");
    left += needed;
  }
  top += kLegendLine;
  for (int index = 0; index < panels; ++index) {
    const int line = index / columns;
    body += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", index % columns * width, top + line * height,
                        draw_panel(figure, figure.panels[index], width, height));
  }
  const int lines = (panels + columns - 1) / columns;
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="sans-serif" font-size="12" fill="#24292f"><title>{2}</title><rect width="100%" height="100%" fill="#fff"/>)"
      "\n{3}</svg>\n",
      columns * width, top + lines * height, escape_html(figure.title), body);
}

}  // namespace covsat::internal
