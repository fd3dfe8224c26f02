"""A drop's life: its mass, temperature and speed, integrated through time."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np
from scipy.integrate import LSODA
from scipy.interpolate import BSpline, PchipInterpolator, make_interp_spline
from scipy.optimize import brentq

from lib import fluids
from lib.droplet._film import Film, Surroundings
from lib.inputs import InputError, Result

END_OF_LIFE = 0.01  # of (m/m₀)^⅔, so at about a tenth of the first diameter
_TOLERANCE = 1e-5  # of each step; a lifetime is then good to 1e-4
_MOMENTS = np.union1d(np.linspace(0, 1, 160), np.linspace(0, 0.6, 40) ** 3)  # as shares of the life


@dataclass(frozen=True, eq=False, repr=False)
class History(Result):
    """Arrays over a drop's life. The distance is that travelled through the gas."""

    time: Annotated[np.ndarray, "s"]
    diameter: Annotated[np.ndarray, "m"]
    temperature: Annotated[np.ndarray, "K"]
    speed: Annotated[np.ndarray, "m/s"]
    distance: Annotated[Any, "m"] = np.nan


@dataclass(slots=True)
class Surface:
    """The liquid at the drop's temperature, and the film on it."""

    density: float  # kg/m³
    heat_capacity: float  # J/(kg K)
    latent_heat: float  # J/kg
    film: Film


