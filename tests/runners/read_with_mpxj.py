"""Prints as JSON what MPXJ reads from a project file. It runs in tests/.venv."""

import json
import sys

import jpype
import mpxj  # noqa: F401  It puts its jars on the class path.

jpype.startJVM(
    "-Dlog4j2.loggerContextFactory=org.apache.logging.log4j.simple.SimpleLoggerContextFactory", convertStrings=True
)
HOURS = jpype.JClass("org.mpxj.TimeUnit").HOURS


def describe(path):
    project = jpype.JClass("org.mpxj.reader.UniversalProjectReader")().read(path)
    calendar = project.getDefaultCalendar()
    tasks = {}
    for task in project.getTasks():
        if task.getText(1) is None:
            continue
        parent = task.getParentTask()
        tasks[task.getText(1)] = {
            "name": task.getName(),
            "parent": parent and parent.getText(1),
            "summary": bool(task.getSummary()),
            "start_at": str(task.getStart()),
            "end_at": str(task.getFinish()),
            "hours": task.getDuration().convertUnits(HOURS, calendar).getDuration(),
            "calendar_hours": calendar.getWork(task.getStart(), task.getFinish(), HOURS).getDuration(),
            "links": [
                [link.getPredecessorTask().getText(1), str(link.getType()), str(link.getLag())]
                for link in task.getPredecessors()
            ],
            "resources": {own.getResource().getName(): float(own.getUnits()) for own in task.getResourceAssignments()},
        }
    return tasks


print(json.dumps([describe(path) for path in sys.argv[1:]]))
