"""One well-mixed, ventilated room with clean supply air and no sinks: V dC/dt = sum(A E) - N V C."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from vocflow.chemistry.materials import Emitter

Numbers = NDArray[np.float64]


@dataclass(frozen=True)
class Surface:
    emitter: Emitter
    area_m2: float
    start_h: float = 0.0

    @property
    def changes_h(self) -> tuple[float, float, float]:
        """When each regime begins."""
        emitter = self.emitter
        return self.start_h, self.start_h + emitter.evaporates_until_h, self.start_h + emitter.power_law_from_h

    def law_from(self, time_h: float) -> Callable[[float, float, float], float]:
        """The regime that holds just after this time: E from the time, the mass emitted so far, and the air."""
        emitter, (start, transition, power_law) = self.emitter, self.changes_h
        if time_h < start:
            return lambda *_: 0.0
        if time_h < transition:
            return lambda _, emitted, air: emitter.evaporation((emitter.m01_mg_m2 or 0) - emitted, air)
        law = emitter.transition if time_h < power_law else emitter.power_law
        return lambda time, *_: law(time - start)


@dataclass(frozen=True)
class History:
    """Of one compound, at each of the times asked for."""

    concentration_mg_m3: Numbers
    vented_mg: Numbers
    emitted_mg_m2: Numbers
    """A row for each surface."""


def simulate(
    surfaces: Sequence[Surface], volume_m3: float, air_changes_per_h: float, times_h: Sequence[float]
) -> History:
    """For surfaces that emit one compound. Each stretch between changes of regime is integrated on its own."""
    from scipy.integrate import solve_ivp

    times = np.asarray(times_h, dtype=float)
    loadings = np.array([surface.area_m2 / volume_m3 for surface in surfaces])
    changes = {time for surface in surfaces for time in surface.changes_h if time < times.max()}
    state, states = np.zeros(2 + len(surfaces)), np.zeros((2 + len(surfaces), len(times)))
    for begin, end in itertools.pairwise(sorted({0.0, *changes, times.max()})):
        laws = [surface.law_from(begin) for surface in surfaces]

        def rates(time: float, now: Numbers, laws: Sequence[Callable[..., float]] = laws) -> list[float]:
            factors = [law(time, emitted, now[0]) for law, emitted in zip(laws, now[2:], strict=True)]
            return [loadings @ factors - air_changes_per_h * now[0], air_changes_per_h * volume_m3 * now[0], *factors]

        solved = solve_ivp(rates, (begin, end), state, method="LSODA", dense_output=True, rtol=1e-9, atol=1e-13)
        if not solved.success:
            raise ValueError(f"the room cannot be simulated ({solved.message})")
        within = (times > begin) & (times <= end)
        if within.any():
            states[:, within] = solved.sol(times[within])
        state = solved.y[:, -1]
    return History(np.maximum(states[0], 0), states[1], states[2:])


def emitted_between(
    emitters: Sequence[Emitter], from_h: float, to_h: float, loading_m2_m3: float, air_changes_per_h: float
) -> dict[str, float]:
    """mg/m2 by species id, for one material alone. The room matters only while a wet material evaporates."""
    histories = (simulate([Surface(one, loading_m2_m3)], 1, air_changes_per_h, [from_h, to_h]) for one in emitters)
    return {
        one.species_id: float(np.diff(past.emitted_mg_m2[0])[0]) for one, past in zip(emitters, histories, strict=True)
    }
