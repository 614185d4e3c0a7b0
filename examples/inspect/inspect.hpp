// What myelin-inspect is asked, what it finds, and the ways in which it shows that.
#pragma once

#include <myelin/io/reader.hpp>
#include <myelin/segment/quality.hpp>

namespace inspect {

struct request {
    std::string file;
    myelin::io::read_options read;
    std::size_t group = 1;             ///< From 1, which is the main group.
    std::vector<std::string> channels; ///< All, if empty.
    myelin::hertz mains;               ///< 0 Hz finds it.
    std::string output;
    std::string report;
    double from = 0; ///< Seconds: the start of the report's close view.
    double length = 10;
    bool json = false;
};

/// A signal group with the quality of each channel.
struct measured {
    myelin::io::signal_group signals;
    std::vector<myelin::segment::channel_quality> quality;

    /// Any of "flat", "railed", "hum" and "missing".
    std::vector<std::string> flags(std::size_t channel) const;
};

struct survey {
    std::string file;
    std::string format;
    std::vector<measured> groups;
    std::size_t chosen = 0;
    std::vector<std::string> warnings;
    bool simulated = false;

    const measured& main() const { return groups[chosen]; }
};

using table = std::vector<std::vector<std::string>>;

/// Reads the file and measures it.
survey examine(const request& asked);

/// The words of a description, which the terminal and the report share. A table that has only its
/// header has nothing to say.
std::vector<std::pair<std::string, std::string>> facts(const survey& found);
table channel_table(const measured& group);
table event_table(const measured& group);
table group_table(const survey& found);

void print(const survey& found);
void print_json(const survey& found);
void write_report(const survey& found, const request& asked);

/// Writes the chosen group, and adds a warning for whatever the format could not hold.
void convert(survey& found, const std::string& output);

} // namespace inspect
