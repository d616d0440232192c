import numpy as np
import pytest
from scipy.stats import shapiro

from fishkalman.analyses.normality import shapiro_wilk


@pytest.mark.parametrize("size", [5, 6, 11, 12, 34, 569, 5000])
def test_the_p_value_is_scipys(size):
    random = np.random.default_rng(size)
    for values in (random.normal(size=size), random.gamma(30, size=size)):
        assert shapiro_wilk(values) == pytest.approx(shapiro(values).pvalue, rel=1e-3)
