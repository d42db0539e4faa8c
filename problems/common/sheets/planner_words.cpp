#include "problems/common/sheets/planner_words.hpp"

namespace takt {

Vocabulary planner_words() {
  const std::string durations =
      "task time|activity time|operation time|processing time|process time|standard time|std time|dur|"
      "planned duration|estimated duration|est duration|original duration|planned time|estimated time|time required|"
      "hours|hrs|std hours|std hrs|minutes|mins|seconds|secs|days|dauer|zeit|vorgabezeit|durée|duración";
  const std::string trades =
      "trade|craft|discipline|qualification|competence|competency|specialty|speciality|role|"
      "skills|trades|required skill|skill required|gewerk|qualifikation|métier";
  const std::string crews =
      "crew size|team size|headcount|head count|heads|people|persons|workers|men|manpower|manning|"
      "staff|no of operators|no of workers|no of people|number of operators|number of workers|"
      "number of people|# operators|# workers|# people|operators required|workers required|"
      "personen|effectif";
  Vocabulary words{"tasks", "task", "name", "predecessors"};
  words.tables = {
      {"tasks", {"task|task_list|activities|operations|work_orders|vorgänge|aufgaben|tâches", {"task"}}},
      {"modes", {"", {}, true}},
      {"options", {"", {}, true}},
      {"needs", {"", {}}},
      {"setups", {"", {}}},
      {"times", {"", {}}},
      {"limits", {"", {}}},
      {"non_parallel", {"", {}}},
      {"links", {"dependencies|precedences|precedence|relations|relationships", {"from", "to"}}},
      {"resources", {"trades|profiles|tools", {"resource"}, false, true}},
      {"areas", {"zones|work_areas", {"area"}}},
      {"operators", {"staff|people|workers|employees|personnel|team|skills|skill_matrix|skills_matrix", {"operator"}}},
      {"calendars", {"calendar|shifts|working_hours|working_time|schichten", {"start", "end"}}},
      {"holidays", {"holiday|public_holidays|days_off|feiertage", {"date"}}},
      {"stations", {"workstations", {"station"}}},
      {"sequence", {"", {}}},
      {"variants", {"models|mix|model_mix", {"variant", "share"}}},
      {"equipment", {"", {}}}};
  words.columns = {
      {"task",
       "task id|id|activity id|operation id|op id|task no|task nr|task number|activity no|operation no|op no|"
       "task code|activity code|no|nr|number|op|work order|work order no|wo|wo no|"
       "job|job no|step|step no|item no|code|wbs|element|work element|activity|"
       "operation|tasks|task name|activity name|name|description|vorgang|aufgabe|tâche|tarea"},
      {"name",
       "task name|activity name|operation name|activity|operation|description|task description|"
       "activity description|operation description|work element|title|bezeichnung|beschreibung|vorgang|libellé"},
      {"duration", "time|" + durations},
      {"time", "duration|" + durations},
      {"predecessors",
       "predecessor|pred|preds|immediate predecessors|immediate predecessor|predecessor ids|"
       "preceding tasks|preceded by|precedence|depends on|dependencies|dependency|after|prerequisites|"
       "vorgänger|prédécesseurs|predecesoras"},
      {"successors", "successor|succ|immediate successors|followed by|nachfolger|successeurs"},
      {"operators", crews + "|crew"},
      {"profile", "skill|" + trades + "|resource|resource type"},
      {"skill", "profile|" + trades},
      {"area", "areas|zone|zones|work area|work zone|bereich"},
      {"release", "release date|release time|earliest start|not before|start no earlier than|available from|ready"},
      {"due", "due date|due time|due by|deadline|latest finish|latest end|finish by|finish no later than|termin"},
      {"tasks.start", "fixed start|pinned start|must start on"},
      {"group", "task group|family|work package"},
      {"rula", "rula score"},
      {"from", "predecessor|pred|from task|before"},
      {"to", "successor|succ|to task|after"},
      {"type", "link type|relation|relationship|relationship type"},
      {"min_lag", "lag|minimum lag|delay"},
      {"max_lag", "maximum lag|lag max"},
      {"resource", "trade|profile|skill|tool|resource name|name|id"},
      {"cost", "unit cost|price|kosten"},
      {"capacity", "available|max|maximum|max units|max people|max operators|limit|kapazität"},
      {"areas.area", "zone|work area|name|id"},
      {"operators.operator", "name|employee|worker|person|operator name|operator id|employee id|id|mitarbeiter"},
      {"calendar", "shift|calendar name|shift name|schicht"},
      {"calendars.calendar", "shift|name|calendar name|shift name|schicht"},
      {"calendars.start", "from|begin|start time|shift start|von|beginn"},
      {"calendars.end", "to|until|finish|end time|shift end|bis|ende"},
      {"days", "day|weekdays|weekday|working days|tage"},
      {"every", "repeat|repeats|repeat every|period"},
      {"breaks", "break|pause|pausen"},
      {"date", "datum"},
      {"holidays.date", "day|from|start|datum|holiday"},
      {"holidays.name", "holiday|description|reason"},
      {"until", "to|end|bis"},
      {"station", "workstation|work station|station id|station no"},
      {"variant", "model|product"},
      {"share", "mix|percent|volume|demand|quantity"},
      {"load", "force|physical load"}};
  words.settings = {{"cycle_time", "takt_time|takt|cycle|taktzeit"},
                    {"takt_time", "takt|cycle_time|cycle|taktzeit"},
                    {"time_unit", "unit|units|time_units"},
                    {"start_date", "start|start_time|project_start"},
                    {"horizon", "deadline|end_date"},
                    {"stations", "number_of_stations"}};
  words.times = {"duration", "time",    "release", "due",    "start", "end",
                 "min_lag",  "max_lag", "every",   "window", "target"};
  words.names = {"task",     "name",     "predecessors", "successors", "area",      "blocks", "profile",
                 "skill",    "group",    "from",         "to",         "task_a",    "task_b", "resource",
                 "operator", "calendar", "station",      "variant",    "equipment", "method", "same_crew"};
  words.texts = {"type", "kind", "days", "every", "breaks", "worked", "crew", "feeds", "pause", "crew_factors"};
  words.defined_in = {{"tasks.profile", {"resources", "resource"}},
                      {"modes.profile", {"resources", "resource"}},
                      {"operators.calendar", {"calendars", "calendar"}}};
  return words;
}

}  // namespace takt
