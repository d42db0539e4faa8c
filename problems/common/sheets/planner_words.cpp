#include "problems/common/sheets/planner_words.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/sheets/typed_clocks.hpp"

// Each list has English first, and then German, French, Spanish, Portuguese and Italian. Letter case, accents and a
// plural in "s" or "es" need no entry of their own.
namespace takt {
namespace {

std::string duration_words() {
  return "task time|activity time|operation time|processing time|process time|element time|run time|dur|planned "
         "duration|"
         "estimated duration|est duration|original duration|planned time|estimated time|time "
         "required|hours|hrs|minutes|"
         "mins|seconds|secs|days|dauer|zeit|zeiten|bearbeitungszeit|stunden|minuten|sekunden|durée|temps|heures|"
         "duración|"
         "tiempo|horas|minutos|segundos|duração|durações|tempo|durata|durate|tempi|ore|minuti|cycle time|manual time|" +
         normal_time_words() + "|" + observed_time_words() + "|reading 1|tmu";
}

std::string work_words() {
  return "man hours|man hrs|man minutes|man min|man mins|man days|person hours|person days|labor hours|labour hours|"
         "labor hrs|labour hrs|labor|labour|work content|effort|mh|mhrs|mannstunden|personenstunden|aufwand|heures "
         "homme|"
         "horas hombre|horas homem|homem hora|ore uomo";
}

std::string trade_words() {
  return "trade|craft|discipline|qualification|competence|competency|specialty|speciality|role|required skill|"
         "skill required|gewerk|qualifikation|métier|oficio|especialidad|especialidade|função|mansione|qualifica";
}

std::string crew_size_words() {
  return "crew size|team size|headcount|heads|people|persons|workers|men|manpower|manning|staff|no of operators|"
         "no of workers|no of people|number of operators|number of workers|number of people|# operators|# workers|# "
         "people|"
         "no of men|no of persons|operators required|workers required|people required|men required|crew required|"
         "personen|effectif|opérateurs|personnes|operarios|personas|trabajadores|"
         "operadores|pessoas|operatori|addetti|persone";
}

std::string name_words() { return "nom|nombre|nome"; }

std::string foreign_task_words() {
  return "vorgang|vorgänge|arbeitsgang|aufgabe|aufgaben|tätigkeit|tâche|activité|tarea|actividad|operación|tarefa|"
         "atividade|"
         "operação|operações|attività|operazione|operazioni|compito";
}

std::string description_words() {
  return "bezeichnung|beschreibung|libellé|désignation|descripción|descrição|descrizione";
}

std::string quantity_words() { return "qty|quantity|count|anzahl|menge|quantité|qté|cantidad|quantidade|quantità"; }

std::string staff_table_words() {
  return "staff|people|workers|employees|personnel|team|crew|roster|skills|skill_matrix|skills_matrix|training_matrix|"
         "iluo|"
         "mitarbeiter|personal|operateurs|operarios|operadores|pessoal|operatori|personale";
}

std::string person_words() {
  return "name|employee|worker|person|operator name|employee name|operator id|employee id|id|mitarbeiter|opérateur|"
         "operario|operador|operatore|" +
         name_words();
}

std::string shift_words() { return "shift|calendar name|shift name|schicht|turno"; }

std::string deadline_words() {
  return "deadline|end_date|ship_date|shipping_date|ship_by|delivery_date|due_date|finish_date|finish_by|need_date|"
         "completion_date|liefertermin|endtermin|date_de_livraison|échéance|fecha_de_entrega|fecha_límite|data_de_"
         "entrega|"
         "prazo|data_di_consegna|scadenza";
}

std::string takt_words() {
  return "takt|cycle|target_cycle_time|taktzeit|zykluszeit|temps_de_cycle|tiempo_de_ciclo|tiempo_takt|tempo_de_ciclo|"
         "tempo_takt|tempo_ciclo|tempo_di_ciclo";
}

bool has_working_hours(const Table& table) {
  return std::ranges::any_of(table.records, [](const Record& record) {
    return std::ranges::any_of(record.cells, [](const Cell& cell) { return is_surely_hours(cell.text); });
  });
}

std::map<std::string, Vocabulary::TableWords> table_words() {
  return {
      {"tasks",
       {"task|task_list|task_times|elements|work_elements|time_study|activities|operations|work_orders|routing|"
        "vorgange|aufgaben|arbeitsplan|taches|gamme|tareas|"
        "actividades|operaciones|tarefas|atividades|attivita|operazioni",
        {"task"}}},
      {"modes", {"", {}, true}},
      {"options", {"", {}, true}},
      {"needs", {"", {}}},
      {"setups", {"", {}}},
      {"times", {"", {}}},
      {"limits", {"", {}}},
      {"non_parallel", {"", {}}},
      {"links",
       {"dependencies|precedences|precedence|precedence_relations|relations|relationships|precedencias|precedenze",
        {"from", "to"}}},
      {"resources", {"trades|profiles|tools|ressourcen|ressources|recursos|risorse", {"resource"}, false, true}},
      {"crew_list",
       {"crews|teams|trades|headcount|manpower|labor|labour|workforce|" + staff_table_words(), {"crew", "headcount"}}},
      {"tool_list",
       {"equipment|tools|tooling|machines|fixtures|werkzeuge|betriebsmittel|outils|outillage|equipements|herramientas|"
        "equipos|ferramentas|equipamentos|attrezzature",
        {"tool", "quantity"}}},
      {"areas", {"zones|work_areas|bereiche|zonas|zone", {"area"}}},
      {"operators", {staff_table_words(), {"operator"}}},
      {"staff_details", {staff_table_words(), {"operator"}}},
      {"calendars",
       {"calendar|shift|shifts|shift_pattern|shift_times|hours|working_hours|working_time|schichten|arbeitszeiten|"
        "horaires|calendrier|turnos|horario|horarios|calendario|turni|orari",
        {"start", "end"},
        false,
        false,
        has_working_hours}},
      {"holidays", {"holiday|public_holidays|days_off|feiertage|jours_feries|festivos|feriados|festivita", {"date"}}},
      {"absences",
       {"absence|downtime|downtimes|outages|leave|time_off|sick|sickness|sick_leave|vacation|vacations|unavailability|"
        "abwesenheiten|urlaub|ausfalle|conges|ausencias|assenze",
        {"who", "start"}}},
      {"plan_absences", {"", {}}},
      {"progress", {"", {}}},
      {"plan_progress", {"", {}}},
      {"previous", {"previous_plan|old_plan|earlier_plan", {"task"}}},
      {"stations", {"workstations", {"station"}}},
      {"sequence", {"", {}}},
      {"zoning", {"", {}}},
      {"variants", {"models|mix|model_mix", {"variant", "share"}}},
      {"equipment", {"", {}}}};
}

std::map<std::string, std::string> task_column_words() {
  return {
      {"task",
       "task id|id|activity id|operation id|op id|task no|task nr|task number|activity no|operation no|op no|"
       "task code|activity code|no|nr|number|op|work order|work order no|wo|wo no|job|job no|step|step no|item no|"
       "code|wbs|element no|sl no|s no|nummer|numéro|código|codice|element|work element|activity|operation|tasks|"
       "task name|activity name|name|description|" +
           foreign_task_words()},
      {"name",
       "task name|activity name|operation name|activity|operation|description|task description|activity description|"
       "operation description|element description|work element|element|element name|title|" +
           description_words() + "|" + foreign_task_words() + "|" + name_words()},
      {"duration", standard_time_words() + "|time|" + duration_words()},
      {"time", standard_time_words() + "|duration|" + duration_words() + "|" + work_words()},
      {"work", work_words()},
      {"begin", "start time|planned start|scheduled start|beginn|anfang|début|inicio|comienzo|inizio"},
      {"finish", "end|finish time|end time|planned finish|planned end|scheduled finish|ende|fin|fim|término|fine"},
      {"predecessors",
       "predecessor|pred|immediate predecessor|predecessor id|predecessor task|preceding task|preceded by|precedence|"
       "depends on|dependencies|dependency|after|prerequisite|vorgänger|prédécesseur|antécédent|antériorité|"
       "predecesora|predecesor|precedencia|precedente|dependencia|predecessora|antecessora|predecessore|predecessori|"
       "precedenze|dipendenze"},
      {"successors",
       "successor|succ|immediate successor|followed by|nachfolger|successeur|sucesora|sucesor|sucessora|successori"},
      {"operators", crew_size_words() + "|crew"},
      {"profile", "skill|" + trade_words() + "|resource|resource type|ressource|recurso|risorsa"},
      {"skill", "profile|" + trade_words()},
      {"area", "zone|work area|work zone|bereich|zona"},
      {"release", "release date|release time|earliest start|not before|start no earlier than|available from|ready"},
      {"due",
       "due date|due time|due by|deadline|latest finish|latest end|finish by|finish no later than|termin|échéance|"
       "fecha límite|prazo|scadenza"},
      {"tasks.start", "fixed start|pinned start|must start on"},
      {"group", "task group|family|work package"},
      {"rula", "rula score"},
      {"station", "workstation|work station|station id|station no|current station|stn|estación|estação|stazione"},
      {"fixed", "locked|pinned|fixed station|must stay"},
      {"machine", "machine type|machine kind|machine name|m/c|m/c type|m/c name|maschine|máquina|macchina"},
      {"machine_time", "auto time|automatic time|m/c time|maschinenzeit|temps machine|tiempo máquina|tempo macchina"},
      {"load", "force|physical load"},
      {"progress",
       "% complete|percent complete|pct complete|% done|percent done|completion|complete|completed|done|fortschritt|"
       "avancement|avance|progreso|progresso|avanzamento|status|state|statut|estado|stato"},
      {"remaining",
       "remaining duration|remaining time|remaining hours|time left|hours left|left|restdauer|reste à faire"},
      {"actual_start", "act start|started|started at|started on|ist beginn|ist start|début réel|inicio real"},
      {"actual_end",
       "actual finish|act finish|act end|finished at|finished on|completed at|completed on|ist ende|fin réelle|fin "
       "real"},
      {"handover", "hand over|may hand over|shift handover|übergabe"},
      {"tool", tool_words()}};
}

std::map<std::string, std::string> other_column_words() {
  const std::string capacities =
      "available|max|maximum|max units|max people|max operators|limit|kapazität|capacité|"
      "capacidad|capacidade|capacità";
  return {
      {"from", "predecessor|pred|from task|from node|before"},
      {"to", "successor|succ|to task|to node|after"},
      {"type", "link type|relation|relationship|relationship type"},
      {"min_lag", "lag|minimum lag|delay"},
      {"max_lag", "maximum lag|lag max"},
      {"resource", "trade|profile|skill|tool|resource name|ressource|recurso|risorsa|name|id|crew|equipment"},
      {"cost", "unit cost|price|kosten|coût|coste|costo|custo"},
      {"capacity", capacities},
      {"resources.capacity", capacities + "|headcount|" + quantity_words()},
      {"crew_list.crew", "team|skill|profile|resource|" + trade_words() + "|name"},
      {"crew_list.headcount", crew_size_words() + "|operators|size|" + quantity_words() + "|capacity|" + capacities},
      {"tool_list.tool", tool_words() + "|resource|item|name|" + name_words()},
      {"tool_list.quantity", quantity_words() + "|units|capacity|" + capacities},
      {"areas.area", "zone|work area|name|id"},
      {"operators.operator", person_words()},
      {"staff_details.operator", person_words()},
      {"calendar", shift_words()},
      {"calendars.calendar", shift_words() + "|name|pattern|équipe|poste|" + name_words()},
      {"calendars.start", "from|begin|start time|shift start|von|beginn|début|inicio|desde|entrada|inizio|dalle"},
      {"calendars.end", "to|until|finish|end time|finish time|shift end|bis|ende|fin|hasta|salida|fim|saída|fine|alle"},
      {"calendars.hours", "time|working hours|shift hours|shift time|arbeitszeit|zeit|horaire|horario|orario"},
      {"days", "day|weekday|working days|work days|tage|wochentage|jour|día|giorni"},
      {"every", "repeat|repeat every|period"},
      {"breaks", "break|pause|pausen"},
      {"date", "datum|fecha|data"},
      {"holidays.date", "day|from|start|datum|fecha|data|holiday"},
      {"holidays.who", "operator|employee|worker|person|employee name|operator name|mitarbeiter|resource"},
      {"who", "operator|resource|equipment|machine|tool|area|zone|trade|what|" + person_words()},
      {"absences.start", "from|begin|since|first day|start date|start time|date|day|von|du|desde|dal|datum|fecha|data"},
      {"absences.end", "to|until|till|finish|last day|end date|end time|bis|au|hasta|al"},
      {"units", quantity_words()},
      {"reason", "why|cause|note|comment|remark|description|type|grund|motif|motivo"},
      {"previous.operators", "operator|crew|who|assigned to|people"},
      {"holidays.name", "holiday|description|reason"},
      {"until", "to|end|bis"},
      {"variant", "model|product"},
      {"share", "mix|percent|" + volume_words()}};
}

/// "Demand per shift", "Output (pcs/shift)" and their like.
std::string rate_words(const std::string& periods) {
  std::vector<std::string> words;
  for (const std::string& period : split(periods, "|")) {
    for (const char* noun : {"demand", "customer demand", "target", "output", "target output", "production", ""}) {
      for (const char* pieces : {"", "per", "pcs", "pcs per", "pieces", "pieces per", "units", "units per"}) {
        if (*noun != 0 || *pieces != 0) words.push_back(fmt::format("{} {} {}", noun, pieces, period));
      }
    }
  }
  return join(words, "|");
}

std::map<std::string, std::string> line_setting_words() {
  static const std::map<std::string, std::string> kWords = {
      {"demand",
       "daily demand|customer demand|demand pcs|demand units|daily output|daily "
       "target|bedarf|demande|demanda|domanda|" +
           rate_words("day")},
      {"demand_per_shift", rate_words("shift")},
      {"demand_per_hour", "hourly target|hourly demand|" + rate_words("hour|hr")},
      {"available_time",
       "net available time|time available|available time per day|available time per shift|working time|net working "
       "time|operating time"},
      {"shift_length", "shift duration|shift time"},
      {"shifts_per_day", "number of shifts|no of shifts|shifts"},
      {"breaks", "break|break time|breaks per shift|planned breaks"},
      {"uptime", "oee|availability"},
      {"loading", "target loading|max loading"},
      {"allowance", "allowances|pfd|pf&d|pfd allowance"}};
  return kWords;
}

}  // namespace

std::string standard_time_words() {
  return "standard time|std time|standard minutes|std minutes|std min|standard hours|std hours|std hrs|smv|sam|"
         "vorgabezeit|temps standard|temps alloué|tiempo estándar|tiempos estándar|tempo padrão|tempo standard";
}

std::string normal_time_words() {
  return "normal time|basic time|rated time|normalzeit|temps normal|tiempo normal|tempo normal";
}

std::string observed_time_words() {
  return "observed time|obs time|measured time|average time|avg time|mean time|average observed time|avg observed time|"
         "istzeit|temps observé|temps moyen|cycle moyen|tiempo observado|tiempo promedio|tempo observado|tempo medio";
}

std::string volume_words() { return "volume|demand|quantity|qty|daily demand|demand per day"; }

std::string tool_words() {
  return "equipment|equipment needed|equipment required|tool|tools|"
         "tooling|machine|fixture|werkzeug|betriebsmittel|outil|outillage|équipement|herramienta|equipo|"
         "ferramenta|equipamento|attrezzatura";
}

Vocabulary planner_words() {
  Vocabulary words{"tasks", "task", "name", "predecessors"};
  words.tables = table_words();
  words.tables["crew_list"].telling_headers = {"crew|trade", "headcount"};
  words.tables["tool_list"].telling_headers = {"equipment|tool", "qty|quantity"};
  words.tables["calendars"].telling_headers = {"shift", "start|from|days"};
  words.columns = task_column_words();
  words.columns.merge(other_column_words());
  words.settings = {
      {"cycle_time", "takt_time|" + takt_words() + "|" + deadline_words()},
      {"takt_time", "takt|cycle_time|" + takt_words()},
      {"time_unit", "unit|units|time_units|zeiteinheit|unité|unidad|unidade|unità"},
      {"start_date",
       "start|start_time|project_start|plan_start|startdatum|beginn|date_de_début|début|fecha_de_inicio|inicio|"
       "data_de_início|data_di_inizio|data_inizio|inizio"},
      {"horizon", deadline_words()},
      {"status_date", "data_date|as_of|as_of_date|progress_date|stichtag|statusdatum|date_d_état|fecha_de_estado"},
      {"stations", "number_of_stations"}};
  words.title_settings = {"takt_time", "cycle_time", "horizon", "start_date", "time_unit"};
  for (const auto& [key, others] : line_setting_words()) {
    words.settings[key] = others;
    words.telling_title_settings.push_back(key);
  }
  words.times = {"duration", "time",    "release",      "due",       "start",        "end",
                 "min_lag",  "max_lag", "every",        "window",    "target",       "work",
                 "begin",    "finish",  "machine_time", "remaining", "actual_start", "actual_end"};
  words.names = {"task",      "name",     "predecessors", "successors", "area",         "blocks",
                 "profile",   "skill",    "group",        "from",       "to",           "task_a",
                 "task_b",    "resource", "operator",     "calendar",   "station",      "variant",
                 "equipment", "method",   "same_crew",    "machine",    "station_name", "who"};
  words.texts = {"type",  "kind",         "days",  "every", "breaks", "worked", "crew",     "feeds",
                 "pause", "crew_factors", "hours", "fixed", "rule",   "reason", "progress", "handover"};
  words.defined_in = {{"tasks.profile", {"resources", "resource"}},
                      {"modes.profile", {"resources", "resource"}},
                      {"operators.calendar", {"calendars", "calendar"}}};
  words.preferred = {{"time", standard_time_words()}};
  words.follower_column = "successors";
  words.stand_ins = {"work", "finish"};
  words.time_tables = {"modes", "options", "sequence", "variants"};
  words.unrelated =
      "min_workers|max_workers|min_operators|max_operators|crew_factors|outline_level|variation|weight|pause|level|"
      "seq|sequence|priority|rank|rating|allowance|frequency|freq|progress|complete|percent complete|slack|float|"
      "total float|holgura|puffer|marge|rate|budget|amount|pieces|pcs|part|part no|rev|revision|version|year|week|"
      "parent|parent id|same as|same station as|together with|not with|parallel with|replaces|rework of|alternative|"
      "setup|setup time|machine time|wait|waiting time|lead time|actual|actual time|actual hours|remaining|" +
      quantity_words();
  return words;
}

Vocabulary line_words() {
  Vocabulary words = planner_words();
  append(words.title_settings, words.telling_title_settings);
  return words;
}

}  // namespace takt
