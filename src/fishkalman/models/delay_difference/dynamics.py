"""How biomass moves from one year to the next. Equation numbers are Kimura et al.'s (1996).

The state is (B_t, B_t-1, ..., s_t-1): as many past biomasses as recruitment needs, then
last year's survival.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import casadi as ca

from fishkalman.errors import require
from fishkalman.models.baranov import solve_fishing_mortality, survival
from fishkalman.models.checks import require_positive
from fishkalman.statespace.symbolic import Expression

# Recruitment against biomass, both relative to their initial level.
CURVES: dict[str, Callable[[Expression, float], Expression]] = {
    "beverton-holt": lambda biomass, shape: biomass / (1 - shape * (1 - biomass)),
    "ricker": lambda biomass, shape: biomass * ca.exp(shape * (1 - biomass)),
    "power": lambda biomass, shape: biomass**shape,
}


@dataclass(frozen=True)
class StockRecruitment:
    """Expected recruitment as a `curve` in the biomass `lag` years before."""

    curve: str
    shape: float
    lag: int = 1

    def __post_init__(self) -> None:
        require(self.curve in CURVES, f"curve must be one of {list(CURVES)}, not {self.curve!r}")
        require(isinstance(self.lag, int) and self.lag >= 1, "lag must be a whole number from 1")
        require_positive(self.shape, "shape", or_zero=True)
        require(
            self.curve != "beverton-holt" or self.shape <= 1,
            "shape of a Beverton-Holt curve must be at most 1",
        )


@dataclass(frozen=True)
class Dynamics:
    """What is taken as known about a stock.

    `rho` and `omega` describe growth (eq. 1); `omega` = 0 is Deriso's form, otherwise Schnute's.
    With `virgin`, recruitment is tied to the initial biomass by eq. 4; without, it is free.
    `initial_fishing_mortality` is F0, the rate before the first year.
    """

    natural_mortality: float
    rho: float
    omega: float = 0.0
    virgin: bool = False
    initial_fishing_mortality: float = 0.0
    stock_recruitment: StockRecruitment | None = None

    def __post_init__(self) -> None:
        require_positive(self.natural_mortality, "natural_mortality")
        require_positive(self.rho, "rho", or_zero=True)
        require_positive(self.initial_fishing_mortality, "initial_fishing_mortality", or_zero=True)
        require(0 <= self.omega <= 1, f"omega must be between 0 and 1, not {self.omega}")
        require(
            self.rho * self.initial_survival < 1,
            f"rho = {self.rho} outweighs mortality, so biomass would grow without limit",
        )
        require(
            not (self.virgin and self.initial_fishing_mortality),
            "a virgin stock cannot have an initial_fishing_mortality",
        )

    @property
    def initial_survival(self) -> float:
        return float(survival(self.initial_fishing_mortality, self.natural_mortality))

    @property
    def n_biomasses(self) -> int:
        return self.stock_recruitment.lag + 1 if self.stock_recruitment else 2

    @property
    def recruitment_per_biomass(self) -> float:
        """The slope of the equilibrium recruitment line, eq. 4."""
        s = self.initial_survival
        return (1 - self.rho * s) * (1 - s) / (1 - self.rho * self.omega * s)

    def initial_state(self, biomass: Expression) -> Expression:
        return ca.vertcat(*[biomass] * self.n_biomasses, self.initial_survival)

    def survival_after(self, catch: Expression, biomass: Expression) -> Expression:
        return _survival_after(self.natural_mortality)(catch, biomass)

    def shock_weight(self, surviving: Expression) -> Expression:
        """What a unit of this year's recruitment takes off next year's biomass in eq. 2."""
        return self.rho * self.omega * surviving

    def advance(
        self,
        state: Expression,
        surviving: Expression,
        initial_biomass: Expression,
        recruitment: Expression,
    ) -> Expression:
        """Next year's state at expected recruitment, eq. 2. `surviving` is this year's survival."""
        coming = current = recruitment
        if relation := self.stock_recruitment:
            coming, current = (
                recruitment * CURVES[relation.curve](state[age] / initial_biomass, relation.shape)
                for age in (relation.lag - 1, relation.lag)
            )
        biomass = (
            (1 + self.rho) * surviving * state[0]
            - self.rho * surviving * state[-1] * state[1]
            + coming
            - self.shock_weight(surviving) * current
        )
        return ca.vertcat(biomass, state[: self.n_biomasses - 1], surviving)


@lru_cache(maxsize=8)
def _survival_after(natural: float) -> ca.Function:
    """To call this for each year is far quicker than to write its steps out again."""
    catch, biomass = ca.SX.sym("catch"), ca.SX.sym("biomass")
    fishing = solve_fishing_mortality(catch, biomass, natural)
    return ca.Function("survival_after", [catch, biomass], [survival(fishing, natural)])
