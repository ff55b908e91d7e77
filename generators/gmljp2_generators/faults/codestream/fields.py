"""Where fields lie in the body of SIZ and of COD."""

RSIZ, XSIZ, YSIZ, XOSIZ, YOSIZ, XTSIZ, YTSIZ, XTOSIZ, YTOSIZ, CSIZ, SSIZ = 0, *range(2, 35, 4), 36
SCOD, ORDER, LAYERS, COLOUR_TRANSFORM, LEVELS, XCB, YCB, BLOCK_STYLE, WAVELET = 0, 1, 2, *range(4, 10)
IN_COC = -3  # in COC, the fields from LEVELS on come three bytes sooner
