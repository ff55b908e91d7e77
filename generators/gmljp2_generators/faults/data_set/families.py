"""The scenes on which the faults of a data set are declared."""

from gmljp2_generators.recipes.families import INSPIRE_DATA_SET

# To keep the corpus small, a case that fails comes alone, or with only the companions that it needs.
ALONE = INSPIRE_DATA_SET.where(companions=())
PLAIN = INSPIRE_DATA_SET.where(mosaic=None, aggregate=False)
PLAIN_ALONE = PLAIN.where(companions=())
