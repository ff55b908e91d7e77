"""Odd values for an element, an attribute or a header field."""

import re
from random import Random

_NUMBER = re.compile(r"[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?", re.ASCII)
_NUMBERS = (
    *(
        "0",
        "-0",
        "1",
        "-1",
        "2",
        "0.5",
        "1.",
        ".5",
        "+1",
        "00",
        "13",
        "32",
        "61",
        "90",
        "-90",
        "91",
        "180",
        "-180",
    ),
    *(
        "360",
        "9999",
        "65536",
        "4294967296",
        "1e15",
        "1e19",
        "9e99",
        "-9e99",
        "1e154",
        "1e308",
        "1e999",
        "1e-15",
    ),
    *(
        "1e-99",
        "1e-200",
        "5e-324",
        "1e-999",
        "1e999999999",
        "1e-999999999",
        "9" * 400,
        "9" * 5000,
        "0." + "0" * 5000,
    ),
    *(
        "NaN",
        "INF",
        "-INF",
        "nan",
        "Infinity",
        "sNaN",
        "1,5",
        "1_0",
        "0x10",
        "1/0",
        "1e",
        "-",
        "",
        "²",
        "٣",
        "①",
    ),
)
# Geographic, geocentric, vertical, compound, polar, in grads or feet, deprecated, beyond PROJ, and none at all.
_EPSG_CODES = (
    *(
        4326,
        4258,
        4937,
        4979,
        4978,
        4936,
        5703,
        5714,
        5715,
        5730,
        5773,
        3855,
        7409,
        9518,
        5498,
        3034,
        3035,
        3044,
    ),
    *(
        3857,
        25832,
        32601,
        32660,
        32661,
        32761,
        32600,
        3413,
        4807,
        2263,
        2065,
        22275,
        4035,
        2218,
        5800,
        5817,
        9001,
    ),
    *(7030, 6326, 32767, 0),
)
_WORDS = (
    *(
        "",
        " ",
        "#",
        "%",
        "%00",
        "%ff",
        "%2e%2e/x",
        ".",
        "..",
        "/",
        "a/",
        "a" * 300,
        "a" * 5000,
        "\\",
        "(",
        "[",
        "{0}",
    ),
    *(
        "%s",
        "'\"",
        "é\u202e\U0001f5fa",
        "\x85",
        "İß",
        "a\nb",
        "true",
        "false",
        "unknown",
        "urn:",
        "a:b:c",
        "x://[",
    ),
    *(
        "gmljp2://",
        "gmljp2://codestream/1",
        "gmljp2://xml/",
        "gmljp2://xml/gml.root-instance",
        "cid:",
        "file:",
    ),
    *(
        "0000-00-00",
        "0001-01-01T00:00:00+14:00",
        "9999-12-31T24:00:00-14:00",
        "2020-02-30",
        "-0001",
        "2020",
        "P1D",
    ),
)


def mutate_text(text: str, others: list[str], random: Random) -> str:
    """`others` are values that stand elsewhere, so that references find targets and names collide."""
    numbers = list(_NUMBER.finditer(text))
    at = random.randint(0, len(text))
    match random.randrange(12):
        case 0 | 1 | 2 | 3 | 4 if numbers:
            if "epsg" in text.lower() and random.random() < 0.8:
                return _replaced(
                    numbers[-1], str(random.choice((*_EPSG_CODES, random.randrange(2000, 10000))))
                )
            number = random.choice(numbers)
            return _replaced(
                number, _near(number[0], random) if random.random() < 0.3 else random.choice(_NUMBERS)
            )
        case 5 if numbers:
            new = random.choice(_NUMBERS[:34])
            return _NUMBER.sub(new, text)
        case 6:
            words = text.split()
            return " ".join(random.choice((words[1:], words[::-1], words * 2, words[:2], [*words, "1"])))
        case 7:
            return text[:at] + random.choice(("", random.choice(_WORDS) + text[at:]))
        case 8 | 9 if others:
            return random.choice(("", "", "#")) + random.choice(others)
        case _:
            return random.choice(random.choice((_WORDS, _WORDS, _NUMBERS)))


def _replaced(match: re.Match[str], new: str) -> str:
    return match.string[: match.start()] + new + match.string[match.end() :]


def _near(number: str, random: Random) -> str:
    value = float(number)
    return (
        f"{random.choice((value + 1, value - 1, -value, value * 1000, value / 1000, value * 1.000001)):.15g}"
    )
