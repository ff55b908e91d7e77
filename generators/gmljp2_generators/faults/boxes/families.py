"""The scenes on which faults in boxes are declared."""

from gmljp2_generators.recipes.families import JP2

# Without GML, one image makes a file of brand `jp2 `, and two make one of brand `jpx `.
PLAIN = JP2.where(images=1, opacity="none")
JPX = JP2.where(images=2, opacity="none")
RGB = PLAIN.where(colour="rgb")
RGBA = RGB.where(opacity="channel")
