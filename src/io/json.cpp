#include "io/json.hpp"

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/encoding.hpp"

namespace swo::io {
namespace {

// Values are copied, written and destroyed by recursion, on a stack that belongs to the host.
constexpr std::size_t kDeepestNesting = 200;
// Limits memory: a value can take 2 bytes in the file and 40 in the tree.
constexpr std::size_t kMostValues = 16'000'000;

/// nlohmann's account of a syntax error, without its own numbering and position.
std::string cause_of(const std::string& what) {
    const std::size_t dash = what.find(" - ");
    std::string cause = what.substr(dash == std::string::npos ? what.find("] ") + 2 : dash + 3);
    const std::size_t echo = cause.find("; last read: ");
    if (echo != std::string::npos) cause.erase(echo);
    return cause.size() > 200 ? printable(cause) : cause;
}

/// Builds a Json from the events of nlohmann's parser.
class TreeBuilder {
public:
    explicit TreeBuilder(std::string_view text) : text_(text) {}

    Json take() { return std::move(root_); }

    bool null() { return add(Json()); }
    bool boolean(bool value) { return add(Json(value)); }
    bool number_integer(std::int64_t value) { return add(Json(value)); }
    bool string(std::string& value) { return add(Json(std::move(value))); }
    static bool binary(nlohmann::json::binary_t& /*value*/) { return false; }

    bool number_unsigned(std::uint64_t value) {
        if (value <= std::numeric_limits<std::int64_t>::max()) {
            return add(Json(static_cast<std::int64_t>(value)));
        }
        return add(Json(Json::Decimal{std::to_string(value)}));
    }

    bool number_float(double /*value*/, std::string text) {
        // The parser has put the decimal mark of the host's locale in place of the point.
        const std::size_t mark = text.find_first_not_of("0123456789+-eE");
        if (mark != std::string::npos) text[mark] = '.';
        return add(Json(Json::Decimal{std::move(text)}));
    }

    bool start_object(std::size_t /*size*/) { return open(Json(Json::Object())); }
    bool start_array(std::size_t /*size*/) { return open(Json(Json::Array())); }
    bool end_object() { return close(); }
    bool end_array() { return close(); }

    bool key(std::string& name) {
        std::get<Json::Object>(open_.back().value).emplace_back(std::move(name), Json());
        return true;
    }

    bool parse_error(std::size_t read, const std::string& /*token*/, const nlohmann::json::exception& error) {
        const std::string position = position_in(text_, read > 0 ? read - 1 : 0);
        throw Error(ErrorKind::input, position + ": not valid JSON: " + cause_of(error.what()), position);
    }

private:
    bool add(Json value) {
        if (++count_ > kMostValues) {
            throw Error(ErrorKind::input,
                        "the JSON is too large: the limit is " + std::to_string(kMostValues) + " values");
        }
        if (open_.empty()) {
            root_ = std::move(value);
        } else if (auto* array = std::get_if<Json::Array>(&open_.back().value)) {
            array->push_back(std::move(value));
        } else {
            std::get<Json::Object>(open_.back().value).back().second = std::move(value);
        }
        return true;
    }

    bool open(Json container) {
        if (open_.size() == kDeepestNesting) {
            const auto* outermost = open_.front().as<Json::Object>();
            const std::string field = outermost == nullptr ? "" : printable(outermost->back().first);
            throw Error(ErrorKind::input,
                        (field.empty() ? "" : field + ": ") + "the JSON is nested more than " +
                            std::to_string(kDeepestNesting) + " levels deep",
                        field);
        }
        open_.push_back(std::move(container));
        return true;
    }

    bool close() {
        Json container = std::move(open_.back());
        open_.pop_back();
        return add(std::move(container));
    }

    std::string_view text_;
    std::vector<Json> open_;
    Json root_;
    std::size_t count_ = 0;
};

}  // namespace

Json::Json() = default;
Json::Json(Value&& contents) : value(std::move(contents)) {}
Json::Json(const Json& other) = default;  // NOLINT(misc-no-recursion): parse_json() limits the depth
Json::Json(Json&& other) noexcept = default;
Json& Json::operator=(Json&& other) noexcept = default;
Json::~Json() = default;

bool Json::is_null() const {
    return std::holds_alternative<std::monostate>(value);
}

Json parse_json(std::string_view bytes) {
    std::string text = to_utf8(bytes);
    // A C caller may count the terminator. Anywhere else the parser would take a zero byte for the end, and
    // silently drop what follows.
    text.erase(text.find_last_not_of('\0') + 1);
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        const std::string position = position_in(text, zero);
        throw Error(ErrorKind::input,
                    position + ": not valid JSON: a zero byte; UTF-16 and UTF-32 need a byte-order mark",
                    position);
    }
    if (text.find_first_not_of(" \t\r\n") == std::string::npos) {
        throw Error(ErrorKind::input, "the input is empty, where JSON was expected");
    }
    TreeBuilder builder(text);
    nlohmann::json::sax_parse(text, &builder);
    return builder.take();
}

}  // namespace swo::io
