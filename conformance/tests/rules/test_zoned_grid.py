"""The zoned grid and Table 2, where the generators' table and PROJ are the witnesses."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest
from pyproj import CRS

from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.builders.metadata import nested, reference_system
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.inspire import HARZ_TM32, RasterScene
from gmljp2_generators.scenes.zoned import HARZ, HARZ_TILE, ZonedTile
from gmljp2_reference import Status, validate
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.geo.zoned_grid import DESIGNATORS, LEVELS, Layout, designator
from gmljp2_reference.model.dataset.units import is_si


def layout_of(site, columns=3, rows=3):
    east, north, across, down = map(float, (site.east, site.north, site.step_east, site.step_north))
    return Layout.of(AffineGrid((north, east), (0, across), (-down, 0), columns, rows), epsg_crs(4258))


def test_every_level_and_zone_is_recognised():
    tiles = [ZonedTile(level, zone, column=-2, row=1) for level in range(25) for zone in range(1, 6)]
    assert {tile.designator for tile in tiles} == DESIGNATORS
    for tile in tiles:
        layout = layout_of(tile)
        assert layout.fits, tile
        assert designator(layout.zones[0], layout.level) == tile.designator
        off_centre = Decimal(tile.east) + Decimal(tile.step_east) / 50
        assert not layout_of(tile.altered(east=str(off_centre))).fits, tile


@pytest.mark.parametrize("zone", range(2, 6))
def test_a_tile_may_reach_a_border_but_not_cross_it(zone):
    degrees = {2: 20, 3: 5, 4: 5, 5: 10}[zone]
    for level in LEVELS:
        rows = Fraction(degrees * 3600) / level.spacing
        site = ZonedTile(level.number, zone, row=int(rows) - 2)
        assert layout_of(site, rows=2).fits
        assert [found.number for found in layout_of(site, rows=3).zones] == [zone - 1, zone]


def test_a_rounded_spacing_counts_by_its_drift_across_the_raster():
    site = replace(HARZ, step_north="0.00008333")
    assert layout_of(site, rows=200).fits
    assert layout_of(site, rows=300).level is None


def test_the_south_mirrors_the_north():
    layout = layout_of(replace(HARZ, north=f"-{HARZ.north}"))
    assert (layout.fits, layout.zones[0].number) == (True, 2)


def test_table_2_has_the_latitude_or_the_northing_first():
    planar = {code for code in etrs89.TABLE_2 if etrs89.geodesy_of(code).dimensions == 2}
    assert planar == {4258, 3034, 3035, *range(3038, 3052)}
    assert all(epsg_crs(code).north_first and etrs89.geodesy_of(code).datum == "etrs89" for code in planar)
    assert all(CRS.from_epsg(code).utm_zone == f"{code - 3012}N" for code in range(3038, 3052))
    assert not epsg_crs(25832).north_first


OFF_GRID = replace(HARZ, east="10.00012")


def grid_failures(folder, profile="inspire-oi", beside=None, grid=None, **traits):
    draft = render_raster(RasterScene(coverage=None, **traits))
    draft.beside |= beside or {}
    result = validate(draft.files().write(folder), profile, grid=grid)
    return {rule.removeprefix("INSPIRE-") for rule in result.ids(Status.FAIL)}


@pytest.mark.parametrize(
    ("place", "grid", "fails"),
    [
        (OFF_GRID, None, set()),
        (OFF_GRID, "zoned", {"GRID-4", "OI-TG10"}),
        (HARZ, HARZ_TILE.designator, set()),
        (HARZ, "Grid_ETRS89-GRS80z2_500MS", {"GRID-8"}),
        (HARZ_TM32, "zoned", {"GRID-3"}),
    ],
)
def test_the_option_claims_the_grid(place, grid, fails, tmp_path):
    assert grid_failures(tmp_path, site=place, grid=grid) == fails


def test_the_option_holds_elevation_too(tmp_path):
    assert grid_failures(tmp_path, "inspire-el", grid="zoned", theme="el", site=OFF_GRID) == {
        "GRID-4",
        "EL-TG1",
    }


def test_the_metadata_claims_the_grid_for_tiles_of_several_zones(tmp_path):
    systems = (reference_system(f"Grid_ETRS89-GRS80z{zone}_300MS") for zone in (1, 2))
    beside = {"image.xml": XmlDraft(nested("MD_Metadata", *systems)).to_bytes()}
    assert grid_failures(tmp_path, beside=beside, site=HARZ) == set()
    assert grid_failures(tmp_path, beside=beside, site=OFF_GRID) == {"GRID-4", "OI-TG10"}
    assert grid_failures(tmp_path, beside=beside, site=ZonedTile(16, 3)) == {"GRID-8"}


@pytest.mark.parametrize(
    ("accepted", "units"),
    [
        (
            True,
            "m cm W/cm2 W.m-2.sr-1.um-1 % 1 {DN} deg 10*3.m urn:ogc:def:uom:EPSG::9001 urn:ogc:def:uom:EPSG::9102",
        ),
        (
            False,
            "[ft_i] ft W/[in_i]2 [degF] http://www.opengis.net/def/uom/UCUM/0/%5Bft_i%5D urn:ogc:def:uom:EPSG::9003",
        ),
        (None, "DN https://example.org/uom/m urn:ogc:def:uom:EPSG::1"),
    ],
)
def test_units(accepted, units):
    assert [unit for unit in units.split() if is_si(unit) is not accepted] == []
