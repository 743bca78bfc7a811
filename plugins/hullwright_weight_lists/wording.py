"""What a heading, title or footnote says of datums, signs and units."""

import re
import unicodedata
from typing import NamedTuple

import hullwright as hw

FRAMES = "frames"
MARGIN = re.compile(r"(?i)\b(?:margins?(?! (?:line|plate|plank))|contingenc(?:y|ies)|allowances?|growth|mga)\b")
DIRECTIONS = {
    **dict.fromkeys(("forward", "forwards", "fwd", "fore", "ford", "f"), ("x", "forward")),
    **dict.fromkeys(("aft", "abaft", "astern", "aftwards", "a"), ("x", "aft")),
    **dict.fromkeys(("port", "portside", "ps", "pt", "p", "left"), ("y", "port")),
    **dict.fromkeys(("starboard", "stbd", "stb", "sb", "s", "right"), ("y", "starboard")),
    **dict.fromkeys(("up", "upward", "upwards", "above", "abv", "u"), ("z", "up")),
    **dict.fromkeys(("down", "downward", "downwards", "below", "d"), ("z", "down")),
}
# By the key of a weight list that would settle it.
_PLACES = {
    ("datum", "AP"): r"a\.?p\.?p?|aft(?:er)?[ .]*perp\w*",
    ("datum", "FP"): r"f\.?p\.?p?|(?:forward|fwd|fore)[ .]*perp\w*",
    ("datum", "midships"): r"a?mid[- ]?ships?|mid[- ]?(?:length|perp\w*)|m\.?s|m\.?p|l(?:pp|bp)? ?/ ?2|[⊗⊕¤]",
    ("datum", "frame 0"): r"(?:frame|fr)[ .#]*(?:no[ .]*)?(?:0|zero)(?![.,]?\d)|# ?0",
    ("datum", "the stern"): r"transom|stern|aft end",
    (
        "datum",
        "another place",
    ): r"(?:frame|fr|station|stn|sta?)[ .#]*(?:no[ .]*)?-?\d+|# ?\d+|bow|stem|"
    r"(?:forward|fwd|fore) end|lcf|lcb|rudder\w*",
    ("z_datum", "the baseline"): r"b[./]?l|base ?line|base(?: plane)?|keel|usk|abl|a\.?b",
    ("z_datum", "another height"): r"[dl]?wl|water ?line|(?:main |upper )?deck|tank ?top",
    ("", "the centreline"): r"c[./]?l|cent(?:re|er) ?(?:line|plane)",
}
_PLACE = re.compile(rf"(?<![a-z])(?:{'|'.join(f'({pattern})' for pattern in _PLACES.values())})(?![a-z\d])\.?")
_FILLER = r"to|towards?|the|is|are|side|values?|for|if|when|means|direction|measured|ve"
_SIGN = (
    r"\+|\bpos(?:itive)?\b|\bplus\b|\bneg(?:ative)?\b|\bminus\b|(?<![a-z\d])-(?=[a-z])|(?<=[(/,])-|(?<=[/,] )-|"
    r"-(?= *(?:[)\],;/]|$))"
)
_TOKEN = re.compile(rf"(?P<sign>{_SIGN})|[a-z]+|[@\d]+")
_LINK = re.compile(rf"\b(?:{_FILLER}|from|of|about|at|wrt|rel|relative|ref|re|in|and|origin|datum|zero|point)\b\.?")
_CENTRES = r"[lvt]\.?c\.?g|cog|cg|[xyz]|kg|arms?|levers?|cent(?:re|er)s|long\w*|vert\w*|trans\w*|heights?|co-?ord\w*"
_ABOUT_AXES = re.compile(rf"\b(?:{_CENTRES}|origin|datum|zero|measured|distances?|positions?|ref\w*|axes)s?\b")
_ABOUT_FLOATING = re.compile(r"\b(?:draughts?|drafts?|trim|heel|list|lcb|lcf|freeboard)\b")
_UNKNOWN_PLACE = re.compile(
    r"\b(lcg|longitudinal \w+|vcg|vertical \w+)s?(?: \(\w+\))?(?: is| are)?"
    r"(?: (?:measured|taken|given)(?: \w+)? (?:from|of|above|below)| relative to| (?:aft|fwd|forward) of)\b"
    r"(?! +(?:the +)?(?:moulded +)?(?:@|origin|zero))"
)
_BARE_CLAUSE = re.compile(r"\b(?:from|about) @")
_LENGTHS = {"ft": "feet|foot|ft", "mm": "millimet(?:re|er)s|mm", "cm": "cm", "in": "inches", "m": "met(?:re|er)s|m"}
_MASSES = {"LT": "long tons?|lt", "t": "tonnes|metric tons?|mt|t", "kg": "kilograms|kg", "lb": "pounds|lbs?"}


