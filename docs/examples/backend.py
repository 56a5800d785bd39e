#!/usr/bin/env python3
"""A small exact backend for maxlag: --solver command:run=docs/examples/backend.py

It takes the earliest schedule that the lags allow. Where that overloads a resource, two of the activities
that run there have to follow each other, and it tries each such pair.
"""
import itertools
import json
import sys

project = json.loads(sys.stdin.readline())["project"]
activities = project["activities"]
best = float("inf")


def say(**answer):
    print(json.dumps(answer), flush=True)


def earliest(starts, lags):
    """The first schedule from these starts on that keeps the lags, or None."""
    starts = list(starts)
    for _ in range(len(starts) + 1):
        late = [(to, starts[source] + gap) for source, to, gap in lags if starts[source] + gap > starts[to]]
        if not late:
            return starts
        for to, start in late:
            starts[to] = max(starts[to], start)
    return None


def overload(starts):
    """Activities that run together and need too much, or None."""
    for time in sorted(set(starts)):
        running = [index for index, start in enumerate(starts) if start <= time < start + lengths[index]]
        for resource in project["resources"]:
            needs = {index: activities[index]["demands"].get(resource["name"], 0) for index in running}
            largest = sorted(running, key=needs.get, reverse=True)
            for count, load in enumerate(itertools.accumulate(map(needs.get, largest)), 1):
                if load > resource["capacity"]:
                    return largest[:count]
    return None


def search(starts, lags):
    global best
    starts = earliest(starts, lags)
    if starts is None:
        return
    ends = [start + length for start, length in zip(starts, lengths)]
    if max(ends) >= best or any(end > own.get("deadline", end) for end, own in zip(ends, activities)):
        return
    rivals = overload(starts)
    if rivals is None:
        best = max(ends)
        say(starts=starts)
        return
    for first, second in sorted(itertools.permutations(rivals, 2), key=lambda pair: ends[pair[0]] - starts[pair[1]]):
        search(starts, lags + [(first, second, lengths[first])])
        # The other branches need not look at this order again.
        lags = lags + [(second, first, 1 - lengths[first])]


def between_starts(lag):
    source, to = numbers[lag["from"]], numbers[lag["to"]]
    return source, to, lag["min"] + lengths[source] * (lag["from_point"] == "end") - lengths[to] * (lag["to_point"] == "end")


if "unavailable" in project:
    say(status="refused", reason="it does not know of outages")
elif any("modes" in own for own in activities) or not all(own.get("renewable", True) for own in project["resources"]):
    say(status="refused", reason="it does not know of modes or budgets")
else:
    sys.setrecursionlimit(100_000)
    numbers = {own["name"]: index for index, own in enumerate(activities)}
    lengths = [own["duration"] for own in activities]
    search([own.get("release", 0) for own in activities], [between_starts(lag) for lag in project["lags"]])
    say(status="infeasible" if best == float("inf") else "optimal")
