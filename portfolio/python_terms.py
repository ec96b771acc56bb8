"""Messages are written with the command line's options. A Python caller gets its arguments' names."""

import re
from contextvars import ContextVar

on_command_line: ContextVar[bool] = ContextVar("on_command_line", default=False)

ARGUMENTS = {
    "--basin": "basins",
    "--db": "location",
    "--deck-wave": "deck_wave_ft",
    "--depth": "depth_ft",
    "--exposure-target": "exposure_targets",
    "--from": "first_year",
    "--life": "life_yr",
    "--map": "mapping",
    "--set": "changes",
    "--sheet": "sheets",
    "--to": "last_year",
    "--width": "width_km",
}
"""Where an argument is not named as its option is."""
METHODS = {
    "db copy": "Database.copy",
    "db status": "Database.status",
    "db upgrade": "Database.upgrade",
    "fit-load": "fit_load",
    "hazard import": "Database.import_hazard",
    "history import": "Database.import_history",
    "import": "Database.import_register",
    "mappings forget": "Database.forget_mapping",
    "portfolios rename": "Database.rename_portfolio",
    "storm import": "Database.import_storms",
    "storm list": "Database.storms",
}
"""Where a command's twin is not the method of `Database` with its name."""

_MAPPINGS = ("mapping", "assume", "hold", "evidence", "exposure_targets")
_QUOTED = r'"[^"\n]*"'
_WORDS = "ft|m|point|comma|dmy|mdy|exposure"
_VALUE = rf"{_QUOTED}|(?:[\w:]+=[\w.-]*\w|\d(?:[\w.-]*\w)?|[A-Z][A-Z_]*|{_WORDS})(?![\w'])"
_OPTION = rf"(?<![\w-])(?P<option>--[a-z][a-z0-9-]*)(?: (?P<value>{_VALUE}))?"
_COMMAND = rf"`portfolio (?P<command>{'|'.join(METHODS)}|[a-z][a-z-]*)(?P<rest>[^`]*)`"
# Quoted text is matched too, so that a user's own words are passed over.
_PARTS = re.compile(f"{_COMMAND}|{_OPTION}|{_QUOTED}")


def _literal(text: str) -> str:
    """A number or a placeholder stays bare."""
    return text if re.fullmatch(r"[\d.]+(e-?\d+)?|[A-Z_]{1,12}", text) and text != "RSR" else f'"{text}"'


def _argument(option: str, value: str | None) -> str:
    name = ARGUMENTS.get(option, option[2:].replace("-", "_"))
    if value is None:
        return f"`{name}`"
    if name in _MAPPINGS and "=" in value:
        key, _, text = value.strip('"').rpartition("=")
        key = f'"{key}"' if value.startswith('"') else _literal(key)
        return f"{name}={{{key}: {_literal(text)}}}"
    return f"{name}={value if value.startswith(chr(34)) else _literal(value)}"


def _call(command: str, rest: str) -> str:
    arguments = []
    for part in re.finditer(rf"{_OPTION}|{_QUOTED}|\S+", rest):
        if part["option"] is None:
            arguments.append(part[0])
        elif part["option"] != "--help":
            arguments.append(_argument(part["option"], part["value"] or "X").replace("=X", "=True"))
    return f"`{METHODS.get(command, 'Database.' + command.replace('-', '_'))}({', '.join(arguments)})`"


def _translated(part: re.Match[str]) -> str:
    if part["command"]:
        return _call(part["command"], part["rest"])
    return _argument(part["option"], part["value"]) if part["option"] else part[0]


def for_caller(message: str) -> str:
    """`--units m` becomes `units="m"`, and a command its method, unless the command line is the caller."""
    if on_command_line.get():
        return message
    message = _PARTS.sub(_translated, message)
    # An option that is repeated is one argument with several values.
    message = re.sub(
        rf"sheets={_QUOTED}(?: sheets={_QUOTED})*",
        lambda run: f"sheets=[{', '.join(re.findall(_QUOTED, run[0]))}]",
        message,
    )
    return message.replace("} mapping={", ", ")
