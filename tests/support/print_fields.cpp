// Prints the tables of fields and cost terms as JSON, for generate.py. It needs headers only, so it can be
// built while the library does not compile.

#include <iomanip>
#include <iostream>

#include "schedule/model/checks.hpp"
#include "schedule/model/fields.hpp"
#include "schedule/model/terms.hpp"

namespace {

using namespace swo::schedule;  // NOLINT(google-build-using-namespace): every type here is a spec

const char* name_of(FieldType type) {
    switch (type) {
        case FieldType::id:
        case FieldType::name:
            return "name";
        case FieldType::text:
            return "text";
        case FieldType::date:
            return "date";
        case FieldType::time_of_day:
            return "timeOfDay";
        case FieldType::time:
            return "time";
        case FieldType::duration:
            return "duration";
        case FieldType::count:
            return "count";
        case FieldType::amount:
            return "amount";
        case FieldType::factor:
            return "factor";
        case FieldType::share:
            return "share";
        case FieldType::flag:
            return "flag";
        case FieldType::json:
            return "json";
        case FieldType::record:
            break;
    }
    return "record";
}

/// Prints the shape of a member: {"list": SHAPE}, {"map": SHAPE}, {"fields": [...]}, or {} for one value.
struct Shape {
    template <class Value>
    static void print(const Value& /*value*/) {
        std::cout << "{}";
    }

    template <class Item>
    static void print(const std::optional<Item>& /*item*/) {
        print(Item());
    }

    template <class Item>
    static void print(const std::vector<Item>& /*items*/) {
        print_within("list", Item());
    }

    template <class Item>
    static void print(const swo::SharedList<Item>& /*items*/) {
        print_within("list", Item());
    }

    template <class Item>
    static void print(const Named<Item>& /*entries*/) {
        print_within("map", Item());
    }

    template <Described Spec>
    static void print(const Spec& spec) {
        const char* comma = "";
        std::cout << R"({"fields": [)";
        const auto print_field = [&](const Field& field, const auto& member) {
            std::cout << std::exchange(comma, ",\n");
            begin_field(field);
            print(member);
            std::cout << "}";
        };
        each_field(print_field, spec);
        std::cout << "]}";
    }

    template <class Item>
    static void print_within(const char* container, const Item& item) {
        std::cout << "{" << std::quoted(container) << ": ";
        print(item);
        std::cout << "}";
    }

    static void begin_field(const Field& field) {
        std::cout << R"({"name": )" << std::quoted(field.name) << R"(, "type": )"
                  << std::quoted(name_of(field.type)) << R"(, "meaning": )" << std::quoted(field.meaning)
                  << R"(, "required": )" << field.rules.required << R"(, "unique": )" << field.rules.unique
                  << R"(, "not_empty": )" << field.rules.not_empty << R"(, "choices": [)";
        const char* comma = "";
        for (const std::string_view choice : field.rules.choices) {
            std::cout << std::exchange(comma, ", ") << std::quoted(choice);
        }
        std::cout << R"(], "shape": )";
    }
};

}  // namespace

int main() {
    std::cout << std::boolalpha << R"({"largest_number": )" << kLargestNumber << R"(, "largest_count": )"
              << kLargestCount << R"(, "terms": [)";
    const char* comma = "";
    for (const TermInfo& info : kTermTable) {
        std::cout << std::exchange(comma, ",\n") << R"({"name": )" << std::quoted(info.name)
                  << R"(, "meaning": )" << std::quoted(info.meaning) << R"(, "weighable": )"
                  << (static_cast<std::size_t>(info.term) < kWeighableTerms) << R"(, "default_weight": )"
                  << info.default_weight << "}";
    }
    std::cout << R"(], "problem": )";
    Shape::print(ProblemSpec());
    std::cout << "}\n";
}
