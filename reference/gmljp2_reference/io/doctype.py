"""The namespaces that a document type declaration supplies as default attributes (XML 1.0, 3.3.2 and 5.1).

Only the declaration's own text is read. No entity is expanded, and no DTD is opened.
"""

import re

_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_ATTRIBUTE_LIST = re.compile(r"<!ATTLIST\s+([^\s<>]+)([^<>]*)>")
_DEFAULT = re.compile(r"""\s(xmlns(?::[\w.-]+)?)\s+CDATA\s+(?:#FIXED\s+)?("[^"&\n]*"|'[^'&\n]*')""")
_START_TAG = re.compile(r"<([^\s<>/]+)([^<]*)")
_DECLARED = re.compile(r"\s(xmlns(?::[\w.-]+)?)\s*=")
# By the root element: what the official DTD of WMS 1.1.1 fixes.
_OF_KNOWN_DTDS = {"WMT_MS_Capabilities": {"xmlns:xlink": '"http://www.w3.org/1999/xlink"'}}


def with_default_namespaces(text: str, start: int, doctype: str) -> str:
    """Declares them on the root element, which begins at `start`, so that the text grows by no more than `doctype`."""
    root = _START_TAG.match(text, start)
    if root is None:
        return text
    defaults = dict(_OF_KNOWN_DTDS.get(root[1], {}))
    for element, attributes in _ATTRIBUTE_LIST.findall(_COMMENT.sub("", doctype)):
        for name, value in _DEFAULT.findall(attributes):
            if name != "xmlns" or element == root[1]:
                defaults.setdefault(name, value)
    declared = set(_DECLARED.findall(root[2]))
    added = "".join(f" {name}={value}" for name, value in defaults.items() if name not in declared)
    return text[: root.end(1)] + added + text[root.end(1) :]
