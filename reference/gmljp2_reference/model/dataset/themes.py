"""Which of INSPIRE's spatial data themes a record's keyword names."""

import re

from gmljp2_reference.io.xml import Element
from gmljp2_reference.metadata.inspire import wordings

_THEME_URI = re.compile(
    r"(?:inspire\.ec\.europa\.eu/theme|eionet\.europa\.eu/\S*inspire[_-]theme)/([a-z]{2})\b"
)
# The English titles of the themes in the Directive's annexes, by their codes in INSPIRE's theme register.
_TITLES = {
    "rs": "Coordinate reference systems",
    "gg": "Geographical grid systems",
    "gn": "Geographical names",
    "au": "Administrative units",
    "ad": "Addresses",
    "cp": "Cadastral parcels",
    "tn": "Transport networks",
    "hy": "Hydrography",
    "ps": "Protected sites",
    "el": "Elevation",
    "lc": "Land cover",
    "oi": "Orthoimagery",
    "ge": "Geology",
    "su": "Statistical units",
    "bu": "Buildings",
    "so": "Soil",
    "lu": "Land use",
    "hh": "Human health and safety",
    "us": "Utility and governmental services",
    "ef": "Environmental monitoring facilities",
    "pf": "Production and industrial facilities",
    "af": "Agricultural and aquaculture facilities",
    "pd": "Population distribution - demography",
    "am": "Area management/restriction/regulation zones and reporting units",
    "nz": "Natural risk zones",
    "ac": "Atmospheric conditions",
    "mf": "Meteorological geographical features",
    "of": "Oceanographic geographical features",
    "sr": "Sea regions",
    "br": "Bio-geographical regions",
    "hb": "Habitats and biotopes",
    "sd": "Species distribution",
    "er": "Energy resources",
    "mr": "Mineral resources",
}


def theme_named(keyword: Element) -> str | None:
    """The English title of the theme that a keyword names by its anchor, or else by that title."""
    texts = [text.lower() for text in wordings(keyword)]
    if anchored := next(filter(None, map(_THEME_URI.search, texts)), None):
        return _TITLES.get(anchored[1])
    words = [re.findall(r"\w+", text) for text in texts]
    return next((title for title in _TITLES.values() if re.findall(r"\w+", title.lower()) in words), None)
