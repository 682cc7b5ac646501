// Builds Yaml values from yaml-cpp's events, since its own tree hides what we want to refuse.
#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <sstream>
#include <tuple>

#include "harness/yaml.hpp"

namespace hopt {
namespace {

using Kind = Yaml::Kind;

constexpr std::size_t most_bytes = mebibyte;
constexpr std::size_t most_values = 200'000;
constexpr std::size_t most_levels = 16;

void pass_name_down(Yaml& value, const std::string& name) {
  value.name = name;
  if (value.kind != Kind::list) return;
  for (Yaml& item : value.items) pass_name_down(item, name);
}

class Builder : public YAML::EventHandler {
 public:
  Builder(std::string_view text, const std::string& file)
      : text_(text), file_(std::make_shared<const std::string>(file)), root_{.file = file_} {}

  [[nodiscard]] const Yaml& root() const { return root_; }

  [[nodiscard]] Yaml value_at(const YAML::Mark& mark, Kind kind = Kind::empty) const {
    return {.kind = kind, .file = file_, .line = mark.line + 1, .column = mark.column + 1};
  }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add(value_at(mark), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (!anchored_.contains(anchor)) value_at(mark).fail("an alias cannot contain itself");
    charge(anchored_.at(anchor), open_.size());
    add(anchored_.at(anchor), YAML::NullAnchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& scalar) override {
    require_closed_quote(mark);
    Yaml value = value_at(mark, Kind::text);
    value.scalar = scalar;
    add(std::move(value), anchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(value_at(mark, Kind::list), anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(value_at(mark, Kind::map), anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    Yaml value;
    YAML::anchor_t anchor;
    std::map<std::string, int> key_lines{};
  };

  void require_closed_quote(const YAML::Mark& mark) const {
    const std::string_view rest = text_.substr(std::min<std::size_t>(mark.pos, text_.size()));
    if (!rest.starts_with('"') && !rest.starts_with('\'')) return;
    for (std::size_t at = 1; at < rest.size() && rest[at] != '\n'; ++at) {
      if (rest[at] == rest[0]) return;
      if (rest[at] == '\\' && rest[0] == '"') ++at;
    }
    value_at(mark).fail("this quote is not closed on its line; for long text use > or |");
  }

  /// Counts what an alias repeats, before it is copied.
  void charge(const Yaml& value, std::size_t level) {
    repeated_ += 1 + value.keys.size() + value.scalar.size() / 64;
    for (const Yaml& key : value.keys) repeated_ += key.scalar.size() / 64;
    if (repeated_ > most_values) {
      value.fail(fmt::format("aliases repeat more than {} values", most_values));
    }
    require_shallow(value, level);
    for (const Yaml& item : value.items) charge(item, level + 1);
  }

  static void require_shallow(const Yaml& value, std::size_t level) {
    if (level > most_levels) value.fail(fmt::format("nested deeper than {} levels", most_levels));
  }

  void open(Yaml value, YAML::anchor_t anchor) {
    require_shallow(value, open_.size());
    open_.push_back({std::move(value), anchor});
  }

  void close() {
    Open closed = std::move(open_.back());
    open_.pop_back();
    add(std::move(closed.value), closed.anchor);
  }

  void add(Yaml value, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchored_[anchor] = value;
    if (open_.empty()) return set_root(std::move(value));
    Yaml& parent = open_.back().value;
    if (parent.kind == Kind::map && parent.keys.size() == parent.items.size()) {
      return add_key(std::move(value));
    }
    if (parent.kind == Kind::map) {
      const Yaml& key = parent.keys.back();
      // The parser places a missing value at whatever follows it.
      if (value.kind == Kind::empty)
        std::tie(value.line, value.column) = std::pair(key.line, key.column);
      pass_name_down(value, key.scalar.substr(0, 64));
    }
    parent.items.push_back(std::move(value));
  }

  void add_key(Yaml key) {
    if (key.kind != Kind::text) key.fail("a key must be plain text");
    const auto [first, is_new] = open_.back().key_lines.try_emplace(key.scalar, key.line);
    if (!is_new) {
      key.fail(fmt::format("duplicate key {}; it is also on line {}", in_quotes(key.scalar),
                           first->second));
    }
    open_.back().value.keys.push_back(std::move(key));
  }

  void set_root(Yaml value) {
    if (value.kind == Kind::empty) {
      // On a stray comma the parser would report empty documents for ever.
      if (++empty_documents_ > most_levels) value.fail("this is not valid YAML");
      return;
    }
    if (root_.kind != Kind::empty) value.fail("a second YAML document starts here; keep one");
    root_ = std::move(value);
  }

  std::string_view text_;
  std::shared_ptr<const std::string> file_;
  Yaml root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Yaml> anchored_;
  std::size_t repeated_ = 0;
  std::size_t empty_documents_ = 0;
};

Yaml parse(const std::string& text, const std::string& file) {
  Builder builder(text, file);
  std::istringstream stream(text);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder)) {
    }
  } catch (const YAML::Exception& error) {
    builder.value_at(error.mark)
        .fail(fmt::format(
            "this is not valid YAML: {}. Indent with spaces, close brackets and quotes, "
            "and quote text that starts with * or {{",
            error.msg));
  }
  return builder.root();
}

}  // namespace

Yaml read_yaml(const std::filesystem::path& path, const std::string& format,
               std::vector<std::string> keys, const WarningSink& warn) {
  Yaml root = parse(read_text(path, most_bytes, warn), path.string());
  if (root.kind != Kind::map) {
    root.fail(fmt::format("expected 'key: value' pairs, starting with 'format: {}'", format));
  }
  // First, since a later version's keys would otherwise read as misspellings.
  if (const Yaml* stated = root.find("format")) std::ignore = stated->choice({format});
  keys.insert(keys.begin(), "format");
  root.allow_keys(keys);
  if (root.find("format") == nullptr) root.fail(fmt::format("add the line 'format: {}'", format));
  return root;
}

}  // namespace hopt
