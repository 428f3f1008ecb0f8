"""Follows the runs on standard input with each module named, and prints what drive.h prints."""

import copy
import importlib
import sys

numbers = map(int, sys.stdin.read().split())


def takes(supervisor, name):
    try:
        supervisor.step(name)
    except ValueError:
        return False
    return True


def show(supervisor, events):
    enabled = supervisor.enabled()
    assert enabled == sorted(enabled) and not takes(supervisor, "no such event")
    marks = "".join("-t?E"[2 * (name in enabled) + takes(copy.copy(supervisor), name)] for name in events)
    print(supervisor.rank, int(supervisor.done), marks)


for module in map(importlib.import_module, sys.argv[1:]):
    for name in module.EVENTS:
        print(name)
    for _ in range(next(numbers)):
        supervisor = module.Supervisor()
        show(supervisor, module.EVENTS)
        for _ in range(next(numbers)):
            takes(supervisor, module.EVENTS[next(numbers)])
            show(supervisor, module.EVENTS)
