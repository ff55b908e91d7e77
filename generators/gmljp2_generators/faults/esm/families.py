"""The scenes on which faults in ESM deliveries are declared."""

from gmljp2_generators.recipes.families import ESM

LONE = ESM.where(version="2.1", images=1, surfaces=1, opacity="none", delivery="file", metadata="box")
WITH_DOCUMENT = LONE.where(delivery="gml-beside")
VERSION_1 = LONE.where(version="1.0")
SENT = LONE.where(delivery="multipart")
