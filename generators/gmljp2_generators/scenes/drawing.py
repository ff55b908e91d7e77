"""Draws any valid scene."""

from dataclasses import replace
from decimal import Decimal
from typing import Any, get_args

from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.coding_options import draw_words, scene_fields
from gmljp2_generators.scenes.description import (
    COUNTRIES,
    draw_copyright,
    draw_description,
    draw_releasability,
)
from gmljp2_generators.scenes.picture import Colour, Opacity
from gmljp2_generators.scenes.placement import NATIONAL_SITES, GridKind, Rotation, Site, number
from gmljp2_generators.scenes.scene import Classification, MetadataPlace, Scene, Spelling
from gmljp2_reference.codestream.parameters import Coding


def draw_site(choose: Chooser) -> Site:
    """Anywhere in the reference systems that DGIWG lists, up to the antimeridian and near the poles."""
    kind = choose.pick(("geographic", "utm", "mercator"))
    if kind == "geographic":
        east, north = choose.integer(-179_000, 179_999), choose.integer(-89_000, 89_000)
        steps = ("0.001", "0.0005", "0.00025", "0.00001")
        degrees = (number(Decimal(value) / 1000) for value in (east, north))
        return Site(4326, next(degrees), next(degrees), choose.pick(steps), choose.pick(steps))
    step = choose.pick(("10", "2.5", "30", "0.3"))
    if kind == "utm":
        code = choose.pick((32600, 32700)) + choose.integer(1, 60)
        return Site(
            code, str(choose.integer(300_000, 700_000)), str(choose.integer(1_500_000, 8_500_000)), step, step
        )
    east, north = choose.integer(-19_000_000, 19_000_000), choose.integer(-12_000_000, 12_000_000)
    return Site(3395, str(east), str(north), step, step)


def _finer(site: Site, choose: Chooser) -> Site:
    """With smaller pixels in the same CRS, since DGIWG 104(2) D.2.4 gives a file only one."""
    east, north = (Decimal(step) / choose.pick((2, 4, 5)) for step in (site.step_east, site.step_north))
    return site.altered(step_east=number(east), step_north=number(north))


def draw_coding(choose: Chooser) -> Coding:
    """Lossless, and within Profile-1."""
    return Coding(
        rsiz=choose.pick((2, 2, 2, 0)),
        levels=choose.integer(0, 3),
        tile_size=choose.pick((None, (16, 16), (32, 32))),
        layers=choose.integer(1, 3),
        progression=choose.pick(("LRCP", "RLCP", "RPCL", "PCRL", "CPRL")),
        colour_transform=choose.flag(),
    )


def draw_dgiwg(choose: Chooser) -> Scene:
    short = choose.integer(16, 36)
    long = short + choose.integer(6, 24)
    width, height = choose.pick(((long, short), (short, long)))
    images, site = choose.pick((1, 1, 2, 3)), draw_site(choose)
    return Scene(
        width=width,
        height=height,
        seed=choose.integer(0, 999),
        colour=choose.pick(get_args(Colour)),
        bits=choose.pick((8, 16, 10, 11, 12, 13, 15, 4)),
        signed=choose.flag(),
        opacity=choose.pick(get_args(Opacity)),
        alpha_bits=choose.pick((None, 1)),
        feathered=choose.flag(),
        images=images,
        coding=draw_coding(choose),
        site=site,
        later_sites=tuple(_finer(site, choose) for _ in range(choose.integer(0, images - 1))),
        grid=choose.pick(("rectified", "rectified", *get_args(GridKind))),
        rotation=choose.pick((0, 0, 0, *get_args(Rotation))),
        envelope=choose.pick(("edges", "centres")),
        version=choose.pick(("2.1", "2.1", "2.0")),
        spelling=choose.pick(get_args(Spelling)),
        geojp2=choose.pick((None, "area", "point")),
        metadata=choose.pick(get_args(MetadataPlace)),
        classification=choose.pick((*get_args(Classification), None)),
        authority=choose.pick((*COUNTRIES, None, None, None)),
        releasable_to=draw_releasability(choose),
        copyright=draw_copyright(choose),
        about=draw_description(choose),
    )


def draw_shared(choose: Chooser, more: str) -> dict[str, Any]:
    """The fields that every kind of scene takes from a DGIWG scene, and `more`, with spaces between them."""
    like = draw_dgiwg(choose)
    names = ("width", "height", "seed", "alpha_bits", "coding", "geojp2", *more.split())
    return {name: getattr(like, name) for name in names}


def _in_any_crs(scene: Scene, choose: Chooser) -> Scene:
    """Each image may have its own. Our dictionaries define only DGIWG's systems."""
    scene = replace(scene, later_sites=tuple(draw_site(choose) for _ in scene.later_sites))
    if scene.spelling == "dictionary" or not choose.flag():
        return scene
    return replace(scene, site=choose.pick(tuple(NATIONAL_SITES.values())).eastwards(choose.integer(0, 999)))


def draw_gmljp2(choose: Chooser) -> Scene:
    """Version 2 without what only DGIWG allows."""
    scene = _in_any_crs(draw_dgiwg(choose), choose)
    return replace(
        scene,
        opacity="none" if scene.part2_opacity else scene.opacity,
        metadata=None if scene.metadata == "property" else scene.metadata,
    )


def draw_gmljp2_v1(choose: Chooser) -> Scene:
    return replace(_in_any_crs(draw_dgiwg(choose), choose), version="1.0")


def draw_jp2(choose: Chooser) -> Scene:
    return replace(
        draw_dgiwg(choose), version=None, metadata=None, classification=None, releasable_to=(), copyright=None
    )


def draw_coded(choose: Chooser) -> Scene:
    """A plain file, with any of the coding options of Part 1."""
    return replace(draw_jp2(choose), **scene_fields(draw_words(choose)))
