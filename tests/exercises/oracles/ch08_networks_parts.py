def network_part_importance(f, a, b):
    return f * (1 - b)


def network_best_upgrade(f, a, b):
    def works(f, a, b):
        return f * (a + b - a * b)

    best = max(works((1 + f) / 2, a, b), works(f, (1 + a) / 2, b), works(f, a, (1 + b) / 2))
    return best - works(f, a, b)


def network_shared_battery(p, a, b):
    return p * a + p * b - p * a * b
