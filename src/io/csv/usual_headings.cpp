#include "io/csv/usual_headings.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/names.hpp"
#include "base/stable_hash.hpp"
#include "io/csv/spelling.hpp"

namespace swo::io::csv {
namespace {

// To teach the reader a heading, add it here. A heading may stand in one row only. Headings that mean
// different things in different plants, such as `priority`, `date` or `start`, are left out on purpose.
constexpr auto kMeanings = std::to_array<Meaning>({
    {"id", "id|job"},
    {"order",
     "production order|prod order|manufacturing order|work order|works order|shop order|process order|"
     "job order|planned order|wo|mo|fertigungsauftrag|fertigungsauftrags|produktionsauftrag|"
     "produktionsauftrags|prozessauftrag|betriebsauftrag|betriebsauftrags|arbeitsauftrag|werkauftrag|"
     "planauftrag|fauf|fa|ba|order|ord|auftrag|auftrags|auftr|aufnr|prod id|production id|production number|"
     "production|wip entity|job card|ordre de fabrication|ordre|of|orden de fabricacion|orden de produccion|"
     "orden|ordine di produzione|ordine|batch|lot|charge|chargen|los|order reference|order ref|reference|"
     "referenz|sales order|customer order|kundenauftrag|po|beleg"},
    {"operation",
     "operation sequence|operation seq|op seq|oper seq|opr seq|op sequence|step sequence|routing sequence|"
     "operation per activity|oper per act|manufacturing order operation|order operation|operation|oper|opr|"
     "op|routing step|process step|step|vorgang|vorgangs|vornr|vrg|arbeitsgang|arbeitsgangs|arbeitsvorgang|"
     "arbeitsfolge|arbeitsschritt|schritt|avo|afo|ag|operacion|operazione|fase|sequence|seq|folge|task|"
     "activity|aktivitat|stage|suboperation|reihenfolge|etape|gamme operation|secuencia|sequenza"},
    {"routing",
     "routing|route|bom|bill of material|bill of materials|arbeitsplan|plnnr|gamme|ruta|ciclo di "
     "lavorazione"},
    {"lines",
     "machine|machines|mach|eligible machines|allowed machines|possible machines|alternative machines|"
     "capable machines|compatible machines|qualified machines|eligible lines|allowed lines|production line|"
     "prod line|filling line|packaging line|maschine|maschinen|masch|anlage|anlagen|fertigungslinie|"
     "produktionslinie|work center|work centre|work centers|work centres|work ctr|manufacturing work center|"
     "work cntr|wrk ctr|wc|machine center|machine centre|work cell|workstation|workplace|station|"
     "arbeitsplatz|arbeitsplatze|arbeitsplatzs|arb platz|arbpl|apl|resource|resources|ressource|ressourcen|"
     "equipment|asset|betriebsmittel|lines|line|linie|linien|machine group|resource group|resource grp|"
     "maschinengruppe|maschinengruppen|arbeitsplatzgruppe|arbeitsplatzgruppen|ressourcengruppe|"
     "ressourcengruppen|poste de charge|poste de travail|ligne|maquina|centro de trabajo|macchina|"
     "centro di lavoro|linea|machine type|workstation type|centre de charge|recurso|risorsa|press|presse"},
    {"machine_count",
     "number of machines|no of machines|nr of machines|num machines|num of machines|machine count|"
     "machines count|count of machines|machine qty|machine quantity|parallel machines|number of resources|"
     "no of resources|number of individual capacities|no of individual capacities|job capacity|"
     "anzahl maschinen|anzahl der maschinen|maschinenanzahl|maschinenzahl|anzahl einzelkapazitaten|"
     "nombre de machines|numero de maquinas|numero di macchine|numero macchine"},
    {"family",
     "family|product family|setup family|setup group|setup class|changeover group|changeover family|"
     "item family|part family|familie|produktfamilie|artikelfamilie|teilefamilie|rustfamilie|rustgruppe|"
     "rustklasse|product group|material group|item group|produktgruppe|artikelgruppe|materialgruppe|"
     "warengruppe|product type|famille|familia|famiglia"},
    {"product",
     "product|item|part|material|article|sku|stock code|production item|item to manufacture|product template|"
     "product tmpl|product variant|finished product|artikel|art nr|produkt|teil|teile|"
     "sach|matnr|erzeugnis|produit|producto|articulo|articolo|prodotto"},
    {"duration",
     "duration|processing time|processing duration|process time|proc time|run time|run duration|running time|"
     "production time|prod time|operation time|operating time|operation duration|machine time|machining time|"
     "work time|run|processing|dauer|bearbeitungszeit|bearbeitungsdauer|bearb zeit|bearbeitung|bearbeiten|"
     "laufzeit|fertigungszeit|fertigungsdauer|produktionszeit|produktionsdauer|prozesszeit|maschinenzeit|"
     "maschinenlaufzeit|belegungszeit|ausfuhrungszeit|vorgangsdauer|sollzeit|planzeit|vorgabezeit|"
     "planned time|planned duration|planned hours|estimated time|estimated duration|estimated hours|"
     "standard time|standard hours|std hours|duration expected|processing durn|time required|hours required|"
     "time|zeit|hours|hrs|minutes|mins|stunden|minuten|duree|duracion|durata|temps|tiempo|tempo|"
     "temps operatoire|temps de fabrication|tiempo de proceso|tempo di lavorazione|heures|horas|ore"},
    {"fixed_time",
     "setup time|setup|setup duration|setup durn|machine setup time|mach setup time|set time|fixed time|"
     "fixed setup|fixed setup time|preparation time|prep time|make ready|make ready time|changeover time|"
     "changeover duration|changeover|time start|time before "
     "prod|rustzeit|rusten|rustdauer|umrustzeit|einrichtzeit|"
     "wechselzeit|tr|temps de reglage|temps de preparation|tiempo de preparacion|tempo di attrezzaggio|"
     "tempo di setup"},
    {"cleanup_time",
     "cleanup time|cleanup|cleaning time|teardown time|teardown|time stop|time after prod|reinigungszeit|"
     "abrustzeit|abrusten|temps de nettoyage|tiempo de limpieza|tempo di pulizia"},
    {"unit_time",
     "unit time|cycle time|piece time|unit run time|unit processing time|stuckzeit|einzelzeit|taktzeit|"
     "takt time|zykluszeit|te|time cycle manual|time cycle|duration per|temps unitaire|temps de cycle|"
     "tiempo unitario|tiempo de ciclo|tempo unitario|tempo ciclo|tempo di ciclo"},
    {"per_cycle",
     "active cavities|cavities|cavity count|number of cavities|no of cavities|cavitation|pieces per cycle|"
     "parts per cycle|units per cycle|pcs per cycle|qty per cycle|capacity per cycle|parts per shot|"
     "default capacity|kavitaten|anzahl kavitaten|fachzahl|fachigkeit|nester|stuck pro zyklus|"
     "teile pro zyklus|empreintes|cavidades|impronte"},
    {"rate",
     "rate|run rate|production rate|output rate|speed|line speed|machine speed|run speed|throughput|"
     "output|leistung|ausbringung|durchsatz|geschwindigkeit|cadence"},
    {"quantity",
     "remaining quantity|remaining qty|quantity remaining|qty remaining|open quantity|open qty|qty open|"
     "outstanding quantity|outstanding qty|balance qty|balance quantity|restmenge|offene menge|"
     "quantite restante|cantidad pendiente|quantita residua|operation quantity|operation "
     "qty|vorgangsmenge|run qty|run quantity|"
     "input quantity|einsatzmenge|quantity|qty|order quantity|order qty|ordered quantity|quantity ordered|"
     "qty ordered|quantity to produce|qty to produce|quantity to make|qty to make|quantity to manufacture|"
     "qty to manufacture|product qty|product quantity|for quantity|make quantity|qty production|qty "
     "released|start quantity|production quantity|"
     "production qty|prod qty|planned quantity|planned qty|target quantity|target qty|required quantity|"
     "required qty|quantity required|qty required|total quantity|total order quantity|demand|lot size|"
     "batch size|pieces|pcs|units|menge|auftragsmenge|fertigungsmenge|produktionsmenge|sollmenge|planmenge|"
     "gesamtmenge|bestellmenge|stuckzahl|stuck|stk|anzahl|losgrosse|gamng|mgvrg|quantite|cantidad|quantita"},
    {"made",
     "quantity completed|qty completed|completed quantity|completed qty|quantity complete|qty complete|"
     "total completed qty|quantity produced|qty produced|produced quantity|produced qty|quantity made|"
     "qty made|quantity done|qty done|done qty|finished quantity|finished qty|quantity finished|qty finished|"
     "manufactured qty|manufactured quantity|good quantity|good qty|qty good|confirmed yield|"
     "yield quantity|reported as finished|delivered quantity|delivered qty|quantity delivered|qty delivered|"
     "gutmenge|istmenge|fertigmenge|gefertigte menge|produzierte menge|ruckgemeldete menge|"
     "ruckgemeldete gutmenge|ruckmeldemenge|gelieferte menge|lmnga|igmng|wemng|quantite produite|"
     "quantite realisee|quantite fabriquee|cantidad producida|cantidad fabricada|quantita prodotta"},
    {"status",
     "status|state|order status|job status|work order status|wo status|production status|operation status|"
     "op status|routing status|system status|task status|auftragsstatus|vorgangsstatus|systemstatus|"
     "fertigungsstatus|zustand|sttxt|statut|etat|estado|stato"},
    {"finished",
     "finished|completed|complete|closed|cancelled|canceled|deleted|is finished|is completed|is closed|"
     "is cancelled|job closed|job complete|op complete|deletion flag|erledigt|abgeschlossen|storniert|"
     "loschvormerkung|loschkennzeichen|final confirmation|endruckmeldung|reversed"},
    {"actual_start",
     "actual start|actual start date|actual start time|actual start date time|act start|real start|started "
     "at|"
     "started on|iststart|istbeginn|iststarttermin|debut reel|inicio real|inizio effettivo"},
    {"actual_end",
     "actual end|actual end date|actual end time|actual end date time|actual finish|actual finish date|"
     "actual finish time|act finish|real end|finished at|finished on|completed at|completed on|istende|"
     "istendtermin|fin reelle|fin real|fine effettiva"},
    {"actual_line",
     "actual machine|actual work center|actual work centre|actual resource|actual "
     "line|istmaschine|istarbeitsplatz"},
    {"efficiency",
     "efficiency|time efficiency|machine efficiency|efficiency factor|efficiency percentage|efficiency %|"
     "effizienz|zeitgrad|leistungsgrad|wirkungsgrad|efficacite|eficiencia|efficienza"},
    {"base_quantity",
     "base quantity|base qty|process quantity|process qty|basismenge|bezugsmenge|mengenbasis|"
     "zeitmengeneinheit|bmsch"},
    {"due",
     "due|due date|due date time|due time|due by|due on|due at|date due|order due date|delivery date|"
     "delivery due|delivery|deliver by|required date|date required|required by|req by|req date|"
     "requested date|requested delivery date|request date|need date|need by|needed by|date needed|"
     "need by date|needed on|needed|required on|want date|wanted date|wanted by|promised date|promise "
     "date|commit date|commitment date|ship date|ship by|"
     "ship by date|shipping date|shipment date|dispatch date|basic finish date|basic finish|basic fin date|"
     "target date|finish by|complete by|liefertermin|lieferdatum|eckendtermin|eckende|endtermin|"
     "fertigstellungstermin|fertigstellungsdatum|fertigstellung|fertigtermin|fertig bis|wunschtermin|"
     "wunschliefertermin|wunschlieferdatum|kundenwunschtermin|kundentermin|bedarfstermin|bedarfsdatum|"
     "solltermin|versandtermin|versanddatum|falligkeit|falligkeitsdatum|falligkeitstermin|fallig|fallig am|"
     "termin|gltrp|date de livraison|date d'echeance|echeance|fecha de entrega|data di consegna|"
     "data consegna|completion date|finish date|end date|ending date|ending date time|"
     "mfg order planned end date|enddatum|planned finish|planned end|planende|sollende|geplantes ende"},
    {"deadline",
     "deadline|date deadline|latest finish|latest finish date|latest end|latest end date|spatestes ende|"
     "spat ende|spatester endtermin|frist"},
    {"release",
     "release|release date|release time|earliest start|earliest start date|earliest start time|earliest date|"
     "ready date|ready time|available from|available date|material available|material available date|"
     "not before|basic start date|basic start|freigabe|freigabedatum|freigabetermin|fruhester start|"
     "fruh start|fruhester starttermin|fruhester beginn|verfugbar ab|eckstarttermin|eckstart|gstrp"},
    {"weight", "weight|priority weight|tardiness weight|gewichtung"},
    {"after", "after|predecessor|predecessors|depends on|preceded by|previous job|vorganger"},
    {"calendar",
     "calendar|resource calendar|shift calendar|shift model|shift "
     "pattern|shift|kalender|schichtmodell|schichtplan|schicht"},
    {"tool",
     "mould|mold|tool|tooling|die|fixture|jig|injection mould|injection mold|production resource "
     "tool|prt|werkzeug|"
     "spritzgusswerkzeug|spritzform|vorrichtung|fertigungshilfsmittel|fhm|moule|outil|outillage|molde|"
     "utillaje|"
     "herramienta|stampo"},
    {"queue_time",
     "queue time|queue|queue time before|standard queue time|std queue time|queuing "
     "time|wartezeit|vorliegezeit|"
     "tiempo de cola|tempo di coda"},
    {"move_time",
     "move time|standard move time|std move time|transport time|transfer time|transit time|interoperation "
     "time|"
     "transportzeit|ubergangszeit|temps de transfert|temps de transport|tiempo de traslado|tempo di "
     "trasporto"},
    {"wait_time", "wait time|minimum wait time|liegezeit|nachliegezeit"},
    {"lead_time",
     "outside lead time|subcontract lead time|subcontractor lead time|subcontracting lead time|vendor lead "
     "time|"
     "supplier lead time|external lead time|outside time|subcontract time|lead time|planned delivery time|"
     "turnaround time|turnaround|planlieferzeit|lieferzeit|delai de sous traitance"},
    {"outside",
     "outside|outside operation|outside processing|outside process|outside "
     "service|osp|subcontract|subcontracted|"
     "subcontracting|outsourced|external|external processing|fremdbearbeitung|fremdfertigung|fremd|extern|"
     "sous traitance|subcontratado|conto lavoro"},
    {"supplier",
     "subcontractor|supplier|vendor|lohnbearbeiter|lieferant|sous "
     "traitant|fournisseur|proveedor|terzista|fornitore"},
    {"batch_capacity",
     "batch capacity|load capacity|furnace capacity|oven capacity|kiln capacity|capacity per load|capacity "
     "per batch|"
     "chargenkapazitat|ofenkapazitat|fassungsvermogen"},
    {"unit_size", "unit weight|piece weight|weight per piece|weight per unit|weight per pc|stuckgewicht"},
    {"operator",
     "operator|operators|employee|employees|worker|workers|person|staff|mitarbeiter|werker|bediener|"
     "operateur|"
     "operario|operatore"},
    {"version",
     "routing version|route version|production version|routing alternative|alternative routing|alternate "
     "routing|"
     "alternative route|fertigungsversion|arbeitsplanversion|arbeitsplanalternative|alternativarbeitsplan"},
    {"from",
     "from|from product|from family|from item|from part|from sku|from material|from type|type from|from "
     "setup|"
     "product from|family from|previous product|previous family|von|von produkt|von familie|von material|"
     "von artikel"},
    {"to",
     "to|to product|to family|to item|to part|to sku|to material|to type|type to|to setup|product to|family "
     "to|"
     "next product|next family|nach|nach produkt|nach familie|nach material|nach artikel"},
    {"unit", "time unit|duration unit|zeiteinheit"},
    // What the shop floor may see, though it does not bear on the plan.
    {"label",
     "customer|client|sold to party|description|item description|product description|part description|"
     "material description|operation description|operation short text|short text|op desc|priority|colour|"
     "color|uom|unit of measure|drawing|project|kunde|kunden|auftraggeber|bezeichnung|beschreibung|kurztext|"
     "materialkurztext|artikelbezeichnung|materialbezeichnung|kurztext vorgang|vorgangskurztext|prioritat|"
     "farbe|mengeneinheit|zeichnung|zeichnungs|projekt|designation|libelle|cliente|descripcion|descrizione"},
});

// Words that may stand before a heading of these meanings without changing it: `Est. run time`,
// `Sollrüstzeit`.
constexpr std::string_view kBeforeAmounts =
    "planned|plan|estimated|est|expected|standard|std|nominal|total|required|remaining|target|job|operation|"
    "op|opplanned|soll|geplante|erwartete|vorgabe|gesamt|rest";
constexpr std::string_view kBeforeDates =
    "planned|scheduled|required|requested|req|promised|confirmed|expected|target|customer|order|job|soll|"
    "plan|"
    "geplanter|geplantes|bestatigter|bestatigtes|gewunschter|gewunschtes";
constexpr std::string_view kBeforeLines = "assigned|planned|primary|main|default|required";

std::string_view words_before(std::string_view meaning) {
    if (meaning == "due") return kBeforeDates;
    if (meaning == "lines") return kBeforeLines;
    return is_among(meaning, {"duration", "fixed_time", "cleanup_time", "unit_time", "rate", "quantity"})
               ? kBeforeAmounts
               : "";
}

/// Whether the list of headings begins with this one. Spaces in the list do not count.
bool begins_with_heading(std::string_view list, std::string_view key) {
    for (const char c : list.substr(0, list.find('|'))) {
        if (c == ' ') continue;
        if (!key.starts_with(c)) return false;
        key.remove_prefix(1);
    }
    return key.empty();
}

/// Of the first heading of a list, without its spaces.
constexpr std::uint32_t hash_of_heading(std::string_view list) {
    StableHash hash;
    for (std::size_t at = 0; at < list.size() && list[at] != '|'; ++at) {
        if (list[at] != ' ') hash.add(list[at]);
    }
    return hash.value;
}

struct HeadingSlot {
    std::size_t meaning = kMeanings.size();  // which marks an empty slot
    std::size_t at = 0;                      // in its list
};

// A hash table with open addressing. The search for a sheet's header looks up each cell of its first rows
// many times.
constexpr auto kHeadingSlots = [] {
    std::array<HeadingSlot, 4096> slots{};
    for (std::size_t meaning = 0; meaning < kMeanings.size(); ++meaning) {
        const std::string_view list = kMeanings[meaning].headings;
        for (std::size_t at = 0; at < list.size(); ++at) {
            if (at > 0 && list[at - 1] != '|') continue;
            std::size_t slot = hash_of_heading(list.substr(at)) % slots.size();
            while (slots[slot].meaning < kMeanings.size()) slot = (slot + 1) % slots.size();
            slots[slot] = {meaning, at};
        }
    }
    return slots;
}();

HeadingMatch find_heading(std::string_view key) {
    for (std::size_t slot = hash_of_heading(key);; ++slot) {
        const auto [meaning, at] = kHeadingSlots[slot % kHeadingSlots.size()];
        if (meaning == kMeanings.size()) return {};
        if (begins_with_heading(kMeanings[meaning].headings.substr(at), key))
            return {kMeanings[meaning].name, at};
    }
}

/// Unlike times, dates and amounts.
bool names_something(std::string_view meaning) {
    return is_among(meaning, {"id", "order", "operation", "routing", "lines", "family", "product", "status",
                              "after", "calendar", "from", "to", "unit", "label", "actual_line", "tool",
                              "supplier", "operator", "version"});
}

HeadingMatch find_with_ending(std::string_view key) {
    // Of `Machine ID`, `Machine` and `Machine name` the first is the best, since other sheets refer to it.
    constexpr auto kEndings =
        std::to_array<std::string_view>({"id", "no", "nr", "num", "number", "nummer", "code", "", "name"});
    const HeadingMatch whole = find_heading(key);
    for (std::size_t i = 0; i < kEndings.size(); ++i) {
        if (!key.ends_with(kEndings[i]) || (!whole.meaning.empty() && !kEndings[i].empty())) continue;
        const HeadingMatch match = find_heading(key.substr(0, key.size() - kEndings[i].size()));
        // `Delivery No.` and `Changeover ID` name a document.
        if (!match.meaning.empty() && (kEndings[i].empty() || names_something(match.meaning)))
            return {match.meaning, match.rank * kEndings.size() + i};
    }
    return {};
}

}  // namespace

std::span<const Meaning> meanings() {
    return kMeanings;
}

std::string heading_key(std::string_view heading) {
    std::string text;
    int depth = 0;
    for (const char c : case_folded(heading.substr(0, 200))) {
        if (c == '(' || c == '[') ++depth;
        text += depth > 0 ? ' ' : c;
        if ((c == ')' || c == ']') && depth > 0) --depth;
    }
    constexpr auto kPlain = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"ä", "a"},        {"ö", "o"},        {"ü", "u"},          {"ß", "ss"},         {"é", "e"},
         {"è", "e"},        {"ê", "e"},        {"ô", "o"},          {"ú", "u"},          {"á", "a"},
         {"à", "a"},        {"ó", "o"},        {"í", "i"},          {"n°", " "},         {"/", " per "},
         {"uehr", "uhr"},   {"ruest", "rust"}, {"stueck", "stuck"}, {"fruehe", "fruhe"}, {"faell", "fall"},
         {"spaet", "spat"}, {"gaeng", "gang"}, {"groess", "gross"}, {"\u00A0", " "}});
    for (const auto& [letters, plain] : kPlain) {
        if (text.find(letters) != std::string::npos) text = replaced(std::move(text), letters, plain);
    }
    std::string key;
    for (const std::string& word : split(text, " .,:-_#*\r\n\t")) key += (key.empty() ? "" : " ") + word;
    return key;
}

HeadingMatch match_heading(std::string_view heading) {
    const std::string key = replaced(heading_key(heading), " ", "");
    if (key.empty()) return {};
    if (const HeadingMatch match = find_with_ending(key); !match.meaning.empty()) return match;
    constexpr std::size_t kAfterAllListed = 1'000'000;
    for (const std::string_view words : {kBeforeAmounts, kBeforeDates, kBeforeLines}) {
        for (std::size_t at = 0, end = 0; at < words.size(); at = end + 1) {
            end = std::min(words.find('|', at), words.size());
            if (!key.starts_with(words.substr(at, end - at))) continue;
            const HeadingMatch match = find_with_ending(std::string_view(key).substr(end - at));
            if (words_before(match.meaning) == words) return {match.meaning, kAfterAllListed + match.rank};
        }
    }
    return {};
}

}  // namespace swo::io::csv
