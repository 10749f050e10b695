"""Naming the slips that people make when they write JSON by hand."""

import json
import re

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[{}\[\],:]|[^\s"{}\[\],:]+')
_WORDS = {"true": "true", "false": "false", "none": "null", "null": "null"}


def syntax_slip(error: json.JSONDecodeError) -> str:
    """Where the text stops being JSON, and why."""
    text, place = error.doc, error.pos
    before, rest = text[:place].rstrip(), text[place:]
    cause = error.msg.removesuffix(" at")
    advice = ""
    if before.endswith(",") and rest.startswith(("}", "]")):
        place = len(before) - 1
    if re.match(r",\s*[}\]]", text[place:]):
        cause, advice = "a trailing comma", "Remove the comma after the last entry."
    elif rest.startswith(("//", "/*", "#")):
        cause, advice = "a comment", 'JSON has none; remove it, or move its words to "notes".'
    elif rest.startswith(("'", "`")):
        cause, advice = "single quotes", 'Use straight double quotes (").'
    elif re.match("[“”„‘’«»]", rest) or _is_closed_by_a_curly_quote(error):
        cause, advice = "curly quotes", 'Use straight double quotes (").'
    elif re.search(r"\d,$", before[-2:]) and re.match(r"\d", rest):
        cause = "a comma in a number"
        advice = "Use a decimal point, not a decimal comma, and no thousands separator."
    elif word := re.match(r"[^\W\d]\w*", rest):
        if right := _WORDS.get(word[0].lower()):
            cause, advice = word[0], f"Write {right}, in lower case and without quotes."
        elif before.endswith(("{", "[", ",", ":")):
            cause, advice = "a word without quotes", "Put names and text in double quotes."
    line, column = text.count("\n", 0, place) + 1, place - text.rfind("\n", 0, place)
    return f"{cause} at line {line}, column {column}. {advice}".strip()


def _is_closed_by_a_curly_quote(error: json.JSONDecodeError) -> bool:
    """Such text runs on to the end of its line, or to the quote that should open the next."""
    start = error.pos + 1 if error.msg.startswith("Unterminated") else 0
    runs_on = error.doc[start:] if start else error.doc[: error.pos].removesuffix('"')
    return bool(re.search(r"[“”]\s*([,:}\]][^“”]*)?$", runs_on.rpartition('"')[2][-200:]))


def lines_by_path(text: str) -> dict[str, int]:
    """The line on which each plain value of valid JSON stands."""
    lines: dict[str, int] = {}
    path: list[str | int] = []
    line, seen, previous = 1, 0, ""
    for match in _TOKEN.finditer(text):
        token = match[0]
        line, seen = line + text.count("\n", seen, match.start()), match.start()
        if token in ("{", "["):
            path.append("" if token == "{" else 0)
        elif token in ("}", "]"):
            path.pop()
        elif token == ":":
            path[-1] = json.loads(previous)
        elif token == ",":
            path[-1] = path[-1] + 1 if isinstance(path[-1], int) else ""
        elif len(path) < 12:
            lines[".".join(map(str, path))] = line
        previous = token
    return lines
