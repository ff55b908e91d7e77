"""The families of scenes."""

from dataclasses import replace

from gmljp2_generators.builders.container import render
from gmljp2_generators.builders.data_set import render_data_set
from gmljp2_generators.builders.esm_delivery import render_esm
from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.recipes.recipe import Family
from gmljp2_generators.scenes.data_set import DataSetScene, draw_data_set
from gmljp2_generators.scenes.drawing import draw_coded, draw_dgiwg, draw_gmljp2, draw_gmljp2_v1, draw_jp2
from gmljp2_generators.scenes.elevation import EsmScene, draw_esm
from gmljp2_generators.scenes.elevation_data_set import ElevationDataSetScene, draw_elevation_data_set
from gmljp2_generators.scenes.inspire import (
    RasterScene,
    draw_elevation,
    draw_orthoimage,
    draw_tiff_orthoimage,
)
from gmljp2_generators.scenes.placement import RED_SEA_UTM
from gmljp2_generators.scenes.scene import Scene

JP2 = Family("jp2", Scene(version=None, metadata=None, classification=None), draw_jp2, render)
CODESTREAM = Family("jp2", JP2.base, draw_coded, render)
GMLJP2_V1 = Family("gmljp2", Scene(version="1.0", site=RED_SEA_UTM, metadata=None), draw_gmljp2_v1, render)
GMLJP2 = Family("gmljp2", Scene(metadata=None), draw_gmljp2, render)
DGIWG = Family("dgiwg", Scene(), draw_dgiwg, render)
_SMALL_TIFF = RasterScene(container="tiff", width=24, height=16)
INSPIRE_OI = Family("inspire-oi", RasterScene(), draw_orthoimage, render_raster)
INSPIRE_OI_TIFF = Family("inspire-oi", _SMALL_TIFF, draw_tiff_orthoimage, render_raster)
INSPIRE_EL = Family(
    "inspire-el", replace(_SMALL_TIFF, theme="el", edition="5.0"), draw_elevation, render_raster
)
ESM = Family("esm", EsmScene(width=24, height=16), draw_esm, render_esm)
INSPIRE_DATA_SET = Family("inspire-oi-dataset", DataSetScene(), draw_data_set, render_data_set)
INSPIRE_EL_DATA_SET = Family(
    "inspire-el-dataset", ElevationDataSetScene(), draw_elevation_data_set, render_data_set
)
