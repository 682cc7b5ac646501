#include "io/json_document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <nlohmann/json.hpp>

#include "hopt/errors.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"

namespace hopt {
namespace {

/// Lets the builder see how far the parser has read, which the parser itself does not tell.
struct TrackingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** furthest;

  reference operator*() const { return *at; }
  TrackingIterator& operator++() {
    *furthest = ++at;
    return *this;
  }
  bool operator==(const TrackingIterator&) const = default;
};

/// The parser's own words, without its error code and position.
std::string parser_complaint(std::string_view message) {
  const std::size_t dash = message.find(" - ");
  message.remove_prefix(dash != std::string_view::npos ? dash + 3 : message.find(' ') + 1);
  constexpr std::size_t longest = 200;
  if (message.size() > longest) message = message.substr(0, message.find_first_of(";'"));
  return std::string(message);
}

}  // namespace

/// Receives the events of nlohmann's parser.
class JsonDocument::Builder {
 public:
  explicit Builder(JsonDocument& document) : document_(document), read_(document.text_.data()) {}

  void build() {
    const char* const end = read_ + document_.text_.size();
    nlohmann::json::sax_parse(TrackingIterator{read_, &read_}, TrackingIterator{end, &read_}, this);
  }

  bool null() { return add(Kind::null, 0); }
  bool boolean(bool value) { return add(Kind::boolean, value ? 1 : 0); }
  bool number_integer(std::int64_t value) { return add(Kind::integer, value); }
  bool number_unsigned(std::uint64_t value) {
    if (value > std::numeric_limits<std::int64_t>::max()) {
      return number_float(static_cast<double>(value), {});
    }
    return add(Kind::integer, static_cast<std::int64_t>(value));
  }
  bool number_float(double value, const std::string& /*spelling*/) {
    return add(Kind::real, std::bit_cast<std::int64_t>(value));
  }
  bool string(const std::string& text) {
    const std::size_t span = (document_.strings_.size() << 32U) | text.size();
    document_.strings_ += text;
    return add(Kind::text, static_cast<std::int64_t>(span));
  }
  bool key(const std::string& text) { return string(text); }
  static bool binary(const nlohmann::json::binary_t& /*never in text*/) { return false; }
  bool start_object(std::size_t /*unknown*/) { return open(Kind::object); }
  bool start_array(std::size_t /*unknown*/) { return open(Kind::array); }
  bool end_array() { return close(); }
  bool end_object() {
    refuse_duplicate_keys(open_.back());
    return close();
  }
  bool parse_error(std::size_t read, const std::string& /*token*/, const std::exception& error) {
    throw InputError(fmt::format("{}: invalid JSON: {}",
                                 document_.position(read > 0 ? read - 1 : 0),
                                 parser_complaint(error.what())));
  }

 private:
  bool add(Kind kind, std::int64_t value) {
    document_.nodes_.push_back({value, previous_end_, kind});
    return mark();
  }
  bool mark() {
    previous_end_ = static_cast<std::uint32_t>(read_ - document_.text_.data());
    return true;
  }
  bool open(Kind kind) {
    open_.push_back(static_cast<std::uint32_t>(document_.nodes_.size()));
    return add(kind, 0);
  }
  bool close() {
    document_.nodes_[open_.back()].value = std::ssize(document_.nodes_);
    open_.pop_back();
    return mark();
  }

  void refuse_duplicate_keys(std::uint32_t object) {
    keys_.clear();
    for (std::uint32_t at = object + 1; at < document_.nodes_.size();
         at = document_.after(at + 1)) {
      keys_.emplace_back(document_.text_of(at), at);
    }
    std::sort(keys_.begin(), keys_.end());
    for (std::size_t index = 1; index < keys_.size(); ++index) {
      const auto& [name, node] = keys_[index];
      if (name != keys_[index - 1].first) continue;
      throw InputError(fmt::format("{}: duplicate key {}", JsonValue(document_, node).position(),
                                   in_quotes(name)));
    }
  }

  JsonDocument& document_;
  const char* read_;
  std::uint32_t previous_end_ = 0;
  std::vector<std::uint32_t> open_;
  std::vector<std::pair<std::string_view, std::uint32_t>> keys_;
};

JsonDocument::JsonDocument(std::string_view text, std::string source)
    : text_(text), source_(std::move(source)) {
  if (trimmed(text).empty()) throw InputError(source_ + ": the file is empty");
  nodes_.reserve(count_values());
  Builder(*this).build();
}

/// Enforces the limits in one pass that stores nothing.
std::size_t JsonDocument::count_values() const {
  std::vector<int> entries;  // Of each open container.
  std::size_t values = 1;
  const auto refuse = [&](std::size_t at, std::string_view what, std::size_t limit) {
    throw InputError(fmt::format("{}: {}: the limit is {}", position(at), what, limit));
  };
  for (std::size_t at = 0; at < text_.size(); ++at) {
    const char letter = text_[at];
    if (letter == '"') {
      for (++at; at < text_.size() && text_[at] != '"'; ++at) at += text_[at] == '\\' ? 1 : 0;
    } else if (letter == '[' || letter == '{') {
      entries.push_back(1);
      if (entries.size() > max_json_depth) refuse(at, "nesting is too deep", max_json_depth);
    } else if ((letter == ']' || letter == '}') && !entries.empty()) {
      entries.pop_back();
    } else if (letter == ',' && !entries.empty() && ++entries.back() > limits::jobs) {
      refuse(at, "too many jobs, or entries in one list", limits::jobs);
    }
    if (letter == ',' || letter == ':' || letter == '[' || letter == '{') {
      if (++values > max_json_values) refuse(at, "too many keys and values", max_json_values);
    }
  }
  return values;
}

std::string JsonDocument::position(std::size_t offset) const {
  const std::string_view before = text_.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto begins_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80; };
  return fmt::format("{}:{}", line_place(source_, text_, offset),
                     1 + std::count_if(line.begin(), line.end(), begins_character));
}

std::string_view JsonDocument::text_of(std::size_t index) const {
  const auto span = static_cast<std::uint64_t>(nodes_[index].value);
  return {strings_.data() + (span >> 32U), span & 0xFFFFFFFFU};
}

std::uint32_t JsonDocument::after(std::uint32_t index) const {
  const Node& node = nodes_[index];
  return node.kind >= Kind::array ? static_cast<std::uint32_t>(node.value) : index + 1;
}

std::string json_string(std::string_view text) {
  const auto plain = [](char letter) {
    return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
  };
  if (std::all_of(text.begin(), text.end(), plain)) return fmt::format("\"{}\"", text);
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace hopt
