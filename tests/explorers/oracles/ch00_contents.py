import numpy as np


def warranty_length(seen, warranty, simulate):
    def reliability(t):
        return np.exp(-((t / 8) ** 2.5))

    seen.follows("Share still working, R(t)", reliability)
    seen.is_at("End of warranty", warranty, reliability(warranty))
    seen.says_percent(1 - reliability(warranty))
    if simulate:
        seen.follows("100 simulated pumps", reliability, atol=0.15)
