"""What a long run relies on to stay fast and small."""

import gc
import json

from gmljp2_reference import validate
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import Element


def test_shared_texts_give_each_file_its_own_json(tile):
    for data in (tile, tile[:-3], tile[:900], b"", tile):
        result = validate(BytesSource(data, 'a"\u00e9.jp2'), "dgiwg", footprints=True)
        assert result.json_text() == json.dumps(result.to_json())


def test_a_tile_leaves_no_xml_waiting_for_a_sweep(tile):
    def elements():
        return sum(type(one) is Element for one in gc.get_objects())

    gc.collect()
    gc.disable()
    try:
        before = elements()
        validate(BytesSource(tile), "dgiwg", footprints=True)
        assert elements() == before
    finally:
        gc.enable()
