#include "problems/common/answers/replies.hpp"

#include <fmt/format.h>

#include "problems/common/answers/replies.hpp"

namespace takt {

Fixed shortened(Fixed deadline, int percent) {
  const Fixed step = deadline >= 40 * kFixedOne ? kFixedOne : deadline >= kFixedOne ? kFixedOne / 100 : 1;
  return std::max<Fixed>(1, static_cast<Fixed>(Wide{deadline} * (100 - percent) / 100 / step * step));
}

json::object why_reply(const std::string& subject, double level, bool proved, const std::string& text,
                       const std::vector<std::string>& reasons) {
  json::object reply{{"subject", subject}, {"level", level}, {"proved", proved}, {"text", text}};
  if (!reasons.empty()) reply["reasons"] = to_array(reasons);
  return reply;
}

void add_what_if(json::array& replies, const std::string& change, const Trial& trial, const Problem& problem,
                 int objective, double now, const Inquiry& inquiry, const std::string& detail) {
  if (!trial.was_run) return;
  const Caption caption = problem.caption(objective);
  const auto phrase = [&](double value) { return caption.phrase(value, inquiry.time_unit()); };
  json::object reply{{"change", change}, {"objective", problem.goal().objectives[objective].name}};
  const double value = trial.values[objective];
  const double bound = trial.bounds[objective];
  const bool proved = trial.proved || (trial.plan && !is_below(bound, value));
  const std::string limit = std::isfinite(bound) ? "; no plan can do better than " + phrase(bound) + "." : ".";
  const std::string scope = trial.narrowed && trial.narrowed->is_complete ? trial.narrowed->scope : "";
  // A search that was cut short can end far from any sensible plan, and its figure would only mislead.
  constexpr double kFarOff = 1.6;
  const bool is_useful = trial.plan && (proved || !scope.empty() || !(value > kFarOff * std::fmax(bound, now)));
  std::string text = trial.has_no_plan() ? "There is no plan."
                     : scope.empty()     ? "A short search did not settle this" + limit
                                         : "No plan fits " + scope + ", but one may exist otherwise.";
  if (is_useful) {
    reply["value"] = value;
    const std::string difference = std::isnan(now) ? ""
                                   : same_total(value, now)
                                       ? ", as now"
                                       : ", " + phrase(std::abs(value - now)) + (value < now ? " less" : " more");
    const std::string certainty = proved          ? "That is proved to be the best possible."
                                  : scope.empty() ? "That is the best that a short search found" + limit
                                                  : "That is the best " + scope + limit;
    text = fmt::format("{}: {}{}{}. {}", caption.label, phrase(value), difference, detail, certainty);
  }
  if (std::isfinite(bound) && !trial.has_no_plan()) reply["bound"] = proved ? value : bound;
  reply["proved"] = proved;
  reply["text"] = text;
  if (!trial.reasons.empty()) reply["reasons"] = to_array(trial.reasons);
  replies.push_back(std::move(reply));
}

void add_network_answers(json::object& answers, const PlanNetwork& network, double deadline, const Timeline* timeline,
                         const Inquiry& inquiry) {
  if (network.is_too_large()) return;
  answers["risk"] = risk_answer(network, deadline, timeline, inquiry);
  if (std::optional<json::object> critical = critical_answer(network)) answers["critical"] = std::move(*critical);
}

}  // namespace takt
