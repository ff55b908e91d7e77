"""Every legal pair of coding options, in few files. An ID lists its options, as `coding_options` words them.

The IDs are permanent. When an option is added, a test lists the pairs that need further rows.
"""

from gmljp2_generators.recipes.families import CODESTREAM
from gmljp2_generators.scenes.coding_options import describe, scene_fields

ROWS = (
    "cprl-derived-deep-signed-tall-tiles-small-lazy-reset-seg-coc-tlm-sop-com",
    "cprl-derived-signed-flat-mixed-prec-small-layers-lazy-causal-ppt-poc-tlm-plt",
    "cprl-expounded-parts-ppm",
    "cprl-mct-tall-offset-cut-term-pred-own-rgn-plm-sop-eph-crg-com",
    "cprl-sub",
    "cprl-wide",
    "deep-rgn",
    "deep-sub-flat-mixed-small-cut-lazy-term-causal-seg-coc-tlm-plm-sop",
    "derived-mct-tall-tiles-parts-reset-term-pred-own-ppm-rgn-poc-tlm-crg",
    "expounded-signed-flat-offset-parts-prec-small-cut-lazy-seg-ppm-plm-plt-sop",
    "expounded-tiles-mixed-prec-layers-cut-causal-coc-ppt-rgn-sop-eph-crg-com",
    "lazy-rgn",
    "mixed-ppm",
    "pcrl-deep-tall-offset-layers-lazy-reset-causal-pred-seg-own-ppm-tlm-plm",
    "pcrl-derived-signed-mct-mixed-prec-reset-term-pred-rgn-poc-plm-plt-com",
    "pcrl-expounded-deep-mct-flat-seg-coc-own-ppt-poc-plt-eph-crg-com",
    "pcrl-sub",
    "pcrl-tiles-parts-small-cut-sop",
    "pcrl-wide",
    "rlcp",
    "rlcp-derived-deep-mct-parts-lazy-term-coc-own-ppm-poc-tlm-eph-com",
    "rlcp-derived-wide-signed-sub-mct-flat-parts-lazy-causal-coc-ppm-plm-eph",
    "rlcp-expounded-mct-flat-offset-parts-small-layers-cut-reset-causal-pred-rgn-eph",
    "rlcp-expounded-sub",
    "rlcp-parts-prec-layers-lazy-reset-pred-coc-ppt-tlm-plm-plt-sop-crg",
    "rlcp-signed-tall-tiles-mixed-seg-own",
    "rpcl-derived-signed-sub-tall-offset-own-ppt-plt",
    "rpcl-derived-signed-tiles-offset-prec-small-cut-term-causal-seg-own-poc-tlm",
    "rpcl-expounded-deep-tall-offset-mixed-prec-cut-term-pred-seg-ppt-tlm-plt",
    "rpcl-expounded-wide-tall-mixed-prec-reset-pred-ppt-plt",
    "rpcl-lazy",
    "rpcl-signed-flat-tiles-parts-small-layers-term-causal-ppm-poc-plm-plt-crg",
    "rpcl-signed-mct-offset-reset-seg-coc-rgn-poc-sop-eph-com",
    "sub",
    "sub-mct-tiles-parts-prec-layers-reset-pred-ppm-rgn-poc-eph-crg-com",
    "wide-rgn",
    "wide-tiles-offset-small-layers-cut-term-seg-own-poc-tlm-sop-crg-com",
)

for _row in ROWS:
    _words = _row.split("-")
    CODESTREAM.scene(
        f"jp2/coding-pairs/{_row}",
        f"Four components with {describe(_words)}.",
        options={"deep": True},
        **scene_fields(_words),
    )