class Said(NamedTuple):
    """`facts` are pairs of a weight list's key and its value. `rest` is the text that says none of them."""

    facts: list[tuple[str, str]]
    rest: str


def plain(text: str) -> str:
    text = re.sub(r"\bMg\b", "t", text)  # In small letters it would be a milligram.
    return unicodedata.normalize("NFKC", text[:400]).replace("−", "-").replace("–", "-").replace("_", " ").lower()


def said_in_heading(text: str) -> Said:
    """What follows a column's name, as in "(m) from AP, +fwd"."""
    facts, text = _places(plain(text))
    signs, rest = _signs(text, is_heading=True)
    return Said(facts + signs, " ".join(re.sub(r"[@()\[\]{},;:=*]|(?<!\w)[./](?!\w)", " ", rest).split()))


def said_in_note(text: str) -> list[tuple[str, str]]:
    """What a title or footnote says of the axes and units. Words such as "Port" and "deck" alone say nothing."""
    text = plain(text)
    facts = [
        (key, unit)
        for key, units in (("length_unit", _LENGTHS), ("mass_unit", _MASSES))
        for unit, words in units.items()
        if _names_unit(text, words)
    ]
    for clause in re.split(r"[;|]|\. (?=\w{3})", text):
        if _ABOUT_FLOATING.search(clause) and not re.search(r"\b[lvt]cg", clause):
            continue
        # An aside, as in "from AP (midships at 30 m)", names no second datum.
        outside = re.sub(r"\([^()]*\d[^()]*\)", " ", clause)
        places, rest = _places(outside if _PLACE.search(outside) else clause, needs_link=True)
        for unknown in _UNKNOWN_PLACE.finditer(rest):
            key, place = ("datum", "another place") if unknown[1][0] == "l" else ("z_datum", "another height")
            places += [(key, place)] * (key not in dict(places))
        signs = _signs(rest, is_heading=False)[0]
        is_bare = _BARE_CLAUSE.search(rest) and any(value in ("AP", "FP", "midships") for _, value in places)
        if _ABOUT_AXES.search(clause) or is_bare or (signs and re.search(r"\+|\bpos|\bneg|-ve", clause)):
            facts += places + signs
    return facts


def _names_unit(text: str, words: str) -> bool:
    listed = r"\b(?:units?|dimensions|distances|lengths|weights|masses)\b[^\d]{0,40}?"
    bracketed = rf"(?:{_CENTRES}|gravity) ?[(\[]|[(\[](?:[a-z ]+[,/] ?)?(?=f[eo]*t|inch|mm)"
    spoken = rf"(?:^\W*|\b(?:{_CENTRES}|all|values|figures|weight|mass|list|estimate|measure\w+|positions)\b.*\b)in "
    stated = rf"(?:{spoken}|{listed}|{bracketed})(?<![\w.-])(?:{words})(?![\w/^-]|\.\w)"
    return bool(re.search(stated, re.sub(r"\b(?:moments?|fsm|drafts?|draughts?)\b[^,;]*", "", text)))


