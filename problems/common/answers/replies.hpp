#pragma once

#include <array>
#include <string>
#include <vector>

#include "framework/plugin/problem.hpp"
#include "problems/common/answers/plan_network.hpp"

/// The parts of `answers` that the problems word alike.
namespace takt {

/// The percentages by which the what-if answers shorten a deadline.
inline constexpr std::array kShorterBy = {5, 10};

/// A deadline that is so many percent shorter: a whole number, where that changes it little.
Fixed shortened(Fixed deadline, int percent);

/// An entry of `why`.
json::object why_reply(const std::string& subject, double level, bool proved, const std::string& text,
                       const std::vector<std::string>& reasons = {});

/// Adds an entry to `what_if`, unless the trial was not run. The entry gives the trial's value of `objective`, compares
/// it with the plan's value `now` unless that is NaN, appends `detail`, and says whether the value is proved.
void add_what_if(json::array& replies, const std::string& change, const Trial& trial, const Problem& problem,
                 int objective, double now, const Inquiry& inquiry, const std::string& detail = "");

/// Adds `critical` and `risk`.
void add_network_answers(json::object& answers, const PlanNetwork& network, double deadline, const Timeline* timeline,
                         const Inquiry& inquiry);

}  // namespace takt
