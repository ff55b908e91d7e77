"""A missing last pass counts as loss exactly when it would have coded something."""

from collections import Counter

import numpy as np
import pytest

from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.codestream.encoder import encode
from gmljp2_reference.codestream.parameters import BlockStyle, Coding, Component
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.codestream.walk import loss_in
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import BytesSource


def cut(samples, style):
    data = encode([samples], [Component(8, signed=True)], Coding(levels=0, cut_passes=1, block_style=style))
    source = BytesSource(data)
    codestream = parse_codestream(source, 0, len(data))
    return decode(source, codestream)[0], loss_in(Delivery(source), codestream)


def zeros_are_all_coded(samples, style):
    """With one code-block and no wavelet, a 0 that no pass reaches could be a 1 without a trace."""
    for place in np.argwhere(samples == 0):
        changed = samples.copy()
        changed[tuple(place)] = 1
        if cut(changed, style)[0][tuple(place)] == 0:
            return False
    return True


@pytest.mark.parametrize("style", [0, BlockStyle.CAUSAL])
def test_verdict_is_that_of_the_decoder(style):
    random, seen = np.random.default_rng(3), Counter()
    for _ in range(150):
        samples = random.choice([0, 0, 1, -1, 5], (6, 3))
        samples[0, 0] = 6
        decoded, loss = cut(samples, style)
        is_complete = np.array_equal(decoded, samples) and zeros_are_all_coded(samples, style)
        assert (loss is None) == is_complete, samples
        seen[is_complete] += 1
    assert min(seen[True], seen[False]) > 10
