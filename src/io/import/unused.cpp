// The last stage of the survey. Without a time, a date or a machine that it should have had, a plan still
// looks right. So whatever is left unused must be harmless, or be confirmed by a map.
#include "base/text.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"
#include "io/import/doubts.hpp"
#include "io/import/status.hpp"
#include "io/import/survey.hpp"

namespace swo::io::import {
namespace {

/// What a heading may speak of that changes a plan.
struct Bearing {
    std::string_view cause;
    std::string_view meaning;  // that a map might give it; empty if there is none yet
    std::string_view words;    // whole words of the heading
    std::string_view parts;    // also within a word
    bool needs_figures = true;
    bool is_neutral_at_one = false;  // as a factor or a count is
};

constexpr auto kBearings = std::to_array<Bearing>({
    {"it names a tool, which two jobs may not be able to share", "tool",
     "tool|tools|tooling|mould|moulds|mold|molds|die|dies|fixture|fixtures|jig|jigs|prt|fhm|moule|outil|"
     "outillage|molde|utillaje|herramienta|stampo|utensile",
     "werkzeug|vorrichtung|fertigungshilfsmittel|spritzform", false},
    {"an efficiency changes how long work takes", "efficiency",
     "oee|eff|performance|utilization|utilisation|availability",
     "efficien|effizienz|eficien|efficacite|zeitgrad|leistungsgrad|nutzungsgrad|wirkungsgrad|rendement|"
     "rendimiento",
     true, true},
    {"it may count machines", "machine_count",
     "machines|maschinen|resources|maquinas|macchine|stations|parallel|concurrent",
     "capacit|capacidad|kapazit", true, true},
    {"it may be the pieces in one cycle", "per_cycle", "ups|nest|nests",
     "cavit|kavit|cavidad|batch size|lot size|losgrosse|chargengrosse|size multiple|sizemultiple|size "
     "minimum|sizeminimum|size maximum|sizemaximum",
     true, true},
    {"it may be a quantity that is made already, or is still to make", "made",
     "made|done|good|yield|scrap|scrapped|rejected|progress|received|shipped|delivered|reported|confirmed|"
     "actual|remaining|balance|outstanding|finished",
     "complet|produced|manufactured|gutmenge|istmenge|ist "
     "menge|fertigmenge|gefertigt|produziert|gemeldet|geliefert|ausschuss|fortschritt|erledigt|produit "
     "|realise|rebut|producid|prodott|scart"},
    {"it may be a speed", "rate", "rate|rpm|spm|ppm|pace|output|takt",
     "speed|throughput|geschwindigkeit|leistung|ausbringung|cadence|vitesse|velocid|velocit|strokes"},
    {"it may be a time between two steps", "queue_time", "wait|waiting|queue|lag|delay|attente|espera|attesa",
     ""},
    {"it looks like a time", "fixed_time",
     "time|times|h|hr|hrs|hour|hours|min|mins|minute|minutes|sec|secs|seconds|days|weeks|std|tage|tagen|"
     "wochen|heures|jours|horas|dias|ore|giorni|temps|tiempo|tempo|overlap|cycle|setup|"
     "s|vgw01|vgw02|vgw03",
     "time |duration|zeit|dauer|stunden|minuten|sekunden|duree|duracion|durata|vorgabewert|standard "
     "value|send ahead"},
    {"it may say which work must come first", "after", "",
     "predecess|successor|preced|depends|dependenc|blocked by|next op|parent order|parent job|parent work "
     "order|vorganger|nachfolger",
     false},
});

constexpr std::string_view kProse =
    "remark|comment|note|description|text|phone|mail|address|contact|bemerkung|kommentar|notiz|hinweis|"
    "beschreibung|"
    "bezeichnung|telefon|adresse|remarque|observa|comentario";
// Dates that record what was done to the order on paper.
constexpr std::string_view kClerical =
    "creat|entered|entry|modif|changed|updat|write "
    "date|printed|export|posting|document|invoice|valid|birth|since|"
    "order date|ordered|date "
    "order|booked|timestamp|erstell|angelegt|anlagedatum|erfass|geander|anderung|auftragsdatum|"
    "bestelldatum|belegdatum|buchung|druck|gultig|erdat|aedat|date de commande|fecha de pedido|data ordine";

bool speaks_of(const Bearing& bearing, std::string_view heading) {
    return has_word(heading, bearing.words) || mentions(heading, bearing.parts);
}

struct Finding {
    std::string cause;
    std::string_view meaning{};
};

/// A heading that ends in ID, No. or Code is never a time or a date.
bool names_a_key(std::string_view heading) {
    const std::vector<std::string> words = words_of(heading);
    return !words.empty() &&
           (is_listed(words.back(), "id|no|nr|num|number|code|key|name|type|mode|unit|group") ||
            heading.ends_with("ID") || words.back().ends_with("nummer"));
}

class Accountant {
public:
    explicit Accountant(const std::vector<Table>& tables)
        : machines_(values_of(tables, "lines|work_centre")) {
        for (const Table& table : tables) {
            if (table.role == Role::lines) machines_.merge(table.cells(table.find("id")).values());
            if (table.role != Role::lines && table.role != Role::unused && table.role != Role::skills)
                is_work_placed_ |= table.has("lines");
            if (table.role == Role::orders) has_dates_ |= table.has_dates();
        }
    }

