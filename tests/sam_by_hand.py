"""SAM's likelihood written out cell by cell, with a dense Hessian and none of the library's code.

The stock has five ages, and its fleets are the catch, the surveys `young` and `eggs`, and `boats`.
As in the R package, each missing observation is one more state.
"""

import casadi as ca
import numpy as np
from scipy.special import expit, gammaln

AGES, LATER_YEARS = range(5), 10
FIELDS = {
    "stock_weight": ("logPhiSW", "logSdProcLogSW", "meanLogSW", "logSdLogSW"),
    "catch_weight": ("logPhiCW", "logSdProcLogCW", "meanLogCW", "logSdLogCW"),
    "natural_mortality": ("logPhiNM", "logSdProcLogNM", "meanLogNM", "logSdLogNM"),
    "maturity": ("logPhiMO", "logSdProcLogitMO", "meanLogitMO", "logSdMO"),
}


def log_gamma(x):
    """Stirling's series, twenty steps further on."""
    z = x + 20
    series = 1 / (12 * z) - 1 / (360 * z**3) + 1 / (1260 * z**5)
    stirling = (z - 0.5) * ca.log(z) - z + np.log(2 * np.pi) / 2 + series
    return stirling - sum(ca.log(x + i) for i in range(20))


class ByHand:
    def __init__(self, stock, settings, values, log_n, log_f):
        """`values` go by the R package's names. The search starts at these states."""
        self.stock, self.settings, self.values = stock, settings, values
        self.years, self.youngest = list(stock.maturity.index), stock.catch.columns[0]
        self.terms, self.states, self.starts = [], [], []
        self.log_n, self.log_f = self.new_states(log_n), self.new_states(log_f)
        self.tables = {name: self.biology(name) for name in FIELDS}
        for y in range(1, len(self.years)):
            self.fishing_step(y)
            self.abundance_step(y)
        if settings.fishing_correlation == "separable":
            self.terms.append(len(self.years) * np.log(log_f.shape[1]))
        for fleet, table in enumerate(stock.tables):
            for year in table.index:
                self.observe(fleet, self.years.index(year), table.loc[year])
        for row in [] if stock.tags is None else stock.tags.itertuples():
            self.recapture(row)

    def nll(self):
        states, joint = ca.veccat(*self.states), sum(self.terms)
        local = ca.Function("f", [states], [joint, *ca.hessian(joint, states)])
        point = np.concatenate([start.ravel("F") for start in self.starts])
        for _ in range(200):
            value, hessian, slope = (each.full() for each in local(point))
            if np.abs(slope).max() < 1e-9:
                return value.item() + np.linalg.slogdet(hessian / (2 * np.pi))[1] / 2
            curvatures, axes = np.linalg.eigh(hessian)
            step = axes @ (axes.T @ slope.ravel() / np.abs(curvatures))
            while local(point - step)[0] > value.item() + 1e-10:
                step /= 2
            point = point - step
        raise AssertionError("there is no mode")

    def new_states(self, start):
        self.starts.append(np.atleast_2d(start))
        self.states.append(ca.SX.sym("x", *self.starts[-1].shape))
        return self.states[-1]

    def value(self, name, key=0):
        return self.values[f"{name}[{key}]"]

    def keyed(self, name, keys, fleet, a):
        """The exponential of a parameter, or None if there is none."""
        key = -1 if keys is None else keys[fleet][a]
        return np.exp(self.value(name, key)) if key >= 0 else None

    def density(self, errors, sds, correlation=None, share=0):
        root = np.linalg.cholesky(np.eye(len(errors)) if correlation is None else correlation)
        whitened = np.linalg.inv(root) @ (ca.vertcat(*errors) / ca.vertcat(*sds))
        for i, z in enumerate(ca.vertsplit(whitened)):
            heavy = 2 / (np.pi * np.sqrt(3) * (1 + z**2 / 3) ** 2)
            mixed = -ca.log((1 - share) * ca.exp(-(z**2) / 2) / np.sqrt(2 * np.pi) + share * heavy)
            self.terms.append(mixed if share else z**2 / 2 + np.log(2 * np.pi) / 2)
            self.terms.append(ca.log(sds[i] * root[i, i]))

    def biology(self, name):
        table, process = getattr(self.stock, name).to_numpy(), self.settings.processes.get(name)
        if process is None:
            return table
        phi, sigma, mean, noise = FIELDS[name]
        table = table[: len(self.stock.catch)] if name == "catch_weight" else table
        seen = np.log(table / (1 - table) if name == "maturity" else table)
        field = self.new_states(np.vstack([seen, *[seen[-1]] * LATER_YEARS]))
        cells = [(y, a) for y in range(field.shape[0]) for a in AGES]
        precision = np.eye(len(cells))
        for i, (y, a) in enumerate(cells):
            links = [(y + 1, a), (y + 1, a + 1), *[(y + 1, a)] * (process.plus_group and a == 4)]
            for kind, other in enumerate(links):
                if other in cells:
                    pair = np.ix_(*[[i, cells.index(other)]] * 2)
                    precision[pair] += np.exp(self.value(phi, kind)) * np.array([[1, -1], [-1, 1]])
        precision /= np.exp(2 * self.value(sigma))
        gaps = ca.vertcat(*(field[y, a] - self.value(mean, process.mean_keys[a]) for y, a in cells))
        self.terms.append(ca.bilin(ca.sparsify(ca.DM(precision)), gaps, gaps) / 2)
        self.terms.append(-np.linalg.slogdet(precision / (2 * np.pi))[1] / 2)
        for y, a in cells[: table.size]:
            if name == "maturity":
                share, size = (
                    0.5 + (1 - 1e-6) * (table[y, a] - 0.5),
                    1000 * expit(self.value(noise)),
                )
                one = size / (1 + ca.exp(-field[y, a]))
                self.terms.append(log_gamma(one) + log_gamma(size - one) - gammaln(size))
                self.terms.append((1 - one) * np.log(share) + (1 + one - size) * np.log(1 - share))
            else:
                sd = np.exp(self.value(noise, process.sd_keys[a]))
                self.density([seen[y, a] - field[y, a]], [sd])
        return 1 / (1 + ca.exp(-field)) if name == "maturity" else ca.exp(field)

    def residual_f(self, y, a):
        key = self.settings.fishing_keys[a]
        return ca.exp(self.log_f[y, key]) if key >= 0 else 0

    def boat_f(self, y, a):
        if not self.stock.fleets:
            return 0
        catchability = self.keyed("logFpar", self.settings.catchability_keys, 3, a) or 0
        return catchability * self.stock.fleets["boats"].effort.iloc[y]

    def z(self, y, a):
        return self.residual_f(y, a) + self.boat_f(y, a) + self.tables["natural_mortality"][y, a]

    def alive(self, y, a, time=1):
        return ca.exp(self.log_n[y, a] - time * self.z(y, a))

    def dead_per_z(self, y, a):
        return (self.alive(y, a, 0) - self.alive(y, a)) / self.z(y, a)

    def ssb(self, y):
        total = 0
        for a in AGES:
            m = self.tables["natural_mortality"][y, a]
            before = self.stock.fishing_before_spawning.iloc[y, a] * (self.z(y, a) - m)
            before += self.stock.natural_before_spawning.iloc[y, a] * m
            weight = self.tables["maturity"][y, a] * self.tables["stock_weight"][y, a]
            total += weight * ca.exp(self.log_n[y, a] - before)
        return total

    def fishing_step(self, y):
        settings, size = self.settings, self.log_f.shape[1]
        now, last = (ca.horzsplit(self.log_f[year, :]) for year in (y, y - 1))
        if settings.fishing_correlation == "separable":
            rho = [np.tanh(self.value("sepFlogitRho", i)) for i in (0, 1)]
            sd = [np.exp(self.value("sepFlogSd", i)) for i in (0, 1)]
            mean, last_mean = sum(now) / size, sum(last) / size
            for j in range(size - 1):
                expected = rho[0] * (last[j] - last_mean) + self.value("sepFalpha", j)
                self.density([now[j] - mean - expected], sd[:1])
            self.density([mean - rho[1] * last_mean + self.value("sepFalpha", size - 1)], sd[1:])
            return
        gap, correlation = np.abs(np.subtract.outer(range(size), range(size))), None
        if settings.fishing_correlation != "independent":
            power = gap if settings.fishing_correlation == "ar1" else gap > 0
            correlation = np.tanh(self.value("itrans_rho")) ** power
        keys = [settings.fishing_sd_keys[settings.fishing_keys.index(i)] for i in range(size)]
        sds = [np.exp(self.value("logSdLogFsta", key)) for key in keys]
        steps = [a - b for a, b in zip(now, last, strict=True)]
        self.density(steps, sds, correlation, settings.robust_fishing or 0)

    def log_recruits(self, y):
        s = self.ssb(max(y - self.youngest, 0))
        c = [self.values.get(f"rec_pars[{i}]", np.nan) for i in range(3)]
        b0, b1, b2 = np.exp(c)
        match self.settings.recruitment:
            case "random_walk":
                return self.log_n[y - 1, 0]
            case "ricker":
                return c[0] + ca.log(s) - b1 * s
            case "beverton_holt":
                return c[0] + ca.log(s) - ca.log(1 + b1 * s)
            case "levels":
                return c[sum(year < self.years[y] for year in self.settings.recruitment_breaks)]
            case "hockey_stick":
                return c[0] + ca.fmin(0, ca.log(s) - c[1])
            case "logistic_hockey_stick":
                g = 1 + np.exp(-1 / b2)
                bend = b1 * b2 * ca.log((1 + ca.exp((s - b1) / (b1 * b2))) / g)
                return c[0] + ca.log(g * (s - bend))
            case "bent_hyperbola":
                return c[1] + ca.log(s + np.hypot(b0, b2 / 2) - ca.sqrt((s - b0) ** 2 + b2**2 / 4))
            case "power":
                return c[0] + expit(c[1]) * ca.log(s)

    def abundance_step(self, y):
        survivors = [self.alive(y - 1, a) for a in range(4)]
        survivors[3] += self.settings.plus_groups[0] * self.alive(y - 1, 4)
        for a, expected in enumerate([self.log_recruits(y), *map(ca.log, survivors)]):
            sd = np.exp(self.value("logSdLogN", self.settings.abundance_sd_keys[a]))
            share = (self.settings.robust_abundance or [0] * 5)[a]
            self.density([self.log_n[y, a] - expected], [sd], share=share)

    def biomass_terms(self, y, kind):
        stock, fishing = self.stock, [self.residual_f(y, a) for a in AGES]
        for a in AGES:
            caught = self.dead_per_z(y, a) * fishing[a]
            if kind == "stock":
                yield (
                    self.alive(y, a, stock.surveys["eggs"].timing)
                    * self.tables["stock_weight"][y, a]
                )
            elif kind == "total_landings":
                yield caught * stock.landed_fraction.iloc[y, a] * stock.landing_weight.iloc[y, a]
            else:
                fishable = fishing[a] / sum(fishing) * self.alive(y, a, 0.5)
                yield (fishable if kind == "fishable" else caught) * self.tables["catch_weight"][
                    y, a
                ]

    def prediction(self, fleet, y, a):
        """The mean and SD of one log observation."""
        settings = self.settings
        power = self.keyed("logQpow", settings.power_keys, fleet, a) or 1
        if fleet == 0:
            key = settings.catch_scale_keys.get(self.years[y], [-1] * 5)[a]
            mean = ca.log(self.dead_per_z(y, a) * self.residual_f(y, a))
            mean -= self.value("logScale", key) if key >= 0 else 0
        elif fleet == 3:
            mean = ca.log(self.dead_per_z(y, a) * self.boat_f(y, a))
        else:
            if fleet == 1:
                counted = AGES[a:] if settings.plus_groups[1] and a == 2 else [a]
                parts = [
                    self.alive(y, each, self.stock.surveys["young"].timing) for each in counted
                ]
            else:
                kind = (settings.biomass_kinds or ["spawning"] * 3)[2]
                parts = [self.ssb(y)] if kind == "spawning" else list(self.biomass_terms(y, kind))
                if kind.startswith("total"):
                    sds = [
                        self.keyed("logSdLogObs", settings.observation_sd_keys, 0, i) for i in AGES
                    ]
                    spread = ca.norm_2(ca.vertcat(*parts) * ca.vertcat(*sds))
                    return ca.log(sum(parts)), spread / sum(parts)
            mean = self.value("logFpar", settings.catchability_keys[fleet][a])
            mean += power * ca.log(sum(parts))
        return mean, self.sd(fleet, self.years[y], a, mean)

    def sd(self, fleet, year, a, mean):
        settings, age = self.settings, self.youngest + a
        weights = self.stock.observation_weights.get(self.stock.fleet_names[fleet])
        weight = np.nan if weights is None else weights.loc[(year, age) if fleet != 2 else year]
        if weight > 0 and settings.weights_are_variances and settings.weights_are_variances[fleet]:
            return np.sqrt(weight)
        usual = self.keyed("logSdLogObs", settings.observation_sd_keys, fleet, a)
        if weight > 0:
            return usual / np.sqrt(weight)
        for *cell, key in settings.extra_sd_keys or []:
            if cell == [fleet + 1, year, age]:
                return usual * np.exp(self.value("logXtraSd", key))
        if link := self.keyed("predVarObs", settings.sd_link_keys, fleet, a):
            return ca.sqrt(ca.log(1 + usual * ca.exp((link - 1) * mean)))
        return usual

    def correlation(self, fleet, ages):
        kind = (self.settings.observation_correlations or ["independent"] * 4)[fleet]
        if kind == "ar1":
            keys = self.settings.correlation_keys
            places = np.cumsum(
                [0, *(self.keyed("transfIRARdist", keys, fleet, a) for a in ages[:-1])]
            )
            return 0.5 ** np.abs(np.subtract.outer(places, places))
        root = np.eye(len(ages))
        if kind == "unstructured":
            for key, place in enumerate(zip(*np.tril_indices(len(ages), -1), strict=True)):
                root[place] = self.value("sigmaObsParUS", key)
        root /= np.linalg.norm(root, axis=1, keepdims=True)
        return root @ root.T

    def observe(self, fleet, y, row):
        cells = {0: row} if fleet == 2 else {age - self.youngest: x for age, x in row.items()}
        ages = [a for a in cells if fleet or self.settings.fishing_keys[a] >= 0]
        means, sds = zip(*(self.prediction(fleet, y, a) for a in ages), strict=True)
        usual = np.log(np.nanmean(list(cells.values())))
        logs = [np.log(cells[a]) if cells[a] > 0 else self.new_states(usual) for a in ages]
        share = 0 if fleet == 2 else (self.settings.robust_observations or [0] * 4)[fleet]
        errors = [log - mean for log, mean in zip(logs, means, strict=True)]
        self.density(errors, sds, self.correlation(fleet, ages), share)

    def recapture(self, row):
        a = min(row.ReleaseY - row.Yearclass - self.youngest, 4)
        survival, phi = (
            expit(self.value(name, row.Type - 1))
            for name in ("logitReleaseSurvival", "logitRecapturePhi")
        )
        there = self.alive(self.years.index(row.ReleaseY), a, 0)
        size = survival * row.R * row.Nscan / (1000 * there) * phi / (1 - phi)
        self.terms.append(gammaln(row.r + 1) - sum(ca.log(size + i) for i in range(row.r)))
        self.terms.append(-size * np.log(phi) - row.r * np.log(1 - phi))
