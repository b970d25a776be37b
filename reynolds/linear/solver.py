"""Chooses the method for each network of one grid."""

from reynolds.linear.banded import Banded
from reynolds.linear.network import Inverse, Network
from reynolds.linear.separable import Modes, Separable, modes_of
from reynolds.linear.sor import Relaxation

_NARROW = 10  # nodes across, up to which a band costs less than finding the modes


class Solver:
    """Prepares the networks of one grid by `method`: "auto", "direct" or "sor"."""

    def __init__(self, method: str) -> None:
        self.method = method
        self.iterates = method == "sor"
        self._modes: Modes | None = None
        self._may_separate = True

    def prepare(self, network: Network) -> Inverse:
        if self.method == "sor":
            return Relaxation(network)
        narrow = self.method == "auto" and network.pinned.shape[1] <= _NARROW
        if self._may_separate and not (network.directed or narrow):
            self._modes = self._modes or modes_of(network)
            if self._modes and (separable := Separable.of(network, self._modes)):
                return separable
            self._may_separate = False
        return Banded(network)
