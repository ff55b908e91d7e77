"""Text from a file or a tool stays text."""


def printable(text: str) -> str:
    """Spell out what a terminal would act on or hide: escapes, line breaks, direction marks."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)
