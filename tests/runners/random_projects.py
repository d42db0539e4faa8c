"""Seeded random projects as the files of Microsoft Project and Primavera. They start on Monday 2027-03-01."""

from datetime import datetime, timedelta

START = datetime(2027, 3, 1, 8)
HOURS = [("08:00", "12:00"), ("13:00", "17:00")]


def weekday(number, hour=8):
    """So many weekdays after the start, or before it."""
    return (START + timedelta(number // 5 * 7 + number % 5)).replace(hour=hour)


def element(name, *inner, **fields):
    texts = {key: value.isoformat() if isinstance(value, datetime) else value for key, value in fields.items()}
    return (
        f"<{name}>" + "".join(f"<{key}>{text}</{key}>" for key, text in texts.items()) + "".join(inner) + f"</{name}>"
    )


def hours(count):
    return f"PT{count}H0M0S"


def working_times(periods):
    times = (element("WorkingTime", FromTime=f"{start}:00", ToTime=f"{end}:00") for start, end in periods)
    return element("WorkingTimes", *times) if periods else ""


def calendar_exception(draw):
    first = weekday(draw.randint(12, 25), 0)
    days, recurrence = draw.choice(
        [
            (1, {"Type": 1, "Occurrences": 1}),
            (3, {"Type": 1, "Occurrences": 3}),
            (9, {"Type": 7, "Occurrences": 3, "Period": 4}),
            (22, {"Type": 6, "Occurrences": 4, "Period": 1, "DaysOfWeek": 2 << first.weekday()}),
            (32, {"Type": 4, "Occurrences": 2, "Period": 1, "MonthDay": first.day}),
        ]
    )
    periods = draw.choice([[], [], HOURS, HOURS[:1]])
    period = element("TimePeriod", FromDate=first, ToDate=first + timedelta(days, -60))
    text = element(
        "Exception", period, working_times(periods), EnteredByOccurrences=0, **recurrence, DayWorking=int(bool(periods))
    )
    return (days <= 3, recurrence["Type"] * (days > 3)), text


def project_xml(draw):
    """Links, lags, dates, progress, work before the project's start, exceptions that overlap, and assignments."""
    tasks, assignments = [], []
    begun = draw.choice([0, 0, 2])
    for number in range(1, draw.randint(5, 10)):
        length = draw.choice([0, 4, 8, 16, 20, 40]) if number > begun else 16
        fields = {
            "UID": 10 * number,
            "ID": number,
            "Name": f"t{number}",
            "OutlineLevel": 1,
            "Type": 1,
            "Milestone": int(length == 0),
        }
        fields |= {
            "Duration": hours(length),
            "DurationFormat": 5,
            "ActualDuration": hours(0),
            "RemainingDuration": hours(length),
        }
        links = []
        if number <= begun:
            day, done = draw.randint(-8, 2), draw.choice([8, 16])
            fields |= {"Start": weekday(day), "ActualStart": weekday(day), "PercentComplete": 100 * done // 16}
            fields |= {"ActualDuration": hours(done), "RemainingDuration": hours(16 - done)}
            fields |= {"ActualFinish": weekday(day + 1, 17)} if done == 16 else {}
        else:
            for first in (first for first in range(1, number) if draw.random() < 1.5 / number):
                lag, form = draw.choice([(0, 5), (0, 5), (4, 5), (16, 5), (24, 6), (60, 6)])
                # MPXJ counts an elapsed lag between two finishes from the second task's start, which is only near.
                kind = draw.choice([1, 1, 1, 3] if first <= begun or form == 6 else [1, 1, 1, 3, 0])
                links.append(
                    element("PredecessorLink", PredecessorUID=10 * first, Type=kind, LinkLag=600 * lag, LagFormat=form)
                )
            if draw.random() < 0.2:
                kind = draw.choice([4, 6])
                fields |= {
                    "ConstraintType": kind,
                    "ConstraintDate": weekday(draw.randint(5, 11), 8 if kind == 4 else 17),
                }
        tasks.append(element("Task", *links, **fields))
        if length > 0 and draw.random() < 0.7:
            work = {
                "Units": 1,
                "Work": hours(length),
                "RemainingWork": fields["RemainingDuration"],
                "ActualWork": fields["ActualDuration"],
            }
            assignments.append(
                element("Assignment", UID=7 * number, TaskUID=10 * number, ResourceUID=draw.choice([31, 45]), **work)
            )
    week = (
        element("WeekDay", working_times(HOURS if 1 < day < 7 else []), DayType=day, DayWorking=int(1 < day < 7))
        for day in range(1, 8)
    )
    # Project itself refuses two exceptions of one kind on the same day.
    exceptions = dict(calendar_exception(draw) for _ in range(draw.randint(0, 5))).values()
    calendar = element(
        "Calendar",
        element("WeekDays", *week),
        element("Exceptions", *exceptions),
        UID=1,
        Name="Standard",
        IsBaseCalendar=1,
    )
    resources = (
        element("Resource", UID=uid, ID=row, Name=f"r{uid}", Type=1, MaxUnits=1) for row, uid in [(1, 31), (2, 45)]
    )
    lists = [("Calendars", [calendar]), ("Tasks", tasks), ("Resources", resources), ("Assignments", assignments)]
    text = element(
        "Project", *(element(name, *items) for name, items in lists), SaveVersion=14, StartDate=START, CalendarUID=1
    )
    return '<?xml version="1.0"?>\n' + text.replace(
        "<Project>", '<Project xmlns="http://schemas.microsoft.com/project">'
    )


def xer_table(name, rows):
    columns = list(dict.fromkeys(column for row in rows for column in row))
    cells = (
        [
            f"{value:%Y-%m-%d %H:%M}" if isinstance(value := row.get(column, ""), datetime) else str(value)
            for column in columns
        ]
        for row in rows
    )
    return (
        "".join("\t".join(line) + "\n" for line in [["%T", name], ["%F", *columns], *(["%R", *row] for row in cells)])
        if rows
        else ""
    )


def primavera_xer(draw):
    """Links, lags, dates, progress, suspended work and expected finishes, around a data date."""
    begun, today = draw.choice([0, 2, 3]), draw.choice([-3, 0, 4])
    tasks, links = [], []
    for number in range(1, draw.randint(6, 11)):
        length = draw.choice([0, 4, 8, 16, 20, 40]) if number > begun else 16
        kind = "TT_Task" if length else draw.choice(["TT_Mile", "TT_FinMile"])
        task = {
            "task_id": number,
            "proj_id": 1,
            "wbs_id": 1,
            "clndr_id": 1,
            "task_code": f"t{number}",
            "task_name": f"t{number}",
        }
        task |= {
            "task_type": kind,
            "duration_type": "DT_FixedDrtn",
            "complete_pct_type": "CP_Drtn",
            "status_code": "TK_NotStart",
        }
        task |= {"target_drtn_hr_cnt": length, "remain_drtn_hr_cnt": length}
        task |= {"target_start_date": START, "target_end_date": weekday(1, 17)}
        if number <= begun:
            day = today - draw.randint(2, 5)
            task |= {"act_start_date": weekday(day), "status_code": "TK_Active", "remain_drtn_hr_cnt": 12}
            task |= {"restart_date": weekday(today), "reend_date": weekday(today + 1, 12)}
            task |= draw.choice(
                [
                    {},
                    {"act_end_date": weekday(day + 1, 17), "status_code": "TK_Complete", "remain_drtn_hr_cnt": 0},
                    {"expect_end_date": weekday(today + 4, 17)},
                ]
            )
        else:
            for first in (first for first in range(1, number) if draw.random() < 1.5 / number):
                kind = draw.choice(["PR_FS", "PR_FS", "PR_SS", "PR_FF"] if first > begun else ["PR_FS"])
                lag = draw.choice([0, 0, 4, 16])
                links.append(
                    {
                        "task_pred_id": 100 * number + first,
                        "task_id": number,
                        "pred_task_id": first,
                        "proj_id": 1,
                        "pred_proj_id": 1,
                        "pred_type": kind,
                        "lag_hr_cnt": lag,
                    }
                )
            # Given a link to the finish and a date, MPXJ can end a task before it starts.
            if (
                length
                and draw.random() < 0.3
                and all(own["pred_type"] != "PR_FF" for own in links if own["task_id"] == number)
            ):
                kind = draw.choice(["CS_MSOA", "CS_MEOA"])
                task |= {"cstr_type": kind, "cstr_date": weekday(draw.randint(10, 15), 8 if kind == "CS_MSOA" else 17)}
        tasks.append(task)
    day = "".join(f"(0||{number}(s|{start}|f|{end})())" for number, (start, end) in enumerate(HOURS))
    week = "".join(f"(0||{number}()({day if 1 < number < 7 else ''}))" for number in range(1, 8))
    dates = {"plan_start_date": START, "last_recalc_date": weekday(today if begun else 0)}
    options = {"sched_retained_logic": "Y", "sched_progress_override": "N", "sched_use_expect_end_flag": "Y"}
    tables = {
        "PROJECT": [{"proj_id": 1, "proj_short_name": "SHOP", "clndr_id": 1, "export_flag": "Y"} | dates],
        "CALENDAR": [
            {
                "clndr_id": 1,
                "default_flag": "Y",
                "clndr_name": "Week",
                "clndr_type": "CA_Base",
                "day_hr_cnt": 8,
                "clndr_data": f"(0||CalendarData()((0||DaysOfWeek()({week}))))",
            }
        ],
        "SCHEDOPTIONS": [
            {"schedoptions_id": 1, "proj_id": 1, "sched_calendar_on_relationship_lag": "rcal_Predecessor"} | options
        ],
        "PROJWBS": [
            {
                "wbs_id": 1,
                "proj_id": 1,
                "seq_num": 1,
                "proj_node_flag": "Y",
                "wbs_short_name": "SHOP",
                "wbs_name": "Shop",
            }
        ],
        "TASK": tasks,
        "TASKPRED": links,
    }
    head = "ERMHDR\t19.12\t2027-03-01\tProject\tadmin\tadmin\tdb\tProject Management\tEUR\n"
    return head + "".join(xer_table(name, rows) for name, rows in tables.items()) + "%E\n"
