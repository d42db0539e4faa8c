"""Prints as JSON what MPXJ reads from project files. It runs in the tools' Python.

After --schedule, each file's dates are those that MPXJ's model of its tool's scheduler works out.
"""

import json
import sys

import jpype
import mpxj  # noqa: F401  It puts its jars on the class path.

jpype.startJVM(
    "-Dlog4j2.loggerContextFactory=org.apache.logging.log4j.simple.SimpleLoggerContextFactory", convertStrings=True
)
HOURS = jpype.JClass("org.mpxj.TimeUnit").HOURS


def describe(path, schedules):
    project = jpype.JClass("org.mpxj.reader.UniversalProjectReader")().read(path)
    if schedules:
        tool = "Primavera" if path.endswith(".xer") else "Microsoft"
        jpype.JClass(f"org.mpxj.cpm.{tool}Scheduler")().schedule(
            project, project.getProjectProperties().getPlannedStart() or project.getProjectProperties().getStartDate()
        )
    calendar = project.getDefaultCalendar()

    def in_hours(length):
        return None if length is None else length.convertUnits(HOURS, calendar).getDuration()

    def name_of(task):
        return task.getText(1) or task.getName()

    tasks = {}
    for task in project.getTasks():
        start, finish = task.getStart(), task.getFinish()
        if schedules:
            start, finish = (
                task.getActualStart() or task.getEarlyStart(),
                task.getActualFinish() or task.getEarlyFinish(),
            )
        if task.getUniqueID() == 0 or (schedules and task.getSummary()):
            continue
        parent = task.getParentTask()
        assignments = [own for own in task.getResourceAssignments() if own.getResource() is not None]
        tasks[name_of(task)] = {
            "name": task.getName(),
            "parent": parent and parent.getText(1),
            "summary": bool(task.getSummary()),
            "start_at": str(start),
            "end_at": str(finish),
            "hours": in_hours(task.getDuration()),
            "hours_done": in_hours(task.getActualDuration()),
            "calendar_hours": start and finish and calendar.getWork(start, finish, HOURS).getDuration(),
            "links": [
                [name_of(link.getPredecessorTask()), str(link.getType()), str(link.getLag())]
                for link in task.getPredecessors()
            ],
            "resources": {own.getResource().getName(): float(own.getUnits()) for own in assignments},
            "assignments": [
                [int(own.getUniqueID()), int(own.getResourceUniqueID()), in_hours(own.getWork())] for own in assignments
            ],
        }
    return tasks


SCHEDULES = sys.argv[1] == "--schedule"
print(json.dumps([describe(path, SCHEDULES) for path in sys.argv[1 + SCHEDULES :]]))
