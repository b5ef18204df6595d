"""How much one observation is worth, when ties repeat from wave to wave or are returned."""

import numpy as np

from sba.arrays import Array, Floats
from sba.blocks.network import Network


class Repeats:
    """What became of each edge's companions: the same pair in other waves, and the opposite pair."""

    def __init__(self, network: Network) -> None:
        self._network = network
        counts, tails, heads = network.edges.values, network.edges.tails, network.edges.heads
        self._others = network.trials_at(tails, heads) - 1
        self._opposite = network.trials_at(heads, tails) if network.directed else np.zeros(len(counts))
        self._joined = counts - 1 + (network.edges.at(heads, tails) if network.directed else 0)

    @property
    def possible(self) -> bool:
        return bool(self._joined.any())

    def weight(self, labels: Array, sending: Floats, receiving: Floats) -> float:
        """One over the number of times that the graphs tell each fact, beyond what these blocks and factors explain.

        That number is the design effect: how much more the counts of edges vary than independent ones would. It is 1
        for independent waves, m for m copies of one graph, and doubles if every directed tie is returned.
        """
        network = self._network
        counts, tails, heads = network.edges.values, network.edges.tails, network.edges.heads
        rates = network.rates(labels, sending, receiving)
        forth, back = (
            np.minimum(rates[labels[i], labels[j]] * sending[i] * receiving[j], 1)
            for i, j in ((tails, heads), (heads, tails))
        )
        surplus = counts @ (self._joined - self._others * forth - self._opposite * back)
        most = np.max(self._others + self._opposite, initial=0)
        return float(1 / (1 + np.clip(surplus / max(counts @ (1 - forth), 1e-9), 0, most)))
