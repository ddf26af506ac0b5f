"""Chapter 1: from counts to rates, from one function to another, and on to single numbers."""

import math

from relwidgets.exercises.questions import Numeric, Slip
from relwidgets.exercises.registry import question


@question(
    units=[200, 250, 300],
    earlier=range(50, 101, 10),
    failing=range(12, 25, 2),
    t=[2000, 3000, 4000],
    width=[200, 250, 500],
)
def interval_failure_rate(units: int, earlier: int, failing: int, t: int, width: int) -> Numeric:
    """A failure rate from counts."""
    at_risk = units - earlier
    return Numeric(
        text="A test starts with @units cooling fans. By @t h, @earlier have failed, and "
        "@failing more fail in the next @width h. Find the failure rate per hour over those "
        "@width h, for a fan that was still running at @t h.",
        answer=failing / (at_risk * width),
        unit="per hour",
        slips=[
            Slip(
                failing / (units * width),
                "Dividing by all @units fans estimates the density. Fans that have already "
                "failed are no longer at risk.",
            ),
            Slip(
                failing / at_risk,
                "That is the probability that a survivor fails in the interval. A rate is that "
                "probability per hour.",
            ),
            Slip(failing / width, "That is the failures per hour of the whole test, not per fan."),
            Slip(
                failing / ((at_risk - failing) * width),
                "You divided by the survivors at the end of the interval. Those at risk are the "
                "survivors at its start.",
            ),
        ],
        hint="How many fans could have failed during the interval?",
        solution=r"At @t h there are $@units - @earlier = @at_risk$ fans at risk. The rate is "
        r"$$\frac{@failing}{@at_risk \times @width} = @answer \text{ per hour}.$$",
        numbers={"at_risk": at_risk},
    )


@question(a=[0.0008, 0.001, 0.0012, 0.0015, 0.0018, 0.002, 0.0025], t=range(250, 1201, 50))
def reliability_from_density(a: float, t: int) -> Numeric:
    """From density to reliability."""
    return Numeric(
        text=r"The life of a generator's engine, in hours, has the density "
        r"$$f(t) = \frac{@a}{(1 + @a\,t)^2}.$$ Find the probability that it runs for @t h "
        "without failure.",
        answer=1 / (1 + a * t),
        kind="probability",
        slips=[
            Slip(a * t / (1 + a * t), "That is $F$, the area up to @t h. $R$ is the area beyond."),
            Slip(1 / (1 + a), "That is $R(1)$. Multiply @a by the time before you add 1."),
            Slip(
                1 - a / (1 + a * t) ** 2,
                "That is $1 - f$. The density is a rate: integrate it to get a probability.",
            ),
            Slip(
                math.exp(-a * t),
                "That holds if the hazard stays at @a per hour. This one starts there and falls.",
            ),
        ],
        hint=r"Which area under $f$ belongs to the engines that outlive @t h? Substitute "
        r"$v = 1 + @a\,t$ to find it.",
        solution=r"Reliability is the area under the density beyond $t$: "
        r"$$R(t) = \left[\frac{-1}{1 + @a\,u}\right]_t^\infty = \frac{1}{1 + @a\,t}.$$ "
        r"So $R(@t) = 1/(1 + @at) = @answer$.",
        numbers={"at": a * t},
    )


@question(limit=range(60, 151, 5), t=range(16, 47, 2))
def hazard_from_reliability(limit: int, t: int) -> Numeric:
    """From reliability to hazard."""
    left = 1 - t / limit
    working, density = left**3, 3 * left**2 / limit
    return Numeric(
        text=r"A drill bit has $R(t) = (1 - t/@limit)^3$ for $t$ up to @limit h. Find its hazard "
        "per hour at an age of @t h.",
        answer=density / working,
        unit="per hour",
        slips=[
            Slip(density, "That is the density $f$. Divide it by the share still working."),
            Slip((1 - working) / working, "That is $F/R$, which has no unit. The hazard is $f/R$."),
            Slip(3 / left, "The chain rule gives a factor $1/@limit$, which you have left out."),
            Slip(
                -math.log(working) / t,
                "That is $H/t$, the average hazard so far. The hazard at @t h is higher.",
            ),
        ],
        hint="Find the density first, from the slope of $R$.",
        solution=r"Differentiate: $$f(t) = \frac{3}{@limit}\left(1 - \frac{t}{@limit}\right)^2.$$ "
        r"Then $h = f/R = 3/(@limit - t)$, and "
        r"$$h(@t) = \frac{3}{@limit - @t} = @answer \text{ per hour}.$$",
    )


