"""The scenes on which faults in INSPIRE rasters are declared, and the two themes."""

from typing import Any

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.recipes.families import INSPIRE_EL, INSPIRE_OI, INSPIRE_OI_TIFF
from gmljp2_generators.recipes.recipe import Family
from gmljp2_generators.scenes.inspire import HARZ_TM32

OI_JP2 = INSPIRE_OI.where(coverage="option")
OI_TIFF = INSPIRE_OI_TIFF.where(coverage="option")
EL_TIFF = INSPIRE_EL.where(coverage="option")

# A projected place keeps the zoned grid's rules out of a fault that moves the grid.
PROJECTED: dict[str, Any] = {"site": HARZ_TM32, "rotation": 0}

# What cannot be said of a raster whose georeferencing cannot be read.
UNLOCATED = ("INSPIRE-OI-REC10",)


class Theme:
    """Orthoimagery or Elevation, which ask the same of a TIFF under different numbers."""

    def __init__(self, tiff: Family[Any, RasterDraft]) -> None:
        self.tiff, self.profile = tiff, tiff.profile
        (self.baseline,) = self.own("INSPIRE-OI-TG11", "INSPIRE-EL-TG2")
        (self.media_type,) = self.own("INSPIRE-OI-TG12", "INSPIRE-EL-TG3")
        (self.ifd_count,) = self.own("INSPIRE-OI-TG13", "INSPIRE-EL-TG4")
        (self.mask,) = self.own("INSPIRE-OI-TG14", "INSPIRE-EL-TG5")
        (self.origin,) = self.own("INSPIRE-OI-TG15", "INSPIRE-EL-TG6")
        (self.chunky,) = self.own("INSPIRE-OI-TG18", "INSPIRE-EL-TG9")
        (self.compression,) = self.own("INSPIRE-OI-TG19", "INSPIRE-EL-TG10")
        (self.table,) = self.own("INSPIRE-OI-TABLE10", "INSPIRE-EL-TABLE15")
        self.domain = self.own("INSPIRE-OI-TG6", "INSPIRE-EL-TABLE15", "INSPIRE-EL-A.8.8")
        (self.records,) = self.own("INSPIRE-OI-TG6", "INSPIRE-EL-TABLE15")

    def own(self, *rules: str) -> set[str]:
        """Those of the rules that are this theme's."""
        return {rule for rule in rules if rule.startswith(self.profile.upper())}


THEMES = OI, EL = Theme(OI_TIFF), Theme(EL_TIFF)
