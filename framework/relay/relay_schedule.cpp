#include "framework/relay/relay_schedule.hpp"

#include "framework/schedule/serial.hpp"

namespace takt {

void RelaySchedule::measure(const CrewModel& model, const CrewMoves& moves, RelayRoutes& routes,
                            std::span<const Span> latest, double tardiness_weight) {
  loads.assign(model.people(), 0);
  worked.assign(model.people(), 0);
  heads = switches = handovers = 0;
  overexposure = difficulty = 0;
  moved = {};
  for (int person = 0; person < model.people(); ++person) {
    int group = -1;
    for (const RelayRoutes::Stop& stop : routes.of(person)) {
      const CrewModel::Mode mode = model.mode(stop.task, relays[stop.task].mode);
      loads[person] += mode.difficulty / static_cast<double>(mode.duration) * static_cast<double>(stop.worked);
      worked[person] += stop.worked;
      switches += group >= 0 && group != model.tasks[stop.task].group ? 1 : 0;
      group = model.tasks[stop.task].group;
    }
    heads += worked[person] > 0 ? 1 : 0;
    overexposure += routes.overexposure(person);
  }
  for (int task = 0; task < model.size(); ++task) {
    difficulty += model.mode(task, relays[task].mode).difficulty;
    handovers += count_of(relays[task].parts) - 1;
    if (model.reference) moved += moves_of(moves, task, times[task].start);
  }
  late.note_all(times, latest);
  broken_lags = takt::broken_lags(model.timing.forward, times);
  sum_violation(tardiness_weight);
}

Moves RelaySchedule::moves_of(const CrewMoves& moves, int task, Time start) const {
  relays[task].list_staff(staff_);
  return moves.of(task, start, relays[task].mode, staff_, relays[task].crew(0));
}

CrewTotals RelaySchedule::totals(const CrewModel& model) const {
  return {model, {}, loads, times, switches, moved.all, scratch_, worked, heads, difficulty, moved.frozen, handovers};
}

}  // namespace takt
