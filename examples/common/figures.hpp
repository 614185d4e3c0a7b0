// What a report's figures show: plain values for `page::add`, set with designated initialisers.
// `note` is a caption under the figure.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace app {

struct series {
    std::string name;
    std::vector<double> x;
    std::vector<double> y;
};

/// Lines with a legend. Short ones get a dot at each point.
struct line_plot {
    std::string title;
    std::string x_label;
    std::string y_label;
    std::vector<series> lines;
    std::optional<double> chance; ///< A dashed line at this height.
    std::string note;
};

struct bar {
    std::string name;
    double value = 0;
    double low = 0; ///< With `high`, its interval; none if they are equal.
    double high = 0;
};

/// Shares from 0 to 1, shown as percentages.
struct bar_chart {
    std::string title;
    std::vector<bar> bars;
    std::optional<double> chance;
    std::string note;
};

/// `counts[truth][decided]`. One more column than there are classes holds the undecided.
struct confusion_chart {
    std::string title;
    std::vector<std::string> classes;
    std::vector<std::vector<std::size_t>> counts;
    std::string note;
};

/// `values[i][j]` lies at `x[i]` and `y[j]`, which rise evenly. For a spectrogram, they are the
/// times and the frequencies.
struct heat_map {
    std::string title;
    std::string x_label;
    std::string y_label;
    std::string unit; ///< Of the values.
    std::vector<double> x;
    std::vector<double> y;
    std::vector<std::vector<double>> values;
    double low = 0; ///< With `high`, the colours' range; that of the values if they are equal.
    double high = 0;
    std::string note;
};

struct trace {
    std::string name;
    std::string unit;
    std::vector<double> samples;
};

struct mark {
    double time = 0;   ///< Seconds.
    double length = 0; ///< Seconds; 0 for an instant.
    std::string label;
};

/// Channels above each other, each scaled to its own range. No peak is lost in a long one.
struct trace_plot {
    std::string title;
    double rate = 1;  ///< Hz.
    double start = 0; ///< The time of the first sample, in seconds.
    std::vector<trace> traces;
    std::vector<mark> marks;
    std::string x_label = "Time (s)";
    std::string note;
};

/// A value for each channel, at its place in the 10-10 system. Others are named below the map.
struct scalp_map {
    std::string title;
    std::string unit;
    std::vector<std::string> channels;
    std::vector<double> values;
    std::string note;
};

} // namespace app