def _places(text: str, *, needs_link: bool = False) -> tuple[list[tuple[str, str]], str]:
    facts = []

    def note(found: re.Match[str]) -> str:
        key, place = list(_PLACES)[(found.lastindex or 1) - 1]
        before, after = text[: found.start()], text[found.end() :]
        linked = re.search(
            r"(?:\b(?:from|of|about|at|to|is|above|below|abaft|datum|origin)|[:=@])[ |]*(?:the )?$", before
        )
        is_plain = place in ("AP", "FP", "midships") and len(found[0].replace(".", "")) > 1 and found[0][:2] != "ms"
        if needs_link and not linked and not is_plain and not re.match(r" (?:is|as|=) ", after):
            return found[0]
        # "Origin 2 m aft of AP" names a place, and means another.
        if key == "datum" and re.search(
            r"(?<![=\d.] )(?<![=\d.])\d*\.?0*[1-9][\d.,]* ?(?:m|mm|ft|feet)? \w+ of $", before
        ):
            place = "another place"
        if key:
            facts.append((key, place))
        return " @ "

    return facts, _PLACE.sub(note, text)


def _signs(text: str, *, is_heading: bool) -> tuple[list[tuple[str, str]], str]:
    """Pair each sign with the direction beside it. "Aft of" a datum, with no sign, is the positive way."""
    text = re.sub(r"\+ ?/ ?-|±|\b(?:right|left)[- ]hand\w*", " ", re.sub(r"(?<![a-z])-ve\b", " negative ", text))
    tokens = [token for token in _TOKEN.finditer(text) if not re.fullmatch(_FILLER, token[0])]
    facts, used, unsigned = [], set(), []
    for at, token in enumerate(tokens):
        if token[0] not in DIRECTIONS or (len(token[0]) == 1 and not is_heading and "+" not in text):
            continue
        axis, way = DIRECTIONS[token[0]]
        following = "".join(other[0] for other in tokens[at + 1 : at + 3])
        beside = (at - 1, at + 1, *((at + 3,) if following in ("of@", "from@") else ()))
        sign = next((i for i in beside if 0 <= i < len(tokens) and tokens[i]["sign"] and i not in used), None)
        if sign is not None:
            if tokens[sign][0][0] in "-nm":
                way = next(other for each, other in DIRECTIONS.values() if each == axis and other != way)
            facts.append((f"{axis}_positive", way))
            used |= {at, sign}
        elif is_heading or following.startswith(("of@", "from@", "@")) or _follows_axis(tokens, at, axis):
            unsigned.append((f"{axis}_positive", way))
            used.add(at)
    # "P/S" names both ways, and so neither.
    facts += [
        (key, way) for key, way in unsigned if key not in dict(facts) and len(set(unsigned)) == len(dict(unsigned))
    ]
    for at in sorted(used, reverse=True):
        text = f"{text[: tokens[at].start()]} {text[tokens[at].end() :]}"
    return facts, _LINK.sub(" ", re.sub(r"(?<=[(\[])in\.?(?=[)\]])|\bin\.?\s*$", "inch", text))


def _follows_axis(tokens: list[re.Match[str]], at: int, axis: str) -> bool:
    """As in "x forward, y to starboard"."""
    return at > 0 and tokens[at - 1][0] in (axis, {"x": "lcg", "y": "tcg", "z": "vcg"}[axis])


def unit_in(text: str, unit: str, tons: str | None = None) -> str:
    """A unit as weight lists write it, spelt so that it converts to `unit`. `tons` says what that word means."""
    text = re.sub(r"\bl(?:ong)?[ .]*tons?\b|\bl\.t\b\.?", "LT", text.strip(), flags=re.IGNORECASE)
    text = re.sub(r"\bm(?:etric)?[ .]+tons?\b|\bm\.t\.", "t", text, flags=re.IGNORECASE)
    text = re.sub(r"\bshort tons?\b", "short_ton", text, flags=re.IGNORECASE)
    text = re.sub(r"\btons?\b", tons or r"\g<0>", text.replace("×", " ").replace(" x ", " "), flags=re.IGNORECASE)
    if unit == "m" and re.fullmatch(r"fr\.?|frames?(?: no\.?)?|#", text.lower()):
        return FRAMES
    if unit == "kg m" and text.lower() == "mt":
        return "t m"
    return hw.spelling_of({"'": "ft", '"': "in", "inch": "in", "lbs": "lb"}.get(text.lower(), text), unit)


def some(texts: list[str], separator: str) -> str:
    return separator.join(texts[:5]) + " and more" * (len(texts) > 5)
