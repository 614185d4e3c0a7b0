// Gives each column of a table its role, from the options, its name and what it holds.
#pragma once

#include <myelin/io/detail/table_body.hpp>
#include <myelin/io/detail/table_head.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

class column_finder {
public:
    column_finder(table_head& head, const read_options& options)
        : head_(head), options_(options), file_(*head.data.file) {}

    std::vector<table_column> find() && {
        const auto label = chosen(options_.label_column, "label");
        const auto time = chosen(options_.time_column, "time");
        require(!label || label != time, file_.name, ": column ", label.value_or(0) + 1,
                " cannot hold both the labels and the time");
        roles_.resize(head_.titles.size());
        assign(label, column_role::label);
        assign(time, column_role::time);
        find_event_lists();
        if (!equal_ignoring_case(options_.time_column, "none")) {
            find_time(time.has_value());
        }
        if (!equal_ignoring_case(options_.label_column, "none")) {
            find_label(label.has_value());
        }
        std::vector<table_column> columns;
        columns.reserve(roles_.size());
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            columns.push_back({roles_[i] ? *roles_[i] : plain_role(i), head_.titles[i].name});
        }
        return columns;
    }

private:
    using column = std::optional<std::size_t>;

    void assign(column index, column_role role) {
        if (index) {
            roles_[*index] = role;
        }
    }

    cell_kind kind(std::size_t i) const { return head_.shape.kinds[i]; }
    bool is_free(std::size_t i) const { return !roles_[i] && !head_.titles[i].literal; }

    std::string described(std::size_t i) const {
        const auto& name = head_.titles[i].name;
        return text("column ", i + 1, name.empty() ? "" : text(" (", excerpt(name), ")"));
    }

    column chosen(std::string_view given, std::string_view purpose) {
        auto& titles = head_.titles;
        if (given.empty() || equal_ignoring_case(given, "none")) {
            return std::nullopt;
        }
        const auto wanted = parse_title(compose_accents(trim(given))).name;
        for (const bool exactly : {true, false}) {
            for (std::size_t i = 0; i < titles.size(); ++i) {
                const auto& name = titles[i].name;
                if (!name.empty() && !parse_integer(name) &&
                    (exactly ? name == wanted : name_key(name) == name_key(wanted))) {
                    return i;
                }
            }
        }
        const auto number =
            equal_ignoring_case(given, "last") ? -1 : parse_integer(given).value_or(0);
        if (number > std::ssize(titles) && number <= std::ssize(head_.first_rows[0].cells)) {
            titles.resize(static_cast<std::size_t>(number)); // Markers that are seldom set.
            head_.shape.kinds.resize(titles.size());
        }
        if (number != 0 && number >= -std::ssize(titles) && number <= std::ssize(titles)) {
            return static_cast<std::size_t>(number > 0 ? number - 1 : std::ssize(titles) + number);
        }
        std::string names;
        for (std::size_t i = 0; head_.header_line != 0 && i < titles.size() && i <= 20; ++i) {
            names += (i == 0 ? ": " : ", ") + (i == 20 ? "..." : excerpt(titles[i].name));
        }
        fail(file_.name, " has no ", purpose, " column ", excerpt(given), "; its columns are 1 to ",
             titles.size(), head_.header_line == 0 ? ", without names" : names);
    }

    // The pairs "event", "event frames" that `write_csv` makes.
    void find_event_lists() {
        const auto& titles = head_.titles;
        for (std::size_t i = 0; i + 1 < titles.size(); ++i) {
            if (is_free(i) && is_free(i + 1) && starts_ignoring_case(titles[i].name, "event") &&
                equal_ignoring_case(titles[i + 1].name, titles[i].name + " frames")) {
                roles_[i] = column_role::event;
                roles_[i + 1] = column_role::event_length;
            }
        }
    }

    // By how much a column rises from row to row at the top, if it does so evenly.
    std::optional<double> even_step(std::size_t i, std::size_t least_rows) const {
        const auto& rows = head_.first_rows;
        const auto at = [&](std::size_t row) { return cell_number(rows[row][i]).value_or(NAN); };
        if (rows.size() < least_rows) {
            return std::nullopt;
        }
        const double step = (at(rows.size() - 1) - at(0)) / static_cast<double>(rows.size() - 1);
        for (std::size_t row = 1; row < rows.size(); ++row) {
            if (!(std::abs(at(row) - at(row - 1) - step) < 0.05 * step)) {
                return std::nullopt;
            }
        }
        return step;
    }

    void find_time(bool found) {
        for (const auto wanted : {cell_kind::number, cell_kind::clock}) {
            for (std::size_t i = 0; i < roles_.size(); ++i) {
                const auto& title = head_.titles[i];
                const bool named = time_name_unit(title.name) ||
                                   (equal_ignoring_case(title.name, "x") && seconds_in(title.unit));
                if (is_free(i) && kind(i) == wanted &&
                    (named || (wanted == cell_kind::clock && !label_rank(title.name)))) {
                    roles_[i] =
                        std::exchange(found, true) ? column_role::ignored : column_role::time;
                }
            }
        }
        if (found || head_.header_line != 0 || roles_.size() < 2 || roles_[0]) {
            return;
        }
        if (const auto step = even_step(0, 8); step && *step <= 0.05) {
            roles_[0] = column_role::time;
            head_.warnings.emplace_back(
                "column 1 rises evenly, and was taken for the time in "
                "seconds; if it is a channel, set the time column option to none");
        } else if (step) {
            head_.warnings.emplace_back(
                "column 1 rises evenly, but was read as a channel; if it is "
                "the time or a count, set the time column option to 1");
        }
    }

    void find_label(bool found) {
        const auto rank = [&](std::size_t i) {
            const auto& title = head_.titles[i];
            return is_free(i) && title.unit.empty() ? label_rank(title.name) : std::nullopt;
        };
        column best;
        for (std::size_t i = 0; !found && i < roles_.size(); ++i) {
            best = rank(i) && (!best || *rank(i) < *rank(*best)) ? i : best;
        }
        std::vector<std::size_t> words;
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            const auto cell = head_.first_rows[0][i];
            const bool date = cell.size() >= 8 && is_digit(cell[0]) && is_digit(cell.back());
            if (is_free(i) && kind(i) == cell_kind::word && !date) {
                words.push_back(i);
            }
        }
        // Of several columns of words, none is picked: `plain_role` tells how to.
        assign(!found && !best && words.size() == 1 ? words[0] : best, column_role::label);
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            if (rank(i)) { // As a channel, it would give the labels away to a classifier.
                roles_[i] = left_out(i, "looks like a second column of labels");
            }
        }
    }

    column_role left_out(std::size_t i, std::string_view why) {
        head_.warnings.push_back(text(described(i), " ", why,
                                      ", and is left out; to take the labels "
                                      "from it, name it in the label column option"));
        return column_role::ignored;
    }

    column_role plain_role(std::size_t i) {
        const auto& title = head_.titles[i];
        if (kind(i) == cell_kind::empty) {
            if (i >= head_.first_rows[0].cells.size() &&
                !place_in("comment|comments|note|notes", name_key(title.name))) {
                return column_role::sample; // The rows are a cell short, and are refused as such.
            }
            if (!title.name.empty()) {
                head_.warnings.push_back(text(described(i), " is empty, and is left out"));
            }
            return column_role::empty;
        }
        if (kind(i) != cell_kind::number) {
            return left_out(i, "holds text");
        }
        const bool counts = head_.header_line != 0 && roles_.size() > 1 && !title.literal &&
                            is_counter_name(title.name) && even_step(i, 2) == 1.0;
        return counts ? column_role::ignored : column_role::sample;
    }

    table_head& head_;
    const read_options& options_;
    const text_file& file_;
    std::vector<std::optional<column_role>> roles_;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