@question(
    early=[0.2, 0.25, 0.3, 0.35, 0.4, 0.5],
    later=[0.03, 0.04, 0.05, 0.06, 0.07, 0.08],
    t=range(4, 11),
)
def two_phase_reliability(early: float, later: float, t: int) -> Numeric:
    """From hazard to reliability."""
    first, rest = early * 0.5, later * (t - 0.5)
    return Numeric(
        text="A solar inverter has a hazard of @early per year for its first six months, and of "
        "@later per year from then on. Find the probability that a new one survives @t years.",
        answer=math.exp(-first - rest),
        kind="probability",
        slips=[
            Slip(
                math.exp(-later * t),
                "You used the later hazard for all @t years. The first six months count for more.",
            ),
            Slip(
                math.exp(-first - later * t),
                "You counted the first six months twice. The later hazard acts for @span years.",
            ),
            Slip(1 - first - rest, r"That is $1 - H$, which is close to $R$ only for a small $H$."),
            Slip(
                math.exp(-(early + later) * t),
                "The two hazards act one after the other. Give each only its own stretch of time.",
            ),
        ],
        hint="Sketch the hazard. The area under it is made of two rectangles.",
        solution=r"The area under the hazard is $$H = @early \times 0.5 + @later \times @span "
        r"= @H,$$ so $R(@t) = e^{-@H} = @answer$.",
        numbers={"span": t - 0.5, "H": first + rest},
    )


@question(
    slope=[k / 1e8 for k in range(2, 21)],
    target=[0.8, 0.85, 0.9, 0.92, 0.95, 0.96, 0.97, 0.98, 0.99],
)
def rising_hazard_design_life(slope: float, target: float) -> Numeric:
    """A design life."""
    allowed = -math.log(target)
    return Numeric(
        text=r"A conveyor bearing has the hazard $h(t) = @slope\,t$ per hour, with $t$ in hours. "
        "After how many hours must it be replaced if its reliability may not fall below @target?",
        answer=math.sqrt(2 * allowed / slope),
        unit="h",
        slips=[
            Slip(
                math.sqrt(allowed / slope),
                r"You took $H = h(t)\,t$. The area under a rising line is a triangle: half that.",
            ),
            Slip(
                math.sqrt(-2 * math.log(1 - target) / slope),
                "That is when @target% have failed. You want @target% still working.",
            ),
            Slip(2 * allowed / slope, "That is $t_R^2$. Take the square root."),
            Slip(
                math.sqrt(-2 * math.log10(target) / slope),
                "You used the logarithm to base 10. $R = e^{-H}$ calls for the natural logarithm.",
            ),
        ],
        hint="How large may $H$ become? Then find when the area under $h$ reaches that value.",
        solution=r"$H$ may reach $-\ln @target = @allowed$. Since $H(t) = @slope\,t^2/2$, "
        r"$$t_R = \sqrt{\frac{2 \times @allowed}{@slope}} = @answer \text{ h}.$$",
        numbers={"allowed": allowed},
    )


@question(limit=range(1200, 6001, 100), power=[2, 3, 4])
def mttf_from_reliability(limit: int, power: int) -> Numeric:
    """A mean life."""
    return Numeric(
        text=r"The liner of a slurry pump has $R(t) = 1 - (t/@limit)^@power$ for $t$ up to "
        "@limit h, and none lasts longer. Find its MTTF in hours.",
        answer=limit * power / (power + 1),
        unit="h",
        slips=[
            Slip(
                limit * 0.5 ** (1 / power),
                "That is the median, where $R = 0.5$. The mean is an area.",
            ),
            Slip(
                limit / (power + 1), "That is the area under $F$. The MTTF is the area under $R$."
            ),
            Slip(
                limit / 2,
                "The middle of the range is the mean if failures are spread evenly. These crowd "
                "towards the end.",
            ),
        ],
        hint="You do not need the density. Which area is the mean life?",
        solution=r"Integrate $R$ from 0 to $t_0 = @limit$ h: "
        r"$$\text{MTTF} = \left[t - \frac{t^@raised}{@raised t_0^@power}\right]_0^{t_0} "
        r"= \frac{@power t_0}{@raised},$$ which is @answer h.",
        numbers={"raised": power + 1},
    )


