"""An interactive textbook of reliability engineering.

    import relwidgets as rw

    rw.Weibull(shape=2, scale=1000).reliability(500)
    rw.explore.weibull(shape=2)

The names in `__all__` are the public API. Each is imported when it is first used, so that a page
pays only for what it shows.
"""

from importlib import import_module as _import_module

from relwidgets.models import display as _display

__version__ = "0.1.0"

_HOMES = {
    "models.errors": ["InputError"],
    "models.lifetime": ["Lifetime"],
    "models.exponential": ["Exponential"],
    "models.weibull": ["Weibull"],
    "models.normal": ["Normal"],
    "models.lognormal": ["Lognormal"],
    "models.gamma": ["Gamma"],
    "models.custom": ["from_density", "from_hazard", "from_reliability"],
    "models.systems": ["Component", "k_of_n", "network", "parallel", "series"],
    "models.standby": ["standby"],
    "models.load_sharing": ["load_sharing"],
    "models.common_cause": ["common_cause"],
    "models.allocation": ["allocate_redundancy"],
    "models.repairable": ["Repairable"],
    "models.availability": ["steady_availability"],
    "models.up_down": ["simulate_up_down"],
    "models.interference": ["interference"],
    "models.replacement": ["best_replacement_age"],
    "models.life_data": ["LifeData"],
    "models.fitting": ["fit", "rank_fits"],
    "models.kaplan_meier": ["kaplan_meier"],
    "models.ranks": ["median_ranks", "rank_regression"],
    "models.piecewise": ["life_table"],
    "models.acceptance": ["acceptance_plan", "demonstration_time", "mtbf_interval", "success_run"],
    "models.sequential": ["sequential_plan"],
    "models.acceleration": ["arrhenius_factor", "inverse_power_factor"],
    "models.accelerated_fit": ["fit_accelerated"],
    "models.growth": ["fit_growth"],
    "data.life_files": ["read_life_data"],
    "data.sets": ["data_set"],
    "explorers.diagrams": ["diagram"],
    "explorers.registry": ["explore"],
    "exercises.registry": ["exercise"],
    "exercises.worked": ["worked"],
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names}

__all__ = sorted(_HOME_OF)

# Models know nothing of figures, so they are told here who draws a system in a notebook.
_display.drawer = lambda model: _import_module("relwidgets.explorers.diagrams").mimebundle(model)


def __getattr__(name: str) -> object:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'relwidgets' has no attribute {name!r}")
    value = globals()[name] = getattr(_import_module(f"{__name__}.{_HOME_OF[name]}"), name)
    return value


def __dir__() -> list[str]:
    return __all__
