"""The mathematics of the book. It knows nothing of figures or widgets.

Start at lifetime.py, and then read weibull.py. Each module opens with its method.

Lifetimes       exponential, weibull, normal, lognormal, gamma; mixture, stages, family_shapes
Your own h(t)   custom, which rests on integrated and differentiated
Counting        poisson, like_units
Life data       life_data; piecewise (life tables), kaplan_meier, ranks, paper
Fitting         fitting; likelihood, estimates, gamma_estimate, location_scale, wald
Systems         systems builds one, system is the result; plan, gates and decisions solve it;
                routes (networks), minimal_sets, set_bounds
Redundancy      standby, load_sharing, common_cause, allocation
Repair          availability, repairable (with birth_death), up_down
Testing         acceptance, sequential, burn_in; acceleration, accelerated_fit; growth, factorial
Design          interference, derating, drift, replacement, plant

The rest serves those: checks refuses bad input, quadrature finds areas, roots solves equations,
and so on. Import from `relwidgets` itself, because the names of these modules may change.
"""
