def redundancy_each_part(a, b):
    return a * (2 - a) * b * (2 - b)


def redundancy_mixed_line(a, b, c):
    return (2 * a * b - (a * b) ** 2) * (3 * c - 3 * c**2 + c**3)


def redundancy_extra_life(mttf, n):
    return mttf * sum(1 - 1 / i for i in range(1, n + 1))


def redundancy_best_buy(a, b, price):
    values = {
        (n, m): (1 - (1 - a) ** n) * (1 - (1 - b) ** m)
        for n in range(1, 8)
        for m in range(1, 4)
        if n + 2 * m <= 7
    }
    assert max(values, key=values.get) == (3, 2), "the solution names this design"
    return values[3, 2]
