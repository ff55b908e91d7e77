"""The editions of the guidelines that the rules cite."""

from gmljp2_reference.delivery.editions import ORTHOIMAGERY

STANDARD = ORTHOIMAGERY
