#include <common/drawing.hpp>
#include <common/page.hpp>

#include <myelin/core/read_number.hpp>
#include <myelin/io/file.hpp>

#include <cmath>

namespace app {
namespace {

using myelin::text;
using svg::escaped;

constexpr std::string_view style_sheet = R"(
body{font:15px/1.5 system-ui,sans-serif;color:#1b2430;background:#fff;max-width:960px;
 margin:2em auto;padding:0 20px;print-color-adjust:exact;-webkit-print-color-adjust:exact}
h1,h2,p,dd,li,figcaption{overflow-wrap:anywhere}
h1{font-size:26px;line-height:1.2;margin:0 0 .3em}
h2{font-size:19px;margin:1.6em 0 .6em;border-bottom:1px solid #d5dbe2;break-after:avoid}
.quiet,dt{color:#566372}
p.quiet{margin:0 0 1em}
.simulated{background:#ffe9a8;border:2px solid #b58100;padding:.6em 1em}
.warnings{background:#fff4ec;border-left:4px solid #d55e00;padding:.6em 1em;list-style:none}
dl{display:grid;grid-template-columns:max-content 1fr;gap:.25em 1.5em}
dd{margin:0}
.table{overflow-x:auto;margin:1em 0}
table{border-collapse:collapse;font-size:13.5px;font-variant-numeric:tabular-nums}
th,td{padding:.25em .8em;text-align:right;border-bottom:1px solid #e6eaef}
td{white-space:nowrap}
th{border-bottom:1.5px solid #566372;vertical-align:bottom}
.left{text-align:left;white-space:normal}
tr,figure{break-inside:avoid}
figure{display:inline-block;vertical-align:top;margin:.6em 22px .8em 0;max-width:100%}
figure.wide{display:block;margin-right:0}
figcaption,figure p{width:0;min-width:100%}
figcaption{font-weight:600;font-size:14px}
figure p{font-size:12.5px;margin:.2em 0 0}
svg{display:block;max-width:100%;font-size:12px;fill:#39434f}
path{fill:none;stroke-linejoin:round}
.grid{stroke:#e6eaef}.axis{stroke:#8793a1}.whisker{stroke:#1b2430;stroke-width:1.5}
.chance{stroke:#c24a00;stroke-width:2;stroke-dasharray:2 3}
footer{margin-top:3em;font-size:12px}
@media print{body{margin:0;padding:0;max-width:none;zoom:.72}.table{overflow:visible}}
)";

double leading_number(const std::string& cell) {
    double value = std::numeric_limits<double>::quiet_NaN();
    myelin::read_number(cell, value);
    return value;
}

} // namespace

page::page(std::string_view title, std::string_view subtitle)
    : title_(escaped(title)), subtitle_(escaped(subtitle)) {}

void page::heading(std::string_view words) { body_ += "<h2>" + escaped(words) + "</h2>\n"; }

void page::paragraph(std::string_view words) { body_ += "<p>" + escaped(words) + "</p>\n"; }

void page::warnings(const std::vector<std::string>& messages) {
    std::string items;
    for (const auto& message : messages) {
        items += "<li><b>Warning:</b> " + escaped(message) + "</li>";
    }
    body_ += items.empty() ? "" : "<ul class=\"warnings\">" + items + "</ul>\n";
}

void page::facts(const std::vector<std::pair<std::string, std::string>>& pairs) {
    body_ += "<dl>";
    for (const auto& [name, value] : pairs) {
        body_ += "<dt>" + escaped(name) + "</dt><dd>" + escaped(value) + "</dd>";
    }
    body_ += "</dl>\n";
}

void page::table(const std::vector<std::vector<std::string>>& rows, const table_options& how) {
    svg::extent range;
    for (std::size_t r = 1; r < rows.size(); ++r) {
        for (auto c = how.left; c < rows[r].size(); ++c) {
            range.include(leading_number(rows[r][c]));
        }
    }
    body_ += "<div class=\"table\"><table>";
    for (std::size_t r = 0; r < rows.size(); ++r) {
        const std::string tag = r == 0 ? "th" : "td";
        body_ += r == 0 ? "<thead><tr>" : "<tr>";
        for (std::size_t c = 0; c < rows[r].size(); ++c) {
            body_ += "<" + tag;
            if (c < how.left) {
                body_ += " class=\"left\"";
            } else if (const double value = leading_number(rows[r][c]);
                       how.heat && r > 0 && std::isfinite(value)) {
                const double share = range.share(value);
                body_ += text(" style=\"background:", svg::shade(share),
                              ";color:", svg::ink_on(share), "\"");
            }
            body_ += ">" + escaped(rows[r][c]) + "</" + tag + ">";
        }
        body_ += r == 0 ? "</tr></thead>\n" : "</tr>\n";
    }
    body_ += "</table></div>\n";
}

void page::figure(std::string_view title, std::string_view drawing, std::string_view note,
                  bool wide) {
    body_ += wide ? "<figure class=\"wide\">" : "<figure>";
    body_ += "<figcaption>" + escaped(title) + "</figcaption>";
    body_ += drawing;
    body_ += note.empty() ? "" : "<p class=\"quiet\">" + escaped(note) + "</p>";
    body_ += "</figure>\n";
}

std::string page::html() const {
    std::string out = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width,initial-scale=1">
)";
    out += "<title>" + title_ + "</title>\n<style>";
    out += style_sheet;
    out += "</style></head><body>\n<h1>" + title_ + "</h1>\n";
    out += subtitle_.empty() ? "" : "<p class=\"quiet\">" + subtitle_ + "</p>\n";
    if (simulated_) {
        out += "<p class=\"simulated\"><b>SIMULATED.</b> These signals come from a simulator, not "
               "from a person. The figures say nothing about real recordings.</p>\n";
    }
    return out + body_ +
           text("<footer class=\"quiet\">myelin ", myelin::version, "</footer></body></html>\n");
}

void page::save(const std::string& path) const {
    myelin::io::write_atomically(myelin::io::path_from(path), html());
}

} // namespace app
