"""Universal singular value thresholding."""

import numpy as np

from sba.arrays import Floats
from sba.observations import Observations


def usvt(data: Observations, *, threshold: str | float = "paper") -> Floats:
    """Keep the singular values of the mean graph Y that reach a threshold τ: ŵ = Σ_{s_k ≥ τ} s_k u_k v_kᵀ, (n, n).

    Chatterjee, "Matrix estimation by universal singular value thresholding", Annals of Statistics, 2015.

    `threshold` is "paper" for τ = 2.02√n, the baseline of Airoldi, Costa and Chan; "noise" for τ = 1.01√(n/m), just
    above the largest singular value that the noise in the mean of m graphs can have; or τ itself. Chatterjee's own
    2.02√n is for entries scaled to [−1, 1]. On zeros and ones that is 1.01√n, the threshold of "noise" for one graph.

    When only a share p of the cells was observed, the others take the density, deviations from the density are
    divided by p so that Y stays unbiased, and the named thresholds grow by 1/√p with the noise.
    """
    seen = data.trials > 0
    share = seen.mean()
    if threshold == "paper":
        threshold = 2.02 * np.sqrt(data.n / share)
    elif threshold == "noise":
        threshold = 1.01 * np.sqrt(data.n * np.mean(1 / data.trials[seen]) / share)
    elif isinstance(threshold, str) or not threshold >= 0:
        raise ValueError(f'The threshold must be "paper", "noise" or a number that is not negative, not {threshold!r}.')

    unbiased = data.density + (data.mean() - data.density) / share
    # The left singular vectors are enough, and come several times faster from Y Yᵀ than from a whole SVD.
    squares, left = np.linalg.eigh(unbiased @ unbiased.T)
    kept = left[:, squares >= threshold**2]
    return kept @ (kept.T @ unbiased)
