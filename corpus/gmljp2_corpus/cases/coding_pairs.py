"""Every legal pair of coding options, in few files. An ID lists its options, as `coding_options` words them.

The IDs are permanent. When an option is added, a test lists the pairs that need further rows.
"""

from gmljp2_generators.coding_options import describe, scene_fields
from gmljp2_generators.families import CODESTREAM

ROWS = (
    "cprl-derived-signed-flat-tiles-mixed-layers-own-ppm",
    "cprl-derived-tall-prec-small-layers-cut-reset-causal-coc-ppt-rgn-sop-com",
    "cprl-expounded-deep-offset-parts-small-lazy-term-pred-coc-poc-tlm-eph-crg",
    "cprl-mct-tall-offset-prec-reset-pred-seg-ppm-poc-tlm-plm-plt-crg",
    "cprl-sub",
    "cprl-wide",
    "deep-rgn",
    "derived-mct-tiles-offset-small-cut-reset-term-causal-pred-coc-own-poc-tlm",
    "derived-signed-mct-mixed-prec-cut-seg-ppm-plm-plt-sop-eph-crg-com",
    "expounded-flat-parts-layers-ppm",
    "lazy-rgn",
    "pcrl-deep-signed-flat-offset-mixed-small-lazy-causal-seg-ppm-poc-tlm-sop",
    "pcrl-derived-deep-tall-tiles-parts-layers-lazy-term-causal-ppt-plm-eph-crg",
    "pcrl-expounded-reset-pred-own-tlm-com",
    "pcrl-expounded-sub",
    "pcrl-expounded-wide-ppt",
    "pcrl-mct-flat-tiles-offset-parts-prec-cut-coc-ppm-rgn-plt-crg-com",
    "rlcp-derived-deep-sub-tall-own-ppt-crg",
    "rlcp-derived-signed-tall-term-pred-seg-coc-own-ppt-rgn-poc-plm-crg",
    "rlcp-expounded-deep-mct-small-layers-cut-lazy-pred-own-poc-plt-eph-com",
    "rlcp-expounded-tall-tiles-offset-mixed-prec-lazy-reset-term-causal-seg-tlm-plt",
    "rlcp-signed-flat-parts-prec-cut-reset-term-seg-own-ppm-sop-eph-com",
    "rlcp-wide-signed-sub-tiles-prec-small-cut-reset-term-own-tlm-plm-plt",
    "rpcl-deep-mct-flat-prec-layers-cut-lazy-reset-term-own-ppt-poc-tlm",
    "rpcl-derived-tall-parts-causal-ppm",
    "rpcl-derived-wide-tall-mixed-lazy-causal-coc-ppm",
    "rpcl-expounded-signed-flat-tiles-mixed-pred-own-rgn-tlm-plm-sop-eph-crg",
    "rpcl-expounded-signed-offset-mixed-prec-small-layers-seg-coc-ppt-plm-plt-com",
    "rpcl-sub",
    "signed-sub-offset-parts-prec-small-layers-cut-lazy-causal-pred-ppm-poc-plt",
    "sub-mct-flat-tiles-mixed-reset-term-coc-rgn-tlm-plm-sop-eph-com",
    "sub-seg",
    "tall-ppt",
    "wide",
    "wide-mct-flat-offset-parts-layers-pred-seg-rgn-poc-sop-eph-crg-com",
)

for _row in ROWS:
    _words = _row.split("-")
    CODESTREAM.scene(
        f"jp2/coding-pairs/{_row}",
        f"Four components with {describe(_words)}.",
        options={"deep": True},
        **scene_fields(_words),
    )
