"""The rules for one INSPIRE raster. A data set holds each of its rasters to them."""

from gmljp2_reference.engine.profile import only_if
from gmljp2_reference.model.parts import require_gmljp2, require_jpeg_2000
from gmljp2_reference.rules import (
    geojp2,
    inspire_crs,
    inspire_grid,
    inspire_oi,
    j2k,
    jp2,
    jpx,
    ogc_05_047,
    ogc_09_146,
    sidecars,
)
from gmljp2_reference.rules.ogc_09_146.inline import INLINE

# INSPIRE cites ISO 15444 and GMLJP2 1.0 for the rasters that use them, and for no others.
CITED = (
    *only_if(require_jpeg_2000, (*jp2.RULES, *jpx.RULES, *j2k.RULES)),
    *only_if(require_gmljp2, (*ogc_05_047.RULES, *geojp2.RULES)),
    *sidecars.RULES,
    *ogc_09_146.RULES,
    *INLINE.rules,
)
ORTHOIMAGE = (*CITED, *inspire_oi.RULES, *inspire_crs.RULES, *inspire_grid.RULES)
