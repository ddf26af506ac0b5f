"""Every page load pays for what the models import."""

import subprocess
import sys

SCRIPT = """
import sys
import relwidgets as rw

def use(*lives):
    for life in lives:
        for one in (life, life.given(1)):
            one.density(1), one.mttf(), one.std(), one.sample(2)

use(
    rw.Exponential(1),
    rw.Weibull.from_mean_cov(2, 0.3),
    rw.from_hazard(lambda t: t),
    rw.from_density(lambda t: (1 + t) ** -2),
    rw.from_reliability(lambda t: 2**-t),
)
print("scipy" in sys.modules)
use(rw.Normal(1, 1), rw.Lognormal(1, 1), rw.Gamma(2, 1))
print(any(f"scipy.{name}" in sys.modules for name in ("stats", "optimize", "integrate")))
"""


def test_scipy_is_imported_late_and_sparingly():
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    assert run.stdout.split() == ["False", "False"]
