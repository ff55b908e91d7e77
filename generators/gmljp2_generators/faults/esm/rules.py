"""The IDs of ESM's requirements, by what they are about."""

COVERAGE, SEQUENCE, HORIZONTAL_CRS, VERTICAL_CRS, HORIZONTAL_UNIT, VERTICAL_UNIT = (
    f"ESM-GMLJP2_{n}" for n in (1, 2, 4, 5, 6, 7)
)
CLASSIFICATION, RIGHTS, MASK, NIL, SUBMETRIC, FLOATS = (f"ESM-GMLJP2_{n}" for n in range(8, 14))
HEADER_ROWS, VERSION_1_ROWS, VERSION_2_ROWS = (f"ESM-APPENDIX-A.{n}" for n in (1, 2, 3))
