"""The scenes on which faults in a codestream are declared."""

from gmljp2_generators.faults.editing import DEEP
from gmljp2_generators.recipes.families import JP2
from gmljp2_reference.codestream.parameters import Coding, Override

# Judged with `deep`, a case also shows that the packet walk does not report a header's defect again.
GREY = JP2.where(colour="grey", bits=8, signed=False, opacity="none", coding=Coding(), options=DEEP)
TILED = GREY.where(coding=Coding(tile_size=(16, 16)))
IN_PARTS = GREY.where(coding=Coding(tile_parts=3))
WITH_COC = GREY.where(coding=Coding(overrides=(Override(component=0, code_block=(32, 32)),)))
WITH_QCC = GREY.where(coding=Coding(overrides=(Override(component=0, guard_bits=4),)))
