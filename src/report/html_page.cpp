#include "report/html_page.hpp"

#include <fmt/format.h>

#include "report/escape.hpp"

namespace hopt::report {
namespace {

constexpr std::string_view common_style = R"(
* { box-sizing: border-box }
body { margin: 0; padding: 1.2rem 1.5rem 3rem; background: #fff; color: #1c2329;
       font: 15px/1.45 system-ui, Helvetica, Arial, sans-serif; overflow-wrap: anywhere }
h1 { font-size: 1.5rem; margin: 0 0 .3rem }
h2 { font-size: 1.25rem; margin: 2rem 0 .4rem }
h3 { font-size: 1.05rem; margin: 1.8rem 0 .4rem }
a { color: #00619b }
.notes { color: #4d5760; font-size: .85rem; max-width: 58rem; margin: .5rem 0 }
.scroll { overflow: auto; max-height: 80vh; width: fit-content; max-width: 100%;
          border-top: 2px solid; border-bottom: 2px solid }
table { border-spacing: 0; font-size: .9rem; font-variant-numeric: tabular-nums; overflow-wrap: normal }
thead { position: sticky; top: 0; z-index: 1; background: #fff; box-shadow: 0 1px #1c2329 }
th, td { padding: .2rem .55rem; text-align: right; vertical-align: baseline }
table:has(th:nth-child(10)) { font-size: .85rem }
table:has(th:nth-child(14)) :is(th, td) { font-size: .75rem; padding-inline: .35rem }
th { font-weight: 600; vertical-align: bottom }
td.text { min-width: 7rem }
td:not(.text) { white-space: nowrap }
.text { text-align: left }
th.group { text-align: center;
           background: linear-gradient(#98a2ab 0 0) bottom / calc(100% - 1rem) 1px no-repeat }
tr.first td { border-top: 1px solid #d5dade }
tbody tr:hover { background: #f1f4f6 }
sup { display: inline-block; margin-right: -.45em; line-height: 0; color: #b34700 }
@media print { .scroll { max-height: none; overflow: visible } * { print-color-adjust: exact } }
)";

}  // namespace

std::string html_page(std::string_view title, std::string_view style, std::string_view body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>{}{}</style>
</head>
<body>
{}</body>
</html>
)",
                     escape_xml(title), common_style, style, body);
}

}  // namespace hopt::report
