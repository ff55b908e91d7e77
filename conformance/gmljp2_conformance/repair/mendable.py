"""What `repair` can do, for those who offer it without loading it."""

PROFILES = ("gmljp2", "dgiwg", "esm", "inspire-oi")
TRUSTS = ("gml", "geojp2", "sidecar", "gml-swapped", "gml-rows-first", "gml-as-written")
