#pragma once

#include <string>
#include <string_view>

namespace hopt::report {

/// A whole page that loads nothing from elsewhere. `title` is text, `style` CSS and `body` HTML.
std::string html_page(std::string_view title, std::string_view style, std::string_view body);

}  // namespace hopt::report