@question(
    slope=[0.01, 0.012, 0.015, 0.018, 0.02, 0.025, 0.03, 0.035, 0.04],
    age=range(4, 9),
    more=[2, 3, 4],
)
def survivor_next_mission(slope: float, age: int, more: int) -> Numeric:
    """A second-hand gearbox."""
    before, after = slope * age**2 / 2, slope * (age + more) ** 2 / 2
    return Numeric(
        text=r"A crane's gearbox has the hazard $h(t) = @slope\,t$ per year, with $t$ in years. "
        "You are offered one that has run for @age years and still works. Find the probability "
        "that it lasts another @more years.",
        answer=math.exp(before - after),
        kind="probability",
        slips=[
            Slip(
                math.exp(-after),
                "That is the chance that a new gearbox lasts @end years. This one has already "
                "survived the first @age.",
            ),
            Slip(
                math.exp(-slope * more**2 / 2),
                "That treats the gearbox as new. Its hazard carries on from age @age.",
            ),
            Slip(
                1 - math.exp(-before) + math.exp(-after),
                "$R(@age) - R(@end)$ is the share of all gearboxes that fail in those years. "
                "Divide it by the share that reach them.",
            ),
            Slip(
                math.exp(-slope * age * more),
                "You held the hazard at its value at @age years, but it goes on rising.",
            ),
        ],
        hint="This is a conditional probability. Of the gearboxes that reach @age years, what "
        "share reach @end?",
        solution=r"With $H(t) = @slope\,t^2/2$, $H(@age) = @before$ and $H(@end) = @after$. So "
        r"$$\frac{R(@end)}{R(@age)} = e^{-(@after - @before)} = @answer.$$ "
        "Only the area under the hazard between the two ages matters.",
        numbers={"end": age + more, "before": before, "after": after},
    )


@question(limit=range(24, 121, 2), power=[2, 3, 4])
def spread_of_life(limit: int, power: int) -> Numeric:
    """The spread of a life."""
    first, second = power + 1, math.comb(power + 2, 2)
    mean, mean_square = limit / first, limit**2 / second
    variance = mean_square - mean**2
    return Numeric(
        text=r"A milling cutter has the hazard $h(t) = @power/(@limit - t)$ per hour, for $t$ "
        "below @limit h. Find the standard deviation of its life in hours.",
        answer=math.sqrt(variance),
        unit="h",
        slips=[
            Slip(variance, "That is the variance, in hours squared. Take its square root."),
            Slip(math.sqrt(mean_square), "Subtract the square of the MTTF before taking the root."),
            Slip(mean, "That is the MTTF. The standard deviation needs a second integral."),
        ],
        hint="Go from $h$ to $H$ to $R$ to $f$. You then need the mean of $T$ and of $T^2$. "
        "Substitute $v = 1 - t/@limit$ in both integrals.",
        solution=r"Write $t_0 = @limit$ h. Integrating the hazard gives "
        r"$H = -@power\ln(1 - t/t_0)$, so $R = (1 - t/t_0)^@power$, and $f = hR$. Then "
        r"$$\text{MTTF} = \int_0^{t_0} R\,dt = \frac{t_0}{@first} = @mean:5,$$ "
        r"$$\int_0^{t_0} t^2 f\,dt = \frac{t_0^2}{@second} = @mean_square:5,$$ "
        r"$$\sigma = \sqrt{@mean_square:5 - @mean:5^2} = @answer \text{ h}.$$",
        numbers={"first": first, "second": second, "mean": mean, "mean_square": mean_square},
    )
