"""The catch-at-age equations as an extended Kalman filter, with Gudmundsson's (1994) start-up."""

from typing import NamedTuple

import casadi as ca
import numpy as np
import pandas as pd

from fishkalman.models.catch_at_age import equations
from fishkalman.models.catch_at_age.design import AgeStructure, age_and_cohort_fit
from fishkalman.models.catch_at_age.equations import Drivers, Shocks, State
from fishkalman.models.catch_at_age.parameters import Parameters, Values
from fishkalman.models.catch_at_age.settings import Survey
from fishkalman.statespace.model import Gaussian, Linearised, StateSpaceModel, linearise
from fishkalman.statespace.recursions import predict, update
from fishkalman.statespace.symbolic import Array, Expression, split


class Inputs(NamedTuple):
    """What is known in a year. The last three describe the move into the next."""

    catch_error_scale: Expression  # B(a) k_a(a) k_c(t - a)
    prediction_inflation: Expression  # of the catches, for outliers
    survey_error_scale: Expression
    recruitment_indices: Expression
    immigration: Expression  # a flag for each event
    selectivity_changes: Expression  # a flag for each change


class CatchAtAgeSystem:
    """A model, observations and inputs for the filter. Variances are in units of sigma^2."""

    def __init__(
        self,
        structure: AgeStructure,
        catch: pd.DataFrame,
        survey: Survey | None,
        recruitment_indices: pd.DataFrame,
    ) -> None:
        self._structure, self._survey = structure, survey
        self._first_catch = ca.DM(catch.iloc[0].to_numpy())
        self.parameters = Parameters(structure, catch, survey, recruitment_indices)
        self.state_sizes = equations.state_sizes(structure, survey is not None)

        settings, years = structure.settings, catch.index
        surveyed = survey.index.to_numpy() if survey else np.empty((len(years), 0))
        inputs = Inputs(
            structure.catch_error_scale(catch),
            structure.prediction_inflation(years),
            age_and_cohort_fit(surveyed) if survey else surveyed,
            (recruitment_indices - recruitment_indices.mean()).shift(-1, fill_value=0).to_numpy(),
            _flag_year_before(years, [event.year for event in settings.immigration]),
            _flag_year_before(years, [change.year for change in settings.selectivity_changes]),
        )
        self._input_sizes = [part.shape[1] for part in inputs]
        self.inputs: Array = np.hstack(inputs)
        self.observations: Array = np.hstack([catch.to_numpy(), surveyed])
        self.model = StateSpaceModel(
            len(self.parameters.names),
            self.inputs.shape[1],
            self._initial,
            self._observation,
            self._transition,
        )

    def _state(self, vector: Expression) -> State:
        return State(*split(vector, self.state_sizes))

    def _inputs(self, vector: Expression) -> Inputs:
        return Inputs(*split(vector, self._input_sizes))

    def _initial(self, parameters: Expression, inputs: Expression) -> Gaussian:
        """The start-up of section 3.

        The first year's state follows from its F and its catches. Its covariance comes from
        pretending, in each pass, to reach that state from a year before; the filter itself makes
        the last update, in which the catches are met exactly and so move nothing.
        """
        structure, settings = self._structure, self._structure.settings
        log_fishing = self.parameters.values(parameters).first_log_fishing
        abundance = self._first_catch / equations.caught(structure, log_fishing)
        state = equations.separable_state(structure, abundance, log_fishing, bool(self._survey))
        mean = ca.vertcat(*state)

        abundance_sd = abundance  # like all of `vague`, in units of `initial_sd`
        if settings.initial_abundance_sd is not None:
            ratio = settings.initial_abundance_sd / settings.initial_sd
            abundance_sd = ratio * ca.SX.ones(len(structure.ages))
        # The survey's catchability starts at one by definition; Phi carries its level.
        vague = ca.diagcat(
            ca.diag(abundance_sd**2),
            ca.SX.eye(len(structure.ages)),
            ca.DM(structure.centring),
            1,
            ca.SX(*[2 * self.state_sizes.catchability] * 2),
        )
        transition = self._transition(mean, parameters, inputs)._replace(mean=mean)
        predicted = predict(settings.initial_sd**2 * vague, transition)
        observation = self._observation(mean, parameters, inputs)
        catches_only = ca.DM(np.arange(observation.mean.numel()) < len(structure.ages))
        for _ in range(settings.start_up_passes - 1):
            updated = update(predicted, observation, observation.mean, ca.SX(catches_only))
            predicted = predict(updated.state.covariance, transition)
        return predicted

    def _observation(
        self, estimate: Expression, parameters: Expression, inputs: Expression
    ) -> Linearised:
        structure, values, known = (
            self._structure,
            self.parameters.values(parameters),
            self._inputs(inputs),
        )

        def expected(vector: Expression) -> Expression:
            state = self._state(vector)
            catch = state.abundance * equations.caught(structure, state.log_fishing)
            if not self._survey:
                return catch
            timing = self._survey.timing
            index = equations.survey_index(structure, state, values.survey_selectivity, timing)
            return ca.vertcat(catch, index)

        scale = ca.diag(known.catch_error_scale)
        noise = scale @ ca.sparsify(ca.DM(structure.catch_error_correlation)) @ scale
        if self._survey:
            survey_sd = values.survey_error_sd * known.survey_error_scale
            noise = ca.diagcat(noise, ca.diag(survey_sd**2))
        linearised = linearise(expected, estimate, noise)
        if not structure.settings.prediction_outliers:
            return linearised
        of_survey = ca.DM.ones(known.survey_error_scale.numel(), 1)
        return linearised._replace(inflation=ca.vertcat(known.prediction_inflation, of_survey))

    def _transition(
        self, estimate: Expression, parameters: Expression, inputs: Expression
    ) -> Linearised:
        values = self.parameters.values(parameters)
        drivers = self._drivers(values, self._inputs(inputs))
        sizes = equations.shock_sizes(self._structure, bool(self._survey))

        def advanced(vector: Expression, draws: Expression) -> Expression:
            state, shocks = self._state(vector), Shocks(*split(draws, sizes))
            return ca.vertcat(
                *equations.advance(self._structure, state, drivers, shocks, values.sd)
            )

        calm = ca.SX.zeros(sum(sizes))
        loading = linearise(lambda draws: advanced(estimate, draws), calm, 0).matrix
        return linearise(lambda vector: advanced(vector, calm), estimate, loading @ loading.T)

    def _drivers(self, values: Values, known: Inputs) -> Drivers:
        structure, settings = self._structure, self._structure.settings
        immigration = ca.SX.zeros(len(structure.ages))
        for i, event in enumerate(settings.immigration):
            row = structure.ages.get_loc(event.age)
            immigration[row] += values.immigration[i] * known.immigration[i]
        selectivity_change = sum(
            values.selectivity_changes[i] * known.selectivity_changes[i] * ca.DM(shape)
            for i, shape in enumerate(
                structure.selectivity_shape(change.shape) for change in settings.selectivity_changes
            )
        )
        regression = sum(
            values.recruitment_slopes[i] * known.recruitment_indices[i]
            for i in range(known.recruitment_indices.numel())
        )
        return Drivers(
            values.mean_recruitment + regression, immigration, selectivity_change, values.trend
        )


def _flag_year_before(years: pd.Index, event_years: list[int]) -> Array:
    return (years.to_numpy()[:, None] + 1 == np.array(event_years)).astype(float)
