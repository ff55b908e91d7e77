"""The tests of both themes that only a person can make: their titles, and what to inspect."""

UPDATES = {
    "title": "Updates are published within six months",
    "inspect": "Compare each object's beginLifespanVersion with the date of its change in the source data set.",
}
OTHER_CRS = {
    "title": "Any other CRS is identified and described",
    "inspect": "If the data use a CRS that the regulation does not list, check that an accessible register gives "
    "its identifier, and its parameters as ISO 19111 and ISO 19127 describe them.",
}
OTHER_GRID = {
    "title": "Any other grid is identified and described",
    "inspect": "If the data use a grid that the regulation does not list, check that it has an identifier, and "
    "that the data or the metadata give its definition or refer to it.",
}
