// Reports: one self-contained HTML page with inline SVG, no script and no outside resource.
// Every string given here is plain text, and is escaped. Values that are not finite are left blank.
#pragma once

#include <common/figures.hpp>

#include <utility>

namespace app {

struct corpus;
struct outcome;

struct table_options {
    std::size_t left = 1; ///< This many columns are flush left, and the others flush right.
    bool heat = false;    ///< Shades each of the others by the number that its text starts with.
};

/// Built from top to bottom. Figures that follow each other stand side by side where they fit.
class page {
public:
    explicit page(std::string_view title, std::string_view subtitle = {});

    void heading(std::string_view words);
    void paragraph(std::string_view words);
    void warnings(const std::vector<std::string>& messages); ///< Nothing, if there is none.

    /// Puts the SIMULATED banner under the title, once, whenever it is called.
    void simulated() { simulated_ = true; }

    /// Names with their values, such as the protocol.
    void facts(const std::vector<std::pair<std::string, std::string>>& pairs);

    /// The first row is the header, as for `print_table`.
    void table(const std::vector<std::vector<std::string>>& rows, const table_options& how = {});

    /// One of figures.hpp: `report.add(line_plot{...})`.
    void add(const line_plot& plot);
    void add(const bar_chart& chart);
    void add(const confusion_chart& chart);
    void add(const heat_map& map);
    void add(const trace_plot& plot);

    /// Adds nothing, and gives false, if fewer than two channels have a place on the scalp.
    bool add(const scalp_map& map);

    std::string html() const;

    /// Replaces the file, all or nothing. The path is UTF-8.
    void save(const std::string& path) const;

private:
    void figure(std::string_view title, std::string_view drawing, std::string_view note,
                bool wide = false);

    std::string title_;
    std::string subtitle_;
    std::string body_;
    bool simulated_ = false;
};

/// A whole evaluation: the banner and warnings, the protocol, accuracy with its interval over
/// trials beside chance, the people, the confusion matrix and the features that were chosen.
void add_outcome(page& report, const outcome& result);

struct spectra_options {
    double low = 0;     ///< Hz.
    double high = 0;    ///< Hz; 0 is half the rate.
    double segment = 1; ///< Seconds in Welch's segments, or the median trial if that is shorter.
    std::vector<std::string> channels; ///< If empty, the first eight.
};

/// A plot for each channel, with each class's mean spectrum over its trials and people, in dB.
void add_spectra(page& report, const corpus& all, const spectra_options& how = {});

} // namespace app
