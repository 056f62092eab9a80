#include "io/import/work.hpp"

#include "base/text.hpp"

namespace swo::io::import {
namespace {

/// The dispatch list shows the order's quantity, so a part must say its own.
void note_pieces(std::string& meta, double pieces) {
    const std::string field = R"("Lot quantity":")" + number_text(pieces) + '"';
    if (meta.find(':') == std::string::npos) {
        if (meta.empty() || meta.starts_with('{')) meta = "{" + field + "}";
    } else if (meta.starts_with('{')) {
        // A load of a lot has one already.
        if (meta.starts_with(R"({"Lot quantity":")")) meta.erase(1, meta.find_first_of(",}") - 1);
        meta.insert(1, meta[1] == ',' || meta[1] == '}' ? field : field + ",");
    }
}

}  // namespace

bool Work::give_to(schedule::JobSpec& job, const csv::Dialect& dialect) const {
    job.durations.emplace();
    bool fits = true;
    for (const OnLine& way : ways) {
        const std::optional<schedule::Time> time = whole_units(way.time(), dialect);
        fits &= time.has_value();
        job.durations->emplace_back(way.line, time.value_or(0));
        if (way.batch_capacity) job.size = way.portion.size;
    }
    return fits;
}

Work Work::share_out(schedule::JobSpec& job, int index, int count, const csv::Dialect& dialect) const {
    Work part = *this;
    for (OnLine& way : part.ways) way.portion = way.portion.part(index, count);
    part.give_to(job, dialect);
    const double fraction = ways.front().portion.fraction(index, count);
    for (auto* const amounts : {&job.uses, &job.makes}) {
        for (auto& entry : *amounts) entry.second *= fraction;
    }
    // The order as a whole matters no more than before.
    job.weight *= fraction;
    if (job.early_weight) *job.early_weight *= fraction;
    if (job.skip_cost) *job.skip_cost *= fraction;
    if (const std::optional<double> pieces = part.ways.front().portion.pieces) note_pieces(job.meta, *pieces);
    return part;
}

int Work::least_loads() const {
    constexpr double kMostLoads = 1000;
    double least = kMostLoads + 1;
    for (const auto& [line, timing, portion, capacity] : ways) {
        if (!capacity || portion.size <= *capacity) return 1;
        const double pieces_in_load =
            std::floor(*capacity / portion.size * portion.pieces.value_or(0) + 1e-9);
        if (!portion.has_whole_pieces()) {
            least = std::min(least, std::ceil(portion.size / *capacity - 1e-9));
        } else if (pieces_in_load >= 1) {
            least = std::min(least, std::ceil(*portion.pieces / pieces_in_load));
        }
    }
    return least > kMostLoads ? 1 : static_cast<int>(least);
}

}  // namespace swo::io::import