    /// Why this unused column could bear on the plan, if it could.
    [[nodiscard]] std::optional<Finding> examine(const Table& table, std::size_t column) const {
        const ColumnUse& use = table.columns[column];
        const std::string& title = table.titles[column];
        const Cells cells = table.cells(column);
        if (use.is_mapped || use.is_accounted_for || cells.all(is_zero)) return std::nullopt;
        // `Tool description` may be all that names the tool.
        if (mentions(title, kProse) && (table.has("tool") || !speaks_of(kBearings.front(), title)))
            return std::nullopt;
        const bool is_commercial = speaks_of_money(title) || mentions(title, "oee target");
        if (!is_commercial && holds_machines(table, column))
            return Finding{"its cells are machines", "lines"};
        if (machines_.contains(table.heading(column)) && cells.any(has_digit))
            return Finding{"it is headed by a machine", "stage"};
        if (!names_a_key(title) && (cells.holds_dates() || (speaks_of_dates(title) && cells.any(has_digit))))
            return is_commercial ? std::nullopt : examine_dates(table, column);
        if (is_commercial) return std::nullopt;
        if (std::optional<Finding> finding = examine_meaning(table, column)) return finding;
        if (table.holds_work() && holds_statuses(title, cells))
            return Finding{"it may say which work is finished", "status"};
        std::optional<Finding> finding = examine_heading(title, cells);
        if (finding && finding->meaning == "tool" && table.has("tool")) finding->meaning = "";
        return finding;
    }

private:
    /// Dates may also be weeks or serial numbers. Beside a due date, a week is only there to sort by.
    [[nodiscard]] bool speaks_of_dates(std::string_view title) const {
        return has_word(title, "date|due|deadline|fecha|echeance") ||
               mentions(title, "datum|termin |fallig") ||
               (!has_dates_ && (has_word(title, "week|kw|month|period") || mentions(title, "woche|monat")));
    }

    [[nodiscard]] bool holds_machines(const Table& table, std::size_t column) const {
        const Cells cells = table.cells(column);
        if (table.columns[column].looks_like == "lines") return true;
        // Small numbers are machines' ids by chance, so they count only where the work has no machines
        // otherwise.
        if (is_bare_number(cells.first()) && (is_work_placed_ || !table.holds_work())) return false;
        if (cells.repeats(table.find("lines")) || cells.repeats(table.find("id"))) return false;
        constexpr int kMostTried = 200;
        int tried = 0;
        int found = 0;
        (void)cells.any([&](std::string_view cell) {
            const auto is_machine = [&](const std::string& name) { return machines_.contains(name); };
            if (machines_.contains(cell) || std::ranges::any_of(csv::split(cell, "[],;|/'"), is_machine))
                ++found;
            return ++tried == kMostTried;
        });
        return 2 * found >= tried && found > 0;
    }

    [[nodiscard]] std::optional<Finding> examine_dates(const Table& table, std::size_t column) const {
        const std::string& title = table.titles[column];
        if (mentions(title, kClerical)) return std::nullopt;
        if (table.role == Role::confirmations && table.has("actual_end")) return std::nullopt;
        if (!table.holds_work()) return Finding{"it holds dates"};
        const bool is_start = mentions(title, "start|begin|debut|inicio|inizio");
        if (has_word(title, "actual|real|ist") ||
            mentions(title, "istende|iststart|istbeginn|completed|closed|finished|cancel|storn"))
            return Finding{
                "it may show that the work has begun or is finished",
                is_start ? "actual_start" : (speaks_of_cancelling(title) ? "finished" : "actual_end")};
        // The ERP's own last plan binds nobody.
        const auto is_end = [](const std::string& heading) {
            return has_word(heading, "end|ending|finish|ende|fin|fine") ||
                   mentions(heading, "enddat|endtermin");
        };
        const bool is_planned = mentions(title, "plan|sched|soll|terminiert|prevu|previst");
        if (is_start) {
            if (is_planned || std::ranges::any_of(table.titles, is_end)) return std::nullopt;
            return Finding{"it may be the earliest start", "release"};
        }
        if (has_dates_ && is_end(title) && (is_planned || table.role == Role::routings)) return std::nullopt;
        if (mentions(title, "ready|avail|arriv|release|verfugbar|freigabe"))
            return Finding{"it may be the earliest start", "release"};
        return Finding{"it may be the due date", table.role == Role::orders ? "due" : ""};
    }

    static bool holds_statuses(const std::string& title, const Cells& cells) {
        if (mentions(title, "material|component|approval|quality|print|billing|drawing")) return false;
        constexpr std::size_t kMostStatuses = 20;
        Values seen;
        bool has_finished = false;
        const bool has_few = cells.all([&](std::string_view cell) {
            if (seen.insert(cell).second) has_finished |= status_of(cell, {}) == Status::finished;
            return seen.size() <= kMostStatuses;
        });
        return has_few && has_finished && (seen.size() > 1 || cells.has_gaps());
    }

