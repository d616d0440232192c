"""How a model is written down: a few small densities, each used on many rows."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from math import log, pi
from types import SimpleNamespace
from typing import Any, NamedTuple, TypeAlias

import casadi as ca
import numpy as np
from numpy.typing import NDArray

from fishkalman.statespace.in_step import InStep, in_step, spans
from fishkalman.statespace.symbolic import Array, Expression, FastFunction, split

ZERO = -1  # in place of the number of a state or parameter
NOTHING = ca.SX(0, 1)

Tables: TypeAlias = Mapping[str, NDArray[Any]]
Shape: TypeAlias = tuple[tuple[str, int], ...]
Link: TypeAlias = Callable[[Expression], Expression]


class Normal(NamedTuple):
    errors: Expression  # independent, and standard normal if the model holds
    log_scale: Expression  # half the log determinant of their covariance before that

    @property
    def steering(self) -> Expression:
        return self.errors

    @property
    def nll(self) -> Expression:
        return 0.5 * ca.sumsqr(self.errors) + self.log_scale + self.errors.numel() * log(2 * pi) / 2


class Density(NamedTuple):
    """Any other. `errors` and `log_scale` are those of a normal like it.

    `steering` is an error that grows no faster than the root of the nll, so that one outlier does
    not seem to tell everything. It guides searches, and has no effect on where they end.
    """

    errors: Expression
    log_scale: Expression
    nll: Expression
    steering: Expression


def independent(errors: Expression, log_sds: Expression) -> Normal:
    log_sds = log_sds if isinstance(log_sds, ca.SX) else ca.SX(log_sds)
    return Normal(errors * ca.exp(-log_sds), log_sds if log_sds.is_scalar() else ca.sum1(log_sds))


@dataclass(frozen=True)
class Terms:
    """`equation(inputs, *options)` on each row of these tables.

    `states` and `parameters` hold numbers of states and parameters, and may repeat one in a row.
    The inputs have a column vector under each name, and a name such as "2.x" gives `parts[2].x`.
    `links` turn a state into the input of that name. The equation of a density returns a `Normal`
    or a `Density`, and that of a derived quantity a scalar.
    """

    equation: Callable[..., Expression]
    states: Tables
    parameters: Tables = field(default_factory=dict)
    constants: Tables = field(default_factory=dict)
    options: tuple[Hashable, ...] = ()
    links: Mapping[str, Link] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(next(iter((self.states or self.constants).values())))

    def rows(self, chosen: NDArray[Any]) -> "Terms":
        states, parameters, constants = (
            {name: table[chosen] for name, table in tables.items()} for tables in self._tables
        )
        return replace(self, states=states, parameters=parameters, constants=constants)

    def window(self, chosen: NDArray[np.bool_], first: int) -> "Terms":
        """These rows, with their states numbered from `first`."""
        some, (states, parameters, constants) = self.rows(chosen), self.matrices
        shifted = {name: np.maximum(table - first, ZERO) for name, table in some.states.items()}
        terms = replace(some, states=shifted)
        # What is known already need not be worked out again.
        matrices = np.maximum(states[chosen] - first, ZERO), parameters[chosen], constants[chosen]
        vars(terms).update(matrices=matrices, derivatives=self.derivatives)
        return terms

    def column(self, constant: str) -> int:
        names = list(self.constants)
        return sum(_width(self.constants[name]) for name in names[: names.index(constant)])

    @cached_property
    def matrices(self) -> tuple[NDArray[np.intp], NDArray[np.intp], Array]:
        """Of states, parameters and constants, with a row for each term."""
        none = np.empty((len(self), 0), np.intp)
        states, parameters, constants = (
            np.column_stack([none, *tables.values()]) for tables in self._tables
        )
        return states, parameters, constants.astype(float)

    @cached_property
    def derivatives(self) -> "Derivatives":
        shapes = (
            tuple((name, _width(table)) for name, table in tables.items())
            for tables in self._tables
        )
        links, twins = tuple(self.links.items()), _first_twins(self.matrices[1])
        return derivatives_of(self.equation, self.options, links, twins, *shapes)

    @property
    def _tables(self) -> tuple[Tables, Tables, Tables]:
        return self.states, self.parameters, self.constants


def _first_twins(numbers: NDArray[np.intp]) -> tuple[int, ...]:
    """For each column, the first that equals it; ZERO for one that is ZERO throughout."""
    columns = numbers.T.tolist()
    return tuple(columns.index(each) if set(each) - {ZERO} else ZERO for each in columns)


def _width(table: NDArray[Any]) -> int:
    return table.shape[1] if table.ndim > 1 else 1


class Entries:
    """A function that gives, for one row, the nonzero entries of some matrices."""

    def __init__(self, arguments: list[Expression], *matrices: Expression) -> None:
        self.function = ca.Function("row", arguments, matrices)
        self.n_shares = arguments[2].nnz() if len(arguments) > 2 else 0
        triplets = (np.array(each.sparsity().get_triplet(), np.intp) for each in matrices)
        self.places = [(rows, columns) for rows, columns in triplets]
        self.sizes = [rows.size for rows, _ in self.places]
        self.mapped = lru_cache(64)(self.function.map)  # to a number of rows

    @cached_property
    def in_step(self) -> InStep | None:
        return in_step(self.function)

    @cached_property
    def for_one_row(self) -> FastFunction:
        return FastFunction(self.function)


class Derivatives:
    """Each is built when first needed. A row's arguments are its variables, then its constants."""

    def __init__(
        self,
        equation: Callable[..., Expression],
        options: tuple[Hashable, ...],
        links: tuple[tuple[str, Link], ...],
        twins: tuple[int, ...],
        *shapes: Shape,
    ) -> None:
        """Parameters that are `twins` share a symbol, which makes the derivatives shorter."""
        n_states, n_parameters, n_constants = (sum(n for _, n in shape) for shape in shapes)
        self._variables = variables = ca.SX.sym("x", n_states + n_parameters)
        self._constants = ca.SX.sym("c", n_constants)
        self._states, self._parameters = split(variables, [n_states, n_parameters])
        shared = self._parameters
        if twins != tuple(range(n_parameters)):
            shared = ca.vertcat(shared, 0)[list(twins), 0]
        inputs = SimpleNamespace(parts=defaultdict(SimpleNamespace))
        for symbol, shape in zip([self._states, shared, self._constants], shapes, strict=True):
            for (key, size), span in zip(shape, spans(n for _, n in shape), strict=True):
                part, _, name = key.rpartition(".")
                link = dict(links).get(name) if symbol is self._states else None
                value = symbol[span] if size else NOTHING
                setattr(
                    inputs.parts[int(part)] if part else inputs,
                    name,
                    link(value) if link else value,
                )
        self._result = equation(inputs, *options)

    @cached_property
    def _in_states(self) -> list[Expression]:
        """Merging repeated parts takes longer than deriving, so it is done only for these."""
        nll = self._result.nll
        gradient = ca.gradient(nll, self._states)
        hessian = ca.jacobian(gradient, self._states, {"symmetric": True})
        return ca.cse([nll, gradient, ca.tril(hessian)])

    @cached_property
    def newton(self) -> Entries:
        """The nll, and its gradient and lower Hessian in the states."""
        return self._entries(*self._in_states)

    @cached_property
    def marginal(self) -> Entries:
        """The gradient of nll + sum(shares * lower Hessian), and the mixed second derivatives.

        With the inverse of the whole Hessian in the shares, that is the slope of its log
        determinant, for the cost of one backward pass.
        """
        nll, by_states, hessian = self._in_states
        shares = ca.SX.sym("shares", hessian.sparsity())
        gradient = ca.gradient(nll + ca.dot(shares, hessian), self._variables)
        mixed = ca.jacobian(by_states, self._parameters)
        return self._entries(gradient, mixed, also=(shares,))

    @cached_property
    def gauss_newton(self) -> Entries:
        """Three blocks: of the states (lower), of states by parameters, and of the parameters."""
        slopes, n = ca.jacobian(self._result.steering, self._variables), self._states.numel()
        whole = slopes.T @ slopes
        return self._entries(ca.tril(whole[:n, :n]), whole[:n, n:], whole[n:, n:])

    @cached_property
    def errors(self) -> Entries:
        return self._entries(ca.densify(self._result.errors))

    @cached_property
    def values(self) -> Entries:
        return self._entries(ca.densify(self._result))

    @cached_property
    def quantity(self) -> Entries:
        """A derived scalar and its gradient."""
        gradient = ca.gradient(self._result, self._variables)
        return self._entries(ca.densify(ca.vertcat(self._result, gradient)))

    @cached_property
    def scales(self) -> NDArray[np.bool_]:
        """Which of a row's parameters shape the covariance."""
        return np.array(ca.which_depends(self._result.log_scale, self._parameters, 1, False))

    def _entries(self, *matrices: Expression, also: tuple[Expression, ...] = ()) -> Entries:
        return Entries([self._variables, self._constants, *also], *matrices)


derivatives_of = lru_cache(maxsize=256)(Derivatives)