@dataclass(eq=False)
class Drop:
    """A drop of one temperature throughout.

    Its state is ((m/m₀)^⅔, T, u/U), and it is integrated in √t. Both keep the equations smooth, at
    the end of the life and at its start. U is the first speed, or that of its fall.
    """

    name: str  # the species
    diameter: float  # at the start, m
    temperature: float  # at the start, K
    speed: float  # through the gas, at the start, m/s
    motion: str  # "free", "falling" or "suspended"
    gas: Surroundings
    is_curved: bool  # whether its curvature raises its vapour pressure, by Kelvin's equation

    def __post_init__(self) -> None:
        name, temperature = self.name, self.temperature
        self.liquid = fluids.liquid(name)
        self._tension_at = fluids.surface_tension_reader(name)
        self._molar_mass = fluids.SPECIES[name].molar_mass
        self._density = float(self.liquid(temperature).density)
        self.mass = self._density * math.pi * self.diameter**3 / 6
        self._coldest = max(self.liquid.low, fluids.gas(name).low)
        self._boiling = float(fluids.boiling_point(name, self.gas.pressure * fluids.MOST_VAPOUR))
        self._liquid_at = self.liquid.reader(
            "density", "heat_capacity", "latent_heat", "vapour_pressure"
        )
        if self.motion == "falling":
            self._speed_scale = self.terminal_speed(temperature)
            speed_ratio = self.speed / self._speed_scale
        else:
            self._speed_scale, speed_ratio = self.speed, 1.0
        self._temperature_tolerance = _TOLERANCE
        self._sqrt_times = [0.0]  # of the solver's steps
        self._states = [np.array([1, temperature, speed_ratio])]
        self._stages: list[BSpline] = []  # the state against √t, for each law in turn

    def surface(self, temperature: float, size: float = 1.0, evaporates: bool = True) -> Surface:
        """The liquid and its film at this temperature (K), and this `size`, which is (m/m₀)^⅔."""
        density, heat_capacity, latent_heat, vapour_pressure = self._liquid_at(temperature)
        if self.is_curved:  # Kelvin's equation: p/p_flat = exp(4 σ M/(ρ R T d))
            laplace_pressure = 4 * self._tension_at(temperature) / self._diameter(size, density)
            molar_work = laplace_pressure * self._molar_mass / density
            vapour_pressure *= math.exp(molar_work / (fluids.GAS_CONSTANT * temperature))
        film = self.gas.film(temperature, vapour_pressure if evaporates else None)
        return Surface(density, heat_capacity, latent_heat, film)

    def _diameter(self, size: float, density: float) -> float:
        return self.diameter * size**0.5 * (self._density / density) ** (1 / 3)

    def terminal_speed(self, temperature: float) -> float:
        """The speed (m/s) at which drag carries the weight, at the first size and this T (K)."""
        surface = self.surface(temperature)
        viscosity, excess_density = surface.film.viscosity, surface.density - self.gas.density
        stokes_speed = excess_density * fluids.GRAVITY * self.diameter**2 / (18 * viscosity)
        stokes_reynolds = self.gas.density * stokes_speed * self.diameter / viscosity

        def residual(share: float) -> float:
            return share * _drag_factor(share * stokes_reynolds, has_floor=True) - 1

        return stokes_speed * brentq(residual, 0, 1)

    def _net_heat(self, temperature: float, speed: float) -> float:
        """What is left (W) of the heat that arrives, once evaporation has had its share."""
        surface = self.surface(temperature)
        exchange = self.gas.exchange(surface.film, self.diameter, speed)
        return exchange.heat - exchange.evaporation * surface.latent_heat

    def wet_bulb(self, speed: float) -> float:
        """The temperature (K) at which evaporation uses all the heat, at this speed (m/s)."""
        # brentq asks again for the two ends.
        net_heat = functools.cache(functools.partial(self._net_heat, speed=speed))
        coldest, hottest = self._coldest, min(self.gas.temperature + 1e-6, self._boiling)
        case = (
            f"at gas_temperature = {self.gas.temperature:g} K and "
            f"pressure = {self.gas.pressure:g} Pa, {self.name}"
        )
        if hottest <= coldest or net_heat(coldest) < 0:
            raise InputError(f"{case} would cool below {coldest:g} K, too cold to be modelled")
        if net_heat(hottest) > 0:
            critical = float(self.liquid(self.liquid.high).vapour_pressure)
            raise InputError(
                f"{case} would pass its critical point and cease to be a drop. At this temperature "
                f"it can be solved up to {self._most_pressure(critical) / 1e6:g} MPa, though it is "
                f"flagged above its critical pressure, {critical / 1e6:.3g} MPa"
            )
        return brentq(net_heat, coldest, hottest, xtol=1e-12 if self.is_curved else 1e-10)

    def _most_pressure(self, critical: float) -> float:
        """The pressure (Pa) up to which a wet bulb exists, at speed and at rest; rounded down."""

        def excess_heat(pressure: float) -> float:
            gas = replace(self.gas, pressure=pressure, vapour=0.0)
            drop = replace(self, motion="free", gas=gas)
            return max(drop._net_heat(self.liquid.high, speed) for speed in (0.0, self.speed))

        most = brentq(excess_heat, critical, self.gas.pressure)
        return 1e4 * math.floor(most / 1e4)

    @property
    def diffusion_time(self) -> float:
        """R²/(πα) at the start, in seconds."""
        film = self.surface(self.temperature).film
        return self.diameter**2 / (4 * math.pi * film.thermal_diffusivity)

    @property
    def age(self) -> float:
        """Seconds integrated so far."""
        return self._sqrt_times[-1] ** 2

    @property
    def is_gone(self) -> bool:
        return self._states[-1][0] < END_OF_LIFE * 1.0001

    def integrate(self, model: str, time_limit: float, wet_bulb: float) -> float:
        """Integrate to the end of the life. Returns the length of the model's transient (s).

        It stops at `time_limit` (s) at the latest. `wet_bulb` (K) is at the drop's first speed.
        """
        if self.is_curved:
            # In fog the drop is colder than the gas by a thousandth of a kelvin, or far less, and
            # that difference is all that drives it.
            depression = (self.gas.temperature - wet_bulb) / wet_bulb
            self._temperature_tolerance = min(_TOLERANCE, max(0.01 * depression, 1e-13))
        if model == "paper":
            rise = (self.wet_bulb(0.0) if self.speed else wet_bulb) - self.temperature
            if rise > 1e-6:
                self.integrate_stage("heat_up", time_limit, self.temperature + 0.95 * rise)
        elif model == "short_transient":
            self.integrate_stage("transient", self.diffusion_time)
        transient_time = self.age
        if not self.is_gone:
            self.integrate_stage("larger" if model == "corrected" else "steady", time_limit)
        return transient_time

    def integrate_stage(
        self, law: str, end_time: float, end_temperature: float | None = None
    ) -> None:
        """Integrate up to an age (s), a temperature (K) or the end of the life.

        The `law` is "steady" (eq. 1), "transient" (eq. 36), "larger" (of the two), or "heat_up"
        (eq. 36, with no evaporation).
        """
        coldest, hottest, least_size = self._coldest, self.liquid.high, END_OF_LIFE / 10
        surface_at = functools.lru_cache(2)(self.surface)  # the solver returns to a temperature
        evaporates, falls = law != "heat_up", self.motion == "falling"
        gravity = fluids.GRAVITY / self._speed_scale if falls else 0.0

        def rhs(sqrt_time: float, state: np.ndarray) -> tuple[float, float, float]:
            """d(state)/d√t, where dt = 2 √t d√t."""
            size, temperature, speed_ratio = state.tolist()
            if size < least_size or not coldest <= temperature <= hottest:  # a trial step may stray
                size = max(size, least_size)
                temperature = min(max(temperature, coldest), hottest)
            if sqrt_time == 0:
                sqrt_time = 1e-12  # eq. 36 is infinite at t = 0
            surface = surface_at(temperature, size if self.is_curved else 1.0, evaporates)
            diameter = self._diameter(size, surface.density)
            speed = abs(speed_ratio) * self._speed_scale
            exchange = self.gas.exchange(surface.film, diameter, speed, law, sqrt_time**2)
            per_mass = 2 * sqrt_time / (self.mass * size**1.5)

            size_rate = -per_mass * 2 / 3 * size * exchange.evaporation
            net_heat = exchange.heat - exchange.evaporation * surface.latent_heat
            temperature_rate = per_mass * net_heat / surface.heat_capacity
            if self.motion == "suspended":
                return size_rate, temperature_rate, 0.0
            stokes_drag = 3 * math.pi * surface.film.viscosity * diameter  # for each m/s
            drag = per_mass * stokes_drag * speed_ratio * _drag_factor(exchange.reynolds, falls)
            weight = 2 * sqrt_time * gravity * (1 - self.gas.density / surface.density)
            return size_rate, temperature_rate, weight - drag

        def event(state: np.ndarray) -> float:
            """Turns positive where the stage ends."""
            if end_temperature is None:
                return END_OF_LIFE - state[0]
            return state[1] - end_temperature

        start, first_state = self._sqrt_times[-1], self._states[-1]
        tolerances = [_TOLERANCE, self._temperature_tolerance, _TOLERANCE]
        options: dict[str, Any] = {"rtol": tolerances, "atol": tolerances}
        if self._temperature_tolerance < _TOLERANCE:
            # So near to rest, and with so long a life ahead, LSODA's own first step is too long.
            options["first_step"] = 0.01 * math.sqrt(self.diffusion_time)
        solver = LSODA(rhs, start, first_state, math.sqrt(end_time), **options)
        sqrt_times, states = _steps(solver, event)
        self._sqrt_times += sqrt_times[1:]
        self._states += states[1:]
        degree = min(3, len(states) - 1)
        spline = make_interp_spline(sqrt_times, np.array(states), degree, check_finite=False)
        self._stages.append(spline)

    def at(self, time: np.ndarray) -> History:
        """The state at these ages (s), each within the life so far."""
        sqrt_time = np.sqrt(time)
        states = np.empty((sqrt_time.size, 3))
        for stage in self._stages:
            later = sqrt_time >= stage.t[0]
            states[later] = stage(sqrt_time[later])
        solved = np.array(self._states)
        states = np.clip(states, solved.min(axis=0), solved.max(axis=0))  # a spline may overshoot
        size, temperature, speed_ratio = states[:, 0], states[:, 1], states[:, 2]
        hottest = min(max(self.gas.temperature, self.temperature), self._boiling)
        # The solver's error must not look like physics.
        is_rounding = temperature < hottest * (1 + 10 * _TOLERANCE)
        temperature = np.where(is_rounding, np.minimum(temperature, hottest), temperature)
        density = self.liquid.only("density")(self.liquid.clip(temperature))
        diameter = self.diameter * np.sqrt(size) * np.cbrt(self._density / density)
        return History(time, diameter, temperature, self._speed_scale * np.maximum(speed_ratio, 0))

    def history(self) -> History:
        """The state at some 200 moments, which crowd the start, and at each change of law."""
        time = np.union1d(self.age * _MOMENTS, [stage.t[0] ** 2 for stage in self._stages])
        return replace(self.at(time), distance=self._distance(np.sqrt(time)))

    def _distance(self, sqrt_time: np.ndarray) -> np.ndarray:
        """∫ u dt, from a cubic through the solver's own steps, which follow even a quick stop."""
        steps, speed_ratio = np.array(self._sqrt_times), np.array(self._states)[:, 2]
        if self.motion == "free":  # once it has stopped, the solver's noise must not add up
            has_stopped = np.logical_or.accumulate(speed_ratio <= _TOLERANCE)
            speed_ratio = np.where(has_stopped, 0.0, speed_ratio)
        integrand = PchipInterpolator(steps, 2 * steps * speed_ratio)
        return self._speed_scale * integrand.antiderivative()(sqrt_time)


def _drag_factor(reynolds: float, has_floor: bool) -> float:
    """Drag over Stokes's: 1 + Re^⅔/6, up to Re 1000 (Putnam, 1961). The floor is C_d = 0.424."""
    factor = 1 + reynolds ** (2 / 3) / 6
    return max(factor, 0.424 * reynolds / 24) if has_floor else factor


def _steps(
    solver: LSODA, event: Callable[[np.ndarray], float]
) -> tuple[list[float], list[np.ndarray]]:
    """The solver's steps, up to where `event` turns positive: solve_ivp's job, at less cost."""
    times, states = [solver.t], [solver.y]
    while solver.status == "running" and event(solver.y) < 0:
        complaint = solver.step()
        if complaint or not math.isfinite(solver.y[1]):
            raise InputError(
                f"the drop's life cannot be followed in these conditions ({complaint})"
            )
        times.append(solver.t)
        states.append(solver.y)
    if event(solver.y) > 0:
        last_step = solver.dense_output()
        before, after = times[-2:]
        times[-1] = brentq(lambda time: event(last_step(time)), before, after, xtol=1e-13 * after)
        states[-1] = last_step(times[-1])
    return times, states
