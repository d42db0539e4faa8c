#include "framework/report/report.hpp"

#include "framework/core/embedded.hpp"
#include "framework/report/views.hpp"

namespace takt {

std::string make_page(const json::value& data, std::string_view script_path) {
  std::string page(embedded("framework/report/page.html"));
  // The data goes in last, so that nothing in it is taken for a slot.
  const auto fill = [&](std::string_view slot, std::string_view text) {
    page.replace(page.find(slot), slot.size(), text);
  };
  fill("/*STYLE*/", embedded("framework/report/page.css"));
  fill("/*SCRIPT*/", std::string(embedded("framework/report/charts.js"))
                         .append(embedded("framework/report/gantt.js"))
                         .append(embedded(script_path)));
  fill("\"DATA\"", to_text(data, 0));
  return page;
}

std::string result_page(const json::value& document, const Problem& problem) {
  json::object data;
  for (const auto& member : document.as_object()) {
    if (member.key() != "solutions") data[member.key()] = member.value();
  }
  json::array solutions;
  for (const json::value& plan : array_at(document, "solutions")) {
    json::array views;
    for (const Table& table : problem.digest(plan.as_object())) views.push_back(table_view(table));
    for (json::value& view : problem.views(plan.as_object())) views.push_back(std::move(view));
    solutions.push_back({{"objectives", plan.at("objectives")}, {"views", std::move(views)}});
  }
  data["solutions"] = std::move(solutions);
  return make_page(data, "framework/report/result.js");
}

}  // namespace takt
