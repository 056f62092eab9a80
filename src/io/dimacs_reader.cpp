#include "io/dimacs_reader.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "base/text.hpp"
#include "io/encoding.hpp"

namespace swo::io {
namespace {

bool is_blank(char character) {
    return character == ' ' || character == '\t' || character == '\x1A';
}

std::optional<std::int64_t> natural_number(std::string_view word) {
    std::int64_t value = 0;
    const char* const end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data(), end, value);
    return error == std::errc() && stop == end && value >= 0 ? std::optional(value) : std::nullopt;
}

class DimacsParser {
public:
    void read_lines(std::string_view text) {
        while (!text.empty()) {
            const auto* const end =
                std::find_if(text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; });
            rest_ = {text.begin(), end};
            text.remove_prefix(rest_.size());
            text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
            ++line_;
            read_line();
        }
        if (!stated_edges_)
            throw Error(ErrorKind::input,
                        R"(there is no line "p edge NODES EDGES", so this is not a DIMACS graph)");
    }

    /// The lower triangle, row by row. Each row is padded to whole bytes, with the first node in the highest
    /// bit.
    void read_bits(std::string_view bits) {
        for (Index node = 0; node < node_count(); ++node) {
            const std::size_t width = static_cast<std::size_t>(node) / 8 + 1;
            if (bits.size() < width) {
                throw Error(ErrorKind::input,
                            "the binary graph is cut short at node " + std::to_string(node + 1));
            }
            for (Index other = 0; other <= node; ++other) {
                const auto byte = static_cast<unsigned char>(bits[static_cast<std::size_t>(other) / 8]);
                if ((byte & (0x80U >> (static_cast<unsigned>(other) % 8))) != 0)
                    spec_.edges.push_back({node, other});
            }
            bits.remove_prefix(width);
        }
    }

    // Files count an edge that is listed both ways once or twice, so the count may be off by half.
    color::GraphSpec finish() {
        const auto found = static_cast<std::int64_t>(spec_.edges.size());
        if (found != *stated_edges_ && found != 2 * *stated_edges_ && 2 * found != *stated_edges_) {
            spec_.warnings.push_back("the \"p\" line promises " + std::to_string(*stated_edges_) +
                                     " edges, but " + std::to_string(found) + " are listed; those are used");
        }
        return std::move(spec_);
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        const std::string place = "line " + std::to_string(line_);
        throw Error(ErrorKind::input, place + ": " + cause, place);
    }

    [[nodiscard]] Index node_count() const { return static_cast<Index>(spec_.ids.size()); }

    std::string_view word() {
        const auto* const begin = std::find_if_not(rest_.begin(), rest_.end(), is_blank);
        const auto* const end = std::find_if(begin, rest_.end(), is_blank);
        rest_ = {end, rest_.end()};
        return {begin, end};
    }

    std::int64_t number(const char* meaning) {
        const std::string_view given = word();
        const std::optional<std::int64_t> value = natural_number(given);
        if (!value)
            fail(std::string("expected ") + meaning + ", but found " +
                 (given.empty() ? "nothing" : quote(given)));
        return *value;
    }

    Index node() {
        if (!stated_edges_) fail(R"(the line "p edge NODES EDGES" must come before this one)");
        const std::int64_t value = number("a node's number");
        if (value < 1 || value > node_count()) {
            fail("there is no node " + std::to_string(value) + "; they are numbered from 1 to " +
                 std::to_string(node_count()));
        }
        return static_cast<Index>(value - 1);
    }

    void read_line() {
        const std::string_view kind = word();
        // Dimensions, coordinates and the generator's parameters say nothing about colours.
        if (kind.empty() || kind.front() == 'c' || kind == "d" || kind == "v" || kind == "x") return;
        if (kind == "e") {
            spec_.edges.push_back({node(), node()});
            if (const std::string_view more = word(); !more.empty() && more != "1") {
                fail("the edge has a third value, " + quote(more) +
                     "; distances between colours are not supported");
            }
        } else if (kind == "p") {
            read_header();
        } else if (kind == "n") {
            node();
            if (!std::exchange(has_weights_, true))
                spec_.warnings.emplace_back(
                    R"(the weights on "n" lines are ignored: each node gets one colour)");
        } else {
            fail(kind == "f" ? R"("f" lines, which fix a node's colours, are not supported)"
                             : quote(kind) + " lines are not supported; a graph has c, p, e and n lines");
        }
    }

    void read_header() {
        if (stated_edges_) fail("there is a second \"p\" line");
        const std::string_view format = word();
        if (format != "edge" && format != "edges" && format != "col") {
            fail(quote("p " + std::string(format)) +
                 R"( is another kind of problem; only "p edge", "p edges" and "p col" are read)");
        }
        const std::int64_t nodes = number("the number of nodes");
        if (nodes > color::kMostNodes)
            fail("there are too many nodes; the limit is " + std::to_string(color::kMostNodes));
        stated_edges_ = std::min(number("the number of edges"), std::int64_t{1} << 60);
        for (std::int64_t id = 1; id <= nodes; ++id) spec_.ids.push_back(std::to_string(id));
    }

    color::GraphSpec spec_;
    std::optional<std::int64_t> stated_edges_;
    bool has_weights_ = false;
    std::size_t line_ = 0;
    std::string_view rest_;
};

}  // namespace

color::GraphSpec read_dimacs(std::string_view bytes) {
    DimacsParser parser;
    // A binary file begins with the length of its text part, on a line of its own.
    const std::string_view first_line = bytes.substr(0, bytes.substr(0, 24).find('\n'));
    if (const auto length = natural_number(first_line); length && first_line.size() < bytes.size()) {
        bytes.remove_prefix(first_line.size() + 1);
        const std::string_view preamble = bytes.substr(0, static_cast<std::size_t>(*length));
        parser.read_lines(preamble);
        parser.read_bits(bytes.substr(preamble.size()));
    } else {
        // Comments may be in any code page, so only marked text is decoded. That also saves a copy.
        parser.read_lines(marked_encoding(bytes) ? std::string_view(to_utf8(bytes)) : bytes);
    }
    return parser.finish();
}

}  // namespace swo::io
