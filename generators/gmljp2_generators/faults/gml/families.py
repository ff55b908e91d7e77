"""The scenes on which faults in GML and metadata are declared."""

from gmljp2_generators.recipes.families import DGIWG, GMLJP2
from gmljp2_generators.scenes.placement import ALPS

# One coverage, with nothing beside it that repeats its georeferencing but the metadata on it.
ONE = DGIWG.where(images=1, version="2.1", spelling="http", geojp2=None, metadata="coverage")
RECTIFIED = ONE.where(grid="rectified")
NORTH_UP = RECTIFIED.where(site=ALPS, rotation=0, envelope="edges")

# The same scenes under OGC's standard alone.
OGC_ONE = GMLJP2.where(**ONE.given)
OGC_RECTIFIED = GMLJP2.where(**RECTIFIED.given)
OGC_NORTH_UP = GMLJP2.where(**NORTH_UP.given)