    /// A heading that is known, in a kind of sheet that does not read it.
    static std::optional<Finding> examine_meaning(const Table& table, std::size_t column) {
        const ColumnUse usual{table.columns[column].looks_like};
        const Cells cells = table.cells(column);
        if (usual.is_time() || usual.is_date()) return Finding{"it looks like a time"};
        if (usual.meaning == "made") return Finding{"it may be a quantity that is made already", "made"};
        if (usual.meaning == "after") return Finding{"it may say which work must come first"};
        const bool is_of_plant =
            table.role != Role::orders && table.role != Role::unused && table.role != Role::products;
        if (is_listed(usual.meaning, "machine_count|per_cycle") ||
            (usual.meaning == "quantity" && table.role != Role::unused)) {
            if (!cells.all(is_one))
                return Finding{"it may change how long the work takes, or how much can run at once"};
        }
        const bool is_state = is_listed(usual.meaning, "status|finished") ||
                              has_word(table.titles[column], "active|inactive|blocked|aktiv|gesperrt");
        if (is_of_plant && is_state && (!cells.is_constant() || cells.has_gaps()))
            return Finding{"it may say which rows are out of use"};
        if (is_of_plant && has_word(table.titles[column], "available|shifts|schichten|holiday|holidays"))
            return Finding{"it may say when the machines are open"};
        const bool may_hold_back =
            has_word(table.titles[column], "hold|held|blocked|gesperrt") ||
            (has_word(table.titles[column], "delivered|shipped|geliefert") && cells.all(is_flag));
        if (table.role == Role::orders && may_hold_back && (!cells.is_constant() || cells.has_gaps()))
            return Finding{"it may say which orders are not to be planned",
                           cells.all(is_flag) ? "finished" : "status"};
        const auto is_choice = [](std::string_view cell) { return is_listed(cell, "alternate|split"); };
        if (is_of_plant && cells.any(is_choice))
            return Finding{"it makes some operations alternatives of each other"};
        return std::nullopt;
    }

    static std::optional<Finding> examine_heading(const std::string& title, const Cells& cells) {
        const auto is_figure = [](std::string_view cell) {
            return cell.find_first_of("0123456789-.,P") == 0 && has_digit(cell);
        };
        for (const Bearing& bearing : kBearings) {
            if (!speaks_of(bearing, title)) continue;
            if (bearing.needs_figures &&
                ((names_a_key(title) && !has_word(title, "per")) || !cells.any(is_figure)))
                continue;
            const bool is_efficiency = bearing.meaning == "efficiency";
            if (bearing.is_neutral_at_one && (is_efficiency ? cells.all(is_full) : cells.all(is_one)))
                return std::nullopt;
            return Finding{std::string(bearing.cause), bearing.meaning};
        }
        return std::nullopt;
    }

    Values machines_;
    bool is_work_placed_ = false;
    bool has_dates_ = false;
};

/// A sheet that has two columns of orders may link them, and one that has the orders' layout may hold more.
std::optional<std::string> examine_sheet(const Table& table, const std::vector<Table>& tables,
                                         const Accountant& accountant) {
    if (table.sheet.rows.empty()) return std::nullopt;
    const std::string_view own = csv::role_of(table.file.name);
    if (!own.empty() && own != "materials")
        return "it has the name of one of our own sheets, without that sheet's headings";
    if (mentions(csv::stem_of(table.file.name),
                 "calendar|shift|holiday|downtime|maintenance|changeover|setup|kalender|schicht|feiertag|"
                 "wartung|rust"))
        return std::string("its name speaks of times");
    const Values orders = values_of(tables, "id|order");
    std::size_t columns_of_orders = 0;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (const std::optional<Finding> finding = accountant.examine(table, column))
            return "under " + quote(table.heading(column)) + ", " + finding->cause;
        if (table.cells(column).share_among(orders) == 1 && !table.cells(column).repeats(column - 1) &&
            ++columns_of_orders == 2)
            return std::string("two of its columns name orders");
    }
    return std::nullopt;
}

}  // namespace

void account_for_unused(std::vector<Table>& tables) {
    const Accountant accountant(tables);
    for (Table& table : tables) {
        if (table.role == Role::unused) {
            const std::optional<std::string> cause =
                table.is_role_mapped ? std::nullopt : examine_sheet(table, tables, accountant);
            if (!cause) continue;
            table.doubt = {
                Doubt::Kind::unconfirmed, "this sheet is not used, but could bear on the plan: " + *cause,
                "a map must give its kind and its columns, as in " + map_row(table, kNoColumn, "orders") +
                    ", or say " + map_row(table, kNoColumn, "unused")};
            continue;
        }
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            if (!table.columns[column].meaning.empty() || table.columns[column].doubt) continue;
            const std::optional<Finding> finding = accountant.examine(table, column);
            if (finding)
                confirm_unused(table, column, finding->cause,
                               role_uses(table.role, finding->meaning) ? finding->meaning : "");
        }
    }
}

}  // namespace swo::io::import
