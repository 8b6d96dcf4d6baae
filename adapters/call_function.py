"""Calls a model's function, and writes each number or list that it returns to a file.

This text is part of each run's identity: a change makes all stored runs of functions stale.
"""
import hashlib
import importlib.util
import inspect
import json
import os
import re
import sys
import traceback
import types


def argument(value, parameter):
    if isinstance(value, dict):
        return types.SimpleNamespace(**value)
    wants_int = parameter and (parameter.annotation in (int, "int") or type(parameter.default) is int)
    return int(value) if wants_int and isinstance(value, float) and value.is_integer() else value


def rows(value):
    """With all digits, so that a round number does not pass for a rounded one."""

    value = value.tolist() if hasattr(value, "tolist") else value
    items = value if isinstance(value, (list, tuple)) else [value]
    table = [item.tolist() if hasattr(item, "tolist") else item for item in items]
    return [" ".join("%.16e" % float(cell) for cell in (row if isinstance(row, (list, tuple)) else [row])) for row in table]


def file_name(key):
    """Keys may differ only in their letter case, which some file systems ignore."""
    return re.sub(r"[^A-Za-z0-9_]", "_", key)[:100] + "-" + hashlib.sha256(key.encode()).hexdigest()[:4] + ".txt"


def main():
    home = os.getcwd()
    with open("_limen/call.json", encoding="utf-8") as file:
        call = json.load(file)
    sys.path[0] = home
    sys.argv = [call["file"]]
    name = os.path.splitext(call["file"])[0]
    spec = importlib.util.spec_from_file_location(name, os.path.join(home, call["file"]))
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    function = getattr(module, call["function"])
    parameters = inspect.signature(function).parameters
    result = function(**{key: argument(value, parameters.get(key)) for key, value in call["arguments"].items()})
    if not hasattr(result, "items"):
        raise TypeError("%s returned %s. Return a dict, such as {'drift': drift}." % (call["function"], type(result).__name__))
    os.makedirs(os.path.join(home, "returned"), exist_ok=True)
    for key, value in result.items():
        try:
            lines = rows(value)
        except (TypeError, ValueError):
            continue
        with open(os.path.join(home, "returned", file_name(str(key))), "w") as file:
            file.write("".join(line + "\n" for line in lines))


if __name__ == "__main__":
    try:
        main()
    except Exception as error:
        trace = error.__traceback__
        while trace and trace.tb_frame.f_code.co_filename == main.__code__.co_filename:
            trace = trace.tb_next
        traceback.print_exception(type(error), error, trace)
        sys.exit(1)
