"""Chooses the method for each network of one grid."""

from reynolds.linear.banded import Banded
from reynolds.linear.multigrid import Multigrid
from reynolds.linear.network import Inverse, Network
from reynolds.linear.separable import Modes, Separable, modes_of
from reynolds.linear.sor import Relaxation

_NARROW = 10  # nodes across, up to which a band costs less than finding the modes
_WIDE = 200  # nodes in a band, above which multigrid is faster, even for a dozen sources


class Solver:
    """Prepares the networks of one grid by `method`: "auto", "direct", "sor" or "multigrid"."""

    def __init__(self, method: str) -> None:
        self.method = method
        self.iterates = method in ("sor", "multigrid")
        self._modes: Modes | None = None
        self._may_separate = True

    def prepare(self, network: Network, ragged: bool = False) -> Inverse:
        """A `ragged` network is known not to separate."""
        if self.method == "sor":
            return Relaxation(network)
        if self.method == "multigrid":
            return Multigrid(network)
        narrow = self.method == "auto" and network.pinned.shape[1] <= _NARROW
        if self._may_separate and not (network.directed or narrow or ragged):
            self._modes = self._modes or modes_of(network)
            if self._modes and (separable := Separable.of(network, self._modes)):
                return separable
            self._may_separate = False
        rows, columns = network.pinned.shape
        band = columns * (2 if len(network.along) == rows else 1)  # a ring is folded in two
        wide = self.method == "auto" and min(band, rows) > _WIDE / (1 + 0.6 * network.directed)
        return Multigrid(network) if wide else Banded(network)
