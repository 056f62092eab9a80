#include "io/import/status.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"

namespace swo::io::import {
namespace {

// Whole cells, since one more word can turn the sense: `Setup complete`, `Not finished`.
constexpr std::string_view kFinishedStatuses =
    "done|finished|complete|completed|closed|ended|cancel|cancelled|canceled|void|voided|deleted|shipped|"
    "delivered|invoiced|reported as finished|technically completed|technically complete|fertig|erledigt|"
    "beendet|abgeschlossen|technisch abgeschlossen|fertiggemeldet|fertig gemeldet|endruckgemeldet|storniert|"
    "abgebrochen|geloscht|geliefert|geschlossen|termine|terminee|fait|cloture|cloturee|annule|annulee|solde|"
    "terminado|terminada|finalizado|finalizada|completado|completada|hecho|cerrado|cerrada|cancelado|"
    "cancelada|anulado|anulada|completato|completata|terminato|finito|chiuso|chiusa|annullato|annullata|"
    "evaso";
constexpr std::string_view kOpenStatuses =
    "open|new|created|draft|entered|planned|firm|firmed|firm "
    "planned|estimated|scheduled|unscheduled|released|"
    "unreleased|approved|proposed|confirmed|submitted|active|ready|pending|queued|in queue|to "
    "do|todo|started|"
    "running|progress|in progress|in process|in production|work in progress|wip|setup|late|delayed|overdue|"
    "on time|on track|incomplete|material transferred|offen|neu|angelegt|eroffnet|geplant|fest geplant|"
    "eingeplant|freigegeben|bestatigt|bereit|wartend|begonnen|gestartet|angearbeitet|in arbeit|in "
    "bearbeitung|"
    "in produktion|in fertigung|lauft|aktiv|entwurf|ouvert|planifie|lance|confirme|en cours|en attente|a "
    "faire|"
    "pret|brouillon|abierto|abierta|planificado|planificada|liberado|liberada|confirmado|pendiente|en curso|"
    "en proceso|en progreso|aperto|aperta|pianificato|rilasciato|confermato|in corso|in lavorazione|in "
    "attesa";
// SAP lists several codes in one cell: `REL PRT CNF`.
constexpr std::string_view kFinishedCodes = "teco|cnf|clsd|dlv|dlfl|dlt|tabg|ruck|abgs|glft|lovm|lokz";
constexpr std::string_view kOpenCodes = "crtd|rel|prel|pcnf|erof|frei|tfre|truc";
constexpr std::string_view kLockedCodes = "lkd|sper";

Status usual_status(std::string_view cell) {
    const std::string key = csv::heading_key(cell);
    if (is_listed(key, kFinishedStatuses)) return Status::finished;
    if (is_listed(key, kOpenStatuses)) return Status::open;
    if (has_word(cell, kFinishedCodes)) return Status::finished;
    if (has_word(cell, kLockedCodes)) return Status::unknown;
    const bool is_under_way =
        has_word(cell, kOpenCodes) ||
        is_listed(key.substr(0, key.find(' ')),
                  "not|partial|partially|partly|waiting|nicht|teilweise|teilfertig|teilruckgemeldet");
    return is_under_way ? Status::open : Status::unknown;
}

}  // namespace

bool speaks_of_cancelling(std::string_view text) {
    return mentions(text, "cancel|void|delet|revers|storn|abgebrochen|losch|annul|anulad") ||
           has_word(text, "dlfl|dlt|lovm|lokz");
}

Status status_of(std::string_view cell, const ColumnUse& use) {
    if (cell.empty()) return Status::open;
    const Status usual = usual_status(cell);
    if (use.values.empty()) return usual;
    const auto is_cell = [key = loose_key(cell)](const std::string& value) {
        return loose_key(value) == key;
    };
    const bool is_finished =
        usual == Status::finished || std::ranges::any_of(csv::split(use.values, "|"), is_cell);
    return is_finished ? Status::finished : Status::open;
}

}  // namespace swo::io::import
